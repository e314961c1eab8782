#include "polyhedron/native/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define FL_KERNEL_TARGET __attribute__((target("avx512f,avx512dq,bmi,bmi2,popcnt")))

typedef uint64_t chunk FL_REGISTER(64);
typedef int32_t lanes FL_REGISTER(64);

FL_KERNEL_INLINE unsigned zero_words(chunk words) {
    return _mm512_testn_epi64_mask((__m512i)words, (__m512i)words);
}

FL_KERNEL_INLINE uint64_t fold_words(chunk words) {
    return (uint64_t)_mm512_reduce_or_epi64((__m512i)words);
}

FL_KERNEL_INLINE unsigned negatives(lanes values) {
    return _mm512_movepi32_mask((__m512i)values);
}

#include "polyhedron/native/loop_evaluate.h"
#include "polyhedron/native/loop_neighbours.h"

static bool is_supported(void) {
    return fl_kernel_avx2.is_supported() && __builtin_cpu_supports("avx512f") &&
           __builtin_cpu_supports("avx512dq");
}

const fl_kernel fl_kernel_avx512 = {"avx512", is_supported, evaluate, find_neighbours};
#endif
