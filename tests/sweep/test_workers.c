/* Sweeps of made-up claims whose checks misbehave on chosen instances. */
#include "support/support.h"

#include "sweep/sweep.h"

#include <unistd.h>

enum {
    INSTANCES = 12,
    AWKWARD = 7
};

static fl_status pass(fl_trial *trial) {
    fl_trial_require(trial, true, "never shown");
    return FL_OK;
}

static fl_status die(fl_trial *trial, fl_error *error) {
    (void)error;
    if (trial->parameters[0] == AWKWARD) {
        raise(SIGKILL);
    }
    return pass(trial);
}

static fl_status hang(fl_trial *trial, fl_error *error) {
    (void)error;
    if (trial->parameters[0] == AWKWARD) {
        pause();
    }
    return pass(trial);
}

static fl_status meet_a_limit(fl_trial *trial, fl_error *error) {
    return trial->parameters[0] == AWKWARD ? FL_FAIL(error, FL_LIMIT, "too many") : pass(trial);
}

static fl_status exhaust_gmp(fl_trial *trial, fl_error *error) {
    (void)error;
    if (trial->parameters[0] == AWKWARD) {
        mpz_t huge;
        mpz_init2(huge, UINT64_C(1) << 33);
        mpz_clear(huge);
    }
    return pass(trial);
}

static fl_status depend_on_the_engine(fl_trial *trial, fl_error *error) {
    (void)error;
    fl_trial_require(trial,
                     trial->settings->engine == FL_ENGINE_CDD || trial->parameters[0] < AWKWARD,
                     "a counterexample that only one engine sees");
    return FL_OK;
}

static fl_status check_nothing(fl_trial *trial, fl_error *error) {
    (void)trial, (void)error;
    return FL_OK;
}

static fl_status sweep_with(fl_results *results, fl_status (*check)(fl_trial *, fl_error *),
                            const fl_sweep_options *options) {
    const fl_claim claim = {.id = "made-up",
                            .statement = "",
                            .parameters = "n",
                            .min_parameters = {1},
                            .range = {INSTANCES},
                            .check = check};
    const fl_claims claims = {.items = (const fl_claim *[]){&claim}, .count = 1};
    return fl_sweep(results, &claims, &(fl_range){0}, options, &test_error);
}

static const struct {
    fl_status (*check)(fl_trial *, fl_error *);
    double time_limit;
    uint64_t memory_limit;
    const char *reason;
} mishaps[] = {{die, 0, 0, "the worker died"},
               {hang, 2, 0, "--time-limit"},
               {meet_a_limit, 0, 0, "too many"},
               {exhaust_gmp, 0, 200 << 20, "--memory-limit"}};

START_TEST(a_mishap_costs_one_instance_and_the_verdict) {
    fl_sweep_options options = fl_sweep_options_default();
    options.settings.jobs = 3;
    options.time_limit = mishaps[_i].time_limit;
    options.memory_limit = mishaps[_i].memory_limit;
    FL_AUTO(fl_results) results = {0};
    assert_ok(sweep_with(&results, mishaps[_i].check, &options));
    const fl_result *result = &results.items[0];
    ck_assert_int_eq(fl_result_verdict(result), FL_VERDICT_INCOMPLETE);
    ck_assert_uint_eq(fl_result_total(result, FL_TALLY_INSTANCES), INSTANCES - 1);
    ck_assert_uint_eq(result->unsettled.count, 1);
    ck_assert_str_eq(result->unsettled.items[0].description, "n = 7");
    assert_contains(result->unsettled.items[0].witness.reason, mishaps[_i].reason);
}
END_TEST

START_TEST(a_disagreement_is_an_error_and_no_verdict) {
    fl_sweep_options options = fl_sweep_options_default();
    options.sample_per_size = 0;
    options.in_process = _i == 1;
    FL_AUTO(fl_results) results = {0};
    assert_fails(sweep_with(&results, depend_on_the_engine, &options), FL_INTERNAL,
                 "the engines disagree about made-up on n = 7");
}
END_TEST

START_TEST(a_claim_that_tests_nothing_has_not_held) {
    const fl_sweep_options options = fl_sweep_options_default();
    FL_AUTO(fl_results) results = {0};
    assert_ok(sweep_with(&results, check_nothing, &options));
    ck_assert_int_eq(fl_results_verdict(&results), FL_VERDICT_INCOMPLETE);
}
END_TEST

FL_SUITE(sweep_workers) {
    tcase_add_loop_test(tests, a_mishap_costs_one_instance_and_the_verdict, 0,
                        FL_COUNT(mishaps) - FL_SANITIZED);
    tcase_add_loop_test(tests, a_disagreement_is_an_error_and_no_verdict, 0, 2);
    tcase_add_test(tests, a_claim_that_tests_nothing_has_not_held);
}
