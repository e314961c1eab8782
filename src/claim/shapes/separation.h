/* The shape "a point violates one of these inequalities if and only if this procedure says so". */
#ifndef FL_CLAIM_SHAPES_SEPARATION_H
#define FL_CLAIM_SHAPES_SEPARATION_H

#include "claim/claim.h"

#define FL_POINTS_OF_THE_RELAXATION "points of the relaxation"

/* Does the procedure under test find a violated inequality at this homogeneous point? */
typedef bool (*fl_violation_test)(const fl_int *point, const void *context);

/* The claim's first side is that the point violates one of `rows`. The points are the fractional
 * vertices of the relaxation, random points of segments from those to other vertices, and random
 * points of segments between any two vertices. */
fl_status fl_shape_separates(fl_trial *trial, const fl_polytope *polytope, const fl_rows *rows,
                             fl_violation_test finds, const void *context, fl_error *error);

#endif
