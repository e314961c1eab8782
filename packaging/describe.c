/* Writes the manual page or the bash completion from the table of commands, at build time. */
#include "base/memory.h"
#include "cli/help.h"

#include <facetlab/version.h>

#include <stdio.h>
#include <string.h>

/* One line of troff text; an empty line in `text` starts a paragraph. */
static void put_troff(const char *text) {
    fputs("\\&", stdout);
    for (; *text != '\0'; text++) {
        if (text[0] == '\n' && text[1] == '\n') {
            fputs("\n.PP\n\\&", stdout);
            text++;
        } else if (*text == '-' || *text == '\\' || *text == '\'') {
            fputs(*text == '-' ? "\\-" : *text == '\\' ? "\\e" : "\\(aq", stdout);
        } else {
            putchar(*text == '\n' ? ' ' : *text);
        }
    }
    putchar('\n');
}

static void put_options(const fl_option *const *options) {
    for (; options != NULL && *options != NULL; options++) {
        const char *value = (*options)->value;
        FL_AUTO_FREE char *term = fl_string_printf("--%s %s", (*options)->name, value ? value : "");
        fputs(".TP\n.B ", stdout);
        put_troff(term);
        put_troff((*options)->help);
    }
}

static void put_command(const fl_command *command) {
    FL_AUTO_FREE char *usage = fl_string_printf("facetlab %s %s", command->name, command->operands);
    printf(".SS %s\n.B ", command->name);
    put_troff(usage);
    puts(".br");
    put_troff(command->summary);
    if (command->details != NULL) {
        puts(".PP");
        put_troff(command->details);
    }
    put_options(command->options);
    if (command->own_formats != NULL) {
        printf(".PP\nFurther formats: %s\n", command->own_formats);
    }
    for (const char *const *example = command->examples; *example != NULL; example++) {
        puts(".IP $ 2");
        put_troff(*example);
    }
}

static void put_manual(void) {
    puts(".\\\" -*- coding: UTF-8 -*-\n.TH FACETLAB 1 \"\" \"facetlab " FL_VERSION
         "\"\n.ad l\n.nh\n"
         ".SH NAME\nfacetlab, verify-theorem, facetlab-check \\- exact polyhedral combinatorics "
         "for facility location\n"
         ".SH SYNOPSIS\n.B facetlab\nCOMMAND [ARGUMENTS] [OPTIONS]\n.br\n"
         ".B verify\\-theorem\nCLAIM [OPTIONS]\n.br\n.B facetlab\\-check\nFILE\n"
         ".SH DESCRIPTION\nfacetlab builds facility-location polytopes, computes their hulls "
         "exactly, certifies facets, and tries a theorem or a conjecture on every small graph.\n"
         ".B verify\\-theorem\nis the command verify under another name.\n"
         ".B facetlab\\-check\nis the command check as a program of its own.");
    for (size_t topic = 0; topic < FL_TOPIC_COUNT; topic++) {
        printf(".SH \"%s\"\n", fl_topic_titles[topic]);
        for (const fl_command *const *entry = fl_commands; *entry != NULL; entry++) {
            if ((*entry)->topic == topic) {
                put_command(*entry);
            }
        }
    }
    puts(".SH \"OPTIONS OF EVERY COMMAND\"");
    put_options(fl_shared_options);
    puts(".SH \"EXIT STATUS\"\n0 done, or the claim holds; 1 the claim is refuted or the "
         "certificate rejected; 2 bad usage or input; 3 stopped by a limit; 4 internal error.\n"
         ".SH \"SEE ALSO\"\nThe manual in share/doc/facetlab, under the installation prefix.");
}

/* The words of the tables hold no character that the shell treats specially. */
static void put_words(const char *key, const char *subkey, fl_word_list list, const char *more) {
    FL_AUTO(fl_strings) words = {0};
    if (list != NULL) {
        list(&words);
    }
    printf("    ['%s %s']='%s", key, subkey, more != NULL ? more : "");
    for (size_t i = 0; i < words.count; i++) {
        printf(" %s", words.items[i]);
    }
    puts("'");
}

static void put_command_words(const fl_command *command) {
    const fl_option *const *lists[] = {command->options, fl_shared_options};
    FL_AUTO(fl_text) names = {0};
    for (size_t k = 0; k < FL_COUNT(lists); k++) {
        for (const fl_option *const *entry = lists[k]; entry != NULL && *entry != NULL; entry++) {
            FL_AUTO_FREE char *spelled = fl_string_printf("--%s", (*entry)->name);
            fl_text_printf(&names, " %s", spelled);
            if ((*entry)->value != NULL) {
                put_words(command->name, spelled, (*entry)->words,
                          *entry == &fl_option_format ? command->own_formats : NULL);
            }
        }
    }
    put_words(command->name, "options", NULL, names.bytes);
    put_words(command->name, "operand", command->first_operand, NULL);
}

static void put_completion_table(void) {
    FL_AUTO(fl_text) names = {0};
    puts("declare -gA _facetlab_words=(");
    for (const fl_command *const *entry = fl_commands; *entry != NULL; entry++) {
        fl_text_printf(&names, "%s ", (*entry)->name);
        put_command_words(*entry);
    }
    printf("    [commands]='%s--help --version'\n)\n", fl_text_string(&names));
}

int main(int count, char **arguments) {
    if (count == 2 && strcmp(arguments[1], "manual") == 0) {
        put_manual();
    } else if (count == 2 && strcmp(arguments[1], "completion") == 0) {
        put_completion_table();
    } else {
        fputs("usage: describe manual|completion\n", stderr);
        return 2;
    }
    return fflush(stdout) != 0;
}
