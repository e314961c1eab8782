/* A counterexample, read back from a result file. */
#include "base/memory.h"
#include "graph/json.h"
#include "io/draw/draw.h"

#include <string.h>

static fl_status read_number(mpq_ptr number, const json_t *value, const char *name,
                             fl_error *error) {
    const char *text = json_string_value(value);
    if (text == NULL || text[strspn(text, "-/0123456789")] != '\0' ||
        mpq_set_str(number, text, 10) != 0 || mpz_sgn(mpq_denref(number)) == 0) {
        return FL_FAIL(error, FL_BAD_INPUT, "the value of '%.200s' is not a number such as \"1/2\"",
                       name);
    }
    mpq_canonicalize(number);
    return FL_OK;
}

/* Adds the keys of `object`, if there is one, that are new. */
static fl_status add_names(fl_strings *names, json_t *object, const json_t *known, const char *what,
                           fl_error *error) {
    if (object != NULL && !json_is_object(object)) {
        return FL_FAIL(error, FL_BAD_INPUT, "\"%s\" is not an object", what);
    }
    for (void *at = json_object_iter(object); at != NULL; at = json_object_iter_next(object, at)) {
        if (json_object_get(known, json_object_iter_key(at)) == NULL) {
            fl_strings_add(names, json_object_iter_key(at));
        }
    }
    return FL_OK;
}

/* One number for each name; 0 where the object has none. */
static fl_status read_numbers(fl_rationals *numbers, const json_t *object, const fl_strings *names,
                              fl_error *error) {
    fl_rationals_extend(numbers, names->count);
    for (size_t j = 0; j < names->count; j++) {
        const json_t *value = json_object_get(object, names->items[j]);
        if (value != NULL) {
            FL_TRY(read_number(numbers->items[j], value, names->items[j], error));
        }
    }
    return FL_OK;
}

static fl_status read_row(fl_exhibit *exhibit, const json_t *inequality, fl_error *error) {
    const size_t count = exhibit->names.count;
    const char *relation = json_string_value(json_object_get(inequality, "relation"));
    if (fl_string_equal(relation, ">=") || fl_string_equal(relation, "=")) {
        exhibit->row.relation = fl_string_equal(relation, "=") ? FL_EQUAL : FL_AT_LEAST;
    } else if (!fl_string_equal(relation, "<=")) {
        return FL_FAIL(error, FL_BAD_INPUT, "the inequality's \"relation\" is not <=, >= or =");
    }
    FL_AUTO(fl_rationals) numbers = {0};
    FL_TRY(read_numbers(&numbers, json_object_get(inequality, "terms"), &exhibit->names, error));
    fl_rationals_extend(&numbers, count + 1);
    FL_TRY(read_number(numbers.items[count], json_object_get(inequality, "bound"), "bound", error));
    FL_AUTO(fl_vector) scaled = fl_vector_from_rationals(&numbers);
    for (size_t j = 0; j < count; j++) {
        fl_row_add_exact(&exhibit->row, j, scaled.entries[j + 1]);
    }
    fl_row_tidy(&exhibit->row);
    fl_int_set(&exhibit->row.bound, scaled.entries[count + 1]);
    exhibit->has_row = true;
    return FL_OK;
}

static json_t *optional(const json_t *object, const char *key) {
    json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

static fl_status read_exhibit(fl_exhibit *exhibit, const json_t *found, fl_error *error) {
    if (optional(found, "graph") == NULL) {
        return FL_FAIL(error, FL_BAD_INPUT, "this counterexample has no graph to draw");
    }
    FL_TRY(fl_graph_from_json(&exhibit->graph, optional(found, "graph"), error));
    exhibit->polytope = fl_string_copy(json_string_value(optional(found, "polytope")));
    json_t *point = optional(found, "point");
    const json_t *inequality = optional(found, "inequality");
    FL_TRY(add_names(&exhibit->names, point, NULL, "point", error));
    FL_TRY(add_names(&exhibit->names, optional(inequality, "terms"), point, "terms", error));
    if (point != NULL) {
        FL_AUTO(fl_rationals) coordinates = {0};
        FL_TRY(read_numbers(&coordinates, point, &exhibit->names, error));
        exhibit->point = fl_vector_from_rationals(&coordinates);
    }
    return inequality != NULL ? read_row(exhibit, inequality, error) : FL_OK;
}

fl_status fl_exhibit_from_result(fl_exhibit *exhibit, const json_t *result, const char *claim,
                                 size_t position, fl_error *error) {
    const json_t *claims = json_object_get(result, "claims");
    if (!json_is_array(claims) && !json_is_array(json_object_get(result, "counterexamples"))) {
        return FL_FAIL(error, FL_BAD_INPUT, "this is not a result of verify or conjecture");
    }
    FL_AUTO(fl_strings) ids = {0};
    bool is_known = claim == NULL;
    size_t passed = 0;
    for (size_t i = 0; i < (json_is_array(claims) ? json_array_size(claims) : 1); i++) {
        const json_t *part = json_is_array(claims) ? json_array_get(claims, i) : result;
        const char *id = json_string_value(json_object_get(part, "claim"));
        if (claim != NULL && !fl_string_equal(id, claim)) {
            fl_strings_add(&ids, id != NULL ? id : "");
            continue;
        }
        is_known = true;
        const json_t *found = json_object_get(part, "counterexamples");
        if (position - passed < json_array_size(found)) {
            return read_exhibit(exhibit, json_array_get(found, position - passed), error);
        }
        passed += json_array_size(found);
    }
    if (!is_known) {
        return fl_fail_unknown(error, "claim", claim, &ids);
    }
    if (passed == 0) {
        return FL_FAIL(error, FL_BAD_INPUT, "there is no counterexample to draw");
    }
    return FL_FAIL(error, FL_BAD_INPUT, "there is no counterexample %zu: the last is %zu",
                   position + 1, passed);
}
