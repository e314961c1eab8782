#include "support/support.h"

#include "model/polytope.h"
#include "polyhedron/engine.h"
#include "polyhedron/hull.h"

#define MATRIX(columns, ...)                                                                       \
    matrix_of(columns, (const int[]){__VA_ARGS__}, FL_COUNT(((const int[]){__VA_ARGS__})))

static fl_matrix matrix_of(size_t columns, const int *values, size_t count) {
    fl_matrix matrix = fl_matrix_new(columns);
    for (size_t k = 0; k < count; k++) {
        if (k % columns == 0) {
            fl_matrix_add_zeros(&matrix);
        }
        matrix.entries[k] = fl_int_of(values[k]);
    }
    return matrix;
}

static void assert_matrix(const fl_matrix *actual, fl_matrix expected) {
    ck_assert(fl_matrix_equal(actual, &expected));
    fl_matrix_clear(&expected);
}

static fl_settings on_engine(int engine) {
    fl_settings settings = fl_settings_default();
    settings.engine = engine == 0 ? FL_ENGINE_NATIVE : FL_ENGINE_CDD;
    return settings;
}

typedef struct {
    fl_hrep given, facets;
    fl_vrep vertices;
} round_trip;

static void round_trip_clear(round_trip *trip) {
    fl_hrep_clear(&trip->given);
    fl_hrep_clear(&trip->facets);
    fl_vrep_clear(&trip->vertices);
}

static round_trip convert(fl_matrix inequalities, int engine) {
    const fl_settings settings = on_engine(engine);
    round_trip trip = {.given = {inequalities, fl_matrix_new(inequalities.columns)}};
    assert_ok(fl_hull_vertices(&trip.vertices, &trip.given, &settings, &test_error));
    assert_ok(fl_hull_facets(&trip.facets, &trip.vertices, &settings, &test_error));
    return trip;
}

START_TEST(a_triangle_loses_its_redundant_rows) {
    FL_AUTO(round_trip) trip =
        convert(MATRIX(3, 0, 3, 0, 0, 0, 1, 1, -2, -1, 5, -1, -1, 0, 0, 0, 0, 1, 0), _i);
    assert_matrix(&trip.vertices.vertices, MATRIX(3, 1, 0, 0, 1, 0, 1, 2, 1, 0));
    assert_matrix(&trip.facets.inequalities, MATRIX(3, 0, 0, 1, 0, 1, 0, 1, -2, -1));
    ck_assert_int_eq(fl_hull_dimension(&trip.facets), 2);
}
END_TEST

START_TEST(an_empty_polyhedron_has_no_directions) {
    FL_AUTO(round_trip) trip = convert(MATRIX(4, -1, 1, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0), _i);
    ck_assert(trip.vertices.vertices.rows + trip.vertices.rays.rows + trip.vertices.lines.rows ==
              0);
    assert_matrix(&trip.facets.equations, MATRIX(4, 1, 0, 0, 0));
    ck_assert_int_eq(fl_hull_dimension(&trip.facets), -1);
}
END_TEST

START_TEST(a_point_has_no_facet) {
    FL_AUTO(round_trip) trip = convert(MATRIX(2, -1, 2, 1, -2), _i);
    assert_matrix(&trip.vertices.vertices, MATRIX(2, 2, 1));
    assert_matrix(&trip.facets.equations, MATRIX(2, -1, 2));
    ck_assert_uint_eq(trip.facets.inequalities.rows, 0);

    FL_AUTO(round_trip) without_variables = convert(fl_matrix_new(1), _i);
    assert_matrix(&without_variables.vertices.vertices, MATRIX(1, 1));
    ck_assert_int_eq(fl_hull_dimension(&without_variables.facets), 0);
}
END_TEST

START_TEST(a_half_plane_is_reduced_modulo_its_line) {
    FL_AUTO(round_trip) trip = convert(MATRIX(3, -1, 1, 1), _i);
    assert_matrix(&trip.vertices.vertices, MATRIX(3, 1, 1, 0));
    assert_matrix(&trip.vertices.rays, MATRIX(3, 0, 1, 0));
    assert_matrix(&trip.vertices.lines, MATRIX(3, 0, -1, 1));
    assert_matrix(&trip.facets.inequalities, MATRIX(3, -1, 1, 1));
}
END_TEST

/* Small entries give degenerate cones. Large ones cross each width of arithmetic. */
static fl_matrix random_rows(size_t rows, size_t columns, unsigned bits, fl_random *random) {
    fl_matrix matrix = fl_matrix_new(columns);
    for (size_t i = 0; i < rows; i++) {
        fl_int *row = fl_matrix_add_zeros(&matrix);
        for (size_t j = 0; j < columns; j++) {
            row[j] = fl_int_of(fl_random_between(random, j == 0 ? 0 : -1, j == 0 ? 2 : 1));
            const bool is_large = bits > 0 && !fl_int_is_zero(row[j]) && fl_random_below(random, 3);
            for (unsigned bit = 0; is_large && bit < bits; bit++) {
                fl_int_add(&row[j], row[j], row[j]);
                fl_int_add(&row[j], row[j], fl_int_of((int64_t)fl_random_below(random, 2)));
            }
        }
    }
    return matrix;
}

static void assert_same_vrep(const fl_vrep *a, const fl_vrep *b) {
    ck_assert(fl_matrix_equal(&a->vertices, &b->vertices) && fl_matrix_equal(&a->rays, &b->rays) &&
              fl_matrix_equal(&a->lines, &b->lines));
}

static void assert_same_hrep(const fl_hrep *a, const fl_hrep *b) {
    ck_assert(fl_matrix_equal(&a->inequalities, &b->inequalities) &&
              fl_matrix_equal(&a->equations, &b->equations));
}

static const unsigned widths[] = {0, 2, 6, 14, 30, 61, 66, 130};

START_TEST(the_engines_agree_on_random_inequalities) {
    const fl_settings native = on_engine(0);
    const fl_settings cdd = on_engine(1);
    fl_random random = {(uint64_t)_i};
    size_t empty = 0, unbounded = 0, with_lines = 0, flat = 0;
    for (int round = 0; round < (_i == 0 ? 400 : 80); round++) {
        const size_t columns = 1 + fl_random_below(&random, _i == 0 ? 7 : 5);
        FL_AUTO(fl_hrep) given = {
            random_rows(fl_random_below(&random, 2 * columns + 2), columns, widths[_i], &random),
            random_rows(fl_random_below(&random, 5) / 3, columns, widths[_i], &random)};
        FL_AUTO(fl_vrep) ours = {0};
        FL_AUTO(fl_vrep) theirs = {0};
        assert_ok(fl_hull_vertices(&ours, &given, &native, &test_error));
        assert_ok(fl_hull_vertices(&theirs, &given, &cdd, &test_error));
        assert_same_vrep(&ours, &theirs);

        FL_AUTO(fl_hrep) facets = {0};
        FL_AUTO(fl_vrep) again = {0};
        assert_ok(fl_hull_facets(&facets, &ours, &native, &test_error));
        assert_ok(fl_hull_vertices(&again, &facets, &native, &test_error));
        assert_same_vrep(&ours, &again);
        ck_assert_uint_le(facets.inequalities.rows, given.inequalities.rows);
        empty += ours.vertices.rows == 0;
        unbounded += ours.rays.rows > 0;
        with_lines += ours.lines.rows > 0;
        flat += ours.vertices.rows > 0 && facets.equations.rows > 0;
    }
    ck_assert(empty > 0 && unbounded > 0 && with_lines > 0 && flat > 0);
}
END_TEST

static void set_first_column(fl_matrix *matrix, int64_t low, int64_t high, fl_random *random) {
    for (size_t i = 0; i < matrix->rows; i++) {
        fl_int_set_i64(fl_matrix_row(matrix, i), fl_random_between(random, low, high));
    }
}

START_TEST(the_engines_agree_on_random_generators) {
    const fl_settings native = on_engine(0);
    const fl_settings cdd = on_engine(1);
    fl_random random = {100 + (uint64_t)_i};
    for (int round = 0; round < (_i == 0 ? 300 : 60); round++) {
        const size_t columns = 1 + fl_random_below(&random, _i == 0 ? 7 : 5);
        FL_AUTO(fl_vrep) given = {
            random_rows(fl_random_below(&random, 2 * columns + 2), columns, widths[_i], &random),
            random_rows(fl_random_below(&random, 6) / 2, columns, widths[_i], &random),
            random_rows(fl_random_below(&random, 4) / 3, columns, widths[_i], &random)};
        set_first_column(&given.vertices, 1, 2, &random);
        set_first_column(&given.rays, 0, 0, &random);
        set_first_column(&given.lines, 0, 0, &random);
        FL_AUTO(fl_hrep) ours = {0};
        FL_AUTO(fl_hrep) theirs = {0};
        assert_ok(fl_hull_facets(&ours, &given, &native, &test_error));
        assert_ok(fl_hull_facets(&theirs, &given, &cdd, &test_error));
        assert_same_hrep(&ours, &theirs);
        for (size_t i = 0; i < given.vertices.rows; i++) {
            ck_assert(fl_hrep_contains(&ours, fl_matrix_row(&given.vertices, i)));
        }
    }
}
END_TEST

static fl_polytope splp(size_t facilities, size_t clients) {
    fl_polytope polytope = {0};
    assert_ok(fl_polytope_of_size(&polytope, &fl_model_splp,
                                  (fl_span){(const size_t[]){facilities, clients}, 2}, FL_NONE,
                                  &test_error));
    return polytope;
}

static fl_matrix splp_points(size_t facilities, size_t clients) {
    const fl_settings settings = fl_settings_default();
    FL_AUTO(fl_polytope) polytope = splp(facilities, clients);
    fl_matrix points = {0};
    assert_ok(fl_polytope_points(&points, &polytope, &settings, &test_error));
    return points;
}

/* Many rows and few facets: long incidence sets, and heavy rays. */
START_TEST(the_engines_agree_on_points_with_holes) {
    fl_random random = {200 + (uint64_t)_i};
    FL_AUTO(fl_matrix) all = splp_points(2 + _i % 2, 5 - 2 * (_i % 2));
    FL_AUTO(fl_matrix) points = fl_matrix_new(all.columns);
    for (size_t i = 0; i < all.rows; i++) {
        if (fl_random_below(&random, 10) > 0) {
            fl_matrix_add_row(&points, fl_matrix_row(&all, i));
        }
    }
    const fl_settings native = on_engine(0);
    const fl_settings cdd = on_engine(1);
    FL_AUTO(fl_hrep) ours = {0};
    FL_AUTO(fl_hrep) theirs = {0};
    assert_ok(fl_hull_of_points(&ours, &points, &native, &test_error));
    assert_ok(fl_hull_of_points(&theirs, &points, &cdd, &test_error));
    assert_same_hrep(&ours, &theirs);
}
END_TEST

/* Not only the same rays, but in the same order. */
static void assert_kernels_and_jobs_agree(const fl_matrix *rows, size_t rays) {
    const fl_matrix none = fl_matrix_new(rows->columns);
    const fl_cone_rows cone_rows = {.inequalities = rows, .equations = &none};
    fl_settings settings = fl_settings_default();
    FL_AUTO(fl_cone) expected = {0};
    assert_ok(fl_cone_any_generators(&expected, cone_rows, &settings, &test_error));
    ck_assert_uint_eq(expected.rays.rows, rays);
    for (const fl_kernel *const *kernel = fl_kernels; *kernel != NULL; kernel++) {
        if ((*kernel)->is_supported()) {
            settings.jobs++;
            FL_AUTO(fl_cone) cone = {none, none};
            assert_ok(fl_engine_native(&cone, cone_rows, *kernel, &settings, &test_error));
            ck_assert_msg(fl_matrix_equal(&cone.rays, &expected.rays), "%s", (*kernel)->name);
        }
    }
}

START_TEST(kernels_and_jobs_agree_on_degenerate_points) {
    FL_AUTO(fl_matrix) points = splp_points(5, 3);
    assert_kernels_and_jobs_agree(&points, 785);
}
END_TEST

/* The cyclic polytope of n points in dimension 2k has n / (n - k) * C(n - k, k) facets. */
START_TEST(kernels_and_jobs_agree_on_a_cyclic_polytope) {
    FL_AUTO(fl_matrix) points = fl_matrix_new(11);
    for (int64_t t = -12; t < 12; t++) {
        fl_int *point = fl_matrix_add_zeros(&points);
        point[0] = fl_int_of(1);
        for (size_t j = 1; j < points.columns; j++) {
            fl_int_multiply(&point[j], point[j - 1], fl_int_of(t));
        }
    }
    assert_kernels_and_jobs_agree(&points, 24 * 11628 / 19);
}
END_TEST

static fl_hrep cube(size_t dimension) {
    fl_hrep hrep = fl_hrep_new(dimension);
    for (size_t j = 1; j <= dimension; j++) {
        fl_matrix_add_zeros(&hrep.inequalities)[j] = fl_int_of(1);
        fl_int *upper = fl_matrix_add_zeros(&hrep.inequalities);
        upper[0] = fl_int_of(1);
        upper[j] = fl_int_of(-1);
    }
    return hrep;
}

static fl_status count_cube(size_t dimension, const fl_settings *settings) {
    FL_AUTO(fl_hrep) hrep = cube(dimension);
    FL_AUTO(fl_vrep) vrep = {0};
    FL_TRY(fl_hull_vertices(&vrep, &hrep, settings, &test_error));
    ck_assert_uint_eq(vrep.vertices.rows, (size_t)1 << dimension);
    return FL_OK;
}

START_TEST(limits_stop_a_hull) {
    fl_settings settings = on_engine(_i);
    settings.max_points = 16;
    assert_ok(count_cube(4, &settings));
    assert_fails(count_cube(5, &settings), FL_LIMIT, "--max-points");
    assert_fails(count_cube(40, &settings), FL_LIMIT, "--max-points");

    FL_AUTO(fl_matrix) points = splp_points(3, 3);
    FL_AUTO(fl_hrep) facets = {0};
    settings.max_rows = 26;
    assert_fails(fl_hull_of_points(&facets, &points, &settings, &test_error), FL_LIMIT,
                 "--max-rows");
}
END_TEST

START_TEST(a_deadline_or_an_interrupt_stops_a_hull) {
    fl_settings settings = on_engine(_i);
    settings.jobs = 2;
    settings.deadline = fl_now() + 0.02;
    settings.max_points = UINT64_MAX;
    assert_fails(count_cube(40, &settings), FL_LIMIT, "--time-limit");

    const sig_atomic_t raised = 1;
    settings.interrupt = &raised;
    assert_fails(count_cube(40, &settings), FL_INTERRUPTED, "interrupted");
}
END_TEST

START_TEST(cddlib_keeps_to_its_budget) {
    fl_cdd_budget budget = {.max_rows = 16};
    fl_settings settings = on_engine(1);
    settings.cdd_budget = &budget;
    assert_ok(count_cube(4, &settings));
    assert_fails(count_cube(5, &settings), FL_LIMIT, "budget");
    assert_fails(count_cube(8, &settings), FL_LIMIT, "budget");
    budget.max_rows = 100;
    assert_fails(count_cube(40, &settings), FL_LIMIT, "budget");
    settings.engine = FL_ENGINE_NATIVE;
    assert_ok(count_cube(8, &settings));
    ck_assert_uint_eq(budget.hulls, 1);
}
END_TEST

FL_SUITE(polyhedron_hull) {
    tcase_add_loop_test(tests, a_triangle_loses_its_redundant_rows, 0, 2);
    tcase_add_loop_test(tests, an_empty_polyhedron_has_no_directions, 0, 2);
    tcase_add_loop_test(tests, a_point_has_no_facet, 0, 2);
    tcase_add_loop_test(tests, a_half_plane_is_reduced_modulo_its_line, 0, 2);
    tcase_add_loop_test(tests, the_engines_agree_on_random_inequalities, 0, FL_COUNT(widths));
    tcase_add_loop_test(tests, the_engines_agree_on_random_generators, 0, FL_COUNT(widths));
    tcase_add_loop_test(tests, the_engines_agree_on_points_with_holes, 0, 4);
    tcase_add_test(tests, kernels_and_jobs_agree_on_degenerate_points);
    tcase_add_test(tests, kernels_and_jobs_agree_on_a_cyclic_polytope);
    tcase_add_loop_test(tests, limits_stop_a_hull, 0, 2);
    tcase_add_loop_test(tests, a_deadline_or_an_interrupt_stops_a_hull, 0, 2);
    tcase_add_test(tests, cddlib_keeps_to_its_budget);
}
