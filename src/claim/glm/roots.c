#include "claim/glm/roots.h"

#include "base/echelon.h"
#include "base/memory.h"

/* For each set of clients: the least weight of facilities that cover it, and the most clients that
 * disjoint facilities inside it cover. */
typedef struct {
    size_t cover, packed;
} entry;

static entry *tabulate(const fl_glm_graph *graph) {
    const size_t count = (size_t)1 << graph->p;
    entry *table = FL_NEW(entry, count);
    for (size_t clients = 1; clients < count; clients++) {
        entry best = {.cover = graph->p + 1};
        for (size_t i = 0; i < graph->sets.count; i++) {
            const size_t set = graph->sets.items[i];
            if ((set & clients) == 0) {
                continue;
            }
            const entry *rest = &table[clients & ~set];
            best.cover = fl_min(best.cover, rest->cover + fl_glm_degree(set) / graph->q);
            if ((set & ~clients) == 0) {
                best.packed = fl_max(best.packed, rest->packed + fl_glm_degree(set));
            }
        }
        table[clients] = best;
    }
    return table;
}

static bool is_flexible(const fl_glm_graph *graph, const entry *table, size_t set) {
    const size_t k = graph->p / graph->q;
    const size_t weight = fl_glm_degree(set) / graph->q;
    const size_t others = (((size_t)1 << graph->p) - 1) & ~set;
    for (size_t j = 0; j < graph->p; j++) {
        const entry *rest = &table[others ^ (size_t)1 << j];
        if (set >> j & 1 ? weight + rest->cover > k + 1 : weight + rest->packed / graph->q < k) {
            return false;
        }
    }
    return true;
}

/* True if it deleted any. */
static bool delete_inflexible(fl_glm_graph *graph) {
    FL_AUTO_FREE entry *table = tabulate(graph);
    const size_t before = graph->sets.count;
    graph->sets.count = 0;
    for (size_t i = 0; i < before; i++) {
        if (is_flexible(graph, table, graph->sets.items[i])) {
            graph->sets.items[graph->sets.count++] = graph->sets.items[i];
        }
    }
    return graph->sets.count < before;
}

bool fl_glm_is_flexible(const fl_glm_graph *graph) {
    FL_AUTO(fl_glm_graph) copy = fl_glm_graph_copy(graph);
    return !delete_inflexible(&copy);
}

void fl_glm_prune(fl_glm_graph *graph) {
    while (delete_inflexible(graph)) {
    }
}

bool fl_glm_has_room(const fl_glm_graph *graph, size_t m) {
    const size_t r = graph->p % graph->q;
    bool has_full_facility = false;
    for (size_t i = 0; i < graph->sets.count; i++) {
        has_full_facility |= fl_glm_degree(graph->sets.items[i]) == graph->p - r;
    }
    return m > graph->sets.count || r == 1 || !has_full_facility;
}

static bool is_cover(const fl_glm_graph *graph, size_t a, size_t b) {
    return fl_glm_degree(graph->sets.items[a] | graph->sets.items[b]) == graph->p;
}

/* Gives the column to the client's neighbour `a`, and to all that covers link with it. */
static void spread(size_t *columns, const fl_glm_graph *graph, size_t client, size_t a,
                   size_t column) {
    columns[a] = column;
    for (size_t b = 0; b < graph->sets.count; b++) {
        if (columns[b] == 0 && graph->sets.items[b] >> client & 1 && is_cover(graph, a, b)) {
            spread(columns, graph, client, b, column);
        }
    }
}

bool fl_glm_overlaps_are_independent(const fl_glm_graph *graph) {
    const size_t facilities = graph->sets.count;
    FL_AUTO_FREE size_t *columns = FL_NEW(size_t, graph->p * facilities); /* from 1; 0 for none */
    size_t classes = 0;
    for (size_t j = 0; j < graph->p; j++) {
        for (size_t a = 0; a < facilities; a++) {
            if (graph->sets.items[a] >> j & 1 && columns[j * facilities + a] == 0) {
                spread(&columns[j * facilities], graph, j, a, ++classes);
            }
        }
    }
    FL_AUTO(fl_matrix) incidence = fl_matrix_new(classes);
    for (size_t a = 0; a < facilities; a++) {
        for (size_t b = 0; b < a; b++) {
            fl_int *row = is_cover(graph, a, b) ? fl_matrix_add_zeros(&incidence) : NULL;
            for (size_t j = 0; row != NULL && j < graph->p; j++) {
                if ((graph->sets.items[a] & graph->sets.items[b]) >> j & 1) {
                    row[columns[j * facilities + a] - 1] = fl_int_of(1);
                }
            }
        }
    }
    return fl_matrix_rank(&incidence) == classes;
}
