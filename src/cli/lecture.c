#include "cli/lecture.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "cli/prompt.h"
#include "cli/terminal.h"
#include "eval/output.h"
#include "eval/variable.h"
#include "syntax/source.h"

static const char *catalogue(void) {
    Text text = text_new();
    for (const Lecture *lecture = lectures; lecture->name != NULL; lecture++) {
        const char *title = lecture->text + strlen("// ");
        text_format(&text, "%-12s%.*s\n", lecture->name, (int)strcspn(title, "\n"), title);
    }
    return text.chars;
}

static void show_catalogue(void *unused) {
    (void)unused;
    output_text(catalogue());
}

typedef struct {
    Session *session;
    const Lecture *lecture;
    const char *rest; // What is still to be played.
    bool waits;
} Player;

static bool is_commentary(const char *line) {
    return strncmp(line, "//", 2) == 0;
}

static const char *next_line(const char *line) {
    return line + strcspn(line, "\n") + 1;
}

// Under --tex the commentary stays a comment. A line that starts with "// #" is a heading.
static void show_commentary(const char *line) {
    const char *words = line + 2 + (line[2] == ' ');
    const bool heading = *words == '#';
    words += heading ? 2 : 0;
    const bool bold = heading && colour_wanted(STDOUT_FILENO);
    output_line(formatted("%s%s%.*s%s", output_style.tex ? "% " : "", bold ? "\033[1m" : "",
                          (int)strcspn(words, "\n"), words, bold ? "\033[0m" : ""));
}

static void play_step(void *context) {
    Player *player = context;
    while (*player->rest != '\0' && *player->rest != '\n') {
        const char *start = player->rest;
        do
            player->rest = next_line(player->rest);
        while (!is_commentary(start) && !is_commentary(player->rest) && *player->rest != '\n' &&
               *player->rest != '\0');
        if (is_commentary(start))
            show_commentary(start);
        else if (!session_run(player->session, source_new(player->lecture->name, start,
                                                          (size_t)(player->rest - start))))
            return;
    }
    player->rest += strspn(player->rest, "\n");
    output_text(*player->rest != '\0' && !player->waits ? "\n" : "");
}

static bool is_in_name(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static bool uses_name(const char *text, const char *name) {
    for (const char *line = text; *line != '\0'; line = next_line(line)) {
        for (const char *at = line; !is_commentary(line) && *at != '\n'; at++) {
            if ((at == line || !is_in_name(at[-1])) && strncmp(at, name, strlen(name)) == 0 &&
                !is_in_name(at[strlen(name)]))
                return true;
        }
    }
    return false;
}

// The reader may assign to anything, but the names that the lecture goes on to use are put back.
static void let_reader_try(void *context) {
    Player *player = context;
    const ValueList before = symbols_all();
    const Value values = object_new(KIND_RECORD, before.count, 0);
    for (size_t i = 0; i < before.count; i++)
        store(&values->items[i], symbol_of(before.at[i])->value);
    prompt_pause(player->session);
    const ValueList after = symbols_all();
    for (size_t i = 0; i < after.count && !player->session->finished; i++) {
        Value old = NULL;
        for (size_t j = 0; j < before.count; j++)
            old = before.at[j] == after.at[i] ? values->items[j] : old;
        const char *name = symbol_name(after.at[i]);
        if (symbol_of(after.at[i])->value != old && uses_name(player->rest, name)) {
            global_set(after.at[i], old);
            output_line(formatted("(The lecture takes back the name %s.)", name));
        }
    }
}

static void play(Player *player) {
    Session *session = player->session;
    session->echo = true;
    session->at_prompt = player->waits;
    if (player->waits)
        terminal_open("Enter goes on to the next step, and quit leaves. "
                      "Between steps, try any command.\n\n");
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    while (*player->rest != '\0' && !session->finished && session->status == STATUS_SUCCESS) {
        session_try(session, play_step, player);
        if (player->waits && *player->rest != '\0' && !session->finished)
            session_try(session, let_reader_try, player);
        pool_drain(mark);
        scope_sweep(scope);
    }
}

void lecture_play(Session *session, const char *name) {
    const Lecture *lecture = lectures;
    while (lecture->name != NULL && strcmp(lecture->name, name) != 0)
        lecture++;
    if (lecture->name != NULL) {
        play(&(Player){session, lecture, lecture->text,
                       isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)});
    } else if (*name == '\0') {
        session_try(session, show_catalogue, NULL);
    } else {
        fprintf(stderr, "cinq: there is no lecture '%.60s'. There are:\n%s", name, catalogue());
        *session = (Session){.finished = true, .status = STATUS_USAGE};
    }
}
