#include "polyhedron/native/kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define FL_KERNEL_TARGET __attribute__((target("avx2,bmi,bmi2,popcnt")))

typedef uint64_t chunk FL_REGISTER(32);
typedef int32_t lanes FL_REGISTER(32);

FL_KERNEL_INLINE unsigned zero_words(chunk words) {
    return (unsigned)_mm256_movemask_pd((__m256d)(words == 0));
}

FL_KERNEL_INLINE uint64_t fold_words(chunk words) {
    return words[0] | words[1] | words[2] | words[3];
}

FL_KERNEL_INLINE unsigned negatives(lanes values) {
    return (unsigned)_mm256_movemask_ps((__m256)values);
}

#include "polyhedron/native/loop_evaluate.h"
#include "polyhedron/native/loop_neighbours.h"

static bool is_supported(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
}

const fl_kernel fl_kernel_avx2 = {"avx2", is_supported, evaluate, find_neighbours};
#endif
