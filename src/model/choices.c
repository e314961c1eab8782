#include "model/choices.h"

#include "base/memory.h"

enum {
    /* Looking at so many picks takes a fraction of a second; until then a count stays exact. */
    PATIENT_WORK = 1 << 27,
    POLL_STEPS = 1 << 12
};

void fl_choices_clear(fl_choices *choices) {
    for (size_t c = 0; c < choices->choosers.count; c++) {
        fl_free(choices->choosers.items[c].items);
    }
    fl_free(choices->choosers.items);
    fl_indices_clear(&choices->gates);
    *choices = (fl_choices){0};
}

fl_chooser *fl_choices_add_chooser(fl_choices *choices, size_t gate, bool when_open) {
    fl_chooser *chooser = FL_APPEND(&choices->choosers);
    *chooser = (fl_chooser){.gate = gate, .when_open = when_open};
    return chooser;
}

void fl_chooser_add(fl_chooser *chooser, size_t variable, size_t gate) {
    *FL_APPEND(chooser) = (fl_pick){{variable, FL_NONE}, {gate, FL_NONE}};
}

/* A walk over the open sets. A gate that is not decided yet counts as open. */
typedef struct {
    const fl_choices *choices;
    const fl_settings *settings;
    bool *open, *decided;
    fl_vector point;
    fl_matrix *points; /* NULL when only counting */
    fl_point_count count;
    uint64_t steps, work;
} walk;

static void walk_clear(walk *state) {
    fl_free(state->open);
    fl_free(state->decided);
    fl_vector_clear(&state->point);
}

static uint64_t available_picks(const fl_chooser *chooser, const bool *open) {
    uint64_t count = 0;
    for (size_t k = 0; k < chooser->count; k++) {
        count += fl_pick_is_available(&chooser->items[k], open);
    }
    return count;
}

/* The product of the choices of those choosers that are known to be active. */
static uint64_t count_picks(walk *state) {
    uint64_t product = 1;
    for (size_t c = 0; c < state->choices->choosers.count && product > 0; c++) {
        const fl_chooser *chooser = &state->choices->choosers.items[c];
        if ((chooser->gate == FL_NONE || state->decided[chooser->gate]) &&
            fl_chooser_is_active(chooser, state->open)) {
            product = fl_saturating_multiply(product, available_picks(chooser, state->open));
            state->work += chooser->count;
        }
    }
    return product;
}

static void apply(walk *state, const fl_pick *pick, int64_t step) {
    for (size_t k = 0; k < 2; k++) {
        if (pick->counts[k] != FL_NONE) {
            state->point.entries[pick->counts[k] + 1].word += step;
        }
        if (pick->needs[k] != FL_NONE && state->choices->rule == FL_GATES_USED) {
            state->point.entries[pick->needs[k] + 1].word += step;
        }
    }
}

static void list_picks(walk *state, size_t first) {
    const fl_choices *choices = state->choices;
    while (first < choices->choosers.count &&
           !fl_chooser_is_active(&choices->choosers.items[first], state->open)) {
        first++;
    }
    if (first == choices->choosers.count) {
        fl_int *row = fl_matrix_add_zeros(state->points);
        fl_entries_set(row, state->point.entries, state->point.length);
        for (size_t g = 0; g < choices->gates.count; g++) {
            const size_t gate = choices->gates.items[g];
            row[gate + 1].word =
                choices->rule == FL_GATES_USED ? row[gate + 1].word > 0 : state->open[gate];
        }
        return;
    }
    const fl_chooser *chooser = &choices->choosers.items[first];
    for (size_t k = 0; k < chooser->count; k++) {
        if (fl_pick_is_available(&chooser->items[k], state->open)) {
            apply(state, &chooser->items[k], 1);
            list_picks(state, first + 1);
            apply(state, &chooser->items[k], -1);
        }
    }
}

static bool count_is_reachable(const fl_choices *choices, size_t decided, size_t opened) {
    return choices->rule != FL_GATES_COUNTED ||
           (opened <= choices->open_count &&
            choices->open_count - opened <= choices->gates.count - decided);
}

static fl_status walk_gates(walk *state, size_t decided, size_t opened, fl_error *error) {
    const fl_choices *choices = state->choices;
    if (state->steps++ % POLL_STEPS == 0) {
        FL_TRY(fl_settings_poll(state->settings, error));
    }
    if (!count_is_reachable(choices, decided, opened)) {
        return FL_OK;
    }
    if (state->points == NULL && state->count.value > state->settings->max_points &&
        state->work > PATIENT_WORK) {
        state->count.kind = FL_AT_LEAST_SO_MANY;
        return FL_OK;
    }
    /* Once the rest must all be closed, there is no branch to prune before the end. */
    const bool only_closes = choices->rule == FL_GATES_COUNTED && opened == choices->open_count &&
                             decided < choices->gates.count;
    const uint64_t picks = only_closes ? 1 : count_picks(state);
    if (picks == 0) {
        return FL_OK;
    }
    if (decided == choices->gates.count || choices->rule == FL_GATES_USED) {
        state->count.value = fl_saturating_add(state->count.value, picks);
        if (state->points != NULL) {
            list_picks(state, 0);
        }
        return FL_OK;
    }
    const size_t gate = choices->gates.items[decided];
    state->work++;
    state->decided[gate] = true;
    FL_TRY(walk_gates(state, decided + 1, opened + 1, error));
    state->open[gate] = false;
    FL_TRY(walk_gates(state, decided + 1, opened, error));
    state->open[gate] = true;
    state->decided[gate] = false;
    return FL_OK;
}

static walk walk_new(fl_matrix *points, const fl_choices *choices, const fl_settings *settings) {
    walk state = {.choices = choices,
                  .settings = settings,
                  .open = FL_NEW(bool, choices->variables),
                  .decided = FL_NEW(bool, choices->variables),
                  .point = fl_vector_new(choices->variables + 1),
                  .points = points};
    state.point.entries[0] = fl_int_of(1);
    for (size_t g = 0; g < choices->gates.count; g++) {
        state.open[choices->gates.items[g]] = true;
    }
    return state;
}

fl_status fl_choices_count(fl_point_count *count, const fl_choices *choices,
                           const fl_settings *settings, fl_error *error) {
    FL_AUTO(walk) state = walk_new(NULL, choices, settings);
    FL_TRY(walk_gates(&state, 0, 0, error));
    *count = state.count;
    if (count->value == UINT64_MAX) {
        count->kind = FL_AT_LEAST_SO_MANY;
    }
    if (choices->picks_overlap) {
        *count = (fl_point_count){FL_AT_MOST_SO_MANY,
                                  count->kind == FL_EXACTLY ? count->value : UINT64_MAX};
    }
    return FL_OK;
}

fl_status fl_choices_list(fl_matrix *points, const fl_choices *choices, const fl_settings *settings,
                          fl_error *error) {
    FL_AUTO(walk) state = walk_new(points, choices, settings);
    return walk_gates(&state, 0, 0, error);
}
