/* The two inner loops of the double description, compiled once for each set of vector
 * instructions. Every kernel gives the same results in the same order.
 *
 * A kernel's file includes loop_evaluate.h and loop_neighbours.h, having first defined:
 *   FL_KERNEL_TARGET    the attribute that allows its instructions
 *   chunk, lanes        one register of 64-bit words, and of 32-bit integers
 *   zero_words(chunk)   a bit for each word that is zero
 *   fold_words(chunk)   the union of the words
 *   negatives(lanes)    a bit for each negative lane */
#ifndef FL_POLYHEDRON_NATIVE_KERNEL_H
#define FL_POLYHEDRON_NATIVE_KERNEL_H

#include "base/indices.h"
#include "polyhedron/native/incidence.h"

#define FL_KERNEL_INLINE FL_KERNEL_TARGET FL_ALWAYS_INLINE

/* A register that aliases its elements, and needs no more alignment than they do. */
#define FL_REGISTER(bytes) __attribute__((vector_size(bytes), aligned(4), may_alias))

typedef struct {
    uint32_t column;
    int32_t coefficient;
} fl_narrow_term;

/* A row times narrow coordinates (native/coordinates.h), known not to overflow. */
typedef struct {
    int32_t *entries;
    size_t columns, slots;
    const fl_narrow_term *terms;
    size_t term_count;
} fl_products;

/* Sets of slots. The signs are set for those that are wanted, and cleared for the others. */
typedef struct {
    const uint64_t *wanted;
    uint64_t *positive, *negative;
} fl_signs;

/* The rays of a cone that is about to be cut. The sets of slots are whole blocks. */
typedef struct {
    const fl_incidence *incidence;
    size_t blocks;
    size_t dimension;         /* of the space that the equations leave, modulo the lines */
    const uint64_t *rays;     /* the slots that hold one */
    const uint64_t *far_side; /* the rays that are wanted as neighbours */
    fl_span heavy;            /* a few rays with many tight rows; any choice is correct */
} fl_cone_cut;

/* One thread's working space. */
typedef struct {
    fl_indices neighbours; /* the result */
    fl_indices rows;       /* those of the ray, and then each screen's */
    fl_indices screens;    /* where each screen's rows end */
    fl_indices candidates;
    uint64_t *signatures; /* one for each candidate */
    size_t signature_capacity;
} fl_scan;

void fl_scan_clear(fl_scan *search);

typedef struct {
    const char *name;
    bool (*is_supported)(void);
    void (*evaluate)(fl_signs signs, const fl_products *products);

    /* Lists the rays on the far side that span a two-dimensional face with `ray`. */
    void (*find_neighbours)(fl_scan *search, const fl_cone_cut *cut, size_t ray);
} fl_kernel;

extern const fl_kernel fl_kernel_portable, fl_kernel_avx2,
    fl_kernel_avx512; /* two on x86-64 alone */

/* Fastest first. The last is portable, and NULL follows it. */
extern const fl_kernel *const fl_kernels[];

const fl_kernel *fl_kernel_fastest(void);

#endif
