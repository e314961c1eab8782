/* A growable list of integer rows of one length. */
#ifndef FL_BASE_MATRIX_H
#define FL_BASE_MATRIX_H

#include "base/indices.h"
#include "base/vector.h"

typedef struct {
    size_t rows, columns;
    size_t capacity; /* in entries */
    fl_int *entries; /* row after row; those past the last row are zero */
} fl_matrix;

/* No rows yet. */
static inline fl_matrix fl_matrix_new(size_t columns) {
    return (fl_matrix){.columns = columns};
}

/* Valid until a row is added. */
static inline fl_int *fl_matrix_row(const fl_matrix *matrix, size_t row) {
    return matrix->entries + row * matrix->columns;
}

void fl_matrix_clear(fl_matrix *matrix);
fl_matrix fl_matrix_copy(const fl_matrix *matrix);

/* Appends a row of zeros, and returns it. */
fl_int *fl_matrix_add_zeros(fl_matrix *matrix);

/* Append copies of rows that lie outside `matrix`. */
void fl_matrix_add_row(fl_matrix *matrix, const fl_int *row);
void fl_matrix_add_all(fl_matrix *matrix, const fl_matrix *more);

/* Keeps the first `rows` rows. */
void fl_matrix_truncate(fl_matrix *matrix, size_t rows);

/* Sorts the rows lexicographically, and drops repeats. */
void fl_matrix_sort_unique(fl_matrix *matrix);

/* The position of `row` in a sorted matrix, or FL_NONE. */
size_t fl_matrix_search(const fl_matrix *sorted, const fl_int *row);

bool fl_matrix_equal(const fl_matrix *a, const fl_matrix *b);

#endif
