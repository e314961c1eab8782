#include "base/memory.h"

#include "base/guard.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void *fl_allocate(size_t count, size_t size) {
    void *block = calloc(count > 0 ? count : 1, size > 0 ? size : 1);
    if (block == NULL) {
        fl_out_of_memory();
    }
    return block;
}

void *fl_reallocate(void *block, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes)) {
        fl_out_of_memory();
    }
    void *moved = realloc(block, bytes > 0 ? bytes : 1);
    if (moved == NULL) {
        fl_out_of_memory();
    }
    return moved;
}

void *fl_reserve(void *array, size_t *capacity, size_t needed, size_t size) {
    if (array != NULL && needed <= *capacity) {
        return array;
    }
    size_t grown = *capacity + *capacity / 2 + 4;
    if (grown < needed) {
        grown = needed;
    }
    char *moved = fl_reallocate(array, grown, size);
    memset(moved + *capacity * size, 0, (grown - *capacity) * size);
    *capacity = grown;
    return moved;
}

void *fl_duplicate(const void *block, size_t count, size_t size) {
    void *copy = fl_reallocate(NULL, count, size);
    if (count > 0) {
        memcpy(copy, block, count * size);
    }
    return copy;
}

void fl_free(void *block) {
    free(block);
}

void fl_free_at(void *address_of_pointer) {
    void *block = NULL;
    memcpy(&block, address_of_pointer, sizeof block);
    free(block);
}

void fl_sort(void *array, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count > 1) {
        qsort(array, count, size, compare);
    }
}
