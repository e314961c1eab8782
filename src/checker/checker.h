/* The certificate checker. It uses GMP and Jansson, and no other code of facetlab:
 *
 *     cc -O2 main.c input.c verify.c statement.c -lgmp -ljansson -o facetlab-check
 *
 * verify.c holds the mathematics, statement.c the words, and input.c reads the file. */
#ifndef FL_CHECKER_CHECKER_H
#define FL_CHECKER_CHECKER_H

#include <stddef.h>
#include <stdio.h>

/* These are also the exit statuses. */
typedef enum {
    FL_CHECK_ACCEPTED = 0,
    FL_CHECK_REJECTED = 1,
    FL_CHECK_UNREADABLE = 2
} fl_check_verdict;

/* A certificate past a limit is rejected. */
enum {
    FL_CHECK_MAX_BYTES = 256 << 20,
    FL_CHECK_MAX_VARIABLES = 3000,
    FL_CHECK_MAX_DIGITS = 100000,
    FL_CHECK_MAX_DEPTH = 1000
};

/* Writes to `out`, in printable ASCII, what has been proved or why nothing has. */
fl_check_verdict fl_check_bytes(FILE *out, const char *bytes, size_t length);

/* "-" is standard input. For FL_CHECK_UNREADABLE nothing is written, and errno has the cause. */
fl_check_verdict fl_check_file(FILE *out, const char *path);

#endif
