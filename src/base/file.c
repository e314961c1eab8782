#include "base/file.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40
};

bool fl_write_all(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        if (written > 0) {
            bytes += written;
            length -= (size_t)written;
        }
    }
    return true;
}

static fl_status cannot_write(const char *path, int cause, fl_error *error) {
    return FL_FAIL(error, FL_IO_ERROR, "cannot write %s: %s", path, strerror(cause));
}

static char *folder_of(const char *path) {
    FL_AUTO_FREE char *copy = fl_string_copy(path);
    return fl_string_copy(dirname(copy));
}

/* Where a chain of links ends, whether or not a file is there yet. */
static char *link_target(const char *path) {
    char *target = fl_string_copy(path);
    char next[PATH_MAX];
    for (int hop = 0; hop < MOST_LINKS; hop++) {
        const ssize_t length = readlink(target, next, sizeof next - 1);
        if (length <= 0) {
            break;
        }
        next[length] = '\0';
        FL_AUTO_FREE char *folder = folder_of(target);
        fl_free(target);
        target = next[0] == '/' ? fl_string_copy(next) : fl_string_printf("%s/%s", folder, next);
    }
    return target;
}

fl_status fl_file_check_writable(const char *path, fl_error *error) {
    struct stat existing;
    if (stat(path, &existing) == 0) {
        if (S_ISDIR(existing.st_mode)) {
            return cannot_write(path, EISDIR, error);
        }
        if (access(path, W_OK) != 0) {
            return cannot_write(path, errno, error);
        }
        if (!S_ISREG(existing.st_mode)) {
            return FL_OK;
        }
    } else if (errno != ENOENT || path[0] == '\0') {
        return cannot_write(path, errno, error);
    }
    FL_AUTO_FREE char *target = link_target(path);
    FL_AUTO_FREE char *folder = folder_of(target);
    return access(folder, W_OK | X_OK) == 0 ? FL_OK : cannot_write(path, errno, error);
}

/* Closes the descriptor, and returns the first errno met, or 0. */
static int write_and_close(int descriptor, const fl_text *contents, bool to_disk) {
    const bool written = fl_write_all(descriptor, contents->bytes, contents->length) &&
                         (!to_disk || fsync(descriptor) == 0);
    const int cause = written ? 0 : errno;
    return close(descriptor) != 0 && cause == 0 ? errno : cause;
}

/* Creates a file of a new name in `folder`; -1 with errno set if it cannot. */
static int create_temporary(fl_text *name, const char *folder) {
    for (unsigned attempt = 0;; attempt++) {
        name->length = 0;
        fl_text_printf(name, "%s/.facetlab-%ld-%u", folder, (long)getpid(), attempt);
        const int descriptor = open(name->bytes, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) {
            return descriptor;
        }
    }
}

fl_status fl_file_replace(const char *path, const fl_text *contents, fl_error *error) {
    FL_TRY(fl_file_check_writable(path, error));
    struct stat existing;
    const bool exists = stat(path, &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode)) {
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        const int cause = descriptor < 0 ? errno : write_and_close(descriptor, contents, false);
        return cause == 0 ? FL_OK : cannot_write(path, cause, error);
    }
    FL_AUTO_FREE char *target = link_target(path);
    FL_AUTO_FREE char *folder = folder_of(target);
    FL_AUTO(fl_text) temporary = {0};
    const int descriptor = create_temporary(&temporary, folder);
    if (descriptor < 0) {
        return cannot_write(path, errno, error);
    }
    if (exists) {
        (void)fchmod(descriptor, existing.st_mode & 0777U); /* some file systems have no modes */
    }
    int cause = write_and_close(descriptor, contents, true);
    if (cause == 0 && rename(temporary.bytes, target) != 0) {
        cause = errno;
    }
    if (cause != 0) {
        unlink(temporary.bytes);
        return cannot_write(path, cause, error);
    }
    return FL_OK;
}
