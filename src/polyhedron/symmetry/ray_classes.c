#include "polyhedron/symmetry/ray_classes.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "polyhedron/engine.h"

fl_ray_classes fl_ray_classes_new(const fl_chain *group, const fl_matrix *lines) {
    return (fl_ray_classes){
        .group = group, .lines = fl_quotient_by(lines), .keys = fl_vector_set_new(lines->columns)};
}

void fl_ray_classes_clear(fl_ray_classes *classes) {
    fl_quotient_clear(&classes->lines);
    fl_vector_set_clear(&classes->keys);
    fl_indices_clear(&classes->expanded);
    *classes = (fl_ray_classes){0};
}

void fl_ray_classes_key(fl_int *ray, const fl_ray_classes *classes) {
    fl_quotient_reduce(ray, &classes->lines);
    fl_chain_least_image(ray, NULL, classes->group);
}

fl_status fl_ray_classes_add(fl_ray_classes *classes, const fl_matrix *keys,
                             const fl_symmetric_cone *cone, const fl_settings *settings,
                             fl_error *error) {
    for (size_t k = 0; k < keys->rows; k++) {
        fl_vector_set_add(&classes->keys, fl_matrix_row(keys, k));
    }
    const size_t count = classes->keys.members.rows;
    if (count <= fl_engine_ray_limit(cone->rays_are_facets, settings)) {
        return FL_OK;
    }
    return cone->rays_are_facets ? fl_settings_allow_rows(settings, count, "classes", error)
                                 : fl_settings_allow_points(settings, count, "classes", error);
}

enum {
    RAYS_IN_A_ROUND = 256
};

typedef struct {
    fl_loop loop;
    const fl_matrix *rays;
    const fl_ray_classes *classes;
    const fl_settings *settings;
} keying;

static fl_status key_some(fl_loop *loop, size_t round, size_t worker, fl_error *error) {
    (void)worker;
    const keying *job = (keying *)loop;
    const size_t end = fl_min(job->rays->rows, (round + 1) * RAYS_IN_A_ROUND);
    for (size_t i = round * RAYS_IN_A_ROUND; i < end; i++) {
        fl_ray_classes_key(fl_matrix_row(job->rays, i), job->classes);
    }
    return fl_settings_poll(job->settings, error);
}

fl_status fl_ray_classes_list(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                              const fl_settings *settings, fl_error *error) {
    const fl_cone_rows rows = {.inequalities = &cone->rows->members,
                               .equations = cone->equations,
                               .rays_are_facets = cone->rays_are_facets};
    FL_AUTO(fl_cone) whole = {0};
    FL_TRY(fl_cone_any_generators(&whole, rows, settings, error));
    keying job = {{key_some}, &whole.rays, classes, settings};
    FL_TRY(fl_loop_run(&job.loop, whole.rays.rows / RAYS_IN_A_ROUND + 1, settings->jobs, error));
    return fl_ray_classes_add(classes, &whole.rays, cone, settings, error);
}
