/* Facility-subset inequalities, glm (7): a client for each t-subset of p facilities. The garbled
 * hypothesis is read as 2 <= t < p <= m. */
#include "family/embed.h"
#include "family/glm.h"

/* It takes p - t + 1 facilities to cover the clients. */
static int64_t bound_of(size_t p, size_t t) {
    return (int64_t)(fl_subsets_of_size(p, t) + t - p - 1);
}

fl_status fl_facility_subsets_list(fl_member_list *listing, bool replicated, fl_error *error) {
    const fl_graph *graph = &listing->polytope->graph;
    const size_t customers = fl_graph_level_size(graph, FL_CUSTOMER);
    size_t degree = 0;
    for (size_t v = 0; v < graph->nodes.count; v++) {
        degree = fl_max(degree, graph->nodes.items[v].in.count);
    }
    /* A facility has C(p - 1, t - 1) >= p - 1 clients. */
    for (size_t p = 3; p <= fl_min(degree + 1, graph->nodes.count - customers); p++) {
        for (size_t t = 2; t + replicated < p; t++) {
            if (fl_subsets_of_size(p, t) > customers) {
                continue;
            }
            FL_AUTO(fl_sets) pattern = fl_pattern_facility_subset(p, t);
            FL_AUTO_FREE char *prefix = fl_string_printf("p=%zu t=%zu ", p, t);
            const fl_embedding_rule rule = {
                &pattern, FL_SYMMETRIC, {1, 0, bound_of(p, t)}, prefix, replicated};
            FL_TRY(fl_embed_list(listing, &rule, error));
        }
    }
    return FL_OK;
}

static fl_status list(fl_member_list *listing, fl_error *error) {
    return fl_facility_subsets_list(listing, false, error);
}

fl_status fl_member_facility_subset(fl_row *row, const fl_polytope *polytope, size_t p, size_t t,
                                    fl_error *error) {
    if (t < 2 || t >= p) {
        return FL_FAIL(error, FL_BAD_INPUT, "t must be at least 2, and less than p");
    }
    FL_TRY(fl_pattern_check_room(polytope, p, fl_subsets_of_size(p, t), error));
    FL_AUTO(fl_sets) pattern = fl_pattern_facility_subset(p, t);
    return fl_pattern_row(row, polytope, &pattern, 1, bound_of(p, t), error);
}

const fl_family fl_family_facility_subset = {.name = "facility-subset",
                                             .aliases = "glm-7",
                                             .source = "glm (7)",
                                             .summary =
                                                 "a client for each t-subset of p facilities",
                                             .applies = fl_model_has_customers,
                                             .layers = FL_BOTH_LAYERS,
                                             .list = list};
