/* Writing files so that a failure loses nothing. */
#ifndef FL_BASE_FILE_H
#define FL_BASE_FILE_H

#include "base/text.h"

/* Replaces the file at `path` in one step: it holds either what it held, or all of `contents`.
 * A link is followed and permissions are kept. A device or a pipe is written in place. */
fl_status fl_file_replace(const char *path, const fl_text *contents, fl_error *error);

/* Fails now if fl_file_replace would, rather than after a long computation. */
fl_status fl_file_check_writable(const char *path, fl_error *error);

/* Writes everything, or returns false with errno set. */
bool fl_write_all(int descriptor, const char *bytes, size_t length);

#endif
