#include "base/matrix.h"

#include "base/memory.h"

void fl_matrix_clear(fl_matrix *matrix) {
    fl_vector all = {matrix->entries, matrix->rows * matrix->columns};
    fl_vector_clear(&all);
    *matrix = (fl_matrix){0};
}

fl_matrix fl_matrix_copy(const fl_matrix *matrix) {
    fl_matrix copy = fl_matrix_new(matrix->columns);
    fl_matrix_add_all(&copy, matrix);
    return copy;
}

fl_int *fl_matrix_add_zeros(fl_matrix *matrix) {
    const size_t needed = (matrix->rows + 1) * matrix->columns;
    if (needed > matrix->capacity || matrix->entries == NULL) {
        FL_RESERVE(matrix->entries, matrix->capacity, needed);
    }
    return fl_matrix_row(matrix, matrix->rows++);
}

void fl_matrix_add_row(fl_matrix *matrix, const fl_int *row) {
    fl_entries_set(fl_matrix_add_zeros(matrix), row, matrix->columns);
}

void fl_matrix_add_all(fl_matrix *matrix, const fl_matrix *more) {
    FL_RESERVE(matrix->entries, matrix->capacity, (matrix->rows + more->rows) * matrix->columns);
    for (size_t i = 0; i < more->rows; i++) {
        fl_matrix_add_row(matrix, fl_matrix_row(more, i));
    }
}

void fl_matrix_truncate(fl_matrix *matrix, size_t rows) {
    for (size_t k = rows * matrix->columns; k < matrix->rows * matrix->columns; k++) {
        fl_int_clear(&matrix->entries[k]);
    }
    matrix->rows = fl_min(rows, matrix->rows);
}

static int compare_rows(const void *a, const void *b) {
    const fl_vector *left = a;
    const fl_vector *right = b;
    return fl_entries_compare(left->entries, right->entries, left->length);
}

static void swap_rows(fl_matrix *matrix, size_t i, size_t k) {
    for (size_t j = 0; j < matrix->columns; j++) {
        fl_int_swap(&fl_matrix_row(matrix, i)[j], &fl_matrix_row(matrix, k)[j]);
    }
}

/* Moves the row at order[i] to place i, cycle by cycle, so that no second matrix is needed. */
static void permute_rows(fl_matrix *matrix, fl_vector *order) {
    for (size_t start = 0; start < matrix->rows; start++) {
        for (size_t place = start; order[place].entries != NULL;) {
            const size_t source =
                (size_t)(order[place].entries - matrix->entries) / matrix->columns;
            order[place].entries = NULL;
            if (source != start) {
                swap_rows(matrix, place, source);
            }
            place = source;
        }
    }
}

static bool is_strictly_sorted(const fl_matrix *matrix) {
    for (size_t i = 1; i < matrix->rows; i++) {
        if (fl_entries_compare(fl_matrix_row(matrix, i - 1), fl_matrix_row(matrix, i),
                               matrix->columns) >= 0) {
            return false;
        }
    }
    return true;
}

void fl_matrix_sort_unique(fl_matrix *matrix) {
    if (is_strictly_sorted(matrix)) {
        return;
    }
    const size_t columns = matrix->columns;
    FL_AUTO_FREE fl_vector *order = FL_NEW(fl_vector, matrix->rows);
    for (size_t i = 0; i < matrix->rows; i++) {
        order[i] = (fl_vector){fl_matrix_row(matrix, i), columns};
    }
    fl_sort(order, matrix->rows, sizeof *order, compare_rows);
    if (columns > 0) {
        permute_rows(matrix, order);
    }
    size_t kept = 1;
    for (size_t i = 1; i < matrix->rows; i++) {
        if (fl_entries_compare(fl_matrix_row(matrix, kept - 1), fl_matrix_row(matrix, i),
                               columns) != 0) {
            swap_rows(matrix, kept++, i);
        }
    }
    fl_matrix_truncate(matrix, kept);
}

size_t fl_matrix_search(const fl_matrix *sorted, const fl_int *row) {
    size_t low = 0;
    size_t high = sorted->rows;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const int order = fl_entries_compare(fl_matrix_row(sorted, middle), row, sorted->columns);
        if (order == 0) {
            return middle;
        }
        if (order < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return FL_NONE;
}

bool fl_matrix_equal(const fl_matrix *a, const fl_matrix *b) {
    return a->rows == b->rows && (a->rows == 0 || (a->columns == b->columns &&
                                                   fl_entries_compare(a->entries, b->entries,
                                                                      a->rows * a->columns) == 0));
}
