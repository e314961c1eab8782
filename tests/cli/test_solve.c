#include "support/support.h"

#include <string.h>

static void assert_objective(const char *arguments, const char *objective) {
    json_t *result = facetlab_json(0, "solve %s", arguments);
    ck_assert_str_eq(text_at(result, "status"), "optimal");
    ck_assert_str_eq(text_at(result, "objective"), objective);
    ck_assert_str_eq(text_at(result, "bound"), objective);
    json_decref(result);
}

START_TEST(shows_the_optimum_and_the_assignment) {
    write_file("a.txt", "ann north 7/2\nann south 1\nbob south 0.25\ncat south -1\nsouth = -3\n");
    json_t *result = facetlab_json(0, "solve uflp-prize a.txt");
    ck_assert_str_eq(text_at(result, "objective"), "7/2");
    ck_assert_str_eq(text_at(result, "objective_decimal"), "3.5");
    ck_assert_str_eq(text_at(result, "method"), "combinatorial");
    ck_assert_uint_eq(json_array_size(json_object_get(result, "open")), 1);
    const json_t *assignment = json_object_get(result, "assignment");
    ck_assert_str_eq(text_at(assignment, "ann"), "north");
    ck_assert(json_is_null(json_object_get(assignment, "bob")));
    json_decref(result);

    FL_AUTO(shell_result) shown = shell("facetlab solve uflp a.txt");
    assert_contains(shown.out.bytes, "-1/4 = -0.25");
    assert_contains(shown.out.bytes, "bob, cat");
    assert_objective("uflp a.txt --costs", "-11/4");
    assert_objective("pmp a.txt --p 1", "-11/4");
    assert_objective("splp - --method m-graph <a.txt", "-1/4");
}
END_TEST

/* Both clients pay the arc to the depot in mc, and the facility pays it once in tlflp. */
START_TEST(solves_on_two_levels) {
    write_file("a.txt", "u1 v1 5\nu2 v1 5\nv1 w1 -2\nv1 w2 -1\nw2 = -3/2\n");
    assert_objective("tlflp a.txt", "8");
    assert_objective("mc a.txt", "13/2");
    json_t *result = facetlab_json(0, "solve mc a.txt");
    ck_assert_str_eq(text_at(json_object_get(result, "assignment_level_two"), "v1"), "w2");
    json_decref(result);
    assert_refused("facetlab solve mc a.txt --method combinatorial", 2, "one level");
}
END_TEST

START_TEST(shows_what_each_family_gains) {
    static const char *const bounds[] = {"3/2", "4/3", "1"};
    json_t *result = facetlab_json(0, "solve uflp-prize figure3-weighted --method cutting-plane");
    const json_t *stages = json_object_get(result, "stages");
    ck_assert_uint_eq(json_array_size(stages), FL_COUNT(bounds));
    for (size_t k = 0; k < FL_COUNT(bounds); k++) {
        ck_assert_str_eq(text_at(json_array_get(stages, k), "bound"), bounds[k]);
    }
    ck_assert_str_eq(text_at(json_array_get(stages, 2), "family"), "cjpr");
    ck_assert_str_eq(text_at(json_array_get(stages, 2), "gain"), "1/3");
    json_decref(result);
    result = facetlab_json(0, "solve uflp-prize figure3-weighted --cuts none");
    ck_assert_uint_eq(json_array_size(json_object_get(result, "stages")), 1);
    json_decref(result);
}
END_TEST

START_TEST(says_why_a_problem_is_infeasible) {
    json_t *result = facetlab_json(0, "solve pmp figure3 --p 1");
    ck_assert_str_eq(text_at(result, "status"), "infeasible");
    ck_assert(json_is_null(json_object_get(result, "objective")));
    assert_contains(text_at(result, "reason"), "serves every customer");
    json_decref(result);
    result = facetlab_json(0, "solve pmp-prize fork --p 5");
    assert_contains(text_at(result, "reason"), "fewer than p = 5");
    json_decref(result);
}
END_TEST

START_TEST(refuses_with_a_witness) {
    assert_refused("facetlab solve uflp fork --method combinatorial", 2,
                   "u1 -> v3, v1; u2 -> v3, v2; u3 -> v3, v4");
    assert_refused("facetlab solve uflp-prize figure3-weighted --method m-graph", 2,
                   "odd hole on 9 nodes");
    assert_refused("facetlab solve pmp fork --p 2 --method m-graph", 2, "equation for p");
}
END_TEST

START_TEST(refuses_bad_usage) {
    assert_refused("facetlab solve pmp fork", 2, "needs --p");
    assert_refused("facetlab solve uflp fork --p 2", 2, "takes no --p");
    assert_refused("facetlab solve flow fork", 2, "unknown problem");
    assert_refused("facetlab solve uflp fork --method simplex", 2, "cutting-plane");
    assert_refused("facetlab solve uflp fork --cuts d-odd-cycle", 2, "does not apply");
    assert_refused("facetlab solve uflp fork --cuts cjpr --method m-graph", 2, "no families");
}
END_TEST

START_TEST(stops_at_the_time_limit) {
    json_t *result = facetlab_json(3, "solve uflp-prize figure3-weighted --time-limit 0.000001");
    ck_assert_str_eq(text_at(result, "status"), "limit");
    ck_assert_str_eq(text_at(result, "objective"), "0");
    ck_assert_str_eq(text_at(result, "bound"), "3");
    ck_assert(json_is_false(json_object_get(result, "exact")));
    json_decref(result);
}
END_TEST

START_TEST(reproduces_the_published_optima) {
    FL_AUTO_FREE char *path = fl_string_printf("%s/expected-optima.tsv", samples_folder());
    FL_AUTO_FREE char *table = read_file(path);
    FL_AUTO(fl_strings) lines = {0};
    fl_strings_split(&lines, table, '\n');
    ck_assert_uint_gt(lines.count, 1);
    for (size_t k = 1; k < lines.count; k++) {
        FL_AUTO(fl_strings) fields = {0};
        fl_strings_split(&fields, lines.items[k], '\t');
        if (FL_SANITIZED && strstr(fields.items[0], "cap") == NULL) {
            continue;
        }
        json_t *result = facetlab_json(0, "solve %s '%s/%s'", fields.items[1], samples_folder(),
                                       fields.items[0]);
        ck_assert_str_eq(text_at(result, "objective_decimal"), fields.items[2]);
        ck_assert_str_eq(text_at(result, "sense"), "minimise");
        ck_assert(json_is_true(json_object_get(result, "exact")));
        json_decref(result);
    }
}
END_TEST

FL_SUITE(cli_solve) {
    tcase_add_test(tests, shows_the_optimum_and_the_assignment);
    tcase_add_test(tests, solves_on_two_levels);
    tcase_add_test(tests, shows_what_each_family_gains);
    tcase_add_test(tests, says_why_a_problem_is_infeasible);
    tcase_add_test(tests, refuses_with_a_witness);
    tcase_add_test(tests, refuses_bad_usage);
    tcase_add_test(tests, stops_at_the_time_limit);
    if (samples_folder() != NULL) {
        tcase_add_test(tests, reproduces_the_published_optima);
    }
}
