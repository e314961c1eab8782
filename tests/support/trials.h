/* Runs the check of a claim on one instance, with no sweep round it. */
#ifndef FL_TESTS_TRIALS_H
#define FL_TESTS_TRIALS_H

#include "claim/claim.h"
#include "support/support.h"

/* The claim's class is not consulted, so a test can drop a hypothesis. */
fl_finding try_on_graph(const fl_claim *claim, const fl_graph *graph);

/* The same on a graph as fl_graph_literal reads it, of the kind of the claim's class. */
fl_finding try_on_literal(const fl_claim *claim, const char *literal);

/* The same on FL_MAX_PARAMETERS parameters, inside the claim's hypotheses or not. */
fl_finding try_on_parameters(const fl_claim *claim, const size_t *parameters);

/* Outside its hypotheses a true statement is a perturbed one, which its check must refute. */
typedef struct {
    const fl_claim *claim;
    size_t parameters[FL_MAX_PARAMETERS];
    const char *reason; /* part of the witness's */
} perturbation;

/* Each clears the finding. A claim that made no check has not held. */
void assert_held(fl_finding finding);
void assert_refuted(fl_finding finding, const char *reason);

/* Asserts how many graphs of a class pass a test: expected[n] of those with n nodes. */
void assert_census(const fl_class *graph_class, fl_graph_test test, const size_t *expected,
                   size_t sizes);

#endif
