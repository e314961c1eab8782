/* The double description method of Motzkin, Raiffa, Thompson and Thrall (1953): the lines and
 * extreme rays of a cone, kept up to date as it is cut by one row after another. */
#ifndef FL_POLYHEDRON_NATIVE_DESCRIPTION_H
#define FL_POLYHEDRON_NATIVE_DESCRIPTION_H

#include "polyhedron/cone.h"
#include "polyhedron/native/coordinates.h"
#include "polyhedron/native/edges.h"

typedef struct {
    const fl_kernel *kernel;
    fl_coordinates coordinates;
    fl_incidence incidence;
    fl_crossed_edges edges;
    size_t slots;     /* none from here on has been used */
    size_t dimension; /* of the space that the equations leave, modulo the lines */
    size_t ray_count;
    uint64_t effort; /* spent so far: a count of steps, each very roughly a nanosecond */
    uint64_t next_poll;

    /* Sets of slots, in one allocation that starts at `rays`. */
    size_t set_words;
    uint64_t *rays, *used; /* a used slot holds a ray or a line */
    uint64_t *positive, *negative, *zero;
} fl_description;

/* The whole space. */
fl_description fl_description_new(size_t columns, const fl_kernel *kernel);
void fl_description_clear(fl_description *cone);

/* All equations come before the first inequality. */
void fl_description_add_equation(fl_description *cone, const fl_int *row);

/* FL_LIMIT, naming the option for facets or for points, once it would hold too many rays. */
fl_status fl_description_add_inequality(fl_description *cone, const fl_int *row,
                                        bool rays_are_facets, const fl_settings *settings,
                                        fl_error *error);

size_t fl_description_lines(const fl_description *cone);

/* Appends the rays and lines. */
void fl_description_export(fl_cone *generators, const fl_description *cone);

#endif
