/* Replication, glm Theorem 1: a further facility copies the coefficients of one in the inequality.
 * The (p,q), AMIR and 3-client families are closed under it. This family is what it adds to the
 * others: circulant (so also odd cycle) and facility-subset inequalities with at least one copy. */
#include "family/embed.h"
#include "family/glm.h"

static fl_status list(fl_member_list *listing, fl_error *error) {
    FL_TRY(fl_circulants_list(listing, false, true, error));
    return fl_facility_subsets_list(listing, true, error);
}

static fl_status copy_terms(fl_row *copy, const fl_row *row, const fl_polytope *polytope,
                            size_t original, size_t replica, fl_error *error) {
    const fl_node *nodes = polytope->graph.nodes.items;
    for (size_t k = 0; k < row->count; k++) {
        const size_t *support = polytope->supports.items[row->items[k].variable].nodes;
        if (support[0] == replica || support[1] == replica) {
            return FL_FAIL(error, FL_BAD_INPUT, "facility %s is in the inequality already",
                           nodes[replica].name);
        }
        if (support[0] == original) {
            fl_row_add_exact(copy, polytope->node_variable[replica], row->items[k].coefficient);
        } else if (support[1] == original) {
            const size_t arc = fl_graph_find_arc(&polytope->graph, support[0], replica);
            if (arc == FL_NONE) {
                return FL_FAIL(error, FL_BAD_INPUT, "the graph lacks the arc %s -> %s",
                               nodes[support[0]].name, nodes[replica].name);
            }
            fl_row_add_exact(copy, polytope->arc_variable[arc], row->items[k].coefficient);
        }
    }
    return FL_OK;
}

fl_status fl_member_replicate(fl_row *row, const fl_polytope *polytope, size_t original,
                              size_t replica, fl_error *error) {
    FL_AUTO(fl_indices) locations = fl_graph_level(&polytope->graph, FL_LOCATION);
    FL_AUTO(fl_row) copy = {0};
    if (polytope->model->layout != FL_ONE_LEVEL || fl_max(original, replica) >= locations.count) {
        return FL_FAIL(error, FL_BAD_INPUT,
                       "replication needs two facilities of a one-level polytope");
    }
    FL_TRY(copy_terms(&copy, row, polytope, locations.items[original], locations.items[replica],
                      error));
    for (size_t k = 0; k < copy.count; k++) {
        fl_row_add_exact(row, copy.items[k].variable, copy.items[k].coefficient);
    }
    fl_row_tidy(row);
    return FL_OK;
}

const fl_family fl_family_replication = {
    .name = "replication",
    .aliases = "replicated",
    .source = "glm Theorem 1",
    .summary = "circulant and facility-subset inequalities with facilities copied",
    .applies = fl_model_has_customers,
    .layers = FL_BOTH_LAYERS,
    .list = list};
