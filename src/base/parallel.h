/* A loop whose rounds run on several threads. */
#ifndef FL_BASE_PARALLEL_H
#define FL_BASE_PARALLEL_H

#include "base/error.h"

#include <stddef.h>

/* Make it the first member of a struct that holds the loop's arguments. `worker` is below the
 * number of jobs, and no two rounds have the same one at the same time. */
typedef struct fl_loop {
    fl_status (*round)(struct fl_loop *loop, size_t round, size_t worker, fl_error *error);
} fl_loop;

/* Starts rounds 0..rounds-1 in order, on the caller's thread and up to jobs - 1 more, each under a
 * guard. After a failure no further round starts, and the earliest failure is returned. */
fl_status fl_loop_run(fl_loop *loop, size_t rounds, size_t jobs, fl_error *error);

#endif
