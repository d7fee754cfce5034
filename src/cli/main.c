// The command `cinq`.
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "base/heap.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "base/system.h"
#include "builtins/help.h"
#include "builtins/topics.h"
#include "cli/lecture.h"
#include "cli/prompt.h"
#include "cli/signals.h"
#include "cli/stream.h"
#include "cli/terminal.h"
#include "eval/output.h"
#include "eval/variable.h"

// Linux leaves at least 128 MB free below the stack, so it may grow this far without a restart.
enum { WANTED_STACK = 112 << 20 };

static void configure(const Options *options) {
    heap_set_limit(options->max_memory != 0 ? options->max_memory : heap_default_limit());
    parallel_set_threads(options->threads);
    warnings_are_wanted = !options->no_warnings;
    random_set_seed(options->seed);
    signals_install(options->timeout);
    output_style.tex = options->format == FORMAT_TEX;
    output_style.columns = terminal_columns(STDOUT_FILENO);
    settings_set_pretty(options->format == FORMAT_PRETTY ||
                        (options->format == FORMAT_DEFAULT && isatty(STDOUT_FILENO)));
    const Builder arguments = builder_new();
    for (size_t i = 0; i < options->arguments.count; i++)
        builder_add(arguments, string_of(options->arguments.at[i]));
    global_set(symbol("ARGV"), builder_list(arguments));
}

typedef struct {
    const char *file, *text; // One of them.
    Value source;
} Input;

static void load(void *context) {
    Input *input = context;
    if (input->text != NULL)
        input->source = source_new("-e", input->text, strlen(input->text));
    else if (strcmp(input->file, "-") == 0)
        input->source = source_from_stream("<stdin>", stdin);
    else
        input->source = source_from_file(input->file);
}

static bool run_input(Session *session, Input input) {
    if (input.text == NULL && strcmp(input.file, "-") == 0 && is_stream(STDIN_FILENO))
        return stream_run(session, STDIN_FILENO, "<stdin>");
    if (!session_try(session, load, &input))
        return false;
    if (input.source != NULL)
        return session_run(session, input.source);
    fprintf(stderr, "cinq: cannot read %s: %s\n", input.file, strerror(errno));
    *session = (Session){.finished = true, .status = STATUS_USAGE};
    return false;
}

static Status run(const Options *options) {
    Session session = {.echo = options->echo, .keep_going = options->keep_going};
    const bool has_script =
        options->texts.count > 0 || options->file != NULL || options->lecture != NULL;
    const bool prompts = options->interactive || (!has_script && isatty(STDIN_FILENO));
    bool going = true;
    for (size_t i = 0; going && i < options->texts.count; i++)
        going = run_input(&session, (Input){.text = options->texts.at[i]});
    if (going && (options->file != NULL || (!has_script && !prompts)))
        run_input(&session, (Input){.file = options->file != NULL ? options->file : "-"});
    if (going && options->lecture != NULL && !session.finished)
        lecture_play(&session, options->lecture);
    if (prompts && (!session.finished || session.status == STATUS_INTERRUPT))
        prompt_run(&session);
    return session.status;
}

int main(int count, char **words) {
    stack_declare(system_reserve_stack(WANTED_STACK));
    system_keep_freed_memory();
    scratch_install();
    const Options options = options_parse(count, words);
    interpreter_install();
    configure(&options);
    if (options.reference) {
        output_text(help_reference());
        return STATUS_SUCCESS;
    }
    const Status status = run(&options);
    if (status == STATUS_INTERRUPT)
        end_by_interrupt();
    return (int)status;
}
