/* The side of the relaxation that talks to GLPK. Nothing here decides anything. */
#include "solve/relaxation.h"

#include "base/memory.h"
#include "family/values.h"

#include <limits.h>
#include <math.h>

enum {
    OBJECTIVE_BITS = 40,
    LEAST_REACH = 8,
    REACH_PER_SHARE = 3,
    /* Iterations between interruption points, and a cap that ends any numerical cycling. */
    ROUND_ITERATIONS = 5000,
    ITERATIONS_PER_CONSTRAINT = 50
};

/* Ten times GLPK's own tolerance. */
static const double ROW_TOLERANCE = 1e-6;

/* Relative to a variable's profit, its reduced profit is rounding noise below this. */
static const double PRICING_TOLERANCE = 1e-12;

static fl_vector objective_of(const fl_polytope *polytope, const fl_profits *profits) {
    fl_vector objective = fl_vector_new(fl_polytope_variables(polytope));
    for (size_t j = 0; j < objective.length; j++) {
        const size_t *nodes = polytope->supports.items[j].nodes;
        fl_int *profit = &objective.entries[j];
        if (nodes[1] == FL_NONE) {
            fl_int_set(profit, profits->nodes.entries[nodes[0]]);
        }
        for (size_t k = 1; k < FL_MAX_LEVELS && nodes[k] != FL_NONE; k++) {
            const size_t arc = fl_graph_find_arc(profits->graph, nodes[k - 1], nodes[k]);
            fl_int_add(profit, *profit, profits->arcs.entries[arc]);
        }
    }
    return objective;
}

static size_t shift_for(const fl_vector *objective) {
    FL_RATIONAL(entry);
    size_t bits = OBJECTIVE_BITS;
    for (size_t j = 0; j < objective->length; j++) {
        fl_int_get_mpz(mpq_numref(entry), objective->entries[j]);
        bits = fl_max(bits, mpz_sizeinbase(mpq_numref(entry), 2));
    }
    return bits - OBJECTIVE_BITS;
}

static double as_glpk_sees(const fl_relaxation *relaxation, fl_int profit) {
    FL_RATIONAL(shifted);
    fl_int_get_mpz(mpq_numref(shifted), profit);
    mpz_tdiv_q_2exp(mpq_numref(shifted), mpq_numref(shifted), relaxation->shift);
    return mpq_get_d(shifted);
}

void fl_relaxation_take(fl_relaxation *relaxation, fl_row *row) {
    fl_row_tidy(row);
    FL_AUTO_FREE int *columns = FL_NEW(int, row->count + 1);
    FL_AUTO_FREE double *values = FL_NEW(double, row->count + 1);
    for (size_t k = 0; k < row->count; k++) {
        columns[k + 1] = (int)row->items[k].variable + 1;
        values[k + 1] = fl_int_to_double(row->items[k].coefficient);
    }
    static const int types[] = {[FL_AT_MOST] = GLP_UP, [FL_AT_LEAST] = GLP_LO, [FL_EQUAL] = GLP_FX};
    const int number = glp_add_rows(relaxation->lp, 1);
    const double bound = fl_int_to_double(row->bound);
    glp_set_mat_row(relaxation->lp, number, (int)row->count, columns, values);
    glp_set_row_bnds(relaxation->lp, number, types[row->relation], bound, bound);
    fl_rows_take(&relaxation->loaded, row);
}

/* Ranks the variables of one customer, or of one facility of level one. */
static void rank_choices(fl_relaxation *relaxation, const fl_row *assignment) {
    FL_AUTO(fl_vector) profits = fl_vector_new(assignment->count);
    for (size_t k = 0; k < assignment->count; k++) {
        fl_int_set(&profits.entries[k],
                   relaxation->objective.entries[assignment->items[k].variable]);
    }
    FL_AUTO(fl_indices) order = fl_rank_descending(profits.entries, profits.length);
    for (size_t k = 0; k < order.count; k++) {
        const fl_term *term = &assignment->items[order.items[k]];
        relaxation->rank[term->variable] = fl_int_sign(term->coefficient) > 0 ? k : 0;
    }
}

/* Each variable starts at its better bound, which is a feasible basis of the dual. */
static void load_columns(fl_relaxation *relaxation) {
    glp_set_obj_dir(relaxation->lp, GLP_MAX);
    for (size_t j = 0; j < relaxation->objective.length; j++) {
        const int column = glp_add_cols(relaxation->lp, 1);
        const double profit = as_glpk_sees(relaxation, relaxation->objective.entries[j]);
        glp_set_obj_coef(relaxation->lp, column, profit);
        fl_relaxation_fix(relaxation, j, FL_UNFIXED);
        glp_set_col_stat(relaxation->lp, column, profit > 0 ? GLP_NU : GLP_NL);
    }
}

/* With p of n locations open, a customer's best open one is about its (n / p)th choice. */
static size_t first_reach(const fl_polytope *polytope) {
    const bool has_share = polytope->model->has_p && polytope->p > 0;
    return LEAST_REACH +
           (has_share ? REACH_PER_SHARE * polytope->choices.gates.count / polytope->p : 0);
}

/* x >= 0 or x <= 1. */
static bool is_unit_bound(const fl_row *row) {
    return row->count == 1 && row->relation != FL_EQUAL &&
           fl_int_is(row->items[0].coefficient, 1) &&
           fl_int_is(row->bound, row->relation == FL_AT_MOST);
}

fl_relaxation fl_relaxation_new(const fl_polytope *polytope, const fl_profits *profits) {
    const size_t variables = fl_polytope_variables(polytope);
    fl_relaxation relaxation = {.polytope = polytope,
                                .objective = objective_of(polytope, profits),
                                .lp = glp_create_prob(),
                                .fixing = FL_NEW(fl_fixing, variables),
                                .values = FL_NEW(double, variables),
                                .reach = first_reach(polytope),
                                .rank = FL_NEW(size_t, variables)};
    relaxation.shift = shift_for(&relaxation.objective);
    for (size_t i = 0; i < polytope->program.rows.count; i++) {
        if (fl_string_equal(polytope->program.rows.items[i].label, "assignment")) {
            rank_choices(&relaxation, &polytope->program.rows.items[i]);
        }
    }
    load_columns(&relaxation);
    for (size_t i = 0; i < polytope->program.rows.count; i++) {
        const fl_row *given = &polytope->program.rows.items[i];
        if (is_unit_bound(given)) {
            continue;
        }
        FL_AUTO(fl_row) row = fl_row_copy(given);
        if (fl_string_equal(row.label, "linking")) {
            fl_rows_take(&relaxation.waiting, &row);
        } else {
            fl_relaxation_take(&relaxation, &row);
        }
    }
    relaxation.permanent = relaxation.loaded.count;
    return relaxation;
}

void fl_relaxation_clear(fl_relaxation *relaxation) {
    if (relaxation->lp != NULL) {
        glp_delete_prob(relaxation->lp);
    }
    fl_vector_clear(&relaxation->objective);
    fl_rows_clear(&relaxation->loaded);
    fl_rows_clear(&relaxation->waiting);
    fl_free(relaxation->fixing);
    fl_free(relaxation->values);
    fl_free(relaxation->rank);
    *relaxation = (fl_relaxation){0};
}

static void keep_dual_feasible(glp_prob *lp, int column) {
    if (glp_get_col_stat(lp, column) != GLP_BS) {
        glp_set_col_stat(lp, column, glp_get_col_dual(lp, column) > 0 ? GLP_NU : GLP_NL);
    }
}

void fl_relaxation_fix(fl_relaxation *relaxation, size_t variable, fl_fixing fixing) {
    relaxation->fixing[variable] = fixing;
    const bool is_free = fixing == FL_UNFIXED && !fl_relaxation_is_asleep(relaxation, variable);
    glp_set_col_bnds(relaxation->lp, (int)variable + 1, is_free ? GLP_DB : GLP_FX,
                     fixing == FL_FIXED_ONE, is_free || fixing == FL_FIXED_ONE);
    if (is_free) {
        keep_dual_feasible(relaxation->lp, (int)variable + 1);
    }
}

void fl_relaxation_wake(fl_relaxation *relaxation, size_t variable) {
    relaxation->rank[variable] = 0;
    fl_relaxation_fix(relaxation, variable, relaxation->fixing[variable]);
}

bool fl_relaxation_widen(fl_relaxation *relaxation) {
    size_t least = FL_NONE;
    for (size_t j = 0; j < relaxation->objective.length; j++) {
        least = fl_relaxation_is_asleep(relaxation, j) ? fl_min(least, relaxation->rank[j]) : least;
    }
    for (size_t j = 0; j < relaxation->objective.length; j++) {
        if (fl_relaxation_is_asleep(relaxation, j) && relaxation->rank[j] / 2 < least) {
            fl_relaxation_wake(relaxation, j);
        }
    }
    return least != FL_NONE;
}

static bool wake_gainful_variables(fl_relaxation *relaxation) {
    bool woken = false;
    for (size_t j = 0; j < relaxation->objective.length; j++) {
        const int column = (int)j + 1;
        if (fl_relaxation_is_asleep(relaxation, j) &&
            glp_get_col_dual(relaxation->lp, column) >
                PRICING_TOLERANCE * (1 + fabs(glp_get_obj_coef(relaxation->lp, column)))) {
            fl_relaxation_wake(relaxation, j);
            woken = true;
        }
    }
    return woken;
}

/* How far the last optimum is on the wrong side of an inequality. */
static double excess(const fl_relaxation *relaxation, const fl_row *row) {
    double sum = -fl_int_to_double(row->bound);
    for (size_t k = 0; k < row->count; k++) {
        const fl_term *term = &row->items[k];
        sum += fl_int_to_double(term->coefficient) * relaxation->values[term->variable];
    }
    return row->relation == FL_AT_LEAST ? -sum : sum;
}

bool fl_relaxation_seems_to_violate(const fl_relaxation *relaxation, const fl_row *row) {
    return excess(relaxation, row) > ROW_TOLERANCE;
}

void fl_relaxation_load_waiting(fl_relaxation *relaxation, size_t row) {
    fl_rows *waiting = &relaxation->waiting;
    fl_relaxation_take(relaxation, &waiting->items[row]);
    waiting->items[row] = waiting->items[--waiting->count];
    waiting->items[waiting->count] = (fl_row){0};
}

static bool load_violated_rows(fl_relaxation *relaxation) {
    fl_rows *waiting = &relaxation->waiting;
    const size_t before = waiting->count;
    for (size_t i = before; i-- > 0;) {
        if (fl_relaxation_seems_to_violate(relaxation, &waiting->items[i])) {
            fl_relaxation_load_waiting(relaxation, i);
        }
    }
    return waiting->count < before;
}

void fl_relaxation_unload_slack_rows(fl_relaxation *relaxation) {
    fl_rows *loaded = &relaxation->loaded;
    FL_AUTO_FREE int *numbers = FL_NEW(int, loaded->count + 1);
    int leaving = 0;
    size_t kept = relaxation->permanent;
    for (size_t i = kept; i < loaded->count; i++) {
        fl_row row = loaded->items[i];
        loaded->items[i] = (fl_row){0};
        if (glp_get_row_stat(relaxation->lp, (int)i + 1) == GLP_BS &&
            excess(relaxation, &row) < -ROW_TOLERANCE) {
            numbers[++leaving] = (int)i + 1;
            fl_rows_take(&relaxation->waiting, &row);
        } else {
            loaded->items[kept++] = row;
        }
    }
    loaded->count = kept;
    if (leaving > 0) {
        glp_del_rows(relaxation->lp, leaving, numbers);
    }
}

static int milliseconds_left(const fl_settings *settings) {
    const double left = 1000 * (settings->deadline - fl_now());
    return settings->deadline == 0 || left >= INT_MAX - 1 ? INT_MAX : (int)fmax(left, 0) + 1;
}

static fl_proposal interpret(glp_prob *lp, int code) {
    if (code == GLP_EOBJLL) {
        return FL_SEEMS_CUT_OFF;
    }
    if (code == 0 && glp_get_status(lp) == GLP_OPT) {
        return FL_SEEMS_OPTIMAL;
    }
    return code == 0 && glp_get_status(lp) == GLP_NOFEAS ? FL_SEEMS_INFEASIBLE
                                                         : FL_SEEMS_UNSOLVABLE;
}

static fl_status run_simplex(fl_proposal *proposal, fl_relaxation *relaxation, const fl_int *cutoff,
                             const fl_settings *settings, fl_error *error) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.meth = GLP_DUALP;
    options.r_test = GLP_RT_FLIP;
    options.it_lim = ROUND_ITERATIONS;
    if (cutoff != NULL && relaxation->shift == 0) {
        options.obj_ll = fl_int_to_double(*cutoff) + 0.5; /* profits are integers */
    }
    const size_t cap =
        ITERATIONS_PER_CONSTRAINT * (relaxation->objective.length + relaxation->loaded.count);
    int code = GLP_EITLIM;
    for (size_t done = 0; done <= cap && (code == GLP_EITLIM || code == GLP_ETMLIM);
         done += ROUND_ITERATIONS) {
        FL_TRY(fl_settings_poll(settings, error));
        options.tm_lim = milliseconds_left(settings);
        code = glp_simplex(relaxation->lp, &options);
    }
    *proposal = interpret(relaxation->lp, code);
    if (*proposal == FL_SEEMS_UNSOLVABLE) {
        glp_std_basis(relaxation->lp);
    }
    return FL_OK;
}

/* True if the proposal held only for the rows that were loaded or the variables that were awake. */
static bool enlarge(fl_relaxation *relaxation, fl_proposal proposal) {
    switch (proposal) {
    case FL_SEEMS_OPTIMAL: {
        const bool loaded = load_violated_rows(relaxation);
        return wake_gainful_variables(relaxation) || loaded;
    }
    case FL_SEEMS_CUT_OFF:
        return wake_gainful_variables(relaxation);
    case FL_SEEMS_INFEASIBLE:
        return !fl_relaxation_confirm_infeasible(relaxation) && fl_relaxation_widen(relaxation);
    default:
        return false;
    }
}

fl_status fl_relaxation_propose(fl_proposal *proposal, fl_relaxation *relaxation,
                                const fl_int *cutoff, const fl_settings *settings,
                                fl_error *error) {
    do {
        FL_TRY(run_simplex(proposal, relaxation, cutoff, settings, error));
        for (size_t j = 0; j < relaxation->objective.length; j++) {
            relaxation->values[j] = glp_get_col_prim(relaxation->lp, (int)j + 1);
        }
    } while (enlarge(relaxation, *proposal));
    return FL_OK;
}
