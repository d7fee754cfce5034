// The functions and the lecture sections that the help points to exist.
#include "support/check.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "builtins/help.h"
#include "builtins/help_notes.h"
#include "builtins/topics.h"

static void report(const char *fault) {
    assert_string_equal(fault, "");
}

static bool is_documented(const char *name) {
    const Builtin *builtin = symbol_of(symbol(name))->builtin;
    return builtin != NULL && builtin->summary != NULL;
}

// A heading is such as "// # 1. Gosper" or "// # 1.1 The form".
static bool has_section(const char *lecture, const char *section) {
    FILE *file = fopen(formatted("docs/lectures/%s.mu", lecture), "r");
    if (file == NULL)
        return false;
    const char *start = formatted("// # %s", section);
    bool found = false;
    for (char line[256]; !found && fgets(line, sizeof line, file) != NULL;) {
        if (strncmp(line, start, strlen(start)) != 0)
            continue;
        const char *rest = line + strlen(start);
        found = *rest == ' ' || *rest == '\n' || strncmp(rest, ". ", 2) == 0;
    }
    fclose(file);
    return found;
}

static void check_note(const HelpNote *note) {
    if (!is_documented(note->name) || help_note_of(note->name) != note)
        report(formatted("%s is no function, or has two notes", note->name));
    if (!has_section(note->lecture, note->section))
        report(formatted("%s: %s has no section %s", note->name, note->lecture, note->section));
    for (const char *names = note->related; *names != '\0'; names += *names == ' ') {
        const int length = (int)strcspn(names, " ");
        if (!is_documented(formatted("%.*s", length, names)))
            report(formatted("%s: there is no function %.*s", note->name, length, names));
        names += length;
    }
    assert_non_null(strstr(help_text(note->name), formatted("--lecture %s", note->lecture)));
}

static void check_textbook(const Topic *topic) {
    for (size_t i = 0; i < topic->count; i++) {
        const char *name = topic->builtins[i].name;
        if (strstr(name, "textbook::") == name && is_documented(name) && help_note_of(name) == NULL)
            report(formatted("%s has no note", name));
    }
}

TEST(notes_name_functions_and_sections) {
    interpreter_install();
    assert_false(has_section("castiel", "2") || has_section("zimmermann", "9"));
    for (size_t i = 0; help_note_at(i) != NULL; i++)
        check_note(help_note_at(i));
    for (size_t t = 0; topic_at(t) != NULL; t++)
        check_textbook(topic_at(t));
}

RUN_TESTS(cmocka_unit_test(notes_name_functions_and_sections))
