#include "claim/shapes/each_facet.h"

#include "base/memory.h"
#include "polyhedron/hull.h"

fl_status fl_polytope_facet_rows(fl_rows *facets, const fl_polytope *polytope,
                                 const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_matrix) points = {0};
    FL_AUTO(fl_hrep) hrep = {0};
    FL_TRY(fl_polytope_points(&points, polytope, settings, error));
    FL_TRY(fl_hull_of_points(&hrep, &points, settings, error));
    fl_matrix_truncate(&hrep.equations, 0);
    fl_hrep_to_rows(facets, &hrep);
    return FL_OK;
}

fl_status fl_shape_each_facet(fl_trial *trial, const fl_polytope *polytope, fl_facet_check check,
                              fl_error *error) {
    FL_AUTO(fl_rows) facets = {0};
    FL_TRY(fl_polytope_facet_rows(&facets, polytope, trial->settings, error));
    fl_witness *witness = &trial->finding.witness;
    for (size_t i = 0; i < facets.count && !trial->finding.failed; i++) {
        FL_TRY(check(trial, polytope, &facets.items[i], error));
        if (trial->finding.failed && !witness->has_row) {
            fl_witness_show(witness, polytope, NULL, &facets.items[i]);
            fl_witness_facet_command(witness, polytope);
        }
    }
    return FL_OK;
}

fl_row fl_row_by_names(const fl_row *row, const fl_polytope *from, const fl_polytope *to) {
    fl_row image = fl_row_copy(row);
    for (size_t k = 0; k < image.count; k++) {
        size_t *variable = &image.items[k].variable;
        *variable = fl_program_find(&to->program, from->program.names.items[*variable]);
    }
    fl_row_tidy(&image);
    return image;
}
