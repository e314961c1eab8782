#include "family/pattern.h"

#include "family/stars.h"

#include <inttypes.h>

fl_sets fl_pattern_circulant(size_t p, size_t q) {
    fl_sets pattern = {0};
    fl_sets_extend(&pattern, p);
    for (size_t i = 0; i < p; i++) {
        for (size_t j = i; j < i + q; j++) {
            fl_indices_add(&pattern.items[i], j % p);
        }
    }
    return pattern;
}

fl_sets fl_pattern_all_subsets(size_t p, size_t q) {
    fl_sets pattern = {0};
    FL_AUTO_FREE size_t *subset = fl_identity(q);
    for (bool more = q <= p; more; more = fl_next_subset(subset, q, p)) {
        fl_sets_add(&pattern, (fl_span){subset, q});
    }
    return pattern;
}

fl_sets fl_pattern_antiweb(size_t p, size_t k) {
    fl_sets pattern = {0};
    for (size_t apart = 1; apart <= k; apart++) {
        for (size_t j = 0; j < p; j++) {
            const size_t ends[] = {j, (j + apart) % p};
            fl_sets_add(&pattern, (fl_span){ends, 2});
        }
    }
    return pattern;
}

fl_sets fl_pattern_facility_subset(size_t p, size_t t) {
    fl_sets pattern = {0};
    FL_AUTO(fl_sets) clients = fl_pattern_all_subsets(p, t);
    fl_sets_extend(&pattern, p);
    for (size_t j = 0; j < clients.count; j++) {
        for (size_t k = 0; k < t; k++) {
            fl_indices_add(&pattern.items[clients.items[j].items[k]], j);
        }
    }
    return pattern;
}

size_t fl_pattern_clients(const fl_sets *pattern) {
    size_t clients = 0;
    for (size_t i = 0; i < pattern->count; i++) {
        for (size_t k = 0; k < pattern->items[i].count; k++) {
            clients = fl_max(clients, pattern->items[i].items[k] + 1);
        }
    }
    return clients;
}

static fl_status check_room(const fl_graph *graph, uint64_t facilities, uint64_t clients,
                            fl_error *error) {
    const size_t locations = fl_graph_level_size(graph, FL_LOCATION);
    const size_t customers = fl_graph_level_size(graph, FL_CUSTOMER);
    if (facilities == UINT64_MAX || clients == UINT64_MAX) {
        return FL_FAIL(error, FL_BAD_INPUT, "this member is larger than any graph");
    }
    if (facilities > locations || clients > customers) {
        return FL_FAIL(error, FL_BAD_INPUT,
                       "this member needs %" PRIu64 " facilities and %" PRIu64
                       " clients, and there are %zu and %zu",
                       facilities, clients, locations, customers);
    }
    return FL_OK;
}

fl_status fl_pattern_check_room(const fl_polytope *polytope, uint64_t facilities, uint64_t clients,
                                fl_error *error) {
    return check_room(&polytope->graph, facilities, clients, error);
}

fl_status fl_pattern_place(fl_indices *arcs, const fl_sets *pattern, const fl_graph *bipartite,
                           fl_error *error) {
    FL_AUTO(fl_indices) customers = fl_graph_level(bipartite, FL_CUSTOMER);
    FL_AUTO(fl_indices) locations = fl_graph_level(bipartite, FL_LOCATION);
    FL_TRY(check_room(bipartite, pattern->count, fl_pattern_clients(pattern), error));
    for (size_t i = 0; i < pattern->count; i++) {
        for (size_t k = 0; k < pattern->items[i].count; k++) {
            const size_t u = customers.items[pattern->items[i].items[k]];
            const size_t arc = fl_graph_find_arc(bipartite, u, locations.items[i]);
            if (arc == FL_NONE) {
                return FL_FAIL(error, FL_BAD_INPUT,
                               "this member takes the first facilities and clients, and needs the "
                               "arc %s -> %s, which the graph lacks",
                               bipartite->nodes.items[u].name,
                               bipartite->nodes.items[locations.items[i]].name);
            }
            fl_indices_add(arcs, arc);
        }
    }
    return FL_OK;
}

fl_status fl_pattern_row(fl_row *row, const fl_polytope *polytope, const fl_sets *pattern,
                         size_t weight, int64_t bound, fl_error *error) {
    FL_AUTO(fl_layer) layer = {0};
    FL_AUTO(fl_indices) arcs = {0};
    FL_TRY(fl_layer_build(&layer, polytope, FL_FIRST_LAYER, error));
    FL_TRY(fl_pattern_place(&arcs, pattern, &layer.polytope.graph, error));
    const fl_stars stars = fl_stars_of(&arcs, &layer.polytope.graph);
    *row = fl_stars_row(&layer.polytope, stars.arcs, (fl_star_terms){weight, 0, bound}, "");
    fl_layer_lift(row, &layer);
    return FL_OK;
}
