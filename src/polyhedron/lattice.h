/* The integer points of any bounded system. */
#ifndef FL_POLYHEDRON_LATTICE_H
#define FL_POLYHEDRON_LATTICE_H

#include "base/program.h"
#include "base/settings.h"

/* Homogeneous and sorted. With continuous variables: for each choice of the integer ones, the
 * vertices of what remains, so that the convex hull is still the mixed-integer hull.
 * FL_BAD_INPUT, naming a variable, if the system is unbounded; FL_LIMIT past max_points. */
fl_status fl_lattice_points(fl_matrix *points, const fl_program *program,
                            const fl_settings *settings, fl_error *error);

#endif
