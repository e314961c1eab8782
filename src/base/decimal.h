/* Rationals as decimals, where that loses nothing. */
#ifndef FL_BASE_DECIMAL_H
#define FL_BASE_DECIMAL_H

#include "base/rational.h"

/* Appends "-3.125" or "7". False, with nothing appended, if the decimal does not terminate. */
bool fl_rational_print_decimal(fl_text *text, mpq_srcptr value);

#endif
