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

#define DRAFT_NAME ".cinq-XXXXXX"

typedef struct {
    const char *bytes;
    size_t count;
    char draft[PATH_MAX + sizeof DRAFT_NAME]; // Its path, while it exists.
} Content;

// These give 0, or else the errno of the first step that failed.
static int write_and_close(int descriptor, const Content *content, bool durable) {
    if (descriptor < 0)
        return errno;
    int error = 0;
    for (size_t done = 0; done < content->count && error == 0;) {
        const ssize_t written = write(descriptor, content->bytes + done, content->count - done);
        if (written < 0)
            error = errno;
        else
            done += (size_t)written;
    }
    if (error == 0 && durable &&
        (ftruncate(descriptor, (off_t)content->count) != 0 || fsync(descriptor) != 0))
        error = errno;
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (int)(slash - path + 1);
}

// Until then a crash could undo the rename. Some file systems cannot do it, which is no error.
static void sync_folder(const char *path) {
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    const int descriptor = open(folder, O_RDONLY);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

// A file with other names, or whose owner cannot be handed on, is overwritten where it is. The
// draft has shown that there is room, and stays if that fails all the same.
static int write_by_draft(const char *path, const struct stat *old, Content *content) {
    char draft[sizeof content->draft];
    snprintf(draft, sizeof draft, "%.*s" DRAFT_NAME, folder_length(path), path);
    const int descriptor = mkstemp(draft);
    if (descriptor < 0)
        return errno;
    const bool may_rename =
        old->st_nlink == 0 ||
        (old->st_nlink == 1 && fchown(descriptor, old->st_uid, old->st_gid) == 0);
    fchmod(descriptor, old->st_mode & 07777);
    int error = write_and_close(descriptor, content, true);
    if (error == 0 && may_rename) {
        error = rename(draft, path) == 0 ? 0 : errno;
        sync_folder(path);
        if (error == 0)
            return 0;
    } else if (error == 0 && (error = write_and_close(open(path, O_WRONLY), content, true)) != 0) {
        memcpy(content->draft, draft, sizeof draft);
        return error;
    }
    unlink(draft);
    return error;
}

// The descriptor of ours that writes to the file, as under /dev/stdout or /dev/fd/3; or -1.
static int descriptor_behind(const char *path, const struct stat *file) {
    const char *number = strstr(path, "/fd/");
    const bool is_device = strncmp(path, "/dev/", 5) == 0 || strncmp(path, "/proc/", 6) == 0;
    const int candidates[] = {is_device && number != NULL ? (int)strtol(number + 4, NULL, 10) : -1,
                              STDOUT_FILENO, STDERR_FILENO};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        struct stat status;
        if (candidates[i] >= 0 && fstat(candidates[i], &status) == 0 &&
            status.st_dev == file->st_dev && status.st_ino == file->st_ino)
            return candidates[i];
    }
    return -1;
}

static int create(const char *path, Content *content) {
    struct stat link;
    if (lstat(path, &link) == 0) // A link to a file that is yet to be.
        return write_and_close(open(path, O_WRONLY | O_CREAT, 0666), content, true);
    const mode_t mask = umask(0);
    umask(mask);
    return write_by_draft(path, &(struct stat){.st_mode = 0666 & ~mask}, content);
}

static int replace(const char *path, Content *content) {
    struct stat status;
    if (strlen(path) >= PATH_MAX)
        return ENAMETOOLONG;
    if (stat(path, &status) != 0)
        return create(path, content);
    fflush(stdout);
    const int own = descriptor_behind(path, &status);
    if (own >= 0 || !S_ISREG(status.st_mode))
        return write_and_close(own >= 0 ? dup(own) : open(path, O_WRONLY), content, false);
    char real[PATH_MAX];
    if (access(path, W_OK) != 0 || realpath(path, real) == NULL)
        return errno;
    return write_by_draft(real, &status, content);
}

void file_replace(const char *path, const char *bytes, size_t count) {
    Content content = {bytes, count, ""};
    const int error = replace(path, &content);
    if (error != 0)
        fail("cannot write %.200s: %s%s%.200s", path, strerror(error),
             *content.draft != '\0' ? "; what it should hold is in " : "", content.draft);
}
