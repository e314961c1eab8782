#include "polyhedron/native/kernel.h"

#include "polyhedron/native/neighbours.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

void fl_scan_clear(fl_scan *search) {
    fl_indices_clear(&search->neighbours);
    fl_indices_clear(&search->rows);
    fl_indices_clear(&search->screens);
    fl_indices_clear(&search->candidates);
    fl_free(search->signatures);
    *search = (fl_scan){0};
}

/* Bit k of the result: is lane k negative? */
typedef unsigned (*sign_bits)(const fl_lanes *lanes);

FL_ALWAYS_INLINE void evaluate(fl_signs signs, const fl_products *products, sign_bits negatives) {
    const size_t columns = products->columns;
    const fl_narrow_term *const end = products->terms + products->term_count;
    fl_lanes *group = (fl_lanes *)products->entries;
    for (size_t w = 0; w < fl_words_for(products->slots); w++) {
        uint64_t positive = 0;
        uint64_t negative = 0;
        for (size_t shift = 0; shift < 64; shift += FL_LANES, group += columns + 1) {
            if ((uint16_t)(signs.wanted[w] >> shift) == 0) {
                continue;
            }
            fl_lanes sum = {0};
            for (const fl_narrow_term *term = products->terms; term < end; term++) {
                sum += group[term->column] * term->coefficient;
            }
            group[columns] = sum;
            negative |= (uint64_t)negatives(&sum) << shift;
            sum = -sum;
            positive |= (uint64_t)negatives(&sum) << shift;
        }
        signs.positive[w] = positive & signs.wanted[w];
        signs.negative[w] = negative & signs.wanted[w];
    }
}

/* Compiles both loops for NAME_TARGET, around NAME_zero_words and NAME_negatives. */
#define DEFINE_KERNEL(name)                                                                        \
    name##_TARGET static void name##_evaluate(fl_signs signs, const fl_products *products) {       \
        evaluate(signs, products, name##_negatives);                                               \
    }                                                                                              \
    name##_TARGET static void name##_neighbours(fl_scan *search, const fl_cone_cut *cut,           \
                                                size_t ray) {                                      \
        find_neighbours(search, cut, ray, name##_zero_words);                                      \
    }                                                                                              \
    static const fl_kernel name = {#name, name##_is_supported, name##_evaluate, name##_neighbours}

static bool portable_is_supported(void) {
    return true;
}

static inline unsigned portable_zero_words(const fl_block *block) {
    unsigned bits = 0;
#pragma GCC unroll 8
    for (unsigned k = 0; k < FL_BLOCK_WORDS; k++) {
        bits |= (unsigned)((*block)[k] == 0) << k;
    }
    return bits;
}

static inline unsigned portable_negatives(const fl_lanes *lanes) {
    unsigned bits = 0;
#pragma GCC unroll 16
    for (unsigned k = 0; k < FL_LANES; k++) {
        bits |= (unsigned)((*lanes)[k] < 0) << k;
    }
    return bits;
}

#define portable_TARGET
DEFINE_KERNEL(portable);

#ifdef __x86_64__
#define avx2_TARGET __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define avx512_TARGET __attribute__((target("avx512f,avx512dq,bmi,bmi2,popcnt")))

static bool avx2_is_supported(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
}

avx2_TARGET static inline unsigned avx2_zero_words(const fl_block *block) {
    const __m256i_u *halves = (const __m256i_u *)block;
    const __m256i zero = _mm256_setzero_si256();
    return (unsigned)(_mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64(halves[0], zero)) |
                      _mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64(halves[1], zero)) << 4);
}

avx2_TARGET static inline unsigned avx2_negatives(const fl_lanes *lanes) {
    const __m256_u *halves = (const __m256_u *)lanes;
    return (unsigned)(_mm256_movemask_ps(halves[0]) | _mm256_movemask_ps(halves[1]) << 8);
}

DEFINE_KERNEL(avx2);

static bool avx512_is_supported(void) {
    return avx2_is_supported() && __builtin_cpu_supports("avx512f") &&
           __builtin_cpu_supports("avx512dq");
}

avx512_TARGET static inline unsigned avx512_zero_words(const fl_block *block) {
    return _mm512_testn_epi64_mask((__m512i)*block, (__m512i)*block);
}

avx512_TARGET static inline unsigned avx512_negatives(const fl_lanes *lanes) {
    return _mm512_movepi32_mask((__m512i)*lanes);
}

DEFINE_KERNEL(avx512);

const fl_kernel *const fl_kernels[] = {&avx512, &avx2, &portable, NULL};
#else
const fl_kernel *const fl_kernels[] = {&portable, NULL};
#endif

const fl_kernel *fl_kernel_fastest(void) {
    for (const fl_kernel *const *kernel = fl_kernels; *kernel != NULL; kernel++) {
        if ((*kernel)->is_supported()) {
            return *kernel;
        }
    }
    return &portable;
}
