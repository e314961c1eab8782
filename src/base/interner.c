#include "base/interner.h"

#include "base/memory.h"
#include "base/random.h"

#include <string.h>

void fl_interner_clear(fl_interner *interner) {
    fl_text_clear(&interner->keys);
    fl_indices_clear(&interner->ends);
    fl_free(interner->slots);
    *interner = (fl_interner){0};
}

static size_t start_of(const fl_interner *interner, size_t number) {
    return number == 0 ? 0 : interner->ends.items[number - 1];
}

/* The slot that holds the key, or the free one where it belongs. */
static size_t *slot_of(const fl_interner *interner, const char *key, size_t length) {
    const size_t mask = interner->slot_count - 1;
    for (size_t at = (size_t)fl_hash_bytes(0, key, length) & mask;; at = (at + 1) & mask) {
        size_t *slot = &interner->slots[at];
        if (*slot == 0) {
            return slot;
        }
        const size_t start = start_of(interner, *slot - 1);
        if (interner->ends.items[*slot - 1] - start == length &&
            (length == 0 || memcmp(interner->keys.bytes + start, key, length) == 0)) {
            return slot;
        }
    }
}

static void grow(fl_interner *interner) {
    fl_free(interner->slots);
    interner->slot_count = fl_max(16, 2 * interner->slot_count);
    interner->slots = FL_NEW(size_t, interner->slot_count);
    for (size_t number = 0; number < interner->count; number++) {
        const size_t start = start_of(interner, number);
        *slot_of(interner, interner->keys.bytes + start, interner->ends.items[number] - start) =
            number + 1;
    }
}

size_t fl_interner_add(fl_interner *interner, const void *key, size_t length) {
    if (2 * interner->count >= interner->slot_count) {
        grow(interner);
    }
    size_t *slot = slot_of(interner, key, length);
    if (*slot == 0) {
        fl_text_add_bytes(&interner->keys, key, length);
        fl_indices_add(&interner->ends, interner->keys.length);
        *slot = ++interner->count;
    }
    return *slot - 1;
}

size_t fl_interner_find(const fl_interner *interner, const void *key, size_t length) {
    const size_t slot = interner->count > 0 ? *slot_of(interner, key, length) : 0;
    return slot == 0 ? FL_NONE : slot - 1;
}
