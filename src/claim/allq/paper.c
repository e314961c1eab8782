#include "claim/papers.h"

static const fl_claim *const claims[] = {NULL};

const fl_paper fl_paper_allq = {
    "allq", "Aardal, Labbé, Leung and Queyranne",
    "On the two-level uncapacitated facility location problem (UU-CS-1995-41)", claims};
