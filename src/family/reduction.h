/* The part of a one-level polytope's graph in which a violated cjpr inequality need be sought. */
#ifndef FL_FAMILY_REDUCTION_H
#define FL_FAMILY_REDUCTION_H

#include "model/polytope.h"

/* Arcs with one head, or with one tail; FL_NONE for each that is missing. */
typedef struct {
    size_t first, second;
} fl_arc_pair;

/* The two kept arcs into a node that have the greatest values. */
fl_arc_pair fl_best_two_arcs(const fl_polytope *polytope, const fl_int *point, size_t node,
                             const bool *kept);

/* x(u,v) + x(u',v) - y(v). */
void fl_pair_gain(fl_int *gain, const fl_polytope *polytope, const fl_int *point, fl_arc_pair pair);

/* Sets `kept` for each arc. If a point of the relaxation violates some member, it violates one with
 * kept arcs only. Among those, no node has degree one and no customers are twins. */
fl_status fl_reduce_support(bool *kept, const fl_polytope *polytope, const fl_int *point,
                            const fl_settings *settings, fl_error *error);

#endif
