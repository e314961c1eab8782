#include "polyhedron/wording.h"

#include "base/memory.h"

#include <string.h>

static size_t width_of(const fl_wording *wording) {
    return wording->span.basis.columns;
}

static fl_vector dense_of(const fl_row *row, size_t width) {
    const fl_vector dense = fl_vector_new(width);
    fl_row_to_dense(dense.entries, row);
    return dense;
}

static size_t count_terms(const fl_vector *dense) {
    size_t terms = 0;
    for (size_t j = 1; j < dense->length; j++) {
        terms += !fl_int_is_zero(dense->entries[j]);
    }
    return terms;
}

/* Clears the variable of `term` by adding a multiple of the equation to a positive multiple of
 * `dense`. */
static void eliminate(fl_vector *dense, const fl_row *equation, const fl_term *term) {
    FL_AUTO(fl_vector) added = dense_of(equation, dense->length);
    FL_AUTO(fl_int) scale = {0};
    FL_AUTO(fl_int) factor = {0};
    const size_t at = term->variable + 1;
    fl_int_abs(&scale, added.entries[at]);
    fl_int_multiply(&factor, dense->entries[at], fl_int_of(-fl_int_sign(added.entries[at])));
    fl_entries_combine(dense->entries, scale, dense->entries, factor, added.entries, dense->length);
    fl_entries_make_primitive(dense->entries, dense->length);
}

static fl_int entry_at(const fl_vector *dense, const fl_term *term) {
    return dense->entries[term->variable + 1];
}

/* How many terms of `dense` go when the equation's k-th variable is eliminated, from that on. */
static size_t terms_cleared(const fl_vector *dense, const fl_row *equation, size_t k) {
    const fl_term *pivot = &equation->items[k];
    FL_AUTO(fl_int) minor = {0};
    size_t cleared = 0;
    for (const fl_term *term = pivot; term < equation->items + equation->count; term++) {
        fl_int_multiply(&minor, entry_at(dense, term), pivot->coefficient);
        fl_int_subtract_product(&minor, entry_at(dense, pivot), term->coefficient);
        cleared += fl_int_is_zero(minor);
    }
    return cleared;
}

/* Makes the move that saves most terms; false if none saves any. */
static bool descend_once(fl_vector *dense, const fl_rows *moves) {
    const fl_row *best_move = NULL;
    size_t best_term = 0;
    size_t best_saving = 0;
    for (const fl_row *move = moves->items; move < moves->items + moves->count; move++) {
        size_t filled = 0;
        for (size_t k = 0; k < move->count; k++) {
            filled += fl_int_is_zero(entry_at(dense, &move->items[k]));
        }
        for (size_t k = 0; k < move->count && move->count > 2 * filled + best_saving; k++) {
            const size_t cleared = fl_int_is_zero(entry_at(dense, &move->items[k]))
                                       ? 0
                                       : terms_cleared(dense, move, k);
            if (cleared > filled + best_saving) {
                best_move = move;
                best_term = k;
                best_saving = cleared - filled;
            }
        }
    }
    if (best_move != NULL) {
        eliminate(dense, best_move, &best_move->items[best_term]);
    }
    return best_move != NULL;
}

static void descend(fl_vector *dense, const fl_rows *moves) {
    while (moves->count > 0 && descend_once(dense, moves)) {
    }
}

/* A homogeneous entry is minus the coefficient, so the largest is the one to clear. */
static void pack(fl_vector *dense, const fl_rows *choices) {
    for (size_t c = 0; c < choices->count; c++) {
        const fl_row *choice = &choices->items[c];
        const fl_term *least = choice->items;
        for (size_t k = 1; k < choice->count; k++) {
            if (fl_int_compare(entry_at(dense, &choice->items[k]), entry_at(dense, least)) > 0) {
                least = &choice->items[k];
            }
        }
        eliminate(dense, choice, least);
    }
}

static fl_text key_of(const fl_vector *reduced) {
    fl_text key = {0};
    for (size_t j = 0; j < reduced->length; j++) {
        const fl_int entry = reduced->entries[j];
        if (fl_int_is_zero(entry)) {
            continue;
        }
        const size_t place = 2 * j + fl_int_is_small(entry);
        fl_text_add_bytes(&key, (const char *)&place, sizeof place);
        if (fl_int_is_small(entry)) {
            fl_text_add_bytes(&key, (const char *)&entry.word, sizeof entry.word);
        } else {
            fl_int_print(&key, entry);
            fl_text_add_char(&key, ';');
        }
    }
    return key;
}

static void add_known(fl_wording *wording, const fl_row *row) {
    FL_AUTO(fl_vector) reduced = dense_of(row, width_of(wording));
    fl_echelon_reduce(reduced.entries, &wording->span);
    FL_AUTO(fl_text) key = key_of(&reduced);
    FL_AUTO(fl_row) copy = fl_row_copy(row);
    fl_row_tidy(&copy);
    if (fl_interner_add(&wording->keys, fl_text_string(&key), key.length) == wording->known.count) {
        fl_rows_take(&wording->known, &copy);
    }
}

static void add_bounds(fl_wording *wording, fl_relation relation, int64_t bound) {
    for (size_t j = 0; j + 1 < width_of(wording); j++) {
        FL_AUTO(fl_row) row = {.relation = relation, .bound = fl_int_of(bound)};
        fl_row_add(&row, j, 1);
        add_known(wording, &row);
    }
}

/* With its first coefficient positive. */
static fl_row equation_of(fl_vector *dense) {
    size_t first = 1;
    while (first + 1 < dense->length && fl_int_is_zero(dense->entries[first])) {
        first++;
    }
    if (first < dense->length && fl_int_sign(dense->entries[first]) > 0) {
        fl_entries_negate(dense->entries, dense->length);
    }
    return fl_row_from_dense(dense->entries, dense->length, FL_EQUAL);
}

static void add_written_equation(fl_wording *wording, fl_echelon *covered, const fl_row *row) {
    FL_AUTO(fl_vector) dense = dense_of(row, width_of(wording));
    FL_AUTO(fl_row) copy = fl_row_copy(row);
    fl_row_tidy(&copy);
    if (fl_echelon_add(covered, dense.entries)) {
        *FL_APPEND(&wording->equations) = fl_row_copy(&copy);
    }
    fl_rows_take(&wording->moves, &copy);
}

static bool is_in_span(const fl_wording *wording, const fl_row *row) {
    FL_AUTO(fl_vector) dense = dense_of(row, width_of(wording));
    fl_echelon_reduce(dense.entries, &wording->span);
    return fl_entries_are_zero(dense.entries, dense.length);
}

/* The user's equations, and then as many of the hull's as they leave out. */
static void add_equations(fl_wording *wording, const fl_rows *written) {
    FL_AUTO(fl_echelon) covered = fl_echelon_new(width_of(wording));
    for (size_t i = 0; i < written->count; i++) {
        if (written->items[i].relation == FL_EQUAL && is_in_span(wording, &written->items[i])) {
            add_written_equation(wording, &covered, &written->items[i]);
        }
    }
    const fl_matrix *basis = &wording->span.basis;
    for (size_t i = 0; i < basis->rows; i++) {
        FL_AUTO(fl_vector) dense = fl_vector_copy(fl_matrix_row(basis, i), basis->columns);
        if (fl_echelon_add(&covered, dense.entries)) {
            descend(&dense, &wording->moves);
            *FL_APPEND(&wording->equations) = equation_of(&dense);
            *FL_APPEND(&wording->moves) = equation_of(&dense);
        }
    }
}

static bool is_choice(const fl_row *equation) {
    for (size_t k = 0; k < equation->count; k++) {
        if (fl_int_compare(equation->items[k].coefficient, equation->bound) != 0) {
            return false;
        }
    }
    return equation->count > 1;
}

/* Only those that meet no other: where they overlap, clearing one spoils the next. */
static void add_choices(fl_wording *wording) {
    const fl_rows *equations = &wording->equations;
    FL_AUTO_FREE size_t *uses = FL_NEW(size_t, width_of(wording));
    for (size_t i = 0; i < equations->count; i++) {
        for (size_t k = 0; k < equations->items[i].count; k++) {
            uses[equations->items[i].items[k].variable]++;
        }
    }
    for (size_t i = 0; i < equations->count; i++) {
        const fl_row *equation = &equations->items[i];
        bool is_apart = true;
        for (size_t k = 0; k < equation->count; k++) {
            is_apart = is_apart && uses[equation->items[k].variable] == 1;
        }
        if (is_apart && is_choice(equation)) {
            *FL_APPEND(&wording->choices) = fl_row_copy(equation);
        }
    }
}

fl_wording fl_wording_new(const fl_matrix *equations, const fl_rows *written) {
    static const fl_rows none = {0};
    written = written != NULL ? written : &none;
    fl_wording wording = {.span = fl_echelon_of(equations)};
    add_equations(&wording, written);
    add_choices(&wording);
    for (size_t i = 0; i < written->count; i++) {
        if (written->items[i].relation != FL_EQUAL) {
            add_known(&wording, &written->items[i]);
        }
    }
    add_bounds(&wording, FL_AT_LEAST, 0);
    add_bounds(&wording, FL_AT_MOST, 1);
    return wording;
}

void fl_wording_clear(fl_wording *wording) {
    fl_echelon_clear(&wording->span);
    fl_rows_clear(&wording->equations);
    fl_rows_clear(&wording->moves);
    fl_rows_clear(&wording->choices);
    fl_rows_clear(&wording->known);
    fl_interner_clear(&wording->keys);
}

fl_row fl_wording_row(const fl_wording *wording, const fl_int *inequality) {
    FL_AUTO(fl_vector) sparse = fl_vector_copy(inequality, width_of(wording));
    fl_echelon_reduce(sparse.entries, &wording->span);
    FL_AUTO(fl_text) key = key_of(&sparse);
    const size_t known = fl_interner_find(&wording->keys, fl_text_string(&key), key.length);
    if (known != FL_NONE) {
        return fl_row_copy(&wording->known.items[known]);
    }
    descend(&sparse, &wording->moves);
    FL_AUTO(fl_vector) packed = fl_vector_copy(sparse.entries, sparse.length);
    pack(&packed, &wording->choices);
    const fl_vector *chosen = count_terms(&packed) < 2 * count_terms(&sparse) ? &packed : &sparse;
    return fl_row_from_dense(chosen->entries, chosen->length, FL_AT_MOST);
}

int fl_wording_compare(const fl_row *a, const fl_row *b) {
    int order = (a->label == NULL) - (b->label == NULL);
    if (a->label != NULL && b->label != NULL) {
        order = strcmp(a->label, b->label);
    }
    order = order != 0 ? order : fl_compare_sizes(a->count, b->count);
    for (size_t k = 0; order == 0 && k < a->count; k++) {
        order = fl_compare_sizes(a->items[k].variable, b->items[k].variable);
        order =
            order != 0 ? order : fl_int_compare(a->items[k].coefficient, b->items[k].coefficient);
    }
    order = order != 0 ? order : fl_int_compare(a->bound, b->bound);
    return order != 0 ? order : (int)a->relation - (int)b->relation;
}

static int compare_rows(const void *a, const void *b) {
    return fl_wording_compare(a, b);
}

void fl_wording_rows(fl_rows *rows, const fl_wording *wording, const fl_matrix *inequalities) {
    const size_t first = rows->count;
    for (size_t i = 0; i < inequalities->rows; i++) {
        *FL_APPEND(rows) = fl_wording_row(wording, fl_matrix_row(inequalities, i));
    }
    if (rows->count > first) {
        fl_sort(rows->items + first, rows->count - first, sizeof(fl_row), compare_rows);
    }
}
