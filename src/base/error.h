/* Errors are values: a function that can fail returns a status and explains it in an fl_error. */
#ifndef FL_BASE_ERROR_H
#define FL_BASE_ERROR_H

#include <facetlab/status.h>

#define FL_PRINTF(format_at, arguments_at) __attribute__((format(printf, format_at, arguments_at)))

/* Returns from the enclosing function unless `call` gives FL_OK. */
#define FL_TRY(call)                                                                               \
    do {                                                                                           \
        const fl_status fl_tried = (call);                                                         \
        if (fl_tried != FL_OK) {                                                                   \
            return fl_tried;                                                                       \
        }                                                                                          \
    } while (0)

/* Records a failure and evaluates to its status: `return FL_FAIL(error, FL_LIMIT, "...")`.
 * A macro, so that the compiler and the analyser see which status is returned. */
#define FL_FAIL(error, status, ...) (fl_error_set(error, status, __VA_ARGS__), (status))

void fl_error_set(fl_error *error, fl_status status, const char *format, ...) FL_PRINTF(3, 4);

/* Puts context, such as "file:line: ", before the message. Returns the error's status. */
fl_status fl_error_prefix(fl_error *error, const char *format, ...) FL_PRINTF(2, 3);

#endif
