/* The public interface, through its header alone. */
#include "support/support.h"

#include <facetlab/facetlab.h>

START_TEST(every_facet_passes_the_facet_test) {
    fl_polytope *polytope = NULL;
    fl_facets *facets = NULL;
    assert_ok(
        fl_polytope_new_complete(&polytope, "splp", (size_t[]){3, 3}, 2, FL_NO_P, &test_error));
    assert_ok(fl_facets_new(&facets, polytope, NULL, &test_error));
    ck_assert(fl_facets_dimension(facets) == 9 && fl_facets_count(facets) == 27 &&
              fl_facets_equation_count(facets) == 3);
    for (size_t row = 0; row < 30; row++) {
        FL_AUTO(fl_text) spelled = {0};
        for (size_t j = 0; j < fl_polytope_variable_count(polytope); j++) {
            fl_text_printf(&spelled, "+ (%s) * %s ", fl_facets_coefficient(facets, row, j),
                           fl_polytope_variable_name(polytope, j));
        }
        fl_text_printf(&spelled, "<= %s", fl_facets_bound(facets, row));
        const char *forms[] = {spelled.bytes, fl_facets_text(facets, row)};
        for (size_t k = 0; k < FL_COUNT(forms); k++) {
            fl_inequality_kind kind = FL_INEQUALITY_INVALID;
            size_t codimension = 9;
            assert_ok(fl_polytope_test(&kind, &codimension, polytope, forms[k], NULL, &test_error));
            ck_assert_int_eq(kind, row < 27 ? FL_INEQUALITY_FACET : FL_INEQUALITY_EQUATION);
            ck_assert_uint_eq(codimension, row < 27);
        }
    }
    ck_assert(fl_facets_text(facets, 30) == NULL && fl_facets_coefficient(facets, 0, 12) == NULL);
    fl_facets_free(facets);
    fl_polytope_free(polytope);
}
END_TEST

START_TEST(failures_are_returned) {
    fl_polytope *polytope = NULL;
    fl_facets *facets = NULL;
    fl_options *options = NULL;
    fl_inequality_kind kind;
    assert_fails(fl_polytope_new(&polytope, "pmp", "fork", FL_NO_P, &test_error), FL_BAD_INPUT,
                 "needs the number of open facilities");
    ck_assert_ptr_null(polytope);
    assert_ok(fl_polytope_new(&polytope, "uflp", "u1 -> v1, v2", FL_NO_P, &test_error));
    assert_ok(fl_options_new(&options, &test_error));
    assert_fails(fl_options_set(options, "jobs", 0, &test_error), FL_BAD_INPUT, "jobs");
    assert_ok(fl_options_set(options, "max-points", 2, &test_error));
    assert_fails(fl_facets_new(&facets, polytope, options, &test_error), FL_LIMIT, "4 integer");
    assert_fails(fl_polytope_test(&kind, NULL, polytope, "z <= 1", NULL, &test_error), FL_BAD_INPUT,
                 "y[v1]");
    fl_options_free(options);
    fl_polytope_free(polytope);
}
END_TEST

START_TEST(a_verification_is_a_result_like_any_other) {
    fl_options *options = NULL;
    fl_verification *verification = NULL;
    assert_ok(fl_options_new(&options, &test_error));
    assert_ok(fl_options_set(options, "jobs", (uint64_t)_i, &test_error));
    assert_ok(fl_verification_new(&verification, "23", "fork-free", 6, options, &test_error));
    ck_assert_int_eq(fl_verification_verdict(verification), FL_CLAIM_HOLDS);
    ck_assert_uint_eq(fl_verification_instance_count(verification), 55);
    json_auto_t *ours = json_loads(fl_verification_json(verification), 0, NULL);
    json_auto_t *theirs = facetlab_json(0, "verify 23 --graphs fork-free --max-nodes 6");
    ck_assert(json_equal(ours, theirs));
    fl_verification_free(verification);
    fl_options_free(options);
}
END_TEST

FL_SUITE(api_interface) {
    tcase_add_test(tests, every_facet_passes_the_facet_test);
    tcase_add_test(tests, failures_are_returned);
    tcase_add_loop_test(tests, a_verification_is_a_result_like_any_other, 1, 3);
}
