/* bb (2.1): x(C) - y(sinks of C) <= (k - 1)/2, where C has an odd number k of other nodes. The text
 * garbles its three accents. The sinks are meant, for the row is then half the sum of a row of the
 * relaxation for each arc into a sink and each other node, rounded down. */
#include "family/bbc.h"
#include "family/listing.h"

static bool applies(const fl_model *model) {
    return model->layout == FL_ON_DIGRAPH;
}

static fl_row row_of(const fl_polytope *polytope, const fl_cycle *cycle) {
    fl_row row = {.relation = FL_AT_MOST};
    fl_text label = {0};
    size_t others = 0;
    fl_row_add_arcs(&row, polytope, fl_span_over(&cycle->arcs), 1);
    for (size_t i = 0; i < cycle->nodes.count; i++) {
        if (fl_cycle_role_at(&polytope->graph, cycle, i) == FL_CYCLE_SINK) {
            fl_row_add(&row, polytope->node_variable[cycle->nodes.items[i]], -1);
        } else {
            others++;
        }
    }
    fl_cycle_print_arcs(&label, &polytope->graph, cycle);
    row.label = fl_text_take(&label);
    row.bound = fl_int_of((int64_t)others / 2);
    fl_row_tidy(&row);
    return row;
}

static fl_status list(fl_member_list *listing, fl_error *error) {
    FL_AUTO(fl_cycles) cycles = {0};
    if (listing->members != NULL) { /* the cycles are counted as they are listed */
        FL_TRY(fl_graph_list_cycles(&cycles, &listing->polytope->graph, fl_cycle_is_g_odd,
                                    listing->effort.settings, error));
    }
    for (size_t c = 0; c < cycles.count; c++) {
        FL_LIST(listing, 1, row_of(listing->polytope, &cycles.items[c]), error);
    }
    return FL_OK;
}

static fl_status separate(fl_separation *result, const fl_polytope *polytope, const fl_int *point,
                          const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_cycles) cycles = {0};
    FL_TRY(fl_heavy_cycles(&cycles, polytope, point, settings, error));
    for (size_t c = 0; c < cycles.count; c++) {
        fl_rows_push(&result->violated, row_of(polytope, &cycles.items[c]));
    }
    result->exhaustive = true;
    return FL_OK;
}

const fl_family fl_family_g_odd_cycle = {
    .name = "g-odd-cycle",
    .aliases = "bb-2.1",
    .source = "bb (2.1)",
    .summary = "a cycle of a digraph with an odd number of nodes that are not sinks",
    .applies = applies,
    .list = list,
    .separate = separate};
