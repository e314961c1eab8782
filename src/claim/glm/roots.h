/* Conditions on G that bear on whether its (generalised) AMIR inequality is a facet. They read the
 * graph alone. docs/open-questions.md says where they come from.
 *
 * A facility weighs d(i) / q. With p = kq + r, a packing is a set of facilities of weight k with
 * disjoint neighbours, and a cover is one of weight k + 1 whose neighbours are all of T. */
#ifndef FL_CLAIM_GLM_ROOTS_H
#define FL_CLAIM_GLM_ROOTS_H

#include "claim/glm/support.h"

enum {
    FL_GLM_MOST_TABULATED = 20 /* clients: the first two functions take 2^p |S| steps */
};

/* For each facility i and client j: if they are not adjacent, some packing holds i and misses j;
 * if they are, some cover holds i and another neighbour of j. */
bool fl_glm_is_flexible(const fl_glm_graph *graph);

/* Deletes facilities until the graph is flexible. What is left is its largest flexible subgraph,
 * and may have no facility. */
void fl_glm_prune(fl_glm_graph *graph);

/* Can two clients that a packing misses be served by different facilities? Yes if there is a
 * facility outside S, or no facility has degree kq; and with r = 1 there are no two. */
bool fl_glm_has_room(const fl_glm_graph *graph, size_t m);

/* For k = 1, where a cover is a pair. For each client, group its neighbours into the classes that
 * covers link. Do the covers tell all these classes apart, in that their incidence matrix, with a
 * 1 where both facilities of the cover are in the class, has independent columns? */
bool fl_glm_overlaps_are_independent(const fl_glm_graph *graph);

#endif
