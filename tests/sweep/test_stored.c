/* Files that earlier releases stored. They are never regenerated: each must open, whole. */
#include "support/support.h"

#define STORED "\"$FACETLAB_ROOT\"/tests/data/stored/"

static json_t *stored(const char *name) {
    FL_AUTO_FREE char *folder = project_path("tests/data/stored");
    FL_AUTO_FREE char *path = fl_string_printf("%s/%s", folder, name);
    json_t *json = json_load_file(path, 0, NULL);
    ck_assert_msg(json != NULL, "cannot read %s", path);
    return json;
}

/* A later release may add fields, at any depth. */
static bool is_within(json_t *old, json_t *now) {
    const char *key = NULL;
    json_t *value = NULL;
    bool within = json_is_object(old)  ? json_is_object(now)
                  : json_is_array(old) ? json_array_size(old) == json_array_size(now)
                                       : json_equal(old, now);
    json_object_foreach(old, key, value) {
        within = within && is_within(value, json_object_get(now, key));
    }
    for (size_t i = 0; i < json_array_size(old); i++) {
        within = within && is_within(json_array_get(old, i), json_array_get(now, i));
    }
    return within;
}

static const struct {
    const char *files, *whole;
    int status;
} results[] = {{"result-1-point.json", "result-1-point.json", 1},
               {"result-1-claims.json", "result-1-claims.json", 1},
               {"result-1-unsettled.json", "result-1-unsettled.json", 3},
               {"result-1-shard-?.json", "result-1-point.json", 1}};

START_TEST(a_result_opens_whole) {
    json_auto_t *old = stored(results[_i].whole);
    json_auto_t *now = facetlab_json(results[_i].status, "merge " STORED "%s", results[_i].files);
    json_object_del(old, "format_version");
    ck_assert(is_within(old, now));
}
END_TEST

/* None depends on the order in which nauty gives graphs. */
static const struct {
    const char *file, *command;
    int status;
    long long instances;
} checkpoints[] = {
    {"checkpoint-1-conjecture", "conjecture pmp-prize --described-by cjpr --graphs fork", 1, 1},
    {"checkpoint-1-model", "conjecture model-1.mod --integral --graphs '1 -- 2, 3; 2 -- 3'", 1, 1},
    {"checkpoint-1-sizes", "verify allq:proposition-4 --max-size 3,3", 0, 4}};

START_TEST(a_checkpoint_resumes_with_nothing_left_to_do) {
    FL_AUTO(shell_result) copied =
        shell("cp " STORED "*.mod . && cp " STORED "%s c", checkpoints[_i].file);
    json_auto_t *result =
        facetlab_json(checkpoints[_i].status, "%s --checkpoint c", checkpoints[_i].command);
    ck_assert_int_eq(count_at(result, "instances"), checkpoints[_i].instances);
    FL_AUTO(shell_result) same = shell("cmp c " STORED "%s", checkpoints[_i].file);
    ck_assert_msg(same.status == 0, "work was done again");
}
END_TEST

FL_SUITE(sweep_stored) {
    tcase_add_loop_test(tests, a_result_opens_whole, 0, FL_COUNT(results));
    tcase_add_loop_test(tests, a_checkpoint_resumes_with_nothing_left_to_do, 0,
                        FL_COUNT(checkpoints));
}
