#include "support/support.h"

#include "base/file.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

fl_error test_error;

void shell_result_clear(shell_result *result) {
    fl_text_clear(&result->out);
    fl_text_clear(&result->err);
}

static fl_text read_stream(FILE *stream) {
    fl_text text = {0};
    fl_text_add(&text, "");
    char chunk[1 << 14];
    rewind(stream);
    for (size_t got = 0; (got = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        fl_text_add_bytes(&text, chunk, got);
    }
    fclose(stream);
    return text;
}

shell_result shell(const char *format, ...) {
    FL_AUTO(fl_text) command = {0};
    va_list arguments;
    va_start(arguments, format);
    fl_text_vprintf(&command, format, arguments);
    va_end(arguments);

    FILE *out = tmpfile();
    FILE *err = tmpfile();
    ck_assert(out != NULL && err != NULL);
    const pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(fileno(out), STDOUT_FILENO);
        dup2(fileno(err), STDERR_FILENO);
        execlp("bash", "bash", "-o", "pipefail", "-c", command.bytes, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    return (shell_result){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                          read_stream(out), read_stream(err)};
}

json_t *facetlab_json(int status, const char *format, ...) {
    FL_AUTO(fl_text) words = {0};
    va_list arguments;
    va_start(arguments, format);
    fl_text_vprintf(&words, format, arguments);
    va_end(arguments);

    FL_AUTO(shell_result) result = shell("facetlab %s --format json", words.bytes);
    ck_assert_msg(result.status == status, "facetlab %.500s: exit status %d, not %d\n%.2000s",
                  words.bytes, result.status, status, result.err.bytes);
    json_t *json = json_loads(result.out.bytes, JSON_REJECT_DUPLICATES, NULL);
    ck_assert_msg(json_is_object(json), "facetlab %.500s: not JSON:\n%.2000s", words.bytes,
                  result.out.bytes);
    return json;
}

void assert_refused(const char *command, int status, const char *message) {
    FL_AUTO(shell_result) result = shell("%s", command);
    ck_assert_msg(result.status == status && strstr(result.err.bytes, message) != NULL,
                  "%.500s: wanted exit status %d and '%s', got %d and:\n%.2000s", command, status,
                  message, result.status, result.err.bytes);
}

long long count_at(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    ck_assert_msg(json_is_integer(value), "no count '%s'", key);
    return json_integer_value(value);
}

const char *text_at(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    ck_assert_msg(json_is_string(value), "no string '%s'", key);
    return json_string_value(value);
}

void write_file(const char *path, const char *contents) {
    FL_AUTO(fl_text) text = {0};
    fl_text_add(&text, contents);
    assert_ok(fl_file_replace(path, &text, &test_error));
}

char *read_file(const char *path) {
    FILE *stream = fopen(path, "rb");
    ck_assert_msg(stream != NULL, "cannot read %s", path);
    fl_text text = read_stream(stream);
    return fl_text_take(&text);
}

char *project_path(const char *relative) {
    return fl_string_printf("%s/%s", getenv("FACETLAB_ROOT"), relative);
}

const char *samples_folder(void) {
    const char *folder = getenv("FACETLAB_SAMPLES");
    return folder != NULL && access(folder, R_OK) == 0 ? folder : NULL;
}
