// The prompt.
#ifndef CINQ_CLI_PROMPT_H
#define CINQ_CLI_PROMPT_H

#include "cli/session.h"

// Reads and runs input until it ends or says `quit`. Errors do not end it.
void prompt_run(Session *session);
// The same, until an empty line.
void prompt_pause(Session *session);

#endif
