/* Optimisation over the facility-location models, with exact answers. */
#ifndef FL_SOLVE_SOLVE_H
#define FL_SOLVE_SOLVE_H

#include "base/settings.h"
#include "model/model.h"

/* Everything is borrowed. The objective adds the weights of the open facilities and of the arcs in
 * use; in mc, each client pays both arcs of its path. A customer's own weight is not read. */
typedef struct {
    const fl_model *model; /* one that fl_model_is_solvable accepts */
    const fl_graph *graph;
    const fl_weights *weights; /* those missing at the end are 0 */
    size_t p;                  /* read only if the model has one */
    bool minimise;             /* the weights are costs, not profits */
} fl_problem;

typedef enum {
    FL_METHOD_AUTOMATIC, /* combinatorial where it applies, and otherwise cutting planes */
    FL_METHOD_COMBINATORIAL,
    FL_METHOD_CUTTING_PLANE,
    FL_METHOD_M_GRAPH,
    FL_METHOD_COUNT
} fl_method;

/* All zeros asks for the defaults. */
typedef struct {
    fl_method method;
    const fl_strings *cuts; /* the families to separate, in order; NULL for the usual ones */
} fl_solve_options;

/* Both arrays have an entry for each node, or are NULL if there is no solution. */
typedef struct {
    bool *open;
    size_t *arc; /* the arc that a customer or a facility of level one takes, or FL_NONE */
} fl_solution;

typedef enum {
    FL_SOLVE_OPTIMAL,
    FL_SOLVE_INFEASIBLE,
    FL_SOLVE_LIMIT /* the deadline passed first */
} fl_solve_status;

/* The linear program after one more family has been separated. */
typedef struct {
    const char *family; /* NULL for the relaxation itself */
    size_t cuts;        /* added in this stage, from this family or the earlier ones */
    bool is_integral;   /* the optimum that was found for it */
    bool is_exhausted;  /* its optimum meets every member of the families so far */
    mpq_t bound;        /* its exact optimum */
} fl_cut_stage;

typedef struct {
    fl_solve_status status;
    fl_method method;     /* the one that ran */
    fl_solution solution; /* optimal, or at a limit the best one found, if any */
    mpq_t objective;      /* of the solution */
    mpq_t bound;          /* no solution is better; proved in exact arithmetic */
    struct {
        fl_cut_stage *items;
        size_t count, capacity;
    } stages;
    size_t matchings;    /* maximum-weight matchings solved */
    size_t branch_nodes; /* subproblems beyond the root */
    bool is_filled;      /* `objective` and `bound` have been initialised */
} fl_solve_result;

void fl_solution_clear(fl_solution *solution);
void fl_solve_result_clear(fl_solve_result *result);

/* uflp, pmp, their prize-collecting forms, splp, tlflp and mc. */
bool fl_model_is_solvable(const fl_model *model);

/* "auto", "combinatorial", "cutting-plane", "m-graph". */
const char *fl_method_name(fl_method method);

/* FL_BAD_INPUT, with the reason and its witness, if the method does not apply. A deadline that
 * passes is not an error, but the status FL_SOLVE_LIMIT. A solution has passed fl_solution_verify,
 * and every bound behind "optimal" or "infeasible" was confirmed in exact arithmetic. */
fl_status fl_solve(fl_solve_result *result, const fl_problem *problem,
                   const fl_solve_options *options, const fl_settings *settings, fl_error *error);

/* Whether the solution is feasible, by the definitions alone; if so, `value` is its objective. */
bool fl_solution_verify(mpq_ptr value, const fl_solution *solution, const fl_problem *problem);

#endif
