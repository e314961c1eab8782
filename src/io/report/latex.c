/* A report as a fragment of LaTeX, for \input.
 *
 * TeX alone knows how wide a cell is, so we only estimate, in characters. A table that is sure to
 * fit keeps its natural width. In any other, the wide columns share out \linewidth, and formulas
 * and code may break. */
#include "base/memory.h"
#include "io/report/escape.h"
#include "io/report/formats.h"
#include "io/report/unicode.h"

#include <string.h>

enum {
    LINE = 66,         /* digits that fit the text width of article.cls, with a little to spare */
    SMALL_LINE = 92,   /* the same in \scriptsize */
    GAP = 3,           /* between columns */
    NARROWEST = 14,    /* no column is wrapped to less */
    LONGEST_WORD = 14, /* a longer one may break anywhere */
    PAGE_LINES = 32    /* a longer table may run over several pages */
};

static void add_word(fl_text *output, const char *word) {
    static const char *const symbols[][2] = {{"<=", "$\\le$"}, {">=", "$\\ge$"}, {"->", "$\\to$"}};
    for (size_t i = 0; i < FL_COUNT(symbols); i++) {
        if (strcmp(word, symbols[i][0]) == 0) {
            fl_text_add(output, symbols[i][1]);
            return;
        }
    }
    fl_escape_latex(output, word);
}

/* The typewriter font has every ASCII character in its own place; but for the straight quotes,
 * which a command needs and each encoding keeps elsewhere. */
static void add_typed(fl_text *output, const char *piece) {
    while (*piece != '\0') {
        const uint32_t character = fl_unicode_next(&piece);
        if (character == '\'') {
            fl_text_add(output, "{\\usefont{OT1}{cmtt}{m}{n}\\char13}");
        } else if (character < 0x80 && strchr("\\{}_^~$<>|", (int)character) != NULL) {
            fl_text_printf(output, "{\\char%u}", character);
        } else {
            fl_escape_latex_character(output, character);
            fl_text_add(output, character == '-' && *piece == '-' ? "{}" : "");
        }
    }
}

/* Sets each word by `add`; a long one in pieces, between which a line may end as a last resort. */
static void add_words(fl_text *output, const char *text, void (*add)(fl_text *, const char *)) {
    FL_AUTO(fl_text) piece = {0};
    while (*text != '\0') {
        const char *const end = text + strcspn(text, " \n");
        const bool is_long = end - text > LONGEST_WORD;
        while (text < end) {
            piece.length = 0;
            for (size_t k = 0; text < end && (!is_long || k < LONGEST_WORD / 3); k++) {
                fl_unicode_add(&piece, fl_unicode_next(&text));
            }
            add(output, fl_text_string(&piece));
            fl_text_add(output, text < end ? "\\penalty500{}" : "");
        }
        if (*text != '\0') {
            fl_text_add_char(output, ' ');
            text++;
        }
    }
}

static void add_prose(fl_text *output, const char *text) {
    add_words(output, text, add_word);
}

static void add_token(fl_text *output, const fl_token *token) {
    if (strlen(token->text) <= 2 * (size_t)LONGEST_WORD) {
        fl_token_as_latex(output, token);
        return;
    }
    fl_text_add(output, "{}$"); /* out of mathematics, where it can break */
    add_prose(output, token->text);
    fl_text_add(output, "${}");
}

/* TeX breaks after an operator by itself, and after a comma if the mathematics ends there. */
static void add_formula(fl_text *output, const fl_formula *formula) {
    fl_text_add_char(output, '$');
    for (size_t i = 0; i < formula->count; i++) {
        const fl_token *token = &formula->items[i];
        if (fl_token_is_comma(token)) {
            fl_text_add(output, "$, $");
            continue;
        }
        if (i > 0 && !fl_token_is_comma(token - 1)) {
            /* TeX reads a line of its input at a time, and lines have a limit. */
            fl_text_add_char(output, i % 256 == 0 ? '\n' : ' ');
        }
        add_token(output, token);
    }
    fl_text_add_char(output, '$');
}

static void add_cell(fl_text *output, const fl_cell *cell) {
    if (cell->kind == FL_CELL_FORMULA) {
        add_formula(output, &cell->formula);
    } else if (cell->kind == FL_CELL_CODE) {
        fl_text_add(output, "\\texttt{");
        add_words(output, cell->text, add_typed);
        fl_text_add_char(output, '}');
    } else if (cell->kind == FL_CELL_NUMBER && cell->text[0] == '-') {
        fl_text_add(output, "$-$");
        add_prose(output, cell->text + 1);
    } else {
        add_prose(output, cell->text);
    }
}

/* In digits, and never much too little: capitals are half as wide again. */
static size_t text_width(const char *text, size_t length) {
    size_t halves = 0;
    for (const char *const end = text + length; text < end;) {
        const uint32_t c = fl_unicode_next(&text);
        const bool is_wide = (c >= 'A' && c <= 'Z') || (c < 0x80 && strchr("mw%&@#<>=+", (int)c));
        halves += c >= 0x17F ? 20 : is_wide ? 4 : 2;
    }
    return (halves + 1) / 2;
}

static size_t longest_word(const char *text) {
    size_t longest = 0;
    for (; *text != '\0'; text += strspn(text, " \n")) {
        const size_t length = strcspn(text, " \n");
        longest = fl_max(longest, text_width(text, length > LONGEST_WORD ? 0 : length));
        text += length;
    }
    return longest;
}

static size_t cell_width(const fl_cell *cell) {
    const size_t length = strlen(cell->text);
    if (cell->kind == FL_CELL_FORMULA) { /* subscripts are small, and lose their brackets */
        return length - length / 8;
    }
    return text_width(cell->text, length) + (cell->kind == FL_CELL_CODE ? length / 16 + 1 : 0);
}

typedef struct {
    size_t wanted, given;
    bool is_numeric;
} column;

/* Returns the width of the whole table. */
static size_t fit(column *columns, const fl_table *table, size_t line) {
    const size_t count = fl_table_columns(table);
    FL_AUTO_FREE size_t *widths = FL_NEW(size_t, count);
    FL_AUTO_FREE size_t *least = FL_NEW(size_t, count);
    for (size_t c = 0; c < count; c++) {
        const char *title = fl_table_is_facts(table) ? "" : table->columns.items[c];
        size_t body = 0;
        for (size_t row = 0; row < fl_table_rows(table); row++) {
            body = fl_max(body, cell_width(fl_table_cell(table, row, c)));
        }
        widths[c] = fl_max(body, text_width(title, strlen(title)));
        least[c] = fl_max(longest_word(title) + 1, body <= NARROWEST + GAP ? body + 1 : NARROWEST);
        columns[c] = (column){widths[c], 0, fl_table_is_numeric(table, c)};
    }
    size_t total = GAP * (count - 1);
    fl_fit_columns(widths, least, count, line - fl_min(total, line));
    for (size_t c = 0; c < count; c++) {
        columns[c].given = widths[c];
        total += widths[c];
    }
    return total;
}

static size_t count_lines(const column *columns, const fl_table *table) {
    size_t lines = 0;
    for (size_t row = 0; row < fl_table_rows(table) && lines <= PAGE_LINES; row++) {
        size_t height = 1;
        for (size_t c = 0; c < fl_table_columns(table); c++) {
            const size_t width = cell_width(fl_table_cell(table, row, c));
            height = fl_max(height, 1 + width / (columns[c].given + 1));
        }
        lines += height;
    }
    return lines;
}

static bool is_wrapped(const column *columns, size_t count) {
    for (size_t c = 0; c < count; c++) {
        if (columns[c].given < columns[c].wanted && !columns[c].is_numeric) {
            return true;
        }
    }
    return false;
}

static void add_preamble(fl_text *output, const column *columns, size_t count, size_t line) {
    fl_text_add(output, "{@{}");
    for (const column *at = columns; at < columns + count; at++) {
        if (at->given == at->wanted) {
            fl_text_add_char(output, at->is_numeric ? 'r' : 'l');
        } else {
            fl_text_printf(output, ">{\\ragged%s\\arraybackslash}p{0.%03zu\\linewidth}",
                           at->is_numeric ? "left" : "right", fl_min(999, 1000 * at->given / line));
        }
    }
    fl_text_add(output, "@{}}\n\\toprule\n");
}

static void add_rows(fl_text *output, const fl_table *table, bool is_long, bool is_spaced) {
    for (size_t c = 0; c < table->columns.count; c++) {
        add_prose(output, table->columns.items[c]);
        fl_text_add(output, c + 1 < table->columns.count ? " & " : " \\\\\n\\midrule\n");
    }
    fl_text_add(output, is_long ? "\\endhead\n" : "");
    for (size_t row = 0; row < fl_table_rows(table); row++) {
        fl_text_add(output, is_spaced && row > 0 ? "\\addlinespace[0.5ex]\n" : "");
        for (size_t c = 0; c < fl_table_columns(table); c++) {
            const fl_cell *cell = fl_table_cell(table, row, c);
            /* booktabs would take an opening parenthesis for an argument of the rule. */
            fl_text_add(output, c > 0 ? " & " : cell->text[0] == '(' ? "{}" : "");
            add_cell(output, cell);
        }
        fl_text_add(output, " \\\\\n");
    }
    fl_text_add(output, "\\bottomrule\n");
}

static void add_table(fl_text *output, const fl_table *table, const char *caption) {
    FL_AUTO_FREE column *columns = FL_NEW(column, fl_table_columns(table));
    const bool is_small = fit(columns, table, LINE) > LINE;
    const bool is_scaled = is_small && fit(columns, table, SMALL_LINE) > SMALL_LINE;
    const size_t lines = count_lines(columns, table);
    const bool is_long = lines > PAGE_LINES && !is_scaled;
    const char *environment = is_long ? "longtable" : "tabular";
    fl_text_add(output, "\\begin{center}\n");
    if (caption != NULL) {
        add_prose(output, caption);
        fl_text_add(output, "\\par\\nopagebreak\\smallskip\n");
    }
    fl_text_add(output, is_small ? "\\scriptsize\\setlength{\\tabcolsep}{4pt}\n" : "");
    fl_text_add(output, is_scaled ? "\\resizebox{\\linewidth}{!}{%\n" : "");
    fl_text_printf(output, "\\begin{%s}", environment);
    add_preamble(output, columns, fl_table_columns(table), is_small ? SMALL_LINE : LINE);
    add_rows(output, table, is_long, is_wrapped(columns, fl_table_columns(table)));
    fl_text_printf(output, "\\end{%s}%s\n\\end{center}\n", environment, is_scaled ? "}" : "");
}

void fl_report_as_latex(fl_text *output, const fl_report *report) {
    fl_text_add(output, "% Needs \\usepackage{amsmath,array,booktabs,graphicx,longtable}\n");
    for (const fl_block *block = report->items; block < report->items + report->count; block++) {
        if (block->kind == FL_BLOCK_TABLE) {
            fl_text_add_char(output, '\n');
            add_table(output, block->table, block->text);
        } else if (block->kind != FL_BLOCK_EXHIBIT) {
            const bool is_heading = block->kind == FL_BLOCK_HEADING;
            fl_text_add(output, is_heading ? "\n\\par\\medskip{\\raggedright\\bfseries "
                                           : "\n\\par\\smallskip{\\raggedright ");
            add_prose(output, block->text);
            fl_text_add(output, is_heading ? "\\par}\\nopagebreak\n" : "\\par}\n");
        }
    }
}
