/* Single members of the families of Galli, Letchford and Miller. Each takes the polytope's first
 * facilities and clients (family/pattern.h), lifts through the first layer if there are two, and
 * gives FL_BAD_INPUT where the paper's hypotheses fail or the graph has no room. */
#ifndef FL_FAMILY_GLM_H
#define FL_FAMILY_GLM_H

#include "family/pattern.h"

/* With p = kq + r. */
typedef enum {
    FL_ROUND_PQ,  /* (8), (11): x(E) <= sum of d(i)/q y(i) + p - ceil(p/q) */
    FL_ROUND_AMIR /* (9), (12): x(E) <= r sum of d(i)/q y(i) + k(q - r) */
} fl_rounding;

/* 2 <= q < p, and q does not divide p. */
fl_status fl_rounding_check(size_t p, size_t q, fl_error *error);

/* T is the first p clients. The pattern has at least ceil(p/q) facilities, and each has q clients
 * in T or, for a generalised inequality, a multiple of q. */
fl_status fl_member_rounded(fl_row *row, const fl_polytope *polytope, fl_rounding rounding,
                            size_t p, size_t q, const fl_sets *pattern, fl_error *error);

/* (6), or with FL_ROUND_AMIR the strengthened (10). */
fl_status fl_member_circulant(fl_row *row, const fl_polytope *polytope, fl_rounding rounding,
                              size_t p, size_t q, fl_error *error);

/* (7), for 2 <= t < p. */
fl_status fl_member_facility_subset(fl_row *row, const fl_polytope *polytope, size_t p, size_t t,
                                    fl_error *error);

/* The sizes are those of S12, S13, S23 and S123; only the last may be 0. Unless it is, the
 * inequality is doubled, to make it integral. */
fl_status fl_member_three_client(fl_row *row, const fl_polytope *polytope, const size_t sizes[4],
                                 fl_error *error);

#endif
