#include "cli/lecture.h"

#include <string.h>

#include "base/text.h"
#include "syntax/source.h"

const char *lecture_catalogue(void) {
    Text text = text_new();
    for (const Lecture *lecture = lectures; lecture->name != NULL; lecture++) {
        const char *title = lecture->text + strlen("// ");
        text_format(&text, "%-12s%.*s\n", lecture->name, (int)strcspn(title, "\n"), title);
    }
    return text.chars;
}

Value lecture_source(const char *name) {
    for (const Lecture *lecture = lectures; lecture->name != NULL; lecture++) {
        if (strcmp(lecture->name, name) == 0)
            return source_new(name, lecture->text, strlen(lecture->text));
    }
    return source_from_file(name);
}
