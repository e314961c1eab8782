/* Rows and points under a group that permutes the variables, for showing them. */
#ifndef FL_POLYHEDRON_RELABEL_H
#define FL_POLYHEDRON_RELABEL_H

#include "base/group.h"
#include "polyhedron/polyhedron.h"

/* Replaces a homogeneous vector by the image that uses the earliest variables, with the largest
 * entries first: x[1,1] >= 0 rather than x[3,2] >= 0. In an orbit of more than a few thousand it
 * may stop at an image that is only earlier than all those near it. */
void fl_relabel_earliest(fl_vector *vector, const fl_group *group);

/* The number of orbits among rows that polyhedron/hull.h gave, reduced modulo `equations`. The
 * group must keep the polyhedron. O(rows * generators) reductions. */
size_t fl_relabel_count_classes(const fl_matrix *rows, const fl_matrix *equations,
                                const fl_group *group);

/* Permutations of the coordinates that map the points, the rays and the lines, as they are listed,
 * each onto themselves. */
fl_group fl_generators_automorphisms(const fl_vrep *vrep);

#endif
