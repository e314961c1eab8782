/* allq (21) and (26), where an open facility must serve someone. With q clients and 1 <= |J'| < q,
 *
 *     y(J') - x(arcs into J') + (q - |J'|) (1 - y(the other facilities)) <= 0. */
#include "family/allq.h"
#include "family/listing.h"
#include "family/values.h"

static bool applies(const fl_model *model) {
    return fl_model_has_customers(model) && model->used_only;
}

static bool applies_to_z(const fl_model *model) {
    return model->layout == FL_MULTI_COMMODITY && model->used_only;
}

/* `chosen` holds distinct positions among the locations. */
static fl_row row_of(const fl_polytope *polytope, const fl_indices *locations, fl_span chosen) {
    const fl_graph *graph = &polytope->graph;
    const int64_t spare = (int64_t)(graph->nodes.count - locations->count - chosen.count);
    FL_AUTO(fl_indices) nodes = {0};
    fl_row row = {.relation = FL_AT_MOST, .bound = fl_int_of(-spare)};
    for (size_t i = 0; i < locations->count; i++) {
        fl_row_add(&row, polytope->node_variable[locations->items[i]], -spare);
    }
    for (size_t k = 0; k < chosen.count; k++) {
        const size_t location = locations->items[chosen.items[k]];
        fl_indices_add(&nodes, location);
        fl_row_add(&row, polytope->node_variable[location], spare + 1);
        fl_row_add_arcs(&row, polytope, fl_span_over(&graph->nodes.items[location].in), -1);
    }
    fl_text label = {0};
    fl_indices_sort(&nodes);
    fl_text_add(&label, "facilities ");
    fl_label_nodes(&label, graph, fl_span_over(&nodes));
    row.label = fl_text_take(&label);
    fl_row_tidy(&row);
    return row;
}

static fl_status list(fl_member_list *listing, fl_error *error) {
    const fl_polytope *polytope = listing->polytope;
    FL_AUTO(fl_indices) locations = fl_graph_level(&polytope->graph, FL_LOCATION);
    const size_t clients = polytope->graph.nodes.count - locations.count;
    for (size_t size = 1; size < clients && size <= locations.count; size++) {
        FL_AUTO_FREE size_t *chosen = fl_identity(size);
        const size_t terms = locations.count + size * polytope->graph.arcs.count / locations.count;
        do {
            FL_LIST(listing, terms, row_of(polytope, &locations, (fl_span){chosen, size}), error);
        } while (fl_next_subset(chosen, size, locations.count));
    }
    return FL_OK;
}

/* With |J'| = t fixed, the left side is (q - t)(1 - y(all)) plus a score for each facility of J',
 * so the t best scores give the worst member (allq section 3.2.3). */
static void add_worst(fl_rows *members, const fl_polytope *polytope, const fl_int *point,
                      const fl_indices *locations, const fl_int *served, size_t size) {
    const fl_int spare =
        fl_int_of((int64_t)(polytope->graph.nodes.count - locations->count - size));
    FL_AUTO(fl_vector) scores = fl_vector_new(locations->count);
    FL_AUTO(fl_int) violation = {0};
    fl_int_multiply(&violation, spare, point[0]);
    for (size_t i = 0; i < locations->count; i++) {
        const fl_int open = fl_node_value(polytope, point, locations->items[i]);
        fl_int_subtract(&scores.entries[i], open, served[i]);
        fl_int_add_product(&scores.entries[i], spare, open);
        fl_int_subtract_product(&violation, spare, open);
    }
    FL_AUTO(fl_indices) order = fl_rank_descending(scores.entries, locations->count);
    for (size_t k = 0; k < size; k++) {
        fl_int_add(&violation, violation, scores.entries[order.items[k]]);
    }
    if (fl_int_sign(violation) > 0) {
        fl_rows_push(members, row_of(polytope, locations, (fl_span){order.items, size}));
    }
}

static fl_status separate(fl_separation *result, const fl_polytope *polytope, const fl_int *point,
                          const fl_settings *settings, fl_error *error) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO(fl_indices) locations = fl_graph_level(graph, FL_LOCATION);
    FL_AUTO(fl_vector) served = fl_vector_new(locations.count);
    FL_AUTO(fl_vector) open = fl_values_of(point, polytope->choices.gates.items, locations.count);
    FL_AUTO(fl_indices) by_value = fl_rank_descending(open.entries, locations.count);
    for (size_t a = 0; a < graph->arcs.count; a++) {
        fl_int *sum = &served.entries[fl_indices_locate(&locations, graph->arcs.items[a].head)];
        fl_int_add(sum, *sum, fl_arc_value(polytope, point, a));
    }
    /* No member is violated once the facilities outside J' add up to 1. */
    FL_AUTO(fl_int) outside = {0};
    for (size_t size = locations.count; size > 0 && fl_int_compare(outside, point[0]) < 0; size--) {
        FL_TRY(fl_settings_poll(settings, error));
        if (size + locations.count < graph->nodes.count) {
            add_worst(&result->violated, polytope, point, &locations, served.entries, size);
        }
        fl_int_add(&outside, outside, open.entries[by_value.items[size - 1]]);
    }
    result->exhaustive = true;
    return FL_OK;
}

fl_status fl_member_usage(fl_row *row, const fl_polytope *polytope, fl_layer_kind layer,
                          fl_span facilities, fl_error *error) {
    FL_AUTO(fl_layer) inner = {0};
    FL_TRY(fl_family_check_applies(&fl_family_usage, polytope->model, error));
    FL_TRY(fl_layer_build(&inner, polytope, layer, error));
    FL_AUTO(fl_indices) locations = fl_graph_level(&inner.polytope.graph, FL_LOCATION);
    FL_AUTO(fl_indices) chosen = fl_indices_of_span(facilities);
    fl_indices_make_set(&chosen);
    const size_t clients = inner.polytope.graph.nodes.count - locations.count;
    if (chosen.count == 0 || chosen.count >= clients ||
        chosen.items[chosen.count - 1] >= locations.count) {
        return FL_FAIL(
            error, FL_BAD_INPUT,
            "the set must have at least one of the %zu facilities, and fewer than the %zu clients",
            locations.count, clients);
    }
    *row = row_of(&inner.polytope, &locations, fl_span_over(&chosen));
    fl_layer_lift(row, &inner);
    return FL_OK;
}

const fl_family fl_family_usage = {
    .name = "usage",
    .aliases = "allq-21",
    .source = "allq (21)",
    .summary = "a few facilities serve every client, unless another is open",
    .applies = applies,
    .layers = FL_FIRST_LAYER,
    .list = list,
    .separate = separate};

const fl_family fl_family_usage_z = {.name = "usage-z",
                                     .aliases = "allq-26",
                                     .source = "allq (26)",
                                     .summary = "usage inequalities on the z-facilities",
                                     .applies = applies_to_z,
                                     .layers = FL_SECOND_LAYER,
                                     .list = list,
                                     .separate = separate};
