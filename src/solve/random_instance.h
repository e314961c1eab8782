/* Random graphs with no fork, for tests and benchmarks. */
#ifndef FL_SOLVE_RANDOM_INSTANCE_H
#define FL_SOLVE_RANDOM_INSTANCE_H

#include "base/random.h"
#include "graph/graph.h"

/* Each location has two places for customers, which are dealt out at random to customers of degree
 * two to four; so nearly all locations lie in one component, full of odd cycles. Some customers of
 * degree two get twins, some locations get customers of degree one, and about one location in
 * twenty lies in a dense component of three. A location may be isolated. */
fl_graph fl_random_fork_free(fl_random *random, size_t locations);

#endif
