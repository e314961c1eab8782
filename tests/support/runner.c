/* Runs the suites whose names begin with one of the arguments, or all, several at a time. */
#include "support/support.h"

/* FL_EACH_SUITE comes from the build: one X(name) for each tests/LAYER/test_NAME.c. */
#include "suite_list.h"

#include <ftw.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    /* Only there to end a hang: no test measures time. */
    TIMEOUT_SECONDS = 600
};

typedef struct {
    const char *name;
    void (*add_tests)(TCase *tests);
} suite_entry;

#define DECLARE(name) void fl_suite_##name(TCase *tests);
FL_EACH_SUITE(DECLARE)

#define ENTRY(name) {#name, fl_suite_##name},
static const suite_entry suites[] = {FL_EACH_SUITE(ENTRY)};

/* Shared between the processes. */
typedef struct {
    atomic_size_t next_suite;
    atomic_int passed, failed;
} tally;

static char scratch[4096];

static void enter_empty_folder(void) {
    FL_AUTO_FREE char *folder = fl_string_printf("%s/XXXXXX", scratch);
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
}

static bool is_wanted(const char *name, char *const *prefixes) {
    bool wanted = prefixes[0] == NULL;
    for (; *prefixes != NULL; prefixes++) {
        wanted = wanted || strncmp(name, *prefixes, strlen(*prefixes)) == 0;
    }
    return wanted;
}

static void run_suite(tally *counts, const suite_entry *entry) {
    TCase *tests = tcase_create(entry->name);
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    tcase_add_checked_fixture(tests, enter_empty_folder, NULL);
    entry->add_tests(tests);
    Suite *suite = suite_create(entry->name);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    const double start = fl_now();
    srunner_run_all(runner, CK_SILENT);

    const int failed = srunner_ntests_failed(runner);
    printf("%-4s %-34s %4d tests %6.1f s\n", failed > 0 ? "FAIL" : "ok", entry->name,
           srunner_ntests_run(runner), fl_now() - start);
    TestResult **failures = srunner_failures(runner);
    for (int i = 0; i < failed; i++) {
        printf("     %s:%d: %s\n", tr_lfile(failures[i]), tr_lno(failures[i]), tr_msg(failures[i]));
    }
    fflush(stdout);
    free(failures);
    counts->failed += failed;
    counts->passed += srunner_ntests_run(runner) - failed;
    srunner_free(runner);
}

static void run_share(tally *counts, char *const *prefixes) {
    for (size_t i = 0; (i = counts->next_suite++) < FL_COUNT(suites);) {
        if (is_wanted(suites[i].name, prefixes)) {
            run_suite(counts, &suites[i]);
        }
    }
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static bool prepare_environment(void) {
    const char *build = getenv("FACETLAB_BUILD");
    const char *temporary = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/facetlab-tests-XXXXXX",
             temporary != NULL ? temporary : "/tmp");
    if (build == NULL || getenv("FACETLAB_ROOT") == NULL || mkdtemp(scratch) == NULL) {
        return false;
    }
    FL_AUTO_FREE char *path = fl_string_printf("%s:%s", build, getenv("PATH"));
    setenv("PATH", path, 1);
    /* A sanitizer's usual exit status, 1, would pass for "refuted". */
    setenv("ASAN_OPTIONS", "exitcode=99:allocator_may_return_null=1", 0);
    setenv("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1", 0);
    unsetenv("MAKEFLAGS");
    return true;
}

int main(int count, char **arguments) {
    (void)count;
    tally *counts =
        mmap(NULL, sizeof *counts, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (counts == MAP_FAILED || !prepare_environment()) {
        fputs("cannot set up the tests; run them with 'make check'\n", stderr);
        return 2;
    }
    for (size_t job = fl_available_cores(); job > 0; job--) {
        if (fork() == 0) {
            run_share(counts, arguments + 1);
            return 0;
        }
    }
    for (int status = 0; wait(&status) > 0;) {
        counts->failed += status != 0;
    }
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    printf("%d passed, %d failed\n", counts->passed, counts->failed);
    return counts->failed > 0 || counts->passed == 0;
}
