#include "polyhedron/engine.h"

#include "base/memory.h"
#include "polyhedron/native/description.h"

/* From the last column to the first, and zero before any other value. */
static int compare_rows(const void *a, const void *b) {
    const fl_vector *left = a;
    const fl_vector *right = b;
    for (size_t j = left->length; j-- > 0;) {
        const fl_int x = left->entries[j];
        const fl_int y = right->entries[j];
        if (x.word != y.word) {
            const int order = x.word == 0 ? -1 : y.word == 0 ? 1 : fl_int_compare(x, y);
            if (order != 0) {
                return order;
            }
        }
    }
    return 0;
}

fl_status fl_engine_native(fl_cone *cone, fl_cone_rows rows, const fl_kernel *kernel,
                           const fl_settings *settings, fl_error *error) {
    const fl_matrix *inequalities = rows.inequalities;
    FL_AUTO(fl_description) description = fl_description_new(inequalities->columns, kernel);
    for (size_t i = 0; i < rows.equations->rows; i++) {
        fl_description_add_equation(&description, fl_matrix_row(rows.equations, i));
    }
    FL_AUTO_FREE fl_vector *order = FL_NEW(fl_vector, inequalities->rows);
    for (size_t i = 0; i < inequalities->rows; i++) {
        order[i] = (fl_vector){fl_matrix_row(inequalities, i), inequalities->columns};
    }
    if (!rows.keep_order) {
        fl_sort(order, inequalities->rows, sizeof *order, compare_rows);
    }
    for (size_t i = 0; i < inequalities->rows; i++) {
        FL_TRY(fl_description_add_inequality(&description, order[i].entries, rows.rays_are_facets,
                                             settings, error));
    }
    fl_description_export(cone, &description);
    return FL_OK;
}
