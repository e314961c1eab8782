#include "claim/allq/claims.h"
#include "claim/papers.h"

static const fl_claim *const claims[] = {&fl_allq_proposition_1,
                                         &fl_allq_proposition_2,
                                         &fl_allq_example_1,
                                         &fl_allq_theorem_3,
                                         &fl_allq_theorem_3_if,
                                         &fl_allq_theorem_3_only_if,
                                         &fl_allq_theorem_3_example_1,
                                         &fl_allq_theorem_3_repaired,
                                         &fl_allq_proposition_4,
                                         &fl_allq_theorem_5,
                                         &fl_allq_theorem_6,
                                         &fl_allq_proposition_7,
                                         &fl_allq_theorem_8,
                                         &fl_allq_corollary_9,
                                         &fl_allq_corollary_9_repaired,
                                         &fl_allq_proposition_10,
                                         &fl_allq_used_facets,
                                         &fl_allq_proposition_11,
                                         &fl_allq_used_non_facets,
                                         &fl_allq_theorem_12,
                                         &fl_allq_corollary_13,
                                         &fl_allq_example_2,
                                         &fl_allq_theorem_14,
                                         &fl_allq_theorem_15,
                                         &fl_allq_proposition_16,
                                         &fl_allq_inequality_39,
                                         &fl_allq_inequality_40,
                                         &fl_allq_example_3,
                                         &fl_allq_inequality_41,
                                         &fl_allq_inequality_42,
                                         NULL};

const fl_paper fl_paper_allq = {
    "allq", "Aardal, Labbé, Leung and Queyranne",
    "On the two-level uncapacitated facility location problem (UU-CS-1995-41)", claims};
