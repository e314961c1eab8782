#include "family/rounding.h"

#include "family/bbc.h"
#include "family/customer_sets.h"
#include "family/values.h"

enum {
    MOST_GROWN = 16, /* customers; larger sets give dense cuts that are seldom violated */
    LARGEST_Q = 64   /* beyond any exhaustive search; it keeps a long cycle cheap */
};

fl_status fl_rounding_check(size_t p, size_t q, fl_error *error) {
    if (q < 2 || q >= p || p % q == 0) {
        return FL_FAIL(error, FL_BAD_INPUT,
                       "p = %zu and q = %zu will not do: q must be at least 2, less than p, and "
                       "not a divisor of p",
                       p, q);
    }
    return FL_OK;
}

fl_star_terms fl_rounding_terms(fl_rounding rounding, size_t p, size_t q) {
    const size_t k = p / q;
    const size_t r = p % q;
    return rounding == FL_ROUND_AMIR ? (fl_star_terms){r, q, (int64_t)(k * (q - r))}
                                     : (fl_star_terms){1, q, (int64_t)(p - k - 1)};
}

fl_row fl_rounding_row(const fl_polytope *polytope, fl_span arcs, fl_rounding rounding, size_t p,
                       size_t q) {
    FL_AUTO_FREE char *prefix = fl_string_printf("p=%zu q=%zu ", p, q);
    return fl_stars_row(polytope, arcs, fl_rounding_terms(rounding, p, q), prefix);
}

typedef struct {
    const fl_polytope *polytope;
    const fl_int *point;
    fl_rounding rounding;
    fl_degree_rule degrees;
    bool only_support; /* look only at the locations that T uses */
    fl_sets ranked;    /* each location's arcs, by falling value */
    bool *marked;      /* the customers of T, and their locations */

    /* For the present T. */
    fl_indices locations;
    fl_indices arcs, starts; /* location after location, its ranked arcs from T */
    fl_vector sums;          /* of those values, from the location's first arc to each */

    /* For the present q, by position in `locations`. */
    fl_vector gains;
    size_t *best_degrees; /* 0 if it has too few arcs */
} set_search;

static void set_search_clear(set_search *search) {
    fl_sets_clear(&search->ranked);
    fl_free(search->marked);
    fl_indices_clear(&search->locations);
    fl_indices_clear(&search->arcs);
    fl_indices_clear(&search->starts);
    fl_vector_clear(&search->sums);
    fl_vector_clear(&search->gains);
    fl_free(search->best_degrees);
}

static void mark_set(set_search *search, const fl_indices *customers) {
    const fl_graph *graph = &search->polytope->graph;
    search->locations.count = 0;
    for (size_t c = 0; c < customers->count; c++) {
        const fl_indices *out = &graph->nodes.items[customers->items[c]].out;
        search->marked[customers->items[c]] = true;
        for (size_t k = 0; k < out->count; k++) {
            const size_t location = graph->arcs.items[out->items[k]].head;
            const fl_int value = fl_arc_value(search->polytope, search->point, out->items[k]);
            if (!search->marked[location] && (!search->only_support || fl_int_sign(value) > 0)) {
                search->marked[location] = true;
                fl_indices_add(&search->locations, location);
            }
        }
    }
}

static void gather_arcs(set_search *search, const fl_indices *customers) {
    mark_set(search, customers);
    search->arcs.count = search->starts.count = 0;
    for (size_t i = 0; i < search->locations.count; i++) {
        const fl_indices *ranked = &search->ranked.items[search->locations.items[i]];
        fl_int sum = fl_int_of(0); /* borrowed */
        fl_indices_add(&search->starts, search->arcs.count);
        search->marked[search->locations.items[i]] = false;
        for (size_t k = 0; k < ranked->count; k++) {
            if (search->marked[search->polytope->graph.arcs.items[ranked->items[k]].tail]) {
                fl_int *next = &search->sums.entries[search->arcs.count];
                fl_int_add(next, sum,
                           fl_arc_value(search->polytope, search->point, ranked->items[k]));
                fl_indices_add(&search->arcs, ranked->items[k]);
                sum = *next;
            }
        }
    }
    fl_indices_add(&search->starts, search->arcs.count);
    for (size_t c = 0; c < customers->count; c++) {
        search->marked[customers->items[c]] = false;
    }
}

/* Finds each location's best star, and says whether those that gain could violate the bound. */
static bool choose_stars(set_search *search, fl_star_terms terms) {
    FL_AUTO(fl_int) excess = {0};
    FL_AUTO(fl_int) gain = {0};
    fl_int_subtract_product(&excess, fl_int_of(terms.bound), search->point[0]);
    for (size_t i = 0; i < search->locations.count; i++) {
        const size_t start = search->starts.items[i];
        const size_t arcs = search->starts.items[i + 1] - start;
        const size_t most = search->degrees == FL_DEGREE_MULTIPLE ? arcs : fl_min(arcs, terms.per);
        const fl_int open =
            fl_node_value(search->polytope, search->point, search->locations.items[i]);
        fl_int *best = &search->gains.entries[i];
        search->best_degrees[i] = 0;
        for (size_t degree = terms.per; degree <= most; degree += terms.per) {
            fl_int_set(&gain, search->sums.entries[start + degree - 1]);
            fl_int_subtract_product(&gain, fl_int_of((int64_t)(terms.weight * degree / terms.per)),
                                    open);
            if (degree == terms.per || fl_int_compare(gain, *best) > 0) {
                fl_int_swap(&gain, best);
                search->best_degrees[i] = degree;
            }
        }
        if (search->best_degrees[i] > 0 && fl_int_sign(*best) > 0) {
            fl_int_add(&excess, excess, *best);
        }
    }
    return fl_int_sign(excess) > 0;
}

/* The stars that gain, and the next best until there are ceil(p/q), as the definitions ask. */
static void add_member(fl_rows *members, const set_search *search, size_t p, size_t q) {
    FL_AUTO(fl_indices) order = fl_rank_descending(search->gains.entries, search->locations.count);
    FL_AUTO(fl_indices) arcs = {0};
    size_t taken = 0;
    for (size_t k = 0; k < order.count; k++) {
        const size_t i = order.items[k];
        if (search->best_degrees[i] > 0 &&
            (taken <= p / q || fl_int_sign(search->gains.entries[i]) > 0)) {
            taken++;
            for (size_t l = 0; l < search->best_degrees[i]; l++) {
                fl_indices_add(&arcs, search->arcs.items[search->starts.items[i] + l]);
            }
        }
    }
    const fl_stars stars = fl_stars_of(&arcs, &search->polytope->graph);
    if (search->degrees == FL_DEGREE_TWO && stars.customers == p) {
        fl_rows_push(members, fl_stars_row(search->polytope, stars.arcs,
                                           fl_rounding_terms(FL_ROUND_PQ, p, q), ""));
    } else if (search->degrees != FL_DEGREE_TWO && taken > p / q) {
        fl_rows_push(members,
                     fl_rounding_row(search->polytope, stars.arcs, search->rounding, p, q));
    }
}

static void try_set(fl_rows *members, set_search *search, const fl_indices *customers) {
    const size_t p = customers->count;
    const size_t largest_q =
        search->degrees == FL_DEGREE_TWO ? 2 * (p % 2) : fl_min(p - 1, LARGEST_Q);
    if (largest_q >= 2) {
        gather_arcs(search, customers);
    }
    for (size_t q = 2; q <= largest_q; q++) {
        if (p % q != 0 && choose_stars(search, fl_rounding_terms(search->rounding, p, q))) {
            add_member(members, search, p, q);
        }
    }
}

/* A violated odd cycle is a (p,2) inequality, and may be too long to be grown. */
static fl_status add_cycle_customers(fl_sets *sets, const fl_polytope *polytope,
                                     const fl_int *point, const fl_settings *settings,
                                     fl_error *error) {
    FL_AUTO(fl_cycles) cycles = {0};
    FL_TRY(fl_heavy_cycles(&cycles, polytope, point, settings, error));
    for (size_t c = 0; c < cycles.count; c++) {
        fl_indices *set = FL_APPEND(sets);
        for (size_t i = 0; i < cycles.items[c].nodes.count; i++) {
            const size_t node = cycles.items[c].nodes.items[i];
            if (polytope->graph.nodes.items[node].level == FL_CUSTOMER) {
                fl_indices_add(set, node);
            }
        }
    }
    return FL_OK;
}

fl_status fl_rounding_search(fl_separation *result, const fl_polytope *polytope,
                             const fl_int *point, fl_rounding rounding, fl_degree_rule degrees,
                             uint64_t *steps, const fl_settings *settings, fl_error *error) {
    const fl_graph *graph = &polytope->graph;
    FL_AUTO(fl_sets) sets = {0};
    result->exhaustive = fl_customer_sets_all(&sets, graph, SIZE_MAX, steps);
    if (!result->exhaustive) {
        FL_TRY(add_cycle_customers(&sets, polytope, point, settings, error));
        *steps /= 2;
        fl_customer_sets_grow(&sets, polytope, point, MOST_GROWN, *steps);
    }
    FL_AUTO(set_search) search = {.polytope = polytope,
                                  .point = point,
                                  .rounding = rounding,
                                  .degrees = degrees,
                                  .only_support = !result->exhaustive,
                                  .marked = FL_NEW(bool, graph->nodes.count),
                                  .sums = fl_vector_new(graph->arcs.count),
                                  .gains = fl_vector_new(graph->nodes.count),
                                  .best_degrees = FL_NEW(size_t, graph->nodes.count)};
    fl_sets_extend(&search.ranked, graph->nodes.count);
    for (size_t v = 0; v < graph->nodes.count; v++) {
        search.ranked.items[v] = fl_arcs_in_by_value(polytope, point, v);
    }
    for (size_t s = 0; s < sets.count; s++) {
        FL_TRY(fl_settings_poll(settings, error));
        try_set(&result->violated, &search, &sets.items[s]);
    }
    return FL_OK;
}
