#include "certificate.h"
#include "checker.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Jansson refuses a NUL in a string and very deep nesting; we have it refuse a repeated key, which
 * two readers could take differently. Its message quotes the file, so it is made printable. */
fl_check_verdict fl_check_bytes(FILE *out, const char *bytes, size_t length) {
    if (length > FL_CHECK_MAX_BYTES) {
        fprintf(out, "Certificate rejected: it has more than %d bytes.\n", FL_CHECK_MAX_BYTES);
        return FL_CHECK_REJECTED;
    }
    json_error_t error;
    json_t *certificate =
        json_loadb(length > 0 ? bytes : "", length, JSON_REJECT_DUPLICATES, &error);
    if (certificate == NULL) {
        fprintf(out, "Certificate rejected: malformed JSON at line %d: ", error.line);
        for (const char *byte = error.text; *byte != '\0'; byte++) {
            fputc(*byte >= ' ' && *byte <= '~' ? *byte : '?', out);
        }
        fputs(".\n", out);
        return FL_CHECK_REJECTED;
    }
    const fl_check_outcome outcome = fl_check_verify(certificate);
    if (outcome.reason == NULL) {
        fl_check_state(out, certificate, outcome.is_fractional);
    } else {
        fprintf(out, "Certificate rejected: in \"%s\", %s.\n", outcome.part, outcome.reason);
    }
    json_decref(certificate);
    return outcome.reason == NULL ? FL_CHECK_ACCEPTED : FL_CHECK_REJECTED;
}

/* Reads to the end, or until there is more than the limit. False, with errno set, on failure. */
static bool read_all(char **bytes, size_t *length, FILE *file) {
    for (size_t room = 1 << 16; !feof(file) && *length <= FL_CHECK_MAX_BYTES; room *= 2) {
        char *grown = realloc(*bytes, room + 1);
        if (grown == NULL) {
            return false;
        }
        *bytes = grown;
        *length += fread(grown + *length, 1, room + 1 - *length, file);
        if (ferror(file)) {
            return false;
        }
    }
    return true;
}

fl_check_verdict fl_check_file(FILE *out, const char *path) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    char *bytes = NULL;
    size_t length = 0;
    fl_check_verdict verdict = FL_CHECK_UNREADABLE;
    if (file != NULL && read_all(&bytes, &length, file)) {
        verdict = fl_check_bytes(out, bytes, length);
    }
    const int cause = errno;
    if (file != NULL && file != stdin) {
        fclose(file);
    }
    free(bytes);
    errno = cause;
    return verdict;
}
