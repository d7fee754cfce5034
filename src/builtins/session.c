// Printing, clocks, and the state of the session.
#include <string.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/text.h"
#include "builtins/topics.h"
#include "eval/output.h"
#include "eval/variable.h"
#include "expr/number.h"
#include "print/print.h"

typedef struct {
    bool unquoted, same_line;
    size_t first; // The first argument that is not such a word.
} Manner;

// These words are options only where they lead.
static Manner manner_of(const Call *call) {
    Manner manner = {0};
    for (; manner.first < call->count; manner.first++) {
        const Value word = call->args[manner.first];
        if (word != symbol("Unquoted") && word != symbol("NoNL") && word != symbol("Text"))
            break;
        manner.unquoted |= word != symbol("Text");
        manner.same_line |= word == symbol("NoNL");
    }
    return manner;
}

static Value print(const Call *call) {
    const Manner manner = manner_of(call);
    const Value v = sequence_of(call->count - manner.first, call->args + manner.first);
    if (manner.unquoted || call->count == manner.first)
        (manner.same_line ? output_text
                          : output_line)(call->count == manner.first ? "" : print_unquoted(v));
    else
        output_value(v);
    return null_value();
}

static Value fprint(const Call *call) {
    const Manner manner = manner_of(call);
    const Value target = manner.first < call->count ? call->args[manner.first] : SYM(NIL);
    if (target != small(0) && kind_of(target) != KIND_STRING)
        call_fail(call, "the values must follow a file name, or 0 for standard output");
    Text text = text_new();
    for (size_t i = manner.first + 1; i < call->count; i++) {
        text_add(&text,
                 manner.unquoted ? print_unquoted(call->args[i]) : print_plain(call->args[i]));
        text_add(&text, manner.unquoted ? "" : ":");
    }
    text_add(&text, manner.same_line ? "" : "\n");
    if (target == small(0))
        output_text(text.chars);
    else
        file_replace(string_chars(target), text.chars, text.length);
    return null_value();
}

static Value milliseconds(double (*clock)(void), const Node *call, Activation *activation) {
    const double start = call->count > 1 ? clock() : 0;
    if (call->count > 1)
        evaluate(call->child[1], activation);
    return small((int64_t)((clock() - start) * 1000));
}

static Value cpu_time(const Node *call, Activation *activation) {
    return milliseconds(cpu_seconds, call, activation);
}

static Value wall_time(const Node *call, Activation *activation) {
    return milliseconds(wall_seconds, call, activation);
}

static Value reset(const Call *call) {
    (void)call;
    const ValueList names = symbols_all();
    for (size_t i = 0; i < names.count; i++) {
        if (!symbol_of(names.at[i])->is_protected && names.at[i] != symbol("ARGV"))
            global_set(names.at[i], NULL);
    }
    results_clear();
    return null_value();
}

static bool is_asked_for(const Call *call, Value name) {
    for (size_t i = 1; i < call->count; i++) {
        if (call->args[i] == name)
            return true;
    }
    return call->count == 1;
}

// Most functions have their short name already.
static Value export(const Call *call) {
    const char *library = symbol_name(arg_variable(call, 0));
    const size_t length = strlen(library);
    const ValueList names = symbols_all();
    size_t members = 0;
    for (size_t i = 0; i < names.count; i++) {
        const Symbol *path = symbol_of(names.at[i]);
        if (strncmp(path->name, library, length) != 0 ||
            strncmp(path->name + length, "::", 2) != 0 ||
            (path->builtin == NULL && path->value == NULL))
            continue;
        const Value name = symbol(path->name + length + 2);
        members++;
        if (is_asked_for(call, name) &&
            (path->value != NULL || symbol_of(name)->builtin != path->builtin))
            global_set(name, path->value != NULL ? path->value : names.at[i]);
    }
    if (members == 0)
        call_fail(call, "there is no library %s", library);
    return null_value();
}

static const Builtin builtins[] = {
    {"print", 0, ANY_COUNT, print, "print([Unquoted,] [NoNL,] e, ...)",
     "Prints the values. Unquoted drops the quotes of strings, and NoNL the end of the line too.",
     "print(Unquoted, \"n is\", 3)", "n is, 3", .structural = true, .at_index = INDEX_HAS_EFFECT},
    {"fprint", 1, ANY_COUNT, fprint, "fprint([Unquoted,] [NoNL,] file, e, ...)",
     "Writes the values to the file of that name, replacing it, or with 0 to standard output. Each "
     "ends in a colon, unless Unquoted.",
     "fprint(Unquoted, 0, \"n is \", 3)", "n is 3", .structural = true,
     .at_index = INDEX_HAS_EFFECT},
    {"time", 0, 1, NULL, "time([e])",
     "Processor time in milliseconds, of all threads: so far, or to evaluate e.",
     "domtype(time(1000!))", "DOM_INT", .form = cpu_time, .at_index = INDEX_HAS_EFFECT},
    {"rtime", 0, 1, NULL, "rtime([e])", "The same by the wall clock.",
     "t := rtime(): bool(rtime() >= t)", "TRUE", .form = wall_time, .at_index = INDEX_HAS_EFFECT},
    {"reset", 0, 0, reset, "reset()", "Deletes all variables and earlier results.",
     "a := 1: reset(): a", "a", .at_index = INDEX_HAS_EFFECT},
    {"export", 1, ANY_COUNT, export, "export(library [, f, ...])",
     "Gives short names to the functions of a library, or to those named.",
     "mine::twice := x -> 2*x: export(mine): twice(4)", "8"},
};

const Topic topic_session = TOPIC("Input, output and the session", builtins);
