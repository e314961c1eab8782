/* pMP' from UFLP' on a graph with no fork (Baïou, Barahona and Correa, sections 5.2 and 5.3).
 *
 * At a price L for each open facility, a solution with profit v and k facilities gives the line
 * v + L (p - k). The function g(L) is the greatest of these lines, and bounds pMP' from above. */
#ifndef FL_SOLVE_LAGRANGIAN_H
#define FL_SOLVE_LAGRANGIAN_H

#include "solve/fork_free.h"

typedef struct {
    fl_solution solution;
    fl_int value; /* its profit */
    size_t open;  /* how many facilities it opens */
} fl_lagrangian_line;

typedef struct {
    fl_lagrangian_line few, many; /* few.open <= p <= many.open */
    fl_int price[2];              /* the last one tried: price[1] / price[0] */
    fl_int bound;                 /* the least g met, rounded down; valid after an error too */
} fl_lagrangian;

void fl_lagrangian_clear(fl_lagrangian *search);

/* Minimises g, for p no greater than the number of locations. In the end one of the two lines
 * opens exactly p and is optimal for pMP', or both are optimal at the price, which minimises g.
 *
 * It starts from no facility and from all, which needs no big price, and tries the price at which
 * the two lines cross. The new line replaces the one on its own side of p; the printed rule, which
 * replaces the other, loses the minimum. Each step narrows few.open..many.open, so there are at
 * most as many steps as locations, and usually about their logarithm. */
fl_status fl_lagrangian_minimise(fl_lagrangian *search, fl_fork_free *prepared, size_t p,
                                 const fl_settings *settings, fl_error *error);

/* Sets `open` (an entry for each node) to exactly p facilities, from two solutions with at most p
 * and at least p. If both are optimal at one price, so is the result (the proof of Theorem 21).
 * False if they cannot be mixed so, which needs a fork. Nearly linear time. */
bool fl_lagrangian_recover(bool *open, const fl_graph *graph, const fl_solution *few,
                           const fl_solution *many, size_t p);

/* An M that, added to every arc, makes a solution that serves more customers the better one: one
 * more than the width of the range of all profits. The M printed in section 5.3 is enough for UFLP
 * but not for pMP, where serving one more customer may move every facility. */
void fl_serving_bonus(fl_int *bonus, const fl_profits *profits);

#endif
