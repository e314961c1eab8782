/* Lists of indices, and the usual ways to run through subsets and orders. */
#ifndef FL_BASE_INDICES_H
#define FL_BASE_INDICES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* No such node, arc, variable or row. */
#define FL_NONE SIZE_MAX

typedef struct {
    size_t *items;
    size_t count, capacity;
} fl_indices;

/* A borrowed run of indices. */
typedef struct {
    const size_t *items;
    size_t count;
} fl_span;

void fl_indices_clear(fl_indices *list);
void fl_indices_add(fl_indices *list, size_t index);
void fl_indices_sort(fl_indices *list);

/* The position of `index` in the list, or FL_NONE. Linear time. */
size_t fl_indices_find(const fl_indices *list, size_t index);

static inline fl_span fl_span_over(const fl_indices *list) {
    return (fl_span){list->items, list->count};
}

fl_indices fl_indices_of_span(fl_span span);

/* The positions of the set bits. */
fl_indices fl_indices_of_mask(uint64_t mask);

/* Sorts the list, and drops repeats. */
void fl_indices_make_set(fl_indices *list);

/* The position of `index` in a sorted list, or FL_NONE. */
size_t fl_indices_locate(const fl_indices *sorted, size_t index);

/* A new array 0, 1, ..., count - 1: the first subset and the first permutation. */
size_t *fl_identity(size_t count);

/* Step to the next increasing k-subset of 0..n-1, or the next permutation, in lexicographic
 * order. False after the last. */
bool fl_next_subset(size_t *subset, size_t k, size_t n);
bool fl_next_permutation(size_t *order, size_t count);

/* Counting that sticks at UINT64_MAX rather than wrapping. */
uint64_t fl_saturating_add(uint64_t a, uint64_t b);
uint64_t fl_saturating_multiply(uint64_t a, uint64_t b);
uint64_t fl_subsets_of_size(size_t n, size_t k); /* it may stick up to a factor k early */

static inline uint64_t fl_subset_count(size_t n) {
    return n < 64 ? UINT64_C(1) << n : UINT64_MAX;
}

static inline size_t fl_gcd(size_t a, size_t b) {
    return b == 0 ? a : fl_gcd(b, a % b);
}

static inline size_t fl_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t fl_max(size_t a, size_t b) {
    return a > b ? a : b;
}

/* -1, 0 or 1, as a comparison function returns. */
static inline int fl_compare_sizes(size_t a, size_t b) {
    return (a > b) - (a < b);
}

#endif
