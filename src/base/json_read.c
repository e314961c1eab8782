#include "base/json_read.h"

#include "base/memory.h"

static fl_status damaged(const char *key, fl_error *error) {
    return FL_FAIL(error, FL_BAD_INPUT, "the field \"%s\" is missing or damaged", key);
}

fl_status fl_json_get_count(size_t *count, const json_t *object, const char *key, fl_error *error) {
    const json_t *value = json_object_get(object, key);
    if (!json_is_integer(value) || json_integer_value(value) < 0) {
        return damaged(key, error);
    }
    *count = (size_t)json_integer_value(value);
    return FL_OK;
}

fl_status fl_json_get_text(char **text, const json_t *object, const char *key, fl_error *error) {
    const json_t *value = json_object_get(object, key);
    *text = fl_string_copy(json_string_value(value));
    return value == NULL || *text != NULL ? FL_OK : damaged(key, error);
}

fl_status fl_json_get_word(size_t *position, const json_t *object, const char *key,
                           const char *const *words, size_t count, fl_error *error) {
    const char *word = json_string_value(json_object_get(object, key));
    for (*position = 0; *position < count; ++*position) {
        if (fl_string_equal(word, words[*position])) {
            return FL_OK;
        }
    }
    return damaged(key, error);
}

fl_status fl_json_get_strings(fl_strings *strings, const json_t *object, const char *key,
                              fl_error *error) {
    const json_t *array = json_object_get(object, key);
    for (size_t i = 0; i < json_array_size(array); i++) {
        if (!json_is_string(json_array_get(array, i))) {
            return damaged(key, error);
        }
        fl_strings_add(strings, json_string_value(json_array_get(array, i)));
    }
    return json_is_array(array) ? FL_OK : damaged(key, error);
}

static bool read_rational(mpq_ptr number, const json_t *value) {
    if (!json_is_string(value) || mpq_set_str(number, json_string_value(value), 10) != 0 ||
        mpz_sgn(mpq_denref(number)) <= 0) {
        return false;
    }
    mpq_canonicalize(number);
    return true;
}

/* From {name: number}, in which every name must be known. */
static bool read_values(fl_rationals *values, const json_t *object, const fl_strings *names) {
    fl_rationals_extend(values, names->count);
    size_t found = 0;
    for (size_t j = 0; j < names->count; j++) {
        const json_t *value = json_object_get(object, names->items[j]);
        found += value != NULL && read_rational(values->items[j], value);
    }
    return json_is_object(object) && found == json_object_size(object);
}

fl_status fl_json_get_point(fl_vector *point, const json_t *object, const char *key,
                            const fl_strings *names, fl_error *error) {
    FL_AUTO(fl_rationals) values = {0};
    if (!read_values(&values, json_object_get(object, key), names)) {
        return damaged(key, error);
    }
    *point = fl_vector_from_rationals(&values);
    return FL_OK;
}

fl_status fl_json_get_row(fl_row *row, const json_t *object, const char *key,
                          const fl_strings *names, fl_error *error) {
    static const char *const symbols[] = {
        [FL_AT_MOST] = "<=", [FL_AT_LEAST] = ">=", [FL_EQUAL] = "="};
    const json_t *value = json_object_get(object, key);
    FL_AUTO(fl_rationals) numbers = {0};
    const bool has_terms = read_values(&numbers, json_object_get(value, "terms"), names);
    fl_rationals_extend(&numbers, names->count + 1);
    if (!has_terms ||
        !read_rational(numbers.items[names->count], json_object_get(value, "bound"))) {
        return damaged(key, error);
    }
    size_t relation = 0;
    FL_TRY(fl_json_get_word(&relation, value, "relation", symbols, FL_COUNT(symbols), error));
    row->relation = (fl_relation)relation;
    FL_AUTO(fl_vector) scaled = fl_vector_from_rationals(&numbers);
    for (size_t j = 0; j < names->count; j++) {
        fl_row_add_exact(row, j, scaled.entries[j + 1]);
    }
    fl_row_tidy(row);
    fl_int_set(&row->bound, scaled.entries[names->count + 1]);
    return fl_json_get_text(&row->label, value, "label", error);
}
