/* Adjacency decomposition (Bremner, Dutour Sikirić and Schürmann, "Polyhedral representation
 * conversion up to symmetries", 2009).
 *
 * The graph of a cone's extreme rays is connected, so the classes are all known once the neighbours
 * of one ray from each are. The rows that are tight on a ray define its tangent cone, whose extreme
 * rays point to the neighbours; they are needed only up to the ray's stabiliser. */
#include "polyhedron/symmetry/adjacency.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/random.h"
#include "polyhedron/lp.h"
#include "polyhedron/native/row_table.h"
#include "polyhedron/polyhedron.h"

#include <math.h>

enum {
    CLASSES_PER_JOB = 32 /* in one batch */
};

fl_settings fl_turn_of(double seconds, const fl_settings *settings) {
    const double shortest = 0.1;
    fl_settings turn = *settings;
    turn.deadline = fl_now() + shortest + seconds;
    if (settings->deadline > 0 && settings->deadline < turn.deadline) {
        turn.deadline = settings->deadline;
    }
    return turn;
}

fl_status fl_turn_end(fl_status status, const fl_settings *turn, const fl_settings *settings,
                      fl_error *error) {
    const bool is_over = status == FL_LIMIT && fl_now() > turn->deadline;
    return is_over ? fl_settings_poll(settings, error) : status;
}

/* A class that outlasts its turn yields the neighbours found so far, which may be far easier. It
 * goes back twice as far in the queue, and its next turn is eight times as long. */
typedef struct {
    size_t key, place;
    double seconds;
    bool is_expanded;
    fl_vector_set found; /* the keys of new neighbours */
} visit;

typedef struct {
    fl_loop loop;
    fl_ray_classes *classes;
    const fl_symmetric_cone *cone;
    fl_settings inner;
    fl_row_table *tables; /* one for each worker, made when it is first needed */
    size_t workers;
    fl_indices
        *waiting;     /* keys by their place in the queue: at first, their number of tight rows */
    fl_indices turns; /* how many each key has had */
    size_t queued;    /* the keys before this one have been put there */
    struct {
        visit *items;
        size_t count, capacity;
    } batch;
} walk;

static void walk_clear(walk *state) {
    for (size_t w = 0; w < state->workers; w++) {
        fl_row_table_clear(&state->tables[w]);
    }
    for (size_t count = 0; count <= state->cone->rows->members.rows; count++) {
        fl_indices_clear(&state->waiting[count]);
    }
    for (size_t k = 0; k < state->batch.count; k++) {
        fl_vector_set_clear(&state->batch.items[k].found);
    }
    fl_indices_clear(&state->turns);
    fl_free(state->tables);
    fl_free(state->waiting);
    fl_free(state->batch.items);
}

static fl_row_table *table_of(const walk *state, size_t worker) {
    if (state->tables[worker].all == NULL) {
        state->tables[worker] = fl_row_table_of(&state->cone->rows->members);
    }
    return &state->tables[worker];
}

/* Slides `direction` along `ray` until the last violated row is tight. `row` is slack on `ray`. */
static void rotate(fl_int *direction, const fl_int *ray, size_t row, const fl_matrix *rows,
                   fl_row_table *table) {
    FL_AUTO(fl_int) on_ray = {0};
    FL_AUTO(fl_int) on_direction = {0};
    for (fl_random random = {row}; row != FL_NONE;) {
        fl_entries_dot(&on_ray, fl_matrix_row(rows, row), ray, rows->columns);
        fl_entries_dot(&on_direction, fl_matrix_row(rows, row), direction, rows->columns);
        fl_int_negate(&on_direction, on_direction);
        fl_entries_combine(direction, on_ray, direction, on_direction, ray, rows->columns);
        fl_entries_make_primitive(direction, rows->columns);
        fl_row_table_evaluate(table, direction);
        row = fl_row_table_violated(table, fl_random_next(&random));
    }
}

typedef struct {
    fl_vector_set rows;
    size_t closed;
    size_t slack_row; /* any that is not among them */
} tight_rows;

static void tight_rows_clear(tight_rows *tight) {
    fl_vector_set_clear(&tight->rows);
}

static tight_rows tight_rows_of(const fl_int *ray, const fl_symmetric_cone *cone,
                                fl_row_table *table) {
    const fl_matrix *rows = &cone->rows->members;
    tight_rows tight = {.rows = fl_vector_set_new(rows->columns)};
    fl_row_table_evaluate(table, ray);
    for (size_t i = 0; i < rows->rows; i++) {
        if (fl_bit_test(table->positive, i)) {
            tight.slack_row = i;
        } else {
            fl_vector_set_add(&tight.rows, fl_matrix_row(rows, i));
            tight.closed += i + cone->closed >= rows->rows;
        }
    }
    return tight;
}

/* A row that is tight on an edge is tight on both its ends, so a closed row stays closed. */
static fl_status expand(fl_loop *loop, size_t round, size_t worker, fl_error *error) {
    const walk *state = (walk *)loop;
    visit *self = &state->batch.items[round];
    const fl_matrix *rows = &state->cone->rows->members;
    const fl_int *ray = fl_matrix_row(&state->classes->keys.members, self->key);
    fl_row_table *table = table_of(state, worker);
    FL_AUTO(tight_rows) tight = tight_rows_of(ray, state->cone, table);
    FL_AUTO(fl_chain) stabiliser = fl_chain_stabiliser(state->cone->group, ray);
    FL_AUTO(fl_matrix) lines = fl_matrix_copy(&state->classes->lines.basis);
    fl_matrix_add_row(&lines, ray);
    FL_AUTO(fl_ray_classes) edges = fl_ray_classes_new(&stabiliser, &lines);
    const fl_symmetric_cone tangent = {&tight.rows, state->cone->equations, &stabiliser,
                                       state->cone->rays_are_facets, tight.closed};
    const fl_settings turn = fl_turn_of(self->seconds, &state->inner);
    const fl_status status = fl_ray_classes_by_incidence(&edges, &tangent, &turn, error);
    FL_TRY(fl_turn_end(status, &turn, &state->inner, error));

    for (size_t k = 0; k < edges.keys.members.rows; k++) {
        FL_TRY(fl_settings_poll(&state->inner, error));
        fl_int *neighbour = fl_matrix_row(&edges.keys.members, k);
        rotate(neighbour, ray, tight.slack_row, rows, table);
        fl_ray_classes_key(neighbour, state->classes);
        if (fl_vector_set_find(&state->classes->keys, neighbour) == FL_NONE) {
            fl_vector_set_add(&self->found, neighbour);
        }
    }
    self->is_expanded = status == FL_OK;
    return FL_OK;
}

static void queue_new_classes(walk *state) {
    const fl_matrix *keys = &state->classes->keys.members;
    const fl_indices *expanded = &state->classes->expanded;
    FL_AUTO_FREE bool *is_expanded = FL_NEW(bool, keys->rows - state->queued);
    for (size_t k = 0; state->queued == 0 && k < expanded->count; k++) {
        is_expanded[expanded->items[k]] = true;
    }
    fl_row_table *table = table_of(state, 0);
    for (size_t key = state->queued; key < keys->rows; key++) {
        fl_row_table_evaluate(table, fl_matrix_row(keys, key));
        size_t tight = table->count;
        for (size_t w = 0; w < table->words; w++) {
            tight -= (size_t)__builtin_popcountll(table->positive[w]);
        }
        fl_indices_add(&state->turns, 0);
        if (!is_expanded[key - state->queued]) {
            fl_indices_add(&state->waiting[tight], key);
        }
    }
    state->queued = keys->rows;
}

/* Do the classes that wait have at most `spared` members in all? */
static bool few_wait(const walk *state, size_t spared) {
    const fl_ray_classes *classes = state->classes;
    FL_AUTO(fl_int) members = {0};
    FL_AUTO(fl_int) size = {0};
    if (classes->keys.members.rows - classes->expanded.count > spared) {
        return false;
    }
    for (size_t tight = 0; tight <= state->cone->rows->members.rows; tight++) {
        for (size_t k = 0; k < state->waiting[tight].count; k++) {
            fl_int *key = fl_matrix_row(&classes->keys.members, state->waiting[tight].items[k]);
            fl_chain_least_image(key, &size, classes->group);
            fl_int_add(&members, members, size);
        }
    }
    return fl_int_compare(members, fl_int_of((int64_t)spared)) <= 0;
}

/* Classes that are about equally degenerate, so that a hard one never holds up an easy one. */
static void take_batch(walk *state) {
    const fl_matrix *rows = &state->cone->rows->members;
    state->batch.count = 0;
    for (size_t tight = 0, most = rows->rows; tight <= most; tight++) {
        fl_indices *keys = &state->waiting[tight];
        while (keys->count > 0 && state->batch.count < CLASSES_PER_JOB * state->workers) {
            const size_t key = keys->items[--keys->count];
            const double seconds = ldexp(0.25, 3 * (int)state->turns.items[key]++);
            *FL_APPEND(&state->batch) =
                (visit){key, tight, seconds, false, fl_vector_set_new(rows->columns)};
            most = fl_min(most, tight + tight / 8);
        }
    }
}

static fl_status run_batch(walk *state, const fl_settings *settings, fl_error *error) {
    state->inner.jobs = fl_max(1, state->workers / fl_max(1, state->batch.count));
    const fl_status status = fl_loop_run(&state->loop, state->batch.count, state->workers, error);
    for (visit *at = state->batch.items; at < state->batch.items + state->batch.count; at++) {
        FL_TRY(
            fl_ray_classes_add(state->classes, &at->found.members, state->cone, settings, error));
        fl_vector_set_clear(&at->found);
        if (at->is_expanded) {
            fl_indices_add(&state->classes->expanded, at->key);
        } else {
            const size_t last = state->cone->rows->members.rows;
            fl_indices_add(&state->waiting[fl_min(2 * at->place, last)], at->key);
        }
    }
    return status;
}

fl_status fl_ray_classes_walk(fl_ray_classes *classes, const fl_symmetric_cone *cone, size_t spared,
                              const fl_settings *settings, fl_error *error) {
    const size_t jobs = fl_max(1, settings->jobs);
    FL_AUTO(walk) state = {.loop = {expand},
                           .classes = classes,
                           .cone = cone,
                           .inner = *settings,
                           .tables = FL_NEW(fl_row_table, jobs),
                           .workers = jobs,
                           .waiting = FL_NEW(fl_indices, cone->rows->members.rows + 1)};
    for (;;) {
        queue_new_classes(&state);
        if (few_wait(&state, classes->expanded.count > 0 ? spared : 0)) {
            return FL_OK;
        }
        take_batch(&state);
        FL_TRY(run_batch(&state, settings, error));
    }
}

/* Appends row x >= 0, or = 0, over the cone's coordinates as variables. */
static void add_homogeneous(fl_matrix *system, const fl_matrix *rows) {
    for (size_t i = 0; i < rows->rows; i++) {
        fl_entries_set(fl_matrix_add_zeros(system) + 1, fl_matrix_row(rows, i), rows->columns);
    }
}

/* A vertex of the section on which the rows add up to 1, at right angles to the lines. */
fl_status fl_ray_classes_add_lowest(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                    const fl_int *objective, const fl_settings *settings,
                                    fl_error *error) {
    const fl_matrix *rows = &cone->rows->members;
    FL_AUTO(fl_hrep) section = fl_hrep_new(rows->columns);
    add_homogeneous(&section.inequalities, rows);
    add_homogeneous(&section.equations, cone->equations);
    add_homogeneous(&section.equations, &classes->lines.basis);
    fl_int *total = fl_matrix_add_zeros(&section.equations);
    total[0] = fl_int_of(-1);
    for (size_t i = 0; i < rows->rows; i++) {
        fl_entries_combine(total + 1, fl_int_of(1), total + 1, fl_int_of(1), fl_matrix_row(rows, i),
                           rows->columns);
    }
    FL_AUTO(fl_rows) system = {0};
    fl_hrep_to_rows(&system, &section);
    FL_AUTO(fl_row) negated = {0};
    FL_AUTO(fl_int) coefficient = {0};
    for (size_t j = 0; objective != NULL && j < rows->columns; j++) {
        fl_int_negate(&coefficient, objective[j]);
        fl_row_add_exact(&negated, j, coefficient);
    }
    FL_AUTO(fl_lp_solution) solution = {0};
    FL_TRY(fl_lp_maximise(&solution, rows->columns, &system, &negated, settings, error));
    if (solution.status == FL_LP_OPTIMAL) {
        fl_ray_classes_key(solution.point.entries + 1, classes);
        fl_vector_set_add(&classes->keys, solution.point.entries + 1);
    }
    return FL_OK;
}

fl_status fl_ray_classes_by_adjacency(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                      const fl_settings *settings, fl_error *error) {
    if (classes->keys.members.rows == 0) {
        FL_TRY(fl_ray_classes_add_lowest(classes, cone, NULL, settings, error));
    }
    return fl_ray_classes_walk(classes, cone, 0, settings, error);
}
