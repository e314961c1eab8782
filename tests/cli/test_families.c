/* The commands members, separate and recognise. */
#include "support/support.h"

static json_t *entry(const json_t *object, const char *key, size_t index) {
    json_t *found = json_array_get(json_object_get(object, key), index);
    ck_assert_msg(found != NULL, "%s has no entry %zu", key, index);
    return found;
}

static bool flag(const json_t *object, const char *key) {
    ck_assert(json_is_boolean(json_object_get(object, key)));
    return json_is_true(json_object_get(object, key));
}

START_TEST(members_are_listed_and_named) {
    json_t *all = facetlab_json(0, "members uflp-prize --graph figure3 cjpr");
    json_t *third = facetlab_json(0, "members uflp-prize --graph figure3 cjpr:3");
    json_t *counted = facetlab_json(0, "members uflp-prize --graph figure3 odd-cycle --count");
    ck_assert_int_eq(count_at(all, "member_count"), 10);
    ck_assert(json_equal(entry(all, "members", 2), entry(third, "members", 0)));
    ck_assert(count_at(counted, "member_count") == 2 &&
              json_object_get(counted, "members") == NULL);
    json_decref(all);
    json_decref(third);
    json_decref(counted);
}

START_TEST(figure3_needs_more_than_odd_cycles) {
    json_t *result =
        facetlab_json(0, "separate uflp-prize --graph figure3 '* = 1/3' --family odd-cycle,cjpr");
    ck_assert(flag(result, "in_relaxation") && flag(result, "exhaustive"));
    ck_assert_int_eq(count_at(entry(result, "families", 0), "violated_count"), 0);
    ck_assert_str_eq(text_at(entry(entry(result, "families", 1), "violated", 0), "violation"),
                     "1/3");
    json_decref(result);
}

START_TEST(the_papers_examples_are_cut_off) {
    json_t *result = facetlab_json(
        0, "separate flow --size 3,3,3 'z[1] = 1/3, z[2] = 2/3, y[1] = y[2] = w[1,1] = v[1,1] = "
           "v[2,2] = v[2,3] = 1, w[2,2] = 2' --family path,dicut,dicut-collection");
    for (size_t f = 0; f < 3; f++) {
        ck_assert_int_gt(count_at(entry(result, "families", f), "violated_count"), 0);
    }
    ck_assert_str_eq(text_at(entry(entry(result, "families", 0), "violated", 0), "violation"),
                     "2/3");
    json_decref(result);
}

START_TEST(separate_says_what_it_could_not_settle) {
    FL_AUTO(shell_result) outside = shell("facetlab separate splp --size 2,2 'y[1] = 1'");
    assert_contains(fl_text_string(&outside.out), "x[1,1] + x[2,1] = 1");
    FL_AUTO(shell_result) large =
        shell("facetlab separate splp --size 20,20 '* = 1/20' --family amir");
    ck_assert_int_eq(large.status, 0);
    assert_contains(fl_text_string(&large.out), "not exhaustive for amir");
}

START_TEST(structures_come_with_a_witness) {
    static const struct {
        const char *arguments, *key;
        size_t size; /* 0 if there is none */
    } cases[] = {
        {"fork --graph fork", "tips", 3},
        {"fork --graph figure3", NULL, 0},
        {"g-odd-cycle --graph 'a -> b; b -> c; c -> a'", "through", 3},
        {"g-odd-cycle --graph 'a -> b, c; b -> c'", NULL, 0},
        {"d-odd-cycle --graph 'u1 -> v1, v2; u2 -> v1; v1 -> w1; v2 -> w1'", NULL, 0},
        {"d-odd-cycle --graph 'u1 -> v1, v2; u2 -> v1; v1 -> w1; v2 -> w1' --whole", "nodes", 4},
        {"imperfection --graph 'a -> b; b -> c; c -> a'", NULL, 0},
        {"imperfection --undirected --graph '1 -- 3, 4, 5, 6; 2 -- 4, 5, 6, 7; 3 -- 5, 6, 7; 4 -- "
         "6, 7; 5 -- 7'",
         "nodes", 7}};
    for (size_t k = 0; k < FL_COUNT(cases); k++) {
        json_t *result = facetlab_json(0, "recognise %s", cases[k].arguments);
        ck_assert_msg(flag(result, "found") == (cases[k].size > 0), "%s", cases[k].arguments);
        ck_assert_uint_eq(
            json_array_size(json_object_get(json_object_get(result, "witness"), cases[k].key)),
            cases[k].size);
        json_decref(result);
    }
}

START_TEST(bad_requests_are_refused) {
    assert_refused("facetlab members splp --size 3,3 amri", 2, "amir");
    assert_refused("facetlab members splp --size 3,3 blossom", 2, "does not apply to splp");
    assert_refused("facetlab members splp --size 30,30 amir", 3, "--max-rows");
    assert_refused("facetlab separate splp --size 3,3 'y[4] = 1'", 2, "y[4]");
    assert_refused("facetlab recognise frok --graph fork", 2, "fork");
    assert_refused("facetlab recognise fork", 2, "--graph");
    assert_refused("facetlab recognise fork --graph fork --whole", 2, "d-odd-cycle only");
}

FL_SUITE(cli_families) {
    tcase_add_test(tests, members_are_listed_and_named);
    tcase_add_test(tests, figure3_needs_more_than_odd_cycles);
    tcase_add_test(tests, the_papers_examples_are_cut_off);
    tcase_add_test(tests, separate_says_what_it_could_not_settle);
    tcase_add_test(tests, structures_come_with_a_witness);
    tcase_add_test(tests, bad_requests_are_refused);
}
