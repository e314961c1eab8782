#include "claim/bbc/claims.h"
#include "claim/papers.h"

static const fl_claim *const claims[] = {&fl_bbc_theorem_12, &fl_bbc_theorem_21, &fl_bbc_theorem_23,
                                         NULL};

const fl_paper fl_paper_bbc = {
    "bbc", "Baïou, Barahona and Correa",
    "On the p-median polytope and the intersection property: polyhedra and algorithms", claims};
