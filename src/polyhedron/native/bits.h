/* Bit sets, as runs of words. */
#ifndef FL_POLYHEDRON_NATIVE_BITS_H
#define FL_POLYHEDRON_NATIVE_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FL_BLOCK_WORDS = 8,
    FL_BLOCK_BITS = 64 * FL_BLOCK_WORDS,
    FL_LANES = 16
};

/* A set of slots that fills one cache line. */
typedef struct {
    uint64_t words[FL_BLOCK_WORDS];
} fl_slot_block;

#define FL_ALWAYS_INLINE static inline __attribute__((always_inline))

/* Runs `bit` through the members of a set of `words` words. Each word is read once. */
#define FL_EACH_BIT(bit, set, words)                                                               \
    for (uint64_t fl_at = 0, fl_rest = 0, (bit) = 0;                                               \
         fl_next_bit(&(bit), &fl_at, &fl_rest, set, words);)

FL_ALWAYS_INLINE size_t fl_lowest_bit(uint64_t word) {
    return (size_t)__builtin_ctzll(word);
}

FL_ALWAYS_INLINE bool fl_next_bit(uint64_t *bit, uint64_t *at, uint64_t *rest, const uint64_t *set,
                                  size_t words) {
    while (*rest == 0) {
        if (*at == words) {
            return false;
        }
        *rest = set[(*at)++];
    }
    *bit = 64 * (*at - 1) + fl_lowest_bit(*rest);
    *rest &= *rest - 1;
    return true;
}

FL_ALWAYS_INLINE bool fl_bit_test(const uint64_t *set, size_t bit) {
    return ((set[bit / 64] >> (bit % 64)) & 1) != 0;
}

FL_ALWAYS_INLINE void fl_bit_flip(uint64_t *set, size_t bit) {
    set[bit / 64] ^= UINT64_C(1) << (bit % 64);
}

static inline size_t fl_words_for(size_t bits) {
    return (bits + 63) / 64;
}

#endif
