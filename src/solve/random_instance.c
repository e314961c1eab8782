#include "solve/random_instance.h"

#include "base/memory.h"

static void add_customer(fl_graph *graph, const size_t *locations, size_t count) {
    FL_AUTO_FREE char *name = fl_string_printf("u%zu", graph->nodes.count + 1);
    const size_t u = fl_graph_add_node(graph, FL_CUSTOMER, name);
    for (size_t k = 0; k < count; k++) {
        if (fl_graph_find_arc(graph, u, locations[k]) == FL_NONE) {
            fl_graph_add_arc(graph, u, locations[k]);
        }
    }
}

static void add_dense_component(fl_graph *graph, fl_random *random, size_t first) {
    for (size_t k = 3 + fl_random_below(random, 3); k > 0; k--) {
        const size_t locations[] = {first + k % 3, first + (k + 1) % 3, first + (k + 2) % 3};
        add_customer(graph, locations, 2 + fl_random_below(random, 2));
    }
}

static void deal_places(fl_graph *graph, fl_random *random, size_t locations) {
    static const size_t degrees[] = {2, 2, 2, 3, 3, 4};
    const size_t count = 2 * locations;
    FL_AUTO_FREE size_t *places = FL_NEW(size_t, count);
    for (size_t k = 0; k < count; k++) {
        const size_t other = fl_random_below(random, k + 1);
        places[k] = places[other];
        places[other] = k / 2;
    }
    for (size_t k = 0, degree = 0; k < count; k += degree) {
        degree = fl_min(count - k, degrees[fl_random_below(random, FL_COUNT(degrees))]);
        do {
            add_customer(graph, places + k, degree);
        } while (degree == 2 && fl_random_below(random, 4) == 0);
    }
}

fl_graph fl_random_fork_free(fl_random *random, size_t locations) {
    fl_graph graph = {.kind = FL_BIPARTITE};
    fl_graph_add_nodes(&graph, FL_LOCATION, "v", locations);
    const size_t dense = fl_min(locations / 3, (locations + fl_random_below(random, 60)) / 60);
    const size_t sparse = locations - 3 * dense;
    deal_places(&graph, random, sparse);
    for (size_t k = 0; k < dense; k++) {
        add_dense_component(&graph, random, sparse + 3 * k);
    }
    for (size_t v = 0; v < locations; v++) {
        while (fl_random_below(random, 10) == 0) {
            add_customer(&graph, &v, 1);
        }
    }
    return graph;
}
