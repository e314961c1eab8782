#include "base/vector.h"

#include "base/memory.h"
#include "base/random.h"

fl_vector fl_vector_new(size_t length) {
    return (fl_vector){FL_NEW(fl_int, length), length};
}

fl_vector fl_vector_copy(const fl_int *entries, size_t length) {
    const fl_vector copy = fl_vector_new(length);
    fl_entries_set(copy.entries, entries, length);
    return copy;
}

void fl_vector_clear(fl_vector *vector) {
    for (size_t j = 0; j < vector->length; j++) {
        if (!fl_int_is_small(vector->entries[j])) {
            fl_int_clear(&vector->entries[j]);
        }
    }
    fl_free(vector->entries);
    *vector = (fl_vector){0};
}

fl_vector fl_vector_from_rationals(const fl_rationals *coordinates) {
    const fl_vector point = fl_vector_new(coordinates->count + 1);
    mpz_t denominator;
    mpz_t entry;
    mpz_init_set_ui(denominator, 1);
    mpz_init(entry);
    for (size_t j = 0; j < coordinates->count; j++) {
        mpz_lcm(denominator, denominator, mpq_denref(coordinates->items[j]));
    }
    fl_int_set_mpz(&point.entries[0], denominator);
    for (size_t j = 0; j < coordinates->count; j++) {
        mpz_divexact(entry, denominator, mpq_denref(coordinates->items[j]));
        mpz_mul(entry, entry, mpq_numref(coordinates->items[j]));
        fl_int_set_mpz(&point.entries[j + 1], entry);
    }
    mpz_clears(denominator, entry, NULL);
    return point;
}

void fl_entries_set(fl_int *result, const fl_int *a, size_t length) {
    for (size_t j = 0; j < length; j++) {
        if (fl_int_is_small(result[j]) && fl_int_is_small(a[j])) {
            result[j] = a[j];
        } else {
            fl_int_set(&result[j], a[j]);
        }
    }
}

void fl_entries_negate(fl_int *a, size_t length) {
    for (size_t j = 0; j < length; j++) {
        fl_int_negate(&a[j], a[j]);
    }
}

bool fl_entries_are_zero(const fl_int *a, size_t length) {
    for (size_t j = 0; j < length; j++) {
        if (!fl_int_is_zero(a[j])) {
            return false;
        }
    }
    return true;
}

int fl_entries_compare(const fl_int *a, const fl_int *b, size_t length) {
    for (size_t j = 0; j < length; j++) {
        const int order = a[j].word == b[j].word ? 0 : fl_int_compare(a[j], b[j]);
        if (order != 0) {
            return order;
        }
    }
    return 0;
}

uint64_t fl_entries_hash(const fl_int *a, size_t length) {
    uint64_t hash = length;
    for (size_t j = 0; j < length; j++) {
        const uint64_t word = fl_int_is_small(a[j]) ? (uint64_t)a[j].word : fl_int_hash(a[j]);
        hash = (hash + word) * 0x9E3779B97F4A7C15U + (hash >> 29);
    }
    return fl_scramble(hash);
}

/* Magnitudes below 2^30: two products of such numbers add up to a small value. */
static bool is_tiny(fl_int a) {
    return (uint64_t)a.word + (UINT64_C(1) << 30) < (UINT64_C(1) << 31);
}

static bool dot_in_a_word(int64_t *sum, const fl_int *a, const fl_int *b, size_t length) {
    int64_t total = 0;
    for (size_t j = 0; j < length; j++) {
        if (!is_tiny(a[j]) || !is_tiny(b[j]) ||
            __builtin_add_overflow(total, a[j].word * b[j].word, &total)) {
            return false;
        }
    }
    *sum = total;
    return true;
}

void fl_entries_dot(fl_int *result, const fl_int *a, const fl_int *b, size_t length) {
    int64_t sum = 0;
    if (dot_in_a_word(&sum, a, b, length)) {
        fl_int_set_i64(result, sum);
        return;
    }
    FL_AUTO(fl_int) total = {0};
    for (size_t j = 0; j < length; j++) {
        fl_int_add_product(&total, a[j], b[j]);
    }
    fl_int_swap(result, &total);
}

int fl_entries_dot_sign(const fl_int *a, const fl_int *b, size_t length) {
    FL_AUTO(fl_int) product = {0};
    fl_entries_dot(&product, a, b, length);
    return fl_int_sign(product);
}

void fl_entries_combine(fl_int *result, fl_int s, const fl_int *a, fl_int t, const fl_int *b,
                        size_t length) {
    const bool tiny_factors = is_tiny(s) && is_tiny(t);
    FL_AUTO(fl_int) sum = {0};
    for (size_t j = 0; j < length; j++) {
        if (tiny_factors && is_tiny(a[j]) && is_tiny(b[j]) && fl_int_is_small(result[j])) {
            result[j].word = s.word * a[j].word + t.word * b[j].word;
        } else {
            fl_int_multiply(&sum, s, a[j]);
            fl_int_add_product(&sum, t, b[j]);
            fl_int_swap(&result[j], &sum);
        }
    }
}

void fl_entries_make_primitive(fl_int *a, size_t length) {
    FL_AUTO(fl_int) divisor = {0};
    for (size_t j = 0; j < length; j++) {
        if (!fl_int_is_zero(a[j])) {
            fl_int_gcd(&divisor, divisor, a[j]);
            if (fl_int_is(divisor, 1)) {
                return;
            }
        }
    }
    for (size_t j = 0; j < length; j++) {
        if (!fl_int_is_zero(a[j])) {
            fl_int_divide_floor(&a[j], a[j], divisor);
        }
    }
}

size_t fl_point_support_size(const fl_int *point, size_t length) {
    size_t size = 0;
    for (size_t j = 1; j < length; j++) {
        size += !fl_int_is_zero(point[j]);
    }
    return size;
}
