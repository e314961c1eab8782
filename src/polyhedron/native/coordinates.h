/* The coordinates of the rays and lines of a cone under construction, one vector in each slot.
 *
 * They start narrow: 32 bits, with sixteen vectors side by side. A bound on every entry proves,
 * before each step, that it cannot overflow. Where it does not, all become exact integers. */
#ifndef FL_POLYHEDRON_NATIVE_COORDINATES_H
#define FL_POLYHEDRON_NATIVE_COORDINATES_H

#include "base/matrix.h"
#include "polyhedron/native/kernel.h"

typedef struct {
    size_t columns, capacity;
    bool is_wide;

    /* A slot has one entry more than there are columns: its value on the last row evaluated. */
    int32_t *narrow; /* [slot / 16][entry][slot % 16] */
    fl_matrix wide;

    int64_t largest;       /* no narrow coordinate has a greater magnitude */
    int64_t *scratch;      /* one vector */
    fl_narrow_term *terms; /* one row */
} fl_coordinates;

/* Slot j holds the j-th unit vector. */
fl_coordinates fl_coordinates_new(size_t columns);
void fl_coordinates_clear(fl_coordinates *store);
void fl_coordinates_reserve(fl_coordinates *store, size_t slots);

void fl_coordinates_set(fl_coordinates *store, size_t slot, const fl_int *vector);

/* Records the value of `row` on the first `slots` slots, and sets their bits by its sign. */
void fl_coordinates_evaluate(fl_signs signs, fl_coordinates *store, size_t slots, const fl_int *row,
                             const fl_kernel *kernel);

/* Negates a vector and its value. */
void fl_coordinates_negate(fl_coordinates *store, size_t slot);

/* Writes the primitive vector along value(positive) other - value(other) positive, on which the row
 * is zero. `target` may be `other`. */
void fl_coordinates_combine(fl_coordinates *store, size_t target, size_t positive, size_t other);

/* Appends a slot's vector. */
void fl_coordinates_export(fl_matrix *matrix, const fl_coordinates *store, size_t slot);

#endif
