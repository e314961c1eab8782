#include "base/echelon.h"

#include "base/memory.h"

fl_echelon fl_echelon_of(const fl_matrix *matrix) {
    fl_echelon echelon = fl_echelon_new(matrix->columns);
    for (size_t i = 0; i < matrix->rows && echelon.basis.rows < matrix->columns; i++) {
        fl_echelon_add(&echelon, fl_matrix_row(matrix, i));
    }
    return echelon;
}

void fl_echelon_clear(fl_echelon *echelon) {
    fl_matrix_clear(&echelon->basis);
    fl_indices_clear(&echelon->pivots);
}

static void eliminate(fl_int *vector, const fl_int *row, size_t pivot, size_t columns) {
    if (fl_int_is_zero(vector[pivot])) {
        return;
    }
    FL_AUTO(fl_int) factor = {0};
    fl_int_negate(&factor, vector[pivot]);
    fl_entries_combine(vector, row[pivot], vector, factor, row, columns);
    if (!fl_int_is(row[pivot], 1)) {
        fl_entries_make_primitive(vector, columns);
    }
}

void fl_echelon_reduce(fl_int *vector, const fl_echelon *echelon) {
    const fl_matrix *basis = &echelon->basis;
    for (size_t i = 0; i < basis->rows; i++) {
        eliminate(vector, fl_matrix_row(basis, i), echelon->pivots.items[i], basis->columns);
    }
    fl_entries_make_primitive(vector, basis->columns);
}

bool fl_echelon_add(fl_echelon *echelon, const fl_int *vector) {
    fl_matrix *basis = &echelon->basis;
    const size_t columns = basis->columns;
    FL_AUTO(fl_vector) rest = fl_vector_copy(vector, columns);
    fl_echelon_reduce(rest.entries, echelon);

    size_t end = columns;
    while (end > 0 && fl_int_is_zero(rest.entries[end - 1])) {
        end--;
    }
    if (end == 0) {
        return false;
    }
    const size_t pivot = end - 1;
    if (fl_int_sign(rest.entries[pivot]) < 0) {
        fl_entries_negate(rest.entries, columns);
    }
    for (size_t i = 0; i < basis->rows; i++) {
        eliminate(fl_matrix_row(basis, i), rest.entries, pivot, columns);
        fl_entries_make_primitive(fl_matrix_row(basis, i), columns);
    }
    fl_matrix_add_row(basis, rest.entries);
    fl_indices_add(&echelon->pivots, pivot);
    return true;
}

fl_matrix fl_echelon_kernel(const fl_echelon *echelon) {
    const fl_matrix *basis = &echelon->basis;
    const size_t *pivots = echelon->pivots.items;
    fl_matrix kernel = fl_matrix_new(basis->columns);
    for (size_t column = 0; column < basis->columns; column++) {
        if (fl_indices_find(&echelon->pivots, column) != FL_NONE) {
            continue;
        }
        fl_int *vector = fl_matrix_add_zeros(&kernel);
        vector[column] = fl_int_of(1);
        for (size_t i = 0; i < basis->rows; i++) {
            if (!fl_int_is_zero(fl_matrix_row(basis, i)[column])) {
                fl_int_lcm(&vector[column], vector[column], fl_matrix_row(basis, i)[pivots[i]]);
            }
        }
        for (size_t i = 0; i < basis->rows; i++) {
            const fl_int *row = fl_matrix_row(basis, i);
            fl_int *entry = &vector[pivots[i]];
            fl_int_subtract_product(entry, vector[column], row[column]);
            fl_int_divide_floor(entry, *entry, row[pivots[i]]);
        }
        fl_entries_make_primitive(vector, basis->columns);
    }
    return kernel;
}

size_t fl_matrix_rank(const fl_matrix *matrix) {
    FL_AUTO(fl_echelon) echelon = fl_echelon_of(matrix);
    return echelon.basis.rows;
}
