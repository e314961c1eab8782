/* Circulant inequalities, glm (6), and their strengthening (10). The inner sum of (10) is printed
 * with q + 1 terms, which is invalid already for p = 3 and q = 2. It is read with q, as in (6), for
 * only then is it the AMIR inequality that the text says it is. */
#include "family/embed.h"
#include "family/rounding.h"

fl_status fl_circulants_list(fl_member_list *listing, bool strengthened, bool replicated,
                             fl_error *error) {
    const fl_graph *graph = &listing->polytope->graph;
    const size_t customers = fl_graph_level_size(graph, FL_CUSTOMER);
    size_t degree = 0;
    for (size_t v = 0; v < graph->nodes.count; v++) {
        degree = fl_max(degree, graph->nodes.items[v].in.count);
    }
    for (size_t p = 3; p <= fl_min(customers, graph->nodes.count - customers); p++) {
        for (size_t q = 2; q < p && q <= degree; q++) {
            if (p % q == 0) {
                continue;
            }
            FL_AUTO(fl_sets) pattern = fl_pattern_circulant(p, q);
            FL_AUTO_FREE char *prefix = fl_string_printf("p=%zu q=%zu ", p, q);
            const fl_embedding_rule rule = {
                &pattern, q + 1 == p ? FL_SYMMETRIC : FL_DIHEDRAL,
                fl_rounding_terms(strengthened ? FL_ROUND_AMIR : FL_ROUND_PQ, p, q), prefix,
                replicated};
            FL_TRY(fl_embed_list(listing, &rule, error));
        }
    }
    return FL_OK;
}

static fl_status list(fl_member_list *listing, fl_error *error) {
    return fl_circulants_list(listing, listing->family != &fl_family_circulant, false, error);
}

fl_status fl_member_circulant(fl_row *row, const fl_polytope *polytope, fl_rounding rounding,
                              size_t p, size_t q, fl_error *error) {
    FL_TRY(fl_rounding_check(p, q, error));
    FL_TRY(fl_pattern_check_room(polytope, p, p, error));
    FL_AUTO(fl_sets) pattern = fl_pattern_circulant(p, q);
    return fl_member_rounded(row, polytope, rounding, p, q, &pattern, error);
}

const fl_family fl_family_circulant = {
    .name = "circulant",
    .aliases = "glm-6",
    .source = "glm (6)",
    .summary = "p facilities, each with the next q of p clients round a circle",
    .applies = fl_model_has_customers,
    .layers = FL_BOTH_LAYERS,
    .list = list};

const fl_family fl_family_strengthened_circulant = {.name = "strengthened-circulant",
                                                    .aliases = "glm-10",
                                                    .source = "glm (10)",
                                                    .summary = "the AMIR inequality of a circulant",
                                                    .applies = fl_model_has_customers,
                                                    .layers = FL_BOTH_LAYERS,
                                                    .list = list};
