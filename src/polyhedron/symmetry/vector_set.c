#include "polyhedron/symmetry/vector_set.h"

#include "base/memory.h"

void fl_vector_set_clear(fl_vector_set *set) {
    fl_matrix_clear(&set->members);
    fl_free(set->slots);
    *set = (fl_vector_set){0};
}

static size_t *slot_of(const fl_vector_set *set, const fl_int *vector) {
    const fl_matrix *members = &set->members;
    const size_t mask = set->slot_count - 1;
    size_t at = (size_t)fl_entries_hash(vector, members->columns) & mask;
    while (set->slots[at] != 0 && fl_entries_compare(fl_matrix_row(members, set->slots[at] - 1),
                                                     vector, members->columns) != 0) {
        at = (at + 1) & mask;
    }
    return &set->slots[at];
}

void fl_vector_set_reserve(fl_vector_set *set, size_t count) {
    fl_matrix *members = &set->members;
    FL_RESERVE(members->entries, members->capacity, count * members->columns);
    if (2 * count <= set->slot_count) {
        return;
    }
    while (set->slot_count < 3 * count) {
        set->slot_count = fl_max(16, 2 * set->slot_count);
    }
    fl_free(set->slots);
    set->slots = FL_NEW(size_t, set->slot_count);
    for (size_t i = 0; i < members->rows; i++) {
        *slot_of(set, fl_matrix_row(members, i)) = i + 1;
    }
}

bool fl_vector_set_add(fl_vector_set *set, const fl_int *vector) {
    if (2 * set->members.rows >= set->slot_count) {
        fl_vector_set_reserve(set, set->members.rows + 1);
    }
    size_t *slot = slot_of(set, vector);
    if (*slot != 0) {
        return false;
    }
    fl_matrix_add_row(&set->members, vector);
    *slot = set->members.rows;
    return true;
}

size_t fl_vector_set_find(const fl_vector_set *set, const fl_int *vector) {
    const size_t slot = set->slot_count > 0 ? *slot_of(set, vector) : 0;
    return slot == 0 ? FL_NONE : slot - 1;
}
