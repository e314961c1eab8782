#include "claim/glm/claims.h"
#include "claim/papers.h"

static const fl_claim *const claims[] = {&fl_glm_dimension, &fl_glm_dimension_repaired,
    &fl_glm_trivial_facets, &fl_glm_trivial_facets_repaired, &fl_glm_trivial_description,
    &fl_glm_circulant_valid, &fl_glm_simple_circulant, &fl_glm_odd_cycle, &fl_glm_three_facilities,
    &fl_glm_facility_subset, &fl_glm_three_client, &fl_glm_three_clients, &fl_glm_pq_valid,
    &fl_glm_theorem_1, &fl_glm_theorem_1_repaired, &fl_glm_lemma_1, &fl_glm_theorem_2,
    &fl_glm_inequality_10, &fl_glm_inequality_10_repaired, &fl_glm_theorem_3, &fl_glm_proposition_1,
    &fl_glm_theorem_4, &fl_glm_theorem_4_repaired, &fl_glm_proposition_2, &fl_glm_theorem_5,
    &fl_glm_theorem_5_repaired, &fl_glm_corollary_1, &fl_glm_amir_replication,
    &fl_glm_proposition_3, &fl_glm_theorem_6, &fl_glm_theorem_6_repaired, &fl_glm_corollary_2,
    &fl_glm_corollary_2_repaired, &fl_glm_conjecture_circulant, &fl_glm_conjecture_necessary,
    &fl_glm_conjecture_least_remainder, &fl_glm_conjecture_greatest_remainder,
    &fl_glm_conjecture_overlaps, NULL};

const fl_paper fl_paper_glm = {
    "glm", "Galli, Letchford and Miller",
    "New valid inequalities and facets for the simple plant location problem (August 2015)",
    claims};
