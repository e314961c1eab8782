/* Section 5 of Baïou, Barahona and Correa: all four problems by way of UFLP'. */
#include "base/memory.h"
#include "solve/lagrangian.h"
#include "solve/method.h"

/* The prize-collecting problem with the same optima. `total` is what the bonus for serving adds to
 * a solution that serves everyone. */
static fl_profits with_bonus(fl_int *total, const fl_profits *profits) {
    fl_profits prize = fl_profits_copy(profits);
    prize.model = &fl_model_uflp_prize;
    if (profits->model->serves_all) {
        FL_AUTO(fl_int) bonus = {0};
        fl_serving_bonus(&bonus, profits);
        for (size_t a = 0; a < prize.arcs.length; a++) {
            fl_int_add(&prize.arcs.entries[a], prize.arcs.entries[a], bonus);
        }
        const size_t customers = fl_graph_level_size(profits->graph, FL_CUSTOMER);
        fl_int_multiply(total, bonus, fl_int_of((int64_t)customers));
    }
    return prize;
}

static fl_status solve_without_p(fl_run *run, fl_fork_free *prepared, fl_int total_bonus,
                                 fl_error *error) {
    const fl_int no_price[] = {fl_int_of(1), fl_int_of(0)};
    FL_AUTO(fl_solution) solution = {0};
    FL_AUTO(fl_int) value = {0};
    FL_TRY(fl_fork_free_solve(&solution, &value, prepared, no_price, run->settings, error));
    fl_int_subtract(&value, value, total_bonus);
    fl_run_tighten(run, value);
    fl_run_offer(run, solution.open);
    return FL_OK;
}

/* An unfinished search still gives a bound, and two solutions to mix. */
static fl_status solve_with_p(fl_run *run, fl_fork_free *prepared, fl_int total_bonus,
                              fl_error *error) {
    const fl_graph *graph = run->profits->graph;
    const size_t p = run->profits->p;
    if (p > fl_graph_level_size(graph, FL_LOCATION)) {
        return FL_OK;
    }
    FL_AUTO(fl_lagrangian) search = {0};
    const fl_status status = fl_lagrangian_minimise(&search, prepared, p, run->settings, error);
    FL_AUTO(fl_solution) mixed = fl_solution_new(graph);
    FL_AUTO(fl_int) value = {0};
    const fl_lagrangian_line *few = search.many.open == p ? &search.many : &search.few;
    const bool has_p =
        fl_lagrangian_recover(mixed.open, graph, &few->solution, &search.many.solution, p);
    fl_solution_assign(&mixed, &value, prepared->profits);
    if (status == FL_OK && (!has_p || fl_int_compare(value, search.bound) != 0)) {
        return FL_FAIL(error, FL_INTERNAL,
                       "no solution with p facilities met the Lagrangian bound");
    }
    fl_int_subtract(&value, search.bound, total_bonus);
    fl_run_tighten(run, value);
    fl_run_offer(run, mixed.open);
    return status;
}

fl_status fl_run_combinatorial(fl_run *run, fl_error *error) {
    const fl_profits *profits = run->profits;
    if (profits->model->layout != FL_ONE_LEVEL) {
        return FL_FAIL(error, FL_BAD_INPUT,
                       "the combinatorial method is for one level of facilities, and %s has two",
                       profits->model->name);
    }
    FL_AUTO(fl_int) total_bonus = {0};
    FL_AUTO(fl_profits) prize = with_bonus(&total_bonus, profits);
    FL_AUTO(fl_fork_free) prepared = {0};
    FL_TRY(fl_fork_free_prepare(&prepared, &prize, error));
    const fl_status status = profits->p == FL_NONE
                                 ? solve_without_p(run, &prepared, total_bonus, error)
                                 : solve_with_p(run, &prepared, total_bonus, error);
    run->result->matchings = prepared.matchings;
    return status;
}
