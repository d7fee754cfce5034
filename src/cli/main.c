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
#include "cli/handout.h"
#include "cli/lecture.h"
#include "cli/player.h"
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
    const char *file, *text, *lecture; // One of them.
    Value source;
    Outline outline;
} Input;

static void load(void *context) {
    Input *input = context;
    if (input->text != NULL)
        input->source = source_new("-e", input->text, strlen(input->text));
    else if (input->lecture != NULL)
        input->source = lecture_source(input->lecture);
    else if (strcmp(input->file, "-") == 0)
        input->source = source_from_stream("<stdin>", stdin);
    else
        input->source = source_from_file(input->file);
}

static bool open_input(Session *session, Input *input) {
    if (!session_try(session, load, input))
        return false;
    if (input->source != NULL)
        return true;
    const char *name = input->lecture != NULL ? input->lecture : input->file;
    if (input->lecture != NULL && errno == ENOENT && strpbrk(name, "./") == NULL)
        fprintf(stderr, "cinq: there is no lecture '%.60s'. There are:\n%s", name,
                lecture_catalogue());
    else
        fprintf(stderr, "cinq: cannot read %s: %s\n", name, strerror(errno));
    *session = (Session){.finished = true, .status = STATUS_USAGE};
    return false;
}

static bool run_input(Session *session, Input input) {
    if (input.file != NULL && strcmp(input.file, "-") == 0 && is_stream(STDIN_FILENO))
        return stream_run(session, STDIN_FILENO, "<stdin>");
    return open_input(session, &input) && session_run(session, input.source);
}

static void make_outline(void *context) {
    Input *input = context;
    input->outline = outline_of(input->source);
}

static bool open_outline(Session *session, Input *input) {
    return open_input(session, input) && session_try(session, make_outline, input);
}

static void show_catalogue(void *unused) {
    (void)unused;
    output_text(lecture_catalogue());
}

static void run_lecture(Session *session, Input input) {
    if (*input.lecture == '\0')
        session_try(session, show_catalogue, NULL);
    else if (open_outline(session, &input))
        player_run(session, &input.outline);
}

static Status write_handout(const Options *options) {
    Session session = {.keep_going = options->keep_going};
    ARRAY(Input) inputs = {0};
    for (size_t i = 0; i < options->texts.count; i++)
        ARRAY_PUSH(inputs, (Input){.text = options->texts.at[i]});
    if (options->file != NULL)
        ARRAY_PUSH(inputs, (Input){.file = options->file});
    if (options->lecture != NULL)
        ARRAY_PUSH(inputs, (Input){.lecture = options->lecture});
    if (inputs.count == 0)
        ARRAY_PUSH(inputs, (Input){.file = "-"});
    ARRAY(Outline) outlines = {0};
    for (size_t i = 0; i < inputs.count; i++) {
        if (!open_outline(&session, &inputs.at[i]))
            return session.status;
        ARRAY_PUSH(outlines, inputs.at[i].outline);
    }
    handout_write(&session, options->handout == HANDOUT_HTML ? &handout_html : &handout_latex,
                  outlines.count, outlines.at);
    return session.status;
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
        run_lecture(&session, (Input){.lecture = options->lecture});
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
    const Status status = options.handout != HANDOUT_NONE ? write_handout(&options) : run(&options);
    if (status == STATUS_INTERRUPT)
        end_by_interrupt();
    return (int)status;
}
