/* solve LOCATIONS arcs        a random instance with no fork, as an arc list
 * solve LOCATIONS lp [P]      the same instance as UFLP', or pMP', in CPLEX LP format
 *
 * Profits and opening costs are about equal, so that few choices are plain. */
#include "base/memory.h"
#include "solve/random_instance.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static long long weight(size_t index, bool of_node) {
    fl_random random = {fl_hash_add(index, of_node)};
    return fl_random_between(&random, 800, 1200) * (of_node ? -1 : 1);
}

static void print_arcs(const fl_graph *graph, size_t locations) {
    const fl_node *nodes = graph->nodes.items;
    for (size_t a = 0; a < graph->arcs.count; a++) {
        const fl_arc arc = graph->arcs.items[a];
        printf("%s %s %lld\n", nodes[arc.tail].name, nodes[arc.head].name, weight(a, false));
    }
    for (size_t v = 0; v < locations; v++) {
        printf("%s = %lld\n", nodes[v].name, weight(v, true));
    }
}

/* Only y is declared integer, which is enough and is easier for the peers. */
static void print_program(const fl_graph *graph, size_t locations, const char *p) {
    puts("Maximize\n profit:");
    for (size_t a = 0; a < graph->arcs.count; a++) {
        printf(" %+lld x%zu\n", weight(a, false), a);
    }
    for (size_t v = 0; v < locations; v++) {
        printf(" %+lld y%zu\n", weight(v, true), v);
    }
    puts("Subject To");
    for (size_t u = locations; u < graph->nodes.count; u++) {
        for (size_t k = 0; k < graph->nodes.items[u].out.count; k++) {
            printf(" + x%zu", graph->nodes.items[u].out.items[k]);
        }
        puts(" <= 1");
    }
    for (size_t a = 0; a < graph->arcs.count; a++) {
        printf(" x%zu - y%zu <= 0\n", a, graph->arcs.items[a].head);
    }
    for (size_t v = 0; p != NULL && v < locations; v++) {
        printf(" + y%zu\n", v);
    }
    if (p != NULL) {
        printf(" = %s\n", p);
    }
    puts("Binary");
    for (size_t v = 0; v < locations; v++) {
        printf(" y%zu\n", v);
    }
    puts("End");
}

int main(int count, char **words) {
    if (count < 3) {
        fputs("usage: solve LOCATIONS arcs|lp [P]\n", stderr);
        return 2;
    }
    const size_t locations = strtoul(words[1], NULL, 10);
    fl_random random = {1};
    FL_AUTO(fl_graph) graph = fl_random_fork_free(&random, locations);
    if (strcmp(words[2], "arcs") == 0) {
        print_arcs(&graph, locations);
    } else {
        print_program(&graph, locations, words[3]);
    }
    return 0;
}
