/* Reading back what base/json.h writes. The value may come from a damaged file, so each function
 * fails with FL_BAD_INPUT and the name of the field. */
#ifndef FL_BASE_JSON_READ_H
#define FL_BASE_JSON_READ_H

#include "base/json.h"

fl_status fl_json_get_count(size_t *count, const json_t *object, const char *key, fl_error *error);

/* A copy, or NULL if there is no such field. */
fl_status fl_json_get_text(char **text, const json_t *object, const char *key, fl_error *error);

/* The position of the field's text among `count` words. */
fl_status fl_json_get_word(size_t *position, const json_t *object, const char *key,
                           const char *const *words, size_t count, fl_error *error);

fl_status fl_json_get_strings(fl_strings *strings, const json_t *object, const char *key,
                              fl_error *error);
fl_status fl_json_get_point(fl_vector *point, const json_t *object, const char *key,
                            const fl_strings *names, fl_error *error);
fl_status fl_json_get_row(fl_row *row, const json_t *object, const char *key,
                          const fl_strings *names, fl_error *error);

#endif
