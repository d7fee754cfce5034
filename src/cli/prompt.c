// An input is as many lines as it takes to be complete. Away from a terminal, lines come from
// standard input just the same, which is how transcripts are replayed.
#include "cli/prompt.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "builtins/help.h"
#include "cli/history.h"
#include "cli/terminal.h"
#include "eval/eval.h"
#include "eval/output.h"
#include "expr/symbol.h"
#include "syntax/parse.h"

typedef struct {
    Session *session;
    bool at_terminal, echo;
    Text waiting; // Lines that were pasted together, from `taken` on.
    size_t taken;
    Pause *pause; // NULL outside a lecture.
} Prompt;

typedef enum { INPUT_COMPLETE, INPUT_INCOMPLETE, INPUT_FAULTY } Completeness;

static Value source_of(const char *text) {
    return source_new("<input>", text, strlen(text));
}

static void parse_all(void *parser) {
    Statement statement;
    while (parser_next(parser, &statement))
        continue;
}

static Completeness completeness_of(const char *text) {
    const Checkpoint checkpoint = checkpoint_take();
    const Scope scope = scope_open();
    Parser *parser = parser_open(source_of(text), false);
    const Completeness result = attempt(parse_all, parser)  ? INPUT_COMPLETE
                                : parser_wants_more(parser) ? INPUT_INCOMPLETE
                                                            : INPUT_FAULTY;
    checkpoint_restore(checkpoint);
    scope_sweep(scope);
    return result;
}

static Reading read_plain_line(Text *text, const char *prompt, bool echo) {
    int c = getchar();
    for (; c != EOF && c != '\n'; c = getchar())
        text_add_char(text, c == '\0' ? '\x7F' : (char)c);
    poll_interrupt();
    if (c == EOF && text->length == 0)
        return READ_END;
    if (echo) {
        output_text(prompt);
        output_line(text->chars);
    }
    return READ_LINE;
}

// A paste that is a whole script or a transcript is read as one, so that a line may start with an
// operator. Any other is read line by line, as if typed.
static size_t length_to_take(const char *text) {
    size_t end = strlen(text);
    const size_t line = strcspn(text, "\n");
    while (end > 0 && strchr(" \t\n", text[end - 1]) != NULL)
        end--;
    const bool whole =
        line < end && (strchr(";:", text[end - 1]) != NULL || strncmp(text, ">>", 2) == 0);
    return whole && completeness_of(text) == INPUT_COMPLETE ? strlen(text) : line;
}

static Reading add_line(Prompt *prompt, Text *input) {
    if (prompt->taken >= prompt->waiting.length) {
        const char *sign = input->length == 0 ? ">> " : ".. ";
        if (input->length == 0 && prompt->pause != NULL && prompt->pause->sign != NULL)
            sign = prompt->pause->sign;
        prompt->taken = prompt->waiting.length = 0;
        prompt->waiting.chars[0] = '\0';
        const Reading reading = prompt->at_terminal
                                    ? terminal_read(&prompt->waiting, sign)
                                    : read_plain_line(&prompt->waiting, sign, prompt->echo);
        if (reading != READ_LINE)
            return reading;
    }
    const char *rest = prompt->waiting.chars + prompt->taken;
    const size_t length = input->length == 0 ? length_to_take(rest) : strcspn(rest, "\n");
    prompt->taken += length + 1;
    text_add(input, input->length > 0 ? "\n" : "");
    text_add_bytes(input, rest, length);
    return READ_LINE;
}

// What follows the question mark, or NULL if the input is not a question.
static const char *question_in(Text input) {
    const char *start = input.chars + strspn(input.chars, "> \t");
    if (*start != '?')
        return NULL;
    Text question = text_new();
    start += 1 + strspn(start + 1, " ");
    text_add_bytes(&question, start, strcspn(start, ";(\n"));
    while (question.length > 0 && question.chars[question.length - 1] == ' ')
        question.chars[--question.length] = '\0';
    return question.chars;
}

// What follows the word at the start of the input, without brackets or a terminator; NULL if it
// does not start so, or if the user has made the word a variable.
static const char *after_command(Text input, const char *word) {
    const char *start = input.chars + strspn(input.chars, " \t");
    if (strncmp(start, word, strlen(word)) != 0 || symbol_of(symbol(word))->value != NULL)
        return NULL;
    const char *rest = start + strlen(word);
    if (rest[strspn(rest, " \t();:")] == '\0' &&
        (strchr(rest, '(') == NULL) == (strchr(rest, ')') == NULL))
        return "";
    const char *topic = rest + strspn(rest, " ");
    return topic > rest && isalpha((unsigned char)*topic) && strpbrk(topic, " =(") == NULL ? topic
                                                                                           : NULL;
}

static bool is_command(Text input, const char *word) {
    return after_command(input, word) != NULL && *after_command(input, word) == '\0';
}

// The words that people try at any prompt. Gives false if the input is none of them.
static bool obey_command(Prompt *prompt, Text input) {
    const char *topic = after_command(input, "help");
    if (topic != NULL) {
        output_text(help_text(formatted("%.*s", (int)strcspn(topic, ";"), topic)));
    } else if (is_command(input, "exit") || is_command(input, "quit")) {
        prompt->session->finished = true;
    } else if (is_command(input, "clear")) {
        terminal_clear();
        output_line("The variables are kept: delete x removes one, and reset() all.");
    } else {
        return false;
    }
    return true;
}

static bool ends_in_shown_expression(const char *input) {
    Parser *parser = parser_open(source_of(input), false);
    bool found = false;
    for (Statement last; parser_next(parser, &last);)
        found = last.shown && last.node->kind != NODE_ASSIGN && last.node->kind != NODE_DELETE;
    return found;
}

static void run_input(Prompt *prompt, Text input) {
    if (obey_command(prompt, input))
        return;
    if (!session_run(prompt->session, source_of(input.chars)))
        prompt->taken = prompt->waiting.length; // After an error, the rest of a paste is dropped.
    else if (prompt->pause != NULL && ends_in_shown_expression(input.chars) &&
             results_get(1) != NULL)
        prompt->pause->take_result(prompt->pause->context, results_get(1));
}

static void take_input(void *context) {
    Prompt *prompt = context;
    Text input = text_new();
    Reading reading = add_line(prompt, &input);
    Pause *pause = prompt->pause;
    if (reading == READ_LINE && pause != NULL && pause->obey(pause->context, input.chars))
        return;
    while (reading == READ_LINE && question_in(input) == NULL &&
           completeness_of(input.chars) == INPUT_INCOMPLETE)
        reading = add_line(prompt, &input);
    prompt->session->finished = reading == READ_END && (input.length == 0 || !prompt->at_terminal);
    const bool blank = input.chars[strspn(input.chars, " \t\n")] == '\0';
    if (pause != NULL)
        pause->is_over = blank && reading == READ_LINE;
    if (prompt->at_terminal && !blank)
        history_file_add(input.chars);
    output_style.columns = terminal_columns(STDOUT_FILENO);
    if (question_in(input) != NULL)
        output_text(help_text(question_in(input)));
    else if (reading != READ_CANCELLED)
        run_input(prompt, input);
}

static void converse(Session *session, bool echo, Pause *pause) {
    Prompt prompt = {session, isatty(STDIN_FILENO), echo, text_new(), 0, pause};
    *session = (Session){.at_prompt = true};
    output_style.shortens = prompt.at_terminal && isatty(STDOUT_FILENO);
    if (prompt.at_terminal)
        terminal_open("cinq " CINQ_VERSION ". Type ? for a tour, and quit to leave.\n");
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    while (!session->finished && !(pause != NULL && pause->is_over)) {
        session_try(session, take_input, &prompt);
        pool_drain(mark);
        scope_sweep(scope);
    }
}

void prompt_run(Session *session) {
    converse(session, session->echo, NULL);
}

void prompt_pause(Session *session, Pause *pause) {
    const bool echo = session->echo;
    converse(session, false, pause);
    session->echo = echo;
}
