/* Families of inequalities: their members on a polytope, and their separation. */
#ifndef FL_FAMILY_FAMILY_H
#define FL_FAMILY_FAMILY_H

#include "model/polytope.h"

typedef struct {
    fl_rows violated; /* members that the point violates, the most violated first */
    bool exhaustive;  /* if so and none was found, the point meets every member */
} fl_separation;

typedef struct fl_family {
    const char *name;
    const char *source;  /* "bbc (10)" */
    const char *summary; /* one line */

    bool (*applies)(const fl_model *model);

    /* Appends each member once, tidy and labelled with what singles it out, in a fixed order.
     * FL_LIMIT past settings->max_rows. */
    fl_status (*members)(fl_rows *members, const fl_polytope *polytope, const fl_settings *settings,
                         fl_error *error);

    /* `point` is homogeneous and lies in the relaxation. NULL: search the members. */
    fl_status (*separate)(fl_separation *result, const fl_polytope *polytope, const fl_int *point,
                          const fl_settings *settings, fl_error *error);
} fl_family;

/* Ends with NULL. */
extern const fl_family *const fl_families[];

extern const fl_family fl_family_cjpr, fl_family_odd_cycle;

void fl_family_names(fl_strings *names);
fl_status fl_family_find(const fl_family **found, const char *name, fl_error *error);

/* FL_BAD_INPUT, naming the families that do apply, if this one does not. */
fl_status fl_family_members(fl_rows *members, const fl_family *family, const fl_polytope *polytope,
                            const fl_settings *settings, fl_error *error);

/* Appends the members of each named family. A name may also be a group of rows that a user's
 * model holds back from its relaxation (fl_polytope.optional_rows). */
fl_status fl_family_add_named(fl_rows *rows, const fl_strings *names, const fl_polytope *polytope,
                              const fl_settings *settings, fl_error *error);

void fl_separation_clear(fl_separation *result);

/* For any point: outside the relaxation, where the fast routines do not hold, it searches. */
fl_status fl_family_separate(fl_separation *result, const fl_family *family,
                             const fl_polytope *polytope, const fl_int *point,
                             const fl_settings *settings, fl_error *error);

#endif
