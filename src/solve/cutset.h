/* The two-node cutset step for stable sets (Baïou, Barahona and Correa, section 5.1, Theorem 27).
 * One side of a cutset {a, b}, with a and b not adjacent, is replaced by a short path. */
#ifndef FL_SOLVE_CUTSET_H
#define FL_SOLVE_CUTSET_H

#include "base/integer.h"

/* The greatest weight of a stable set of that side, a and b included, for each way of meeting the
 * cutset. Borrowed. */
typedef struct {
    fl_int neither, only_a, only_b, both;
} fl_cutset_values;

typedef struct {
    size_t inner_nodes; /* the path is a, c, b if both + neither > only_a + only_b; or a, c, d, b */
    fl_int a, b;        /* their new weights */
    fl_int inner;       /* the weight of c, and of d; not negative */
    fl_int constant;    /* sigma: the old optimum is the new one plus this */
} fl_cutset_gadget;

fl_cutset_gadget fl_cutset_gadget_new(const fl_cutset_values *side);
void fl_cutset_gadget_clear(fl_cutset_gadget *gadget);

#endif
