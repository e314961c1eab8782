/* One subproblem of a decomposition: the extreme rays of a cone on which some rows are tight. */
#ifndef FL_POLYHEDRON_SYMMETRY_SUBCONE_H
#define FL_POLYHEDRON_SYMMETRY_SUBCONE_H

#include "polyhedron/symmetry/ray_classes.h"

/* The lists hold numbers of the cone's rows. `open` and `closed` together define the face. */
typedef struct {
    fl_indices tight;
    fl_indices open;
    fl_indices closed; /* the rays on which one of these is tight are not wanted */
} fl_subcone;

void fl_subcone_clear(fl_subcone *face);

/* The rows of a face, reduced modulo the tight ones, without those that are sums of two others. At
 * a vertex of a 0/1 polytope, that leaves little more than the edges. */
typedef struct {
    fl_matrix rows;
    fl_indices numbers; /* each row's number in the cone */
    size_t open;        /* the open ones come first */
    bool is_void;       /* a closed row is tight on the whole face, so nothing is wanted */
} fl_reduced_rows;

void fl_reduced_rows_clear(fl_reduced_rows *reduced);
fl_reduced_rows fl_subcone_reduce(const fl_subcone *face, const fl_symmetric_cone *cone);

#endif
