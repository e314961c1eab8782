#include "claim/allq/conditions.h"

#include "base/memory.h"

static const fl_allq_side sides[] = {FL_Z_SIDE, FL_Y_SIDE};

static bool is_between_0_and_1(const fl_int *point, size_t variable) {
    return !fl_int_is_zero(point[variable + 1]) &&
           fl_int_compare(point[variable + 1], point[0]) < 0;
}

bool fl_allq_is_fractional(const fl_sized *mc, const fl_int *point, fl_allq_side side,
                           size_t facility) {
    return is_between_0_and_1(point, fl_allq_gate(mc, side, facility));
}

/* How much of a client's demand passes through a facility. */
typedef struct {
    bool is_none, is_all;
    bool is_slack; /* less than the facility's own variable */
} use;

static use use_of(const fl_sized *mc, const fl_int *point, fl_allq_side side, size_t facility,
                  size_t client) {
    FL_AUTO(fl_int) sum = {0};
    for (size_t partner = 0; partner < mc->sizes[fl_allq_other(side)]; partner++) {
        fl_int_add(&sum, sum, point[fl_allq_path(mc, side, facility, partner, client) + 1]);
    }
    return (use){fl_int_is_zero(sum), fl_int_compare(sum, point[0]) == 0,
                 fl_int_compare(sum, point[fl_allq_gate(mc, side, facility) + 1]) < 0};
}

/* In the relaxation, "0 < use <= z < 1 or 0 < use < z = 1" is "0 < use < 1". */
bool fl_allq_is_node(const fl_sized *mc, const fl_int *point, fl_allq_repairs repairs,
                     fl_allq_side side, size_t facility, size_t client) {
    const use used = use_of(mc, point, side, facility, client);
    return !used.is_none && (!used.is_all || repairs.keeps_sole_facilities);
}

/* (a) or (b). */
static bool fractions_are_attained(const fl_sized *mc, const fl_int *point, fl_allq_side side) {
    for (size_t f = 0; f < mc->sizes[side]; f++) {
        bool is_attained = !fl_allq_is_fractional(mc, point, side, f);
        for (size_t k = 0; k < mc->sizes[FL_CUSTOMER] && !is_attained; k++) {
            is_attained = !use_of(mc, point, side, f, k).is_slack;
        }
        if (!is_attained) {
            return false;
        }
    }
    return true;
}

/* Is the client in K_1? */
static bool is_split(const fl_sized *mc, const fl_int *point, size_t client) {
    for (size_t i = 0; i < mc->sizes[FL_DEPOT]; i++) {
        for (size_t j = 0; j < mc->sizes[FL_LOCATION]; j++) {
            if (is_between_0_and_1(point, fl_sized_variable(mc, i, j, client))) {
                return true;
            }
        }
    }
    return false;
}

/* The graph G_k of a client in K_1. */
typedef struct {
    const fl_sized *mc;
    const fl_int *point;
    fl_allq_repairs repairs;
    size_t client;
} client_graph;

static bool has_node(const client_graph *graph, fl_allq_side side, size_t facility) {
    return fl_allq_is_node(graph->mc, graph->point, graph->repairs, side, facility, graph->client);
}

static bool is_joined_to_d(const client_graph *graph, fl_allq_side side, size_t facility) {
    return has_node(graph, side, facility) &&
           use_of(graph->mc, graph->point, side, facility, graph->client).is_slack;
}

/* The variable x of the arc between two facilities, or FL_NONE if G_k lacks it. */
static size_t arc_between(const client_graph *graph, fl_allq_side side, size_t facility,
                          size_t partner) {
    const size_t x = fl_allq_path(graph->mc, side, facility, partner, graph->client);
    return !fl_int_is_zero(graph->point[x + 1]) && has_node(graph, side, facility) &&
                   has_node(graph, fl_allq_other(side), partner)
               ? x
               : FL_NONE;
}

/* Components of a growing graph, with the parity of each node's path to its root. */
typedef struct {
    size_t parent; /* FL_NONE at a root */
    bool is_odd;
} forest_node;

typedef struct {
    forest_node *nodes;
    size_t cycles[2]; /* even and odd ones closed so far */
} forest;

static void join(forest *self, size_t a, size_t b) {
    bool is_odd = true;
    size_t roots[] = {a, b};
    for (size_t end = 0; end < 2; end++) {
        for (; self->nodes[roots[end]].parent != FL_NONE;
             roots[end] = self->nodes[roots[end]].parent) {
            is_odd ^= self->nodes[roots[end]].is_odd;
        }
    }
    if (roots[0] == roots[1]) {
        self->cycles[is_odd]++;
    } else {
        self->nodes[roots[0]] = (forest_node){roots[1], is_odd};
    }
}

/* Every odd cycle passes through d, so any two of them hold an even circuit. */
static bool has_even_circuit(const client_graph *graph) {
    const size_t m = graph->mc->sizes[FL_DEPOT];
    const size_t d = m + graph->mc->sizes[FL_LOCATION];
    FL_AUTO_FREE forest_node *nodes = FL_NEW(forest_node, d + 1);
    for (size_t v = 0; v <= d; v++) {
        nodes[v].parent = FL_NONE;
    }
    forest grown = {.nodes = nodes};
    for (size_t v = 0; v < d; v++) {
        if (v < m ? is_joined_to_d(graph, FL_Z_SIDE, v) : is_joined_to_d(graph, FL_Y_SIDE, v - m)) {
            join(&grown, v, d);
        }
        for (size_t w = m; v < m && w < d; w++) {
            if (arc_between(graph, FL_Z_SIDE, v, w - m) != FL_NONE) {
                join(&grown, v, w);
            }
        }
    }
    return grown.cycles[0] > 0 || grown.cycles[1] > 1;
}

/* The balance at one side's facilities, and at s or t. A facility's variable stands for the flow
 * on its arc from s or to t. The arc at d, if there is one, makes up any difference. */
static void add_balances(fl_echelon *balances, const client_graph *graph, fl_allq_side side) {
    const fl_sized *mc = graph->mc;
    FL_AUTO(fl_vector) terminal = fl_vector_new(balances->basis.columns);
    FL_AUTO(fl_vector) demand = fl_vector_new(balances->basis.columns);
    for (size_t f = 0; f < mc->sizes[side]; f++) {
        if (!has_node(graph, side, f)) {
            continue;
        }
        FL_AUTO(fl_vector) node = fl_vector_new(balances->basis.columns);
        const size_t gate = fl_allq_gate(mc, side, f);
        if (is_between_0_and_1(graph->point, gate)) {
            terminal.entries[gate] = node.entries[gate] = fl_int_of(-1);
        }
        for (size_t partner = 0; partner < mc->sizes[fl_allq_other(side)]; partner++) {
            const size_t x = arc_between(graph, side, f, partner);
            if (x != FL_NONE) {
                demand.entries[x] = node.entries[x] = fl_int_of(1);
            }
        }
        if (!is_joined_to_d(graph, side, f)) {
            fl_echelon_add(balances, node.entries);
        }
    }
    fl_echelon_add(balances, graph->repairs.balances_demand ? demand.entries : terminal.entries);
}

static bool moves_a_facility(const fl_sized *mc, const fl_int *point, const fl_echelon *balances) {
    FL_AUTO(fl_matrix) flows = fl_echelon_kernel(balances);
    for (size_t s = 0; s < FL_COUNT(sides); s++) {
        for (size_t f = 0; f < mc->sizes[sides[s]]; f++) {
            const size_t gate = fl_allq_gate(mc, sides[s], f);
            for (size_t i = 0; i < flows.rows && is_between_0_and_1(point, gate); i++) {
                if (!fl_int_is_zero(fl_matrix_row(&flows, i)[gate])) {
                    return true;
                }
            }
        }
    }
    return false;
}

char fl_allq_failed_condition(const fl_sized *mc, const fl_int *point, fl_allq_repairs repairs) {
    if (!fractions_are_attained(mc, point, FL_Z_SIDE)) {
        return 'a';
    }
    if (!fractions_are_attained(mc, point, FL_Y_SIDE)) {
        return 'b';
    }
    FL_AUTO(fl_echelon) balances = fl_echelon_new(fl_polytope_variables(&mc->polytope));
    for (size_t k = 0; k < mc->sizes[FL_CUSTOMER]; k++) {
        const client_graph graph = {mc, point, repairs, k};
        if (!is_split(mc, point, k)) {
            continue;
        }
        if (has_even_circuit(&graph)) {
            return 'c';
        }
        add_balances(&balances, &graph, FL_Z_SIDE);
        add_balances(&balances, &graph, FL_Y_SIDE);
    }
    return moves_a_facility(mc, point, &balances) ? 'd' : 0;
}
