/* A graph on one line, in a form that --graph reads back. */
#include "graph/name.h"

/* A reader takes a level from the arcs or from a name such as v3. Where that would fail, each
 * entry is preceded by as many arrows as its level. */
static bool needs_level_marks(const fl_graph *graph) {
    for (size_t v = 0; v < graph->nodes.count; v++) {
        const fl_node *node = &graph->nodes.items[v];
        const size_t named = fl_node_name_level(node->name);
        if (graph->kind == FL_TRIPARTITE && named != node->level) {
            return true;
        }
        if (graph->kind == FL_BIPARTITE && fl_graph_degree(graph, v) == 0 &&
            (named == FL_LOCATION) != (node->level == FL_LOCATION)) {
            return true;
        }
    }
    return false;
}

static void print_star(fl_text *text, const fl_graph *graph, size_t v) {
    fl_node_name_print(text, graph->nodes.items[v].name);
    for (size_t k = 0; k < graph->nodes.items[v].out.count; k++) {
        fl_text_add(text, k > 0 ? ", " : graph->kind == FL_UNDIRECTED ? " -- " : " -> ");
        fl_node_name_print(text, graph->nodes.items[fl_graph_neighbour(graph, v, k)].name);
    }
}

void fl_graph_print(fl_text *text, const fl_graph *graph) {
    const bool marks_levels = needs_level_marks(graph);
    size_t entries = 0, marks = 0;
    for (size_t v = 0; v < graph->nodes.count; v++) {
        const fl_node *node = &graph->nodes.items[v];
        if (node->out.count == 0 && node->in.count > 0) {
            continue;
        }
        fl_text_add(text, entries++ > 0 ? "; " : "");
        for (size_t level = 0; marks_levels && level < node->level; level++, marks++) {
            fl_text_add(text, "-> ");
        }
        print_star(text, graph, v);
    }
    if (marks_levels && marks == 0) {
        fl_text_add(text, "; ->"); /* to show that the entries without a mark are on level 0 */
    } else if (graph->nodes.count <= 1) {
        fl_text_add(text, ";"); /* so that it is not taken for the name of a file */
    }
}
