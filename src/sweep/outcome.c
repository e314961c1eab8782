#include "sweep/outcome.h"

#include "base/memory.h"

void fl_outcome_clear(fl_outcome *outcome) {
    json_decref(outcome->witness);
    *outcome = (fl_outcome){0};
}

fl_outcome fl_outcome_of_finding(const fl_finding *finding) {
    fl_outcome outcome = {.kind = finding->failed ? FL_OUTCOME_FAILED : FL_OUTCOME_PASSED,
                          .checks = finding->checks,
                          .sides = {finding->sides[0], finding->sides[1]}};
    if (finding->failed) {
        outcome.witness = json_object();
        fl_witness_to_json(outcome.witness, &finding->witness);
    }
    return outcome;
}

fl_outcome fl_outcome_unsettled(const char *reason) {
    const fl_outcome outcome = {.kind = FL_OUTCOME_UNSETTLED, .witness = json_object()};
    fl_json_set(outcome.witness, "reason", fl_json_text(reason));
    return outcome;
}

bool fl_outcome_equal(const fl_outcome *a, const fl_outcome *b) {
    return a->kind == b->kind && a->checks == b->checks && a->sides[0] == b->sides[0] &&
           a->sides[1] == b->sides[1] &&
           (a->witness == b->witness || json_equal(a->witness, b->witness));
}

json_t *fl_outcome_to_json(const fl_outcome *outcome) {
    const size_t numbers[] = {outcome->kind, outcome->used_cdd, outcome->checks, outcome->sides[0],
                              outcome->sides[1]};
    json_t *array = json_array();
    for (size_t k = 0; k < FL_COUNT(numbers); k++) {
        fl_json_add(array, fl_json_count(numbers[k]));
    }
    if (outcome->witness != NULL) {
        fl_json_add(array, json_incref(outcome->witness));
    }
    return array;
}

fl_status fl_outcome_from_json(fl_outcome *outcome, const json_t *array, fl_error *error) {
    size_t numbers[5] = {0};
    bool is_sound = true;
    for (size_t k = 0; k < FL_COUNT(numbers); k++) {
        const json_t *value = json_array_get(array, k);
        is_sound = is_sound && json_is_integer(value) && json_integer_value(value) >= 0;
        numbers[k] = (size_t)json_integer_value(value);
    }
    json_t *witness = json_array_get(array, FL_COUNT(numbers));
    if (!is_sound || numbers[0] < FL_OUTCOME_PASSED || numbers[0] > FL_OUTCOME_UNSETTLED ||
        (numbers[0] == FL_OUTCOME_PASSED ? witness != NULL : !json_is_object(witness))) {
        return FL_FAIL(error, FL_BAD_INPUT, "an outcome is damaged");
    }
    *outcome = (fl_outcome){(fl_outcome_kind)numbers[0],
                            numbers[1] != 0,
                            numbers[2],
                            {numbers[3], numbers[4]},
                            json_incref(witness)};
    return FL_OK;
}
