// What the help says of an algorithm beyond its record.
#ifndef CINQ_BUILTINS_HELP_NOTES_H
#define CINQ_BUILTINS_HELP_NOTES_H

#include <stddef.h>

typedef struct {
    const char *name;
    const char *lecture, *section; // The number in a heading of docs/lectures/LECTURE.mu.
    const char *related;           // Names, with a space between them.
    const char *meaning;           // Of the arguments and the result, in a sentence.
} HelpNote;

// The notes one by one, and NULL after the last.
const HelpNote *help_note_at(size_t index);
// NULL if the function has none.
const HelpNote *help_note_of(const char *name);

#endif
