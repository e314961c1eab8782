#include "polyhedron/cone.h"

#include "base/echelon.h"
#include "base/memory.h"
#include "polyhedron/engine.h"

void fl_cone_clear(fl_cone *cone) {
    fl_matrix_clear(&cone->rays);
    fl_matrix_clear(&cone->lines);
}

fl_status fl_cone_any_generators(fl_cone *cone, fl_cone_rows rows, const fl_settings *settings,
                                 fl_error *error) {
    const fl_matrix none = fl_matrix_new(rows.inequalities->columns);
    *cone = (fl_cone){none, none};
    if (rows.equations == NULL) {
        rows.equations = &none;
    }
    return fl_engine_cdd(cone, rows, settings, error);
}

fl_status fl_cone_generators(fl_cone *cone, fl_cone_rows rows, const fl_settings *settings,
                             fl_error *error) {
    FL_TRY(fl_cone_any_generators(cone, rows, settings, error));
    if (cone->lines.rows > 0) {
        FL_AUTO(fl_echelon) span = fl_echelon_of(&cone->lines);
        for (size_t i = 0; i < cone->rays.rows; i++) {
            fl_echelon_reduce(fl_matrix_row(&cone->rays, i), &span);
        }
        fl_matrix_truncate(&cone->lines, 0);
        fl_matrix_add_all(&cone->lines, &span.basis);
        fl_matrix_sort_unique(&cone->lines);
    }
    fl_matrix_sort_unique(&cone->rays);
    return FL_OK;
}
