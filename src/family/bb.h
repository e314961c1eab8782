/* Single members of the families of Baïou and Barahona. */
#ifndef FL_FAMILY_BB_H
#define FL_FAMILY_BB_H

#include "family/layer.h"
#include "graph/cycle.h"

/* (2.1) on flp or flp-equal, for a g-odd cycle of the graph. */
fl_row fl_member_g_odd_cycle(const fl_polytope *polytope, const fl_cycle *cycle);

/* (3.1) on tlflp, for a d-odd cycle of the graph. */
fl_row fl_member_d_odd_cycle(const fl_polytope *polytope, const fl_cycle *cycle);

/* (3.2) on tlflp, for a sorted set S of the graph's nodes that holds a customer. */
fl_row fl_member_cut(const fl_polytope *polytope, const fl_indices *nodes);

/* (3.3) and allq (12) with FL_FIRST_LAYER, allq (16) with FL_SECOND_LAYER. The i-th facility of the
 * layer is matched to its clients.items[i]-th customer, both counted from 0. FL_BAD_INPUT unless
 * that is a matching of all its facilities, and every customer must be served. */
fl_status fl_member_matching(fl_row *row, const fl_polytope *polytope, fl_layer_kind layer,
                             fl_span clients, fl_error *error);

#endif
