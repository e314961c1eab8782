/* The program in GLPK, with rows waiting and variables asleep, against the whole exact program. */
#include "polyhedron/lp.h"
#include "solve/relaxation.h"
#include "support/support.h"

enum {
    LOCATIONS = 14
};

/* Customers rank the locations much alike, so closing the first few calls on those asleep. */
static fl_weights random_weights(fl_random *random, const fl_graph *graph, size_t bits) {
    fl_weights weights = {0};
    fl_rationals_extend(&weights.nodes, graph->nodes.count);
    fl_rationals_extend(&weights.arcs, graph->arcs.count);
    for (size_t k = 0; k < graph->nodes.count + graph->arcs.count; k++) {
        const size_t a = k - graph->nodes.count;
        const bool of_node = k < graph->nodes.count;
        mpz_ptr weight = mpq_numref(of_node ? weights.nodes.items[k] : weights.arcs.items[a]);
        mpz_set_si(weight, of_node
                               ? fl_random_between(random, -40, -10)
                               : fl_random_between(random, 0, 9) - (long)graph->arcs.items[a].head);
        mpz_mul_2exp(weight, weight, bits);
        mpz_add_ui(weight, weight, fl_random_below(random, 2));
    }
    return weights;
}

/* Fixes facilities at random, and returns the exact solution of what is left. */
static fl_lp_solution fix_and_solve(fl_relaxation *relaxation, fl_random *random) {
    const fl_polytope *polytope = relaxation->polytope;
    const size_t closed = fl_random_below(random, LOCATIONS + 2);
    FL_AUTO(fl_rows) rows = {0};
    FL_AUTO(fl_row) objective = {0};
    fl_rows_add_all(&rows, &polytope->program.rows);
    for (size_t g = 0; g < polytope->choices.gates.count; g++) {
        const size_t j = polytope->choices.gates.items[g];
        const bool is_fixed = g < closed || fl_random_below(random, 10) == 0;
        const fl_fixing fixing = g < closed ? FL_FIXED_ZERO : FL_FIXED_ONE;
        fl_relaxation_fix(relaxation, j, is_fixed ? fixing : FL_UNFIXED);
        if (is_fixed) {
            fl_row_add(fl_rows_add(&rows, FL_EQUAL, g >= closed, NULL), j, 1);
        }
    }
    for (size_t j = 0; j < relaxation->objective.length; j++) {
        fl_row_add_exact(&objective, j, relaxation->objective.entries[j]);
    }
    const fl_settings settings = fl_settings_default();
    fl_lp_solution solution = {0};
    assert_ok(fl_lp_maximise(&solution, relaxation->objective.length, &rows, &objective, &settings,
                             &test_error));
    return solution;
}

static int compare_with(fl_int numerator, fl_int denominator, const fl_vector *value) {
    FL_AUTO(fl_int) difference = {0};
    fl_int_multiply(&difference, numerator, value->entries[0]);
    fl_int_subtract_product(&difference, denominator, value->entries[1]);
    return fl_int_sign(difference);
}

/* Returns whether the program was feasible. */
static bool check_once(fl_relaxation *relaxation, fl_random *random) {
    const fl_settings settings = fl_settings_default();
    FL_AUTO(fl_lp_solution) expected = fix_and_solve(relaxation, random);
    const bool feasible = expected.status == FL_LP_OPTIMAL;
    /* These multipliers belong to the program before, and must prove nothing false. */
    FL_AUTO(fl_safe_bound) stale = fl_relaxation_safe_bound(relaxation);
    ck_assert(!feasible || compare_with(stale.total, stale.scale, &expected.value) >= 0);
    ck_assert(!feasible || !fl_relaxation_confirm_infeasible(relaxation));

    FL_AUTO(fl_exact_optimum) optimum = {0};
    assert_ok(fl_relaxation_solve(&optimum, relaxation, &settings, &test_error));
    ck_assert_int_eq(optimum.point.length > 0, feasible);
    if (feasible) {
        ck_assert_int_eq(compare_with(optimum.value, optimum.point.entries[0], &expected.value), 0);
    }
    return feasible;
}

START_TEST(agrees_with_the_whole_program) {
    static const size_t bits[] = {1, 1, 50, 200};
    const fl_model *const models[] = {&fl_model_uflp, &fl_model_uflp_prize, &fl_model_pmp};
    fl_random random = {1};
    size_t infeasible = 0;
    size_t woken = 0;
    for (size_t round = 0; round < 48; round++) {
        const fl_model *model = models[round % FL_COUNT(models)];
        FL_AUTO(fl_polytope) polytope = {0};
        assert_ok(fl_polytope_of_size(&polytope, model, (fl_span){(size_t[]){4, LOCATIONS}, 2},
                                      model->has_p ? 3 : FL_NONE, &test_error));
        FL_AUTO(fl_weights)
        weights = random_weights(&random, &polytope.graph, bits[round % FL_COUNT(bits)]);
        FL_AUTO(fl_profits)
        profits = fl_profits_new(&(fl_problem){model, &polytope.graph, &weights, 3, false});
        FL_AUTO(fl_relaxation) relaxation = fl_relaxation_new(&polytope, &profits);
        for (size_t k = 0; k < 4; k++) {
            infeasible += !check_once(&relaxation, &random);
        }
        for (size_t j = 0; j < relaxation.objective.length; j++) {
            woken += relaxation.rank[j] == 0;
        }
        woken -= 4 + LOCATIONS; /* the best choices and the facilities were never asleep */
    }
    ck_assert_uint_gt(infeasible, 10);
    ck_assert_uint_gt(woken, 100);
}
END_TEST

FL_SUITE(solve_relaxation) {
    tcase_add_test(tests, agrees_with_the_whole_program);
}
