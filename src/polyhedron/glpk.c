#include "polyhedron/glpk.h"

#include <stdio.h>
#include <string.h>

typedef struct run {
    struct run *outer;
    fl_text *messages;
    char last_words[256]; /* the first line of a fatal error */
} run;

/* GLPK keeps one environment a thread, and its hooks cannot be read back. */
static _Thread_local run *innermost;

static int record(void *context, const char *text) {
    run *current = context;
    if (!glp_at_error()) {
        if (current->messages != NULL) {
            fl_text_add(current->messages, text);
        }
    } else if (current->last_words[0] == '\0') {
        snprintf(current->last_words, sizeof current->last_words, "%.*s", (int)strcspn(text, "\n"),
                 text);
    }
    return 1; /* GLPK is not to print it */
}

static void abandon(void *context) {
    (void)context;
    fl_out_of_memory(); /* the way to the guard; `last_words` tells the real cause */
}

static void direct_hooks_to(run *current) {
    innermost = current;
    glp_term_hook(current != NULL ? record : NULL, current);
    glp_error_hook(current != NULL ? abandon : NULL, NULL);
}

/* A thread that ends with an environment leaks it. */
static void release_unused_environment(void) {
    int blocks = 0;
    glp_mem_usage(&blocks, NULL, NULL, NULL);
    if (blocks == 0) {
        glp_free_env();
    }
}

static fl_status explain(const char *last_words, fl_error *error) {
    if (last_words[0] == '\0' || strstr(last_words, "no memory") != NULL ||
        strstr(last_words, "memory allocation") != NULL) {
        return FL_FAIL(error, FL_NO_MEMORY, "out of memory");
    }
    return FL_FAIL(error, FL_INTERNAL, "GLPK failed: %s", last_words);
}

typedef struct {
    fl_task task;
    fl_task *work;
    bool returned;
} watched_task;

static fl_status run_watched(fl_task *task, fl_error *error) {
    watched_task *watched = (watched_task *)task;
    const fl_status status = watched->work->run(watched->work, error);
    watched->returned = true;
    return status;
}

fl_status fl_glpk_run(fl_task *task, fl_text *messages, fl_error *error) {
    if (glp_init_env() > 1) {
        return FL_FAIL(error, FL_NO_MEMORY, "out of memory");
    }
    run current = {.outer = innermost, .messages = messages};
    direct_hooks_to(&current);
    watched_task watched = {{run_watched}, task, false};
    const fl_status status = fl_guard(&watched.task, error);
    direct_hooks_to(current.outer);
    if (watched.returned) {
        if (current.outer == NULL) {
            release_unused_environment();
        }
        return status;
    }
    if (current.outer != NULL) {
        memcpy(current.outer->last_words, current.last_words, sizeof current.last_words);
        fl_out_of_memory();
    }
    glp_free_env();
    return explain(current.last_words, error);
}
