/* A homogeneous point, read on the graph. Every value is a numerator over point[0]. */
#ifndef FL_FAMILY_VALUES_H
#define FL_FAMILY_VALUES_H

#include "model/polytope.h"

/* Borrowed; zero where there is no variable. */
static inline fl_int fl_variable_value(const fl_int *point, size_t variable) {
    return variable == FL_NONE ? fl_int_of(0) : point[variable + 1];
}

static inline fl_int fl_arc_value(const fl_polytope *polytope, const fl_int *point, size_t arc) {
    return fl_variable_value(point, polytope->arc_variable[arc]);
}

static inline fl_int fl_node_value(const fl_polytope *polytope, const fl_int *point, size_t node) {
    return fl_variable_value(point, polytope->node_variable[node]);
}

/* The values of these variables, in order. */
fl_vector fl_values_of(const fl_int *point, const size_t *variables, size_t count);

/* The positions 0..count-1 by falling key; equal keys keep their order. */
fl_indices fl_rank_descending(const fl_int *keys, size_t count);

/* The arcs into a node, by falling value. */
fl_indices fl_arcs_in_by_value(const fl_polytope *polytope, const fl_int *point, size_t node);

#endif
