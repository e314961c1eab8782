/* Ways of asking that must give the same answer, and what a script gets as CSV. */
#include "support/support.h"

#include <string.h>

static const char *const ALIKE[][2] = {
    {"facet splp --size 2,2 'x[1,1] <= y[1]'", "facet splp --size 2,2 row"},
    {"facet splp --size 2,2 @row", "facet splp --size 2,2 - <row"},
    {"lift splp --size 2,2 @row", "lift splp --size 2,2 row"},
    {"draw splp --size 2,2 --inequality @row", "draw splp --size 2,2 --inequality row"},
    {"draw splp --size 2,2 --point @point", "draw splp --size 2,2 --point point"},
    {"point splp --size 2,2 '* = 1/2'", "point splp --size 2,2 point"},
    {"point splp --size 2,2 '* = 0'", "point splp --size 2,2 0"},
    {"separate splp --size 2,2 '* = 1/2'", "separate splp --size 2,2 point"},
    {"solve uflp figure3-weighted", "solve uflp --graph figure3-weighted"},
    {"recognise fork --graph fork", "recognise fork fork"}};

static char *output_of(const char *arguments) {
    FL_AUTO(shell_result) result = shell("facetlab %s", arguments);
    ck_assert_msg(result.status == 0, "%s: %s", arguments, result.err.bytes);
    return fl_text_take(&result.out);
}

START_TEST(two_spellings_give_one_answer) {
    write_file("row", "# linking\nx[1,1] <= y[1]\n");
    write_file("point", "* = 1/2\n");
    write_file("0", "* = 1\n"); /* the origin is never a file's name */
    FL_AUTO_FREE char *first = output_of(ALIKE[_i][0]);
    FL_AUTO_FREE char *second = output_of(ALIKE[_i][1]);
    ck_assert(strcmp(first, second) == 0);
}
END_TEST

START_TEST(a_graph_is_given_once) {
    assert_refused("facetlab solve uflp", 2, "needs one graph or file");
    assert_refused("facetlab recognise fork fork --graph figure3", 2, "needs one graph or file");
}
END_TEST

static const char *const IN_CSV[][2] = {
    {"vertices splp --size 2,2 --fractional", "No.,Nonzero coordinates\n"},
    {"vertices splp --size 2,2 --classes", "Class,Size,Denominator"},
    {"points pmp --graph fork --p 9 --list", "No.,Nonzero coordinates\n"},
    {"facet splp --size 3,3 'x[1,1] + x[1,2] <= 2 y[1]'",
     "Answer,\"valid; a face of codimension 2"},
    {"point splp --size 2,2 '* = 1/2'", "In the integer hull,yes"},
    {"recognise fork figure3", "Found,no"},
    {"recognise fork fork", "Found,yes"}};

START_TEST(csv_holds_the_answer_even_if_it_is_none) {
    FL_AUTO_FREE char *arguments = fl_string_printf("%s --format csv", IN_CSV[_i][0]);
    FL_AUTO_FREE char *csv = output_of(arguments);
    assert_contains(csv, IN_CSV[_i][1]);
}
END_TEST

START_TEST(a_name_with_a_comma_is_one_customer) {
    write_file("firms.csv", "from,to,weight\nann,north,1\n\"Bob, Inc\",north,1\n");
    FL_AUTO_FREE char *text = output_of("solve uflp firms.csv");
    assert_contains(text, "ann, \"Bob, Inc\"");
}
END_TEST

FL_SUITE(cli_spellings) {
    tcase_add_loop_test(tests, two_spellings_give_one_answer, 0, FL_COUNT(ALIKE));
    tcase_add_test(tests, a_graph_is_given_once);
    tcase_add_loop_test(tests, csv_holds_the_answer_even_if_it_is_none, 0, FL_COUNT(IN_CSV));
    tcase_add_test(tests, a_name_with_a_comma_is_one_customer);
}
