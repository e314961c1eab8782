/* The steps of adjacency decomposition, for a caller that ends it by an argument of its own. */
#ifndef FL_POLYHEDRON_SYMMETRY_ADJACENCY_H
#define FL_POLYHEDRON_SYMMETRY_ADJACENCY_H

#include "polyhedron/symmetry/ray_classes.h"

/* Settings for a turn of a little over `seconds`. fl_turn_end makes FL_OK of a status that only
 * says that the turn is over. */
fl_settings fl_turn_of(double seconds, const fl_settings *settings);
fl_status fl_turn_end(fl_status status, const fl_settings *turn, const fl_settings *settings,
                      fl_error *error);

/* Expands classes, the least degenerate first, until one is expanded and those that are not have at
 * most `spared` members in all. It may be called again, and carries on. */
fl_status fl_ray_classes_walk(fl_ray_classes *classes, const fl_symmetric_cone *cone, size_t spared,
                              const fl_settings *settings, fl_error *error);

/* By linear programming, adds the class of a ray on which `objective` is negative, if there is such
 * a ray; and otherwise, or if it is NULL, of any ray. */
fl_status fl_ray_classes_add_lowest(fl_ray_classes *classes, const fl_symmetric_cone *cone,
                                    const fl_int *objective, const fl_settings *settings,
                                    fl_error *error);

#endif
