#include "polyhedron/engine.h"

#include "base/guard.h"
#include "base/memory.h"

#include <pthread.h>
#include <stdio.h>

#include <cddlib/setoper.h> /* before cdd.h, which needs it */

#include <cddlib/cdd.h>

typedef struct {
    fl_task task;
    fl_cone *cone;
    fl_cone_rows rows;
} conversion;

static void copy_row(dd_Arow target, const fl_int *row, size_t columns) {
    for (size_t j = 0; j < columns; j++) {
        fl_int_get_mpz(mpq_numref(target[j + 1]), row[j]);
    }
}

/* cddlib's first column is the constant, which is zero in a cone. It wants at least one row. */
static dd_MatrixPtr matrix_of(fl_cone_rows rows) {
    const size_t columns = rows.inequalities->columns;
    const size_t equations = rows.equations->rows;
    const size_t count = fl_max(1, equations + rows.inequalities->rows);
    dd_MatrixPtr matrix = dd_CreateMatrix((dd_rowrange)count, (dd_colrange)columns + 1);
    matrix->representation = dd_Inequality;
    matrix->numbtype = dd_Rational;
    for (size_t i = 0; i < equations; i++) {
        copy_row(matrix->matrix[i], fl_matrix_row(rows.equations, i), columns);
        set_addelem(matrix->linset, (long)i + 1);
    }
    for (size_t i = 0; i < rows.inequalities->rows; i++) {
        copy_row(matrix->matrix[equations + i], fl_matrix_row(rows.inequalities, i), columns);
    }
    return matrix;
}

static void read_generators(fl_cone *cone, dd_MatrixPtr generators) {
    const size_t columns = cone->rays.columns;
    for (dd_rowrange i = 0; i < generators->rowsize; i++) {
        const fl_rationals direction = {.items = generators->matrix[i] + 1, .count = columns};
        FL_AUTO(fl_vector) scaled = fl_vector_from_rationals(&direction);
        fl_int *entries = scaled.entries + 1;
        if (!fl_entries_are_zero(entries, columns)) { /* the origin is listed if it is alone */
            fl_entries_make_primitive(entries, columns);
            fl_matrix_add_row(set_member(i + 1, generators->linset) ? &cone->lines : &cone->rays,
                              entries);
        }
    }
}

static fl_status convert(fl_task *task, fl_error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, dd_set_global_constants);

    const conversion *work = (conversion *)task;
    dd_MatrixPtr matrix = matrix_of(work->rows);
    dd_ErrorType outcome = dd_NoError;
    dd_PolyhedraPtr polyhedron = dd_DDMatrix2Poly(matrix, &outcome);
    if (outcome == dd_NoError) {
        dd_MatrixPtr generators = dd_CopyGenerators(polyhedron);
        read_generators(work->cone, generators);
        dd_FreeMatrix(generators);
    }
    dd_FreePolyhedra(polyhedron);
    dd_FreeMatrix(matrix);
    return outcome == dd_NoError
               ? FL_OK
               : FL_FAIL(error, FL_INTERNAL, "cddlib failed with error %d", (int)outcome);
}

static fl_status allow_size(const fl_cdd_budget *budget, size_t count, fl_error *error) {
    if (budget != NULL && count > budget->max_rows) {
        return FL_FAIL(error, FL_LIMIT, "%zu rows or generators are past cddlib's budget of %zu",
                       count, budget->max_rows);
    }
    return FL_OK;
}

fl_status fl_engine_cdd(fl_cone *cone, fl_cone_rows rows, const fl_settings *settings,
                        fl_error *error) {
    fl_cdd_budget *budget = settings->cdd_budget;
    FL_TRY(fl_settings_poll(settings, error));
    FL_TRY(allow_size(budget, rows.inequalities->rows + rows.equations->rows, error));

    /* cddlib keeps scratch space in static variables. The guard lets the lock be released. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    conversion work = {{convert}, cone, rows};
    pthread_mutex_lock(&lock);
    fl_status status = fl_guard(&work.task, error);
    if (status == FL_OK) {
        status = allow_size(budget, cone->rays.rows, error);
    }
    if (status == FL_OK && budget != NULL) {
        budget->hulls++;
    }
    pthread_mutex_unlock(&lock);
    if (status == FL_NO_MEMORY) {
        fl_out_of_memory();
    }
    return status;
}
