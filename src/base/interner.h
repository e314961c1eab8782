/* A hash table that numbers distinct byte strings 0, 1, 2, ... in order of arrival. */
#ifndef FL_BASE_INTERNER_H
#define FL_BASE_INTERNER_H

#include "base/indices.h"
#include "base/text.h"

typedef struct {
    size_t count;
    fl_text keys;    /* all keys, end to end */
    fl_indices ends; /* where each key ends */
    size_t *slots;   /* a key's number plus one, or 0 */
    size_t slot_count;
} fl_interner;

void fl_interner_clear(fl_interner *interner);

/* The key's number; a new key gets the old `count`. The key is copied. */
size_t fl_interner_add(fl_interner *interner, const void *key, size_t length);

/* The key's number, or FL_NONE. */
size_t fl_interner_find(const fl_interner *interner, const void *key, size_t length);

#endif
