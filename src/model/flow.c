/* The single-commodity flow polytope of Aardal, Labbé, Leung and Queyranne, (30) to (38).
 *
 * The paper leaves v and w continuous. With y and z fixed they form a network flow, so asking
 * them to be integers gives the same hull. An integer flow splits into one path for each client. */
#include "model/builder.h"

#include "base/memory.h"

static void add_client(fl_polytope *polytope, const fl_node *client) {
    const fl_graph *graph = &polytope->graph;
    fl_build_sum(fl_build_row(polytope, FL_EQUAL, 1, "assignment"), polytope, &client->out, 1);
    fl_chooser *chooser = fl_choices_add_chooser(&polytope->choices, FL_NONE, true);
    for (size_t a = 0; a < client->out.count; a++) {
        const size_t first = client->out.items[a];
        const size_t j = graph->arcs.items[first].head;
        for (size_t b = 0; b < graph->nodes.items[j].out.count; b++) {
            const size_t second = graph->nodes.items[j].out.items[b];
            const size_t i = graph->arcs.items[second].head;
            *FL_APPEND(chooser) =
                (fl_pick){{polytope->arc_variable[first], polytope->arc_variable[second]},
                          {polytope->node_variable[j], polytope->node_variable[i]}};
        }
    }
}

static fl_status build(fl_polytope *polytope, fl_error *error) {
    FL_TRY(fl_build_allow_pairs(&polytope->graph, (fl_arc_pairs){.passing = true}, error));
    const int64_t clients = (int64_t)fl_graph_level_size(&polytope->graph, FL_CUSTOMER);
    fl_build_arc_variables(polytope, "v", FL_CUSTOMER);
    fl_build_arc_variables(polytope, "w", FL_LOCATION);
    fl_build_gates(polytope, "y", FL_LOCATION);
    fl_build_gates(polytope, "z", FL_DEPOT);
    polytope->choices.picks_overlap = true;
    for (size_t v = 0; v < polytope->graph.nodes.count; v++) {
        const fl_node *node = &polytope->graph.nodes.items[v];
        if (node->level == FL_CUSTOMER) {
            add_client(polytope, node);
        } else if (node->level == FL_LOCATION) {
            fl_row *row = fl_build_row(polytope, FL_EQUAL, 0, "balance");
            fl_build_sum(row, polytope, &node->in, 1);
            fl_build_sum(row, polytope, &node->out, -1);
        } else {
            fl_row *row = fl_build_row(polytope, FL_AT_MOST, 0, "capacity");
            fl_build_sum(row, polytope, &node->in, 1);
            fl_row_add(row, polytope->node_variable[v], -(clients > 0 ? clients : 1));
        }
    }
    fl_build_linking_rows(polytope, FL_CUSTOMER);
    fl_build_bounds(polytope);
    return FL_OK;
}

const fl_model fl_model_flow = {.name = "flow",
                                .aliases = "P_F",
                                .symbol = "P_F",
                                .summary = "mc as one flow; its points are not 0/1",
                                .variables = "v[j,k] w[i,j] y[j] z[i]",
                                .size_help = "m,n,q (z-facilities,y-facilities,clients)",
                                .graph_kind = FL_TRIPARTITE,
                                .layout = FL_FLOW,
                                .serves_all = true,
                                .facility_first = true,
                                .build = build};
