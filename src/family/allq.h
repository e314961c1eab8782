/* Single members of the families of Aardal, Labbé, Leung and Queyranne. For (12) and (16), see
 * fl_member_matching in family/bb.h. */
#ifndef FL_FAMILY_ALLQ_H
#define FL_FAMILY_ALLQ_H

#include "family/layer.h"

/* (21) with FL_FIRST_LAYER, on mc-used or splp-used; (26) with FL_SECOND_LAYER. `facilities` is J'
 * or I', counted from 0. FL_BAD_INPUT unless it has at least one, and fewer than the clients. */
fl_status fl_member_usage(fl_row *row, const fl_polytope *polytope, fl_layer_kind layer,
                          fl_span facilities, fl_error *error);

/* A path from a z-facility through a y-facility to a client, and the sets round it. All are nodes
 * of the graph of a flow polytope, and the sets leave out the path's own. */
typedef struct {
    size_t depot, location, client;
    fl_span more_depots;    /* I+, adjacent to the location */
    fl_span more_locations; /* J+, adjacent to the client */
    fl_span more_clients;   /* K-, adjacent to the location; none gives (40) */
} fl_flow_path;

/* (42), with the arcs that leave the depot for other locations cancelled from both sides. */
fl_status fl_member_path(fl_row *row, const fl_polytope *polytope, const fl_flow_path *path,
                         fl_error *error);

#endif
