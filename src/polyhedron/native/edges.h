/* The two-dimensional faces of a cone that a hyperplane crosses, found on all cores. */
#ifndef FL_POLYHEDRON_NATIVE_EDGES_H
#define FL_POLYHEDRON_NATIVE_EDGES_H

#include "base/settings.h"
#include "polyhedron/native/kernel.h"

typedef struct {
    fl_indices ends; /* the result: a ray of the near side, one of the far side, and so on */

    /* Working space, kept from one cut to the next. */
    fl_indices near_side, heavy;
    struct {
        fl_scan *items;
        size_t count, capacity;
    } searches; /* one for each worker */
    struct {
        fl_indices *items;
        size_t count, capacity;
    } batches; /* the ends that each batch of near rays gave */
} fl_crossed_edges;

void fl_crossed_edges_clear(fl_crossed_edges *edges);

/* The order of the result does not depend on settings->jobs. It stops early, with FL_OK, once it
 * has more than `limit` edges. cut.heavy is chosen here. */
fl_status fl_crossed_edges_find(fl_crossed_edges *edges, fl_cone_cut cut, const uint64_t *near_side,
                                uint64_t limit, const fl_kernel *kernel,
                                const fl_settings *settings, fl_error *error);

#endif
