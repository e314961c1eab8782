#include "graph/json.h"

#include "base/interner.h"
#include "base/memory.h"

static const char *const kind_names[] = {[FL_UNDIRECTED] = "undirected",
                                         [FL_DIRECTED] = "directed",
                                         [FL_BIPARTITE] = "bipartite",
                                         [FL_TRIPARTITE] = "tripartite"};

json_t *fl_graph_to_json(const fl_graph *graph) {
    json_t *nodes = json_array();
    for (size_t v = 0; v < graph->nodes.count; v++) {
        json_t *node = json_object();
        fl_json_set(node, "name", fl_json_text(graph->nodes.items[v].name));
        fl_json_set(node, "level", fl_json_count(graph->nodes.items[v].level));
        fl_json_add(nodes, node);
    }
    json_t *arcs = json_array();
    for (size_t a = 0; a < graph->arcs.count; a++) {
        json_t *ends = json_array();
        fl_json_add(ends, fl_json_count(graph->arcs.items[a].tail));
        fl_json_add(ends, fl_json_count(graph->arcs.items[a].head));
        fl_json_add(arcs, ends);
    }
    FL_AUTO(fl_text) text = {0};
    fl_graph_print(&text, graph);
    json_t *object = json_object();
    fl_json_set(object, "kind", fl_json_text(kind_names[graph->kind]));
    fl_json_set(object, "nodes", nodes);
    fl_json_set(object, "arcs", arcs);
    fl_json_set(object, "text", fl_json_text(fl_text_string(&text)));
    return object;
}

/* The value if it is an integer in 0..bound-1, or FL_NONE. */
static size_t index_below(const json_t *value, size_t bound) {
    const json_int_t index = json_is_integer(value) ? json_integer_value(value) : -1;
    return index >= 0 && (size_t)index < bound ? (size_t)index : FL_NONE;
}

static fl_status read_nodes(fl_graph *graph, const json_t *nodes, fl_error *error) {
    FL_AUTO(fl_interner) seen = {0};
    for (size_t v = 0; v < json_array_size(nodes); v++) {
        const json_t *node = json_array_get(nodes, v);
        const char *name = json_string_value(json_object_get(node, "name"));
        const size_t level =
            index_below(json_object_get(node, "level"), fl_graph_kind_levels(graph->kind));
        FL_AUTO(fl_text) key = {0};
        fl_text_printf(&key, "%zu %s", level, name != NULL ? name : "");
        if (name == NULL || level == FL_NONE || fl_interner_add(&seen, key.bytes, key.length) < v) {
            return FL_FAIL(error, FL_BAD_INPUT,
                           "node %zu of the graph lacks a valid level, or a name of its own", v);
        }
        fl_graph_add_node(graph, level, name);
    }
    return FL_OK;
}

static bool is_new_arc(const fl_graph *graph, size_t tail, size_t head) {
    return tail != FL_NONE && head != FL_NONE && tail != head &&
           (fl_graph_kind_levels(graph->kind) == 1 ||
            graph->nodes.items[tail].level + 1 == graph->nodes.items[head].level) &&
           fl_graph_find_arc(graph, tail, head) == FL_NONE;
}

fl_status fl_graph_from_json(fl_graph *graph, const json_t *value, fl_error *error) {
    const char *kind_name = json_string_value(json_object_get(value, "kind"));
    const json_t *nodes = json_object_get(value, "nodes");
    const json_t *arcs = json_object_get(value, "arcs");
    size_t kind = 0;
    while (kind < FL_COUNT(kind_names) && !fl_string_equal(kind_name, kind_names[kind])) {
        kind++;
    }
    if (kind == FL_COUNT(kind_names) || !json_is_array(nodes) || !json_is_array(arcs)) {
        return FL_FAIL(error, FL_BAD_INPUT, "a graph needs its kind, its nodes and its arcs");
    }
    graph->kind = (fl_graph_kind)kind;
    FL_TRY(read_nodes(graph, nodes, error));
    for (size_t a = 0; a < json_array_size(arcs); a++) {
        const json_t *ends = json_array_get(arcs, a);
        const size_t tail = index_below(json_array_get(ends, 0), graph->nodes.count);
        const size_t head = index_below(json_array_get(ends, 1), graph->nodes.count);
        if (!is_new_arc(graph, tail, head)) {
            return FL_FAIL(error, FL_BAD_INPUT, "arc %zu of the graph is invalid or repeated", a);
        }
        fl_graph_add_arc(graph, tail, head);
    }
    return FL_OK;
}
