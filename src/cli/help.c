#include "cli/help.h"

#include "base/memory.h"

#include <string.h>

enum {
    WIDTH = 80,
    OPTION_COLUMN = 26
};

const char *const fl_topic_titles[FL_TOPIC_COUNT] = {
    [FL_TOPIC_CLAIMS] = "Claims",
    [FL_TOPIC_POLYTOPES] = "Polytopes",
    [FL_TOPIC_INEQUALITIES] = "Inequalities and points",
    [FL_TOPIC_OPTIMISATION] = "Optimisation",
    [FL_TOPIC_GRAPHS_AND_FILES] = "Graphs, files and pictures"};

/* Adds `prose` from column `indent` on, where the line already stands, breaking at spaces. */
static void add_wrapped(fl_text *text, const char *prose, size_t indent) {
    size_t column = indent;
    while (*prose != '\0') {
        const size_t length = strcspn(prose, " \n");
        if (column > indent && column + 1 + length > WIDTH) {
            fl_text_printf(text, "\n%*s", (int)indent, "");
            column = indent;
        }
        fl_text_printf(text, "%s%.*s", column > indent ? " " : "", (int)length, prose);
        column += length + (column > indent);
        prose += length;
        if (*prose == '\n') {
            fl_text_printf(text, "\n%*s", (int)indent, "");
            column = indent;
        }
        prose += *prose != '\0';
    }
    fl_text_add_char(text, '\n');
}

static void add_entry(fl_text *text, const char *term, const char *meaning, size_t column) {
    if (strlen(term) + 4 > column) {
        fl_text_printf(text, "  %s\n%*s", term, (int)column, "");
    } else {
        fl_text_printf(text, "  %-*s", (int)column - 2, term);
    }
    add_wrapped(text, meaning, column);
}

static void add_options(fl_text *text, const char *title, const fl_option *const *options) {
    if (options == NULL) {
        return;
    }
    fl_text_printf(text, "\n%s:\n", title);
    for (; *options != NULL; options++) {
        const fl_option *option = *options;
        FL_AUTO_FREE char *term = option->value != NULL
                                      ? fl_string_printf("--%s %s", option->name, option->value)
                                      : fl_string_printf("--%s", option->name);
        add_entry(text, term, option->help, OPTION_COLUMN);
    }
}

void fl_help_overview(fl_text *text) {
    fl_text_add(text, "facetlab: exact polyhedral combinatorics for facility location\n\n"
                      "usage: facetlab COMMAND [ARGUMENTS] [OPTIONS]\n");
    for (size_t topic = 0; topic < FL_TOPIC_COUNT; topic++) {
        fl_text_printf(text, "\n%s:\n", fl_topic_titles[topic]);
        for (const fl_command *const *entry = fl_commands; *entry != NULL; entry++) {
            if ((*entry)->topic == topic) {
                add_entry(text, (*entry)->name, (*entry)->summary, strlen("  intersection  "));
            }
        }
    }
    fl_text_add(text, "\n'facetlab COMMAND --help' shows a command's options, with examples.\n"
                      "Exit status: 0 done or holds, 1 refuted or rejected, 2 bad usage or input,\n"
                      "3 stopped by a limit, 4 internal error.\n");
}

void fl_help_command(fl_text *text, const fl_command *command) {
    fl_text_printf(text, "facetlab %s: %s\n\nusage: facetlab %s %s\n", command->name,
                   command->summary, command->name, command->operands);
    if (command->details != NULL) {
        fl_text_add_char(text, '\n');
        add_wrapped(text, command->details, 0);
    }
    add_options(text, "Options", command->options);
    add_options(text, "Options of every command", fl_shared_options);
    if (command->own_formats != NULL) {
        fl_text_printf(text, "\nFurther formats: %s\n", command->own_formats);
    }
    fl_text_add(text, "\nExamples:\n");
    for (const char *const *example = command->examples; *example != NULL; example++) {
        fl_text_printf(text, "  %s\n", *example);
    }
}

void fl_help_version(fl_text *text) {
    json_auto_t *versions = fl_json_versions();
    const char *name = NULL;
    json_t *version = NULL;
    json_object_foreach(versions, name, version) {
        fl_text_printf(text, "%s %s\n", name, json_string_value(version));
    }
}
