/* Linear programming with exact answers: GLPK proposes a basis, and exact arithmetic confirms it
 * or pivots on from it. */
#ifndef FL_POLYHEDRON_LP_H
#define FL_POLYHEDRON_LP_H

#include "base/row.h"
#include "base/settings.h"

typedef enum {
    FL_LP_OPTIMAL,
    FL_LP_INFEASIBLE,
    FL_LP_UNBOUNDED
} fl_lp_status;

/* Read every row as a x <= b, an FL_AT_LEAST one negated. Its multiplier m is not negative unless
 * the row is an equation. At an optimum, sum m a = objective and sum m b = value. For an
 * infeasible system, sum m a = 0 and sum m b < 0. */
typedef struct {
    fl_lp_status status;
    fl_vector point;          /* optimal: homogeneous, and a vertex if the polyhedron has one */
    fl_vector value;          /* optimal: homogeneous, value.entries[1] / value.entries[0] */
    fl_rationals multipliers; /* optimal or infeasible: one for each row */
} fl_lp_solution;

void fl_lp_solution_clear(fl_lp_solution *solution);

/* Maximises the terms of `objective` (its relation and bound are ignored) over free variables. */
fl_status fl_lp_maximise(fl_lp_solution *solution, size_t variables, const fl_rows *rows,
                         const fl_row *objective, const fl_settings *settings, fl_error *error);

#endif
