#include "base/formula.h"

#include "base/memory.h"

void fl_formula_clear(fl_formula *formula) {
    for (size_t i = 0; i < formula->count; i++) {
        fl_free(formula->items[i].text);
    }
    fl_free(formula->items);
    *formula = (fl_formula){0};
}

static void add_token(fl_formula *formula, fl_token_kind kind, const char *text) {
    *FL_APPEND(formula) = (fl_token){kind, fl_string_copy(text)};
}

static void add_number(fl_formula *formula, fl_int numerator, fl_int denominator) {
    FL_AUTO(fl_text) digits = {0};
    fl_int_print_ratio(&digits, numerator, denominator);
    add_token(formula, FL_TOKEN_NUMBER, digits.bytes);
}

/* Adds the terms of one sign, without that sign. False if there are none. */
static bool add_terms(fl_formula *formula, const fl_row *row, int sign, const fl_strings *names) {
    bool any = false;
    for (size_t k = 0; k < row->count; k++) {
        const fl_term *term = &row->items[k];
        if (fl_int_sign(term->coefficient) != sign) {
            continue;
        }
        if (any) {
            add_token(formula, FL_TOKEN_SYMBOL, "+");
        }
        if (!fl_int_is(term->coefficient, sign)) {
            add_number(formula, term->coefficient, fl_int_of(sign));
        }
        add_token(formula, FL_TOKEN_NAME, names->items[term->variable]);
        any = true;
    }
    return any;
}

fl_formula fl_formula_of_row(const fl_row *row, const fl_strings *names) {
    static const char *const as_written[] = {
        [FL_AT_MOST] = "<=", [FL_AT_LEAST] = ">=", [FL_EQUAL] = "="};
    static const char *const turned[] = {
        [FL_AT_MOST] = ">=", [FL_AT_LEAST] = "<=", [FL_EQUAL] = "="};
    fl_formula formula = {0};
    if (!add_terms(&formula, row, 1, names)) {
        if (add_terms(&formula, row, -1, names)) { /* "x >= 0", not "0 <= x" */
            add_token(&formula, FL_TOKEN_SYMBOL, turned[row->relation]);
            add_number(&formula, row->bound, fl_int_of(-1));
            return formula;
        }
        add_token(&formula, FL_TOKEN_NUMBER, "0");
    }
    add_token(&formula, FL_TOKEN_SYMBOL, as_written[row->relation]);
    const int sign = fl_int_sign(row->bound);
    if (!add_terms(&formula, row, -1, names)) {
        add_number(&formula, row->bound, fl_int_of(1));
    } else if (sign != 0) {
        add_token(&formula, FL_TOKEN_SYMBOL, sign > 0 ? "+" : "-");
        add_number(&formula, row->bound, fl_int_of(sign));
    }
    return formula;
}

fl_formula fl_formula_of_point(const fl_int *point, const fl_strings *names) {
    const fl_int *coordinates = point + 1;
    const fl_int denominator = fl_int_is_zero(point[0]) ? fl_int_of(1) : point[0];
    FL_AUTO_FREE bool *shown = FL_NEW(bool, names->count);
    fl_formula formula = {0};
    for (size_t j = 0; j < names->count; j++) {
        if (shown[j] || fl_int_is_zero(coordinates[j])) {
            continue;
        }
        if (formula.count > 0) {
            add_token(&formula, FL_TOKEN_SYMBOL, ",");
        }
        for (size_t k = j; k < names->count; k++) {
            if (fl_int_compare(coordinates[k], coordinates[j]) == 0) {
                shown[k] = true;
                add_token(&formula, FL_TOKEN_NAME, names->items[k]);
                add_token(&formula, FL_TOKEN_SYMBOL, "=");
            }
        }
        add_number(&formula, coordinates[j], denominator);
    }
    if (formula.count == 0) {
        add_token(&formula, FL_TOKEN_NUMBER, "0");
    }
    return formula;
}

void fl_formula_print(fl_text *text, const fl_formula *formula) {
    for (size_t i = 0; i < formula->count; i++) {
        const fl_token *token = &formula->items[i];
        if (i > 0 && !(token->kind == FL_TOKEN_SYMBOL && token->text[0] == ',')) {
            fl_text_add_char(text, ' ');
        }
        fl_text_add(text, token->text);
    }
}

void fl_row_print(fl_text *text, const fl_row *row, const fl_strings *names) {
    FL_AUTO(fl_formula) formula = fl_formula_of_row(row, names);
    fl_formula_print(text, &formula);
}

void fl_point_print(fl_text *text, const fl_int *point, const fl_strings *names) {
    FL_AUTO(fl_formula) formula = fl_formula_of_point(point, names);
    fl_formula_print(text, &formula);
}
