#include "polyhedron/native/kernel.h"

#include "base/memory.h"

void fl_scan_clear(fl_scan *search) {
    fl_indices_clear(&search->neighbours);
    fl_indices_clear(&search->rows);
    fl_indices_clear(&search->screens);
    fl_indices_clear(&search->candidates);
    fl_free(search->signatures);
    *search = (fl_scan){0};
}

const fl_kernel *const fl_kernels[] = {
#ifdef __x86_64__
    &fl_kernel_avx512, &fl_kernel_avx2,
#endif
    &fl_kernel_portable, NULL};

const fl_kernel *fl_kernel_fastest(void) {
    for (const fl_kernel *const *kernel = fl_kernels; *kernel != NULL; kernel++) {
        if ((*kernel)->is_supported()) {
            return *kernel;
        }
    }
    return &fl_kernel_portable;
}
