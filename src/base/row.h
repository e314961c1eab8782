/* Sparse linear constraints, as a person writes them. */
#ifndef FL_BASE_ROW_H
#define FL_BASE_ROW_H

#include "base/matrix.h"

typedef enum {
    FL_AT_MOST,
    FL_AT_LEAST,
    FL_EQUAL
} fl_relation;

typedef struct {
    size_t variable;
    fl_int coefficient;
} fl_term;

/* The sum of the terms, the relation, the bound. */
typedef struct {
    fl_term *items;
    size_t count, capacity;
    fl_relation relation;
    fl_int bound;
    char *label; /* owned, may be NULL: the row's group in a program, or which member it is */
} fl_row;

typedef struct {
    fl_row *items;
    size_t count, capacity;
} fl_rows;

void fl_row_clear(fl_row *row);
fl_row fl_row_copy(const fl_row *row);

/* A variable may be added more than once; fl_row_tidy sums its terms. */
void fl_row_add(fl_row *row, size_t variable, int64_t coefficient);
void fl_row_add_exact(fl_row *row, size_t variable, fl_int coefficient);

/* Sorts the terms by variable, merges them and drops zeros. */
void fl_row_tidy(fl_row *row);

/* Writes the homogeneous form (base/vector.h) over `dense`, which is all zeros. An equation is
 * written as its FL_AT_MOST half. */
void fl_row_to_dense(fl_int *dense, const fl_row *row);

/* The FL_AT_MOST or FL_EQUAL row with this homogeneous form. */
fl_row fl_row_from_dense(const fl_int *dense, size_t length, fl_relation relation);

/* The dot product of the homogeneous form with a homogeneous point. */
void fl_row_slack(fl_int *slack, const fl_row *row, const fl_int *point);
bool fl_row_is_met(const fl_row *row, const fl_int *point);

/* The difference between the two sides at a homogeneous point, without its sign. */
void fl_row_violation(mpq_ptr violation, const fl_row *row, const fl_int *point);

void fl_rows_clear(fl_rows *rows);

/* Appends a row with no terms, and returns it; valid until the next is added. */
fl_row *fl_rows_add(fl_rows *rows, fl_relation relation, int64_t bound, const char *label);

/* Moves `row` to the end, and leaves it empty. */
void fl_rows_take(fl_rows *rows, fl_row *row);

/* Takes the row over. */
static inline void fl_rows_push(fl_rows *rows, fl_row row) {
    fl_rows_take(rows, &row);
}

/* Append copies of sparse rows, or of homogeneous ones as fl_row_from_dense reads them. */
void fl_rows_add_all(fl_rows *rows, const fl_rows *more);
void fl_rows_add_dense(fl_rows *rows, const fl_matrix *dense, fl_relation relation);

/* The first row that the point violates, or NULL. */
const fl_row *fl_rows_first_violated(const fl_rows *rows, const fl_int *point);

#endif
