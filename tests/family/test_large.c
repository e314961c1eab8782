/* Separation as branch and cut uses it: on large graphs, at points that were rounded. */
#include "support/families.h"

enum {
    UNIT = 1000000
};

/* Rings of `length` customers and as many locations, on a complete graph or on their own arcs. */
static fl_polytope rings(size_t count, size_t length, bool is_complete) {
    if (is_complete) {
        return complete_polytope(&fl_model_uflp, count * length, count * length, 0);
    }
    FL_AUTO(fl_graph) graph = {.kind = FL_BIPARTITE};
    fl_graph_add_nodes(&graph, FL_CUSTOMER, "u", count * length);
    const size_t first = fl_graph_add_nodes(&graph, FL_LOCATION, "v", count * length);
    for (size_t u = 0; u < first; u++) {
        fl_graph_add_arc(&graph, u, first + u);
        fl_graph_add_arc(&graph, u, first + u - u % length + (u + 1) % length);
    }
    fl_polytope polytope = {0};
    assert_ok(fl_polytope_build(&polytope, &fl_model_uflp, &graph, FL_NONE, &test_error));
    return polytope;
}

/* A half on the rings and their locations, each coordinate off by up to `hair` millionths. */
static fl_vector half_on_rings(const fl_polytope *polytope, size_t length, int64_t hair) {
    const size_t customers = polytope->graph.nodes.count / 2;
    const fl_vector point = fl_vector_new(fl_polytope_variables(polytope) + 1);
    fl_random random = {1};
    point.entries[0] = fl_int_of(UNIT);
    for (size_t j = 0; j + 1 < point.length; j++) {
        const size_t u = polytope->supports.items[j].nodes[0];
        const size_t v = polytope->supports.items[j].nodes[1];
        const bool is_half = v == FL_NONE || v == customers + u ||
                             v == customers + u - u % length + (u + 1) % length;
        point.entries[j + 1] = fl_int_of(
            (is_half ? UNIT / 2 : 0) + fl_random_between(&random, -is_half * hair, is_half * hair));
    }
    return point;
}

static const struct {
    size_t count, length;
    bool is_complete;
    int64_t hair;
} cases[] = {{20, 5, true, 0},    {20, 5, true, 1},    {1000, 3, false, 1}, {1, 3001, false, 0},
             {1, 1001, false, 1}, {1, 3000, false, 0}, {1, 1000, false, 1}};

START_TEST(each_odd_ring_is_cut_off) {
    static const fl_family *const families[] = {&fl_family_odd_cycle, &fl_family_cjpr,
                                                &fl_family_amir};
    const fl_settings settings = fl_settings_default();
    const size_t odd_rings = cases[_i].count * (cases[_i].length % 2);
    FL_AUTO(fl_polytope) polytope = rings(cases[_i].count, cases[_i].length, cases[_i].is_complete);
    FL_AUTO(fl_vector) point = half_on_rings(&polytope, cases[_i].length, cases[_i].hair);
    for (size_t f = 0; f < FL_COUNT(families); f++) {
        FL_AUTO(fl_separation) result = {0};
        assert_ok(fl_family_separate(&result, families[f], &polytope, point.entries, &settings,
                                     &test_error));
        size_t by_a_half = 0;
        FL_AUTO(fl_int) slack = {0};
        for (size_t i = 0; i < result.violated.count; i++) {
            fl_row_slack(&slack, &result.violated.items[i], point.entries);
            by_a_half += slack.word < -UNIT * 49 / 100;
        }
        ck_assert_msg(odd_rings == 0 ? by_a_half == 0 : by_a_half >= odd_rings, "%s: %zu",
                      families[f]->name, by_a_half);
        ck_assert(result.exhaustive == (cases[_i].hair == 0 && families[f] != &fl_family_amir));
    }
}

/* A family with no routine is far too large to list here, and is searched on small windows. */
START_TEST(a_search_that_is_cut_short_says_so) {
    fl_settings settings = fl_settings_default();
    settings.max_rows = 100000;
    FL_AUTO(fl_polytope) polytope = rings(10, 3, true);
    FL_AUTO(fl_vector) point = half_on_rings(&polytope, 3, 0);
    FL_AUTO(fl_separation) result = {0};
    assert_ok(fl_family_separate(&result, &fl_family_circulant, &polytope, point.entries, &settings,
                                 &test_error));
    ck_assert(result.violated.count == 10 && !result.exhaustive);
}

START_TEST(a_deadline_stops_every_family) {
    fl_settings settings = fl_settings_default();
    settings.deadline = 1e-9;
    FL_AUTO(fl_polytope) polytope = rings(3, 3, true);
    FL_AUTO(fl_vector) point = half_on_rings(&polytope, 3, 0);
    for (const fl_family *const *family = fl_families; *family != NULL; family++) {
        FL_AUTO(fl_separation) result = {0};
        /* With y(V) >= 2, matching has nothing to do. */
        if ((*family)->applies(polytope.model) && *family != &fl_family_matching) {
            assert_fails(fl_family_separate(&result, *family, &polytope, point.entries, &settings,
                                            &test_error),
                         FL_LIMIT, "time limit");
        }
    }
}

FL_SUITE(family_large) {
    tcase_add_loop_test(tests, each_odd_ring_is_cut_off, 0, FL_COUNT(cases));
    tcase_add_test(tests, a_search_that_is_cut_short_says_so);
    tcase_add_test(tests, a_deadline_stops_every_family);
}
