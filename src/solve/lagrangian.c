#include "solve/lagrangian.h"

#include "base/memory.h"

static void fl_lagrangian_line_clear(fl_lagrangian_line *line) {
    fl_solution_clear(&line->solution);
    fl_int_clear(&line->value);
    line->open = 0;
}

void fl_lagrangian_clear(fl_lagrangian *search) {
    fl_lagrangian_line_clear(&search->few);
    fl_lagrangian_line_clear(&search->many);
    fl_int_clear(&search->price[0]);
    fl_int_clear(&search->price[1]);
    fl_int_clear(&search->bound);
}

static fl_lagrangian_line extreme_line(const fl_profits *profits, bool open) {
    const fl_graph *graph = profits->graph;
    fl_lagrangian_line line = {.solution = fl_solution_new(graph)};
    for (size_t v = 0; v < graph->nodes.count; v++) {
        line.solution.open[v] = open && graph->nodes.items[v].level == FL_LOCATION;
        line.open += line.solution.open[v];
    }
    fl_solution_assign(&line.solution, &line.value, profits);
    return line;
}

/* The line's height at the price, multiplied by the price's denominator. */
static void height_of(fl_int *height, const fl_lagrangian_line *line, const fl_int *price,
                      size_t p) {
    fl_int_multiply(height, line->value, price[0]);
    fl_int_add_product(height, fl_int_of((int64_t)p - (int64_t)line->open), price[1]);
}

/* No solution gains more than with everything open and no loss charged. */
static void set_first_bound(fl_lagrangian *search, const fl_profits *profits) {
    fl_int_set(&search->bound, search->many.value);
    for (size_t v = 0; v < profits->nodes.length; v++) {
        if (fl_int_sign(profits->nodes.entries[v]) < 0) {
            fl_int_subtract(&search->bound, search->bound, profits->nodes.entries[v]);
        }
    }
}

fl_status fl_lagrangian_minimise(fl_lagrangian *search, fl_fork_free *prepared, size_t p,
                                 const fl_settings *settings, fl_error *error) {
    const fl_profits *profits = prepared->profits;
    search->few = extreme_line(profits, false);
    search->many = extreme_line(profits, true);
    search->price[0] = fl_int_of(1);
    set_first_bound(search, profits);
    FL_AUTO(fl_int) crossing = {0};
    FL_AUTO(fl_int) g = {0};
    while (search->few.open < p && p < search->many.open) {
        search->price[0] = fl_int_of((int64_t)(search->many.open - search->few.open));
        fl_int_subtract(&search->price[1], search->many.value, search->few.value);
        FL_AUTO(fl_lagrangian_line) line = {0};
        FL_TRY(fl_fork_free_solve(&line.solution, &line.value, prepared, search->price, settings,
                                  error));
        line.open = fl_solution_open_count(&line.solution, profits->graph);
        height_of(&crossing, &search->few, search->price, p);
        height_of(&g, &line, search->price, p);
        const bool is_minimum = fl_int_compare(g, crossing) == 0;
        fl_int_divide_floor(&g, g, search->price[0]);
        if (fl_int_compare(g, search->bound) < 0) {
            fl_int_set(&search->bound, g);
        }
        if (is_minimum) {
            return FL_OK;
        }
        fl_lagrangian_line *replaced = line.open <= p ? &search->few : &search->many;
        const fl_lagrangian_line former = *replaced;
        *replaced = line;
        line = former;
    }
    fl_int_set(&search->bound, search->few.open == p ? search->few.value : search->many.value);
    return FL_OK;
}

static size_t find_root(size_t *parent, size_t v) {
    while (parent[v] != v) {
        v = parent[v] = parent[parent[v]];
    }
    return v;
}

/* Join two facilities, each open in just one solution, if some customer moves between them. A
 * component can change from one solution to the other alone, and the opposite change to the other
 * solution keeps the sum of the two values; so at a price where both are optimal it costs nothing.
 * With no fork a component is a path or a cycle, and changes the count by at most one. */
bool fl_lagrangian_recover(bool *open, const fl_graph *graph, const fl_solution *few,
                           const fl_solution *many, size_t p) {
    const size_t nodes = graph->nodes.count;
    FL_AUTO_FREE size_t *parent = fl_identity(nodes);
    for (size_t u = 0; u < nodes; u++) {
        if (few->arc[u] != FL_NONE && many->arc[u] != FL_NONE) {
            const size_t from = graph->arcs.items[few->arc[u]].head;
            const size_t to = graph->arcs.items[many->arc[u]].head;
            if (!many->open[from] && !few->open[to]) {
                const size_t root = find_root(parent, from);
                parent[root] = find_root(parent, to);
            }
        }
    }
    FL_AUTO_FREE int64_t *surplus = FL_NEW(int64_t, nodes);
    for (size_t v = 0; v < nodes; v++) {
        surplus[find_root(parent, v)] += many->open[v] - few->open[v];
    }
    FL_AUTO_FREE bool *changes = FL_NEW(bool, nodes);
    size_t count = fl_solution_open_count(few, graph);
    for (size_t v = 0; v < nodes && count < p; v++) {
        changes[v] = surplus[v] == 1;
        count += changes[v];
    }
    for (size_t v = 0; v < nodes; v++) {
        open[v] = changes[find_root(parent, v)] ? many->open[v] : few->open[v];
    }
    return count == p;
}

void fl_serving_bonus(fl_int *bonus, const fl_profits *profits) {
    FL_AUTO(fl_int) size = {0};
    fl_int_set_i64(bonus, 1);
    for (size_t v = 0; v < profits->graph->nodes.count; v++) {
        const fl_indices *out = &profits->graph->nodes.items[v].out;
        fl_int low = fl_int_of(0);
        fl_int high = fl_int_of(0);
        for (size_t k = 0; k < out->count; k++) {
            const fl_int profit = profits->arcs.entries[out->items[k]];
            low = fl_int_compare(profit, low) < 0 ? profit : low;
            high = fl_int_compare(profit, high) > 0 ? profit : high;
        }
        fl_int_abs(&size, profits->nodes.entries[v]);
        fl_int_add(bonus, *bonus, size);
        fl_int_add(bonus, *bonus, high);
        fl_int_subtract(bonus, *bonus, low);
    }
}
