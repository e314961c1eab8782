/* A journal of settled instances, from which a killed run resumes.
 *
 * The file is only ever appended to. Its first line is a header that names the run. Each later
 * line is a checksum and one record. A last line that was cut short is dropped, and so is any line
 * that fails its checksum: its instance is simply tried again. */
#ifndef FL_SWEEP_CHECKPOINT_H
#define FL_SWEEP_CHECKPOINT_H

#include "sweep/outcome.h"

enum {
    FL_CHECKPOINT_FORMAT_VERSION = 1
};

typedef struct {
    size_t plan, instance;
    bool is_cross_check;
    fl_outcome outcome;
} fl_record;

typedef struct {
    char *path; /* NULL if no checkpoint is kept */
    int descriptor;
    double synced;
    fl_record *items; /* what the file held when it was opened */
    size_t count, capacity;
} fl_checkpoint;

/* Creates the file, or reads it. FL_BAD_INPUT, with the file untouched, if it is no checkpoint,
 * has another fingerprint, or is in use. `description` is kept in the header, for that message. */
fl_status fl_checkpoint_open(fl_checkpoint *checkpoint, const char *path, uint64_t fingerprint,
                             const char *description, fl_error *error);

/* Does nothing if no checkpoint is kept. */
fl_status fl_checkpoint_append(fl_checkpoint *checkpoint, const fl_record *record, fl_error *error);

void fl_checkpoint_clear(fl_checkpoint *checkpoint);

#endif
