/* A counterexample, read back from a result file. */
#include "base/json_read.h"
#include "base/memory.h"
#include "graph/json.h"
#include "io/draw/draw.h"

/* The keys of `object` that `known` lacks; either may be anything, or NULL. */
static void add_names(fl_strings *names, json_t *object, const json_t *known) {
    for (void *at = json_object_iter(object); at != NULL; at = json_object_iter_next(object, at)) {
        if (json_object_get(known, json_object_iter_key(at)) == NULL) {
            fl_strings_add(names, json_object_iter_key(at));
        }
    }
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
    add_names(&exhibit->names, point, NULL);
    add_names(&exhibit->names, optional(inequality, "terms"), point);
    if (point != NULL) {
        FL_TRY(fl_json_get_point(&exhibit->point, found, "point", &exhibit->names, error));
    }
    exhibit->has_row = inequality != NULL;
    return exhibit->has_row
               ? fl_json_get_row(&exhibit->row, found, "inequality", &exhibit->names, error)
               : FL_OK;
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
