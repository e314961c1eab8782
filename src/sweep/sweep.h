/* Tries claims on all their instances, and has cddlib re-derive what is reported. */
#ifndef FL_SWEEP_SWEEP_H
#define FL_SWEEP_SWEEP_H

#include "claim/papers.h"
#include "sweep/plan.h"
#include "sweep/result.h"

typedef struct {
    const char *claim;
    size_t nodes; /* of the instance last settled */
    size_t done, total;
    bool is_cross_checking;
} fl_progress;

/* Make it the first member of a struct that holds the display's state. */
typedef struct fl_progress_display {
    void (*show)(struct fl_progress_display *display, const fl_progress *progress);
} fl_progress_display;

typedef struct {
    fl_settings settings; /* `jobs` is the number of workers */
    bool in_process;      /* no workers: nothing forks, and the next two limits do not apply */
    double time_limit;    /* for each instance, or 0 */
    uint64_t memory_limit;

    fl_listing listing;
    size_t shard, shards;   /* from 1; instances are dealt out in turn */
    size_t sample_per_size; /* instances that cddlib re-derives, besides the counterexamples */
    size_t cdd_budget;      /* in rows or points of one hull, for the sample */

    const char *checkpoint;       /* a path, or NULL */
    const char *command;          /* the whole command line, for the checkpoint's header */
    fl_progress_display *display; /* may be NULL */
} fl_sweep_options;

enum {
    /* A counterexample is worth more of cddlib's time than an instance of the sample. */
    FL_COUNTEREXAMPLE_BUDGET_FACTOR = 8
};

fl_sweep_options fl_sweep_options_default(void);

/* One result for each claim; the same for any number of workers. An interrupt is no error: the
 * results say how far the run got. FL_INTERNAL if the engines disagree. */
fl_status fl_sweep(fl_results *results, const fl_claims *claims, const fl_range *range,
                   const fl_sweep_options *options, fl_error *error);

#endif
