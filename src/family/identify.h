/* Which family an inequality belongs to. */
#ifndef FL_FAMILY_IDENTIFY_H
#define FL_FAMILY_IDENTIFY_H

#include "family/family.h"
#include "polyhedron/polyhedron.h"

typedef struct {
    const fl_family *family; /* NULL if none was found */
    fl_row member;           /* as the family writes it, with its label */
    bool exhaustive;         /* if none was found: no family was too large to rule out */
} fl_membership;

void fl_membership_clear(fl_membership *membership);

/* For each inequality of `facets`, finds the first of `families` (which ends with NULL, as
 * fl_families does) that applies and has a member equal to it, up to a positive factor and modulo
 * the equations of `facets`. `found` has an empty entry for each. The rows of the relaxation
 * are not looked at.
 *
 * A family that can, such as AMIR, recognises a member from its arcs at any size. The others are
 * listed once for all the inequalities, up to a tenth of settings->max_rows. */
fl_status fl_family_identify(fl_membership *found, const fl_family *const *families,
                             const fl_hrep *facets, const fl_polytope *polytope,
                             const fl_settings *settings, fl_error *error);

#endif
