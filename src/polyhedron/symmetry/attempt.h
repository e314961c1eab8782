/* The wanted rays of a face, directly, within a budget. */
#ifndef FL_POLYHEDRON_SYMMETRY_ATTEMPT_H
#define FL_POLYHEDRON_SYMMETRY_ATTEMPT_H

#include "polyhedron/symmetry/subcone.h"

typedef struct {
    const fl_symmetric_cone *cone;
    const fl_ray_classes *classes; /* only read, so threads may share it */
    const fl_subcone *face;
    const fl_reduced_rows *reduced;
    uint64_t budget; /* in the effort of native/description.h */
} fl_attempt;

/* Adds the keys of wanted rays that `classes` lacks: of all of them if it sets `done`, and
 * otherwise of those that it came across. */
fl_status fl_attempt_run(bool *done, fl_vector_set *keys, const fl_attempt *attempt,
                         const fl_settings *settings, fl_error *error);

#endif
