/* Integer vectors.
 *
 * Geometry is homogeneous, which keeps it free of fractions. In n variables, a vector of n + 1
 * entries is either the point (v[1], ..., v[n]) / v[0], with v[0] > 0 (a direction if v[0] = 0),
 * or the inequality v[0] + v[1] x1 + ... + v[n] xn >= 0. A point meets an inequality exactly when
 * their dot product is not negative. Variable j is entry j + 1. */
#ifndef FL_BASE_VECTOR_H
#define FL_BASE_VECTOR_H

#include "base/integer.h"
#include "base/rational.h"

typedef struct {
    fl_int *entries;
    size_t length;
} fl_vector;

/* All zeros. */
fl_vector fl_vector_new(size_t length);
fl_vector fl_vector_copy(const fl_int *entries, size_t length);
void fl_vector_clear(fl_vector *vector);

/* The homogeneous point with these coordinates, over their least common denominator. */
fl_vector fl_vector_from_rationals(const fl_rationals *coordinates);

/* The functions below work on any run of entries: a vector's, or a row of a matrix. */
void fl_entries_set(fl_int *result, const fl_int *a, size_t length);
void fl_entries_negate(fl_int *a, size_t length);
bool fl_entries_are_zero(const fl_int *a, size_t length);
int fl_entries_compare(const fl_int *a, const fl_int *b, size_t length); /* lexicographic */
uint64_t fl_entries_hash(const fl_int *a, size_t length);
void fl_entries_dot(fl_int *result, const fl_int *a, const fl_int *b, size_t length);
int fl_entries_dot_sign(const fl_int *a, const fl_int *b, size_t length);

/* result = s a + t b. The result may be a or b, but s and t must not be among its entries. */
void fl_entries_combine(fl_int *result, fl_int s, const fl_int *a, fl_int t, const fl_int *b,
                        size_t length);

/* Divides by the greatest common divisor. */
void fl_entries_make_primitive(fl_int *a, size_t length);

/* How many coordinates of a homogeneous point are not zero. */
size_t fl_point_support_size(const fl_int *point, size_t length);

#endif
