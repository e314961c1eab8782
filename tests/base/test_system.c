#include "support/support.h"

#include "base/file.h"
#include "base/guard.h"

START_TEST(replacing_follows_links_and_keeps_permissions) {
    FL_AUTO(shell_result) made =
        shell("mkdir d && echo old >d/real && chmod 640 d/real && ln -s d/real link");
    write_file("link", "new");
    FL_AUTO(shell_result) seen = shell("test -L link && stat -c %%a d/real && cat d/real; ls -A d");
    ck_assert_str_eq(seen.out.bytes, "640\nnewreal\n");
}
END_TEST

START_TEST(an_unwritable_path_is_named) {
    assert_fails(fl_file_check_writable("no/such/file", &test_error), FL_IO_ERROR, "no/such/file");
    assert_fails(fl_file_check_writable(".", &test_error), FL_IO_ERROR, "directory");
}
END_TEST

START_TEST(the_shell_reads_back_any_word) {
    static const char *const words[] = {"plain", "", "a b", "it's", "$(touch x)", "a\nb", "*", "~"};
    for (size_t k = 0; k < FL_COUNT(words); k++) {
        FL_AUTO(fl_text) quoted = {0};
        fl_text_add_shell_word(&quoted, words[k]);
        FL_AUTO(shell_result) echoed = shell("printf %%s %s", quoted.bytes);
        ck_assert_str_eq(echoed.out.bytes, words[k]);
    }
}
END_TEST

START_TEST(text_that_is_not_utf8_still_makes_json) {
    json_auto_t *text = fl_json_text("caf\xE9 \xC3\xA9");
    ck_assert_str_eq(json_string_value(text), "caf\xEF\xBF\xBD \xC3\xA9");
}
END_TEST

static fl_status ask_for_too_much(fl_task *task, fl_error *error) {
    (void)task, (void)error;
    fl_free(fl_reallocate(NULL, SIZE_MAX / 2, 4));
    return FL_OK;
}

START_TEST(a_failed_allocation_comes_back_as_a_status) {
    fl_task task = {ask_for_too_much};
    assert_fails(fl_guard(&task, &test_error), FL_NO_MEMORY, "out of memory");
}
END_TEST

static void *hosts_allocate(size_t size) {
    return fl_allocate(size, 1);
}

START_TEST(a_host_keeps_its_own_allocator_for_gmp) {
    mp_set_memory_functions(hosts_allocate, NULL, NULL);
    fl_task task = {ask_for_too_much};
    assert_fails(fl_guard(&task, &test_error), FL_NO_MEMORY, "out of memory");
    void *(*allocate)(size_t) = NULL;
    mp_get_memory_functions(&allocate, NULL, NULL);
    ck_assert(allocate == hosts_allocate);
}
END_TEST

FL_SUITE(base_system) {
    tcase_add_test(tests, replacing_follows_links_and_keeps_permissions);
    tcase_add_test(tests, an_unwritable_path_is_named);
    tcase_add_test(tests, the_shell_reads_back_any_word);
    tcase_add_test(tests, text_that_is_not_utf8_still_makes_json);
    tcase_add_test(tests, a_host_keeps_its_own_allocator_for_gmp);
    tcase_add_test(tests, a_failed_allocation_comes_back_as_a_status);
}
