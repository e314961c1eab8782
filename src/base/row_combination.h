/* Arithmetic on tidy sparse rows. */
#ifndef FL_BASE_ROW_COMBINATION_H
#define FL_BASE_ROW_COMBINATION_H

#include "base/row.h"

/* Borrowed; zero if the row has no such term. Logarithmic time. */
fl_int fl_row_coefficient(const fl_row *row, size_t variable);

/* Replaces the terms and bound of `row` by those of s row + t other, divided by their greatest
 * common divisor. The relation and label stay. s and t may be borrowed from either row. */
void fl_row_combine(fl_row *row, fl_int s, fl_int t, const fl_row *other);

#endif
