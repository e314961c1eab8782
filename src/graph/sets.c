#include "graph/sets.h"

#include "base/memory.h"

void fl_sets_clear(fl_sets *sets) {
    for (size_t i = 0; i < sets->count; i++) {
        fl_indices_clear(&sets->items[i]);
    }
    fl_free(sets->items);
    *sets = (fl_sets){0};
}

fl_indices fl_indices_of_span(fl_span span) {
    return (fl_indices){fl_duplicate(span.items, span.count, sizeof(size_t)), span.count,
                        span.count};
}

fl_indices *fl_sets_add(fl_sets *sets, fl_span set) {
    fl_indices *added = FL_APPEND(sets);
    *added = fl_indices_of_span(set);
    return added;
}

void fl_sets_extend(fl_sets *sets, size_t count) {
    FL_RESERVE(sets->items, sets->capacity, count);
    sets->count = fl_max(sets->count, count);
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
