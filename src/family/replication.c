/* Replication, glm Theorem 1: a further facility copies the coefficients of one in the inequality.
 * The (p,q), AMIR and 3-client families are closed under it. This family is what it adds to the
 * others: circulant (so also odd cycle) and facility-subset inequalities with at least one copy. */
#include "family/embed.h"

static fl_status list(fl_member_list *listing, fl_error *error) {
    FL_TRY(fl_circulants_list(listing, false, true, error));
    return fl_facility_subsets_list(listing, true, error);
}

const fl_family fl_family_replication = {
    .name = "replication",
    .aliases = "replicated",
    .source = "glm Theorem 1",
    .summary = "circulant and facility-subset inequalities with facilities copied",
    .applies = fl_model_has_customers,
    .layers = FL_BOTH_LAYERS,
    .list = list};
