#include "polyhedron/native/row_table.h"

#include "base/memory.h"

fl_row_table fl_row_table_of(const fl_matrix *rows) {
    const size_t words = fl_words_for(rows->rows);
    fl_row_table table = {.kernel = fl_kernel_fastest(),
                          .rows = fl_coordinates_new(rows->columns),
                          .count = rows->rows,
                          .words = words,
                          .all = FL_NEW(uint64_t, 3 * words)};
    table.positive = table.all + words;
    table.negative = table.positive + words;
    fl_coordinates_reserve(&table.rows, rows->rows);
    for (size_t i = 0; i < rows->rows; i++) {
        fl_coordinates_set(&table.rows, i, fl_matrix_row(rows, i));
        fl_bit_flip(table.all, i);
    }
    return table;
}

void fl_row_table_clear(fl_row_table *table) {
    fl_coordinates_clear(&table->rows);
    fl_free(table->all);
    *table = (fl_row_table){0};
}

void fl_row_table_evaluate(fl_row_table *table, const fl_int *vector) {
    const fl_signs signs = {table->all, table->positive, table->negative};
    fl_coordinates_evaluate(signs, &table->rows, table->count, vector, table->kernel);
}

size_t fl_row_table_violated(const fl_row_table *table, uint64_t seed) {
    for (size_t k = 0, w = (size_t)(seed % fl_max(1, table->words)); k < table->words; k++) {
        if (table->negative[w] != 0) {
            return 64 * w + fl_lowest_bit(table->negative[w]);
        }
        w = w + 1 < table->words ? w + 1 : 0;
    }
    return FL_NONE;
}
