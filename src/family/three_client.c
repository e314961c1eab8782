/* 3-client inequalities, glm section 2.2: each facility takes two of three clients, or all three at
 * half weight. Each of the three pairs is taken at least once. */
#include "family/customer_sets.h"
#include "family/glm.h"
#include "family/stars.h"
#include "family/values.h"

/* A star is a set of the three clients, as a mask. A set of pairs is a mask too, in which a pair is
 * known by the client that it leaves out. */
enum {
    ALL = 7,
    MASKS = 8
};

static const unsigned star_masks[] = {3, 5, 6, ALL};

static fl_row row_of(const fl_polytope *polytope, const fl_stars *stars) {
    fl_row row =
        fl_stars_row(polytope, stars->arcs, (fl_star_terms){1, 0, stars->largest == 3 ? 2 : 1}, "");
    for (size_t k = 0, degree = 0; stars->largest == 3 && k < stars->arcs.count; k += degree) {
        degree = fl_stars_degree_at(&polytope->graph, stars->arcs, k);
        if (degree == 2) {
            const size_t location = polytope->graph.arcs.items[stars->arcs.items[k]].head;
            fl_row_add_arcs(&row, polytope, (fl_span){stars->arcs.items + k, 2}, 1);
            fl_row_add(&row, polytope->node_variable[location], -1);
        }
    }
    fl_row_tidy(&row);
    return row;
}

/* Among three clients, the sum of a pair tells which it is. */
static bool has_every_pair(const fl_graph *graph, fl_span arcs) {
    size_t pairs[3] = {FL_NONE, FL_NONE, FL_NONE};
    size_t count = 0;
    for (size_t k = 0, degree = 0; k < arcs.count; k += degree) {
        degree = fl_stars_degree_at(graph, arcs, k);
        if (degree == 1) {
            return false;
        }
        const size_t pair =
            graph->arcs.items[arcs.items[k]].tail + graph->arcs.items[arcs.items[k + 1]].tail;
        if (degree == 2 && count < 3 && pair != pairs[0] && pair != pairs[1]) {
            pairs[count++] = pair;
        }
    }
    return count == 3;
}

static fl_status recognise(fl_member_list *listing, const fl_stars *stars, fl_error *error) {
    if (stars->customers == 3 && has_every_pair(&listing->polytope->graph, stars->arcs)) {
        FL_LIST(listing, stars->arcs.count, row_of(listing->polytope, stars), error);
    }
    return FL_OK;
}

static fl_status list(fl_member_list *listing, fl_error *error) {
    return fl_stars_list(listing, (fl_star_shape){2, 1, 3, 3}, error);
}

/* A location, with its arcs from the three clients. */
typedef struct {
    size_t location, arcs[3];
    unsigned present;
    unsigned star[MASKS], before[MASKS]; /* the best way to have each set of pairs after it */
} stage;

typedef struct {
    stage *items;
    size_t count, capacity;
    size_t *places; /* for each node, one more than its stage, or 0 */
} stages;

static void stages_clear(stages *list) {
    fl_free(list->items);
    fl_free(list->places);
}

static void gather(stages *list, const fl_graph *graph, const fl_indices *clients) {
    while (list->count > 0) {
        list->places[list->items[--list->count].location] = 0;
    }
    for (unsigned c = 0; c < 3; c++) {
        const fl_indices *out = &graph->nodes.items[clients->items[c]].out;
        for (size_t k = 0; k < out->count; k++) {
            const size_t location = graph->arcs.items[out->items[k]].head;
            if (list->places[location] == 0) {
                *FL_APPEND(list) = (stage){.location = location};
                list->places[location] = list->count;
            }
            list->items[list->places[location] - 1].arcs[c] = out->items[k];
            list->items[list->places[location] - 1].present |= 1U << c;
        }
    }
}

/* Twice what the star adds to the violation. */
static void star_gain(fl_int *gain, const stage *at, unsigned star, const fl_polytope *polytope,
                      const fl_int *point) {
    fl_int_negate(gain, fl_node_value(polytope, point, at->location));
    for (unsigned c = 0; c < 3; c++) {
        if ((star >> c & 1) != 0) {
            fl_int_add(gain, *gain, fl_arc_value(polytope, point, at->arcs[c]));
        }
    }
    fl_int_multiply(gain, *gain, fl_int_of(star == ALL ? 1 : 2));
}

/* One step of a dynamic programme. `best` holds the greatest gain for each set of pairs that is in
 * `reached`; the new `reached` is returned. */
static unsigned advance(fl_int *best, unsigned reached, stage *at, const fl_polytope *polytope,
                        const fl_int *point) {
    FL_AUTO(fl_vector) old = fl_vector_copy(best, MASKS);
    FL_AUTO(fl_int) gain = {0};
    FL_AUTO(fl_int) total = {0};
    unsigned now = reached;
    for (size_t s = 0; s < FL_COUNT(star_masks); s++) {
        const unsigned star = star_masks[s];
        if ((star & at->present) != star) {
            continue;
        }
        star_gain(&gain, at, star, polytope, point);
        for (unsigned pairs = 0; pairs < MASKS; pairs++) {
            const unsigned next = pairs | (ALL ^ star);
            fl_int_add(&total, old.entries[pairs], gain);
            if ((reached >> pairs & 1) != 0 &&
                ((now >> next & 1) == 0 || fl_int_compare(total, best[next]) > 0)) {
                fl_int_set(&best[next], total);
                now |= 1U << next;
                at->star[next] = star;
                at->before[next] = pairs;
            }
        }
    }
    return now;
}

static void add_best(fl_rows *members, stages *list, const fl_polytope *polytope,
                     const fl_int *point) {
    FL_AUTO(fl_vector) best = fl_vector_new(MASKS);
    unsigned reached = 1;
    for (size_t i = 0; i < list->count; i++) {
        reached = advance(best.entries, reached, &list->items[i], polytope, point);
    }
    fl_int_subtract_product(&best.entries[ALL], fl_int_of(2), point[0]);
    if (fl_int_sign(best.entries[ALL]) <= 0) {
        return;
    }
    FL_AUTO(fl_indices) arcs = {0};
    unsigned pairs = ALL;
    for (size_t i = list->count; i-- > 0;) {
        const stage *at = &list->items[i];
        for (unsigned c = 0; c < 3; c++) {
            if ((at->star[pairs] >> c & 1) != 0) {
                fl_indices_add(&arcs, at->arcs[c]);
            }
        }
        pairs = at->star[pairs] != 0 ? at->before[pairs] : pairs;
    }
    const fl_stars stars = fl_stars_of(&arcs, &polytope->graph);
    fl_rows_push(members, row_of(polytope, &stars));
}

static fl_status separate(fl_separation *result, const fl_polytope *polytope, const fl_int *point,
                          const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_sets) triples = {0};
    FL_AUTO(stages) list = {.places = FL_NEW(size_t, polytope->graph.nodes.count)};
    uint64_t steps = fl_customer_sets_budget(settings);
    result->exhaustive = fl_customer_sets_all(&triples, &polytope->graph, 3, &steps);
    if (!result->exhaustive) {
        fl_customer_sets_grow(&triples, polytope, point, 3, steps);
    }
    for (size_t t = 0; t < triples.count; t++) {
        FL_TRY(fl_settings_poll(settings, error));
        gather(&list, &polytope->graph, &triples.items[t]);
        add_best(&result->violated, &list, polytope, point);
    }
    return FL_OK;
}

fl_status fl_member_three_client(fl_row *row, const fl_polytope *polytope, const size_t sizes[4],
                                 fl_error *error) {
    if (sizes[0] == 0 || sizes[1] == 0 || sizes[2] == 0) {
        return FL_FAIL(error, FL_BAD_INPUT, "S12, S13 and S23 each need a facility");
    }
    FL_AUTO(fl_sets) pattern = {0};
    for (size_t s = 0; s < FL_COUNT(star_masks); s++) {
        FL_TRY(
            fl_pattern_check_room(polytope, fl_saturating_add(pattern.count, sizes[s]), 3, error));
        for (size_t i = 0; i < sizes[s]; i++) {
            *FL_APPEND(&pattern) = fl_indices_of_mask(star_masks[s]);
        }
    }
    FL_AUTO(fl_layer) layer = {0};
    FL_AUTO(fl_indices) arcs = {0};
    FL_TRY(fl_layer_build(&layer, polytope, FL_FIRST_LAYER, error));
    FL_TRY(fl_pattern_place(&arcs, &pattern, &layer.polytope.graph, error));
    const fl_stars stars = fl_stars_of(&arcs, &layer.polytope.graph);
    *row = row_of(&layer.polytope, &stars);
    fl_layer_lift(row, &layer);
    return FL_OK;
}

const fl_family fl_family_three_client = {
    .name = "3-client",
    .aliases = "three-client",
    .source = "glm 2.2",
    .summary = "facilities on two of three clients, or on all three at half weight",
    .applies = fl_model_has_customers,
    .layers = FL_BOTH_LAYERS,
    .list = list,
    .separate = separate,
    .recognises = recognise};
