#ifndef CINQ_BASE_FILE_H
#define CINQ_BASE_FILE_H

#include <stddef.h>

// Replaces the file whole, or fails and leaves it as it was. A symbolic link is followed, and the
// permissions are kept. A device or a pipe is simply written to.
void file_replace(const char *path, const char *bytes, size_t count);

#endif
