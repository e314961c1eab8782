/* One member of a family, as a user names it. */
#ifndef FL_FAMILY_NAMED_H
#define FL_FAMILY_NAMED_H

#include "model/polytope.h"

/* `specification` is FAMILY:N for the N-th listed, from 1, or a shape with its parameters, such as
 * "amir:p=5,q=2", which is built on the first facilities and clients without listing anything.
 * FL_BAD_INPUT, with the forms that would do, if it names none. */
fl_status fl_family_member_named(fl_row *row, const char *specification,
                                 const fl_polytope *polytope, const fl_settings *settings,
                                 fl_error *error);

/* An example of each shape, for help and completion. */
void fl_family_member_examples(fl_strings *examples);

#endif
