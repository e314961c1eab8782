/* The side of the relaxation that turns GLPK's proposals into proofs. */
#include "base/memory.h"
#include "polyhedron/lp.h"
#include "solve/relaxation.h"

#include <math.h>

enum {
    FRACTION_BITS = 24 /* of a multiplier or a coordinate that has been rounded */
};

/* Beyond this, a double cannot tell one fraction from its neighbours. */
static const double LARGEST_DENOMINATOR = 1e6;
static const double RELATIVE_ERROR = 1e-11;

void fl_safe_bound_clear(fl_safe_bound *bound) {
    fl_int_clear(&bound->total);
    fl_int_clear(&bound->scale);
    fl_vector_clear(&bound->reduced);
}

void fl_exact_optimum_clear(fl_exact_optimum *optimum) {
    fl_vector_clear(&optimum->point);
    fl_int_clear(&optimum->value);
}

/* The homogeneous point near these values times 2^shift, with this denominator. */
static fl_vector rounded(const double *values, size_t count, double denominator, size_t shift) {
    fl_vector point = fl_vector_new(count + 1);
    FL_RATIONAL(room);
    mpz_ptr entry = mpq_numref(room);
    fl_int_set_i64(&point.entries[0], (int64_t)denominator);
    for (size_t k = 0; k < count; k++) {
        const double numerator = round(values[k] * denominator);
        if (numerator != 0 && isfinite(numerator)) {
            mpz_set_d(entry, numerator);
            mpz_mul_2exp(entry, entry, shift);
            fl_int_set_mpz(&point.entries[k + 1], entry);
        }
    }
    return point;
}

/* The denominator of the first convergent within `tolerance` of the value. */
static double denominator_of(double value, double tolerance) {
    double previous = 0;
    double current = 1;
    double rest = value - floor(value);
    while (current <= LARGEST_DENOMINATOR &&
           fabs(current * value - round(current * value)) > tolerance * current) {
        const double next = previous + floor(1 / rest) * current;
        rest = 1 / rest - floor(1 / rest);
        previous = current;
        current = next;
    }
    return current;
}

/* Empty if the values seem to have no small common denominator. */
static fl_vector in_small_fractions(const double *values, size_t count) {
    double largest = 100;
    for (size_t k = 0; k < count; k++) {
        largest = fmax(largest, fabs(values[k]));
    }
    double common = 1;
    for (size_t k = 0; k < count && common <= LARGEST_DENOMINATOR; k++) {
        common *= denominator_of(values[k] * common, RELATIVE_ERROR * largest * common);
    }
    return common <= LARGEST_DENOMINATOR ? rounded(values, count, common, 0) : (fl_vector){0};
}

/* c x = m A x + (c - m A) x, where m A x <= m b and each variable is put at its better bound. The
 * multipliers are homogeneous; one of the wrong sign counts as 0. */
static fl_safe_bound bound_from(const fl_relaxation *relaxation, const fl_vector *multipliers,
                                bool with_objective) {
    fl_safe_bound bound = {.reduced = fl_vector_new(relaxation->objective.length)};
    fl_int *reduced = bound.reduced.entries;
    fl_int_set(&bound.scale, multipliers->entries[0]);
    for (size_t j = 0; with_objective && j < bound.reduced.length; j++) {
        fl_int_multiply(&reduced[j], relaxation->objective.entries[j], bound.scale);
    }
    for (size_t i = 0; i < relaxation->loaded.count; i++) {
        const fl_row *row = &relaxation->loaded.items[i];
        const fl_int multiplier = multipliers->entries[i + 1];
        const int sign = fl_int_sign(multiplier);
        if (sign == 0 || row->relation == (sign > 0 ? FL_AT_LEAST : FL_AT_MOST)) {
            continue;
        }
        fl_int_add_product(&bound.total, multiplier, row->bound);
        for (size_t k = 0; k < row->count; k++) {
            fl_int_subtract_product(&reduced[row->items[k].variable], multiplier,
                                    row->items[k].coefficient);
        }
    }
    for (size_t j = 0; j < bound.reduced.length; j++) {
        const fl_fixing fixing = relaxation->fixing[j];
        if (fixing == FL_FIXED_ONE || (fixing == FL_UNFIXED && fl_int_sign(reduced[j]) > 0)) {
            fl_int_add(&bound.total, bound.total, reduced[j]);
        }
    }
    return bound;
}

static double *row_duals(const fl_relaxation *relaxation) {
    double *duals = FL_NEW(double, relaxation->loaded.count);
    for (size_t i = 0; i < relaxation->loaded.count; i++) {
        duals[i] = glp_get_row_dual(relaxation->lp, (int)i + 1);
    }
    return duals;
}

fl_safe_bound fl_relaxation_safe_bound(const fl_relaxation *relaxation) {
    FL_AUTO_FREE double *duals = row_duals(relaxation);
    FL_AUTO(fl_vector)
    multipliers = rounded(duals, relaxation->loaded.count, 1 << FRACTION_BITS, relaxation->shift);
    return bound_from(relaxation, &multipliers, true);
}

/* The row of the basis inverse for the variable that cannot be made feasible, one way round or the
 * other, bounds the objective 0 by a negative number. */
bool fl_relaxation_confirm_infeasible(const fl_relaxation *relaxation) {
    glp_prob *lp = relaxation->lp;
    const int rows = glp_get_num_rows(lp);
    const int culprit = glp_get_unbnd_ray(lp);
    if (culprit == 0 || rows == 0 || (!glp_bf_exists(lp) && glp_factorize(lp) != 0)) {
        return false;
    }
    const int position =
        culprit <= rows ? glp_get_row_bind(lp, culprit) : glp_get_col_bind(lp, culprit - rows);
    if (position == 0) {
        return false;
    }
    FL_AUTO_FREE double *ray = FL_NEW(double, relaxation->loaded.count + 1);
    ray[position] = 1;
    glp_btran(lp, ray);
    FL_AUTO(fl_vector)
    multipliers = rounded(ray + 1, relaxation->loaded.count, 1 << FRACTION_BITS, 0);
    FL_AUTO(fl_safe_bound) one_way = bound_from(relaxation, &multipliers, false);
    fl_entries_negate(multipliers.entries + 1, relaxation->loaded.count);
    FL_AUTO(fl_safe_bound) other_way = bound_from(relaxation, &multipliers, false);
    return fl_int_sign(one_way.total) < 0 || fl_int_sign(other_way.total) < 0;
}

static bool meets_all(const fl_rows *rows, const fl_int *point) {
    for (size_t i = 0; i < rows->count; i++) {
        if (!fl_row_is_met(&rows->items[i], point)) {
            return false;
        }
    }
    return true;
}

static bool meets_bounds(const fl_relaxation *relaxation, const fl_int *point) {
    for (size_t j = 0; j < relaxation->objective.length; j++) {
        const fl_fixing fixing = relaxation->fixing[j];
        if (fl_int_compare(point[j + 1], fixing == FL_FIXED_ONE ? point[0] : fl_int_of(0)) < 0 ||
            fl_int_compare(point[j + 1], fixing == FL_FIXED_ZERO ? fl_int_of(0) : point[0]) > 0) {
            return false;
        }
    }
    return true;
}

fl_vector fl_relaxation_nearby_point(const fl_relaxation *relaxation) {
    const size_t count = relaxation->objective.length;
    const fl_vector point = in_small_fractions(relaxation->values, count);
    return point.length > 0 ? point : rounded(relaxation->values, count, 1 << FRACTION_BITS, 0);
}

/* The last optimum in small fractions, if that is feasible; otherwise empty. */
static fl_vector guess_point(const fl_relaxation *relaxation) {
    fl_vector point = in_small_fractions(relaxation->values, relaxation->objective.length);
    if (point.length > 0 && !(meets_bounds(relaxation, point.entries) &&
                              meets_all(&relaxation->loaded, point.entries) &&
                              meets_all(&relaxation->waiting, point.entries))) {
        fl_vector_clear(&point);
    }
    return point;
}

static void evaluate(fl_exact_optimum *optimum, const fl_relaxation *relaxation) {
    fl_entries_dot(&optimum->value, relaxation->objective.entries, optimum->point.entries + 1,
                   relaxation->objective.length);
}

static bool confirm_optimal(fl_exact_optimum *optimum, const fl_relaxation *relaxation) {
    FL_AUTO_FREE double *duals = row_duals(relaxation);
    FL_AUTO(fl_vector) multipliers = in_small_fractions(duals, relaxation->loaded.count);
    optimum->point = guess_point(relaxation);
    if (optimum->point.length == 0 || multipliers.length == 0) {
        return false;
    }
    evaluate(optimum, relaxation);
    FL_AUTO(fl_safe_bound) bound = bound_from(relaxation, &multipliers, true);
    fl_int_multiply(&bound.total, bound.total, optimum->point.entries[0]);
    fl_int_subtract_product(&bound.total, optimum->value, bound.scale);
    return fl_int_is_zero(bound.total);
}

/* The loaded rows come first. */
static fl_status solve_part(fl_lp_solution *solution, const fl_relaxation *relaxation,
                            const fl_settings *settings, fl_error *error) {
    FL_AUTO(fl_rows) rows = {0};
    FL_AUTO(fl_row) objective = {0};
    fl_rows_add_all(&rows, &relaxation->loaded);
    for (size_t j = 0; j < relaxation->objective.length; j++) {
        const fl_fixing fixing = relaxation->fixing[j];
        fl_row_add_exact(&objective, j, relaxation->objective.entries[j]);
        if (fixing != FL_UNFIXED || fl_relaxation_is_asleep(relaxation, j)) {
            fl_row_add(fl_rows_add(&rows, FL_EQUAL, fixing == FL_FIXED_ONE, NULL), j, 1);
        } else {
            fl_row_add(fl_rows_add(&rows, FL_AT_LEAST, 0, NULL), j, 1);
            fl_row_add(fl_rows_add(&rows, FL_AT_MOST, 1, NULL), j, 1);
        }
    }
    return fl_lp_maximise(solution, relaxation->objective.length, &rows, &objective, settings,
                          error);
}

/* A variable that is held at 0 with no positive reduced profit could as well be free. */
static bool wake_by_multipliers(fl_relaxation *relaxation, const fl_rationals *exact) {
    const fl_rationals of_loaded = {exact->items, relaxation->loaded.count, 0};
    FL_AUTO(fl_vector) multipliers = fl_vector_from_rationals(&of_loaded);
    for (size_t i = 0; i < relaxation->loaded.count; i++) {
        if (relaxation->loaded.items[i].relation == FL_AT_LEAST) {
            fl_entries_negate(&multipliers.entries[i + 1], 1);
        }
    }
    FL_AUTO(fl_safe_bound) bound = bound_from(relaxation, &multipliers, true);
    bool woken = false;
    for (size_t j = 0; j < bound.reduced.length; j++) {
        if (fl_relaxation_is_asleep(relaxation, j) && fl_int_sign(bound.reduced.entries[j]) > 0) {
            fl_relaxation_wake(relaxation, j);
            woken = true;
        }
    }
    return woken;
}

static bool load_rows_not_met(fl_relaxation *relaxation, const fl_int *point) {
    fl_rows *waiting = &relaxation->waiting;
    const size_t before = waiting->count;
    for (size_t i = before; i-- > 0;) {
        if (!fl_row_is_met(&waiting->items[i], point)) {
            fl_relaxation_load_waiting(relaxation, i);
        }
    }
    return waiting->count < before;
}

static fl_status solve_exactly(fl_exact_optimum *optimum, fl_relaxation *relaxation,
                               const fl_settings *settings, fl_error *error) {
    for (;;) {
        FL_AUTO(fl_lp_solution) solution = {0};
        FL_TRY(solve_part(&solution, relaxation, settings, error));
        if (solution.status != FL_LP_OPTIMAL) {
            if (!fl_relaxation_widen(relaxation)) {
                return FL_OK;
            }
        } else if (!wake_by_multipliers(relaxation, &solution.multipliers) &&
                   !load_rows_not_met(relaxation, solution.point.entries)) {
            optimum->point = fl_vector_copy(solution.point.entries, solution.point.length);
            evaluate(optimum, relaxation);
            return FL_OK;
        }
    }
}

fl_status fl_relaxation_solve(fl_exact_optimum *optimum, fl_relaxation *relaxation,
                              const fl_settings *settings, fl_error *error) {
    fl_proposal proposal = FL_SEEMS_UNSOLVABLE;
    FL_TRY(fl_relaxation_propose(&proposal, relaxation, NULL, settings, error));
    if ((proposal == FL_SEEMS_OPTIMAL && confirm_optimal(optimum, relaxation)) ||
        (proposal == FL_SEEMS_INFEASIBLE && fl_relaxation_confirm_infeasible(relaxation))) {
        return FL_OK;
    }
    fl_exact_optimum_clear(optimum);
    FL_TRY(solve_exactly(optimum, relaxation, settings, error));
    FL_RATIONAL(coordinate);
    for (size_t j = 1; j < optimum->point.length; j++) {
        fl_int_get_ratio(coordinate, optimum->point.entries[j], optimum->point.entries[0]);
        relaxation->values[j - 1] = mpq_get_d(coordinate);
    }
    return FL_OK;
}
