#include "model/builder.h"

#include "base/memory.h"

enum {
    MOST_PAIRS = 4000000 /* about a gigabyte of rows */
};

fl_status fl_build_allow_pairs(const fl_graph *graph, fl_arc_pairs counted, fl_error *error) {
    size_t pairs = 0;
    for (size_t v = 0; v < graph->nodes.count; v++) {
        const size_t in = graph->nodes.items[v].in.count;
        const size_t out = graph->nodes.items[v].out.count;
        pairs += (counted.entering ? in * (in - 1) / 2 : 0) + (counted.passing ? in * out : 0) +
                 (counted.leaving ? out * (out - 1) / 2 : 0);
    }
    return pairs <= MOST_PAIRS
               ? FL_OK
               : FL_FAIL(error, FL_LIMIT,
                         "this graph is out of reach: the model needs a row for each of %zu pairs "
                         "of arcs, and may have %d",
                         pairs, MOST_PAIRS);
}

size_t fl_build_variable(fl_polytope *polytope, const char *letter, fl_support support) {
    size_t arity = 0;
    while (arity < FL_COUNT(support.nodes) && support.nodes[arity] != FL_NONE) {
        arity++;
    }
    FL_AUTO(fl_text) name = {0};
    fl_text_add(&name, letter);
    for (size_t k = 0; k < arity; k++) {
        const size_t node = support.nodes[polytope->model->facility_first ? arity - 1 - k : k];
        fl_text_add_char(&name, k == 0 ? '[' : ',');
        fl_text_add(&name, polytope->graph.nodes.items[node].name);
    }
    fl_text_add_char(&name, ']');
    *FL_APPEND(&polytope->supports) = support;
    return fl_program_add_variable(&polytope->program, name.bytes, true);
}

size_t fl_build_arc_variable(fl_polytope *polytope, const char *letter, size_t arc) {
    const fl_arc ends = polytope->graph.arcs.items[arc];
    polytope->arc_variable[arc] =
        fl_build_variable(polytope, letter, (fl_support){{ends.tail, ends.head, FL_NONE}});
    return polytope->arc_variable[arc];
}

void fl_build_arc_variables(fl_polytope *polytope, const char *letter, size_t level) {
    const bool by_head = polytope->model->facility_first;
    for (size_t v = 0; v < polytope->graph.nodes.count; v++) {
        const fl_node *node = &polytope->graph.nodes.items[v];
        const fl_indices *arcs = by_head ? &node->in : &node->out;
        for (size_t k = 0; node->level == level + by_head && k < arcs->count; k++) {
            fl_build_arc_variable(polytope, letter, arcs->items[k]);
        }
    }
}

void fl_build_gates(fl_polytope *polytope, const char *letter, size_t level) {
    for (size_t v = 0; v < polytope->graph.nodes.count; v++) {
        if (polytope->graph.nodes.items[v].level == level) {
            polytope->node_variable[v] =
                fl_build_variable(polytope, letter, (fl_support){{v, FL_NONE, FL_NONE}});
            fl_indices_add(&polytope->choices.gates, polytope->node_variable[v]);
        }
    }
    polytope->has_choices = true;
    polytope->choices.variables = fl_polytope_variables(polytope);
}

fl_row *fl_build_row(fl_polytope *polytope, fl_relation relation, int64_t bound,
                     const char *group) {
    return fl_rows_add(&polytope->program.rows, relation, bound, group);
}

void fl_build_sum(fl_row *row, const fl_polytope *polytope, const fl_indices *arcs,
                  int64_t coefficient) {
    for (size_t k = 0; k < arcs->count; k++) {
        fl_row_add(row, polytope->arc_variable[arcs->items[k]], coefficient);
    }
}

void fl_build_linking_rows(fl_polytope *polytope, size_t level) {
    const fl_graph *graph = &polytope->graph;
    for (size_t a = 0; a < graph->arcs.count; a++) {
        if (graph->nodes.items[graph->arcs.items[a].tail].level == level) {
            fl_row *row = fl_build_row(polytope, FL_AT_MOST, 0, "linking");
            fl_row_add(row, polytope->arc_variable[a], 1);
            fl_row_add(row, polytope->node_variable[graph->arcs.items[a].head], -1);
        }
    }
}

void fl_build_bounds(fl_polytope *polytope) {
    for (size_t j = 0; j < polytope->supports.count; j++) {
        const size_t *nodes = polytope->supports.items[j].nodes;
        const bool is_gate = polytope->has_choices && nodes[1] == FL_NONE;
        if (is_gate) {
            fl_row_add(fl_build_row(polytope, FL_AT_MOST, 1, "upper-bound"), j, 1);
        }
        if (!is_gate || polytope->graph.nodes.items[nodes[0]].in.count == 0) {
            fl_row_add(fl_build_row(polytope, FL_AT_LEAST, 0, "non-negativity"), j, 1);
        }
    }
}

void fl_build_arc_chooser(fl_polytope *polytope, size_t node, size_t gate, bool when_open,
                          bool may_abstain) {
    fl_chooser *chooser = fl_choices_add_chooser(&polytope->choices, gate, when_open);
    if (may_abstain) {
        fl_chooser_add(chooser, FL_NONE, FL_NONE);
    }
    const fl_indices *out = &polytope->graph.nodes.items[node].out;
    for (size_t k = 0; k < out->count; k++) {
        const size_t head = polytope->graph.arcs.items[out->items[k]].head;
        fl_chooser_add(chooser, polytope->arc_variable[out->items[k]],
                       polytope->node_variable[head]);
    }
}
