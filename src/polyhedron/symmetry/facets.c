/* The facet classes of a polytope P, in three stages.
 *
 * 1. Incidence: the facets through each orbit of points whose tangent cone is easy. Most points lie
 *    on few facets, so this often finds them all.
 * 2. Adjacency: the neighbours of each class, across the ridges that have none of those points.
 * 3. The few facets with most points, such as x >= 0, border on nearly all others, and are as hard
 *    as P itself. Let U be these, and Q the polyhedron of all known facets. An expanded facet
 *    is the same in Q as in P, so a vertex of Q outside P lies on facets of U alone, and is a
 *    vertex of the relaxation that U defines. Hence Q = P if each vertex of that relaxation is
 *    a point of P or violates a known facet. Any other vertex yields a new facet, and stage 2
 *    carries on. With settings->expand_all, U is empty.
 *
 * In homogeneous form this holds as well if the relaxation is unbounded. */
#include "base/echelon.h"
#include "base/memory.h"
#include "base/random.h"
#include "polyhedron/native/row_table.h"
#include "polyhedron/symmetry/adjacency.h"

#include <string.h>

enum {
    SPARED_PER_VARIABLE = 3, /* room for two bounds on each variable, and a few more rows */
    IMAGES_TRIED = 1 << 14   /* before a linear program is asked for a violated facet */
};

static fl_vector_set unexpanded_facets(const fl_ray_classes *classes) {
    const fl_matrix *keys = &classes->keys.members;
    FL_AUTO_FREE bool *is_expanded = FL_NEW(bool, keys->rows);
    for (size_t k = 0; k < classes->expanded.count; k++) {
        is_expanded[classes->expanded.items[k]] = true;
    }
    fl_vector_set facets = fl_vector_set_new(keys->columns);
    for (size_t k = 0; k < keys->rows; k++) {
        if (!is_expanded[k]) {
            fl_vector_set_add(&facets, fl_matrix_row(keys, k));
        }
    }
    const fl_group *generators = fl_chain_generators(classes->group);
    FL_AUTO_FREE fl_int *image = FL_NEW(fl_int, keys->columns);
    for (size_t k = 0; k < facets.members.rows; k++) {
        for (size_t g = 0; g < generators->count; g++) {
            fl_borrow_image(image, fl_matrix_row(&facets.members, k),
                            fl_group_generator(generators, g), keys->columns);
            fl_vector_set_add(&facets, image);
        }
    }
    return facets;
}

/* One from each class of the vectors that could be extreme in Q with only `facets` tight. If those
 * leave a line, that is its two directions; if they leave more, there is none. */
static fl_status relaxation_vertices(fl_matrix *vertices, const fl_vector_set *facets,
                                     const fl_ray_classes *classes, const fl_settings *settings,
                                     fl_error *error) {
    const fl_matrix *equations = &classes->lines.basis;
    FL_AUTO(fl_matrix) all = fl_matrix_copy(equations);
    fl_matrix_add_all(&all, &facets->members);
    FL_AUTO(fl_echelon) span = fl_echelon_of(&all);
    FL_AUTO(fl_matrix) lines = fl_echelon_kernel(&span);
    *vertices = fl_matrix_new(all.columns);
    if (lines.rows == 1) {
        fl_matrix_add_row(vertices, lines.entries);
        fl_entries_negate(lines.entries, lines.columns);
        fl_matrix_add_row(vertices, lines.entries);
    } else if (lines.rows == 0) {
        const fl_symmetric_cone relaxation = {facets, equations, classes->group, false, 0};
        FL_AUTO(fl_ray_classes) found = fl_ray_classes_new(classes->group, &lines);
        FL_TRY(fl_ray_classes_by_adjacency(&found, &relaxation, settings, error));
        fl_matrix_add_all(vertices, &found.keys.members);
    }
    return FL_OK;
}

/* False may only mean that no violated image was hit upon. */
static bool is_cut_off(const fl_int *vertex, fl_row_table *keys, const fl_chain *group) {
    FL_AUTO_FREE fl_int *image = fl_duplicate(vertex, group->degree, sizeof *vertex);
    FL_AUTO_FREE fl_int *last = FL_NEW(fl_int, group->degree);
    fl_random random = {1};
    for (size_t round = 0; round < IMAGES_TRIED; round++) {
        fl_row_table_evaluate(keys, image);
        if (fl_row_table_violated(keys, 0) != FL_NONE) {
            return true;
        }
        for (size_t i = 0; i < group->degree; i++) {
            const fl_group *cosets = &group->levels[i].cosets;
            const size_t choice = fl_random_below(&random, cosets->count + 1);
            if (choice < cosets->count) {
                memcpy(last, image, group->degree * sizeof *image);
                fl_borrow_image(image, last, fl_group_generator(cosets, choice), group->degree);
            }
        }
    }
    return false;
}

/* Stage 3. The classes are complete if it adds none. */
static fl_status cut_off_vertices(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                  const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_vector_set) facets = unexpanded_facets(classes);
    FL_AUTO(fl_matrix) vertices = {0};
    if (facets.members.rows > 0) {
        FL_TRY(relaxation_vertices(&vertices, &facets, classes, settings, error));
    }
    FL_AUTO(fl_row_table) keys = fl_row_table_of(&classes->keys.members);
    for (size_t k = 0; k < vertices.rows; k++) {
        const fl_int *vertex = fl_matrix_row(&vertices, k);
        FL_TRY(fl_settings_poll(settings, error));
        if (fl_vector_set_find(cone->rows, vertex) == FL_NONE &&
            !is_cut_off(vertex, &keys, classes->group)) {
            FL_TRY(fl_ray_classes_add_lowest(classes, cone, vertex, settings, error));
        }
    }
    return FL_OK;
}

fl_status fl_ray_classes_of_facets(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                   const fl_settings *settings, fl_error *error) {
    const size_t columns = cone->rows->members.columns;
    if (classes->lines.basis.rows + 1 >= columns) { /* at most one point, which is on no facet */
        return fl_ray_classes_list(classes, cone, settings, error);
    }
    FL_AUTO(fl_vector_set) rows = {0};
    fl_symmetric_cone rest = *cone;
    rest.rows = &rows;
    FL_TRY(fl_ray_classes_on_easy_rows(&rows, &rest.closed, classes, cone, settings, error));
    if (rows.members.rows == 0) {
        return FL_OK;
    }
    const size_t spared = settings->expand_all ? 0 : SPARED_PER_VARIABLE * columns;
    return fl_ray_classes_finish_facets(classes, &rest, spared, settings, error);
}

/* The relaxation may have far more vertices than P has facets. So stage 3 takes ever longer turns
 * with expanding U after all. The clock picks the proof, and has no bearing on the list. */
fl_status fl_ray_classes_finish_facets(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                       size_t spared, const fl_settings *settings,
                                       fl_error *error) {
    const double start = fl_now();
    if (classes->keys.members.rows == 0) {
        FL_TRY(fl_ray_classes_add_lowest(classes, cone, NULL, settings, error));
    }
    for (size_t known = 0; known < classes->keys.members.rows;) {
        FL_TRY(fl_ray_classes_walk(classes, cone, spared, settings, error));
        known = classes->keys.members.rows;
        fl_settings turn = fl_turn_of(4 * (fl_now() - start), settings);
        fl_status status = cut_off_vertices(classes, cone, &turn, error);
        if (status == FL_LIMIT) {
            known = 0;
            turn = fl_turn_of((fl_now() - start) / 2, settings);
            status = fl_ray_classes_walk(classes, cone, 0, &turn, error);
            status = fl_turn_end(status, &turn, settings, error);
        }
        FL_TRY(status);
    }
    return FL_OK;
}
