/* Allocation and ownership.
 *
 * Every type's all-zero value is its empty value, and `type_clear` releases an object and leaves
 * it empty. An output argument must be empty on entry; its owner clears it whether or not the
 * call succeeds.
 *
 * Allocation never returns NULL. GMP cannot pass a failed allocation on to its caller, so one
 * mechanism serves GMP and us: the failure unwinds to the innermost guard (base/guard.h). */
#ifndef FL_BASE_MEMORY_H
#define FL_BASE_MEMORY_H

#include <stddef.h>

/* Declares a local that is cleared when it goes out of scope: `FL_AUTO(fl_matrix) m = {0};`. */
#define FL_AUTO(type) __attribute__((cleanup(type##_clear))) type

/* The same for a plain block: `FL_AUTO_FREE size_t *order = FL_NEW(size_t, n);`. */
#define FL_AUTO_FREE __attribute__((cleanup(fl_free_at)))

#define FL_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* `count` zeroed objects. */
#define FL_NEW(type, count) ((type *)fl_allocate(count, sizeof(type)))

/* Grows `array`, whose room is `capacity`, to hold `needed` elements. New room is zeroed. */
#define FL_RESERVE(array, capacity, needed)                                                        \
    ((array) = fl_reserve(array, &(capacity), needed, sizeof *(array)))

/* Appends a zeroed element to a struct of {items, count, capacity}, and gives its address. */
#define FL_APPEND(list)                                                                            \
    (FL_RESERVE((list)->items, (list)->capacity, (list)->count + 1),                               \
     &(list)->items[(list)->count++])

void *fl_allocate(size_t count, size_t size) __attribute__((returns_nonnull, malloc));
void *fl_reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *fl_reserve(void *array, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));
void *fl_duplicate(const void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void fl_free(void *block);
void fl_free_at(void *address_of_pointer);

/* qsort, but safe on an empty array that is NULL. */
void fl_sort(void *array, size_t count, size_t size, int (*compare)(const void *, const void *));

#endif
