/* Rows and points as a person writes them. Kept as tokens, so that each output format can set the
 * mathematics its own way and still treat a user's names as text. */
#ifndef FL_BASE_FORMULA_H
#define FL_BASE_FORMULA_H

#include "base/row.h"

typedef enum {
    FL_TOKEN_NAME,   /* "x[u1,v2]" */
    FL_TOKEN_NUMBER, /* "3", "-7/2" */
    FL_TOKEN_SYMBOL  /* one of + - <= >= = and the comma */
} fl_token_kind;

typedef struct {
    fl_token_kind kind;
    char *text;
} fl_token;

typedef struct {
    fl_token *items;
    size_t count, capacity;
} fl_formula;

void fl_formula_clear(fl_formula *formula);

/* "x[1,1] + x[1,2] <= 2 y[1] + 1": each term stands on the side where it is positive. */
fl_formula fl_formula_of_row(const fl_row *row, const fl_strings *names);

/* "x[1,1] = y[1] = 1/2, y[2] = 1": the nonzero coordinates, equal ones together; or "0". */
fl_formula fl_formula_of_point(const fl_int *point, const fl_strings *names);

/* Append the plain form, which the inequality and point parsers read back. */
void fl_formula_print(fl_text *text, const fl_formula *formula);
void fl_row_print(fl_text *text, const fl_row *row, const fl_strings *names);
void fl_point_print(fl_text *text, const fl_int *point, const fl_strings *names);

#endif
