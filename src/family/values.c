#include "family/values.h"

#include "base/memory.h"

typedef struct {
    fl_int key; /* borrowed */
    size_t index;
} ranked;

fl_vector fl_values_of(const fl_int *point, const size_t *variables, size_t count) {
    const fl_vector values = fl_vector_new(count);
    for (size_t k = 0; k < count; k++) {
        fl_int_set(&values.entries[k], fl_variable_value(point, variables[k]));
    }
    return values;
}

static int compare_ranked(const void *first, const void *second) {
    const ranked *a = first;
    const ranked *b = second;
    const int order = fl_int_compare(b->key, a->key);
    return order != 0 ? order : fl_compare_sizes(a->index, b->index);
}

static fl_indices indices_in_order(ranked *items, size_t count) {
    fl_indices order = {0};
    fl_sort(items, count, sizeof *items, compare_ranked);
    for (size_t k = 0; k < count; k++) {
        fl_indices_add(&order, items[k].index);
    }
    return order;
}

fl_indices fl_rank_descending(const fl_int *keys, size_t count) {
    FL_AUTO_FREE ranked *items = FL_NEW(ranked, count);
    for (size_t k = 0; k < count; k++) {
        items[k] = (ranked){keys[k], k};
    }
    return indices_in_order(items, count);
}

fl_indices fl_arcs_in_by_value(const fl_polytope *polytope, const fl_int *point, size_t node) {
    const fl_indices *in = &polytope->graph.nodes.items[node].in;
    FL_AUTO_FREE ranked *items = FL_NEW(ranked, in->count);
    for (size_t k = 0; k < in->count; k++) {
        items[k] = (ranked){fl_arc_value(polytope, point, in->items[k]), in->items[k]};
    }
    return indices_in_order(items, in->count);
}
