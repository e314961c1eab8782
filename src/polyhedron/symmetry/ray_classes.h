/* The extreme rays of a cone, up to a group that permutes the coordinates and keeps the cone. */
#ifndef FL_POLYHEDRON_SYMMETRY_RAY_CLASSES_H
#define FL_POLYHEDRON_SYMMETRY_RAY_CLASSES_H

#include "polyhedron/cone.h"
#include "polyhedron/symmetry/chain.h"
#include "polyhedron/symmetry/quotient.h"
#include "polyhedron/symmetry/vector_set.h"

/* {x : A x >= 0, E x = 0}, with distinct rows A that the group permutes. All is borrowed. */
typedef struct {
    const fl_vector_set *rows;
    const fl_matrix *equations;
    const fl_chain *group;
    bool rays_are_facets;

    /* How many of the last rows are closed: the rays on which one is tight are known already, and
     * need not be found again. The group keeps them apart from the open rows. */
    size_t closed;
} fl_symmetric_cone;

typedef struct {
    const fl_chain *group; /* borrowed */
    fl_quotient lines;
    fl_vector_set keys;  /* for each class, the least image of its rays modulo the lines */
    fl_indices expanded; /* the classes whose neighbours are known to be here, in no order */
} fl_ray_classes;

/* No classes yet. `lines` spans the cone's lines. */
fl_ray_classes fl_ray_classes_new(const fl_chain *group, const fl_matrix *lines);
void fl_ray_classes_clear(fl_ray_classes *classes);

/* Replaces a ray by the key of its class. It only reads `classes`. */
void fl_ray_classes_key(fl_int *ray, const fl_ray_classes *classes);

/* Adds keys. FL_LIMIT once there are more classes than the settings allow rays. */
fl_status fl_ray_classes_add(fl_ray_classes *classes, const fl_matrix *keys,
                             const fl_symmetric_cone *cone, const fl_settings *settings,
                             fl_error *error);

/* Each method below adds true classes as it goes, so that what it leaves on failure is of use. */

/* Computes every ray, with the engine of the settings. */
fl_status fl_ray_classes_list(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                              const fl_settings *settings, fl_error *error);

/* Incidence decomposition: the rays on one row of each orbit, recursively. */
fl_status fl_ray_classes_by_incidence(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                      const fl_settings *settings, fl_error *error);

/* Its first stage alone, on a cone with no closed row: deals with each orbit whose face is easy.
 * `rows` gets the cone's rows, with those that this has closed last; or none, if it has closed them
 * all. */
fl_status fl_ray_classes_on_easy_rows(fl_vector_set *rows, size_t *closed, fl_ray_classes *classes,
                                      const fl_symmetric_cone *cone, const fl_settings *settings,
                                      fl_error *error);

/* Adjacency decomposition: the neighbours of one ray of each class, least degenerate first. */
fl_status fl_ray_classes_by_adjacency(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                      const fl_settings *settings, fl_error *error);

/* All of the above together, for points: see symmetry/facets.c. */
fl_status fl_ray_classes_of_facets(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                   const fl_settings *settings, fl_error *error);

/* Its last two stages alone, which leave at most `spared` facets unexpanded. */
fl_status fl_ray_classes_finish_facets(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                       size_t spared, const fl_settings *settings, fl_error *error);

#endif
