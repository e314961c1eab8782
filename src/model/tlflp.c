/* The two-level polytope of Baïou and Barahona, (1.1) to (1.8): a customer takes an open facility
 * of level one, and each open facility of level one takes an open one of level two. */
#include "model/builder.h"

static fl_status build(fl_polytope *polytope, fl_error *error) {
    (void)error;
    fl_build_arc_variables(polytope, "x", FL_CUSTOMER);
    fl_build_arc_variables(polytope, "x", FL_LOCATION);
    fl_build_gates(polytope, "y", FL_LOCATION);
    fl_build_gates(polytope, "y", FL_DEPOT);
    for (size_t u = 0; u < polytope->graph.nodes.count; u++) {
        const fl_node *node = &polytope->graph.nodes.items[u];
        if (node->level == FL_DEPOT) {
            continue;
        }
        const size_t gate = polytope->node_variable[u];
        fl_row *row = fl_build_row(polytope, FL_EQUAL, gate == FL_NONE, "assignment");
        fl_build_sum(row, polytope, &node->out, 1);
        if (gate != FL_NONE) {
            fl_row_add(row, gate, -1);
        }
        fl_build_arc_chooser(polytope, u, gate, true, false);
    }
    fl_build_linking_rows(polytope, FL_CUSTOMER);
    fl_build_linking_rows(polytope, FL_LOCATION);
    fl_build_bounds(polytope);
    return FL_OK;
}

const fl_model fl_model_tlflp = {.name = "tlflp",
                                 .aliases = "TLFLP TLFLP(G)",
                                 .symbol = "TLFLP(G)",
                                 .summary = "two levels of facilities, assigned level by level",
                                 .variables = "x[u,v] y[v]",
                                 .size_help = "customers,level one,level two",
                                 .graph_kind = FL_TRIPARTITE,
                                 .layout = FL_TWO_LEVEL,
                                 .serves_all = true,
                                 .build = build};
