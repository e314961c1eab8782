#include "graph/automorphism.h"

#include "base/memory.h"

#include <nausparse.h>

/* nauty's callback has no argument to carry it. */
static _Thread_local fl_group *collected;

static void collect(int count, int *images, int *orbits, int orbit_count, int fixed, int degree) {
    (void)count, (void)orbits, (void)orbit_count, (void)fixed;
    FL_AUTO_FREE size_t *generator = FL_NEW(size_t, (size_t)degree);
    for (int v = 0; v < degree; v++) {
        generator[v] = (size_t)images[v];
    }
    fl_group_add(collected, generator);
}

typedef struct {
    size_t colour, node;
} coloured_node;

static int compare_colours(const void *a, const void *b) {
    const coloured_node *left = a;
    const coloured_node *right = b;
    const int order = fl_compare_sizes(left->colour, right->colour);
    return order != 0 ? order : fl_compare_sizes(left->node, right->node);
}

/* nauty's ordered partition: the nodes by colour, and a zero at the end of each cell. */
static void fill_partition(int *labels, int *cell_goes_on, const fl_coloured_graph *input) {
    const size_t count = input->node_count;
    FL_AUTO_FREE coloured_node *sorted = FL_NEW(coloured_node, count);
    for (size_t v = 0; v < count; v++) {
        sorted[v] = (coloured_node){input->colours[v], v};
    }
    fl_sort(sorted, count, sizeof *sorted, compare_colours);
    for (size_t i = 0; i < count; i++) {
        labels[i] = (int)sorted[i].node;
        cell_goes_on[i] = i + 1 < count && sorted[i + 1].colour == sorted[i].colour;
    }
}

static void fill_adjacency(sparsegraph *sparse, const fl_coloured_graph *input) {
    for (size_t a = 0; a < input->arc_count; a++) {
        sparse->d[input->arcs[a].tail]++;
        sparse->d[input->arcs[a].head] += !input->directed;
    }
    for (size_t v = 0; v < input->node_count; v++) {
        sparse->v[v] = sparse->nde;
        sparse->nde += (size_t)sparse->d[v];
        sparse->d[v] = 0;
    }
    for (size_t a = 0; a < input->arc_count; a++) {
        const fl_arc arc = input->arcs[a];
        sparse->e[sparse->v[arc.tail] + (size_t)sparse->d[arc.tail]++] = (int)arc.head;
        if (!input->directed) {
            sparse->e[sparse->v[arc.head] + (size_t)sparse->d[arc.head]++] = (int)arc.tail;
        }
    }
}

void fl_coloured_graph_analyse(fl_group *group, size_t *order, const fl_coloured_graph *input) {
    const size_t count = input->node_count;
    if (group != NULL) {
        group->degree = count;
    }
    if (count == 0) {
        return;
    }
    FL_AUTO_FREE size_t *starts = FL_NEW(size_t, count);
    FL_AUTO_FREE int *degrees = FL_NEW(int, count);
    FL_AUTO_FREE int *neighbours = FL_NEW(int, 2 * input->arc_count);
    sparsegraph sparse = {.nv = (int)count, .v = starts, .d = degrees, .e = neighbours};
    fill_adjacency(&sparse, input);

    FL_AUTO_FREE int *labels = FL_NEW(int, count);
    FL_AUTO_FREE int *cell_goes_on = FL_NEW(int, count);
    FL_AUTO_FREE int *orbits = FL_NEW(int, count);
    fill_partition(labels, cell_goes_on, input);

    DEFAULTOPTIONS_SPARSEGRAPH(undirected);
    DEFAULTOPTIONS_SPARSEDIGRAPH(directed);
    optionblk options = input->directed ? directed : undirected;
    options.defaultptn = FALSE;
    options.getcanon = order != NULL;
    options.userautomproc = group != NULL ? collect : NULL;
    collected = group;
    statsblk statistics;
    sparsegraph canonical = {0};
    sparsenauty(&sparse, labels, cell_goes_on, orbits, &options, &statistics, &canonical);
    collected = NULL;
    SG_FREE(canonical);
    for (size_t i = 0; order != NULL && i < count; i++) {
        order[i] = (size_t)labels[i];
    }
}

fl_group fl_graph_automorphisms(const fl_graph *source) {
    FL_AUTO_FREE size_t *levels = FL_NEW(size_t, source->nodes.count);
    for (size_t v = 0; v < source->nodes.count; v++) {
        levels[v] = source->nodes.items[v].level;
    }
    /* Levels already tell an arc's direction. */
    const fl_coloured_graph coloured = {source->nodes.count, levels, source->arcs.count,
                                        source->arcs.items, source->kind == FL_DIRECTED};
    fl_group group = {0};
    fl_coloured_graph_analyse(&group, NULL, &coloured);
    return group;
}
