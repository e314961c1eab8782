/* Conveniences for GMP's rationals, which serve wherever speed is not at stake. */
#ifndef FL_BASE_RATIONAL_H
#define FL_BASE_RATIONAL_H

#include "base/text.h"

#include <gmp.h>

/* Declares a rational, zero at first, that is cleared when it goes out of scope. */
#define FL_RATIONAL(name)                                                                          \
    __attribute__((cleanup(fl_rational_clear_at))) mpq_t name;                                     \
    mpq_init(name)

static inline void fl_rational_clear_at(mpq_t *value) {
    mpq_clear(*value);
}

/* Appends "7/2" or "3". */
void fl_rational_print(fl_text *text, mpq_srcptr value);

typedef struct {
    mpq_t *items;
    size_t count, capacity;
} fl_rationals;

void fl_rationals_clear(fl_rationals *list);

/* Appends zeros until there are `count` items. */
void fl_rationals_extend(fl_rationals *list, size_t count);

#endif
