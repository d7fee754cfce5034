// The prompt.
#ifndef CINQ_CLI_PROMPT_H
#define CINQ_CLI_PROMPT_H

#include "cli/session.h"

// Reads and runs input until it ends or says `quit`. Errors do not end it.
void prompt_run(Session *session);

// What a lecture adds to the prompt.
typedef struct {
    const char *sign; // In place of ">> ", unless it is NULL.
    // Sees the first line of each input, and gives true if that was a command of its own.
    bool (*obey)(void *context, const char *line);
    // Gets the value of an input that ends in a shown expression.
    void (*take_result)(void *context, Value v);
    void *context;
    bool is_over;
} Pause;

// The same, until an empty line or until the pause is over.
void prompt_pause(Session *session, Pause *pause);

#endif
