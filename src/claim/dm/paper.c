#include "claim/dm/claims.h"
#include "claim/papers.h"

static const fl_claim *const claims[] = {&fl_dm_problem_p1,
                                         &fl_dm_median_hypothesis,
                                         &fl_dm_problem_p2,
                                         &fl_dm_problem_p3,
                                         &fl_dm_section_3,
                                         &fl_dm_problem_p4,
                                         &fl_dm_section_4,
                                         &fl_dm_section_4_large,
                                         &fl_dm_section_4_large_repaired,
                                         &fl_dm_section_4_small,
                                         &fl_dm_section_4_small_repaired,
                                         &fl_dm_theorem_1,
                                         &fl_dm_lemma_1,
                                         &fl_dm_lemma_2,
                                         &fl_dm_corollary_1,
                                         &fl_dm_theorem_2,
                                         NULL};

const fl_paper fl_paper_dm = {"dm", "De Simone and Mannino",
                              "Easy instances of the plant location problem (report R. 427, 1996)",
                              claims};
