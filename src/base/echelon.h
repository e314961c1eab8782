/* A linear span, built one vector at a time: ranks, kernels and reduction modulo equations. */
#ifndef FL_BASE_ECHELON_H
#define FL_BASE_ECHELON_H

#include "base/matrix.h"

/* Reduced echelon form. A row's pivot is its last nonzero entry: it is positive, and every other
 * row is zero there. The last, so that the constant of an equation is never its pivot. Rows are
 * primitive, so up to their order they depend on the span alone. The rank is `basis.rows`. */
typedef struct {
    fl_matrix basis;
    fl_indices pivots;
} fl_echelon;

static inline fl_echelon fl_echelon_new(size_t columns) {
    return (fl_echelon){.basis = fl_matrix_new(columns)};
}

/* The span of a matrix's rows. */
fl_echelon fl_echelon_of(const fl_matrix *matrix);
void fl_echelon_clear(fl_echelon *echelon);

/* True if `vector` was outside the span. O(rank * columns). */
bool fl_echelon_add(fl_echelon *echelon, const fl_int *vector);

/* Replaces `vector` by the one primitive vector that is zero at every pivot and is a positive
 * multiple of it modulo the span. That is zero exactly for a vector of the span. */
void fl_echelon_reduce(fl_int *vector, const fl_echelon *echelon);

/* A basis of the vectors orthogonal to the span. */
fl_matrix fl_echelon_kernel(const fl_echelon *echelon);

size_t fl_matrix_rank(const fl_matrix *matrix);

#endif
