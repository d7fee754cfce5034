// The help system, drawn from the builtins' records and from the notes of help_notes.c.
#ifndef CINQ_BUILTINS_HELP_H
#define CINQ_BUILTINS_HELP_H

// What follows a question mark at the prompt: nothing for the tour, a name, or ?word to search.
const char *help_text(const char *question);
// The reference manual, in Markdown.
const char *help_reference(void);

#endif
