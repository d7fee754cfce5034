#ifndef CINQ_BASE_FILE_H
#define CINQ_BASE_FILE_H

#include <stddef.h>

// Replaces the file whole, or fails and leaves it as it was. A symbolic link is followed; hard
// links, the owner and the mode are kept. A device, a pipe or the file that standard output goes to
// is simply written to.
void file_replace(const char *path, const char *bytes, size_t count);

#endif
