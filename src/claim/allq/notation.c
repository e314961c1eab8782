#include "claim/allq/notation.h"

size_t fl_allq_gate(const fl_sized *sized, fl_allq_side side, size_t facility) {
    return fl_allq_path(sized, side, facility, FL_NONE, FL_NONE);
}

size_t fl_allq_path(const fl_sized *mc, fl_allq_side side, size_t facility, size_t partner,
                    size_t client) {
    const size_t i = side == FL_Z_SIDE ? facility : partner;
    const size_t j = side == FL_Z_SIDE ? partner : facility;
    return fl_sized_variable(mc, i, j, client);
}

void fl_allq_add_use(fl_row *row, const fl_sized *mc, fl_allq_side side, size_t facility,
                     size_t client, int64_t coefficient) {
    for (size_t k = 0; k < mc->sizes[FL_CUSTOMER]; k++) {
        for (size_t partner = 0; partner < mc->sizes[fl_allq_other(side)]; partner++) {
            if (client == FL_NONE || client == k) {
                fl_row_add(row, fl_allq_path(mc, side, facility, partner, k), coefficient);
            }
        }
    }
}

fl_status fl_allq_count_subsets(size_t *subsets, size_t count, const fl_settings *settings,
                                fl_error *error) {
    if (count > 32) {
        return FL_FAIL(error, FL_LIMIT, "there are 2^%zu inequalities to try", count);
    }
    *subsets = (size_t)1 << count;
    return fl_settings_allow_rows(settings, *subsets, "inequalities", error);
}

fl_vector fl_allq_point(const fl_sized *sized, int64_t denominator,
                        const fl_allq_coordinate *coordinates, size_t count) {
    fl_vector point = fl_vector_new(fl_polytope_variables(&sized->polytope) + 1);
    point.entries[0] = fl_int_of(denominator);
    for (const fl_allq_coordinate *at = coordinates; at < coordinates + count; at++) {
        const size_t variable = fl_sized_variable(sized, at->i - 1, at->j - 1, at->k - 1);
        point.entries[variable + 1] = fl_int_of(at->numerator);
    }
    return point;
}

void fl_allq_expect_cut_off(fl_trial *trial, const fl_sized *sized, const fl_int *point,
                            const fl_row *row) {
    fl_sized_expect_member(trial, sized, point);
    if (!trial->finding.failed &&
        !fl_trial_require(trial, !fl_row_is_met(row, point), "the point meets the inequality")) {
        fl_witness_show(&trial->finding.witness, &sized->polytope, point, row);
    }
}
