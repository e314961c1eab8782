/* Decoding UTF-8. */
#ifndef FL_BASE_UTF8_H
#define FL_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FL_UTF8_LONGEST = 4 /* bytes in a sequence */
};

typedef struct {
    uint32_t code;
    size_t length; /* in bytes; 1 for a byte that starts no complete sequence */
    bool is_valid; /* complete, no longer than it need be, no surrogate, and at most U+10FFFF */
} fl_utf8_character;

/* The character that starts `bytes`, of which at least one is `available`. Nothing past a NUL is
 * read, so for a string that may be FL_UTF8_LONGEST. */
fl_utf8_character fl_utf8_read(const char *bytes, size_t available);

#endif
