/* The conditions (a) to (d) of Theorem 3, read off the graphs G_k of a point of MC's relaxation. */
#ifndef FL_CLAIM_ALLQ_CONDITIONS_H
#define FL_CLAIM_ALLQ_CONDITIONS_H

#include "claim/allq/notation.h"

/* All false is the theorem as printed. */
typedef struct {
    bool keeps_sole_facilities; /* G_k also has a facility that serves all of k's demand */
    bool balances_demand; /* not s and t are balanced, but the arcs (i,j), whose flows sum to 0 */
} fl_allq_repairs;

/* Is the facility in I_1 or J_1? The point is homogeneous. */
bool fl_allq_is_fractional(const fl_sized *mc, const fl_int *point, fl_allq_side side,
                           size_t facility);

/* Is it a node of G_k? */
bool fl_allq_is_node(const fl_sized *mc, const fl_int *point, fl_allq_repairs repairs,
                     fl_allq_side side, size_t facility, size_t client);

/* The letter of the first condition that fails, or 0 if all hold. In (c) a circuit is a closed
 * walk that repeats no arc. */
char fl_allq_failed_condition(const fl_sized *mc, const fl_int *point, fl_allq_repairs repairs);

typedef enum {
    FL_ALLQ_IF,
    FL_ALLQ_ONLY_IF,
    FL_ALLQ_BOTH_WAYS
} fl_allq_direction;

/* Tries the theorem on the vertices of the relaxation at the trial's size, and on points between
 * them. */
fl_status fl_allq_try_theorem_3(fl_trial *trial, fl_allq_direction direction,
                                fl_allq_repairs repairs, fl_error *error);

#endif
