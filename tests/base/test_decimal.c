#include "base/decimal.h"
#include "support/support.h"

START_TEST(prints_only_decimals_that_terminate) {
    static const char *const cases[][2] = {
        {"0", "0"},           {"-70", "-70"}, {"-25/8", "-3.125"}, {"1/2", "0.5"},
        {"-1/250", "-0.004"}, {"1/3", ""},    {"7/30", ""},        {"1001/10", "100.1"}};
    FL_RATIONAL(value);
    for (size_t k = 0; k < FL_COUNT(cases); k++) {
        FL_AUTO(fl_text) text = {0};
        mpq_set_str(value, cases[k][0], 10);
        ck_assert_int_eq(fl_rational_print_decimal(&text, value), cases[k][1][0] != '\0');
        ck_assert_str_eq(fl_text_string(&text), cases[k][1]);
    }
}
END_TEST

FL_SUITE(base_decimal) {
    tcase_add_test(tests, prints_only_decimals_that_terminate);
}
