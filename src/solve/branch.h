/* Branch and cut on the facilities' variables. Once those are integral, so is some optimum. */
#ifndef FL_SOLVE_BRANCH_H
#define FL_SOLVE_BRANCH_H

#include "family/family.h"
#include "solve/method.h"
#include "solve/relaxation.h"

/* A run of the cutting-plane method. */
typedef struct {
    fl_run *run;
    fl_relaxation relaxation;
    struct {
        const fl_family **items;
        size_t count, capacity;
    } families;
} fl_cutter;

/* Offers the solutions that rounding the last optimum suggests; true if one was kept. */
bool fl_cutter_round(fl_cutter *cutter);

/* Loads members that the last optimum clearly violates, from the first of the first `families`
 * families that has any, and counts them. */
fl_status fl_cutter_separate(size_t *added, fl_cutter *cutter, size_t families, fl_error *error);

/* Closes the gap between the run's solution and its bound, or at an error narrows it. A subproblem
 * is dropped only on an exact proof that it holds no better solution. */
fl_status fl_cutter_branch(fl_cutter *cutter, bool with_cuts, fl_error *error);

#endif
