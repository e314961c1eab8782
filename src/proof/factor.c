#include "proof/factor.h"

#include "base/interner.h"
#include "base/memory.h"
#include "polyhedron/cone.h"

#include <string.h>

typedef struct {
    const fl_factor *factor;
    const fl_cube_row *grading;
    fl_settings settings;

    fl_cube_rows rows; /* without repeats */
    fl_interner row_numbers;
    size_t relaxation_rows;
    size_t *row_parent; /* a forest whose trees are the rows' orbits */
    struct {
        fl_cube_map *items;
        size_t count, capacity;
    } maps;

    fl_cube_rows chosen; /* the rows that cones are made of */
    fl_matrix normals;   /* -a for each chosen row, over the factor's variables */
    fl_matrix tight, equations;
} examination;

void fl_factor_clear(fl_factor *factor) {
    fl_cube_rows_clear(&factor->rows);
    fl_cube_points_clear(&factor->points);
}

static void examination_clear(examination *exam) {
    fl_cube_rows_clear(&exam->rows);
    fl_interner_clear(&exam->row_numbers);
    fl_free(exam->row_parent);
    fl_free(exam->maps.items);
    fl_cube_rows_clear(&exam->chosen);
    fl_matrix_clear(&exam->normals);
    fl_matrix_clear(&exam->tight);
    fl_matrix_clear(&exam->equations);
}

/* The bytes of a row that matter: hashing all of them would cost as much as the rest. */
static size_t key_of(uint64_t *key, const fl_cube_row *row) {
    key[0] = (uint64_t)(uint32_t)row->bound << 1 | row->is_equation;
    for (size_t k = 0; k < row->layers; k++) {
        key[2 * k + 1] = row->masks[k];
        key[2 * k + 2] = (uint32_t)row->coefficients[k];
    }
    return (2 * (size_t)row->layers + 1) * sizeof *key;
}

static void number_rows(examination *exam) {
    const fl_factor *factor = exam->factor;
    for (size_t i = 0; i < factor->rows.count; i++) {
        uint64_t key[2 * FL_CUBE_LAYERS + 1];
        const size_t length = key_of(key, &factor->rows.items[i]);
        if (fl_interner_add(&exam->row_numbers, key, length) == exam->rows.count) {
            *FL_APPEND(&exam->rows) = factor->rows.items[i];
            exam->relaxation_rows += i < factor->relaxation_rows;
        }
    }
    exam->row_parent = fl_identity(exam->rows.count);
}

static size_t root_of(size_t *parent, size_t row) {
    while (parent[row] != row) {
        row = parent[row] = parent[parent[row]];
    }
    return row;
}

/* Does the map keep the variables, the grading, the relaxation and the whole system? */
static bool is_symmetry(size_t *row_images, const examination *exam, const fl_cube_map *map) {
    const uint64_t variables = exam->factor->variables;
    for (size_t k = 0; k < exam->grading->layers; k++) {
        const uint64_t mask = exam->grading->masks[k] & variables;
        if (fl_cube_map_point(map, mask) != mask) {
            return false;
        }
    }
    bool keeps = fl_cube_map_point(map, variables) == variables;
    for (size_t i = 0; keeps && i < exam->rows.count; i++) {
        const fl_cube_row image = fl_cube_map_row(map, &exam->rows.items[i]);
        uint64_t key[2 * FL_CUBE_LAYERS + 1];
        row_images[i] = memcmp(&image, &exam->rows.items[i], sizeof image) == 0
                            ? i
                            : fl_interner_find(&exam->row_numbers, key, key_of(key, &image));
        keeps = row_images[i] < (i < exam->relaxation_rows ? exam->relaxation_rows : FL_NONE);
    }
    return keeps;
}

static bool moves_any(const size_t *images, uint64_t variables) {
    while (variables != 0 &&
           images[__builtin_ctzll(variables)] == (size_t)__builtin_ctzll(variables)) {
        variables &= variables - 1;
    }
    return variables != 0;
}

static void adopt_symmetries(examination *exam, const fl_group *group) {
    FL_AUTO_FREE size_t *row_images = FL_NEW(size_t, exam->rows.count);
    for (size_t g = 0; g < group->count; g++) {
        if (!moves_any(fl_group_generator(group, g), exam->factor->variables)) {
            continue;
        }
        fl_cube_map *map = FL_APPEND(&exam->maps);
        fl_cube_map_set(map, fl_group_generator(group, g), group->degree);
        if (!is_symmetry(row_images, exam, map)) {
            exam->maps.count--;
            continue;
        }
        for (size_t i = 0; i < exam->rows.count; i++) {
            const size_t a = root_of(exam->row_parent, i);
            const size_t b = root_of(exam->row_parent, row_images[i]);
            exam->row_parent[fl_max(a, b)] = fl_min(a, b);
        }
    }
}

/* The linear forms over GF(2) that are constant on the points seen so far. */
typedef struct {
    uint64_t forms[FL_CUBE_VARIABLES];
    size_t count;
    uint64_t first;
    bool is_empty;
} parity_hull;

static parity_hull parity_hull_new(uint64_t variables) {
    parity_hull hull = {.is_empty = true};
    for (; variables != 0; variables &= variables - 1) {
        hull.forms[hull.count++] = variables & -variables;
    }
    return hull;
}

static inline void parity_hull_add(parity_hull *hull, uint64_t point) {
    if (hull->is_empty) {
        hull->is_empty = false;
        hull->first = point;
    }
    uint64_t pivot = 0;
    for (size_t k = hull->count; k-- > 0;) {
        if ((fl_bit_count(hull->forms[k] & (point ^ hull->first)) & 1) == 0) {
            continue;
        }
        if (pivot == 0) {
            pivot = hull->forms[k];
            hull->forms[k] = hull->forms[--hull->count];
        } else {
            hull->forms[k] ^= pivot;
        }
    }
}

/* False if the row is invalid. Otherwise gives the codimension of its face over GF(2), which is
 * never below the true one; the count stops falling at `enough`. */
FL_WITH_POPCOUNT static bool scan_row(size_t *codimension, const fl_factor *factor,
                                      const fl_cube_row *row, size_t enough) {
    parity_hull hull = parity_hull_new(factor->variables);
    const fl_cube_points *points = &factor->points;
    for (size_t i = points->count; i-- > 0;) {
        const int64_t slack = row->bound - fl_cube_row_value(row, points->items[i]);
        if (slack < 0 || (slack > 0 && row->is_equation)) {
            return false;
        }
        if (slack == 0 && (hull.count > enough || hull.is_empty)) {
            parity_hull_add(&hull, points->items[i]);
        }
    }
    *codimension = hull.count + hull.is_empty;
    return true;
}

/* False if a row is invalid. Otherwise chooses the relaxation, and the added rows that look like
 * facets. That is a guess, and a safe one: if fewer rows describe the hull, so do all. */
static bool check_and_choose_rows(examination *exam) {
    const fl_cube_row everything = {0};
    size_t equations = 0;
    scan_row(&equations, exam->factor, &everything, 0);
    FL_AUTO_FREE bool *is_chosen = FL_NEW(bool, exam->rows.count);
    for (size_t i = 0; i < exam->rows.count; i++) {
        const size_t root = root_of(exam->row_parent, i); /* the least of its orbit */
        size_t codimension = 0;
        if (i == root && i >= exam->relaxation_rows &&
            !scan_row(&codimension, exam->factor, &exam->rows.items[i], equations + 1)) {
            return false;
        }
        is_chosen[i] = i == root ? codimension <= equations + 1 : is_chosen[root];
        if (is_chosen[i]) {
            *FL_APPEND(&exam->chosen) = exam->rows.items[i];
        }
    }
    return true;
}

static void write_normals(examination *exam) {
    const uint64_t variables = exam->factor->variables;
    fl_matrix_clear(&exam->normals);
    exam->normals.columns = exam->tight.columns = exam->equations.columns =
        (size_t)fl_bit_count(variables);
    for (size_t i = 0; i < exam->chosen.count; i++) {
        const fl_cube_row *row = &exam->chosen.items[i];
        fl_int *normal = fl_matrix_add_zeros(&exam->normals);
        for (size_t k = 0; k < row->layers; k++) {
            for (uint64_t bits = row->masks[k]; bits != 0; bits &= bits - 1) {
                const uint64_t below = (bits & -bits) - 1;
                normal[fl_bit_count(variables & below)] = fl_int_of(-row->coefficients[k]);
            }
        }
    }
}

/* The end of the edge from `point` along a primitive ray, if that is a point of the factor. */
static bool follow(uint64_t *end, const fl_factor *factor, uint64_t point, const fl_int *ray) {
    *end = point;
    for (uint64_t bits = factor->variables; bits != 0; bits &= bits - 1, ray++) {
        const uint64_t bit = bits & -bits;
        if (!fl_int_is_zero(*ray)) {
            if (!fl_int_is(*ray, (point & bit) != 0 ? -1 : 1)) {
                return false;
            }
            *end ^= bit;
        }
    }
    return fl_cube_points_find(&factor->points, *end) != FL_NONE;
}

FL_WITH_POPCOUNT static void gather_tight_rows(examination *exam, uint64_t point) {
    fl_matrix_truncate(&exam->tight, 0);
    fl_matrix_truncate(&exam->equations, 0);
    for (size_t i = 0; i < exam->chosen.count; i++) {
        const fl_cube_row *row = &exam->chosen.items[i];
        if (fl_cube_row_value(row, point) == row->bound) {
            fl_matrix_add_row(row->is_equation ? &exam->equations : &exam->tight,
                              fl_matrix_row(&exam->normals, i));
        }
    }
}

static fl_status examine_cone(fl_factor_state *state, examination *exam, uint64_t point,
                              fl_error *error) {
    gather_tight_rows(exam, point);
    FL_AUTO(fl_cone) cone = {0};
    const fl_cone_rows rows = {.inequalities = &exam->tight, .equations = &exam->equations};
    FL_TRY(fl_cone_any_generators(&cone, rows, &exam->settings, error));
    *state = cone.lines.rows > 0 ? FL_FACTOR_INCOMPLETE : FL_FACTOR_DESCRIBED;
    const int64_t grade = fl_cube_row_value(exam->grading, point);
    for (size_t r = 0; r < cone.rays.rows && *state == FL_FACTOR_DESCRIBED; r++) {
        uint64_t end = 0;
        if (!follow(&end, exam->factor, point, fl_matrix_row(&cone.rays, r))) {
            *state = FL_FACTOR_INCOMPLETE;
            break;
        }
        const int64_t change = fl_cube_row_value(exam->grading, end) - grade;
        if (change < -1 || change > 1) {
            *state = FL_FACTOR_LONG_EDGE;
        }
    }
    return FL_OK;
}

/* `stack` is empty, and is left so. */
static fl_status mark_orbit(bool *seen, fl_indices *stack, const examination *exam, size_t start,
                            fl_error *error) {
    const fl_cube_points *points = &exam->factor->points;
    seen[start] = true;
    fl_indices_add(stack, start);
    while (stack->count > 0) {
        const uint64_t point = points->items[stack->items[--stack->count]];
        for (size_t g = 0; g < exam->maps.count; g++) {
            const uint64_t image = fl_cube_map_point(&exam->maps.items[g], point);
            const size_t number = image == point ? start : fl_cube_points_find(points, image);
            if (number == FL_NONE) {
                return FL_FAIL(error, FL_INTERNAL, "a symmetry of the rows moves a point out");
            }
            if (!seen[number]) {
                seen[number] = true;
                fl_indices_add(stack, number);
            }
        }
    }
    return FL_OK;
}

static fl_status examine_cones(fl_factor_state *state, examination *exam, fl_error *error) {
    const fl_cube_points *points = &exam->factor->points;
    FL_AUTO_FREE bool *seen = FL_NEW(bool, points->count);
    FL_AUTO(fl_indices) stack = {0};
    write_normals(exam);
    *state = FL_FACTOR_DESCRIBED;
    for (size_t i = 0; i < points->count && *state == FL_FACTOR_DESCRIBED; i++) {
        if (!seen[i]) {
            FL_TRY(fl_settings_poll(&exam->settings, error));
            FL_TRY(mark_orbit(seen, &stack, exam, i, error));
            FL_TRY(examine_cone(state, exam, points->items[i], error));
        }
    }
    return FL_OK;
}

fl_status fl_factor_examine(fl_factor_state *state, const fl_factor *factor,
                            const fl_cube_row *grading, const fl_group *symmetries,
                            const fl_settings *settings, fl_error *error) {
    FL_AUTO(examination) exam = {.factor = factor, .grading = grading, .settings = *settings};
    exam.settings.jobs = 1; /* the cones are far too small to share */
    number_rows(&exam);
    adopt_symmetries(&exam, symmetries);
    if (!check_and_choose_rows(&exam)) {
        *state = FL_FACTOR_INVALID;
        return FL_OK;
    }
    FL_TRY(examine_cones(state, &exam, error));
    if (*state != FL_FACTOR_INCOMPLETE || exam.chosen.count == exam.rows.count) {
        return FL_OK;
    }
    exam.chosen.count = 0; /* the guess may have been at fault */
    for (size_t i = 0; i < exam.rows.count; i++) {
        *FL_APPEND(&exam.chosen) = exam.rows.items[i];
    }
    return examine_cones(state, &exam, error);
}
