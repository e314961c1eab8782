/* Odd cycle inequalities: bbc (10) where F is a cycle. */
#include "base/memory.h"
#include "family/family.h"
#include "graph/cycle.h"

static bool applies(const fl_model *model) {
    return model->layout == FL_ONE_LEVEL;
}

static fl_status list(fl_rows *members, const fl_polytope *polytope, const fl_settings *settings,
                      fl_error *error) {
    FL_AUTO(fl_cycles) cycles = {0};
    FL_TRY(fl_graph_list_cycles(&cycles, &polytope->graph, fl_cycle_is_g_odd, settings, error));
    for (size_t c = 0; c < cycles.count; c++) {
        const fl_cycle *cycle = &cycles.items[c];
        FL_AUTO(fl_text) label = {0};
        fl_cycle_print(&label, &polytope->graph, cycle);
        fl_row *row = fl_rows_add(members, FL_AT_MOST, (int64_t)cycle->arcs.count / 4, label.bytes);
        for (size_t i = 0; i < cycle->arcs.count; i++) {
            fl_row_add(row, polytope->arc_variable[cycle->arcs.items[i]], 1);
            if (polytope->node_variable[cycle->nodes.items[i]] != FL_NONE) {
                fl_row_add(row, polytope->node_variable[cycle->nodes.items[i]], -1);
            }
        }
        fl_row_tidy(row);
    }
    return FL_OK;
}

const fl_family fl_family_odd_cycle = {.name = "odd-cycle",
                                       .source = "bbc 2.2, glm 2.2",
                                       .summary = "a cycle through an odd number of customers",
                                       .applies = applies,
                                       .members = list};
