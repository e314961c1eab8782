/* Customers served by locations: the polytopes of Baïou, Barahona and Correa, (2) to (8), and
 * P(m,n) of Galli, Letchford and Miller, which is UFLP with its indices the other way round. */
#include "model/builder.h"

static void add_facility_rule(fl_polytope *polytope) {
    fl_choices *choices = &polytope->choices;
    if (polytope->model->has_p) {
        choices->rule = FL_GATES_COUNTED;
        choices->open_count = polytope->p;
        fl_row *row = fl_build_row(polytope, FL_EQUAL, (int64_t)polytope->p, "cardinality");
        for (size_t g = 0; g < choices->gates.count; g++) {
            fl_row_add(row, choices->gates.items[g], 1);
        }
    }
    if (polytope->model->used_only) {
        choices->rule = FL_GATES_USED;
        for (size_t v = 0; v < polytope->graph.nodes.count; v++) {
            if (polytope->node_variable[v] != FL_NONE) {
                fl_row *row = fl_build_row(polytope, FL_AT_MOST, 0, "used");
                fl_row_add(row, polytope->node_variable[v], 1);
                fl_build_sum(row, polytope, &polytope->graph.nodes.items[v].in, -1);
            }
        }
    }
}

static fl_status build(fl_polytope *polytope, fl_error *error) {
    (void)error;
    const bool serves_all = polytope->model->serves_all;
    fl_build_arc_variables(polytope, "x", FL_CUSTOMER);
    fl_build_gates(polytope, "y", FL_LOCATION);
    for (size_t u = 0; u < polytope->graph.nodes.count; u++) {
        const fl_node *node = &polytope->graph.nodes.items[u];
        if (node->level == FL_CUSTOMER) {
            fl_row *row =
                fl_build_row(polytope, serves_all ? FL_EQUAL : FL_AT_MOST, 1, "assignment");
            fl_build_sum(row, polytope, &node->out, 1);
            fl_build_arc_chooser(polytope, u, FL_NONE, true, !serves_all);
        }
    }
    fl_build_linking_rows(polytope, FL_CUSTOMER);
    add_facility_rule(polytope);
    fl_build_bounds(polytope);
    return FL_OK;
}

#define CUSTOMER_FIRST                                                                             \
    .variables = "x[u,v] y[v]", .size_help = "customers,locations", .graph_kind = FL_BIPARTITE,    \
    .layout = FL_ONE_LEVEL, .build = build

#define FACILITY_FIRST                                                                             \
    .variables = "x[facility,client] y[facility]", .size_help = "facilities,clients",              \
    .graph_kind = FL_BIPARTITE, .layout = FL_ONE_LEVEL, .serves_all = true,                        \
    .facility_first = true, .build = build

const fl_model fl_model_uflp_prize = {.name = "uflp-prize",
                                      .aliases = "UFLP' UFLP’ UFLP'(G)",
                                      .symbol = "UFLP'(G)",
                                      .summary =
                                          "facility location in which a customer may stay unserved",
                                      CUSTOMER_FIRST};

const fl_model fl_model_uflp = {.name = "uflp",
                                .aliases = "UFLP UFLP(G)",
                                .symbol = "UFLP(G)",
                                .summary = "facility location with every customer served",
                                .serves_all = true,
                                CUSTOMER_FIRST};

const fl_model fl_model_pmp_prize = {.name = "pmp-prize",
                                     .aliases = "pMP' pMP’ pMP'(G)",
                                     .symbol = "pMP'(G)",
                                     .summary = "uflp-prize with exactly p facilities open",
                                     .has_p = true,
                                     .without_p = &fl_model_uflp_prize,
                                     CUSTOMER_FIRST};

const fl_model fl_model_pmp = {.name = "pmp",
                               .aliases = "pMP pMP(G)",
                               .symbol = "pMP(G)",
                               .summary = "the p-median polytope: uflp with exactly p open",
                               .has_p = true,
                               .serves_all = true,
                               .without_p = &fl_model_uflp,
                               CUSTOMER_FIRST};

const fl_model fl_model_splp = {.name = "splp",
                                .aliases = "SPLP P(m,n) P_UFL",
                                .symbol = "P(m,n)",
                                .summary = "simple plant location: uflp, facility index first",
                                FACILITY_FIRST};

const fl_model fl_model_splp_used = {.name = "splp-used",
                                     .aliases = "P_UFL' P_UFL’",
                                     .symbol = "P_UFL'",
                                     .summary = "splp in which an open facility serves a client",
                                     .used_only = true,
                                     FACILITY_FIRST};
