/* What the (p,q), AMIR, circulant and cjpr inequalities share: their terms, and their search. */
#ifndef FL_FAMILY_ROUNDING_H
#define FL_FAMILY_ROUNDING_H

#include "family/glm.h"
#include "family/stars.h"

fl_star_terms fl_rounding_terms(fl_rounding rounding, size_t p, size_t q);

/* Labelled with p, q and the stars. */
fl_row fl_rounding_row(const fl_polytope *polytope, fl_span arcs, fl_rounding rounding, size_t p,
                       size_t q);

typedef enum {
    FL_DEGREE_Q,
    FL_DEGREE_MULTIPLE, /* the generalised inequalities */
    FL_DEGREE_TWO       /* cjpr: q = 2, and every customer of T is in F */
} fl_degree_rule;

/* Appends the most violated member, if there is one, for each q and each of the sets T that
 * family/customer_sets.h gives. It is exhaustive if those were all, and reduces `*steps`. */
fl_status fl_rounding_search(fl_separation *result, const fl_polytope *polytope,
                             const fl_int *point, fl_rounding rounding, fl_degree_rule degrees,
                             uint64_t *steps, const fl_settings *settings, fl_error *error);

#endif
