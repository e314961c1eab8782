/* An instance (I, J, c, q) of the problem (P1), in the paper's notation. */
#ifndef FL_CLAIM_DM_PLANTS_H
#define FL_CLAIM_DM_PLANTS_H

#include "claim/shapes/reduction.h"

enum {
    FL_DM_GIVEN = 8,             /* plants, or clients, of an instance that is given */
    FL_DM_ROOM = 2 * FL_DM_GIVEN /* and of one that has been transformed */
};

typedef struct {
    size_t plants, clients;
    int64_t c[FL_DM_ROOM][FL_DM_ROOM]; /* the profit of supplying client j from plant i */
    int64_t q[FL_DM_ROOM];             /* the cost of plant i */
} fl_dm_instance;

/* The polytope of (P1). FL_LIMIT past FL_DM_GIVEN. */
fl_status fl_dm_build_p1(fl_polytope *polytope, size_t plants, size_t clients, fl_error *error);

/* From an objective on that polytope. */
fl_dm_instance fl_dm_instance_of(const fl_objective *objective);

typedef enum {
    FL_DM_ANY_SOLUTION,
    FL_DM_MEDIAN_SOLUTION /* an active plant supplies itself; needs I = J */
} fl_dm_solution_kind;

/* By brute force over the sets of active plants. */
fl_optimum fl_dm_solve(const fl_dm_instance *instance, fl_dm_solution_kind kind);

/* For fl_objectives.adjust, with I = J. An instance that meets the median hypothesis stays as it
 * is; in any other, each c(i,i) is raised until condition (6) holds. */
void fl_dm_meet_median_hypothesis(int64_t *weights, const fl_polytope *polytope);

#endif
