#include "solve/matching_reduction.h"

#include "base/memory.h"

void fl_matching_reduction_clear(fl_matching_reduction *reduction) {
    fl_edge_list_clear(&reduction->edges);
    fl_indices_clear(&reduction->locations);
    fl_free(reduction->free_end);
    fl_int_clear(&reduction->constant);
    *reduction = (fl_matching_reduction){0};
}

fl_matching_reduction fl_matching_reduction_new(fl_span locations, const fl_vector *node_profits) {
    fl_matching_reduction reduction = {.edges.nodes = 2 * locations.count,
                                       .free_end = FL_NEW(size_t, node_profits->length)};
    for (size_t v = 0; v < node_profits->length; v++) {
        reduction.free_end[v] = FL_NONE;
    }
    FL_AUTO(fl_int) closing = {0};
    for (size_t k = 0; k < locations.count; k++) {
        const size_t v = locations.items[k];
        fl_indices_add(&reduction.locations, v);
        reduction.free_end[v] = 2 * k;
        fl_int_negate(&closing, node_profits->entries[v]);
        fl_int_subtract(&reduction.constant, reduction.constant, closing);
        fl_edge_list_add(&reduction.edges, 2 * k, 2 * k + 1, closing);
    }
    return reduction;
}

bool fl_matching_reduction_add_arc(fl_matching_reduction *reduction, fl_arc arc, fl_int profit) {
    size_t *ends = reduction->free_end;
    if (ends[arc.head] == FL_NONE) {
        return false;
    }
    if (ends[arc.tail] == FL_NONE) {
        ends[arc.tail] = reduction->edges.nodes++;
    }
    fl_edge_list_add(&reduction->edges, ends[arc.tail], ends[arc.head], profit);
    ends[arc.head] = ends[arc.head] % 2 == 0 ? ends[arc.head] + 1 : FL_NONE;
    return true;
}

fl_status fl_matching_reduce(fl_matching_reduction *reduction, const fl_profits *profits,
                             fl_error *error) {
    const fl_graph *graph = profits->graph;
    FL_AUTO(fl_indices) locations = fl_graph_level(graph, FL_LOCATION);
    *reduction =
        fl_matching_reduction_new((fl_span){locations.items, locations.count}, &profits->nodes);
    for (size_t a = 0; a < graph->arcs.count; a++) {
        const fl_arc arc = graph->arcs.items[a];
        if (!fl_matching_reduction_add_arc(reduction, arc, profits->arcs.entries[a])) {
            return FL_FAIL(error, FL_BAD_INPUT, "location %s has more than two customers",
                           graph->nodes.items[arc.head].name);
        }
    }
    return FL_OK;
}

void fl_matching_reduction_open(bool *open, const fl_matching_reduction *reduction,
                                const fl_matching *matching) {
    for (size_t k = 0; k < reduction->locations.count; k++) {
        open[reduction->locations.items[k]] = matching->edge_at[2 * k] != k;
    }
}
