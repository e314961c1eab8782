/* A graph in a result file. */
#ifndef FL_GRAPH_JSON_H
#define FL_GRAPH_JSON_H

#include "base/json.h"
#include "graph/graph.h"

/* {"kind": "bipartite", "nodes": [{"name", "level"}], "arcs": [[tail, head]], "text"}, where
 * an arc's ends are positions in "nodes", from 0. */
json_t *fl_graph_to_json(const fl_graph *graph);

/* Checks everything: the value may come from a file. */
fl_status fl_graph_from_json(fl_graph *graph, const json_t *value, fl_error *error);

#endif
