/* How facetlab's functions report failure. */
#ifndef FACETLAB_STATUS_H
#define FACETLAB_STATUS_H

typedef enum {
    FL_OK = 0,
    FL_BAD_INPUT = 1,   /* a malformed file, an unknown name, a request that makes no sense */
    FL_IO_ERROR = 2,    /* a file could not be read or written */
    FL_LIMIT = 3,       /* a size or time limit was reached */
    FL_NO_MEMORY = 4,   /* an allocation failed */
    FL_INTERRUPTED = 5, /* the caller asked to stop */
    FL_INTERNAL = 6     /* a fault in facetlab, such as its two engines disagreeing */
} fl_status;

enum {
    FL_MESSAGE_SIZE = 1024
};

/* Filled in by a function that returns anything but FL_OK. It owns nothing. */
typedef struct {
    fl_status status;
    char message[FL_MESSAGE_SIZE]; /* UTF-8, fit to show to a user, with no final newline */
} fl_error;

#endif
