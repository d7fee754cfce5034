#include "cli/session.h"

#include <string.h>
#include <unistd.h>

#include "base/interrupt.h"
#include "base/text.h"
#include "cli/signals.h"
#include "cli/terminal.h"
#include "eval/archive.h"
#include "eval/eval.h"
#include "eval/output.h"
#include "eval/suggest.h"
#include "syntax/parse.h"

static void print_report(void) {
    char report[REPORT_SIZE];
    failure_report(report);
    const char *word = strstr(report, "Error:");
    if (last_failure()->kind == FAILURE_INTERRUPT && isatty(STDERR_FILENO))
        fputc('\n', stderr); // After the terminal's own ^C.
    if (colour_wanted(STDERR_FILENO) && word != NULL)
        fprintf(stderr, "%.*s\033[1;31mError:\033[0m%s", (int)(word - report), report,
                word + strlen("Error:"));
    else
        fputs(report, stderr);
}

static void note_failure(Session *session, FailureKind kind) {
    if (kind == FAILURE_INTERRUPT)
        request_withdraw(REQUEST_INTERRUPT);
    const bool stops =
        kind == FAILURE_TIMEOUT || (kind == FAILURE_INTERRUPT && !session->at_prompt);
    session->finished |= stops || kind == FAILURE_QUIT;
    if (stops)
        session->status = kind == FAILURE_TIMEOUT ? STATUS_TIMEOUT : STATUS_INTERRUPT;
    else if (kind != FAILURE_QUIT && !session->at_prompt)
        session->status = STATUS_ERROR;
}

bool session_try(Session *session, void (*body)(void *context), void *context) {
    const Checkpoint checkpoint = checkpoint_take();
    if (attempt(body, context))
        return true;
    progress_unwatch();
    if (last_failure()->kind != FAILURE_QUIT)
        print_report();
    note_failure(session, last_failure()->kind);
    checkpoint_restore(checkpoint);
    return false;
}

typedef struct {
    const Session *session;
    Value source;
    ParserMark start;
    Parser *parser;
    size_t echoed; // The offset up to which lines have been shown.
    bool parsed, ended;
} Script;

// Shows whole lines, up to the one on which the statement ends. Blank lines and comments before the
// statement keep their place in the transcript.
static void echo_lines(Script *script, const Statement *statement) {
    Text shown = text_new();
    while (script->echoed < statement->end) {
        const char *line = source_text(script->source) + script->echoed;
        const size_t length = strcspn(line, "\n");
        const bool bare =
            length == 0 || strncmp(line, ">> ", 3) == 0 || strncmp(line, ".. ", 3) == 0;
        const char *prompt = script->echoed > statement->start ? ".. " : ">> ";
        if (script->echoed > 0 || strncmp(line, "#!", 2) != 0)
            text_format(&shown, "%s%.*s\n", bare ? "" : prompt, (int)length, line);
        script->echoed += length + 1;
    }
    output_input(shown.chars);
}

static void run_next(void *context) {
    Script *script = context;
    Statement statement;
    script->parsed = false;
    script->ended = !parser_next(script->parser, &statement);
    script->parsed = true;
    if (script->ended)
        return;
    if (script->session->echo)
        echo_lines(script, &statement);
    if (script->session->at_prompt || !statement.shown)
        suggest_for_statement(statement.node);
    current_node = statement.node;
    progress_watch();
    const Value result = archive_run_statement(statement.node);
    results_add(result);
    if (statement.shown)
        output_result(result);
    progress_unwatch();
    current_node = NULL;
}

static void open_script(void *context) {
    Script *script = context;
    archive_check_format(script->source);
    script->parser = parser_resume(script->source, script->start);
}

bool session_run(Session *session, Value source) {
    return session_run_part(session, source, (ParserMark){0}, SIZE_MAX, &(size_t){0});
}

bool session_run_part(Session *session, Value source, ParserMark start, size_t end,
                      size_t *echoed) {
    const Scope whole = scope_open();
    Script script = {.session = session, .source = source, .start = start, .echoed = *echoed};
    bool going = session_try(session, open_script, &script);
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    while (going && !script.ended && parser_mark(script.parser).offset < end) {
        going =
            session_try(session, run_next, &script) || (session->keep_going && !session->finished);
        if (going && !script.parsed)
            parser_recover(script.parser);
        pool_drain(mark);
        scope_sweep(scope);
    }
    scope_sweep(whole);
    *echoed = script.echoed;
    return going;
}
