#include "polyhedron/symmetry/ray_classes.h"

#include "base/memory.h"

fl_ray_classes fl_ray_classes_new(const fl_chain *group, const fl_matrix *lines) {
    return (fl_ray_classes){
        .group = group, .lines = fl_quotient_by(lines), .keys = fl_vector_set_new(lines->columns)};
}

void fl_ray_classes_clear(fl_ray_classes *classes) {
    fl_quotient_clear(&classes->lines);
    fl_vector_set_clear(&classes->keys);
    *classes = (fl_ray_classes){0};
}

void fl_ray_classes_key(fl_int *ray, const fl_ray_classes *classes) {
    fl_quotient_reduce(ray, &classes->lines);
    fl_chain_least_image(ray, NULL, classes->group);
}

fl_status fl_ray_classes_list(fl_ray_classes *classes, fl_cone_rows rows,
                              const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_cone) cone = {0};
    FL_TRY(fl_cone_any_generators(&cone, rows, settings, error));
    for (size_t i = 0; i < cone.rays.rows; i++) {
        FL_TRY(fl_settings_poll(settings, error));
        fl_ray_classes_key(fl_matrix_row(&cone.rays, i), classes);
        fl_vector_set_add(&classes->keys, fl_matrix_row(&cone.rays, i));
    }
    return FL_OK;
}
