/* A wanted ray is extreme in the face. It is also extreme in the larger cone of the open rows and
 * the sum of the closed ones, since only open rows are tight on it. Either cone may be by far the
 * easier, so the two are computed side by side until one is finished. */
#include "polyhedron/symmetry/attempt.h"

#include "base/memory.h"
#include "polyhedron/native/description.h"
#include "polyhedron/native/order.h"
#include "polyhedron/native/row_table.h"

typedef struct {
    fl_description description;
    fl_vector *rows; /* borrowed entries */
    size_t count, added;
} runner;

static void runner_clear(runner *self) {
    fl_description_clear(&self->description);
    fl_free(self->rows);
}

/* On the first `count` reduced rows, and then `last` unless it is NULL. */
static runner runner_new(const fl_attempt *attempt, size_t count, const fl_vector *last) {
    const fl_matrix *rows = &attempt->reduced->rows;
    const fl_symmetric_cone *cone = attempt->cone;
    runner self = {fl_description_new(rows->columns, fl_kernel_fastest()),
                   FL_NEW(fl_vector, count + 1), count, 0};
    for (size_t i = 0; i < cone->equations->rows; i++) {
        fl_description_add_equation(&self.description, fl_matrix_row(cone->equations, i));
    }
    const fl_indices *tight = &attempt->face->tight;
    for (size_t k = 0; k < tight->count; k++) {
        fl_description_add_equation(&self.description,
                                    fl_matrix_row(&cone->rows->members, tight->items[k]));
    }
    for (size_t i = 0; i < count; i++) {
        self.rows[i] = (fl_vector){fl_matrix_row(rows, i), rows->columns};
    }
    if (cone->rays_are_facets && tight->count == 0) {
        fl_order_points(self.rows, count);
    } else {
        fl_order_inequalities(self.rows, count);
    }
    if (last != NULL) {
        self.rows[self.count++] = *last;
    }
    return self;
}

static fl_vector sum_of_closed(const fl_reduced_rows *reduced) {
    const fl_vector sum = fl_vector_new(reduced->rows.columns);
    for (size_t i = reduced->open; i < reduced->rows.rows; i++) {
        fl_entries_combine(sum.entries, fl_int_of(1), sum.entries, fl_int_of(1),
                           fl_matrix_row(&reduced->rows, i), sum.length);
    }
    return sum;
}

static bool is_wanted(fl_row_table *table, size_t open, const fl_int *ray) {
    fl_row_table_evaluate(table, ray);
    if (fl_row_table_violated(table, 0) != FL_NONE) {
        return false;
    }
    for (size_t i = open; i < table->count; i++) {
        if (!fl_bit_test(table->positive, i)) {
            return false;
        }
    }
    return true;
}

/* A ray of a larger cone with the same lines is extreme in the face as soon as it lies in it. */
static fl_status harvest(fl_vector_set *keys, const runner *from, const fl_attempt *attempt,
                         const fl_settings *settings, fl_error *error) {
    const fl_description *cone = &from->description;
    const size_t columns = attempt->reduced->rows.columns;
    if (fl_description_lines(cone) != attempt->classes->lines.basis.rows) {
        return FL_OK;
    }
    FL_AUTO(fl_row_table) table = fl_row_table_of(&attempt->reduced->rows);
    FL_AUTO(fl_matrix) ray = fl_matrix_new(columns);
    FL_EACH_BIT(slot, cone->rays, fl_words_for(cone->slots)) {
        fl_matrix_truncate(&ray, 0);
        fl_coordinates_export(&ray, &cone->coordinates, slot);
        if (is_wanted(&table, attempt->reduced->open, ray.entries)) {
            FL_TRY(fl_settings_poll(settings, error));
            fl_ray_classes_key(ray.entries, attempt->classes);
            if (fl_vector_set_find(&attempt->classes->keys, ray.entries) == FL_NONE) {
                fl_vector_set_add(keys, ray.entries);
            }
        }
    }
    return FL_OK;
}

static fl_status advance(runner *self, bool rays_are_facets, const fl_settings *settings,
                         fl_error *error) {
    FL_TRY(fl_description_add_inequality(&self->description, self->rows[self->added].entries,
                                         rays_are_facets, settings, error));
    self->added++;
    return FL_OK;
}

fl_status fl_attempt_run(bool *done, fl_vector_set *keys, const fl_attempt *attempt,
                         const fl_settings *settings, fl_error *error) {
    const fl_reduced_rows *reduced = attempt->reduced;
    *done = reduced->is_void;
    if (*done) {
        return FL_OK;
    }
    const bool has_closed = reduced->open < reduced->rows.rows;
    FL_AUTO(fl_vector) sum = sum_of_closed(reduced);
    FL_AUTO(runner) whole = runner_new(attempt, reduced->rows.rows, NULL);
    FL_AUTO(runner) open = has_closed ? runner_new(attempt, reduced->open, &sum) : (runner){0};
    runner *next = has_closed ? &open : &whole;
    while (next->added < next->count) {
        next = has_closed && open.description.effort <= whole.description.effort ? &open : &whole;
        if (next->description.effort > attempt->budget) {
            return harvest(keys, has_closed ? &open : &whole, attempt, settings, error);
        }
        FL_TRY(advance(next, attempt->cone->rays_are_facets, settings, error));
    }
    FL_TRY(harvest(keys, next, attempt, settings, error));
    *done = true;
    return FL_OK;
}
