/* Seeded pseudo-random numbers and hashing, the same on every machine. */
#ifndef FL_BASE_RANDOM_H
#define FL_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

/* Any value is a seed: `fl_random random = {42};`. */
typedef struct {
    uint64_t state;
} fl_random;

/* The SplitMix64 finaliser: a bijection that spreads every bit over the word. */
static inline uint64_t fl_scramble(uint64_t word) {
    word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9U;
    word = (word ^ (word >> 27)) * 0x94D049BB133111EBU;
    return word ^ (word >> 31);
}

static inline uint64_t fl_hash_add(uint64_t hash, uint64_t word) {
    return fl_scramble(hash + 0x9E3779B97F4A7C15U) ^ fl_scramble(word + hash * 3);
}

static inline uint64_t fl_hash_bytes(uint64_t hash, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001B3U;
    }
    return fl_hash_add(hash, length);
}

static inline uint64_t fl_random_next(fl_random *random) {
    random->state += 0x9E3779B97F4A7C15U;
    return fl_scramble(random->state);
}

/* In 0..bound-1, for a positive bound. */
static inline size_t fl_random_below(fl_random *random, size_t bound) {
    return (size_t)(fl_random_next(random) % bound);
}

/* In low..high, both included. */
static inline int64_t fl_random_between(fl_random *random, int64_t low, int64_t high) {
    return low + (int64_t)(fl_random_next(random) % (uint64_t)(high - low + 1));
}

#endif
