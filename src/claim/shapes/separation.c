#include "claim/shapes/separation.h"

#include "base/memory.h"
#include "polyhedron/hull.h"

enum {
    SEGMENTS = 8,
    LARGEST_SHARE = 4
};

static const fl_int *random_row(const fl_matrix *matrix, fl_random *random) {
    return fl_matrix_row(matrix, fl_random_below(random, matrix->rows));
}

static void add_mixture(fl_matrix *points, const fl_int *start, const fl_matrix *vertices,
                        fl_random *random) {
    const fl_int *end = random_row(vertices, random);
    const fl_int start_share = fl_int_of(fl_random_between(random, 1, LARGEST_SHARE));
    const fl_int end_share = fl_int_of(fl_random_between(random, 1, LARGEST_SHARE));
    fl_int *point = fl_matrix_add_zeros(points);
    fl_entries_combine(point, start_share, start, end_share, end, points->columns);
    fl_entries_make_primitive(point, points->columns);
}

static fl_matrix sample_points(const fl_matrix *vertices, fl_random *random) {
    fl_matrix points = fl_matrix_new(vertices->columns);
    for (size_t i = 0; i < vertices->rows; i++) {
        const fl_int *vertex = fl_matrix_row(vertices, i);
        if (!fl_int_is(vertex[0], 1)) {
            fl_matrix_add_row(&points, vertex);
            for (size_t k = 0; k < SEGMENTS; k++) {
                add_mixture(&points, vertex, vertices, random);
            }
        }
    }
    for (size_t k = 0; k < SEGMENTS && vertices->rows > 0; k++) {
        add_mixture(&points, random_row(vertices, random), vertices, random);
    }
    return points;
}

fl_status fl_shape_separates(fl_trial *trial, const fl_polytope *polytope, const fl_rows *rows,
                             fl_violation_test finds, const void *context, fl_error *error) {
    FL_AUTO(fl_hrep) relaxation = fl_hrep_of_program(&polytope->program);
    FL_AUTO(fl_vrep) generators = {0};
    FL_TRY(fl_hull_vertices(&generators, &relaxation, trial->settings, error));
    FL_AUTO(fl_matrix) points = sample_points(&generators.vertices, &trial->random);
    for (size_t i = 0; i < points.rows; i++) {
        FL_TRY(fl_settings_poll(trial->settings, error));
        const fl_int *point = fl_matrix_row(&points, i);
        const fl_row *violated = fl_rows_first_violated(rows, point);
        FL_AUTO(fl_answer) answer = {.yes = finds(point, context)};
        if (answer.yes != (violated != NULL)) {
            fl_witness_say(&answer.witness, "the procedure finds %s violated inequality",
                           answer.yes ? "a" : "no");
            fl_witness_show(&answer.witness, polytope, point, violated);
            fl_witness_point_command(&answer.witness, polytope);
        }
        fl_trial_expect_iff(trial, violated != NULL, &answer);
    }
    return FL_OK;
}
