#include "polyhedron/engine.h"

#include "base/guard.h"
#include "base/memory.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include <cddlib/setoper.h> /* before cdd.h, which needs it */

#include <cddlib/cdd.h>

/* The stages of dd_DDMatrix2Poly, which cannot be stopped. cddlib exports them, but cdd.h leaves
 * these three out. */
void dd_DDInit(dd_ConePtr cone);
void dd_InitialDataSetup(dd_ConePtr cone);
void dd_DDMain(dd_ConePtr cone);

/* A cone on the way may have more rays than the last; by this factor, before the budget ends. */
enum {
    GROWTH = 16
};

typedef struct {
    fl_task task;
    fl_cone *cone;
    fl_cone_rows rows;
    const fl_settings *settings;
} conversion;

static void copy_row(dd_Arow target, const fl_int *row, size_t columns) {
    for (size_t j = 0; j < columns; j++) {
        fl_int_get_mpz(mpq_numref(target[j + 1]), row[j]);
    }
}

/* cddlib's first column is the constant, which is zero in a cone. */
static dd_PolyhedraPtr polyhedron_of(fl_cone_rows rows) {
    const size_t columns = rows.inequalities->columns;
    const size_t equations = rows.equations->rows;
    const size_t count = equations + rows.inequalities->rows;
    dd_PolyhedraPtr polyhedron =
        dd_CreatePolyhedraData((dd_rowrange)count, (dd_colrange)columns + 1);
    polyhedron->representation = dd_Inequality;
    polyhedron->homogeneous = dd_TRUE;
    for (size_t i = 0; i < equations; i++) {
        copy_row(polyhedron->A[i], fl_matrix_row(rows.equations, i), columns);
        polyhedron->EqualityIndex[i + 1] = 1;
    }
    for (size_t i = 0; i < rows.inequalities->rows; i++) {
        copy_row(polyhedron->A[equations + i], fl_matrix_row(rows.inequalities, i), columns);
    }
    return polyhedron;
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

static fl_status allow_size(const fl_cdd_budget *budget, size_t count, fl_error *error) {
    if (budget != NULL && count > budget->max_rows) {
        return FL_FAIL(error, FL_LIMIT,
                       "the hull is past cddlib's budget of %zu rows or generators",
                       budget->max_rows);
    }
    return FL_OK;
}

static fl_status add_rows(dd_ConePtr cone, const conversion *work, fl_error *error) {
    while (cone->Iteration <= cone->m && cone->CompStatus == dd_InProgress) {
        FL_TRY(fl_settings_poll(work->settings, error));
        FL_TRY(allow_size(work->settings->cdd_budget, (size_t)cone->RayCount / GROWTH, error));
        FL_TRY(fl_engine_allow_rays((size_t)cone->RayCount, work->rows.rays_are_facets,
                                    work->settings, error));
        dd_rowrange row = 0;
        dd_SelectNextHalfspace(cone, cone->WeaklyAddedHalfspaces, &row);
        dd_AddNewHalfspace2(cone, row);
        set_addelem(cone->AddedHalfspaces, row);
        set_addelem(cone->WeaklyAddedHalfspaces, row);
        cone->Iteration++;
    }
    cone->Iteration = cone->m + 1;
    dd_DDMain(cone); /* with no row left, it only counts the result */
    return FL_OK;
}

static fl_status describe(dd_PolyhedraPtr polyhedron, const conversion *work, fl_error *error) {
    dd_ConePtr cone = dd_ConeDataLoad(polyhedron);
    dd_DDInit(cone);
    dd_boolean has_basis = dd_FALSE;
    dd_FindInitialRays(cone, &has_basis);
    if (has_basis) {
        dd_InitialDataSetup(cone);
        FL_TRY(add_rows(cone, work, error));
    }
    dd_MatrixPtr generators = NULL;
    if (has_basis && cone->PreOrderedRun && cone->FeasibleRayCount == cone->RayCount) {
        generators = dd_CopyGenerators(polyhedron);
    }
    if (generators == NULL) {
        return FL_FAIL(error, FL_INTERNAL, "cddlib did not complete a hull");
    }
    read_generators(work->cone, generators);
    dd_FreeMatrix(generators);
    return FL_OK;
}

/* dd_FreePolyhedra misses the edges kept for rows that were not reached, and the rays that a row
 * cut off if it left none. */
static void free_polyhedron(dd_PolyhedraPtr polyhedron) {
    dd_ConePtr cone = polyhedron->child;
    for (dd_rowrange row = 1; row <= cone->m; row++) {
        while (cone->Edges[row] != NULL) {
            dd_AdjacencyType *edge = cone->Edges[row];
            cone->Edges[row] = edge->Next;
            free(edge);
        }
    }
    if (cone->FirstRay == NULL && cone->NegHead != NULL) {
        cone->ArtificialRay->Next = cone->NegHead;
    }
    dd_FreePolyhedra(polyhedron);
}

static bool is_zero(const fl_matrix *rows) {
    return fl_entries_are_zero(rows->entries, rows->rows * rows->columns);
}

static fl_status convert(fl_task *task, fl_error *error) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, dd_set_global_constants);

    const conversion *work = (conversion *)task;
    if (is_zero(work->rows.inequalities) && is_zero(work->rows.equations)) {
        /* The whole space, on which cddlib leaks memory. */
        for (size_t j = 0; j < work->cone->lines.columns; j++) {
            fl_matrix_add_zeros(&work->cone->lines)[j] = fl_int_of(1);
        }
        return FL_OK;
    }
    dd_PolyhedraPtr polyhedron = polyhedron_of(work->rows);
    const fl_status status = describe(polyhedron, work, error);
    free_polyhedron(polyhedron);
    return status;
}

fl_status fl_engine_cdd(fl_cone *cone, fl_cone_rows rows, const fl_settings *settings,
                        fl_error *error) {
    fl_cdd_budget *budget = settings->cdd_budget;
    FL_TRY(fl_settings_poll(settings, error));
    FL_TRY(allow_size(budget, rows.inequalities->rows + rows.equations->rows, error));

    /* cddlib keeps scratch space in static variables. The guard lets the lock be released. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    conversion work = {{convert}, cone, rows, settings};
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
