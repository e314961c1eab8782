/* The multi-commodity polytopes of Aardal, Labbé, Leung and Queyranne, (1) to (7) and (17), (18):
 * client k takes a y-facility j and a z-facility i. On a graph, it takes a path k -> j -> i. */
#include "model/builder.h"

#include "base/memory.h"

static void add_path_variables(fl_polytope *polytope) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO(fl_indices) depots = fl_graph_level(graph, FL_DEPOT);
    for (size_t d = 0; d < depots.count; d++) {
        const size_t i = depots.items[d];
        for (size_t a = 0; a < graph->nodes.items[i].in.count; a++) {
            const size_t j = fl_graph_neighbour(graph, i, a);
            const fl_indices *in = &graph->nodes.items[j].in;
            for (size_t b = 0; b < in->count; b++) {
                const size_t k = graph->arcs.items[in->items[b]].tail;
                fl_build_variable(polytope, "x", (fl_support){{k, j, i}});
            }
        }
    }
}

/* (1) to (3), and the chooser, of the client whose path variables are `paths`. `linking` holds
 * each facility's latest row. */
static void add_client(fl_polytope *polytope, size_t *linking, const fl_indices *paths) {
    fl_chooser *chooser = fl_choices_add_chooser(&polytope->choices, FL_NONE, true);
    fl_rows *rows = &polytope->program.rows;
    const size_t assignment = rows->count;
    fl_build_row(polytope, FL_EQUAL, 1, "assignment");
    for (size_t k = 0; k < paths->count; k++) {
        const size_t path = paths->items[k];
        fl_pick pick = {{path, FL_NONE}, {FL_NONE, FL_NONE}};
        fl_row_add(&rows->items[assignment], path, 1);
        for (size_t level = FL_LOCATION; level <= FL_DEPOT; level++) {
            const size_t facility = polytope->supports.items[path].nodes[level];
            pick.needs[level - 1] = polytope->node_variable[facility];
            if (linking[facility] <= assignment) {
                linking[facility] = rows->count;
                fl_row_add(fl_build_row(polytope, FL_AT_MOST, 0, "linking"), pick.needs[level - 1],
                           -1);
            }
            fl_row_add(&rows->items[linking[facility]], path, 1);
        }
        *FL_APPEND(chooser) = pick;
    }
}

static void add_facility(fl_polytope *polytope, size_t facility, const fl_indices *paths) {
    const size_t gate = polytope->node_variable[facility];
    if (paths->count == 0 && polytope->graph.nodes.items[facility].in.count > 0) {
        fl_row_add(fl_build_row(polytope, FL_AT_LEAST, 0, "non-negativity"), gate, 1);
    }
    if (polytope->model->used_only) {
        fl_row *row = fl_build_row(polytope, FL_AT_MOST, 0, "used");
        fl_row_add(row, gate, 1);
        for (size_t k = 0; k < paths->count; k++) {
            fl_row_add(row, paths->items[k], -1);
        }
    }
}

static fl_status build(fl_polytope *polytope, fl_error *error) {
    FL_TRY(fl_build_allow_pairs(&polytope->graph, (fl_arc_pairs){.passing = true}, error));
    const size_t nodes = polytope->graph.nodes.count;
    add_path_variables(polytope);
    FL_AUTO_FREE fl_indices *through = FL_NEW(fl_indices, nodes);
    for (size_t path = 0; path < polytope->supports.count; path++) {
        for (size_t level = 0; level < FL_MAX_LEVELS; level++) {
            fl_indices_add(&through[polytope->supports.items[path].nodes[level]], path);
        }
    }
    fl_build_gates(polytope, "y", FL_LOCATION);
    fl_build_gates(polytope, "z", FL_DEPOT);
    polytope->choices.rule = polytope->model->used_only ? FL_GATES_USED : FL_GATES_FREE;
    FL_AUTO_FREE size_t *linking = FL_NEW(size_t, nodes);
    for (size_t v = 0; v < nodes; v++) {
        if (polytope->graph.nodes.items[v].level == FL_CUSTOMER) {
            add_client(polytope, linking, &through[v]);
        } else {
            add_facility(polytope, v, &through[v]);
        }
        fl_indices_clear(&through[v]);
    }
    fl_build_bounds(polytope);
    return FL_OK;
}

#define MULTI_COMMODITY                                                                            \
    .variables = "x[i,j,k] y[j] z[i]", .size_help = "m,n,q (z-facilities,y-facilities,clients)",   \
    .graph_kind = FL_TRIPARTITE, .layout = FL_MULTI_COMMODITY, .serves_all = true,                 \
    .facility_first = true, .build = build

const fl_model fl_model_mc = {.name = "mc",
                              .aliases = "P_MC MC",
                              .symbol = "P_MC",
                              .summary = "each client takes a y-facility and a z-facility",
                              MULTI_COMMODITY};

const fl_model fl_model_mc_used = {.name = "mc-used",
                                   .aliases = "P_MC' P_MC’ MC'",
                                   .symbol = "P_MC'",
                                   .summary = "mc in which an open facility serves a client",
                                   .used_only = true,
                                   MULTI_COMMODITY};
