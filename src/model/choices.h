/* The structure that all facility-location models share: once the open facilities are fixed,
 * customers choose independently.
 *
 * An integer point is a 0/1 value for each gate (a facility's variable), and one available pick
 * for each active chooser. Every variable that is not a gate counts the picks that name it. */
#ifndef FL_MODEL_CHOICES_H
#define FL_MODEL_CHOICES_H

#include "base/matrix.h"
#include "base/settings.h"

/* Variables, padded with FL_NONE. A pick of nothing leaves a customer unserved. */
typedef struct {
    size_t counts[2]; /* each goes up by one */
    size_t needs[2];  /* gates that must be open */
} fl_pick;

typedef struct {
    fl_pick *items;
    size_t count, capacity;
    size_t gate;    /* FL_NONE if the chooser is always active */
    bool when_open; /* otherwise it is active when that gate is open (true) or closed (false) */
} fl_chooser;

typedef enum {
    FL_GATES_FREE,
    FL_GATES_COUNTED, /* exactly `open_count` are open */
    FL_GATES_USED     /* open exactly when a pick needs them: the choices are not independent */
} fl_gate_rule;

typedef struct {
    size_t variables;
    fl_indices gates;
    struct {
        fl_chooser *items;
        size_t count, capacity;
    } choosers;
    fl_gate_rule rule;
    size_t open_count;
    bool picks_overlap; /* choosers share variables, so different picks may give one point */
} fl_choices;

void fl_choices_clear(fl_choices *choices);

/* Valid until the next is added. */
fl_chooser *fl_choices_add_chooser(fl_choices *choices, size_t gate, bool when_open);

/* A pick that sets one variable and needs one gate; both are FL_NONE for the pick of nothing. */
void fl_chooser_add(fl_chooser *chooser, size_t variable, size_t gate);

/* `open` has an entry for each variable, and is read at the gates. */
static inline bool fl_chooser_is_active(const fl_chooser *chooser, const bool *open) {
    return chooser->gate == FL_NONE || open[chooser->gate] == chooser->when_open;
}

static inline bool fl_pick_is_available(const fl_pick *pick, const bool *open) {
    return (pick->needs[0] == FL_NONE || open[pick->needs[0]]) &&
           (pick->needs[1] == FL_NONE || open[pick->needs[1]]);
}

typedef enum {
    FL_EXACTLY,
    FL_AT_LEAST_SO_MANY,
    FL_AT_MOST_SO_MANY
} fl_count_kind;

typedef struct {
    fl_count_kind kind;
    uint64_t value;
} fl_point_count;

/* Counts without listing. With many gates it stops once the count passes settings->max_points. */
fl_status fl_choices_count(fl_point_count *count, const fl_choices *choices,
                           const fl_settings *settings, fl_error *error);

/* Appends every point, in no stated order, some more than once if picks overlap. */
fl_status fl_choices_list(fl_matrix *points, const fl_choices *choices, const fl_settings *settings,
                          fl_error *error);

#endif
