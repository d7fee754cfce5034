// The history of the prompt, kept across runs. docs/limits.md describes the file.
#ifndef CINQ_CLI_HISTORY_H
#define CINQ_CLI_HISTORY_H

// Hands the latest entries to Readline.
void history_file_load(void);
// Adds an input, which may have several lines, for Readline and to the file.
void history_file_add(const char *input);

#endif
