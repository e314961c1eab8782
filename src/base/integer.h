/* Exact integers of any size in one machine word.
 *
 * A value of magnitude below 2^62 is the word itself. A larger one is a tagged pointer to a GMP
 * integer that the fl_int owns. Each value has one form, so small values compare as words.
 * Arguments passed by value are borrowed, and an output may also be an input. */
#ifndef FL_BASE_INTEGER_H
#define FL_BASE_INTEGER_H

#include "base/text.h"

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int64_t word;
} fl_int;

#define FL_INT_SMALL_MAX ((INT64_C(1) << 62) - 1)

/* A constant that needs no clearing; its magnitude is at most FL_INT_SMALL_MAX. */
static inline fl_int fl_int_of(int64_t small) {
    return (fl_int){small};
}

/* If so, `a.word` is its value. */
static inline bool fl_int_is_small(fl_int a) {
    return a.word <= FL_INT_SMALL_MAX;
}

static inline bool fl_int_is(fl_int a, int64_t small) {
    return a.word == small;
}

static inline bool fl_int_is_zero(fl_int a) {
    return a.word == 0;
}

static inline void fl_int_swap(fl_int *a, fl_int *b) {
    const fl_int kept = *a;
    *a = *b;
    *b = kept;
}

void fl_int_clear(fl_int *a);
void fl_int_set(fl_int *result, fl_int a);
void fl_int_set_i64(fl_int *result, int64_t value);
void fl_int_set_mpz(fl_int *result, mpz_srcptr value);
void fl_int_get_mpz(mpz_ptr result, fl_int a);

/* numerator / denominator in lowest terms; the denominator is not zero. */
void fl_int_get_ratio(mpq_ptr result, fl_int numerator, fl_int denominator);

/* Rounded: for proposals and pictures, never for a decision. */
double fl_int_to_double(fl_int a);

int fl_int_sign(fl_int a);
int fl_int_compare(fl_int a, fl_int b);
uint64_t fl_int_hash(fl_int a);

void fl_int_negate(fl_int *result, fl_int a);
void fl_int_abs(fl_int *result, fl_int a);
void fl_int_add(fl_int *result, fl_int a, fl_int b);
void fl_int_subtract(fl_int *result, fl_int a, fl_int b);
void fl_int_multiply(fl_int *result, fl_int a, fl_int b);
void fl_int_add_product(fl_int *result, fl_int a, fl_int b);      /* result += a b */
void fl_int_subtract_product(fl_int *result, fl_int a, fl_int b); /* result -= a b */
void fl_int_divide_floor(fl_int *result, fl_int a, fl_int b);     /* b is not zero */
void fl_int_divide_ceiling(fl_int *result, fl_int a, fl_int b);
void fl_int_gcd(fl_int *result, fl_int a, fl_int b); /* not negative; gcd(0, 0) = 0 */
void fl_int_lcm(fl_int *result, fl_int a, fl_int b);

/* Append "-12", or a fraction in lowest terms: "7/2", "3". */
void fl_int_print(fl_text *text, fl_int a);
void fl_int_print_ratio(fl_text *text, fl_int numerator, fl_int denominator);

#endif
