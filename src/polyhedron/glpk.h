/* The one way into GLPK, which otherwise prints to the terminal and aborts on an error. */
#ifndef FL_POLYHEDRON_GLPK_H
#define FL_POLYHEDRON_GLPK_H

#include "base/guard.h"
#include "base/text.h"

#include <glpk.h>

/* Runs a task that calls GLPK, and returns its status. What GLPK prints meanwhile, such as a
 * reader's "file:line: cause", is appended to `messages`, which may be NULL.
 *
 * A fatal error in GLPK abandons the task, as a failed allocation does (base/guard.h), and gives
 * FL_NO_MEMORY, or FL_INTERNAL with GLPK's words. Every GLPK object of this thread is then gone,
 * and must not be used or deleted. Otherwise objects may be kept from one run to the next, in
 * their thread. Runs may nest; a fatal error abandons them all. */
fl_status fl_glpk_run(fl_task *task, fl_text *messages, fl_error *error);

#endif
