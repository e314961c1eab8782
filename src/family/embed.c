#include "family/embed.h"

#include "family/pattern.h"

/* Each facility is placed in turn, and then those of its clients that are new. */
typedef struct {
    fl_member_list *listing;
    const fl_graph *graph;
    const fl_embedding_rule *rule;
    size_t *locations; /* the image of each facility */
    size_t *customers; /* the image of each client, or FL_NONE */
    bool *taken;       /* for each node */
    fl_indices *arcs;
} embedding;

static fl_status place_facility(const embedding *state, size_t facility, fl_error *error);

static fl_row current_row(const embedding *state) {
    FL_AUTO(fl_indices) arcs = fl_indices_of_span(fl_span_over(state->arcs));
    const fl_stars stars = fl_stars_of(&arcs, state->graph);
    return fl_stars_row(state->listing->polytope, stars.arcs, state->rule->terms,
                        state->rule->prefix);
}

/* Appends the arcs from the facility's placed clients to `location`; false if one is missing. */
static bool join_clients(const embedding *state, size_t facility, size_t location) {
    const fl_indices *clients = &state->rule->pattern->items[facility];
    for (size_t k = 0; k < clients->count; k++) {
        const size_t customer = state->customers[clients->items[k]];
        if (customer != FL_NONE) {
            fl_indices_add(state->arcs, fl_graph_find_arc(state->graph, customer, location));
            if (state->arcs->items[state->arcs->count - 1] == FL_NONE) {
                return false;
            }
        }
    }
    return true;
}

/* A replica comes after its original among the nodes, so that each row arises once. */
static fl_status add_replicas(const embedding *state, size_t first_node, fl_error *error) {
    const size_t before = state->arcs->count;
    for (size_t v = first_node; v < state->graph->nodes.count; v++) {
        FL_TRY(fl_effort_spend(&state->listing->effort, 1, error));
        const bool is_free = !state->taken[v] && state->graph->nodes.items[v].level == FL_LOCATION;
        for (size_t i = 0; is_free && i < state->rule->pattern->count; i++) {
            if (state->locations[i] < v && join_clients(state, i, v)) {
                FL_LIST(state->listing, state->arcs->count, current_row(state), error);
                FL_TRY(add_replicas(state, v + 1, error));
            }
            state->arcs->count = before;
        }
    }
    return FL_OK;
}

/* Places the facility's new clients from position `first` on. */
static fl_status place_clients(const embedding *state, size_t facility, size_t first,
                               fl_error *error) {
    const fl_indices *clients = &state->rule->pattern->items[facility];
    while (first < clients->count && state->customers[clients->items[first]] != FL_NONE) {
        first++;
    }
    if (first == clients->count) {
        return place_facility(state, facility + 1, error);
    }
    const fl_indices *in = &state->graph->nodes.items[state->locations[facility]].in;
    FL_TRY(fl_effort_spend(&state->listing->effort, in->count, error));
    for (size_t k = 0; k < in->count; k++) {
        const size_t customer = state->graph->arcs.items[in->items[k]].tail;
        if (!state->taken[customer]) {
            state->taken[customer] = true;
            state->customers[clients->items[first]] = customer;
            fl_indices_add(state->arcs, in->items[k]);
            FL_TRY(place_clients(state, facility, first + 1, error));
            state->arcs->count--;
            state->taken[customer] = false;
        }
    }
    state->customers[clients->items[first]] = FL_NONE;
    return FL_OK;
}

/* Of the placements that differ by an automorphism, one alone passes. */
static bool is_canonical(const embedding *state, size_t facility, size_t location) {
    if (facility == 0) {
        return true;
    }
    if (state->rule->symmetry == FL_SYMMETRIC) {
        return location > state->locations[facility - 1];
    }
    return location > state->locations[facility + 1 == state->rule->pattern->count ? 1 : 0];
}

static fl_indices candidate_locations(const embedding *state, size_t facility) {
    const fl_indices *clients = &state->rule->pattern->items[facility];
    for (size_t k = 0; k < clients->count; k++) {
        const size_t customer = state->customers[clients->items[k]];
        if (customer != FL_NONE) {
            fl_indices neighbours = {0};
            for (size_t l = 0; l < fl_graph_degree(state->graph, customer); l++) {
                fl_indices_add(&neighbours, fl_graph_neighbour(state->graph, customer, l));
            }
            return neighbours;
        }
    }
    return fl_graph_level(state->graph, FL_LOCATION);
}

static fl_status place_facility(const embedding *state, size_t facility, fl_error *error) {
    const fl_sets *pattern = state->rule->pattern;
    if (facility == pattern->count && state->rule->replicated) {
        return add_replicas(state, 0, error);
    }
    if (facility == pattern->count) {
        FL_LIST(state->listing, state->arcs->count, current_row(state), error);
        return FL_OK;
    }
    FL_AUTO(fl_indices) candidates = candidate_locations(state, facility);
    const size_t before = state->arcs->count;
    FL_TRY(fl_effort_spend(&state->listing->effort, candidates.count, error));
    for (size_t k = 0; k < candidates.count; k++) {
        const size_t location = candidates.items[k];
        if (!state->taken[location] && is_canonical(state, facility, location) &&
            state->graph->nodes.items[location].in.count >= pattern->items[facility].count &&
            join_clients(state, facility, location)) {
            state->taken[location] = true;
            state->locations[facility] = location;
            FL_TRY(place_clients(state, facility, 0, error));
            state->taken[location] = false;
        }
        state->arcs->count = before;
    }
    return FL_OK;
}

fl_status fl_embed_list(fl_member_list *listing, const fl_embedding_rule *rule, fl_error *error) {
    const fl_graph *graph = &listing->polytope->graph;
    const size_t clients = fl_pattern_clients(rule->pattern);
    FL_AUTO_FREE size_t *locations = FL_NEW(size_t, rule->pattern->count);
    FL_AUTO_FREE size_t *customers = FL_NEW(size_t, clients);
    FL_AUTO_FREE bool *taken = FL_NEW(bool, graph->nodes.count);
    FL_AUTO(fl_indices) arcs = {0};
    for (size_t j = 0; j < clients; j++) {
        customers[j] = FL_NONE;
    }
    const embedding state = {listing, graph, rule, locations, customers, taken, &arcs};
    FL_TRY(fl_effort_spend(&listing->effort, rule->pattern->count * rule->pattern->items[0].count,
                           error));
    return place_facility(&state, 0, error);
}
