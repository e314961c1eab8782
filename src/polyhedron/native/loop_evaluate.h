/* A sparse row times every narrow vector, as each kernel compiles it (see native/kernel.h). */
#ifndef FL_POLYHEDRON_NATIVE_LOOP_EVALUATE_H
#define FL_POLYHEDRON_NATIVE_LOOP_EVALUATE_H

#include "polyhedron/native/kernel.h"

enum {
    WIDTH = sizeof(lanes) / sizeof(int32_t),
    PARTS = FL_LANES / WIDTH
};

/* The values on one group of slots, and their signs at bit `shift` onwards. */
FL_KERNEL_INLINE void evaluate_group(uint64_t *positive, uint64_t *negative, size_t shift,
                                     lanes *group, const fl_products *products) {
    lanes sums[PARTS] = {{0}};
    for (size_t k = 0; k < products->term_count; k++) {
        const fl_narrow_term term = products->terms[k];
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; part++) {
            sums[part] += group[(size_t)term.column * PARTS + part] * term.coefficient;
        }
    }
#pragma GCC unroll 4
    for (size_t part = 0; part < PARTS; part++) {
        group[products->columns * PARTS + part] = sums[part];
        *negative |= (uint64_t)negatives(sums[part]) << (shift + part * WIDTH);
        *positive |= (uint64_t)negatives(-sums[part]) << (shift + part * WIDTH);
    }
}

FL_KERNEL_TARGET static void evaluate(fl_signs signs, const fl_products *given) {
    const fl_products products = *given; /* a copy, which no store below can change */
    lanes *group = (lanes *)products.entries;
    for (size_t w = 0; w < fl_words_for(products.slots); w++) {
        const uint64_t wanted = signs.wanted[w];
        uint64_t positive = 0;
        uint64_t negative = 0;
        for (size_t shift = 0; shift < 64; shift += FL_LANES) {
            if ((uint16_t)(wanted >> shift) != 0) {
                evaluate_group(&positive, &negative, shift, group, &products);
            }
            group += (products.columns + 1) * PARTS;
        }
        signs.positive[w] = positive & wanted;
        signs.negative[w] = negative & wanted;
    }
}

#endif
