/* The five papers and their claims. */
#ifndef FL_CLAIM_PAPERS_H
#define FL_CLAIM_PAPERS_H

#include "claim/claim.h"

typedef struct {
    const char *key; /* "bbc" */
    const char *authors, *title;
    const fl_claim *const *claims; /* in the paper's order; ends with NULL */
} fl_paper;

extern const fl_paper fl_paper_bbc, fl_paper_bb, fl_paper_dm, fl_paper_glm, fl_paper_allq;

/* Ends with NULL. */
extern const fl_paper *const fl_papers[];

typedef struct {
    const fl_claim **items;
    size_t count, capacity;
    bool is_collection; /* a section, a paper, or all */
} fl_claims;

void fl_claims_clear(fl_claims *claims);

/* "all", a paper's key, or a claim: "glm:proposition-3"; "glm:4", which is the theorem where
 * numbers collide; "23", which is bbc's; or "glm:section-2.1", for all its parts. */
fl_status fl_claims_find(fl_claims *claims, const char *name, fl_error *error);

/* Everything that fl_claims_find knows by its full name. */
void fl_claim_names(fl_strings *names);

/* A new string: "Authors: Title". NULL for a claim from no paper. */
char *fl_claim_citation(const fl_claim *claim);

#endif
