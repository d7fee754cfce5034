// The terminal: its size and colours, and reading from it with Readline.
#ifndef CINQ_CLI_TERMINAL_H
#define CINQ_CLI_TERMINAL_H

#include <stdbool.h>

#include "base/text.h"

// Whether the descriptor is a terminal that takes colours, and NO_COLOR is not set.
bool colour_wanted(int descriptor);
// The width of the terminal behind the descriptor, or 80.
size_t terminal_columns(int descriptor);

// Sets up line editing, completion and the history, and greets the user: the first time only.
void terminal_open(const char *greeting);

typedef enum { READ_LINE, READ_END, READ_CANCELLED } Reading;

// Adds what is entered to the text. A paste or a recalled input may hold several lines.
Reading terminal_read(Text *text, const char *prompt);

// Clears the screen of the prompt, if it has one that can be.
void terminal_clear(void);

#endif
