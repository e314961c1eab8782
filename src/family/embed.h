/* The copies of a pattern (family/pattern.h) in a one-level polytope's graph. */
#ifndef FL_FAMILY_EMBED_H
#define FL_FAMILY_EMBED_H

#include "family/stars.h"

/* The pattern's automorphisms, each of which is known by what it does to the facilities. */
typedef enum {
    FL_DIHEDRAL, /* the rotations and reflections of their circular order */
    FL_SYMMETRIC /* all their permutations */
} fl_pattern_symmetry;

typedef struct {
    const fl_sets *pattern; /* connected; no two facilities have the same clients */
    fl_pattern_symmetry symmetry;
    fl_star_terms terms;
    const char *prefix; /* of the labels */
    bool replicated;    /* further locations, at least one, copy facilities of the pattern */
} fl_embedding_rule;

/* Lists the row of each copy once. */
fl_status fl_embed_list(fl_member_list *listing, const fl_embedding_rule *rule, fl_error *error);

/* Of each circulant, with the terms of glm (6) or (10), and each facility-subset pattern. The
 * latter leaves out t = p - 1 when it replicates, for those are circulants. */
fl_status fl_circulants_list(fl_member_list *listing, bool strengthened, bool replicated,
                             fl_error *error);
fl_status fl_facility_subsets_list(fl_member_list *listing, bool replicated, fl_error *error);

#endif
