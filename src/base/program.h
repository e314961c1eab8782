/* An integer program without an objective: named variables and the rows of its relaxation. */
#ifndef FL_BASE_PROGRAM_H
#define FL_BASE_PROGRAM_H

#include "base/row.h"

/* Bounds are ordinary rows: a variable that no row bounds is free. */
typedef struct {
    fl_strings names; /* "x[u1,v2]"; their count is the number of variables */
    bool *is_integer;
    size_t capacity; /* of is_integer */
    fl_rows rows;    /* each labelled with its group, where it has one */
} fl_program;

/* What a search has decided about a 0/1 variable. */
typedef enum {
    FL_UNFIXED,
    FL_FIXED_ZERO,
    FL_FIXED_ONE
} fl_fixing;

void fl_program_clear(fl_program *program);
fl_program fl_program_copy(const fl_program *program);

/* Returns the new variable's index. */
size_t fl_program_add_variable(fl_program *program, const char *name, bool is_integer);

/* The variable's index, or FL_NONE. Linear time. */
size_t fl_program_find(const fl_program *program, const char *name);

/* Is every integer variable an integer at this homogeneous point? */
bool fl_program_is_integral_at(const fl_program *program, const fl_int *point);

#endif
