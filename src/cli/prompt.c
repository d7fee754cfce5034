#include "cli/prompt.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "eval/eval.h"
#include "eval/output.h"
#include "syntax/parse.h"

typedef struct {
    Session *session;
    Text input;
    bool echo;
    Parser *parser;
} Prompt;

static bool read_line(Prompt *prompt) {
    const size_t start = prompt->input.length;
    int c = getchar();
    if (c == EOF)
        return false;
    for (; c != EOF && c != '\n'; c = getchar())
        text_add_char(&prompt->input, (char)c);
    text_add_char(&prompt->input, '\n');
    if (prompt->echo) {
        output_text(start == 0 ? ">> " : ".. ");
        output_text(prompt->input.chars + start);
    }
    return true;
}

static Value input_source(const Prompt *prompt) {
    return source_new("<input>", prompt->input.chars, prompt->input.length);
}

static void parse_input(void *context) {
    Prompt *prompt = context;
    Statement statement;
    while (parser_next(prompt->parser, &statement))
        continue;
}

static bool is_incomplete(Prompt *prompt) {
    const Checkpoint checkpoint = checkpoint_take();
    prompt->parser = parser_open(input_source(prompt), false);
    const bool incomplete = !attempt(parse_input, prompt) && parser_wants_more(prompt->parser);
    checkpoint_restore(checkpoint);
    return incomplete;
}

static void take_input(void *context) {
    Prompt *prompt = context;
    prompt->input = text_new();
    bool more = read_line(prompt);
    while (more && is_incomplete(prompt))
        more = read_line(prompt);
    session_run(prompt->session, input_source(prompt));
    prompt->session->finished |= !more;
}

void prompt_run(Session *session) {
    Prompt prompt = {.session = session, .echo = session->echo};
    *session = (Session){.at_prompt = true, .status = session->status};
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    while (!session->finished) {
        session_try(session, take_input, &prompt);
        pool_drain(mark);
        scope_sweep(scope);
    }
}
