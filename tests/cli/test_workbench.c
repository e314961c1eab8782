/* points, hull and vertices, as a user runs them. The reference values come from a separate exact
 * program, and most of the facet counts agree with Normaliz's. */
#include "support/support.h"

#include <string.h>

enum {
    SMALL = 120, /* cddlib is given what has no more facets or vertices than this */
    UNKNOWN = -1
};

static const struct {
    const char *instance;
    long long points, dimension, facets, classes;
} POLYTOPES[] = {{"uflp-prize --graph fork", 152, 10, 19, UNKNOWN},
                 {"uflp-prize --graph figure3", 236, 12, 26, UNKNOWN},
                 {"splp --size 3,3", 54, 9, 27, 4},
                 {"splp --size 4,3", 224, 13, 112, 6},
                 {"splp --size 5,3", 800, 17, 785, 10},
                 {"splp --size 4,4", 680, 16, 780, 9},
                 {"splp --size 4,5", 2192, 19, 4364, 10},
                 {"tlflp --size 2,2,2", 32, 8, 19, UNKNOWN},
                 {"tlflp --size 2,3,3", 810, 16, 85, UNKNOWN},
                 {"mc --size 2,2,2", 36, 10, 28, UNKNOWN},
                 {"mc --size 2,3,2", 144, 15, 51, UNKNOWN},
                 {"mc-used --size 2,2,2", 16, 8, 24, UNKNOWN},
                 {"mc-used --size 2,2,3", 64, 13, 152, UNKNOWN}};

static const struct {
    const char *instance;
    long long vertices, fractional;
} RELAXATIONS[] = {{"pmp-prize --graph fork --p 2", 49, 1},
                   {"uflp-prize --graph figure3", 240, 4},
                   {"uflp-prize --graph figure3 --add odd-cycle", 239, 3},
                   {"uflp-prize --graph figure3 --add cjpr", 236, 0},
                   {"splp --size 3,3", 60, 6},
                   {"splp --size 4,4", 1760, 1080},
                   {"tlflp --size 2,2,2", 36, 4},
                   {"mc --size 2,2,2", 54, 18},
                   {"mc --size 3,3,2", 4296, 3720}};

static long long sum_of_sizes(const json_t *result) {
    const json_t *classes = json_object_get(result, "classes");
    ck_assert_int_eq(json_array_size(classes), count_at(result, "class_count"));
    long long sum = 0;
    for (size_t i = 0; i < json_array_size(classes); i++) {
        sum += count_at(json_array_get(classes, i), "size");
    }
    return sum;
}

static void assert_same(const json_t *a, const json_t *b, const char *key) {
    ck_assert_msg(json_equal(json_object_get(a, key), json_object_get(b, key)), "%s differs", key);
}

START_TEST(polytopes_have_their_reference_values) {
    const char *instance = POLYTOPES[_i].instance;
    json_auto_t *points = facetlab_json(0, "points %s", instance);
    ck_assert_int_eq(count_at(points, "point_count"), POLYTOPES[_i].points);
    json_auto_t *hull = facetlab_json(0, "hull %s", instance);
    ck_assert_int_eq(count_at(hull, "point_count"), POLYTOPES[_i].points);
    ck_assert_int_eq(count_at(hull, "dimension"), POLYTOPES[_i].dimension);
    ck_assert_int_eq(count_at(hull, "facet_count"), POLYTOPES[_i].facets);
    ck_assert_int_eq(json_array_size(json_object_get(hull, "facets")), POLYTOPES[_i].facets);
    ck_assert(POLYTOPES[_i].classes == UNKNOWN ||
              POLYTOPES[_i].classes == count_at(hull, "class_count"));

    json_auto_t *classes = facetlab_json(0, "hull %s --classes", instance);
    ck_assert_int_eq(sum_of_sizes(classes), POLYTOPES[_i].facets);
    static const char *const shared[] = {"dimension", "facet_count", "class_count",
                                         "equation_count", "equations"};
    for (size_t k = 0; k < FL_COUNT(shared); k++) {
        assert_same(hull, classes, shared[k]);
    }
    if (POLYTOPES[_i].facets <= SMALL && POLYTOPES[_i].points <= SMALL + SMALL / 3) {
        json_auto_t *by_cdd = facetlab_json(0, "hull %s --engine cdd", instance);
        assert_same(hull, by_cdd, "facets");
    }
}
END_TEST

START_TEST(relaxations_have_their_reference_values) {
    const char *instance = RELAXATIONS[_i].instance;
    json_auto_t *listed = facetlab_json(0, "vertices %s --fractional", instance);
    ck_assert_int_eq(count_at(listed, "vertex_count"), RELAXATIONS[_i].vertices);
    ck_assert_int_eq(count_at(listed, "fractional_count"), RELAXATIONS[_i].fractional);
    ck_assert_int_eq(json_array_size(json_object_get(listed, "vertices")),
                     RELAXATIONS[_i].fractional);
    json_auto_t *classes = facetlab_json(0, "vertices %s --classes", instance);
    assert_same(listed, classes, "vertex_count");
    ck_assert_int_eq(sum_of_sizes(classes), RELAXATIONS[_i].fractional);
    if (RELAXATIONS[_i].vertices <= 2LL * SMALL) {
        json_auto_t *by_cdd = facetlab_json(0, "vertices %s --fractional --engine cdd", instance);
        assert_same(listed, by_cdd, "vertices");
    }
}
END_TEST

/* Vertices at which all of so many variables have this value. */
static size_t count_uniform(const json_t *result, size_t variables, const char *value) {
    size_t count = 0;
    const json_t *vertices = json_object_get(result, "vertices");
    for (size_t i = 0; i < json_array_size(vertices); i++) {
        size_t equal = 0;
        const char *name = NULL;
        const json_t *coordinate = NULL;
        json_object_foreach(json_array_get(vertices, i), name, coordinate) {
            equal += strcmp(json_string_value(coordinate), value) == 0;
        }
        count += equal == variables;
    }
    return count;
}

START_TEST(the_papers_fractional_points_are_shown) {
    json_auto_t *fork = facetlab_json(0, "vertices pmp-prize --graph fork --p 2 --fractional");
    ck_assert_uint_eq(count_uniform(fork, 10, "1/2"), 1);
    json_auto_t *figure3 =
        facetlab_json(0, "vertices uflp-prize --graph figure3 --add odd-cycle --fractional");
    ck_assert_uint_eq(count_uniform(figure3, 12, "1/3"), 1);
    FL_AUTO(shell_result) text =
        shell("facetlab vertices uflp-prize --graph figure3 --add cjpr --fractional");
    assert_contains(text.out.bytes, "No vertex is fractional.");
}
END_TEST

START_TEST(facets_read_as_on_paper) {
    FL_AUTO(shell_result) plain = shell("facetlab hull splp --size 3,3");
    assert_contains(plain.out.bytes, " x[3,3] >= 0\n");
    assert_contains(plain.out.bytes, " x[3,1] <= y[3]\n");
    assert_contains(plain.out.bytes, " x[1,1] + x[1,2] + x[2,2] + x[2,3] + x[3,1] + x[3,3] <= y[1] "
                                     "+ y[2] + y[3] + 1\n");
    FL_AUTO(shell_result) classes = shell("facetlab hull splp --size 4,3 --classes --format csv");
    assert_contains(classes.out.bytes, ",12,linking,\"x[1,1] <= y[1]\"\n");
    assert_contains(classes.out.bytes, ",12,non-negativity,\"x[1,1] >= 0\"\n");
    assert_contains(classes.out.bytes, "x[3,2] + x[3,3] <= y[1] + y[2] + y[3] + 1\"\n");
}
END_TEST

START_TEST(classes_are_named_where_a_family_has_them) {
    json_auto_t *three_clients = facetlab_json(0, "hull splp --size 4,3 --classes");
    ck_assert_int_eq(count_at(three_clients, "unexplained_count"), 0);
    ck_assert_int_eq(count_at(three_clients, "undecided_count"), 0);
    json_auto_t *four_clients = facetlab_json(0, "hull splp --size 4,4 --classes");
    ck_assert_int_eq(count_at(four_clients, "unexplained_count"), 2);
    json_auto_t *by_cdd = facetlab_json(0, "hull splp --size 4,3 --classes --engine cdd");
    assert_same(three_clients, by_cdd, "classes");
    json_auto_t *plainly = facetlab_json(0, "hull splp --size 4,4 --classes --no-shortcuts");
    assert_same(four_clients, plainly, "classes");
}
END_TEST

START_TEST(vertex_classes_say_what_cuts_them_off) {
    json_auto_t *result =
        facetlab_json(0, "vertices uflp-prize --graph figure3 --add odd-cycle --classes");
    const json_t *classes = json_object_get(result, "classes");
    long long left_by_odd_cycles = 0;
    for (size_t i = 0; i < json_array_size(classes); i++) {
        const json_t *class = json_array_get(classes, i);
        FL_AUTO(fl_text) cutters = {0};
        fl_json_print(&cutters, json_object_get(class, "cut_off_by"), 0);
        assert_contains(cutters.bytes, "\"cjpr\"");
        if (strstr(cutters.bytes, "\"odd-cycle\"") == NULL) {
            left_by_odd_cycles += count_at(class, "size");
            ck_assert_str_eq(text_at(class, "denominator"), "3");
        }
    }
    ck_assert_int_eq(left_by_odd_cycles, 3);
}
END_TEST

START_TEST(a_users_family_is_named_but_not_in_the_relaxation) {
    json_auto_t *result = facetlab_json(0, "hull prize-location --graph figure3 --classes");
    const json_t *classes = json_object_get(result, "classes");
    const json_t *hexagon = json_array_get(classes, json_array_size(classes) - 2);
    ck_assert_str_eq(text_at(hexagon, "family"), "hexagon");
    ck_assert(json_is_false(json_object_get(hexagon, "in_relaxation")));
    ck_assert_int_eq(count_at(result, "unexplained_count"), 1);
}
END_TEST

/* The cyclic polytope of 21 points in dimension 10 has 5733 facets and no symmetry of its
 * variables, so the limit on rows stops the search on any machine. */
START_TEST(a_partial_list_says_so) {
    FL_AUTO(fl_text) file = {0};
    fl_text_add(&file, "V-representation\nbegin\n21 11 integer\n");
    for (long long t = -10; t <= 10; t++) {
        for (long long k = 0, power = 1; k <= 10; k++, power *= t) {
            fl_text_printf(&file, "%lld%c", power, k < 10 ? ' ' : '\n');
        }
    }
    fl_text_add(&file, "end\n");
    write_file("cyclic.ext", file.bytes);
    static const char command[] = "hull cyclic.ext --classes --max-rows 1";
    json_auto_t *result = facetlab_json(3, command);
    ck_assert(json_is_false(json_object_get(result, "complete")));
    assert_contains(text_at(result, "stopped"), "--max-rows");
    ck_assert_int_lt(count_at(result, "facet_count"), 5733);
    FL_AUTO(shell_result) csv = shell("facetlab %s --format csv", command);
    assert_contains(csv.out.bytes, "partial");
}
END_TEST

/* P(m,n) has the sum over k of C(m,k) k^n points. */
START_TEST(what_is_too_large_to_list_is_counted_or_refused) {
    json_auto_t *counted = facetlab_json(0, "points splp --size 10,12");
    ck_assert_int_eq(count_at(counted, "point_count"), 9099861182720);
    static const char refusal[] =
        "9099861182720 integer points, and the limit is 2000000; --max-points raises it";
    assert_refused("facetlab points splp --size 10,12 --list", 3, refusal);
    assert_refused("facetlab hull splp --size 10,12", 3, refusal);
    assert_refused("facetlab points splp --size 40,40", 3, "at least");
    assert_refused("facetlab vertices uflp --size 200,200", 3, "--max-points");
    assert_refused("facetlab vertices splp --size 4,4 --max-points 100", 3, "--max-points");
}
END_TEST

START_TEST(an_empty_polytope_is_an_answer) {
    json_auto_t *hull = facetlab_json(0, "hull pmp --graph fork --p 0 --classes");
    ck_assert_int_eq(count_at(hull, "dimension"), -1);
    ck_assert_int_eq(count_at(hull, "class_count"), 0);
    ck_assert(json_is_array(json_object_get(hull, "classes")));
    assert_refused("facetlab lift pmp --graph fork --p 0 'y[v1] <= 1'", 2, "no integer point");
    json_auto_t *vertices = facetlab_json(0, "vertices pmp --graph fork --p 0 --classes");
    ck_assert_int_eq(count_at(vertices, "vertex_count"), 0);
}
END_TEST

START_TEST(each_format_holds_the_same_polytope) {
    static const char *const formats[] = {"ine", "ext", "ieq", "poi", "panda", "lp"};
    FL_AUTO(shell_result) written = shell("facetlab hull splp --size 3,3 --format %s >first && "
                                          "facetlab hull first --format ext >second",
                                          formats[_i]);
    ck_assert_msg(written.status == 0, "%s", written.err.bytes);
    json_auto_t *hull = facetlab_json(0, "hull second");
    ck_assert_int_eq(count_at(hull, "point_count"), 54);
    ck_assert_int_eq(count_at(hull, "facet_count"), 27);
    ck_assert_int_eq(count_at(hull, "class_count"), 4);
}
END_TEST

START_TEST(an_integer_program_has_a_hull_and_a_relaxation) {
    write_file("mixed.lp",
               "Maximize\n obj: x\nSubject To\n cap: 2 x + 2 y <= 3\nGeneral\n x\nEnd\n");
    json_auto_t *relaxation = facetlab_json(0, "vertices mixed.lp");
    ck_assert_int_eq(count_at(relaxation, "vertex_count"), 3);
    ck_assert_int_eq(count_at(relaxation, "fractional_count"), 1); /* y = 3/2 is allowed */
    json_auto_t *hull = facetlab_json(0, "hull mixed.lp --classes");
    ck_assert_int_eq(count_at(hull, "facet_count"), 4);
    ck_assert_int_eq(count_at(hull, "unexplained_count"), 1); /* x <= 1 */

    FL_AUTO(shell_result) written = shell("facetlab convert splp --size 3,3 --output splp.ine");
    json_auto_t *vertices = facetlab_json(0, "hull splp.ine");
    ck_assert_int_eq(count_at(vertices, "vertex_count"), 60);
    json_auto_t *integer_hull = facetlab_json(0, "hull splp.ine --integer");
    ck_assert_int_eq(count_at(integer_hull, "facet_count"), 27);
    json_auto_t *points = facetlab_json(0, "points - --list <splp.ine");
    ck_assert_int_eq(json_array_size(json_object_get(points, "points")), 54);
}
END_TEST

START_TEST(a_file_of_points_has_only_their_symmetries) {
    write_file("points.ext",
               "V-representation\nbegin\n4 3 integer\n1 0 0\n1 4 0\n1 0 3\n1 1 1\nend\n");
    json_auto_t *result = facetlab_json(0, "vertices points.ext --classes");
    ck_assert_int_eq(count_at(result, "vertex_count"), 3);
    ck_assert_int_eq(count_at(result, "class_count"), 3);
}
END_TEST

START_TEST(an_unbounded_polyhedron_has_rays_and_lines) {
    write_file("wedge.ine", "H-representation\nbegin\n2 4 integer\n0 1 0 0\n0 0 1 0\nend\n");
    json_auto_t *wedge = facetlab_json(0, "hull wedge.ine");
    json_auto_t *classes = facetlab_json(0, "hull wedge.ine --classes");
    ck_assert_int_eq(count_at(wedge, "ray_count"), 2);
    ck_assert_int_eq(count_at(wedge, "line_count"), 1);
    assert_same(wedge, classes, "ray_count");
    assert_refused("facetlab hull wedge.ine --format ext | facetlab hull - --classes", 2,
                   "unbounded");
    assert_refused("facetlab hull wedge.ine --format ext | facetlab points -", 2, "lists points");
    assert_refused("facetlab hull wedge.ine --classes --format ext", 2, "--classes");
}
END_TEST

START_TEST(a_page_draws_what_it_lists) {
    FL_AUTO(shell_result) page =
        shell("facetlab vertices uflp-prize --graph figure3 --format html");
    FL_AUTO(shell_result) count =
        shell("facetlab vertices uflp-prize --graph figure3 --format html | grep -c '^<svg'");
    ck_assert_str_eq(count.out.bytes, "4\n");
    ck_assert(strstr(page.out.bytes, "src=") == NULL && strstr(page.out.bytes, "href=") == NULL);
}
END_TEST

START_TEST(expanding_the_largest_facets_gives_the_same_classes) {
    json_auto_t *quick = facetlab_json(0, "hull splp --size 4,5 --classes");
    json_auto_t *slow = facetlab_json(0, "hull splp --size 4,5 --classes --expand-all");
    ck_assert_int_eq(count_at(slow, "facet_count"), 4364);
    ck_assert(json_equal(json_object_get(quick, "classes"), json_object_get(slow, "classes")));
    assert_refused("facetlab hull splp --size 3,3 --expand-all", 2, "goes with --classes");
}
END_TEST

FL_SUITE(cli_workbench) {
    tcase_add_test(tests, expanding_the_largest_facets_gives_the_same_classes);
    tcase_add_loop_test(tests, polytopes_have_their_reference_values, 0, FL_COUNT(POLYTOPES));
    tcase_add_loop_test(tests, relaxations_have_their_reference_values, 0, FL_COUNT(RELAXATIONS));
    tcase_add_test(tests, the_papers_fractional_points_are_shown);
    tcase_add_test(tests, facets_read_as_on_paper);
    tcase_add_test(tests, classes_are_named_where_a_family_has_them);
    tcase_add_test(tests, vertex_classes_say_what_cuts_them_off);
    tcase_add_test(tests, a_users_family_is_named_but_not_in_the_relaxation);
    tcase_add_test(tests, a_partial_list_says_so);
    tcase_add_test(tests, what_is_too_large_to_list_is_counted_or_refused);
    tcase_add_test(tests, an_empty_polytope_is_an_answer);
    tcase_add_loop_test(tests, each_format_holds_the_same_polytope, 0, 6);
    tcase_add_test(tests, an_integer_program_has_a_hull_and_a_relaxation);
    tcase_add_test(tests, a_file_of_points_has_only_their_symmetries);
    tcase_add_test(tests, an_unbounded_polyhedron_has_rays_and_lines);
    tcase_add_test(tests, a_page_draws_what_it_lists);
}
