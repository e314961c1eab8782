#include "claim/papers.h"

static const fl_claim *const claims[] = {NULL};

const fl_paper fl_paper_dm = {"dm", "De Simone and Mannino",
                              "Easy instances of the plant location problem (report R. 427, 1996)",
                              claims};
