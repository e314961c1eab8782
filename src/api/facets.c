#include "api/options.h"

#include "base/formula.h"
#include "base/guard.h"
#include "base/interner.h"
#include "base/memory.h"
#include "model/polytope.h"
#include "polyhedron/hull.h"

struct fl_facets {
    int64_t dimension;
    size_t count, equation_count, columns;
    fl_strings texts;
    fl_strings numbers; /* each distinct number once */
    fl_indices entries; /* into `numbers`: for each row b, then a */
};

typedef struct {
    fl_task task;
    const fl_polytope *polytope;
    fl_settings settings;
    fl_facets *made;
} computing;

static void add_rows(fl_facets *facets, fl_interner *known, const fl_matrix *rows,
                     fl_relation relation, const fl_strings *names) {
    FL_AUTO(fl_text) text = {0};
    for (size_t i = 0; i < rows->rows; i++) {
        const fl_int *dense = fl_matrix_row(rows, i);
        FL_AUTO(fl_row) row = fl_row_from_dense(dense, rows->columns, relation);
        text.length = 0;
        fl_row_print(&text, &row, names);
        fl_strings_add(&facets->texts, text.bytes);
        for (size_t j = 0; j < rows->columns; j++) {
            text.length = 0;
            fl_int_print_ratio(&text, dense[j], fl_int_of(j == 0 ? 1 : -1));
            const size_t number = fl_interner_add(known, text.bytes, text.length);
            if (number == facets->numbers.count) {
                fl_strings_add(&facets->numbers, text.bytes);
            }
            fl_indices_add(&facets->entries, number);
        }
    }
}

static fl_status compute(fl_task *task, fl_error *error) {
    computing *job = (computing *)task;
    FL_AUTO(fl_matrix) points = {0};
    FL_AUTO(fl_hrep) hull = {0};
    FL_TRY(fl_polytope_points(&points, job->polytope, &job->settings, error));
    FL_TRY(fl_hull_of_points(&hull, &points, &job->settings, error));
    fl_facets facets = {.dimension = fl_hull_dimension(&hull),
                        .count = hull.inequalities.rows,
                        .equation_count = hull.equations.rows,
                        .columns = points.columns};
    FL_AUTO(fl_interner) known = {0};
    add_rows(&facets, &known, &hull.inequalities, FL_AT_MOST, &job->polytope->program.names);
    add_rows(&facets, &known, &hull.equations, FL_EQUAL, &job->polytope->program.names);
    job->made = fl_duplicate(&facets, 1, sizeof facets);
    return FL_OK;
}

fl_status fl_facets_new(fl_facets **facets, const fl_polytope *polytope, const fl_options *options,
                        fl_error *error) {
    computing job = {{compute}, polytope, fl_settings_of(options), NULL};
    const fl_status status = fl_guard(&job.task, error);
    *facets = job.made;
    return status;
}

void fl_facets_free(fl_facets *facets) {
    if (facets != NULL) {
        fl_strings_clear(&facets->texts);
        fl_strings_clear(&facets->numbers);
        fl_indices_clear(&facets->entries);
        fl_free(facets);
    }
}

int64_t fl_facets_dimension(const fl_facets *facets) {
    return facets->dimension;
}

size_t fl_facets_count(const fl_facets *facets) {
    return facets->count;
}

size_t fl_facets_equation_count(const fl_facets *facets) {
    return facets->equation_count;
}

const char *fl_facets_text(const fl_facets *facets, size_t row) {
    return row < facets->texts.count ? facets->texts.items[row] : NULL;
}

static const char *entry(const fl_facets *facets, size_t row, size_t column) {
    return row < facets->texts.count
               ? facets->numbers.items[facets->entries.items[row * facets->columns + column]]
               : NULL;
}

const char *fl_facets_coefficient(const fl_facets *facets, size_t row, size_t variable) {
    return variable < facets->columns - 1 ? entry(facets, row, variable + 1) : NULL;
}

const char *fl_facets_bound(const fl_facets *facets, size_t row) {
    return entry(facets, row, 0);
}
