#include "claim/papers.h"

static const fl_claim *const claims[] = {NULL};

const fl_paper fl_paper_glm = {
    "glm", "Galli, Letchford and Miller",
    "New valid inequalities and facets for the simple plant location problem (August 2015)",
    claims};
