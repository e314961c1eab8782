#include "support/support.h"

#include "base/echelon.h"
#include "base/formula.h"
#include "base/json_read.h"

/* `rows` combinations of `rank` independent rows, scaled so that GMP is needed when `_i` is 1. */
static fl_matrix matrix_of_rank(size_t rank, size_t rows, size_t columns, int64_t scale,
                                fl_random *random) {
    FL_AUTO(fl_matrix) basis = fl_matrix_new(columns);
    for (size_t i = 0; i < rank; i++) {
        fl_int *row = fl_matrix_add_zeros(&basis);
        row[i] = fl_int_of(scale);
        for (size_t j = i + 1; j < columns; j++) {
            row[j] = fl_int_of(fl_random_between(random, -scale - 2, scale + 2));
        }
    }
    fl_matrix matrix = fl_matrix_new(columns);
    for (size_t i = 0; i < rows; i++) {
        fl_int *row = fl_matrix_add_zeros(&matrix);
        for (size_t k = 0; k < rank && k <= i; k++) {
            const fl_int factor = fl_int_of(k == i ? 1 : fl_random_between(random, -scale, scale));
            fl_entries_combine(row, fl_int_of(1), row, factor, fl_matrix_row(&basis, k), columns);
        }
    }
    return matrix;
}

START_TEST(rank_and_kernel_are_as_constructed) {
    fl_random random = {2};
    for (int round = 0; round < 100; round++) {
        const size_t columns = 1 + fl_random_below(&random, 7);
        const size_t rank = fl_random_below(&random, columns + 1);
        FL_AUTO(fl_matrix) matrix =
            matrix_of_rank(rank, rank + 3, columns, _i == 0 ? 2 : INT64_C(1) << 50, &random);
        FL_AUTO(fl_echelon) echelon = fl_echelon_of(&matrix);
        FL_AUTO(fl_matrix) kernel = fl_echelon_kernel(&echelon);
        ck_assert_uint_eq(echelon.basis.rows, rank);
        ck_assert_uint_eq(fl_matrix_rank(&kernel), columns - rank);
        for (size_t k = 0; k < kernel.rows * matrix.rows; k++) {
            ck_assert_int_eq(fl_entries_dot_sign(fl_matrix_row(&kernel, k % kernel.rows),
                                                 fl_matrix_row(&matrix, k / kernel.rows), columns),
                             0);
        }
        fl_matrix_sort_unique(&matrix); /* another order must give the same basis */
        FL_AUTO(fl_echelon) again = fl_echelon_of(&matrix);
        fl_matrix_sort_unique(&again.basis);
        fl_matrix_sort_unique(&echelon.basis);
        ck_assert(fl_matrix_equal(&again.basis, &echelon.basis));
    }
}
END_TEST

static const struct {
    int64_t a, b;
    fl_relation relation;
    int64_t bound;
    const char *text;
} printed[] = {{1, -2, FL_AT_MOST, 1, "x <= 2 y + 1"}, {3, -1, FL_EQUAL, -4, "3 x = y - 4"},
               {-1, 0, FL_AT_MOST, 0, "x >= 0"},       {-1, -1, FL_AT_LEAST, -2, "x + y <= 2"},
               {1, -1, FL_AT_LEAST, 0, "x >= y"},      {0, 0, FL_AT_MOST, -1, "0 <= -1"}};

START_TEST(rows_print_as_on_paper_and_survive_json) {
    FL_AUTO(fl_strings) names = {0};
    fl_strings_split(&names, "x y", ' ');
    FL_AUTO(fl_row) row = {.relation = printed[_i].relation, .bound = {printed[_i].bound}};
    fl_row_add(&row, 1, printed[_i].b);
    fl_row_add(&row, 0, printed[_i].a);
    fl_row_tidy(&row);
    json_auto_t *object = json_object();
    fl_json_set(object, "row", fl_json_row(&row, &names));
    FL_AUTO(fl_row) read = {0};
    assert_ok(fl_json_get_row(&read, object, "row", &names, &test_error));
    FL_AUTO(fl_text) text = {0};
    fl_row_print(&text, &read, &names);
    ck_assert_str_eq(text.bytes, printed[_i].text);
}
END_TEST

START_TEST(a_stored_point_is_checked) {
    static const char *const damaged[] = {"{\"p\": {\"x\": \"1/0\"}}", "{\"p\": {\"z\": \"1\"}}",
                                          "{\"p\": {\"x\": 1}}", "{}"};
    FL_AUTO(fl_strings) names = {0};
    fl_strings_add(&names, "x");
    for (size_t k = 0; k < FL_COUNT(damaged); k++) {
        json_auto_t *object = json_loads(damaged[k], 0, NULL);
        FL_AUTO(fl_vector) point = {0};
        assert_fails(fl_json_get_point(&point, object, "p", &names, &test_error), FL_BAD_INPUT,
                     "\"p\"");
    }
}
END_TEST

FL_SUITE(base_linear) {
    tcase_add_loop_test(tests, rank_and_kernel_are_as_constructed, 0, 2);
    tcase_add_loop_test(tests, rows_print_as_on_paper_and_survive_json, 0, FL_COUNT(printed));
    tcase_add_test(tests, a_stored_point_is_checked);
}
