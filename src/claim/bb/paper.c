#include "claim/papers.h"

static const fl_claim *const claims[] = {NULL};

const fl_paper fl_paper_bb = {"bb", "Baïou and Barahona",
                              "A polyhedral study of a two level facility location model", claims};
