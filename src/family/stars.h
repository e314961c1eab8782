/* Most one-level inequalities are x(F) <= sum of b(v) y(v) + c for a set F of arcs, in which each
 * location is the centre of a star. Their families differ in which F, b and c they allow. */
#ifndef FL_FAMILY_STARS_H
#define FL_FAMILY_STARS_H

#include "family/listing.h"

struct fl_stars {
    fl_span arcs; /* those of one location stand together */
    size_t customers, locations;
    size_t divisor, largest; /* of the locations' degrees: their gcd and their maximum */
    size_t step;             /* of the fl_star_shape being listed, or 0 */
};

/* Sorts the arcs by location and drops repeats. The result borrows them. */
fl_stars fl_stars_of(fl_indices *arcs, const fl_graph *graph);

/* The number of arcs in the star that begins at position `first`. */
size_t fl_stars_degree_at(const fl_graph *graph, fl_span arcs, size_t first);

/* b(v) is `weight` for every `per` arcs of v, or `weight` alone if `per` is 0. */
typedef struct {
    size_t weight, per;
    int64_t bound;
} fl_star_terms;

/* The row, tidy, labelled with `prefix` and then the stars: "v1:{u1,u2} v2:{u2,u3}". */
fl_row fl_stars_row(const fl_polytope *polytope, fl_span arcs, fl_star_terms terms,
                    const char *prefix);

/* A star may have `least`, `least` + `step`, ... arcs, up to `most`. */
typedef struct {
    size_t least, step, most;
    size_t customers; /* the most in F, or 0 for no bound */
} fl_star_shape;

/* Calls the `recognises` of the listing's family on each non-empty F of this shape. */
fl_status fl_stars_list(fl_member_list *listing, fl_star_shape shape, fl_error *error);

#endif
