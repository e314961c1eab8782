#include "base/indices.h"

#include "base/memory.h"

void fl_indices_clear(fl_indices *list) {
    fl_free(list->items);
    *list = (fl_indices){0};
}

void fl_indices_add(fl_indices *list, size_t index) {
    *FL_APPEND(list) = index;
}

static int compare_indices(const void *a, const void *b) {
    return fl_compare_sizes(*(const size_t *)a, *(const size_t *)b);
}

void fl_indices_sort(fl_indices *list) {
    fl_sort(list->items, list->count, sizeof *list->items, compare_indices);
}

size_t fl_indices_find(const fl_indices *list, size_t index) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i] == index) {
            return i;
        }
    }
    return FL_NONE;
}

fl_indices fl_indices_of_span(fl_span span) {
    return (fl_indices){fl_duplicate(span.items, span.count, sizeof(size_t)), span.count,
                        span.count};
}

void fl_indices_make_set(fl_indices *list) {
    fl_indices_sort(list);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (kept == 0 || list->items[i] != list->items[kept - 1]) {
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
}

size_t fl_indices_locate(const fl_indices *sorted, size_t index) {
    size_t low = 0;
    size_t high = sorted->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (sorted->items[middle] < index) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < sorted->count && sorted->items[low] == index ? low : FL_NONE;
}

fl_indices fl_indices_of_mask(uint64_t mask) {
    fl_indices bits = {0};
    for (; mask != 0; mask &= mask - 1) {
        fl_indices_add(&bits, (size_t)__builtin_ctzll(mask));
    }
    return bits;
}

size_t *fl_identity(size_t count) {
    size_t *identity = FL_NEW(size_t, count);
    for (size_t i = 0; i < count; i++) {
        identity[i] = i;
    }
    return identity;
}

bool fl_next_subset(size_t *subset, size_t k, size_t n) {
    size_t i = k;
    while (i > 0 && subset[i - 1] + k - i + 1 >= n) {
        i--;
    }
    if (i == 0) {
        return false;
    }
    subset[i - 1]++;
    for (; i < k; i++) {
        subset[i] = subset[i - 1] + 1;
    }
    return true;
}

static void swap(size_t *a, size_t *b) {
    const size_t kept = *a;
    *a = *b;
    *b = kept;
}

bool fl_next_permutation(size_t *order, size_t count) {
    size_t tail = count > 0 ? count - 1 : 0;
    while (tail > 0 && order[tail - 1] >= order[tail]) {
        tail--;
    }
    if (tail == 0) {
        return false;
    }
    size_t successor = count - 1;
    while (order[successor] <= order[tail - 1]) {
        successor--;
    }
    swap(&order[tail - 1], &order[successor]);
    for (size_t last = count - 1; tail < last; tail++, last--) {
        swap(&order[tail], &order[last]);
    }
    return true;
}

uint64_t fl_saturating_add(uint64_t a, uint64_t b) {
    return a > UINT64_MAX - b ? UINT64_MAX : a + b;
}

uint64_t fl_saturating_multiply(uint64_t a, uint64_t b) {
    uint64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

uint64_t fl_subsets_of_size(size_t n, size_t k) {
    uint64_t count = k <= n;
    for (size_t i = 1; k <= n && i <= fl_min(k, n - k); i++) {
        count = fl_saturating_multiply(count, n + 1 - i);
        if (count == UINT64_MAX) {
            break;
        }
        count /= i;
    }
    return count;
}
