#include "solve/packing.h"

#include "base/memory.h"

#include <string.h>

enum {
    ROOT = 0
};

void fl_packing_clear(fl_packing *packing) {
    fl_graph_clear(&packing->digraph);
    fl_vector_clear(&packing->gains);
    fl_int_clear(&packing->constant);
    fl_free(packing->node_of);
    fl_indices_clear(&packing->origin);
    *packing = (fl_packing){0};
}

/* -q, which is not positive: a location that makes a profit is open anyway, and counts as free. */
static fl_int opening(const fl_profits *profits, size_t location) {
    const fl_int profit = profits->nodes.entries[location];
    return fl_int_sign(profit) < 0 ? profit : fl_int_of(0);
}

/* The arc to the location of the customer's own name, if no other choice is better; or FL_NONE. */
static size_t arc_to_self(const fl_profits *profits, size_t customer) {
    const fl_graph *graph = profits->graph;
    const fl_node *node = &graph->nodes.items[customer];
    size_t self = FL_NONE;
    for (size_t k = 0; k < node->out.count; k++) {
        if (strcmp(graph->nodes.items[fl_graph_neighbour(graph, customer, k)].name, node->name) ==
            0) {
            self = node->out.items[k];
        }
    }
    /* A customer that may stay unserved has a choice that a plant's node cannot show. */
    for (size_t k = 0; self != FL_NONE && k < node->out.count; k++) {
        if (!profits->model->serves_all || fl_int_compare(profits->arcs.entries[node->out.items[k]],
                                                          profits->arcs.entries[self]) > 0) {
            self = FL_NONE;
        }
    }
    return self;
}

/* Opening some location for this customer alone beats this profit, or staying unserved gives it. */
static void set_fallback(fl_int *own, const fl_profits *profits, size_t customer) {
    const fl_indices *out = &profits->graph->nodes.items[customer].out;
    FL_AUTO(fl_int) alone = {0};
    for (size_t k = 0; k < out->count; k++) {
        fl_int_add(&alone, profits->arcs.entries[out->items[k]],
                   opening(profits, fl_graph_neighbour(profits->graph, customer, k)));
        fl_int_subtract(&alone, alone, fl_int_of(1));
        if ((k == 0 && profits->model->serves_all) || fl_int_compare(alone, *own) > 0) {
            fl_int_swap(own, &alone);
        }
    }
}

static size_t add_node(fl_packing *packing) {
    FL_AUTO_FREE char *name = fl_string_printf("%zu", packing->digraph.nodes.count);
    return fl_graph_add_node(&packing->digraph, 0, name);
}

/* Sets each node's own profit, and adds the profits that are certain to the constant. */
static void add_nodes(fl_packing *packing, fl_int *own, bool *is_client,
                      const fl_profits *profits) {
    const fl_graph *graph = profits->graph;
    add_node(packing);
    for (size_t v = 0; v < graph->nodes.count; v++) {
        if (graph->nodes.items[v].level == FL_LOCATION) {
            packing->node_of[v] = add_node(packing);
            fl_int_set(&own[packing->node_of[v]], opening(profits, v));
            fl_int_add(&packing->constant, packing->constant, profits->nodes.entries[v]);
        }
    }
    for (size_t u = 0; u < graph->nodes.count; u++) {
        if (graph->nodes.items[u].level != FL_CUSTOMER) {
            continue;
        }
        const size_t self = arc_to_self(profits, u);
        const size_t node = packing->node_of[u] =
            self == FL_NONE ? add_node(packing) : packing->node_of[graph->arcs.items[self].head];
        is_client[node] = true;
        if (self == FL_NONE) {
            set_fallback(&own[node], profits, u);
            fl_int_add(&packing->constant, packing->constant, own[node]);
        } else {
            fl_int_add(&own[node], own[node], profits->arcs.entries[self]);
            fl_int_add(&packing->constant, packing->constant, profits->arcs.entries[self]);
        }
    }
}

static void add_arc_if_it_gains(fl_packing *packing, fl_arc arc, size_t origin, fl_int profit,
                                const fl_int *own) {
    if (arc.tail != arc.head && fl_int_compare(profit, own[arc.head]) > 0) {
        const size_t a = fl_graph_add_arc(&packing->digraph, arc.tail, arc.head);
        fl_int_subtract(&packing->gains.entries[a], profit, own[arc.head]);
        fl_indices_add(&packing->origin, origin);
    }
}

fl_packing fl_packing_new(const fl_profits *profits) {
    const fl_graph *graph = profits->graph;
    fl_packing packing = {.digraph.kind = FL_DIRECTED,
                          .gains = fl_vector_new(graph->arcs.count + graph->nodes.count),
                          .node_of = FL_NEW(size_t, graph->nodes.count)};
    FL_AUTO(fl_vector) own = fl_vector_new(graph->nodes.count + 1);
    FL_AUTO_FREE bool *is_client = FL_NEW(bool, own.length);
    add_nodes(&packing, own.entries, is_client, profits);
    for (size_t node = ROOT + 1; node < packing.digraph.nodes.count; node++) {
        if (!is_client[node]) {
            add_arc_if_it_gains(&packing, (fl_arc){ROOT, node}, FL_NONE, fl_int_of(0), own.entries);
        }
    }
    for (size_t a = 0; a < graph->arcs.count; a++) {
        const fl_arc arc = graph->arcs.items[a];
        add_arc_if_it_gains(&packing,
                            (fl_arc){packing.node_of[arc.head], packing.node_of[arc.tail]}, a,
                            profits->arcs.entries[a], own.entries);
    }
    packing.gains.length = packing.digraph.arcs.count; /* the rest are zeros, which own nothing */
    return packing;
}

void fl_packing_open(bool *open, const fl_packing *packing, const fl_profits *profits,
                     const bool *taken) {
    for (size_t v = 0; v < profits->graph->nodes.count; v++) {
        const fl_indices *in = &packing->digraph.nodes.items[packing->node_of[v]].in;
        open[v] = profits->graph->nodes.items[v].level == FL_LOCATION;
        for (size_t k = 0; k < in->count; k++) {
            open[v] = open[v] && !taken[in->items[k]];
        }
    }
}

static fl_row *add_clique(fl_rows *rows, const size_t *arcs, size_t count) {
    fl_row *row = fl_rows_add(rows, FL_AT_MOST, 1, NULL);
    for (size_t k = 0; k < count; k++) {
        fl_row_add(row, arcs[k], 1);
    }
    return row;
}

/* Each is found from its least arc. */
static void add_triangles(fl_rows *rows, const fl_graph *digraph, size_t first) {
    const fl_arc arc = digraph->arcs.items[first];
    const fl_indices *onward = &digraph->nodes.items[arc.head].out;
    for (size_t k = 0; k < onward->count; k++) {
        const size_t second = onward->items[k];
        const size_t third = fl_graph_find_arc(digraph, digraph->arcs.items[second].head, arc.tail);
        if (third != FL_NONE && first < second && first < third) {
            fl_row_tidy(add_clique(rows, (const size_t[]){first, second, third}, 3));
        }
    }
}

fl_status fl_m_graph_clique_rows(fl_rows *rows, const fl_graph *digraph,
                                 const fl_settings *settings, fl_error *error) {
    for (size_t v = 0; v < digraph->nodes.count; v++) {
        const fl_node *node = &digraph->nodes.items[v];
        if (node->out.count == 0 && node->in.count > 0) {
            add_clique(rows, node->in.items, node->in.count);
        }
        for (size_t k = 0; k < node->out.count; k++) {
            fl_row *row = add_clique(rows, node->in.items, node->in.count);
            fl_row_add(row, node->out.items[k], 1);
            fl_row_tidy(row);
            add_triangles(rows, digraph, node->out.items[k]);
        }
        FL_TRY(fl_settings_allow_rows(settings, rows->count, "cliques", error));
        FL_TRY(fl_settings_poll(settings, error));
    }
    return FL_OK;
}
