/* Polytopes and inequalities for the tests of faces, lifting and certificates. */
#ifndef FL_TESTS_INEQUALITIES_H
#define FL_TESTS_INEQUALITIES_H

#include "model/polytope.h"
#include "support/support.h"

size_t model_count(void);

/* Calls `visit` with the model on each graph of its kind, and each p, up to the number of nodes at
 * which there come to be `enough` polytopes. */
void each_small_polytope(const fl_model *model, size_t enough,
                         void (*visit)(const fl_polytope *polytope, fl_random *random));

/* An FL_AT_MOST row with small coefficients, many of them zero, and bound 0. */
fl_row random_inequality(size_t variables, fl_random *random);

/* Bounded, with four variables of which some are continuous. The origin is a solution. */
fl_program random_program(fl_random *random);

fl_polytope splp_of_size(size_t facilities, size_t clients);

/* Facility i is joined to the clients in the bit set `neighbours[i]`, and `clients` are involved:
 * the AMIR inequality x(E) <= r y(S) + k (q - r), for clients = k q + r. */
fl_row amir_inequality(const fl_polytope *splp, const fl_indices *neighbours, size_t clients);

/* Bit sets: all q-subsets of the clients, and the p cyclic intervals of length q. */
fl_indices all_subsets(size_t clients, size_t q);
fl_indices cyclic_intervals(size_t clients, size_t q);

#endif
