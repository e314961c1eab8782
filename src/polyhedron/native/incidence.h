/* Which rows are tight on which slots, held both ways round. Rows are numbered as added. */
#ifndef FL_POLYHEDRON_NATIVE_INCIDENCE_H
#define FL_POLYHEDRON_NATIVE_INCIDENCE_H

#include "polyhedron/native/bits.h"

typedef struct {
    size_t rows;
    size_t words;    /* for each slot: at most 4, or else whole blocks */
    size_t capacity; /* in slots; a multiple of FL_BLOCK_BITS */
    uint64_t *by_slot;
    uint32_t *weights;     /* how many rows are tight on each slot */
    fl_slot_block *by_row; /* [block of slots][row], on a cache line's boundary within `storage` */
    char *storage;
} fl_incidence;

void fl_incidence_clear(fl_incidence *incidence);

/* Makes room for this many slots, and for one more row. */
void fl_incidence_reserve(fl_incidence *incidence, size_t slots);

/* The rows that are tight on a slot. */
static inline uint64_t *fl_incidence_of(const fl_incidence *incidence, size_t slot) {
    return incidence->by_slot + slot * incidence->words;
}

/* A row that is tight nowhere, to pad lists of rows with. */
static inline size_t fl_incidence_blank_row(const fl_incidence *incidence) {
    return 64 * incidence->words;
}

/* For each row, the slots of one block on which it is tight. */
static inline fl_slot_block *fl_incidence_block(const fl_incidence *incidence, size_t block) {
    return incidence->by_row + block * (fl_incidence_blank_row(incidence) + 1);
}

/* Adds a row that is tight on a set of slots, of `words` words. */
void fl_incidence_add_row(fl_incidence *incidence, const uint64_t *tight, size_t words);

/* Makes `target` tight on the rows that are tight on both `a` and `b`, and on no other. */
void fl_incidence_set_common(fl_incidence *incidence, size_t target, size_t a, size_t b);

/* Makes it tight on every row so far. */
void fl_incidence_set_all(fl_incidence *incidence, size_t target);

#endif
