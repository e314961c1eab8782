/* Strings: a growable buffer, and lists of owned strings. */
#ifndef FL_BASE_TEXT_H
#define FL_BASE_TEXT_H

#include "base/error.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *bytes; /* NUL-terminated, or NULL while empty */
    size_t length, capacity;
} fl_text;

void fl_text_clear(fl_text *text);
void fl_text_add(fl_text *text, const char *string);
void fl_text_add_bytes(fl_text *text, const char *bytes, size_t length);
void fl_text_add_char(fl_text *text, char character);
void fl_text_printf(fl_text *text, const char *format, ...) FL_PRINTF(2, 3);
void fl_text_vprintf(fl_text *text, const char *format, va_list arguments) FL_PRINTF(2, 0);

/* Adds `word` so that a POSIX shell reads it back as one word, quoting only where needed. */
void fl_text_add_shell_word(fl_text *text, const char *word);

/* The contents, borrowed; never NULL. */
const char *fl_text_string(const fl_text *text);

/* Hands the contents to the caller, and leaves `text` empty. */
char *fl_text_take(fl_text *text);

/* New strings, owned by the caller. The copy of NULL is NULL. */
char *fl_string_copy(const char *string);
char *fl_string_printf(const char *format, ...) FL_PRINTF(1, 2);
char *fl_string_vprintf(const char *format, va_list arguments) FL_PRINTF(1, 0);

/* Either may be NULL. */
bool fl_string_equal(const char *a, const char *b);

/* Is `word` among `words`, which are separated by spaces and may be NULL? */
bool fl_string_has_word(const char *words, const char *word);

typedef struct {
    char **items;
    size_t count, capacity;
} fl_strings;

void fl_strings_clear(fl_strings *strings);
void fl_strings_add(fl_strings *strings, const char *string);

/* Appends the non-empty pieces of `list` between separators. */
void fl_strings_split(fl_strings *strings, const char *list, char separator);

/* Fails with "unknown KIND 'name'", the nearest of `known` if one is close, and as many of them
 * as fit on a few lines. Inline, so that the analyser sees the status. */
void fl_error_set_unknown(fl_error *error, const char *kind, const char *name,
                          const fl_strings *known);

static inline fl_status fl_fail_unknown(fl_error *error, const char *kind, const char *name,
                                        const fl_strings *known) {
    fl_error_set_unknown(error, kind, name, known);
    return FL_BAD_INPUT;
}

#endif
