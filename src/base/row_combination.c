#include "base/row_combination.h"

#include "base/memory.h"

fl_int fl_row_coefficient(const fl_row *row, size_t variable) {
    size_t low = 0;
    size_t high = row->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (row->items[middle].variable == variable) {
            return row->items[middle].coefficient;
        }
        if (row->items[middle].variable < variable) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return fl_int_of(0);
}

static void make_primitive(fl_row *row) {
    FL_AUTO(fl_int) divisor = {0};
    fl_int_abs(&divisor, row->bound);
    for (size_t k = 0; k < row->count && !fl_int_is(divisor, 1); k++) {
        fl_int_gcd(&divisor, divisor, row->items[k].coefficient);
    }
    if (fl_int_is_zero(divisor) || fl_int_is(divisor, 1)) {
        return;
    }
    fl_int_divide_floor(&row->bound, row->bound, divisor);
    for (size_t k = 0; k < row->count; k++) {
        fl_int_divide_floor(&row->items[k].coefficient, row->items[k].coefficient, divisor);
    }
}

static size_t variable_at(const fl_row *row, size_t position) {
    return position < row->count ? row->items[position].variable : FL_NONE;
}

void fl_row_combine(fl_row *row, fl_int s, fl_int t, const fl_row *other) {
    fl_row sum = {.relation = row->relation, .label = row->label};
    FL_RESERVE(sum.items, sum.capacity, row->count + other->count);
    fl_int_multiply(&sum.bound, s, row->bound);
    fl_int_add_product(&sum.bound, t, other->bound);
    for (size_t a = 0, b = 0; a < row->count || b < other->count;) {
        fl_term term = {.variable = fl_min(variable_at(row, a), variable_at(other, b))};
        if (variable_at(row, a) == term.variable) {
            fl_int_multiply(&term.coefficient, s, row->items[a++].coefficient);
        }
        if (variable_at(other, b) == term.variable) {
            fl_int_add_product(&term.coefficient, t, other->items[b++].coefficient);
        }
        if (!fl_int_is_zero(term.coefficient)) {
            sum.items[sum.count++] = term;
        }
    }
    make_primitive(&sum);
    row->label = NULL;
    fl_row_clear(row);
    *row = sum;
}
