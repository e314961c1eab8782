/* The pieces from which the models in this folder are assembled. */
#ifndef FL_MODEL_BUILDER_H
#define FL_MODEL_BUILDER_H

#include "model/polytope.h"

/* FL_LIMIT if the graph has too many pairs of arcs that meet at a node, for a model that makes a
 * row or a variable of each. `counted` says of which kinds it does. */
typedef struct {
    bool entering, passing, leaving;
} fl_arc_pairs;

fl_status fl_build_allow_pairs(const fl_graph *graph, fl_arc_pairs counted, fl_error *error);

/* Add an integer variable, such as x[u,v], and return its index. */
size_t fl_build_variable(fl_polytope *polytope, const char *letter, fl_support support);
size_t fl_build_arc_variable(fl_polytope *polytope, const char *letter, size_t arc);

/* A variable for each arc that leaves `level`, in the order of their printed indices. */
void fl_build_arc_variables(fl_polytope *polytope, const char *letter, size_t level);

/* A variable for each node of `level`, which becomes a gate. */
void fl_build_gates(fl_polytope *polytope, const char *letter, size_t level);

fl_row *fl_build_row(fl_polytope *polytope, fl_relation relation, int64_t bound, const char *group);

/* Adds the variables of these arcs to a row. */
void fl_build_sum(fl_row *row, const fl_polytope *polytope, const fl_indices *arcs,
                  int64_t coefficient);

/* x(u,v) <= y(v) for each arc that leaves `level`. */
void fl_build_linking_rows(fl_polytope *polytope, size_t level);

/* Gates are at most 1, and the other variables at least 0. A gate gets a lower bound of its own
 * only if no arc enters its node, for otherwise that is implied. Call this last. */
void fl_build_bounds(fl_polytope *polytope);

/* A chooser that picks one of the arcs out of `node`, or none of them if `may_abstain`. */
void fl_build_arc_chooser(fl_polytope *polytope, size_t node, size_t gate, bool when_open,
                          bool may_abstain);

#endif
