/* A user's own claim, built from the same shapes as the papers' claims. */
#ifndef FL_CLAIM_CONJECTURE_H
#define FL_CLAIM_CONJECTURE_H

#include "claim/claim.h"

typedef enum {
    FL_IS_DESCRIBED, /* by the families; with none, the relaxation is integral */
    FL_HAS_INTERSECTION_PROPERTY,
    FL_MEMBERS_ARE_VALID,
    FL_MEMBERS_ARE_FACETS
} fl_property;

/* All of it is borrowed. */
typedef struct {
    const fl_model *model;
    fl_property property;
    const char *families; /* "cjpr,odd-cycle", or "" */

    /* With either of these, the property is said to hold exactly for the graphs that are in the
     * class and have none of the forbidden subgraphs. */
    const fl_class *iff;
    const fl_small_graphs *iff_without;
} fl_hunch;

/* `claim` points into the rest, so a conjecture must not be moved. */
typedef struct {
    fl_claim claim;
    fl_hunch hunch;
    fl_class graphs;
    fl_text statement, command, sides[2];
} fl_conjecture;

void fl_conjecture_clear(fl_conjecture *conjecture);
fl_status fl_conjecture_make(fl_conjecture *conjecture, const fl_hunch *hunch, fl_error *error);

#endif
