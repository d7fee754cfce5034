#include "cli/outline.h"

#include <ctype.h>
#include <string.h>

#include "eval/eval.h"

static const char *next_line(const char *at) {
    at += strcspn(at, "\n");
    return at + (*at == '\n');
}

static const char *after_blanks(const char *at) {
    return at + strspn(at, " \t");
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool ends_line(const char *at) {
    return *at == '\n' || *at == '\0';
}

static const char *rest_of_line(const char *at) {
    return formatted("%.*s", (int)strcspn(at, "\n"), at);
}

// What a line of commentary says; NULL for any other line.
static const char *words_of(const char *line) {
    line = after_blanks(line);
    return starts_with(line, "//") ? line + 2 + (line[2] == ' ') : NULL;
}

// NULL if the comment is not closed.
static const char *after_block_comment(const char *at) {
    for (size_t depth = 0; *at != '\0'; at++) {
        if (starts_with(at, "/*"))
            depth++, at++;
        else if (starts_with(at, "*/") && (at++, --depth == 0))
            return at + 1;
    }
    return NULL;
}

// Skips blanks and comments, as far as code or the end of a line.
static const char *after_comments(const char *at) {
    for (at = after_blanks(at);; at = after_blanks(at)) {
        if (starts_with(at, "//"))
            return at + strcspn(at, "\n");
        if (*at == '#') {
            at += 1 + strcspn(at + 1, "#\n");
            at += *at == '#';
        } else if (starts_with(at, "/*") && after_block_comment(at) != NULL) {
            at = after_block_comment(at);
        } else {
            return at;
        }
    }
}

typedef struct {
    Value source;
    size_t end;
} CodeScan;

// The parser says where statements end, so an empty line or a comment inside one is part of it.
static void scan_code(void *context) {
    CodeScan *scan = context;
    const char *text = source_text(scan->source);
    Parser *parser = parser_resume(scan->source, (ParserMark){.offset = scan->end});
    for (Statement statement; parser_next(parser, &statement);) {
        scan->end = statement.end;
        const char *rest = after_comments(text + scan->end);
        if (ends_line(rest) && ends_line(after_comments(next_line(rest))))
            return;
    }
    scan->end = source_length(scan->source);
}

// Faulty code reaches to the next empty line.
static size_t end_of_code(Value source, size_t start) {
    const Checkpoint checkpoint = checkpoint_take();
    const Scope scope = scope_open();
    CodeScan scan = {source, start};
    if (!attempt_catching(FAILURES_OF_INPUT, scan_code, &scan)) {
        const char *gap = strstr(source_text(source) + scan.end, "\n\n");
        scan.end = gap != NULL ? (size_t)(gap - source_text(source)) : source_length(source);
    }
    syntax_error_place = (Place){0};
    checkpoint_restore(checkpoint);
    scope_sweep(scope);
    return scan.end;
}

// The field that the words open, which then move past its label; or NULL.
static const char **field_opened(Exercise *exercise, const char **words) {
    static const char *const labels[] = {"Exercise:", "Hint:", "Solution:", "Answer:"};
    const char **const fields[] = {&exercise->question, &exercise->hint, &exercise->solution,
                                   &exercise->answer};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        if (starts_with(*words, labels[i])) {
            *words = after_blanks(*words + strlen(labels[i]));
            return fields[i];
        }
    }
    return NULL;
}

static bool is_heading(const char *words) {
    return starts_with(words, "# ");
}

// It takes the commentary up to the next heading or exercise. Gives the line after that.
static const char *read_exercise(Exercise *exercise, Value source, const char *line) {
    const char **field = &exercise->question;
    for (;; line = next_line(line)) {
        const char *words = words_of(line);
        if (words == NULL || is_heading(words))
            break;
        const char **opened = field_opened(exercise, &words);
        if (opened == &exercise->question && exercise->question != NULL)
            break;
        field = opened != NULL ? opened : field;
        if (field == &exercise->answer && *field == NULL)
            exercise->answer_place = (Place){source, (size_t)(words - source_text(source))};
        *field =
            *field == NULL ? rest_of_line(words) : formatted("%s\n%s", *field, rest_of_line(words));
    }
    return line;
}

// Gives the line after the passage.
static const char *read_passage(Outline *outline, Passage *passage, const char *line) {
    const char *text = source_text(outline->source), *words = words_of(line);
    if (words == NULL) {
        passage->kind = PASSAGE_CODE;
        passage->start = (size_t)(line - text);
        passage->end = end_of_code(outline->source, passage->start);
        return next_line(after_comments(text + passage->end));
    }
    if (starts_with(words, "Exercise:")) {
        passage->kind = PASSAGE_EXERCISE;
        passage->exercise.number = ++outline->exercises;
        return read_exercise(&passage->exercise, outline->source, line);
    }
    passage->kind = is_heading(words) ? PASSAGE_HEADING : PASSAGE_COMMENTARY;
    passage->text = rest_of_line(is_heading(words) ? after_blanks(words + 1) : words);
    return next_line(line);
}

Outline outline_of(Value source) {
    Outline outline = {.source = source};
    bool step_is_over = true;
    for (const char *line = source_text(source); *line != '\0';) {
        if (words_of(line) == NULL && ends_line(after_comments(line))) {
            step_is_over |= ends_line(after_blanks(line));
            line = next_line(after_comments(line));
            continue;
        }
        Passage passage = {0};
        line = read_passage(&outline, &passage, line);
        outline.steps += step_is_over || passage.kind == PASSAGE_HEADING;
        passage.step = outline.steps - 1;
        step_is_over = passage.kind == PASSAGE_EXERCISE;
        ARRAY_PUSH(outline.passages, passage);
    }
    return outline;
}

bool outline_run(const Outline *outline, const Passage *code, Session *session) {
    size_t echoed = code->start;
    return session_run_part(session, outline->source, (ParserMark){.offset = code->start},
                            code->end, &echoed);
}

static bool is_in_name(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static bool has_name(const char *code, size_t length, const char *name) {
    const size_t size = strlen(name);
    for (size_t i = 0; i + size <= length; i++) {
        if ((i == 0 || !is_in_name(code[i - 1])) && starts_with(code + i, name) &&
            !is_in_name(code[i + size]))
            return true;
    }
    return false;
}

bool outline_uses(const Outline *outline, const char *name) {
    for (size_t i = 0; i < outline->passages.count; i++) {
        const Passage *p = &outline->passages.at[i];
        const char *answer = p->exercise.answer;
        if (has_name(source_text(outline->source) + p->start, p->end - p->start, name) ||
            (answer != NULL && has_name(answer, strlen(answer), name)))
            return true;
    }
    return false;
}
