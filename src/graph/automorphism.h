/* Automorphisms and canonical labellings, by nauty. Call these from one thread at a time. */
#ifndef FL_GRAPH_AUTOMORPHISM_H
#define FL_GRAPH_AUTOMORPHISM_H

#include "base/group.h"
#include "graph/graph.h"

/* A borrowed view of a simple graph whose nodes may only be mapped within their colour. */
typedef struct {
    size_t node_count;
    const size_t *colours;
    size_t arc_count;
    const fl_arc *arcs;
    bool directed;
} fl_coloured_graph;

/* Either output may be NULL. `group` gets generators of the automorphism group. `order` gets the
 * nodes in canonical order, smaller colours first: isomorphic graphs become equal in that order. */
void fl_coloured_graph_analyse(fl_group *group, size_t *order, const fl_coloured_graph *input);

/* The automorphisms that keep every node in its level. */
fl_group fl_graph_automorphisms(const fl_graph *source);

#endif
