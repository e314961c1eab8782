/* Single members of the families of Baïou and Barahona. */
#ifndef FL_FAMILY_BB_H
#define FL_FAMILY_BB_H

#include "family/layer.h"

/* (3.3) and allq (12) with FL_FIRST_LAYER, allq (16) with FL_SECOND_LAYER. The i-th facility of the
 * layer is matched to its clients.items[i]-th customer, both counted from 0. FL_BAD_INPUT unless
 * that is a matching of all its facilities, and every customer must be served. */
fl_status fl_member_matching(fl_row *row, const fl_polytope *polytope, fl_layer_kind layer,
                             fl_span clients, fl_error *error);

#endif
