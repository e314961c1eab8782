/* Sums and points in the indices of Aardal, Labbé, Leung and Queyranne, counted from 0. */
#ifndef FL_CLAIM_ALLQ_NOTATION_H
#define FL_CLAIM_ALLQ_NOTATION_H

#include "claim/shapes/sized.h"

/* In the multi-commodity models the two kinds of facility play the same part. */
typedef enum {
    FL_Y_SIDE = FL_LOCATION,
    FL_Z_SIDE = FL_DEPOT
} fl_allq_side;

static inline fl_allq_side fl_allq_other(fl_allq_side side) {
    return side == FL_Y_SIDE ? FL_Z_SIDE : FL_Y_SIDE;
}

/* The variable y or z of a facility. */
size_t fl_allq_gate(const fl_sized *sized, fl_allq_side side, size_t facility);

/* The variable x of a facility, one of the other side, and a client. */
size_t fl_allq_path(const fl_sized *mc, fl_allq_side side, size_t facility, size_t partner,
                    size_t client);

/* Adds the x of one client that pass through the facility; or of all, for FL_NONE. */
void fl_allq_add_use(fl_row *row, const fl_sized *mc, fl_allq_side side, size_t facility,
                     size_t client, int64_t coefficient);

/* 2^count, for running through the subsets of a set as bit masks; FL_LIMIT past max_rows. */
fl_status fl_allq_count_subsets(size_t *subsets, size_t count, const fl_settings *settings,
                                fl_error *error);

/* A coordinate as the paper prints it: indices from 1, and 0 for one that the variable lacks. */
typedef struct {
    size_t i, j, k;
    int64_t numerator;
} fl_allq_coordinate;

/* The homogeneous point that is zero elsewhere. */
fl_vector fl_allq_point(const fl_sized *sized, int64_t denominator,
                        const fl_allq_coordinate *coordinates, size_t count);

/* Two checks: the point lies in the relaxation, and violates the row. */
void fl_allq_expect_cut_off(fl_trial *trial, const fl_sized *sized, const fl_int *point,
                            const fl_row *row);

#endif
