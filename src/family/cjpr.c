/* bbc (10): each location takes two of its customers or none, and the customers taken are odd in
 * number. */
#include "base/memory.h"
#include "family/family.h"
#include "graph/effort.h"

static bool applies(const fl_model *model) {
    return model->layout == FL_ONE_LEVEL;
}

/* A location's pair: positions first < second among its arcs. Both are 0 for no pair. */
typedef struct {
    size_t location, first, second;
} digit;

static bool advance(digit *at, size_t degree) {
    if (++at->first >= at->second) {
        at->first = 0;
        at->second = (at->second + 1) % degree;
    }
    return at->second > 0;
}

static size_t count_pair(size_t *uses, const fl_graph *graph, digit at, size_t step) {
    size_t change = 0;
    for (size_t k = 0; at.second > 0 && k < 2; k++) {
        const size_t u = fl_graph_neighbour(graph, at.location, k == 0 ? at.first : at.second);
        change -= uses[u] > 0;
        uses[u] += step;
        change += uses[u] > 0;
    }
    return change;
}

static fl_status list(fl_rows *members, const fl_polytope *polytope, const fl_settings *settings,
                      fl_error *error) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO_FREE digit *digits = FL_NEW(digit, graph->nodes.count);
    FL_AUTO_FREE size_t *uses = FL_NEW(size_t, graph->nodes.count);
    FL_AUTO(fl_text) label = {0};
    fl_effort effort = fl_effort_new(settings, "cjpr inequalities");
    size_t count = 0;
    size_t customers = 0;
    uint64_t choices = 1;
    for (size_t v = 0; v < graph->nodes.count; v++) {
        const size_t degree = graph->nodes.items[v].in.count;
        if (degree >= 2) {
            digits[count++].location = v;
            choices = fl_saturating_multiply(choices, 1 + degree * (degree - 1) / 2);
        }
    }
    FL_TRY(fl_effort_spend(&effort, choices, error));
    for (size_t d = 0; d < count;) {
        customers += count_pair(uses, graph, digits[d], SIZE_MAX);
        const bool has_pair = advance(&digits[d], graph->nodes.items[digits[d].location].in.count);
        customers += count_pair(uses, graph, digits[d], 1);
        d = has_pair ? 0 : d + 1;
        if (!has_pair || customers % 2 == 0) {
            continue;
        }
        FL_TRY(fl_settings_allow_rows(settings, members->count + 1, "cjpr inequalities", error));
        fl_row *row = fl_rows_add(members, FL_AT_MOST, (int64_t)customers / 2, NULL);
        label.length = 0;
        for (size_t k = 0; k < count; k++) {
            const fl_node *node = &graph->nodes.items[digits[k].location];
            if (digits[k].second > 0) {
                fl_row_add(row, polytope->arc_variable[node->in.items[digits[k].first]], 1);
                fl_row_add(row, polytope->arc_variable[node->in.items[digits[k].second]], 1);
                fl_row_add(row, polytope->node_variable[digits[k].location], -1);
                fl_text_add(&label, label.length > 0 ? " " : "locations ");
                fl_text_add(&label, node->name);
            }
        }
        row->label = fl_string_copy(label.bytes);
        fl_row_tidy(row);
    }
    return FL_OK;
}

const fl_family fl_family_cjpr = {.name = "cjpr",
                                  .source = "bbc (10)",
                                  .summary = "two customers a location, an odd number in all",
                                  .applies = applies,
                                  .members = list};
