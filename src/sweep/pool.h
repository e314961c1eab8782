/* Runs jobs in worker processes. Processes rather than threads, because cddlib and GLPK are not
 * thread safe, and so that a job that dies or passes a limit costs that job alone. */
#ifndef FL_SWEEP_POOL_H
#define FL_SWEEP_POOL_H

#include "sweep/outcome.h"

/* Make it the first member of a struct that holds the state of the callbacks. */
typedef struct fl_pool {
    size_t workers;        /* 0 runs every job in this process, where the limits do not apply */
    double time_limit;     /* seconds for each job, or 0 */
    uint64_t memory_limit; /* bytes for each worker, or 0 */
    const volatile sig_atomic_t *interrupt;

    size_t waiting; /* about how many jobs are left to start; `next` keeps it up to date */

    /* The next job to start, or FL_NONE. */
    size_t (*next)(struct fl_pool *pool);

    /* In a worker. FL_LIMIT and FL_NO_MEMORY leave the job unsettled; other errors end the run. */
    fl_status (*work)(fl_outcome *outcome, struct fl_pool *pool, size_t job, fl_error *error);

    /* May take over the outcome, leaving it empty. */
    fl_status (*done)(struct fl_pool *pool, size_t job, fl_outcome *outcome, fl_error *error);

    /* A running job that is no longer wanted is abandoned. */
    bool (*is_wanted)(const struct fl_pool *pool, size_t job);
} fl_pool;

/* FL_INTERRUPTED on request; no worker outlives the call. */
fl_status fl_pool_run(fl_pool *pool, fl_error *error);

#endif
