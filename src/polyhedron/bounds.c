#include "polyhedron/bounds.h"

#include "base/memory.h"

enum {
    /* Bounds may creep for ever, so rounds that only tighten known ones are counted. */
    TIGHTENING_ROUNDS = 8
};

typedef enum {
    UNCHANGED,
    TIGHTENED,
    NEWLY_BOUNDED
} progress;

void fl_bounds_clear(fl_bounds *bounds) {
    for (size_t side = 0; side < 2; side++) {
        fl_vector_clear(&bounds->value[side]);
        fl_free(bounds->known[side]);
    }
    *bounds = (fl_bounds){0};
}

/* The bound at which sign * term is least. */
static fl_side least_side(const fl_term *term, int sign) {
    return fl_int_sign(term->coefficient) * sign > 0 ? FL_LOWER : FL_UPPER;
}

/* From sign * (coefficient x) <= sign * room. */
static progress narrow(fl_bounds *bounds, const fl_term *term, int sign, fl_int room,
                       bool is_integer) {
    const fl_side side = least_side(term, sign) == FL_LOWER ? FL_UPPER : FL_LOWER;
    FL_AUTO(fl_int) value = {0};
    if ((side == FL_UPPER) == is_integer) {
        fl_int_divide_floor(&value, room, term->coefficient);
    } else {
        fl_int_divide_ceiling(&value, room, term->coefficient);
    }
    fl_int *old = &bounds->value[side].entries[term->variable];
    bool *known = &bounds->known[side][term->variable];
    if (*known && fl_int_compare(value, *old) != (side == FL_UPPER ? -1 : 1)) {
        return UNCHANGED;
    }
    const progress made = *known ? TIGHTENED : NEWLY_BOUNDED;
    *known = true;
    fl_int_swap(old, &value);
    return made;
}

/* Uses sign * row <= sign * bound: each term has the room that the others leave at their least. */
static progress propagate(fl_bounds *bounds, const fl_program *program, const fl_row *row,
                          int sign) {
    FL_AUTO(fl_int) rest = {0};
    fl_int_set(&rest, row->bound);
    size_t unbounded = 0;
    for (size_t k = 0; k < row->count; k++) {
        const fl_term *term = &row->items[k];
        const fl_side side = least_side(term, sign);
        unbounded += !bounds->known[side][term->variable];
        fl_int_subtract_product(&rest, term->coefficient,
                                bounds->value[side].entries[term->variable]);
    }
    progress made = UNCHANGED;
    FL_AUTO(fl_int) room = {0};
    for (size_t k = 0; k < row->count; k++) {
        const fl_term *term = &row->items[k];
        const fl_side side = least_side(term, sign);
        if (unbounded == !bounds->known[side][term->variable]) {
            fl_int_set(&room, rest);
            fl_int_add_product(&room, term->coefficient,
                               bounds->value[side].entries[term->variable]);
            const progress step =
                narrow(bounds, term, sign, room, program->is_integer[term->variable]);
            made = step > made ? step : made;
        }
    }
    return made;
}

fl_bounds fl_bounds_of(const fl_program *program) {
    const size_t count = program->names.count;
    fl_bounds bounds = {{fl_vector_new(count), fl_vector_new(count)},
                        {FL_NEW(bool, count), FL_NEW(bool, count)}};
    FL_AUTO(fl_rows) rows = {0};
    fl_rows_add_all(&rows, &program->rows);
    for (size_t i = 0; i < rows.count; i++) {
        fl_row_tidy(&rows.items[i]);
    }
    progress made = NEWLY_BOUNDED;
    for (size_t round = 0; made != UNCHANGED && round < TIGHTENING_ROUNDS;) {
        made = UNCHANGED;
        for (size_t i = 0; i < rows.count; i++) {
            const fl_row *row = &rows.items[i];
            for (int sign = -1; sign <= 1; sign += 2) {
                if (row->relation != (sign > 0 ? FL_AT_LEAST : FL_AT_MOST)) {
                    const progress step = propagate(&bounds, program, row, sign);
                    made = step > made ? step : made;
                }
            }
        }
        round += made == TIGHTENED;
    }
    return bounds;
}

bool fl_program_is_binary(const fl_program *program) {
    FL_AUTO(fl_bounds) bounds = fl_bounds_of(program);
    for (size_t j = 0; j < program->names.count; j++) {
        if (!program->is_integer[j] || !bounds.known[FL_LOWER][j] || !bounds.known[FL_UPPER][j] ||
            fl_int_sign(bounds.value[FL_LOWER].entries[j]) < 0 ||
            fl_int_compare(bounds.value[FL_UPPER].entries[j], fl_int_of(1)) > 0) {
            return false;
        }
    }
    return true;
}
