/* The (p,q) and AMIR inequalities of Galli, Letchford and Miller, (8) and (9), and their
 * generalisations (11) and (12). The garbled hypothesis is read as 2 <= q < p <= n. As printed, a
 * client of T need not have an edge, so one set of arcs gives a member for each larger p too. */
#include "family/customer_sets.h"
#include "family/rounding.h"

static bool is_generalised(const fl_family *family) {
    return family == &fl_family_generalised_pq || family == &fl_family_generalised_amir;
}

static fl_rounding rounding_of(const fl_family *family) {
    return family == &fl_family_amir || family == &fl_family_generalised_amir ? FL_ROUND_AMIR
                                                                              : FL_ROUND_PQ;
}

static fl_status list_for_q(fl_member_list *listing, const fl_stars *stars, size_t q,
                            fl_error *error) {
    const fl_polytope *polytope = listing->polytope;
    const size_t customers = polytope->graph.nodes.count - polytope->choices.gates.count;
    for (size_t p = fl_max(stars->customers, q + 1); p <= customers && p / q < stars->locations;
         p++) {
        if (p % q != 0) {
            FL_LIST(listing, stars->arcs.count,
                    fl_rounding_row(polytope, stars->arcs, rounding_of(listing->family), p, q),
                    error);
        }
    }
    return FL_OK;
}

static fl_status recognise(fl_member_list *listing, const fl_stars *stars, fl_error *error) {
    for (size_t q = 2; q <= stars->divisor; q++) {
        if (stars->divisor % q == 0 && (stars->step == 0 || stars->step == q) &&
            (q == stars->largest || is_generalised(listing->family))) {
            FL_TRY(list_for_q(listing, stars, q, error));
        }
    }
    return FL_OK;
}

static fl_status list(fl_member_list *listing, fl_error *error) {
    const size_t customers = fl_graph_level_size(&listing->polytope->graph, FL_CUSTOMER);
    for (size_t q = 2; q < customers; q++) {
        const fl_star_shape shape = {q, q, is_generalised(listing->family) ? customers : q, 0};
        FL_TRY(fl_effort_spend(&listing->effort, customers, error));
        FL_TRY(fl_stars_list(listing, shape, error));
    }
    return FL_OK;
}

fl_status fl_member_rounded(fl_row *row, const fl_polytope *polytope, fl_rounding rounding,
                            size_t p, size_t q, const fl_sets *pattern, fl_error *error) {
    FL_AUTO(fl_layer) layer = {0};
    FL_AUTO(fl_indices) arcs = {0};
    FL_TRY(fl_rounding_check(p, q, error));
    FL_TRY(fl_layer_build(&layer, polytope, FL_FIRST_LAYER, error));
    const fl_graph *graph = &layer.polytope.graph;
    FL_TRY(fl_pattern_place(&arcs, pattern, graph, error));
    const fl_stars stars = fl_stars_of(&arcs, graph);
    if (fl_pattern_clients(pattern) > p || p > fl_graph_level_size(graph, FL_CUSTOMER)) {
        return FL_FAIL(error, FL_BAD_INPUT, "T must be p = %zu clients, and hold every facility's",
                       p);
    }
    if (stars.locations <= p / q || stars.divisor % q != 0) {
        return FL_FAIL(error, FL_BAD_INPUT,
                       "there must be at least %zu facilities, each with a multiple of %zu clients",
                       p / q + 1, q);
    }
    *row = fl_rounding_row(&layer.polytope, stars.arcs, rounding, p, q);
    fl_layer_lift(row, &layer);
    return FL_OK;
}

#define SEPARATION(name, rounding, degrees)                                                        \
    static fl_status name(fl_separation *result, const fl_polytope *polytope, const fl_int *point, \
                          const fl_settings *settings, fl_error *error) {                          \
        uint64_t steps = fl_customer_sets_budget(settings);                                        \
        return fl_rounding_search(result, polytope, point, rounding, degrees, &steps, settings,    \
                                  error);                                                          \
    }

SEPARATION(separate_pq, FL_ROUND_PQ, FL_DEGREE_Q)
SEPARATION(separate_amir, FL_ROUND_AMIR, FL_DEGREE_Q)
SEPARATION(separate_generalised_pq, FL_ROUND_PQ, FL_DEGREE_MULTIPLE)
SEPARATION(separate_generalised_amir, FL_ROUND_AMIR, FL_DEGREE_MULTIPLE)

#define ROUNDED                                                                                    \
    .applies = fl_model_has_customers, .layers = FL_BOTH_LAYERS, .list = list,                     \
    .recognises = recognise

const fl_family fl_family_pq = {.name = "pq",
                                .aliases = "p-q glm-8",
                                .source = "glm (8)",
                                .summary = "(p,q): facilities with q clients each, among p",
                                .separate = separate_pq,
                                ROUNDED};

const fl_family fl_family_amir = {.name = "amir",
                                  .aliases = "AMIR glm-9",
                                  .source = "glm (9)",
                                  .summary = "(p,q) strengthened by mixed-integer rounding",
                                  .separate = separate_amir,
                                  ROUNDED};

const fl_family fl_family_generalised_pq = {.name = "generalised-pq",
                                            .aliases = "generalized-pq glm-11",
                                            .source = "glm (11)",
                                            .summary =
                                                "(p,q) with any multiple of q clients a facility",
                                            .separate = separate_generalised_pq,
                                            ROUNDED};

const fl_family fl_family_generalised_amir = {.name = "generalised-amir",
                                              .aliases = "generalized-amir glm-12",
                                              .source = "glm (12)",
                                              .summary =
                                                  "AMIR with any multiple of q clients a facility",
                                              .repeats = true,
                                              .separate = separate_generalised_amir,
                                              ROUNDED};
