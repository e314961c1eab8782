#include "polyhedron/native/kernel.h"

#define FL_KERNEL_TARGET

typedef uint64_t chunk FL_REGISTER(16);
typedef int32_t lanes FL_REGISTER(16);

FL_KERNEL_INLINE unsigned zero_words(chunk words) {
    return (unsigned)(words[0] == 0) | (unsigned)(words[1] == 0) << 1;
}

FL_KERNEL_INLINE uint64_t fold_words(chunk words) {
    return words[0] | words[1];
}

FL_KERNEL_INLINE unsigned negatives(lanes values) {
    const lanes bits = (values < 0) & (lanes){1, 2, 4, 8};
    return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
}

#include "polyhedron/native/loop_evaluate.h"
#include "polyhedron/native/loop_neighbours.h"

static bool is_supported(void) {
    return true;
}

const fl_kernel fl_kernel_portable = {"portable", is_supported, evaluate, find_neighbours};
