#include "support/classes.h"

#include "support/support.h"

fl_small_graphs all_graphs(const fl_class *graph_class, size_t min_nodes, size_t max_nodes) {
    const fl_settings settings = fl_settings_default();
    const fl_graph_filter filter = {.min_nodes = min_nodes, .max_nodes = max_nodes};
    fl_small_graphs graphs = {0};
    assert_ok(fl_class_generate(&graphs, graph_class, &filter, &settings, &test_error));
    return graphs;
}
