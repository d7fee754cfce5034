// Each step starts from its bookmark, so it plays the same however the reader came to it. A jump
// ahead runs the steps between in silence.
#include "cli/player.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "cli/answer.h"
#include "cli/bookmark.h"
#include "cli/contents.h"
#include "cli/prompt.h"
#include "cli/terminal.h"
#include "eval/output.h"

static const char greeting[] =
    "Enter goes on to the next step. Between steps, try any command, or one of\n"
    "these: contents, goto SECTION, back, repeat, quit.\n\n";

typedef struct {
    Session *session;
    const Outline *lecture;
    bool waits, was_interrupted;
    size_t step, next;        // The one that is playing, and the one to play after it.
    Value bookmarks;          // A record: for each step that was reached, its start.
    const Exercise *exercise; // The one that ends this step, or NULL.
    Value expected;           // Its answer, or NULL.
    Pause pause;
} Player;

// Under --tex the commentary stays a comment.
static void show_words(const char *words, bool bold) {
    bold = bold && colour_wanted(STDOUT_FILENO);
    do {
        const size_t length = strcspn(words, "\n");
        output_line(formatted("%s%s%.*s%s", output_style.tex ? "% " : "", bold ? "\033[1m" : "",
                              (int)length, words, bold ? "\033[0m" : ""));
        words += length;
    } while (*words++ != '\0');
}

static void set_exercise(Player *player, const Exercise *exercise) {
    show_words(formatted("Exercise %zu", exercise->number), true);
    show_words(exercise->question, false);
    if (!player->waits || output_document != NULL)
        return;
    player->exercise = exercise;
    const Value before = bookmark_take();
    player->expected = answer_expected(exercise);
    bookmark_restore(before, player->lecture);
    show_words(player->expected != NULL
                   ? "(Type your answer, or hint, or solution. Enter skips it.)"
                   : "(Type hint or solution. Enter goes on.)",
               false);
}

static bool is_last(const Player *player) {
    return player->step + 1 == player->lecture->steps;
}

static void play_step(void *context) {
    Player *player = context;
    for (size_t i = 0; i < player->lecture->passages.count; i++) {
        const Passage *passage = &player->lecture->passages.at[i];
        if (passage->step != player->step)
            continue;
        if (passage->kind == PASSAGE_EXERCISE)
            set_exercise(player, &passage->exercise);
        else if (passage->kind != PASSAGE_CODE)
            show_words(passage->text, passage->kind == PASSAGE_HEADING);
        else if (!outline_run(player->lecture, passage, player->session)) {
            player->was_interrupted = last_failure()->kind == FAILURE_INTERRUPT;
            return;
        }
    }
    if (!player->waits)
        output_text(is_last(player) ? "" : "\n");
    else if (is_last(player) && player->exercise == NULL)
        show_words("(That was the last step. Enter ends the lecture.)", false);
}

static void go_to_step(Player *player, size_t step) {
    player->next = step;
    player->pause.is_over = true;
}

static void go_to_section(Player *player, const char *wanted) {
    const Passage *heading = *wanted != '\0' ? contents_find(player->lecture, wanted) : NULL;
    if (heading != NULL) {
        go_to_step(player, heading->step);
        return;
    }
    output_line("goto takes the number of a section, or a word of its title:");
    output_text(contents_text(player->lecture, player->step));
}

static void show_hint(const Exercise *exercise) {
    show_words(exercise->hint != NULL ? exercise->hint : "This exercise has no hint.", false);
}

static void show_solution(const Player *player) {
    if (player->exercise->solution != NULL)
        show_words(player->exercise->solution, false);
    if (player->expected != NULL) {
        show_words("The answer is", false);
        output_value(player->expected);
    } else if (player->exercise->solution == NULL) {
        show_words("This exercise has no solution.", false);
    }
}

static const char *trimmed(const char *line) {
    line += strspn(line, " \t");
    size_t length = strlen(line);
    while (length > 0 && isspace((unsigned char)line[length - 1]))
        length--;
    return formatted("%.*s", (int)length, line);
}

static bool obey(void *context, const char *input) {
    Player *player = context;
    const char *line = trimmed(input);
    if (strcmp(line, "contents") == 0 || strcmp(line, "toc") == 0)
        output_text(contents_text(player->lecture, player->step));
    else if (strcmp(line, "goto") == 0 || (strncmp(line, "goto ", 5) == 0 && !strchr(line, '=')))
        go_to_section(player, trimmed(line + strlen("goto")));
    else if (strcmp(line, "back") == 0)
        go_to_step(player, player->step - (player->step > 0));
    else if (strcmp(line, "repeat") == 0)
        go_to_step(player, player->step);
    else if (strcmp(line, "next") == 0)
        go_to_step(player, player->step + 1);
    else if (strcmp(line, "hint") != 0 && strcmp(line, "solution") != 0)
        return false;
    else if (player->exercise == NULL)
        output_line("There is no exercise at this step.");
    else if (strcmp(line, "hint") == 0)
        show_hint(player->exercise);
    else
        show_solution(player);
    return true;
}

static void judge(void *context, Value given) {
    static const char *const verdicts[] = {
        [VERDICT_YES] = "Right. Enter goes on.",
        [VERDICT_NO] = "That is not the answer. Try again, or type hint or solution.",
        [VERDICT_UNKNOWN] = "cinq cannot show that this is the answer. Try a simpler form."};
    Player *player = context;
    if (player->expected == NULL || player->pause.sign == NULL)
        return;
    const Verdict verdict = answer_matches(given, player->expected);
    show_words(verdicts[verdict], false);
    if (verdict == VERDICT_YES)
        player->pause.sign = NULL;
}

// The reader may assign to anything, but the names that the lecture uses are put back.
static void let_reader_try(void *context) {
    Player *player = context;
    const Value before = bookmark_take();
    player->pause =
        (Pause){player->expected != NULL ? "answer>> " : NULL, obey, judge, player, false};
    prompt_pause(player->session, &player->pause);
    if (player->session->finished || player->next == player->lecture->steps)
        return;
    const ValueList names = bookmark_restore(before, player->lecture);
    for (size_t i = 0; i < names.count; i++)
        output_line(formatted("(The lecture takes back the name %s.)", symbol_name(names.at[i])));
}

static void open_step(void *context) {
    const Player *player = context;
    const Value bookmark = player->bookmarks->items[player->step];
    if (bookmark != NULL)
        bookmark_restore(bookmark, player->lecture);
    else
        store(&player->bookmarks->items[player->step], bookmark_take());
}

static void close_step(void *context) {
    const Player *player = context;
    store(&player->bookmarks->items[player->step + 1], bookmark_take());
}

// Plays the step that is wanted, or else the next one on the way to it. Ctrl-C ends a jump.
static void advance(Player *player) {
    Session *session = player->session;
    player->step = player->next;
    while (player->waits && player->step > 0 && player->bookmarks->items[player->step] == NULL)
        player->step--;
    player->exercise = NULL, player->expected = NULL, player->was_interrupted = false;
    const bool shown = player->step == player->next;
    if (player->waits)
        session_try(session, open_step, player);
    output_document = shown ? NULL : &output_nowhere;
    session_try(session, play_step, player);
    output_document = NULL;
    if (player->waits && !session->finished)
        session_try(session, close_step, player);
    if (!shown && !player->was_interrupted)
        return;
    player->next = player->step + 1;
    if (player->waits && !session->finished)
        session_try(session, let_reader_try, player);
}

void player_run(Session *session, const Outline *lecture) {
    Player player = {.session = session,
                     .lecture = lecture,
                     .waits = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO),
                     .bookmarks = object_new(KIND_RECORD, lecture->steps + 1, 0)};
    session->echo = true;
    session->at_prompt = player.waits;
    if (player.waits)
        terminal_open(greeting);
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    while (player.next < lecture->steps && session_goes_on(session)) {
        advance(&player);
        pool_drain(mark);
        scope_sweep(scope);
    }
}
