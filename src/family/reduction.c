/* Take a violated member with the fewest arcs. On any set of customers the pairs gain at most a
 * half a customer, so each of its pairs has a positive gain. If a customer u had one pair only,
 * with u', then the pairs at u' would gain at most 1, and the member without u and u' would be
 * violated too. (bbc section 3.3 says that a member with such a u is never violated. It can be, but
 * never alone.) So it has no two twins either, and a twin may be exchanged for the best of its
 * class. */
#include "family/reduction.h"

#include "base/interner.h"
#include "base/memory.h"
#include "family/values.h"

typedef struct {
    const fl_polytope *polytope;
    const fl_int *point;
    bool *kept;
    size_t *degrees;
    fl_indices *pendant; /* nodes whose degree has come down to one */
} support;

fl_arc_pair fl_best_two_arcs(const fl_polytope *polytope, const fl_int *point, size_t node,
                             const bool *kept) {
    const fl_indices *in = &polytope->graph.nodes.items[node].in;
    fl_arc_pair best = {FL_NONE, FL_NONE};
    for (size_t k = 0; k < in->count; k++) {
        const size_t arc = in->items[k];
        const fl_int value = fl_arc_value(polytope, point, arc);
        if (!kept[arc]) {
            continue;
        }
        if (best.first == FL_NONE ||
            fl_int_compare(value, fl_arc_value(polytope, point, best.first)) > 0) {
            best = (fl_arc_pair){arc, best.first};
        } else if (best.second == FL_NONE ||
                   fl_int_compare(value, fl_arc_value(polytope, point, best.second)) > 0) {
            best.second = arc;
        }
    }
    return best;
}

static void pair_sum(fl_int *sum, const fl_polytope *polytope, const fl_int *point,
                     fl_arc_pair pair) {
    fl_int_add(sum, fl_arc_value(polytope, point, pair.first),
               fl_arc_value(polytope, point, pair.second));
}

void fl_pair_gain(fl_int *gain, const fl_polytope *polytope, const fl_int *point,
                  fl_arc_pair pair) {
    pair_sum(gain, polytope, point, pair);
    fl_int_subtract(gain, *gain,
                    fl_node_value(polytope, point, polytope->graph.arcs.items[pair.first].head));
}

static void drop(const support *state, size_t arc) {
    const fl_arc ends = state->polytope->graph.arcs.items[arc];
    state->kept[arc] = false;
    if (--state->degrees[ends.tail] == 1) {
        fl_indices_add(state->pendant, ends.tail);
    }
    if (--state->degrees[ends.head] == 1) {
        fl_indices_add(state->pendant, ends.head);
    }
}

static void drop_pendants(const support *state) {
    const fl_graph *graph = &state->polytope->graph;
    while (state->pendant->count > 0) {
        const size_t node = state->pendant->items[--state->pendant->count];
        for (size_t k = 0; state->degrees[node] == 1; k++) {
            if (state->kept[fl_graph_incident(graph, node, k)]) {
                drop(state, fl_graph_incident(graph, node, k));
            }
        }
    }
}

/* An arc that gains nothing even with the best of the others is in no pair. */
static void drop_gainless(const support *state, size_t location) {
    const fl_indices *in = &state->polytope->graph.nodes.items[location].in;
    const fl_arc_pair best = fl_best_two_arcs(state->polytope, state->point, location, state->kept);
    FL_AUTO(fl_int) gain = {0};
    for (size_t k = 0; best.second != FL_NONE && k < in->count; k++) {
        const size_t arc = in->items[k];
        fl_pair_gain(&gain, state->polytope, state->point,
                     (fl_arc_pair){arc, arc == best.first ? best.second : best.first});
        if (state->kept[arc] && fl_int_sign(gain) <= 0) {
            drop(state, arc);
        }
    }
}

static fl_arc_pair two_arcs_out(const support *state, size_t customer) {
    const fl_indices *out = &state->polytope->graph.nodes.items[customer].out;
    fl_arc_pair pair = {FL_NONE, FL_NONE};
    for (size_t k = 0; k < out->count; k++) {
        if (state->kept[out->items[k]]) {
            pair = (fl_arc_pair){out->items[k], pair.first};
        }
    }
    return pair;
}

/* True if there were any. */
static bool drop_twins(const support *state) {
    const fl_graph *graph = &state->polytope->graph;
    FL_AUTO(fl_interner) classes = {0};
    FL_AUTO_FREE fl_arc_pair *best = FL_NEW(fl_arc_pair, graph->nodes.count);
    FL_AUTO(fl_int) sum = {0};
    FL_AUTO(fl_int) best_sum = {0};
    bool dropped = false;
    for (size_t u = 0; u < graph->nodes.count; u++) {
        if (graph->nodes.items[u].level != FL_CUSTOMER || state->degrees[u] != 2) {
            continue;
        }
        const fl_arc_pair pair = two_arcs_out(state, u);
        const size_t a = graph->arcs.items[pair.first].head;
        const size_t b = graph->arcs.items[pair.second].head;
        const size_t key[] = {fl_min(a, b), fl_max(a, b)};
        const size_t known = classes.count;
        const size_t twins = fl_interner_add(&classes, key, sizeof key);
        if (twins == known) {
            best[twins] = pair;
            continue;
        }
        pair_sum(&sum, state->polytope, state->point, pair);
        pair_sum(&best_sum, state->polytope, state->point, best[twins]);
        const bool is_better = fl_int_compare(sum, best_sum) > 0;
        const fl_arc_pair worse = is_better ? best[twins] : pair;
        best[twins] = is_better ? pair : best[twins];
        drop(state, worse.first);
        drop(state, worse.second);
        dropped = true;
    }
    return dropped;
}

fl_status fl_reduce_support(bool *kept, const fl_polytope *polytope, const fl_int *point,
                            const fl_settings *settings, fl_error *error) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO_FREE size_t *degrees = FL_NEW(size_t, graph->nodes.count);
    FL_AUTO(fl_indices) pendant = {0};
    const support state = {polytope, point, kept, degrees, &pendant};
    for (size_t a = 0; a < graph->arcs.count; a++) {
        kept[a] = fl_int_sign(fl_arc_value(polytope, point, a)) > 0;
        degrees[graph->arcs.items[a].tail] += kept[a];
        degrees[graph->arcs.items[a].head] += kept[a];
    }
    for (size_t v = 0; v < graph->nodes.count; v++) {
        fl_indices_add(&pendant, v);
    }
    do {
        FL_TRY(fl_settings_poll(settings, error));
        drop_pendants(&state);
        for (size_t v = 0; v < graph->nodes.count; v++) {
            drop_gainless(&state, v);
        }
        drop_pendants(&state);
    } while (drop_twins(&state));
    return FL_OK;
}
