/* Bounds on integer variables that follow from the rows one at a time. */
#ifndef FL_POLYHEDRON_BOUNDS_H
#define FL_POLYHEDRON_BOUNDS_H

#include "base/program.h"

typedef enum {
    FL_LOWER,
    FL_UPPER
} fl_side;

/* Integer bounds that every mixed-integer point meets; those of a continuous variable are rounded
 * outwards. A lower bound above an upper one shows that there is no point. */
typedef struct {
    fl_vector value[2]; /* by side, then by variable */
    bool *known[2];
} fl_bounds;

fl_bounds fl_bounds_of(const fl_program *program);
void fl_bounds_clear(fl_bounds *bounds);

/* Are all variables integers, and bounded by 0 and 1? */
bool fl_program_is_binary(const fl_program *program);

#endif
