/* The names of nodes in a graph that is written out: what its printer and its reader agree on. */
#ifndef FL_GRAPH_NAME_H
#define FL_GRAPH_NAME_H

#include "graph/graph.h"

/* The length of the unquoted name at the start of the `length` bytes of `text`. It ends at a
 * space, an arrow, or one of , ; = and the double quote; but a comma in brackets is part of it. */
size_t fl_node_name_length(const char *text, size_t length);

/* Appends the name, in double quotes if it would not be read back otherwise. */
void fl_node_name_print(fl_text *text, const char *name);

/* 0, 1 or 2 for u, v or w followed by digits, as in generated graphs; otherwise FL_NONE. */
size_t fl_node_name_level(const char *name);

/* Does some name occur on two levels? */
bool fl_graph_repeats_names(const fl_graph *graph);

#endif
