/* The adjacency test, as inline functions that each kernel compiles (see native/kernel.h).
 *
 * Let Z(r) be the rows that are tight on r, in dimension d. Rays r and s are adjacent exactly when
 * no third ray is tight on all of Z(r) & Z(s), and then that set has at least d - 2 rows (Fukuda
 * and Prodon, "Double description method revisited", 1996). A third ray that spoils a pair shares
 * as many rows with r. So one pass over all rays, a register at a time, leaves the candidates, and
 * the neighbours of r are the candidates whose share of Z(r) lies within no other's. */
#ifndef FL_POLYHEDRON_NATIVE_LOOP_NEIGHBOURS_H
#define FL_POLYHEDRON_NATIVE_LOOP_NEIGHBOURS_H

#include "base/memory.h"
#include "polyhedron/native/kernel.h"

enum {
    CHUNK_WORDS = sizeof(chunk) / 8,
    CHUNKS = FL_BLOCK_WORDS / CHUNK_WORDS, /* in a block */
    ALL_WORDS = (1 << CHUNK_WORDS) - 1,
    ROWS_AT_ONCE = 8,
    SIGNATURES_AT_ONCE = 32
};

FL_KERNEL_INLINE void make_room(fl_indices *list, size_t more) {
    if (list->count + more > list->capacity) {
        FL_RESERVE(list->items, list->capacity, list->count + more);
    }
}

/* Writes first + k for each bit k, and returns the end. It may write three items past that, since
 * whole rounds of four leave the processor fewer branches to guess. */
FL_KERNEL_INLINE size_t *list_bits(size_t *items, uint64_t word, size_t first) {
    size_t *const end = items + __builtin_popcountll(word);
    do {
#pragma GCC unroll 4
        for (size_t k = 0; k < 4; k++) {
            items[k] = first + fl_lowest_bit(word | UINT64_C(1) << 63);
            word &= word - 1;
        }
        items += 4;
    } while (items < end);
    return end;
}

/* Appends the ray's rows but those in `except`, which may be NULL, padded to a whole group. The
 * latest come first: they are tight on the fewest rays. */
FL_KERNEL_INLINE void list_rows(fl_indices *rows, const fl_incidence *incidence, size_t ray,
                                const uint64_t *except) {
    const uint64_t *tight = fl_incidence_of(incidence, ray);
    make_room(rows, incidence->weights[ray] + ROWS_AT_ONCE);
    size_t *end = rows->items + rows->count;
    for (size_t w = fl_words_for(incidence->rows); w-- > 0;) {
        if (tight[w] != 0) {
            end = list_bits(end, tight[w] & ~(except != NULL ? except[w] : 0), 64 * w);
        }
    }
    const size_t blank = fl_incidence_blank_row(incidence);
    for (size_t k = 0; k < ROWS_AT_ONCE; k++) {
        end[k] = blank;
    }
    rows->count = ((size_t)(end - rows->items) + ROWS_AT_ONCE - 1) & -(size_t)ROWS_AT_ONCE;
}

/* A full adder on many slots at once. */
FL_KERNEL_INLINE void add_bits(chunk *carry, chunk *sum, const chunk *a, const chunk *b) {
    const chunk odd = *sum ^ *a;
    *carry = (*sum & *a) | (odd & *b);
    *sum = odd ^ *b;
}

/* Counts tight rows, or slack ones where that is decided sooner. The counters start at `start`, so
 * that they overflow `digits` binary digits on reaching the threshold. */
typedef struct {
    fl_span rows;
    bool counts_slack;
    size_t digits, start;
} row_tally;

FL_KERNEL_INLINE row_tally tally_of(fl_span rows, size_t tight, size_t needed) {
    row_tally tally = {rows, needed == 0 || tight < 2 * needed, 3, 0};
    const size_t threshold = tally.counts_slack ? rows.count - needed + 1 : needed;
    while (((size_t)1 << tally.digits) < threshold) {
        tally.digits++;
    }
    tally.start = ((size_t)1 << tally.digits) - threshold;
    return tally;
}

/* Keeps the slots of `alive` that are tight on enough of the rows: Harley and Seal's counter. */
FL_KERNEL_INLINE void keep_close(chunk *alive, const chunk *by_row, const row_tally *tally) {
    const chunk none = {0};
    const chunk flip = none - (uint64_t)tally->counts_slack;
    chunk ones = none - (tally->start & 1);
    chunk twos = none - ((tally->start >> 1) & 1);
    chunk fours = none - ((tally->start >> 2) & 1);
    chunk higher[32];
    for (size_t digit = 3; digit < tally->digits; digit++) {
        higher[digit] = none - ((tally->start >> digit) & 1);
    }
    chunk undecided = *alive;
    for (size_t i = 0; i < tally->rows.count; i += ROWS_AT_ONCE) {
        chunk in[ROWS_AT_ONCE];
#pragma GCC unroll 8
        for (size_t k = 0; k < ROWS_AT_ONCE; k++) {
            in[k] = by_row[tally->rows.items[i + k] * CHUNKS] ^ flip;
        }
        add_bits(&in[0], &ones, &in[0], &in[1]);
        add_bits(&in[2], &ones, &in[2], &in[3]);
        add_bits(&in[4], &ones, &in[4], &in[5]);
        add_bits(&in[6], &ones, &in[6], &in[7]);
        add_bits(&in[0], &twos, &in[0], &in[2]);
        add_bits(&in[4], &twos, &in[4], &in[6]);
        add_bits(&in[0], &fours, &in[0], &in[4]);
        for (size_t digit = 3; digit < tally->digits; digit++) {
            add_bits(&in[0], &higher[digit], &in[0], &none);
        }
        undecided &= ~in[0];
        if (zero_words(undecided) == ALL_WORDS) {
            break;
        }
    }
    *alive &= undecided ^ ~flip;
}

/* A heavy ray h screens off every other ray that is tight on no row of Z(r) - Z(h). None of those
 * is a neighbour, and none is needed: a pair that is spoilt at all is spoilt by a neighbour of r.
 * The screen pays only if it has few rows, so h must share five sixths of Z(r). */
FL_KERNEL_INLINE void list_screens(fl_scan *search, const fl_cone_cut *cut, size_t ray) {
    const fl_incidence *incidence = cut->incidence;
    const uint64_t *tight = fl_incidence_of(incidence, ray);
    make_room(&search->screens, cut->heavy.count);
    make_room(&search->candidates, cut->heavy.count);
    for (size_t k = 0; k < cut->heavy.count; k++) {
        const size_t heavy = cut->heavy.items[k];
        const uint64_t *cover = fl_incidence_of(incidence, heavy);
        size_t shared = 0;
        for (size_t w = 0; w < fl_words_for(incidence->rows); w++) {
            shared += (size_t)__builtin_popcountll(tight[w] & cover[w]);
        }
        if (heavy != ray && shared > cut->dimension &&
            6 * shared > 5 * (size_t)incidence->weights[ray]) {
            list_rows(&search->rows, incidence, ray, cover);
            search->screens.items[search->screens.count++] = search->rows.count;
            search->candidates.items[search->candidates.count++] = heavy;
        }
    }
}

FL_KERNEL_INLINE void apply_screens(chunk *alive, const chunk *by_row, const fl_scan *search,
                                    size_t first) {
    const size_t *row = search->rows.items + first;
    for (size_t k = 0; k < search->screens.count && zero_words(*alive) != ALL_WORDS; k++) {
        chunk reached = {0};
        for (; row < search->rows.items + search->screens.items[k]; row += 4) {
            reached |= (by_row[row[0] * CHUNKS] | by_row[row[1] * CHUNKS]) |
                       (by_row[row[2] * CHUNKS] | by_row[row[3] * CHUNKS]);
        }
        *alive &= reached;
    }
}

FL_KERNEL_INLINE void list_candidates(fl_scan *search, const fl_cone_cut *cut, size_t ray) {
    const size_t tight = cut->incidence->weights[ray];
    search->rows.count = search->screens.count = search->candidates.count = 0;
    list_rows(&search->rows, cut->incidence, ray, NULL);
    const size_t own_rows = search->rows.count;
    if (tight > 2 * cut->dimension) {
        list_screens(search, cut, ray);
    }
    const row_tally tally =
        tally_of((fl_span){search->rows.items, own_rows}, tight, cut->dimension - 2);

    /* If the ray's rows are independent, d - 2 of them leave a plane: nothing can spoil a pair. */
    const uint64_t *among = tight < cut->dimension ? cut->far_side : cut->rays;
    fl_indices *found = &search->candidates;
    for (size_t at = 0; at < cut->blocks * FL_BLOCK_WORDS; at += CHUNK_WORDS) {
        const chunk *by_row =
            (const chunk *)fl_incidence_block(cut->incidence, at / FL_BLOCK_WORDS) +
            at % FL_BLOCK_WORDS / CHUNK_WORDS;
        chunk alive = *(const chunk *)(among + at);
        if (zero_words(alive) == ALL_WORDS) {
            continue;
        }
        keep_close(&alive, by_row, &tally);
        apply_screens(&alive, by_row, search, own_rows);
        unsigned words = zero_words(alive) ^ ALL_WORDS;
        make_room(found, FL_BLOCK_BITS + 4);
        size_t *end = found->items + found->count;
        for (; words != 0; words &= words - 1) {
            const size_t w = fl_lowest_bit(words);
            const uint64_t itself = (uint64_t)(at + w == ray / 64) << (ray % 64);
            end = list_bits(end, alive[w] & ~itself, 64 * (at + w));
        }
        found->count = (size_t)(end - found->items);
    }
}

/* Z(a) & Z(b) folded into one word, which keeps inclusions. */
FL_KERNEL_INLINE uint64_t signature(const uint64_t *a, const uint64_t *b, size_t words) {
    if (words < FL_BLOCK_WORDS) {
        uint64_t folded = a[0] & b[0];
        for (size_t w = 1; w < words; w++) {
            folded |= a[w] & b[w];
        }
        return folded;
    }
    chunk wide = {0};
    for (size_t w = 0; w < words; w += CHUNK_WORDS) {
        wide |= *(const chunk *)(a + w) & *(const chunk *)(b + w);
    }
    return fold_words(wide);
}

FL_KERNEL_INLINE bool covers(const uint64_t *third, const uint64_t *a, const uint64_t *b,
                             size_t words) {
    if (words < FL_BLOCK_WORDS) {
        uint64_t missed = 0;
        for (size_t w = 0; w < words; w++) {
            missed |= a[w] & b[w] & ~third[w];
        }
        return missed == 0;
    }
    chunk missed = {0};
    for (size_t w = 0; w < words; w += CHUNK_WORDS) {
        missed |= *(const chunk *)(a + w) & *(const chunk *)(b + w) & ~*(const chunk *)(third + w);
    }
    return zero_words(missed) == ALL_WORDS;
}

/* A candidate that spoils one pair tends to spoil more, so it moves towards the front. */
FL_KERNEL_INLINE void promote(fl_scan *search, size_t at) {
    const size_t slot = search->candidates.items[at];
    const uint64_t folded = search->signatures[at];
    search->candidates.items[at] = search->candidates.items[at / 4];
    search->signatures[at] = search->signatures[at / 4];
    search->candidates.items[at / 4] = slot;
    search->signatures[at / 4] = folded;
}

FL_KERNEL_INLINE bool is_spoilt(fl_scan *search, const fl_incidence *incidence, size_t ray,
                                size_t other) {
    const size_t words = incidence->words;
    const uint64_t *a = fl_incidence_of(incidence, ray);
    const uint64_t *b = fl_incidence_of(incidence, other);
    const uint64_t folded = signature(a, b, words);
    const size_t count = search->candidates.count;
    for (size_t first = 0; first < count; first += SIGNATURES_AT_ONCE) {
        uint64_t hits = 0;
#pragma GCC unroll 16
        for (size_t k = 0; k < SIGNATURES_AT_ONCE; k += CHUNK_WORDS) {
            const chunk missed = folded & ~*(const chunk *)(search->signatures + first + k);
            hits |= (uint64_t)zero_words(missed) << k;
        }
        for (; hits != 0; hits &= hits - 1) {
            const size_t at = first + fl_lowest_bit(hits);
            if (at < count && search->candidates.items[at] != other &&
                covers(fl_incidence_of(incidence, search->candidates.items[at]), a, b, words)) {
                promote(search, at);
                return true;
            }
        }
    }
    return false;
}

FL_KERNEL_INLINE void sign_candidates(fl_scan *search, const fl_incidence *incidence, size_t ray) {
    const size_t count = search->candidates.count;
    if (count + SIGNATURES_AT_ONCE > search->signature_capacity) {
        FL_RESERVE(search->signatures, search->signature_capacity, 2 * count + FL_BLOCK_BITS);
    }
    const size_t words = incidence->words;
    const uint64_t *tight = fl_incidence_of(incidence, ray);
    for (size_t k = 0; k < count; k++) {
        search->signatures[k] =
            signature(tight, fl_incidence_of(incidence, search->candidates.items[k]), words);
    }
}

FL_KERNEL_TARGET static void find_neighbours(fl_scan *search, const fl_cone_cut *cut, size_t ray) {
    const fl_incidence *incidence = cut->incidence;
    list_candidates(search, cut, ray);
    fl_indices *found = &search->neighbours;
    found->count = 0;
    make_room(found, search->candidates.count);
    size_t count = 0;
    for (size_t k = 0; k < search->candidates.count; k++) {
        found->items[count] = search->candidates.items[k];
        count += fl_bit_test(cut->far_side, found->items[count]);
    }
    if (count == 0 || incidence->weights[ray] < cut->dimension) {
        found->count = count;
        return;
    }
    sign_candidates(search, incidence, ray);
    for (size_t k = 0; k < count; k++) {
        const size_t other = found->items[k];
        if (incidence->weights[other] < cut->dimension ||
            !is_spoilt(search, incidence, ray, other)) {
            found->items[found->count++] = other;
        }
    }
}

#endif
