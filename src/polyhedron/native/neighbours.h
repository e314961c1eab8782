/* The adjacency test, as inline functions that each kernel compiles for its own instructions.
 *
 * Let Z(r) be the rows that are tight on r, in dimension d. Rays r and s are adjacent exactly when
 * no third ray is tight on all of Z(r) & Z(s), and then that set has at least d - 2 rows (Fukuda
 * and Prodon, "Double description method revisited", 1996). A third ray that spoils a pair shares
 * as many rows with r. So one pass over all rays, 512 at a time, leaves the candidates, and the
 * neighbours of r are the candidates whose share of Z(r) lies within no other's. */
#ifndef FL_POLYHEDRON_NATIVE_NEIGHBOURS_H
#define FL_POLYHEDRON_NATIVE_NEIGHBOURS_H

#include "base/memory.h"
#include "polyhedron/native/kernel.h"

/* Bit k of the result: is word k zero? The one step that C cannot say well. */
typedef unsigned (*fl_zero_words)(const fl_block *block);

enum {
    FL_ALL_WORDS = (1 << FL_BLOCK_WORDS) - 1,
    FL_ROWS_AT_ONCE = 8
};

FL_ALWAYS_INLINE void make_room(fl_indices *list, size_t more) {
    if (list->count + more > list->capacity) {
        FL_RESERVE(list->items, list->capacity, list->count + more);
    }
}

/* Appends the rows in `tight` but not in `except`, which may be NULL, padded to a whole group. The
 * latest come first: they are tight on the fewest rays. */
FL_ALWAYS_INLINE void list_rows(fl_indices *rows, const fl_incidence *incidence, size_t ray,
                                const uint64_t *except) {
    const uint64_t *tight = fl_incidence_of(incidence, ray);
    make_room(rows, incidence->weights[ray] + FL_ROWS_AT_ONCE);
    size_t count = rows->count;
    for (size_t w = fl_words_for(incidence->rows); w-- > 0;) {
        for (uint64_t rest = tight[w] & ~(except != NULL ? except[w] : 0); rest != 0;
             rest &= rest - 1) {
            rows->items[count++] = 64 * w + fl_lowest_bit(rest);
        }
    }
    while (count % FL_ROWS_AT_ONCE != 0) {
        rows->items[count++] = fl_incidence_blank_row(incidence);
    }
    rows->count = count;
}

/* A full adder on 512 columns at once. */
FL_ALWAYS_INLINE void add_bits(fl_block *carry, fl_block *sum, const fl_block *a,
                               const fl_block *b) {
    const fl_block odd = *sum ^ *a;
    *carry = (*sum & *a) | (odd & *b);
    *sum = odd ^ *b;
}

/* Counts tight rows, or slack ones where that is decided sooner. The counters start at `start`, so
 * that they overflow `digits` binary digits on reaching the threshold. */
typedef struct {
    fl_span rows;
    bool counts_slack;
    size_t digits, start;
} fl_tally;

FL_ALWAYS_INLINE fl_tally tally_of(fl_span rows, size_t tight, size_t needed) {
    fl_tally tally = {rows, needed == 0 || tight < 2 * needed, 3, 0};
    const size_t threshold = tally.counts_slack ? rows.count - needed + 1 : needed;
    while (((size_t)1 << tally.digits) < threshold) {
        tally.digits++;
    }
    tally.start = ((size_t)1 << tally.digits) - threshold;
    return tally;
}

/* Keeps the slots of `alive` that are tight on enough of the rows: Harley and Seal's counter. */
FL_ALWAYS_INLINE void keep_close(fl_block *alive, const fl_block *by_row, const fl_tally *tally,
                                 fl_zero_words zero_words) {
    const fl_block none = {0};
    const fl_block flip = none - (uint64_t)tally->counts_slack;
    fl_block ones = none - (tally->start & 1);
    fl_block twos = none - ((tally->start >> 1) & 1);
    fl_block fours = none - ((tally->start >> 2) & 1);
    fl_block higher[32];
    for (size_t digit = 3; digit < tally->digits; digit++) {
        higher[digit] = none - ((tally->start >> digit) & 1);
    }
    fl_block undecided = *alive;
    for (size_t i = 0; i < tally->rows.count; i += FL_ROWS_AT_ONCE) {
        fl_block in[FL_ROWS_AT_ONCE];
#pragma GCC unroll 8
        for (size_t k = 0; k < FL_ROWS_AT_ONCE; k++) {
            in[k] = by_row[tally->rows.items[i + k]] ^ flip;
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
        if (zero_words(&undecided) == FL_ALL_WORDS) {
            break;
        }
    }
    *alive &= undecided ^ ~flip;
}

/* A heavy ray h screens off every other ray that is tight on no row of Z(r) - Z(h): it spoils the
 * pair, and any pair that the other would spoil. So h itself has to stay among the candidates. */
FL_ALWAYS_INLINE void list_screens(fl_scan *search, const fl_cone_cut *cut, size_t ray) {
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
        if (heavy != ray && shared > cut->dimension && 2 * shared > incidence->weights[ray]) {
            list_rows(&search->rows, incidence, ray, cover);
            search->screens.items[search->screens.count++] = search->rows.count;
            search->candidates.items[search->candidates.count++] = heavy;
        }
    }
}

FL_ALWAYS_INLINE void apply_screens(fl_block *alive, const fl_block *by_row, const fl_scan *search,
                                    size_t first, fl_zero_words zero_words) {
    const size_t *row = search->rows.items + first;
    for (size_t k = 0; k < search->screens.count && zero_words(alive) != FL_ALL_WORDS; k++) {
        fl_block reached = {0};
        for (; row < search->rows.items + search->screens.items[k]; row += 4) {
            reached |= (by_row[row[0]] | by_row[row[1]]) | (by_row[row[2]] | by_row[row[3]]);
        }
        *alive &= reached;
    }
}

FL_ALWAYS_INLINE void list_candidates(fl_scan *search, const fl_cone_cut *cut, size_t ray,
                                      fl_zero_words zero_words) {
    const size_t tight = cut->incidence->weights[ray];
    search->rows.count = search->screens.count = search->candidates.count = 0;
    list_rows(&search->rows, cut->incidence, ray, NULL);
    const size_t own_rows = search->rows.count;
    if (tight > 2 * cut->dimension) {
        list_screens(search, cut, ray);
    }
    const fl_tally tally =
        tally_of((fl_span){search->rows.items, own_rows}, tight, cut->dimension - 2);

    /* If the ray's rows are independent, d - 2 of them leave a plane: nothing can spoil a pair. */
    const uint64_t *among = tight < cut->dimension ? cut->far_side : cut->rays;
    fl_indices *found = &search->candidates;
    for (size_t block = 0; block < cut->blocks; block++) {
        const fl_block *by_row = fl_incidence_block(cut->incidence, block);
        fl_block alive = ((const fl_block *)among)[block];
        keep_close(&alive, by_row, &tally, zero_words);
        apply_screens(&alive, by_row, search, own_rows, zero_words);
        unsigned words = zero_words(&alive) ^ FL_ALL_WORDS;
        if (words != 0) {
            make_room(found, FL_BLOCK_BITS);
        }
        size_t count = found->count;
        for (; words != 0; words &= words - 1) {
            const size_t w = fl_lowest_bit(words);
            for (uint64_t rest = alive[w]; rest != 0; rest &= rest - 1) {
                found->items[count] = block * FL_BLOCK_BITS + 64 * w + fl_lowest_bit(rest);
                count += found->items[count] != ray;
            }
        }
        found->count = count;
    }
}

/* Z(a) & Z(b) folded into one word, which keeps inclusions. */
FL_ALWAYS_INLINE uint64_t signature(const uint64_t *a, const uint64_t *b, size_t words) {
    uint64_t folded = 0;
    size_t w = 0;
    if (words >= FL_BLOCK_WORDS) {
        fl_block wide = {0};
        for (; w + FL_BLOCK_WORDS <= words; w += FL_BLOCK_WORDS) {
            wide |= *(const fl_block *)(a + w) & *(const fl_block *)(b + w);
        }
        folded = wide[0] | wide[1] | wide[2] | wide[3] | wide[4] | wide[5] | wide[6] | wide[7];
    }
    for (; w < words; w++) {
        folded |= a[w] & b[w];
    }
    return folded;
}

FL_ALWAYS_INLINE bool covers(const uint64_t *third, const uint64_t *a, const uint64_t *b,
                             size_t words, fl_zero_words zero_words) {
    size_t w = 0;
    for (; w + FL_BLOCK_WORDS <= words; w += FL_BLOCK_WORDS) {
        const fl_block missed = *(const fl_block *)(a + w) & *(const fl_block *)(b + w) &
                                ~*(const fl_block *)(third + w);
        if (zero_words(&missed) != FL_ALL_WORDS) {
            return false;
        }
    }
    uint64_t missed = 0;
    for (; w < words; w++) {
        missed |= a[w] & b[w] & ~third[w];
    }
    return missed == 0;
}

/* A candidate that spoils one pair tends to spoil more, so it moves towards the front. */
FL_ALWAYS_INLINE void promote(fl_scan *search, size_t at) {
    const size_t slot = search->candidates.items[at];
    const uint64_t folded = search->signatures[at];
    search->candidates.items[at] = search->candidates.items[at / 4];
    search->signatures[at] = search->signatures[at / 4];
    search->candidates.items[at / 4] = slot;
    search->signatures[at / 4] = folded;
}

FL_ALWAYS_INLINE bool is_spoilt(fl_scan *search, const fl_incidence *incidence, size_t ray,
                                size_t other, fl_zero_words zero_words) {
    const size_t words = fl_words_for(incidence->rows);
    const uint64_t *a = fl_incidence_of(incidence, ray);
    const uint64_t *b = fl_incidence_of(incidence, other);
    const uint64_t folded = signature(a, b, words);
    const size_t count = search->candidates.count;
    for (size_t first = 0; first < count; first += FL_BLOCK_WORDS) {
        const fl_block missed = folded & ~*(const fl_block *)(search->signatures + first);
        for (unsigned hits = zero_words(&missed); hits != 0; hits &= hits - 1) {
            const size_t at = first + fl_lowest_bit(hits);
            if (at < count && search->candidates.items[at] != other &&
                covers(fl_incidence_of(incidence, search->candidates.items[at]), a, b, words,
                       zero_words)) {
                promote(search, at);
                return true;
            }
        }
    }
    return false;
}

FL_ALWAYS_INLINE void sign_candidates(fl_scan *search, const fl_incidence *incidence, size_t ray) {
    const size_t count = search->candidates.count;
    if (count + FL_BLOCK_WORDS > search->signature_capacity) {
        FL_RESERVE(search->signatures, search->signature_capacity, 2 * count + FL_BLOCK_BITS);
    }
    const size_t words = fl_words_for(incidence->rows);
    const uint64_t *tight = fl_incidence_of(incidence, ray);
    for (size_t k = 0; k < count; k++) {
        search->signatures[k] =
            signature(tight, fl_incidence_of(incidence, search->candidates.items[k]), words);
    }
}

FL_ALWAYS_INLINE void find_neighbours(fl_scan *search, const fl_cone_cut *cut, size_t ray,
                                      fl_zero_words zero_words) {
    const fl_incidence *incidence = cut->incidence;
    list_candidates(search, cut, ray, zero_words);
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
            !is_spoilt(search, incidence, ray, other, zero_words)) {
            found->items[found->count++] = other;
        }
    }
}

#endif
