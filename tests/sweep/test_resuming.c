/* Checkpoints and shards: however a run is cut up, its result is the same to the byte. */
#include "support/support.h"

#define SMALL_BUDGET "--cross-check-size 30 --format json"

static const char *const runs[] = {
    "facetlab verify 23 --max-nodes 8 " SMALL_BUDGET,
    "facetlab conjecture uflp-prize --integral --max-nodes 8 " SMALL_BUDGET,
    "facetlab conjecture stable-set --integral --max-nodes 7 --minimal " SMALL_BUDGET,
    "facetlab conjecture stable-set --integral --max-nodes 5 --all " SMALL_BUDGET};

static void assert_same_result(const shell_result *whole, const shell_result *pieced) {
    ck_assert_msg(pieced->status == whole->status, "status %d: %s", pieced->status,
                  pieced->err.bytes);
    ck_assert_int_le(whole->status, 1);
    ck_assert_msg(strcmp(whole->out.bytes, pieced->out.bytes) == 0, "the results differ");
}

START_TEST(a_run_killed_at_random_moments_loses_nothing) {
    FL_AUTO(shell_result) whole = shell("%s", runs[_i]);
    fl_random random = {6};
    for (int kill = 0; kill < 12; kill++) {
        FL_AUTO(shell_result) cut = shell("timeout -s KILL 0.%03zu %s --checkpoint c --jobs 3",
                                          5 + fl_random_below(&random, 60), runs[_i]);
        ck_assert_msg(cut.status != 2 && cut.status != 4, "%s", cut.err.bytes);
    }
    FL_AUTO(shell_result) resumed = shell("%s --checkpoint c", runs[_i]);
    assert_same_result(&whole, &resumed);
    FL_AUTO(shell_result) repeats = shell("sort c | uniq -d");
    ck_assert_str_eq(repeats.out.bytes, "");
}
END_TEST

START_TEST(a_checkpoint_cut_short_or_damaged_loses_nothing) {
    FL_AUTO(shell_result) whole = shell("%s --checkpoint full", runs[_i]);
    FL_AUTO_FREE char *full = read_file("full");
    fl_random random = {7};
    for (int round = 0; round < 4; round++) {
        const size_t length = fl_random_below(&random, round == 0 ? 60 : strlen(full));
        FL_AUTO(shell_result) resumed =
            shell("head -c %zu full | sed '3s/,1,/,9,/' >c; %s --checkpoint c", length, runs[_i]);
        assert_same_result(&whole, &resumed);
    }
}
END_TEST

START_TEST(a_finished_checkpoint_spares_all_work) {
    /* No instance could be settled afresh within this limit. */
    FL_AUTO(shell_result) whole = shell("facetlab verify 23 --max-nodes 6 --checkpoint c");
    FL_AUTO(shell_result) again =
        shell("facetlab verify 23 --max-nodes 6 --checkpoint c --max-points 1");
    assert_same_result(&whole, &again);
}
END_TEST

START_TEST(a_checkpoint_of_something_else_is_refused_and_kept) {
    static const char *const others[] = {
        "verify 23 --max-nodes 6", "verify 21 --max-nodes 5", "verify 23 --max-nodes 5 --seed 2",
        "verify 23 --max-nodes 5 --shard 1/2", "conjecture uflp --integral --max-nodes 5"};
    FL_AUTO(shell_result) made = shell("facetlab verify 23 --max-nodes 5 --checkpoint c; cp c was");
    for (size_t k = 0; k < FL_COUNT(others); k++) {
        FL_AUTO_FREE char *command = fl_string_printf("facetlab %s --checkpoint c", others[k]);
        assert_refused(command, 2, "belongs to another run");
    }
    write_file("thesis.tex", "my life's work");
    assert_refused("facetlab verify 23 --checkpoint thesis.tex", 2, "is not a checkpoint");
    FL_AUTO(shell_result) kept = shell("cmp c was && cat thesis.tex");
    ck_assert_str_eq(kept.out.bytes, "my life's work");
}
END_TEST

START_TEST(an_interrupt_reports_what_is_settled) {
    FL_AUTO(shell_result) run =
        shell("set -m; facetlab verify 23 --graphs fork-free --max-nodes 10 --no-shortcuts "
              "--checkpoint c --format json & "
              "until [ \"$(cat c 2>/dev/null | wc -l)\" -gt 20 ]; do sleep 0.02; done; "
              "kill -INT -- -$!; wait $!");
    json_auto_t *result = json_loads(run.out.bytes, 0, NULL);
    ck_assert_int_eq(run.status, 3);
    ck_assert_str_eq(text_at(result, "verdict"), "incomplete");
    ck_assert_int_ge(count_at(result, "instances"), 20);
    ck_assert_int_eq(count_at(result, "instances") + count_at(result, "not_reached"), 2971);
}
END_TEST

START_TEST(merged_shards_are_the_whole_run) {
    FL_AUTO(shell_result) whole = shell("%s", runs[_i]);
    FL_AUTO(shell_result) merged =
        shell("parallel --will-cite %s --jobs 1 --shard {}/3 --output {}.json ::: 1 2 3; "
              "facetlab merge 3.json 1.json 2.json --format json",
              runs[_i]);
    assert_same_result(&whole, &merged);
}
END_TEST

START_TEST(merge_refuses_what_does_not_fit) {
    FL_AUTO(shell_result) made = shell(
        "for i in 1 2 3; do facetlab verify 23 --max-nodes 5 --shard $i/3 --output $i.json; done;"
        "facetlab verify 23 --max-nodes 6 --shard 3/3 --output range.json;"
        "facetlab verify 23 --max-nodes 5 --shard 3/4 --output count.json;"
        "head -c 300 3.json >short.json; sed 's/\"holds\"/\"refuted\"/' 3.json >edited.json;"
        "sed 's/\"format_version\": 1/\"format_version\": 99/' 3.json >later.json");
    assert_refused("facetlab merge 1.json 3.json", 2, "shard 2 of 3 is missing");
    assert_refused("facetlab merge 1.json 2.json 3.json 2.json", 2, "are both shard 2");
    assert_refused("facetlab merge 1.json 2.json range.json", 2, "not shards of one run");
    assert_refused("facetlab merge 1.json 2.json count.json", 2, "not shards of one run");
    assert_refused("facetlab merge 1.json 2.json short.json", 2, "short.json:");
    assert_refused("facetlab merge 1.json 2.json edited.json", 2, "contradicts itself");
    assert_refused("facetlab merge 1.json 2.json later.json", 2, "needs a later facetlab");
}
END_TEST

FL_SUITE(sweep_resuming) {
    tcase_add_loop_test(tests, a_run_killed_at_random_moments_loses_nothing, 0, 3);
    tcase_add_loop_test(tests, a_checkpoint_cut_short_or_damaged_loses_nothing, 1, FL_COUNT(runs));
    tcase_add_test(tests, a_finished_checkpoint_spares_all_work);
    tcase_add_test(tests, a_checkpoint_of_something_else_is_refused_and_kept);
    tcase_add_test(tests, an_interrupt_reports_what_is_settled);
    tcase_add_loop_test(tests, merged_shards_are_the_whole_run, 0, FL_COUNT(runs));
    tcase_add_test(tests, merge_refuses_what_does_not_fit);
}
