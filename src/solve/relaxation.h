/* The linear program of a problem, held twice: in GLPK, which proposes, and exactly, to confirm.
 * Every variable lies in [0, 1], so any multipliers of the right signs prove some bound (Neumaier
 * and Shcherbina's safe bound, here in integers). All functions must run under fl_glpk_run. */
#ifndef FL_SOLVE_RELAXATION_H
#define FL_SOLVE_RELAXATION_H

#include "model/polytope.h"
#include "polyhedron/glpk.h"
#include "solve/profits.h"

typedef struct {
    const fl_polytope *polytope; /* borrowed */
    fl_vector objective;         /* one entry for each variable */
    size_t shift;                /* GLPK sees it divided by 2^shift, which keeps it in range */
    glp_prob *lp;
    fl_rows loaded;    /* GLPK's rows, in its order */
    size_t permanent;  /* so many come first and never leave */
    fl_rows waiting;   /* linking rows and cuts, each loaded only while it is needed */
    fl_fixing *fixing; /* for each variable */
    double *values;    /* the last optimum, roughly */

    /* GLPK holds a customer's poorer choices at 0 until they are needed, which no proof relies on.
     * A variable is asleep if so many of its customer's are better, and it has not been woken. */
    size_t reach;
    size_t *rank; /* for each variable; 0 once it has been woken */
} fl_relaxation;

fl_relaxation fl_relaxation_new(const fl_polytope *polytope, const fl_profits *profits);
void fl_relaxation_clear(fl_relaxation *relaxation);

void fl_relaxation_fix(fl_relaxation *relaxation, size_t variable, fl_fixing fixing);

static inline bool fl_relaxation_is_asleep(const fl_relaxation *relaxation, size_t variable) {
    return relaxation->rank[variable] >= relaxation->reach &&
           relaxation->fixing[variable] == FL_UNFIXED;
}

/* Wakes one variable, or as many again of each customer's; that is false if none was asleep. */
void fl_relaxation_wake(fl_relaxation *relaxation, size_t variable);
bool fl_relaxation_widen(fl_relaxation *relaxation);

/* Whether the last optimum violates an inequality by clearly more than GLPK's tolerance. */
bool fl_relaxation_seems_to_violate(const fl_relaxation *relaxation, const fl_row *row);

/* Loads a valid inequality, and leaves `row` empty. */
void fl_relaxation_take(fl_relaxation *relaxation, fl_row *row);

/* Loads one of the rows that wait. The last of them takes its place. */
void fl_relaxation_load_waiting(fl_relaxation *relaxation, size_t row);

/* Moves the loaded rows that are slack at the last optimum back among those that wait. */
void fl_relaxation_unload_slack_rows(fl_relaxation *relaxation);

typedef enum {
    FL_SEEMS_OPTIMAL,
    FL_SEEMS_CUT_OFF,
    FL_SEEMS_INFEASIBLE,
    FL_SEEMS_UNSOLVABLE
} fl_proposal;

/* Runs the dual simplex method in floating point, loading rows and waking variables as needed. If
 * `cutoff` is not NULL, it may stop once the optimum seems to be no greater. */
fl_status fl_relaxation_propose(fl_proposal *proposal, fl_relaxation *relaxation,
                                const fl_int *cutoff, const fl_settings *settings, fl_error *error);

/* No point of the program has a profit above total / scale. Forcing an unfixed variable against
 * the sign of its reduced profit lowers `total` by the size of that. */
typedef struct {
    fl_int total, scale;
    fl_vector reduced;
} fl_safe_bound;

void fl_safe_bound_clear(fl_safe_bound *bound);

/* From GLPK's last multipliers, whatever they are worth. */
fl_safe_bound fl_relaxation_safe_bound(const fl_relaxation *relaxation);

/* Whether GLPK's reason for calling the program infeasible is a proof. */
bool fl_relaxation_confirm_infeasible(const fl_relaxation *relaxation);

/* A homogeneous point close to the last optimum, and so at worst just outside the relaxation. */
fl_vector fl_relaxation_nearby_point(const fl_relaxation *relaxation);

typedef struct {
    fl_vector point; /* homogeneous; empty if the program is infeasible */
    fl_int value;    /* over the point's denominator */
} fl_exact_optimum;

void fl_exact_optimum_clear(fl_exact_optimum *optimum);

/* The true optimum, which also goes into `values`: GLPK's, if its point and its multipliers in
 * small fractions prove each other optimal, and otherwise that of polyhedron/lp.h. */
fl_status fl_relaxation_solve(fl_exact_optimum *optimum, fl_relaxation *relaxation,
                              const fl_settings *settings, fl_error *error);

#endif
