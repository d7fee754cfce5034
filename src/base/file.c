#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/failure.h"

// These give 0, or else the errno of the first step that failed.
static int write_and_close(int descriptor, const char *bytes, size_t count, bool durable) {
    int error = 0;
    while (count > 0 && error == 0) {
        const ssize_t written = write(descriptor, bytes, count);
        if (written < 0)
            error = errno;
        else
            bytes += written, count -= (size_t)written;
    }
    if (error == 0 && durable && fsync(descriptor) != 0)
        error = errno;
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static int write_and_rename(const char *path, mode_t mode, const char *bytes, size_t count) {
    char draft[PATH_MAX + sizeof ".cinq-XXXXXX"];
    const char *slash = strrchr(path, '/');
    if (strlen(path) >= PATH_MAX)
        return ENAMETOOLONG;
    snprintf(draft, sizeof draft, "%.*s.cinq-XXXXXX", slash == NULL ? 0 : (int)(slash - path + 1),
             path);
    const int descriptor = mkstemp(draft);
    if (descriptor < 0)
        return errno;
    fchmod(descriptor, mode);
    int error = write_and_close(descriptor, bytes, count, true);
    if (error == 0 && rename(draft, path) != 0)
        error = errno;
    if (error != 0)
        unlink(draft);
    return error;
}

static int replace(const char *path, const char *bytes, size_t count) {
    struct stat status;
    if (stat(path, &status) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        return write_and_rename(path, 0666 & ~mask, bytes, count);
    }
    if (!S_ISREG(status.st_mode)) {
        const int descriptor = open(path, O_WRONLY);
        return descriptor < 0 ? errno : write_and_close(descriptor, bytes, count, false);
    }
    char real[PATH_MAX];
    if (access(path, W_OK) != 0 || realpath(path, real) == NULL)
        return errno;
    return write_and_rename(real, status.st_mode & 0777, bytes, count);
}

void file_replace(const char *path, const char *bytes, size_t count) {
    const int error = replace(path, bytes, count);
    if (error != 0)
        fail("cannot write %.200s: %s", path, strerror(error));
}
