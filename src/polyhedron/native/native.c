#include "polyhedron/engine.h"

#include "base/memory.h"
#include "polyhedron/native/description.h"
#include "polyhedron/native/order.h"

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
        (rows.rays_are_facets ? fl_order_points : fl_order_inequalities)(order, inequalities->rows);
    }
    for (size_t i = 0; i < inequalities->rows; i++) {
        FL_TRY(fl_description_add_inequality(&description, order[i].entries, rows.rays_are_facets,
                                             settings, error));
    }
    fl_description_export(cone, &description);
    return FL_OK;
}
