/* The extreme rays of a cone, up to a group that permutes the coordinates and keeps the cone. */
#ifndef FL_POLYHEDRON_SYMMETRY_RAY_CLASSES_H
#define FL_POLYHEDRON_SYMMETRY_RAY_CLASSES_H

#include "polyhedron/cone.h"
#include "polyhedron/symmetry/chain.h"
#include "polyhedron/symmetry/quotient.h"
#include "polyhedron/symmetry/vector_set.h"

typedef struct {
    const fl_chain *group; /* borrowed */
    fl_quotient lines;
    fl_vector_set keys; /* for each class, the least image of its rays modulo the lines */
    size_t expanded;    /* how many classes are known to have all their neighbours here */
} fl_ray_classes;

/* No classes yet. `lines` spans the cone's lines. */
fl_ray_classes fl_ray_classes_new(const fl_chain *group, const fl_matrix *lines);
void fl_ray_classes_clear(fl_ray_classes *classes);

/* Replaces a ray by the key of its class. It only reads `classes`. */
void fl_ray_classes_key(fl_int *ray, const fl_ray_classes *classes);

/* Computes every ray, and adds its class. */
fl_status fl_ray_classes_list(fl_ray_classes *classes, fl_cone_rows rows,
                              const fl_settings *settings, fl_error *error);

#endif
