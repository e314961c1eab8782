/* Section 2.4: the support G_a of a non-trivial facet a x <= alpha of a stable set polytope, which
 * is one with two or more coefficients. Variable j is node j. */
#include "claim/bbc/claims.h"

#include "base/memory.h"
#include "claim/shapes/each_facet.h"
#include "claim/shapes/face.h"

/* For a trivial facet the support has no nodes, so that nothing is checked. */
typedef struct {
    fl_mask_graph graph;
    fl_mask nodes;
    fl_int coefficients[FL_MASK_NODES]; /* borrowed */
} support;

static fl_status support_of(support *found, const fl_polytope *polytope, const fl_row *facet,
                            fl_error *error) {
    *found = (support){0};
    FL_TRY(fl_mask_graph_of(&found->graph, &polytope->graph, error));
    for (size_t k = 0; k < facet->count && facet->count >= 2; k++) {
        found->nodes |= fl_mask_of(facet->items[k].variable);
        found->coefficients[facet->items[k].variable] = facet->items[k].coefficient;
    }
    return FL_OK;
}

static fl_mask of_degree_two(const fl_mask_graph *graph, fl_mask nodes) {
    fl_mask found = 0;
    for (size_t v = 0; v < graph->nodes; v++) {
        if (fl_mask_size(graph->adjacent[v] & nodes) == 2) {
            found |= fl_mask_of(v);
        }
    }
    return found & nodes;
}

static fl_status expect_facet(fl_trial *trial, const fl_polytope *polytope, const fl_row *row,
                              fl_error *error) {
    FL_AUTO(fl_integer_hull) hull = {0};
    FL_AUTO(fl_answer) answer = {0};
    FL_TRY(fl_integer_hull_of(&hull, polytope, trial->settings, error));
    FL_TRY(fl_ask_facet(&answer, &hull, row, trial->settings, error));
    fl_trial_expect(trial, &answer);
    return FL_OK;
}

fl_status fl_bbc_support_keeps_facet(fl_trial *trial, const fl_polytope *polytope,
                                     const fl_row *facet, fl_error *error) {
    support a;
    FL_TRY(support_of(&a, polytope, facet, error));
    if (a.nodes == 0) {
        return FL_OK;
    }
    FL_AUTO(fl_graph) graph = fl_mask_subgraph(&polytope->graph, a.nodes);
    FL_AUTO(fl_polytope) part = {0};
    FL_TRY(fl_polytope_build(&part, polytope->model, &graph, FL_NONE, error));
    FL_AUTO(fl_row) row = fl_row_by_names(facet, polytope, &part);
    return expect_facet(trial, &part, &row, error);
}

fl_status fl_bbc_support_is_two_connected(fl_trial *trial, const fl_polytope *polytope,
                                          const fl_row *facet, fl_error *error) {
    support a;
    FL_TRY(support_of(&a, polytope, facet, error));
    if (a.nodes == 0) {
        return FL_OK;
    }
    bool holds = fl_mask_is_connected(&a.graph, a.nodes);
    for (size_t v = 0; v < a.graph.nodes; v++) {
        holds = holds && fl_mask_is_connected(&a.graph, a.nodes & ~fl_mask_of(v));
    }
    fl_trial_require(trial, holds, "the support of a facet is not 2-connected");
    return FL_OK;
}

fl_status fl_bbc_paths_have_equal_coefficients(fl_trial *trial, const fl_polytope *polytope,
                                               const fl_row *facet, fl_error *error) {
    support a;
    FL_TRY(support_of(&a, polytope, facet, error));
    const fl_mask thin = of_degree_two(&a.graph, a.nodes);
    const fl_graph *graph = &polytope->graph;
    for (size_t e = 0; e < graph->arcs.count; e++) {
        const size_t u = graph->arcs.items[e].tail;
        const size_t v = graph->arcs.items[e].head;
        if (fl_mask_has(thin, u) && fl_mask_has(thin, v)) {
            fl_trial_require(trial, fl_int_compare(a.coefficients[u], a.coefficients[v]) == 0,
                             "%s and %s have degree two in the support of a facet, and different "
                             "coefficients",
                             graph->nodes.items[u].name, graph->nodes.items[v].name);
        }
    }
    return FL_OK;
}

/* The paths from p to q within the support whose inner nodes are all `thin`. */
static size_t count_thin_paths(const support *a, fl_mask thin, size_t p, size_t q) {
    size_t paths = 0;
    for (fl_mask first = a->graph.adjacent[p] & a->nodes; first != 0; first &= first - 1) {
        size_t previous = p;
        size_t at = fl_mask_first(first);
        while (at != p && at != q && fl_mask_has(thin, at)) {
            const fl_mask onward = a->graph.adjacent[at] & a->nodes & ~fl_mask_of(previous);
            previous = at;
            at = fl_mask_first(onward);
        }
        paths += at == q;
    }
    return paths;
}

fl_status fl_bbc_support_has_no_parallel_paths(fl_trial *trial, const fl_polytope *polytope,
                                               const fl_row *facet, fl_error *error) {
    support a;
    FL_TRY(support_of(&a, polytope, facet, error));
    const fl_mask thin = of_degree_two(&a.graph, a.nodes);
    const bool is_odd_hole =
        thin == a.nodes && fl_mask_size(thin) % 2 == 1 && fl_mask_is_connected(&a.graph, thin);
    if (a.nodes == 0 || is_odd_hole) {
        return FL_OK;
    }
    bool holds = true;
    for (fl_mask ps = a.nodes; ps != 0; ps &= ps - 1) {
        for (fl_mask qs = ps & (ps - 1); qs != 0; qs &= qs - 1) {
            holds = holds && count_thin_paths(&a, thin, fl_mask_first(ps), fl_mask_first(qs)) < 2;
        }
    }
    fl_trial_require(trial, holds,
                     "two paths through nodes of degree two have the same ends in the support of "
                     "a facet");
    return FL_OK;
}

/* The path p, u, v, q, in which u and v have degree two. */
typedef struct {
    size_t p, u, v, q;
} ear;

/* Two such paths from p to q. */
typedef struct {
    struct {
        ear first, second;
    } * items;
    size_t count, capacity;
} ear_pairs;

static void ear_pairs_clear(ear_pairs *pairs) {
    fl_free(pairs->items);
    *pairs = (ear_pairs){0};
}

/* The ear that starts with the edge from p to u, if there is one with p < q. */
static bool follow_ear(ear *found, const fl_mask_graph *graph, size_t p, size_t u) {
    const fl_mask thin = of_degree_two(graph, graph->all);
    if (!fl_mask_has(graph->adjacent[p] & thin, u)) {
        return false;
    }
    const size_t v = fl_mask_first(graph->adjacent[u] & ~fl_mask_of(p));
    if (!fl_mask_has(thin, v)) {
        return false;
    }
    *found = (ear){p, u, v, fl_mask_first(graph->adjacent[v] & ~fl_mask_of(u))};
    return p < found->q;
}

/* Each pair in both orders. */
static ear_pairs ear_pairs_of(const fl_mask_graph *graph) {
    ear_pairs pairs = {0};
    for (size_t p = 0; p < graph->nodes; p++) {
        for (size_t u = 0; u < graph->nodes; u++) {
            ear first;
            const bool has_first = follow_ear(&first, graph, p, u);
            for (size_t s = 0; s < graph->nodes && has_first; s++) {
                ear second;
                if (s != u && follow_ear(&second, graph, p, s) && second.q == first.q) {
                    FL_APPEND(&pairs)->first = first;
                    pairs.items[pairs.count - 1].second = second;
                }
            }
        }
    }
    return pairs;
}

static fl_mask pair_of(size_t a, size_t b) {
    return fl_mask_of(a) | fl_mask_of(b);
}

/* Type (16) for the ear `used`: up to a factor, x(u) + x(v) and nothing of the other ear. */
static bool uses_one_ear(const support *a, ear used, ear other) {
    return (a->nodes & pair_of(other.u, other.v)) == 0 &&
           fl_int_sign(a->coefficients[used.u]) > 0 &&
           fl_int_compare(a->coefficients[used.u], a->coefficients[used.v]) == 0;
}

static bool is_end_edge(const support *a, const fl_row *facet, ear path) {
    return (a->nodes == pair_of(path.p, path.u) || a->nodes == pair_of(path.v, path.q)) &&
           fl_int_compare(facet->items[0].coefficient, facet->bound) == 0 &&
           fl_int_compare(facet->items[1].coefficient, facet->bound) == 0;
}

fl_status fl_bbc_facet_has_listed_type(fl_trial *trial, const fl_polytope *polytope,
                                       const fl_row *facet, fl_error *error) {
    support a;
    FL_TRY(support_of(&a, polytope, facet, error));
    FL_AUTO(ear_pairs) pairs = ear_pairs_of(&a.graph);
    for (size_t i = 0; i < pairs.count && a.nodes != 0; i++) {
        const ear first = pairs.items[i].first;
        const ear second = pairs.items[i].second;
        const fl_mask inner = pair_of(first.u, first.v) | pair_of(second.u, second.v);
        fl_trial_require(trial,
                         (a.nodes & inner) == 0 || uses_one_ear(&a, first, second) ||
                             uses_one_ear(&a, second, first) || is_end_edge(&a, facet, first) ||
                             is_end_edge(&a, facet, second),
                         "a facet has none of the types (15)-(23)");
    }
    return FL_OK;
}

fl_status fl_bbc_mirror_image_is_facet(fl_trial *trial, const fl_polytope *polytope,
                                       const fl_row *facet, fl_error *error) {
    support a;
    FL_TRY(support_of(&a, polytope, facet, error));
    FL_AUTO(ear_pairs) pairs = ear_pairs_of(&a.graph);
    for (size_t i = 0; i < pairs.count; i++) {
        const ear from = pairs.items[i].first;
        const ear to = pairs.items[i].second;
        if (!uses_one_ear(&a, from, to)) {
            continue;
        }
        FL_AUTO(fl_row) image = fl_row_copy(facet);
        for (size_t k = 0; k < image.count; k++) {
            size_t *node = &image.items[k].variable;
            *node = *node == from.u ? to.u : *node == from.v ? to.v : *node;
        }
        fl_row_tidy(&image);
        FL_TRY(expect_facet(trial, polytope, &image, error));
    }
    return FL_OK;
}

static fl_status check_facets(fl_trial *trial, fl_facet_check check, fl_error *error) {
    FL_AUTO(fl_polytope) polytope = {0};
    FL_TRY(fl_polytope_build(&polytope, &fl_model_stable_set, trial->graph, FL_NONE, error));
    return fl_shape_each_facet(trial, &polytope, check, error);
}

/* A graph too large to search is let in, so that its check reports the limit. */
static bool has_ear_pair(const fl_graph *graph) {
    fl_mask_graph masks;
    fl_error ignored;
    if (fl_mask_graph_of(&masks, graph, &ignored) != FL_OK) {
        return true;
    }
    FL_AUTO(ear_pairs) pairs = ear_pairs_of(&masks);
    return pairs.count > 0;
}

static const fl_class with_two_paths = {.name = "graphs that have the two paths of Lemma 8,",
                                        .kind = FL_UNDIRECTED,
                                        .condition = has_ear_pair,
                                        .reach = 9};

static fl_status check_remark_4(fl_trial *trial, fl_error *error) {
    return check_facets(trial, fl_bbc_support_keeps_facet, error);
}

const fl_claim fl_bbc_remark_4 = {
    .id = "bbc:remark-4",
    .statement = "A non-trivial facet of SSP(G) is also a facet of the stable set polytope of its "
                 "support.",
    .graphs = &fl_class_graphs,
    .range = {7},
    .quick = {5},
    .unit = "facets",
    .check = check_remark_4};

static fl_status check_remark_5(fl_trial *trial, fl_error *error) {
    return check_facets(trial, fl_bbc_support_is_two_connected, error);
}

const fl_claim fl_bbc_remark_5 = {
    .id = "bbc:remark-5",
    .statement = "The support of a non-trivial facet of SSP(G) is 2-connected.",
    .reading = "As section 2.1 defines it: no set of fewer than two nodes disconnects the graph. "
               "So a single edge is 2-connected.",
    .graphs = &fl_class_graphs,
    .range = {8},
    .quick = {5},
    .unit = "facets",
    .check = check_remark_5};

#define DEGREES_IN_THE_SUPPORT                                                                     \
    "Degrees are taken in the support. The text may mean G, which gives a weaker statement."

static fl_status check_lemma_6(fl_trial *trial, fl_error *error) {
    return check_facets(trial, fl_bbc_paths_have_equal_coefficients, error);
}

const fl_claim fl_bbc_lemma_6 = {
    .id = "bbc:lemma-6",
    .statement = "Two adjacent nodes of degree two in the support of a non-trivial facet of SSP(G) "
                 "have equal coefficients.",
    .reading = DEGREES_IN_THE_SUPPORT,
    .graphs = &fl_class_graphs,
    .range = {8},
    .quick = {6},
    .unit = "pairs of facet and edge",
    .check = check_lemma_6};

static fl_status check_lemma_7(fl_trial *trial, fl_error *error) {
    return check_facets(trial, fl_bbc_support_has_no_parallel_paths, error);
}

const fl_claim fl_bbc_lemma_7 = {
    .id = "bbc:lemma-7",
    .statement = "Unless the support of a non-trivial facet of SSP(G) is an odd hole, no two of "
                 "its nodes are joined by two paths whose inner nodes all have degree two.",
    .reading = DEGREES_IN_THE_SUPPORT " A triangle is an odd hole, as section 2.1 defines it; an "
                                      "edge is a path.",
    .graphs = &fl_class_graphs,
    .range = {8},
    .quick = {6},
    .unit = "facets",
    .check = check_lemma_7};

static fl_status check_lemma_8(fl_trial *trial, fl_error *error) {
    return check_facets(trial, fl_bbc_facet_has_listed_type, error);
}

const fl_claim fl_bbc_lemma_8 = {
    .id = "bbc:lemma-8",
    .statement = "Let p, u, v, q and p, s, t, q be paths whose inner nodes have degree two. A "
                 "non-trivial facet of the stable set polytope is an edge of theirs, or has none "
                 "of u, v, s and t, or of those just x(u) + x(v), or just x(s) + x(t).",
    .reading = "p and q are distinct, and may be adjacent. An inequality may be scaled.",
    .graphs = &with_two_paths,
    .range = {8},
    .quick = {7},
    .unit = "pairs of facet and paths",
    .check = check_lemma_8};

static fl_status check_remark_9(fl_trial *trial, fl_error *error) {
    return check_facets(trial, fl_bbc_mirror_image_is_facet, error);
}

const fl_claim fl_bbc_remark_9 = {
    .id = "bbc:remark-9",
    .statement = "In the graph of Lemma 8, a facet with x(u) + x(v) stays one with x(s) + x(t) in "
                 "their place.",
    .graphs = &with_two_paths,
    .range = {8},
    .quick = {7},
    .unit = "pairs of facet and paths",
    .check = check_remark_9};
