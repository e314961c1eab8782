#include "solve/profits.h"

#include "base/memory.h"

static bool counts(const fl_graph *graph, const fl_rationals *weights, bool of_nodes, size_t k) {
    return k < weights->count && (!of_nodes || graph->nodes.items[k].level != FL_CUSTOMER);
}

/* The largest rational of which every weight is a multiple; its numerator is 0 if all are 0. */
static void refine_unit(mpq_ptr unit, const fl_graph *graph, const fl_rationals *weights,
                        bool of_nodes) {
    for (size_t k = 0; k < (of_nodes ? graph->nodes.count : graph->arcs.count); k++) {
        if (counts(graph, weights, of_nodes, k)) {
            mpz_gcd(mpq_numref(unit), mpq_numref(unit), mpq_numref(weights->items[k]));
            mpz_lcm(mpq_denref(unit), mpq_denref(unit), mpq_denref(weights->items[k]));
        }
    }
}

static fl_vector in_units(mpq_srcptr unit, const fl_graph *graph, const fl_rationals *weights,
                          bool of_nodes) {
    fl_vector profits = fl_vector_new(of_nodes ? graph->nodes.count : graph->arcs.count);
    FL_RATIONAL(profit);
    for (size_t k = 0; k < profits.length; k++) {
        if (counts(graph, weights, of_nodes, k)) {
            mpq_div(profit, weights->items[k], unit);
            fl_int_set_mpz(&profits.entries[k], mpq_numref(profit));
        }
    }
    return profits;
}

fl_profits fl_profits_new(const fl_problem *problem) {
    const fl_graph *graph = problem->graph;
    FL_RATIONAL(unit);
    refine_unit(unit, graph, &problem->weights->nodes, true);
    refine_unit(unit, graph, &problem->weights->arcs, false);
    if (mpq_sgn(unit) == 0) {
        mpq_set_ui(unit, 1, 1);
    }
    if (problem->minimise) {
        mpq_neg(unit, unit);
    }
    fl_profits profits = {.model = problem->model,
                          .graph = graph,
                          .p = problem->model->has_p ? problem->p : FL_NONE,
                          .nodes = in_units(unit, graph, &problem->weights->nodes, true),
                          .arcs = in_units(unit, graph, &problem->weights->arcs, false)};
    fl_int_set_mpz(&profits.unit[0], mpq_numref(unit));
    fl_int_set_mpz(&profits.unit[1], mpq_denref(unit));
    return profits;
}

fl_profits fl_profits_copy(const fl_profits *profits) {
    fl_profits copy = {.model = profits->model,
                       .graph = profits->graph,
                       .p = profits->p,
                       .nodes = fl_vector_copy(profits->nodes.entries, profits->nodes.length),
                       .arcs = fl_vector_copy(profits->arcs.entries, profits->arcs.length)};
    fl_entries_set(copy.unit, profits->unit, FL_COUNT(copy.unit));
    return copy;
}

void fl_profits_clear(fl_profits *profits) {
    fl_vector_clear(&profits->nodes);
    fl_vector_clear(&profits->arcs);
    fl_int_clear(&profits->unit[0]);
    fl_int_clear(&profits->unit[1]);
    *profits = (fl_profits){0};
}

void fl_profits_to_weight(mpq_ptr weight, const fl_profits *profits, fl_int numerator,
                          fl_int denominator) {
    FL_RATIONAL(unit);
    fl_int_get_ratio(unit, profits->unit[0], profits->unit[1]);
    fl_int_get_ratio(weight, numerator, denominator);
    mpq_mul(weight, weight, unit);
}

fl_solution fl_solution_new(const fl_graph *graph) {
    fl_solution solution = {FL_NEW(bool, graph->nodes.count), FL_NEW(size_t, graph->nodes.count)};
    for (size_t v = 0; v < graph->nodes.count; v++) {
        solution.arc[v] = FL_NONE;
    }
    return solution;
}

void fl_solution_clear(fl_solution *solution) {
    fl_free(solution->open);
    fl_free(solution->arc);
    *solution = (fl_solution){0};
}

size_t fl_solution_open_count(const fl_solution *solution, const fl_graph *graph) {
    size_t count = 0;
    for (size_t v = 0; v < graph->nodes.count; v++) {
        count += solution->open[v];
    }
    return count;
}

/* The best arc from `node` to an open facility, or FL_NONE, and what it gains. With `onward`, the
 * facility must have an arc of its own, whose profit counts too. */
static size_t best_arc(fl_int *gain, const fl_solution *solution, const fl_profits *profits,
                       size_t node, bool onward) {
    const fl_indices *out = &profits->graph->nodes.items[node].out;
    FL_AUTO(fl_int) profit = {0};
    size_t best = FL_NONE;
    for (size_t k = 0; k < out->count; k++) {
        const size_t head = profits->graph->arcs.items[out->items[k]].head;
        if (!solution->open[head] || (onward && solution->arc[head] == FL_NONE)) {
            continue;
        }
        fl_int_add(&profit, profits->arcs.entries[out->items[k]],
                   onward ? profits->arcs.entries[solution->arc[head]] : fl_int_of(0));
        if (best == FL_NONE || fl_int_compare(profit, *gain) > 0) {
            best = out->items[k];
            fl_int_swap(gain, &profit);
        }
    }
    return best;
}

static bool assign_facilities(fl_solution *solution, fl_int *value, const fl_profits *profits) {
    const bool two_level = profits->model->layout == FL_TWO_LEVEL;
    FL_AUTO(fl_int) gain = {0};
    bool feasible = true;
    for (size_t v = 0; v < profits->graph->nodes.count; v++) {
        solution->arc[v] = FL_NONE;
        if (!solution->open[v]) {
            continue;
        }
        fl_int_add(value, *value, profits->nodes.entries[v]);
        solution->arc[v] = best_arc(&gain, solution, profits, v, false);
        if (two_level && solution->arc[v] != FL_NONE) {
            fl_int_add(value, *value, gain);
        } else if (two_level && profits->graph->nodes.items[v].level == FL_LOCATION) {
            feasible = false;
        }
    }
    return feasible;
}

bool fl_solution_assign(fl_solution *solution, fl_int *value, const fl_profits *profits) {
    const fl_model *model = profits->model;
    FL_AUTO(fl_int) gain = {0};
    fl_int_clear(value);
    bool feasible = assign_facilities(solution, value, profits);
    for (size_t u = 0; u < profits->graph->nodes.count; u++) {
        if (profits->graph->nodes.items[u].level != FL_CUSTOMER) {
            continue;
        }
        const size_t arc =
            best_arc(&gain, solution, profits, u, model->layout == FL_MULTI_COMMODITY);
        if (arc != FL_NONE && (model->serves_all || fl_int_sign(gain) >= 0)) {
            solution->arc[u] = arc;
            fl_int_add(value, *value, gain);
        } else if (model->serves_all) {
            feasible = false;
        }
    }
    return feasible;
}
