/* Facility location on a digraph (Baïou and Barahona, sections 2 and 4): a node that is not open
 * may, or must, take an open node along one of its arcs. */
#include "model/builder.h"

static fl_status build(fl_polytope *polytope, fl_error *error) {
    (void)error;
    const bool serves_all = polytope->model->serves_all;
    fl_build_arc_variables(polytope, "x", 0);
    fl_build_gates(polytope, "y", 0);
    for (size_t u = 0; u < polytope->graph.nodes.count; u++) {
        fl_row *row = fl_build_row(polytope, serves_all ? FL_EQUAL : FL_AT_MOST, 1, "assignment");
        fl_build_sum(row, polytope, &polytope->graph.nodes.items[u].out, 1);
        fl_row_add(row, polytope->node_variable[u], 1);
        fl_build_arc_chooser(polytope, u, polytope->node_variable[u], false, !serves_all);
    }
    fl_build_linking_rows(polytope, 0);
    fl_build_bounds(polytope);
    return FL_OK;
}

#define ON_A_DIGRAPH                                                                               \
    .variables = "x[u,v] y[v]", .size_help = "nodes", .graph_kind = FL_DIRECTED,                   \
    .layout = FL_ON_DIGRAPH, .build = build

const fl_model fl_model_flp = {.name = "flp",
                               .aliases = "FLP FLP(H)",
                               .symbol = "FLP(H)",
                               .summary = "each node of a digraph is open, served, or neither",
                               ON_A_DIGRAPH};

const fl_model fl_model_flp_equal = {.name = "flp-equal",
                                     .aliases = "Q(H)",
                                     .symbol = "the integer hull of Q(H)",
                                     .summary = "each node of a digraph is open or served",
                                     .serves_all = true,
                                     ON_A_DIGRAPH};
