/* The fixed-charge path inequalities allq (40), and their extension (42). For the path i, j, k let
 * I' be I+ with i. Once the flow from i to other y-facilities is cancelled, (42) is
 *
 *     w(I', j) + v(J+, k) <= (|K-| + 1) z(I') + y(J+) + v(j, the clients outside K- but k).
 *
 * The tildes in the last two sums of (42) are misplaced in the text, and are read as in (40). */
#include "family/allq.h"
#include "family/listing.h"
#include "family/values.h"

/* The same in arcs. */
typedef struct {
    size_t last;        /* from k to j */
    fl_indices inflow;  /* from j to I' */
    fl_indices bypass;  /* from k to J+ */
    fl_indices counted; /* from K- to j */
} path_arcs;

static void path_arcs_clear(path_arcs *path) {
    fl_indices_clear(&path->inflow);
    fl_indices_clear(&path->bypass);
    fl_indices_clear(&path->counted);
}

static bool applies(const fl_model *model) {
    return model->layout == FL_FLOW;
}

static void label_ends(fl_text *label, const char *name, const fl_graph *graph,
                       const fl_indices *arcs, size_t node) {
    FL_AUTO(fl_indices) ends = {0};
    for (size_t k = 0; k < arcs->count; k++) {
        fl_indices_add(&ends, fl_graph_opposite(graph, arcs->items[k], node));
    }
    if (ends.count > 0) {
        fl_indices_sort(&ends);
        fl_text_add(label, name);
        fl_label_nodes(label, graph, fl_span_over(&ends));
    }
}

static void add_gates(fl_row *row, const fl_polytope *polytope, const fl_indices *arcs,
                      int64_t coefficient) {
    for (size_t k = 0; k < arcs->count; k++) {
        fl_row_add(row, polytope->node_variable[polytope->graph.arcs.items[arcs->items[k]].head],
                   coefficient);
    }
}

static fl_row row_of(const fl_polytope *polytope, const path_arcs *path) {
    const fl_graph *graph = &polytope->graph;
    const fl_arc last = graph->arcs.items[path->last];
    fl_text label = {0};
    fl_text_printf(&label, "j=%s k=%s", graph->nodes.items[last.head].name,
                   graph->nodes.items[last.tail].name);
    label_ends(&label, " i,I+=", graph, &path->inflow, last.head);
    label_ends(&label, " J+=", graph, &path->bypass, last.tail);
    label_ends(&label, " K-=", graph, &path->counted, last.head);
    fl_row row = {.relation = FL_AT_MOST, .label = fl_text_take(&label)};
    fl_row_add_arcs(&row, polytope, fl_span_over(&path->inflow), 1);
    add_gates(&row, polytope, &path->inflow, -1 - (int64_t)path->counted.count);
    fl_row_add_arcs(&row, polytope, fl_span_over(&path->bypass), 1);
    add_gates(&row, polytope, &path->bypass, -1);
    fl_row_add_arcs(&row, polytope, fl_span_over(&graph->nodes.items[last.head].in), -1);
    fl_row_add_arcs(&row, polytope, fl_span_over(&path->counted), 1);
    fl_row_add(&row, polytope->arc_variable[path->last], 1);
    fl_row_tidy(&row);
    return row;
}

/* Takes a bit of `*mask` for each arc but `skipped`, and gives those whose bit is set. */
static fl_indices take_arcs(uint64_t *mask, const fl_indices *arcs, size_t skipped) {
    fl_indices taken = {0};
    for (size_t k = 0; k < arcs->count; k++) {
        if (arcs->items[k] != skipped) {
            if (*mask % 2 == 1) {
                fl_indices_add(&taken, arcs->items[k]);
            }
            *mask /= 2;
        }
    }
    return taken;
}

static fl_row row_of_mask(const fl_polytope *polytope, size_t last, uint64_t mask) {
    const fl_node *nodes = polytope->graph.nodes.items;
    const fl_arc ends = polytope->graph.arcs.items[last];
    FL_AUTO(path_arcs) path = {.last = last};
    path.inflow = take_arcs(&mask, &nodes[ends.head].out, last);
    path.bypass = take_arcs(&mask, &nodes[ends.tail].out, last);
    path.counted = take_arcs(&mask, &nodes[ends.head].in, last);
    return row_of(polytope, &path);
}

static fl_status list(fl_member_list *listing, fl_error *error) {
    const fl_graph *graph = &listing->polytope->graph;
    for (size_t last = 0; last < graph->arcs.count; last++) {
        const fl_node *client = &graph->nodes.items[graph->arcs.items[last].tail];
        const fl_node *location = &graph->nodes.items[graph->arcs.items[last].head];
        if (client->level != FL_CUSTOMER) {
            continue;
        }
        const size_t others = listing->family == &fl_family_path ? 0 : location->in.count - 1;
        const uint64_t masks =
            fl_subset_count(location->out.count + client->out.count - 1 + others);
        FL_TRY(fl_effort_spend(&listing->effort, masks, error));
        for (uint64_t mask = 1; mask < masks; mask++) {
            if (mask % fl_subset_count(location->out.count) != 0) {
                FL_LIST(listing, location->in.count + location->out.count,
                        row_of_mask(listing->polytope, last, mask), error);
            }
        }
    }
    return FL_OK;
}

/* In the relaxation v <= y, so J+ gains nothing. I' takes each i with w(i,j) > (|K-| + 1) z(i). */
static void add_worst(fl_rows *members, const fl_polytope *polytope, const fl_int *point,
                      size_t last, fl_span counted, fl_int outflow) {
    const fl_graph *graph = &polytope->graph;
    const fl_indices *out = &graph->nodes.items[graph->arcs.items[last].head].out;
    FL_AUTO(path_arcs) path = {.last = last};
    FL_AUTO(fl_int) total = {0};
    FL_AUTO(fl_int) gain = {0};
    for (size_t k = 0; k < out->count; k++) {
        fl_int_set(&gain, fl_arc_value(polytope, point, out->items[k]));
        fl_int_subtract_product(
            &gain, fl_int_of(1 + (int64_t)counted.count),
            fl_node_value(polytope, point, graph->arcs.items[out->items[k]].head));
        if (fl_int_sign(gain) > 0) {
            fl_int_add(&total, total, gain);
            fl_indices_add(&path.inflow, out->items[k]);
        }
    }
    if (path.inflow.count > 0 && fl_int_compare(total, outflow) > 0) {
        path.counted = fl_indices_of_span(counted);
        fl_rows_push(members, row_of(polytope, &path));
    }
}

/* Exact, where the paper points to a heuristic: for each size of K-, it and k are best taken to be
 * the clients with the greatest v(j,k). */
static fl_status separate_paths(fl_separation *result, const fl_polytope *polytope,
                                const fl_int *point, bool extended, const fl_settings *settings,
                                fl_error *error) {
    FL_AUTO(fl_indices) locations = fl_graph_level(&polytope->graph, FL_LOCATION);
    for (size_t l = 0; l < locations.count; l++) {
        FL_TRY(fl_settings_poll(settings, error));
        FL_AUTO(fl_indices) in = fl_arcs_in_by_value(polytope, point, locations.items[l]);
        FL_AUTO(fl_int) outflow = {0};
        for (size_t k = 0; k < in.count; k++) {
            fl_int_add(&outflow, outflow, fl_arc_value(polytope, point, in.items[k]));
        }
        for (size_t k = 0;
             k < in.count && fl_int_sign(fl_arc_value(polytope, point, in.items[k])) > 0; k++) {
            fl_int_subtract(&outflow, outflow, fl_arc_value(polytope, point, in.items[k]));
            add_worst(&result->violated, polytope, point, in.items[k],
                      (fl_span){in.items, extended ? k : 0}, outflow);
            if (!extended) {
                fl_int_add(&outflow, outflow, fl_arc_value(polytope, point, in.items[k]));
            }
        }
    }
    result->exhaustive = true;
    return FL_OK;
}

static fl_status separate_plain(fl_separation *result, const fl_polytope *polytope,
                                const fl_int *point, const fl_settings *settings, fl_error *error) {
    return separate_paths(result, polytope, point, false, settings, error);
}

static fl_status separate_extended(fl_separation *result, const fl_polytope *polytope,
                                   const fl_int *point, const fl_settings *settings,
                                   fl_error *error) {
    return separate_paths(result, polytope, point, true, settings, error);
}

/* Appends the arcs between `node` and `others`, which lie on `level`. */
static fl_status find_arcs(fl_indices *arcs, const fl_graph *graph, size_t node, fl_span others,
                           size_t level, size_t last, fl_error *error) {
    for (size_t k = 0; k < others.count; k++) {
        const size_t other = others.items[k];
        size_t arc = FL_NONE;
        if (fl_max(node, other) < graph->nodes.count && graph->nodes.items[other].level == level) {
            arc = level == FL_CUSTOMER ? fl_graph_find_arc(graph, other, node)
                                       : fl_graph_find_arc(graph, node, other);
        }
        if (arc == FL_NONE || arc == last || fl_indices_find(arcs, arc) != FL_NONE) {
            return FL_FAIL(
                error, FL_BAD_INPUT,
                "the path must be one of the graph, and its sets must hold other nodes next to it");
        }
        fl_indices_add(arcs, arc);
    }
    return FL_OK;
}

fl_status fl_member_path(fl_row *row, const fl_polytope *polytope, const fl_flow_path *path,
                         fl_error *error) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO(fl_indices) last = {0};
    FL_TRY(fl_family_check_applies(&fl_family_path, polytope->model, error));
    FL_TRY(find_arcs(&last, graph, path->location, (fl_span){&path->client, 1}, FL_CUSTOMER,
                     FL_NONE, error));
    FL_AUTO(path_arcs) arcs = {.last = last.items[0]};
    FL_TRY(find_arcs(&arcs.inflow, graph, path->location, (fl_span){&path->depot, 1}, FL_DEPOT,
                     arcs.last, error));
    FL_TRY(find_arcs(&arcs.inflow, graph, path->location, path->more_depots, FL_DEPOT, arcs.last,
                     error));
    FL_TRY(find_arcs(&arcs.bypass, graph, path->client, path->more_locations, FL_LOCATION,
                     arcs.last, error));
    FL_TRY(find_arcs(&arcs.counted, graph, path->location, path->more_clients, FL_CUSTOMER,
                     arcs.last, error));
    *row = row_of(polytope, &arcs);
    return FL_OK;
}

const fl_family fl_family_path = {.name = "path",
                                  .aliases = "allq-40 allq-41",
                                  .source = "allq (40), (41)",
                                  .summary = "the flow into a path is paid for, or leaves it",
                                  .applies = applies,
                                  .list = list,
                                  .separate = separate_plain};

const fl_family fl_family_extended_path = {
    .name = "extended-path",
    .aliases = "allq-42",
    .source = "allq (42)",
    .summary = "path inequalities that count further clients' demand",
    .applies = applies,
    .list = list,
    .repeats = true,
    .separate = separate_extended};
