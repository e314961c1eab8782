/* Sweeps of made-up claims whose checks misbehave on chosen instances. */
#include "support/support.h"

#include "sweep/sweep.h"

#include <unistd.h>

enum {
    INSTANCES = 200, /* enough for jobs to be sent ahead */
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

/* The error comes first in time, from an instance that one worker would never have started. */
static fl_status refute_late_and_fail_early(fl_trial *trial, fl_error *error) {
    if (trial->parameters[0] > AWKWARD) {
        write_file("failed", "");
        return FL_FAIL(error, FL_BAD_INPUT, "unbounded");
    }
    while (trial->parameters[0] == AWKWARD && access("failed", F_OK) != 0) {
        usleep(1000);
    }
    usleep(trial->parameters[0] == AWKWARD ? 100000 : 0);
    fl_trial_require(trial, trial->parameters[0] != AWKWARD, "awkward");
    return FL_OK;
}

START_TEST(an_error_past_the_smallest_counterexample_does_not_count) {
    fl_sweep_options options = fl_sweep_options_default();
    options.settings.jobs = 3;
    FL_AUTO(fl_results) smallest = {0};
    assert_ok(sweep_with(&smallest, refute_late_and_fail_early, &options));
    ck_assert_int_eq(fl_results_verdict(&smallest), FL_VERDICT_REFUTED);

    options.listing = FL_LIST_ALL;
    FL_AUTO(fl_results) all = {0};
    assert_fails(sweep_with(&all, refute_late_and_fail_early, &options), FL_BAD_INPUT, "unbounded");
}
END_TEST

static fl_status need_no_hull(fl_trial *trial, fl_error *error) {
    (void)error;
    return pass(trial);
}

START_TEST(without_a_hull_no_engine_has_derived_anything) {
    fl_sweep_options options = fl_sweep_options_default();
    options.settings.engine = _i == 0 ? FL_ENGINE_NATIVE : FL_ENGINE_CDD;
    FL_AUTO(fl_results) results = {0};
    assert_ok(sweep_with(&results, need_no_hull, &options));
    ck_assert_uint_eq(fl_result_cross_checks(results.items, FL_CROSS_CHECK_NO_HULL), INSTANCES);
}
END_TEST

START_TEST(a_run_without_shortcuts_takes_nothing_from_one_with_them) {
    fl_sweep_options options = fl_sweep_options_default();
    options.checkpoint = "checkpoint";
    options.command = "the first run";
    FL_AUTO(fl_results) first = {0};
    assert_ok(sweep_with(&first, need_no_hull, &options));
    options.settings.shortcuts = false;
    FL_AUTO(fl_results) second = {0};
    assert_fails(sweep_with(&second, need_no_hull, &options), FL_BAD_INPUT, "another run");
}
END_TEST

FL_SUITE(sweep_workers) {
    tcase_add_loop_test(tests, a_mishap_costs_one_instance_and_the_verdict, 0,
                        FL_COUNT(mishaps) - FL_SANITIZED);
    tcase_add_loop_test(tests, a_disagreement_is_an_error_and_no_verdict, 0, 2);
    tcase_add_test(tests, an_error_past_the_smallest_counterexample_does_not_count);
    tcase_add_loop_test(tests, without_a_hull_no_engine_has_derived_anything, 0, 2);
    tcase_add_test(tests, a_run_without_shortcuts_takes_nothing_from_one_with_them);
    tcase_add_test(tests, a_claim_that_tests_nothing_has_not_held);
}
