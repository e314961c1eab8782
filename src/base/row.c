#include "base/row.h"

#include "base/memory.h"

void fl_row_clear(fl_row *row) {
    for (size_t k = 0; k < row->count; k++) {
        fl_int_clear(&row->items[k].coefficient);
    }
    fl_free(row->items);
    fl_int_clear(&row->bound);
    fl_free(row->label);
    *row = (fl_row){0};
}

fl_row fl_row_copy(const fl_row *row) {
    fl_row copy = {.relation = row->relation, .label = fl_string_copy(row->label)};
    fl_int_set(&copy.bound, row->bound);
    FL_RESERVE(copy.items, copy.capacity, row->count);
    for (size_t k = 0; k < row->count; k++) {
        fl_row_add_exact(&copy, row->items[k].variable, row->items[k].coefficient);
    }
    return copy;
}

void fl_row_add(fl_row *row, size_t variable, int64_t coefficient) {
    fl_term *term = FL_APPEND(row);
    term->variable = variable;
    fl_int_set_i64(&term->coefficient, coefficient);
}

void fl_row_add_exact(fl_row *row, size_t variable, fl_int coefficient) {
    fl_term *term = FL_APPEND(row);
    term->variable = variable;
    fl_int_set(&term->coefficient, coefficient);
}

static int compare_terms(const void *a, const void *b) {
    return fl_compare_sizes(((const fl_term *)a)->variable, ((const fl_term *)b)->variable);
}

void fl_row_tidy(fl_row *row) {
    fl_sort(row->items, row->count, sizeof *row->items, compare_terms);
    size_t kept = 0;
    for (size_t k = 0; k < row->count;) {
        fl_term sum = {.variable = row->items[k].variable};
        for (; k < row->count && row->items[k].variable == sum.variable; k++) {
            fl_int_add(&sum.coefficient, sum.coefficient, row->items[k].coefficient);
            fl_int_clear(&row->items[k].coefficient);
        }
        if (!fl_int_is_zero(sum.coefficient)) {
            row->items[kept++] = sum;
        }
    }
    row->count = kept;
}

/* The factor that turns the row into an FL_AT_MOST one. */
static fl_int orientation(const fl_row *row) {
    return fl_int_of(row->relation == FL_AT_LEAST ? -1 : 1);
}

void fl_row_to_dense(fl_int *dense, const fl_row *row) {
    const fl_int sign = orientation(row);
    fl_int_multiply(&dense[0], sign, row->bound);
    for (size_t k = 0; k < row->count; k++) {
        fl_int_subtract_product(&dense[row->items[k].variable + 1], sign,
                                row->items[k].coefficient);
    }
}

fl_row fl_row_from_dense(const fl_int *dense, size_t length, fl_relation relation) {
    fl_row row = {.relation = relation == FL_EQUAL ? FL_EQUAL : FL_AT_MOST};
    fl_int_set(&row.bound, dense[0]);
    for (size_t j = 1; j < length; j++) {
        if (!fl_int_is_zero(dense[j])) {
            fl_term *term = FL_APPEND(&row);
            term->variable = j - 1;
            fl_int_negate(&term->coefficient, dense[j]);
        }
    }
    return row;
}

void fl_row_slack(fl_int *slack, const fl_row *row, const fl_int *point) {
    fl_int_multiply(slack, row->bound, point[0]);
    for (size_t k = 0; k < row->count; k++) {
        const fl_int value = point[row->items[k].variable + 1];
        if (!fl_int_is_zero(value)) {
            fl_int_subtract_product(slack, row->items[k].coefficient, value);
        }
    }
    fl_int_multiply(slack, *slack, orientation(row));
}

bool fl_row_is_met(const fl_row *row, const fl_int *point) {
    FL_AUTO(fl_int) slack = {0};
    fl_row_slack(&slack, row, point);
    return row->relation == FL_EQUAL ? fl_int_is_zero(slack) : fl_int_sign(slack) >= 0;
}

void fl_row_violation(mpq_ptr violation, const fl_row *row, const fl_int *point) {
    FL_AUTO(fl_int) slack = {0};
    fl_row_slack(&slack, row, point);
    fl_int_get_ratio(violation, slack, point[0]);
    mpq_abs(violation, violation);
}

void fl_rows_clear(fl_rows *rows) {
    for (size_t i = 0; i < rows->count; i++) {
        fl_row_clear(&rows->items[i]);
    }
    fl_free(rows->items);
    *rows = (fl_rows){0};
}

fl_row *fl_rows_add(fl_rows *rows, fl_relation relation, int64_t bound, const char *label) {
    fl_row *row = FL_APPEND(rows);
    *row = (fl_row){.relation = relation, .label = fl_string_copy(label)};
    fl_int_set_i64(&row->bound, bound);
    return row;
}

void fl_rows_take(fl_rows *rows, fl_row *row) {
    *FL_APPEND(rows) = *row;
    *row = (fl_row){0};
}

void fl_rows_add_all(fl_rows *rows, const fl_rows *more) {
    for (size_t i = 0; i < more->count; i++) {
        fl_rows_push(rows, fl_row_copy(&more->items[i]));
    }
}

void fl_rows_add_dense(fl_rows *rows, const fl_matrix *dense, fl_relation relation) {
    for (size_t i = 0; i < dense->rows; i++) {
        fl_rows_push(rows, fl_row_from_dense(fl_matrix_row(dense, i), dense->columns, relation));
    }
}

const fl_row *fl_rows_first_violated(const fl_rows *rows, const fl_int *point) {
    for (size_t i = 0; i < rows->count; i++) {
        if (!fl_row_is_met(&rows->items[i], point)) {
            return &rows->items[i];
        }
    }
    return NULL;
}
