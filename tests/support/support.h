/* What every suite shares. The file tests/LAYER/test_NAME.c defines the suite LAYER_NAME with
 * FL_SUITE, and the build finds it. Each test runs in a process and an empty folder of its own. */
#ifndef FL_TESTS_SUPPORT_H
#define FL_TESTS_SUPPORT_H

#include "base/json.h"
#include "base/memory.h"
#include "base/random.h"
#include "base/settings.h"

#include <check.h>

/* FL_SUITE(base_integer) { tcase_add_test(tests, ...); } */
#define FL_SUITE(name)                                                                             \
    void fl_suite_##name(TCase *tests);                                                            \
    void fl_suite_##name(TCase *tests)

/* For calls that are expected to succeed: assert_ok(fl_something(&result, &test_error)). */
extern fl_error test_error;
#define assert_ok(call) ck_assert_msg((call) == FL_OK, "%s: %s", #call, test_error.message)

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part) != NULL, "'%s' is not in: %.3000s", part, text)

#define assert_fails(call, status, part)                                                           \
    do {                                                                                           \
        ck_assert_int_eq(call, status);                                                            \
        assert_contains(test_error.message, part);                                                 \
    } while (0)

typedef struct {
    int status; /* the exit status, or 128 plus the signal */
    fl_text out, err;
} shell_result;

void shell_result_clear(shell_result *result);

/* Runs a bash command in the test's folder. The programs under test come first in PATH, and
 * $FACETLAB_ROOT is the source tree. */
shell_result shell(const char *format, ...) FL_PRINTF(1, 2);

/* Runs `facetlab ARGUMENTS --format json`, asserts its exit status, and parses what it prints. */
json_t *facetlab_json(int status, const char *format, ...) FL_PRINTF(2, 3);

/* Asserts that the command exits with `status`, and has `message` in its standard error. */
void assert_refused(const char *command, int status, const char *message);

/* Each asserts that the field is there, with that type. */
long long count_at(const json_t *object, const char *key);
const char *text_at(const json_t *object, const char *key);

void write_file(const char *path, const char *contents);
char *read_file(const char *path);

/* A new string: the path of a file of the source tree. */
char *project_path(const char *relative);

/* The folder of public sample files, from $FACETLAB_SAMPLES; NULL if there is none. */
const char *samples_folder(void);

/* Sanitizers reserve terabytes of address space, so memory cannot be capped under them. */
#ifdef __SANITIZE_ADDRESS__
#define FL_SANITIZED 1
#else
#define FL_SANITIZED 0
#endif

#endif
