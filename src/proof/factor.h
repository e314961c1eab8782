/* One factor of the edge test (proof/edge_test.h): a block of variables with the rows inside it. */
#ifndef FL_PROOF_FACTOR_H
#define FL_PROOF_FACTOR_H

#include "base/group.h"
#include "proof/cube.h"

typedef struct {
    uint64_t variables;
    fl_cube_rows rows;      /* those of the relaxation, then the added ones */
    size_t relaxation_rows; /* how many of the first kind */
    fl_cube_points points;
} fl_factor;

typedef enum {
    FL_FACTOR_DESCRIBED,  /* the rows describe the hull, and no edge is long */
    FL_FACTOR_INVALID,    /* a row cuts off a point */
    FL_FACTOR_LONG_EDGE,  /* an edge between two points changes the grading by 2 or more */
    FL_FACTOR_INCOMPLETE, /* an edge of the system leads to no point */
} fl_factor_state;

void fl_factor_clear(fl_factor *factor);

/* The factor has at least one point. `grading` is zero if there is none. */
fl_status fl_factor_examine(fl_factor_state *state, const fl_factor *factor,
                            const fl_cube_row *grading, const fl_group *symmetries,
                            const fl_settings *settings, fl_error *error);

#endif
