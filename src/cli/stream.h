// A script that arrives bit by bit, as from an editor: each statement runs once its terminator is
// there. It means just what it would in a file.
#ifndef CINQ_CLI_STREAM_H
#define CINQ_CLI_STREAM_H

#include "cli/session.h"

// Whether it is a pipe or a socket.
bool is_stream(int descriptor);
// Gives false if it stopped before the end.
bool stream_run(Session *session, int descriptor, const char *name);

#endif
