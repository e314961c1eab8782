/* UFLP' on a graph with no fork (Baïou, Barahona and Correa, section 5.1), prepared once and then
 * solved for any price that is charged for each open facility.
 *
 * A component with at most three locations keeps its best open set of each size. In the others a
 * customer of degree one adds max(c, 0) to the profit of its location, twins become one customer
 * by the cutset step, and what is left is a matching problem. Each of these steps keeps the value
 * of every set of open facilities, so none depends on the price. (Lemma 26 as printed, which
 * gives a location that is sure to open the profit 0, does depend on it.) */
#ifndef FL_SOLVE_FORK_FREE_H
#define FL_SOLVE_FORK_FREE_H

#include "solve/matching_reduction.h"

enum {
    FL_SMALL_COMPONENT = 3
};

typedef struct {
    size_t locations[FL_SMALL_COMPONENT];
    size_t count;
    fl_int values[1 << FL_SMALL_COMPONENT]; /* of each set of them, as a mask */
} fl_small_component;

typedef struct {
    const fl_profits *profits; /* borrowed */
    struct {
        fl_small_component *items;
        size_t count, capacity;
    } small;
    fl_matching_reduction large;
    size_t matchings; /* solved so far */
} fl_fork_free;

void fl_fork_free_clear(fl_fork_free *prepared);

/* FL_BAD_INPUT, naming its seven nodes, if the graph has a fork. The model of `profits` must let
 * customers stay unserved. Linear time. */
fl_status fl_fork_free_prepare(fl_fork_free *prepared, const fl_profits *profits, fl_error *error);

/* A solution that maximises its profit less `price` for each open facility; `value` is its profit
 * without that charge. The price is price[1] / price[0], with price[0] > 0. */
fl_status fl_fork_free_solve(fl_solution *solution, fl_int *value, fl_fork_free *prepared,
                             const fl_int *price, const fl_settings *settings, fl_error *error);

#endif
