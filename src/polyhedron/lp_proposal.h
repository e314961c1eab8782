/* A starting basis for the exact simplex method, from GLPK's floating-point one. */
#ifndef FL_POLYHEDRON_LP_PROPOSAL_H
#define FL_POLYHEDRON_LP_PROPOSAL_H

#include "base/row.h"
#include "base/settings.h"

/* Tidy rows, each FL_AT_MOST or FL_EQUAL, and a tidy objective to maximise. */
typedef struct {
    size_t variables;
    fl_rows rows;
    fl_row objective;
} fl_lp_problem;

/* Appends the constraints that GLPK leaves tight: i for row i, and rows.count + j for a variable
 * j that it leaves at zero for no row's sake. They are a guess: there may be too few or too many,
 * and they may be dependent. `culprit` is set if GLPK names a row that shows, with that basis, that
 * the problem is infeasible. */
fl_status fl_lp_propose(fl_indices *basis, size_t *culprit, const fl_lp_problem *problem,
                        const fl_settings *settings, fl_error *error);

#endif
