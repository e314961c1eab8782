#include "graph/class.h"

#include "base/memory.h"
#include "graph/fork.h"

static bool has_no_isolated_node(const fl_graph *graph) {
    for (size_t v = 0; v < graph->nodes.count; v++) {
        if (fl_graph_degree(graph, v) == 0) {
            return false;
        }
    }
    return true;
}

static bool has_no_fork(const fl_graph *graph) {
    return !fl_graph_find_fork(NULL, graph);
}

static bool has_fork_and_no_isolated_node(const fl_graph *graph) {
    return has_no_isolated_node(graph) && fl_graph_find_fork(NULL, graph);
}

static bool every_level_leads_on(const fl_graph *graph) {
    for (size_t v = 0; v < graph->nodes.count; v++) {
        const fl_node *node = &graph->nodes.items[v];
        if ((node->level == FL_DEPOT ? node->in.count : node->out.count) == 0) {
            return false;
        }
    }
    return fl_graph_level_size(graph, FL_CUSTOMER) > 0;
}

/* Each reach is the last size with at most a few million graphs. */

const fl_class fl_class_bipartite = {
    .name = "bipartite",
    .summary = "customers and locations kept apart, no isolated node, connected or not",
    .kind = FL_BIPARTITE,
    .condition = has_no_isolated_node,
    .reach = 13};

const fl_class fl_class_fork_free = {.name = "fork-free",
                                     .summary = "bipartite, with no fork as a subgraph",
                                     .kind = FL_BIPARTITE,
                                     .hereditary = has_no_fork,
                                     .condition = has_no_isolated_node,
                                     .reach = FL_SMALL_NODES};

const fl_class fl_class_with_fork = {.name = "with-fork",
                                     .summary = "bipartite, with a fork as a subgraph",
                                     .kind = FL_BIPARTITE,
                                     .condition = has_fork_and_no_isolated_node,
                                     .reach = 13};

const fl_class fl_class_tripartite = {
    .name = "tripartite",
    .summary = "three non-empty levels; an arc leaves each customer and level-one node, and "
               "enters each level-two node",
    .kind = FL_TRIPARTITE,
    .condition = every_level_leads_on,
    .reach = 11};

const fl_class fl_class_graphs = {
    .name = "graphs", .summary = "all simple undirected graphs", .kind = FL_UNDIRECTED, .reach = 9};

const fl_class fl_class_digraphs = {
    .name = "digraphs", .summary = "all simple digraphs", .kind = FL_DIRECTED, .reach = 6};

const fl_class *const fl_classes[] = {&fl_class_bipartite,
                                      &fl_class_fork_free,
                                      &fl_class_with_fork,
                                      &fl_class_tripartite,
                                      &fl_class_graphs,
                                      &fl_class_digraphs,
                                      NULL};

void fl_class_names(fl_strings *names) {
    for (const fl_class *const *entry = fl_classes; *entry != NULL; entry++) {
        fl_strings_add(names, (*entry)->name);
    }
}

fl_status fl_class_find(const fl_class **found, const char *name, fl_error *error) {
    for (const fl_class *const *entry = fl_classes; *entry != NULL; entry++) {
        if (fl_string_equal((*entry)->name, name)) {
            *found = *entry;
            return FL_OK;
        }
    }
    FL_AUTO(fl_strings) names = {0};
    fl_class_names(&names);
    return fl_fail_unknown(error, "class", name, &names);
}

bool fl_class_contains(const fl_class *graph_class, const fl_graph *graph) {
    return graph->kind == graph_class->kind &&
           (graph_class->hereditary == NULL || graph_class->hereditary(graph)) &&
           (graph_class->condition == NULL || graph_class->condition(graph));
}
