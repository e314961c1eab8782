#include "claim/bb/claims.h"

static bool reaches_level_two(const fl_graph *graph, size_t customer) {
    for (size_t k = 0; k < graph->nodes.items[customer].out.count; k++) {
        if (graph->nodes.items[fl_graph_neighbour(graph, customer, k)].out.count > 0) {
            return true;
        }
    }
    return false;
}

static bool is_feasible(const fl_graph *graph) {
    for (size_t v = 0; v < graph->nodes.count; v++) {
        if (fl_graph_degree(graph, v) == 0 ||
            (graph->nodes.items[v].level == FL_CUSTOMER && !reaches_level_two(graph, v))) {
            return false;
        }
    }
    return fl_graph_level_size(graph, FL_CUSTOMER) > 0;
}

const fl_class fl_bb_feasible_graphs = {
    .name = "feasible three-level",
    .summary = "no isolated node, and a path from each customer to level two",
    .kind = FL_TRIPARTITE,
    .condition = is_feasible,
    .reach = 10};
