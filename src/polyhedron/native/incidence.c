#include "polyhedron/native/incidence.h"

#include "base/indices.h"
#include "base/memory.h"

#include <string.h>

void fl_incidence_clear(fl_incidence *incidence) {
    fl_free(incidence->by_slot);
    fl_free(incidence->weights);
    fl_free(incidence->storage);
    *incidence = (fl_incidence){0};
}

static void move_to_larger(fl_incidence *incidence, size_t capacity, size_t words) {
    fl_incidence larger = {.rows = incidence->rows, .words = words, .capacity = capacity};
    const size_t blocks = capacity / FL_BLOCK_BITS * (fl_incidence_blank_row(&larger) + 1);
    larger.by_slot = fl_allocate(capacity, words * sizeof(uint64_t));
    larger.weights = FL_NEW(uint32_t, capacity);
    larger.storage = fl_allocate(blocks + 1, sizeof(fl_slot_block));
    larger.by_row =
        (fl_slot_block *)(larger.storage + -(uintptr_t)larger.storage % sizeof(fl_slot_block));
    for (size_t slot = 0; slot < incidence->capacity; slot++) {
        larger.weights[slot] = incidence->weights[slot];
        for (size_t w = 0; w < incidence->words; w++) {
            fl_incidence_of(&larger, slot)[w] = fl_incidence_of(incidence, slot)[w];
        }
    }
    for (size_t block = 0; block < incidence->capacity / FL_BLOCK_BITS; block++) {
        memcpy(fl_incidence_block(&larger, block), fl_incidence_block(incidence, block),
               incidence->rows * sizeof(fl_slot_block));
    }
    fl_incidence_clear(incidence);
    *incidence = larger;
}

void fl_incidence_reserve(fl_incidence *incidence, size_t slots) {
    size_t capacity = incidence->capacity;
    size_t words = incidence->words;
    if (slots > capacity || capacity == 0) {
        capacity = (fl_max(slots, capacity + capacity / 2) / FL_BLOCK_BITS + 1) * FL_BLOCK_BITS;
    }
    if (incidence->rows == 64 * words) {
        words = words < FL_BLOCK_WORDS / 2
                    ? words + 1
                    : ((words + words / 8) / FL_BLOCK_WORDS + 1) * FL_BLOCK_WORDS;
    }
    if (capacity != incidence->capacity || words != incidence->words) {
        move_to_larger(incidence, capacity, words);
    }
}

/* The word of a row that holds a slot. */
static uint64_t *word_of(const fl_incidence *incidence, size_t row, size_t slot) {
    fl_slot_block *block = fl_incidence_block(incidence, slot / FL_BLOCK_BITS) + row;
    return &block->words[slot / 64 % FL_BLOCK_WORDS];
}

void fl_incidence_add_row(fl_incidence *incidence, const uint64_t *tight, size_t words) {
    fl_incidence_reserve(incidence, 0);
    const size_t row = incidence->rows++;
    const fl_incidence held = *incidence; /* a copy, which no store below can change */
    for (size_t w = 0; w < words; w++) {
        *word_of(&held, row, 64 * w) = tight[w];
    }
    FL_EACH_BIT(slot, tight, words) {
        fl_bit_flip(fl_incidence_of(&held, slot), row);
        held.weights[slot]++;
    }
}

/* A slot keeps the bits of its last occupant, so only those that differ are touched. */
static void set_word(const fl_incidence *incidence, size_t slot, size_t w, uint64_t rows) {
    uint64_t *word = &fl_incidence_of(incidence, slot)[w];
    fl_slot_block *first = fl_incidence_block(incidence, slot / FL_BLOCK_BITS) + 64 * w;
    uint32_t weight = incidence->weights[slot];
    for (uint64_t changed = *word ^ rows; changed != 0; changed &= changed - 1) {
        const size_t row = fl_lowest_bit(changed);
        fl_bit_flip(first[row].words, slot % FL_BLOCK_BITS);
        weight = weight - 1 + 2 * (uint32_t)((rows >> row) & 1);
    }
    incidence->weights[slot] = weight;
    *word = rows;
}

void fl_incidence_set_common(fl_incidence *incidence, size_t target, size_t a, size_t b) {
    for (size_t w = 0; w < fl_words_for(incidence->rows); w++) {
        set_word(incidence, target, w,
                 fl_incidence_of(incidence, a)[w] & fl_incidence_of(incidence, b)[w]);
    }
}

void fl_incidence_set_all(fl_incidence *incidence, size_t target) {
    for (size_t w = 0; w < fl_words_for(incidence->rows); w++) {
        set_word(incidence, target, w, UINT64_MAX >> (64 - fl_min(64, incidence->rows - 64 * w)));
    }
}
