#include "cli/contents.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const Passage *heading;
    const char *title; // With its number.
} Section;

typedef ARRAY(Section) Sections;

static bool has_number(const char *title) {
    const size_t roman = strspn(title, "IVX");
    return isdigit((unsigned char)*title) || (roman > 0 && title[roman] == '.');
}

// If the author numbered none of them, they are counted.
static Sections sections_of(const Outline *outline) {
    Sections sections = {0};
    bool numbered = false;
    for (size_t i = 0; i < outline->passages.count; i++) {
        const Passage *passage = &outline->passages.at[i];
        if (passage->kind == PASSAGE_HEADING) {
            ARRAY_PUSH(sections, (Section){passage, passage->text});
            numbered |= has_number(passage->text);
        }
    }
    for (size_t i = 0; i < sections.count && !numbered; i++)
        sections.at[i].title = formatted("%zu. %s", i + 1, sections.at[i].title);
    return sections;
}

const char *contents_text(const Outline *outline, size_t step) {
    const Sections sections = sections_of(outline);
    Text text = text_new();
    for (size_t i = 0; i < sections.count; i++) {
        const bool here = sections.at[i].heading->step <= step &&
                          (i + 1 == sections.count || sections.at[i + 1].heading->step > step);
        text_format(&text, "%s %s\n", here ? "*" : " ", sections.at[i].title);
    }
    return sections.count > 0 ? text.chars : "This lecture has no sections.\n";
}

// Whether the words stand here, and not as the start of a longer word or number.
static bool stands_at(const char *at, const char *words) {
    return strncasecmp(at, words, strlen(words)) == 0 && !isalnum((unsigned char)at[strlen(words)]);
}

static bool stands_in(const char *title, const char *words) {
    for (const char *at = title; *at != '\0'; at++) {
        if ((at == title || at[-1] == ' ') && stands_at(at, words))
            return true;
    }
    return false;
}

const Passage *contents_find(const Outline *outline, const char *wanted) {
    const Sections sections = sections_of(outline);
    for (size_t i = 0; i < sections.count; i++) {
        if (stands_at(sections.at[i].title, wanted))
            return sections.at[i].heading;
    }
    for (size_t i = 0; i < sections.count; i++) {
        if (stands_in(sections.at[i].title, wanted))
            return sections.at[i].heading;
    }
    return NULL;
}
