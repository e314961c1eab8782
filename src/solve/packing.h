/* Facility location as vertex packing on an M-graph (De Simone and Mannino, sections 2 to 4).
 *
 * Each node of their digraph is a plant and a client at once. It is either open and supplies
 * itself, at the profit own(j) = c(j,j) - q(j), or takes one arc (i,j) from an open node, at a gain
 * w(i,j) = c(i,j) - own(j). The arcs taken are a stable set of the M-graph.
 *
 * A customer and a location of the same name are one node if the location is that customer's best,
 * their condition (6), so an instance in their form gives exactly their (P3). Otherwise the paper
 * pads the instance with arcs of profit 0 between all pairs, which nearly always spoils
 * perfection. This pads less: one free plant, the root, can supply every location that is nobody's
 * other half, which closes it; and a customer's own profit is just too low to be chosen. */
#ifndef FL_SOLVE_PACKING_H
#define FL_SOLVE_PACKING_H

#include "base/row.h"
#include "solve/profits.h"

typedef struct {
    fl_graph digraph;  /* its arcs are those of positive gain; node 0 is the root */
    fl_vector gains;   /* one for each arc */
    fl_int constant;   /* the optimum is that of the packing plus this */
    size_t *node_of;   /* for each node of the bipartite graph */
    fl_indices origin; /* for each arc, the bipartite graph's; FL_NONE for one from the root */
} fl_packing;

void fl_packing_clear(fl_packing *packing);

/* For UFLP' or UFLP; in UFLP, every customer must have an arc. */
fl_packing fl_packing_new(const fl_profits *profits);

/* Sets `open`, which has an entry for each node of the bipartite graph, from the arcs taken. */
void fl_packing_open(bool *open, const fl_packing *packing, const fl_profits *profits,
                     const bool *taken);

/* Appends the rows (18) of (P4), with variable a for arc a: for each arc, it and the arcs into its
 * tail; for each node with no arc out, the arcs into it; and the directed triangles. These include
 * every maximal clique of the M-graph. FL_LIMIT past settings->max_rows. */
fl_status fl_m_graph_clique_rows(fl_rows *rows, const fl_graph *digraph,
                                 const fl_settings *settings, fl_error *error);

#endif
