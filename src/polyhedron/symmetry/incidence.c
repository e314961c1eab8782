/* Incidence decomposition (Bremner, Dutour Sikirić and Schürmann, "Polyhedral representation
 * conversion up to symmetries", 2009).
 *
 * Some row is tight on each extreme ray, so every class has a ray on the face of one row from each
 * orbit. Once an orbit is dealt with, its rows are closed: later faces need no ray on which one is
 * tight. The easy faces go first, which leaves the hard ones few open rows. A face that is still
 * too hard is split in the same way, under the stabiliser of its tight rows. */
#include "base/memory.h"
#include "base/parallel.h"
#include "polyhedron/symmetry/attempt.h"

/* Budgets of effort, found by trial on facility-location polytopes. The first stage for facets
 * stays at the first, since the adjacency walk does well on what it leaves. */
enum {
    FIRST_BUDGET = 1 << 18,
    BUDGET = 1 << 24,
    WORTH_SPLITTING = 4 /* open rows in an orbit, on average */
};

typedef struct {
    fl_ray_classes *classes;
    const fl_symmetric_cone *cone;
    const fl_settings *settings;
} problem;

typedef struct {
    fl_indices rows; /* the first stands for them all */
    bool is_open, is_done;
    fl_indices needed; /* the rows that define its face, once an attempt has found them */
    fl_vector_set keys;
} row_orbit;

typedef struct {
    row_orbit *items; /* the largest first: their faces tend to be the easiest */
    size_t count, capacity;
    size_t *orbit_of; /* for each row that is in one */
} row_orbits;

static void row_orbits_clear(row_orbits *orbits) {
    for (size_t k = 0; k < orbits->count; k++) {
        fl_indices_clear(&orbits->items[k].rows);
        fl_indices_clear(&orbits->items[k].needed);
        fl_vector_set_clear(&orbits->items[k].keys);
    }
    fl_free(orbits->orbit_of);
    fl_free(orbits->items);
}

static int compare_orbits(const void *a, const void *b) {
    const fl_indices *left = &((const row_orbit *)a)->rows;
    const fl_indices *right = &((const row_orbit *)b)->rows;
    return left->count != right->count ? fl_compare_sizes(right->count, left->count)
                                       : fl_compare_sizes(left->items[0], right->items[0]);
}

static void complete_orbit(fl_indices *orbit, bool *seen, const fl_vector_set *rows,
                           const fl_group *generators) {
    FL_AUTO_FREE fl_int *image = FL_NEW(fl_int, generators->degree);
    for (size_t k = 0; k < orbit->count; k++) {
        const fl_int *row = fl_matrix_row(&rows->members, orbit->items[k]);
        for (size_t g = 0; g < generators->count; g++) {
            fl_borrow_image(image, row, fl_group_generator(generators, g), generators->degree);
            const size_t number = fl_vector_set_find(rows, image);
            if (!seen[number]) {
                seen[number] = true;
                fl_indices_add(orbit, number);
            }
        }
    }
}

/* The orbits of the rows that reduction kept. */
static row_orbits orbits_of(const fl_reduced_rows *reduced, const fl_vector_set *rows,
                            const fl_chain *group) {
    row_orbits orbits = {0};
    FL_AUTO_FREE bool *seen = FL_NEW(bool, rows->members.rows);
    for (size_t k = 0; k < reduced->numbers.count; k++) {
        const size_t number = reduced->numbers.items[k];
        if (!seen[number]) {
            seen[number] = true;
            row_orbit *orbit = FL_APPEND(&orbits);
            orbit->is_open = k < reduced->open;
            orbit->keys = fl_vector_set_new(group->degree);
            fl_indices_add(&orbit->rows, number);
            complete_orbit(&orbit->rows, seen, rows, fl_chain_generators(group));
        }
    }
    fl_sort(orbits.items, orbits.count, sizeof *orbits.items, compare_orbits);
    orbits.orbit_of = FL_NEW(size_t, rows->members.rows);
    for (size_t k = 0; k < orbits.count; k++) {
        for (size_t i = 0; i < orbits.items[k].rows.count; i++) {
            orbits.orbit_of[orbits.items[k].rows.items[i]] = k;
        }
    }
    return orbits;
}

static void add_rows(fl_subcone *face, const fl_indices *rows, const row_orbits *orbits) {
    for (size_t k = 0; k < rows->count; k++) {
        const bool is_open = orbits->items[orbits->orbit_of[rows->items[k]]].is_open;
        fl_indices_add(is_open ? &face->open : &face->closed, rows->items[k]);
    }
}

static fl_subcone face_of(const fl_subcone *parent, const row_orbits *orbits, size_t chosen) {
    const row_orbit *orbit = &orbits->items[chosen];
    fl_subcone face = {0};
    for (size_t k = 0; k < parent->tight.count; k++) {
        fl_indices_add(&face.tight, parent->tight.items[k]);
    }
    fl_indices_add(&face.tight, orbit->rows.items[0]);
    add_rows(&face, &orbit->needed, orbits);
    for (size_t k = 0; orbit->needed.count == 0 && k < orbits->count; k++) {
        add_rows(&face, &orbits->items[k].rows, orbits);
    }
    return face;
}

static fl_status attempt(bool *done, const problem *task, const fl_subcone *face,
                         const fl_reduced_rows *reduced, uint64_t budget, fl_error *error) {
    const fl_attempt attempt = {task->cone, task->classes, face, reduced, budget};
    FL_AUTO(fl_vector_set) keys = fl_vector_set_new(reduced->rows.columns);
    const fl_status status = fl_attempt_run(done, &keys, &attempt, task->settings, error);
    FL_TRY(fl_ray_classes_add(task->classes, &keys.members, task->cone, task->settings, error));
    return status;
}

typedef struct {
    fl_loop loop;
    problem task; /* with one job */
    const fl_subcone *parent;
    row_orbits *orbits;
    uint64_t budget;
} first_pass;

static fl_status attempt_orbit(fl_loop *loop, size_t round, size_t worker, fl_error *error) {
    (void)worker;
    const first_pass *pass = (first_pass *)loop;
    row_orbit *orbit = &pass->orbits->items[round];
    if (!orbit->is_open) {
        return FL_OK;
    }
    FL_TRY(fl_settings_poll(pass->task.settings, error));
    FL_AUTO(fl_subcone) face = face_of(pass->parent, pass->orbits, round);
    FL_AUTO(fl_reduced_rows) reduced = fl_subcone_reduce(&face, pass->task.cone);
    const fl_attempt attempt = {pass->task.cone, pass->task.classes, &face, &reduced, pass->budget};
    FL_TRY(fl_attempt_run(&orbit->is_done, &orbit->keys, &attempt, pass->task.settings, error));
    fl_indices_clear(&orbit->needed);
    if (!orbit->is_done) {
        orbit->needed = reduced.numbers;
        reduced.numbers = (fl_indices){0};
    }
    return FL_OK;
}

static size_t open_count(const row_orbits *orbits) {
    size_t count = 0;
    for (size_t k = 0; k < orbits->count; k++) {
        count += orbits->items[k].is_open;
    }
    return count;
}

static fl_status attempt_open_orbits(row_orbits *orbits, const problem *task,
                                     const fl_subcone *parent, uint64_t budget, fl_error *error) {
    fl_settings one_job = *task->settings;
    one_job.jobs = 1;
    first_pass pass = {
        {attempt_orbit}, {task->classes, task->cone, &one_job}, parent, orbits, budget};
    const fl_status status = fl_loop_run(&pass.loop, orbits->count, task->settings->jobs, error);
    for (size_t k = 0; k < orbits->count; k++) {
        row_orbit *orbit = &orbits->items[k];
        FL_TRY(fl_ray_classes_add(task->classes, &orbit->keys.members, task->cone, task->settings,
                                  error));
        orbit->is_open = orbit->is_open && !orbit->is_done;
    }
    return status;
}

/* Each orbit that is closed makes the others easier, so the budget grows only when few were. */
static fl_status close_easy_orbits(row_orbits *orbits, const problem *task,
                                   const fl_subcone *parent, uint64_t most, fl_error *error) {
    size_t open = open_count(orbits);
    for (uint64_t budget = FIRST_BUDGET; budget <= most && open > 0;) {
        FL_TRY(attempt_open_orbits(orbits, task, parent, budget, error));
        const size_t before = open;
        open = open_count(orbits);
        budget *= 4 * open <= 3 * before ? 1 : 4;
    }
    return FL_OK;
}

static bool is_worth_splitting(const row_orbits *orbits) {
    size_t rows = 0;
    size_t count = 0;
    for (size_t k = 0; k < orbits->count; k++) {
        rows += orbits->items[k].is_open ? orbits->items[k].rows.count : 0;
        count += orbits->items[k].is_open;
    }
    return count > 0 && rows >= WORTH_SPLITTING * count;
}

static fl_status solve(const problem *task, const fl_subcone *face, const fl_chain *group,
                       fl_error *error);

static fl_status split(row_orbits *orbits, const problem *task, const fl_subcone *parent,
                       const fl_chain *group, fl_error *error) {
    FL_TRY(close_easy_orbits(orbits, task, parent, BUDGET, error));
    for (size_t k = 0; k < orbits->count; k++) {
        if (orbits->items[k].is_open) {
            const size_t row = orbits->items[k].rows.items[0];
            FL_AUTO(fl_subcone) face = face_of(parent, orbits, k);
            FL_AUTO(fl_chain) stabiliser =
                fl_chain_stabiliser(group, fl_matrix_row(&task->cone->rows->members, row));
            FL_TRY(solve(task, &face, &stabiliser, error));
            orbits->items[k].is_open = false;
        }
    }
    return FL_OK;
}

/* `group` keeps the face, and its open rows. */
static fl_status solve(const problem *task, const fl_subcone *face, const fl_chain *group,
                       fl_error *error) {
    FL_AUTO(fl_reduced_rows) reduced = fl_subcone_reduce(face, task->cone);
    bool done = false;
    FL_TRY(attempt(&done, task, face, &reduced, BUDGET, error));
    if (done) {
        return FL_OK;
    }
    FL_AUTO(row_orbits) orbits = orbits_of(&reduced, task->cone->rows, group);
    return is_worth_splitting(&orbits) ? split(&orbits, task, face, group, error)
                                       : attempt(&done, task, face, &reduced, UINT64_MAX, error);
}

static fl_subcone whole(const fl_symmetric_cone *cone) {
    const size_t count = cone->rows->members.rows;
    fl_subcone face = {0};
    for (size_t row = 0; row < count; row++) {
        fl_indices_add(row + cone->closed < count ? &face.open : &face.closed, row);
    }
    return face;
}

fl_status fl_ray_classes_by_incidence(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                      const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_subcone) face = whole(cone);
    return solve(&(problem){classes, cone, settings}, &face, cone->group, error);
}

/* Returns how many rows it added. */
static size_t add_orbits(fl_vector_set *rows, const row_orbits *orbits, bool open,
                         const fl_matrix *from) {
    const size_t before = rows->members.rows;
    for (const row_orbit *orbit = orbits->items; orbit < orbits->items + orbits->count; orbit++) {
        for (size_t k = 0; orbit->is_open == open && k < orbit->rows.count; k++) {
            fl_vector_set_add(rows, fl_matrix_row(from, orbit->rows.items[k]));
        }
    }
    return rows->members.rows - before;
}

fl_status fl_ray_classes_on_easy_rows(fl_vector_set *rows, size_t *closed, fl_ray_classes *classes,
                                      const fl_symmetric_cone *cone, const fl_settings *settings,
                                      fl_error *error) {
    const fl_matrix *all = &cone->rows->members;
    FL_AUTO(fl_subcone) face = whole(cone);
    const fl_reduced_rows unreduced = {*all, face.open, all->rows, false}; /* borrowed */
    FL_AUTO(row_orbits) orbits = orbits_of(&unreduced, cone->rows, cone->group);
    FL_TRY(close_easy_orbits(&orbits, &(problem){classes, cone, settings}, &face, FIRST_BUDGET,
                             error));
    *rows = fl_vector_set_new(all->columns);
    if (open_count(&orbits) > 0) {
        fl_vector_set_reserve(rows, all->rows);
        add_orbits(rows, &orbits, true, all);
        *closed = add_orbits(rows, &orbits, false, all);
    }
    return FL_OK;
}
