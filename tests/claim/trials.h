/* Runs a claim's check on any parameters, inside its hypotheses or not. Outside them a true
 * statement becomes a perturbed one, which its check must be able to refute. */
#ifndef FL_TESTS_CLAIM_TRIALS_H
#define FL_TESTS_CLAIM_TRIALS_H

#include "support/support.h"

#include "claim/claim.h"

typedef struct {
    const fl_claim *claim;
    size_t parameters[FL_MAX_PARAMETERS];
    const char *reason; /* part of the witness's */
} perturbation;

static inline void assert_refuted(const perturbation *perturbed) {
    const fl_settings settings = fl_settings_default();
    fl_trial trial = {
        .claim = perturbed->claim, .parameters = perturbed->parameters, .settings = &settings};
    assert_ok(perturbed->claim->check(&trial, &test_error));
    ck_assert_msg(trial.finding.failed, "%s was not refuted", perturbed->claim->id);
    assert_contains(trial.finding.witness.reason, perturbed->reason);
    fl_finding_clear(&trial.finding);
}

#endif
