#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A message cut at the buffer's end must not stop inside a UTF-8 sequence. */
static void mark_if_cut(fl_error *error) {
    size_t end = strlen(error->message);
    if (end < FL_MESSAGE_SIZE - 1) {
        return;
    }
    end -= strlen("...");
    while (end > 0 && ((unsigned char)error->message[end] & 0xC0U) == 0x80U) {
        end--;
    }
    memcpy(error->message + end, "...", sizeof "...");
}

void fl_error_set(fl_error *error, fl_status status, const char *format, ...) {
    char message[FL_MESSAGE_SIZE]; /* the arguments may point into the old message */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(error->message, message, strlen(message) + 1);
    error->status = status;
    mark_if_cut(error);
}

fl_status fl_error_prefix(fl_error *error, const char *format, ...) {
    char prefix[FL_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    fl_error_set(error, error->status, "%s%s", prefix, error->message);
    return error->status;
}
