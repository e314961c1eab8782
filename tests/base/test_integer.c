#include "support/support.h"

/* Values crowd around the places where the representation or the machine word changes. */
static void random_number(mpz_t value, fl_random *random) {
    static const unsigned sizes[] = {0, 1, 5, 30, 31, 32, 61, 62, 63, 64, 124, 128, 200};
    mpz_ui_pow_ui(value, 2, sizes[fl_random_below(random, FL_COUNT(sizes))]);
    mpz_sub_ui(value, value, fl_random_below(random, 4));
    mpz_mul_si(value, value, fl_random_below(random, 2) == 0 ? 1 : -1);
}

static void assert_same(fl_int actual, mpz_srcptr expected) {
    FL_AUTO(fl_int) canonical = {0};
    fl_int_set_mpz(&canonical, expected);
    mpz_t value;
    mpz_init(value);
    fl_int_get_mpz(value, actual);
    ck_assert(mpz_cmp(value, expected) == 0 &&
              fl_int_is_small(actual) == fl_int_is_small(canonical));
    mpz_clear(value);
}

static const struct {
    void (*ours)(fl_int *, fl_int, fl_int);
    void (*gmp)(mpz_ptr, mpz_srcptr, mpz_srcptr);
} operations[] = {{fl_int_add, mpz_add},
                  {fl_int_subtract, mpz_sub},
                  {fl_int_multiply, mpz_mul},
                  {fl_int_add_product, mpz_addmul},
                  {fl_int_subtract_product, mpz_submul},
                  {fl_int_divide_floor, mpz_fdiv_q},
                  {fl_int_divide_ceiling, mpz_cdiv_q},
                  {fl_int_gcd, mpz_gcd},
                  {fl_int_lcm, mpz_lcm}};

START_TEST(agrees_with_gmp_even_when_aliased) {
    fl_random random = {1};
    mpz_t big[3];
    fl_int ours[3] = {{0}};
    mpz_inits(big[0], big[1], big[2], NULL);
    for (int round = 0; round < 3000; round++) {
        for (size_t k = 0; k < 3; k++) {
            random_number(big[k], &random);
            fl_int_set_mpz(&ours[k], big[k]);
        }
        const int order = mpz_cmp(big[0], big[1]);
        ck_assert_int_eq(fl_int_compare(ours[0], ours[1]), (order > 0) - (order < 0));
        if (mpz_sgn(big[1]) != 0) {
            const size_t target = fl_random_below(&random, 3);
            operations[_i].ours(&ours[target], ours[0], ours[1]);
            operations[_i].gmp(big[target], big[0], big[1]);
            assert_same(ours[target], big[target]);
        }
    }
    for (size_t k = 0; k < 3; k++) {
        mpz_clear(big[k]);
        fl_int_clear(&ours[k]);
    }
}
END_TEST

START_TEST(prints_fractions_in_lowest_terms) {
    FL_AUTO(fl_text) text = {0};
    FL_AUTO(fl_int) least = {0};
    fl_int_set_i64(&least, INT64_MIN);
    fl_int_print_ratio(&text, fl_int_of(14), fl_int_of(-4));
    fl_text_add_char(&text, ' ');
    fl_int_print(&text, least);
    ck_assert_str_eq(text.bytes, "-7/2 -9223372036854775808");
}
END_TEST

FL_SUITE(base_integer) {
    tcase_add_loop_test(tests, agrees_with_gmp_even_when_aliased, 0, FL_COUNT(operations));
    tcase_add_test(tests, prints_fractions_in_lowest_terms);
}
