#include "polyhedron/native/coordinates.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Entry j is at [j * FL_LANES]. */
static int32_t *narrow_at(const fl_coordinates *store, size_t slot) {
    return store->narrow + slot / FL_LANES * (store->columns + 1) * FL_LANES + slot % FL_LANES;
}

fl_coordinates fl_coordinates_new(size_t columns) {
    fl_coordinates store = {.columns = columns,
                            .wide = fl_matrix_new(columns + 1),
                            .largest = 1,
                            .scratch = FL_NEW(int64_t, columns),
                            .terms = FL_NEW(fl_narrow_term, columns)};
    fl_coordinates_reserve(&store, fl_max(1, 2 * columns));
    for (size_t j = 0; j < columns; j++) {
        narrow_at(&store, j)[j * FL_LANES] = 1;
    }
    return store;
}

void fl_coordinates_clear(fl_coordinates *store) {
    fl_free(store->narrow);
    fl_matrix_clear(&store->wide);
    fl_free(store->scratch);
    fl_free(store->terms);
    *store = (fl_coordinates){0};
}

void fl_coordinates_reserve(fl_coordinates *store, size_t slots) {
    if (slots <= store->capacity) {
        return;
    }
    const size_t old = store->capacity;
    store->capacity = 64 * fl_words_for(fl_max(slots, old + old / 2));
    if (store->is_wide) {
        while (store->wide.rows < store->capacity) {
            fl_matrix_add_zeros(&store->wide);
        }
        return;
    }
    const size_t slot_size = (store->columns + 1) * sizeof *store->narrow;
    store->narrow = fl_reallocate(store->narrow, store->capacity, slot_size);
    memset(narrow_at(store, old), 0, (store->capacity - old) * slot_size);
}

static void widen(fl_coordinates *store) {
    for (size_t slot = 0; slot < store->capacity; slot++) {
        fl_int *entries = fl_matrix_add_zeros(&store->wide);
        for (size_t j = 0; j <= store->columns; j++) {
            entries[j] = fl_int_of(narrow_at(store, slot)[j * FL_LANES]);
        }
    }
    fl_free(store->narrow);
    store->narrow = NULL;
    store->is_wide = true;
}

void fl_coordinates_set(fl_coordinates *store, size_t slot, const fl_int *vector) {
    for (size_t j = 0; j < store->columns && !store->is_wide; j++) {
        const int64_t size = llabs(vector[j].word);
        if (size > INT32_MAX) {
            widen(store);
        } else {
            narrow_at(store, slot)[j * FL_LANES] = (int32_t)vector[j].word;
            store->largest = size > store->largest ? size : store->largest;
        }
    }
    if (store->is_wide) {
        fl_entries_set(fl_matrix_row(&store->wide, slot), vector, store->columns);
    }
}

/* Lists the nonzero terms. False unless every partial sum on every slot fits in 32 bits. */
static bool list_terms(size_t *count, fl_coordinates *store, const fl_int *row) {
    int64_t norm = 0;
    size_t listed = 0;
    for (size_t j = 0; j < store->columns; j++) {
        const int64_t size = llabs(row[j].word); /* past the limit too if it is not small */
        if (size > INT32_MAX - norm) {
            return false;
        }
        norm += size;
        store->terms[listed] = (fl_narrow_term){(uint32_t)j, (int32_t)row[j].word};
        listed += size != 0;
    }
    *count = listed;
    return norm * store->largest <= INT32_MAX;
}

static void evaluate_wide(fl_signs signs, fl_coordinates *store, size_t slots, const fl_int *row) {
    memset(signs.positive, 0, fl_words_for(slots) * sizeof *signs.positive);
    memset(signs.negative, 0, fl_words_for(slots) * sizeof *signs.negative);
    FL_EACH_BIT(slot, signs.wanted, fl_words_for(slots)) {
        fl_int *entries = fl_matrix_row(&store->wide, slot);
        fl_int *value = &entries[store->columns];
        fl_entries_dot(value, entries, row, store->columns);
        if (!fl_int_is_zero(*value)) {
            fl_bit_flip(fl_int_sign(*value) > 0 ? signs.positive : signs.negative, slot);
        }
    }
}

void fl_coordinates_evaluate(fl_signs signs, fl_coordinates *store, size_t slots, const fl_int *row,
                             const fl_kernel *kernel) {
    size_t terms = 0;
    if (!store->is_wide && !list_terms(&terms, store, row)) {
        widen(store);
    }
    if (store->is_wide) {
        evaluate_wide(signs, store, slots, row);
    } else {
        const fl_products products = {store->narrow, store->columns, slots, store->terms, terms};
        kernel->evaluate(signs, &products);
    }
}

void fl_coordinates_negate(fl_coordinates *store, size_t slot) {
    if (store->is_wide) {
        fl_entries_negate(fl_matrix_row(&store->wide, slot), store->columns + 1);
        return;
    }
    int32_t *entries = narrow_at(store, slot);
    for (size_t j = 0; j <= store->columns; j++) {
        entries[j * FL_LANES] = -entries[j * FL_LANES];
    }
}

static int64_t gcd(int64_t a, int64_t b) {
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return llabs(a);
}

/* Divides by the greatest common divisor, and returns it. The vector is not zero. */
static int64_t make_primitive(int64_t *vector, size_t columns) {
    int64_t divisor = 0;
    for (size_t j = 0; j < columns && divisor != 1; j++) {
        divisor = gcd(divisor, vector[j]);
    }
    for (size_t j = 0; j < columns && divisor > 1; j++) {
        vector[j] /= divisor;
    }
    return divisor > 1 ? divisor : 1;
}

/* All four factors are below 2^31, so a difference of products fits in 64 bits. */
static bool combine_narrow(fl_coordinates *store, size_t target, size_t positive, size_t other) {
    const size_t columns = store->columns;
    const int32_t *p = narrow_at(store, positive);
    const int32_t *q = narrow_at(store, other);
    const int64_t p_value = p[columns * FL_LANES];
    const int64_t q_value = q[columns * FL_LANES];
    int64_t *vector = store->scratch;
    int64_t largest = 0;
    bool has_unit = false;
    for (size_t j = 0; j < columns; j++) {
        vector[j] = p_value * q[j * FL_LANES] - q_value * p[j * FL_LANES];
        const int64_t size = llabs(vector[j]);
        largest = size > largest ? size : largest;
        has_unit |= size == 1;
    }
    if (!has_unit) {
        largest /= make_primitive(vector, columns);
    }
    if (largest > INT32_MAX) {
        return false;
    }
    store->largest = largest > store->largest ? largest : store->largest;
    int32_t *result = narrow_at(store, target);
    for (size_t j = 0; j < columns; j++) {
        result[j * FL_LANES] = (int32_t)vector[j];
    }
    return true;
}

static void combine_wide(fl_coordinates *store, size_t target, size_t positive, size_t other) {
    const size_t columns = store->columns;
    const fl_int *p = fl_matrix_row(&store->wide, positive);
    const fl_int *q = fl_matrix_row(&store->wide, other);
    FL_AUTO(fl_int) common = {0};
    FL_AUTO(fl_int) p_factor = {0};
    FL_AUTO(fl_int) q_factor = {0};
    fl_int_gcd(&common, p[columns], q[columns]);
    fl_int_divide_floor(&q_factor, p[columns], common);
    fl_int_divide_floor(&p_factor, q[columns], common);
    fl_int_negate(&p_factor, p_factor);
    fl_int *result = fl_matrix_row(&store->wide, target);
    fl_entries_combine(result, q_factor, q, p_factor, p, columns);
    fl_entries_make_primitive(result, columns);
}

void fl_coordinates_combine(fl_coordinates *store, size_t target, size_t positive, size_t other) {
    if (!store->is_wide && !combine_narrow(store, target, positive, other)) {
        widen(store);
    }
    if (store->is_wide) {
        combine_wide(store, target, positive, other);
    }
}

void fl_coordinates_export(fl_matrix *matrix, const fl_coordinates *store, size_t slot) {
    if (store->is_wide) {
        fl_matrix_add_row(matrix, fl_matrix_row(&store->wide, slot));
        return;
    }
    fl_int *row = fl_matrix_add_zeros(matrix);
    const int32_t *entries = narrow_at(store, slot);
    for (size_t j = 0; j < store->columns; j++) {
        row[j] = fl_int_of(entries[j * FL_LANES]);
    }
}
