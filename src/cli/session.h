// Running sources statement by statement, and reporting what goes wrong.
#ifndef CINQ_CLI_SESSION_H
#define CINQ_CLI_SESSION_H

#include "cli/options.h"
#include "syntax/parse.h"

typedef struct {
    bool echo, keep_going;
    bool at_prompt; // Hints are wanted, and Ctrl-C stops the statement and not the session.
    bool finished;  // Nothing more is to run.
    Status status;
} Session;

static inline bool session_goes_on(const Session *session) {
    return !session->finished && (session->status == STATUS_SUCCESS || session->keep_going);
}

// Runs the body. If it fails, says so, sets the status, and gives false.
bool session_try(Session *session, void (*body)(void *context), void *context);
// Gives false if it stopped before the end of the source.
bool session_run(Session *session, Value source);
// The same for the statements from the mark to that offset. Lines are shown from `*echoed` on,
// which moves.
bool session_run_part(Session *session, Value source, ParserMark start, size_t end, size_t *echoed);

#endif
