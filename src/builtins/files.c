// Saving and reading variables, and the functions that saved values are written with.
#include "base/text.h"
#include "builtins/topics.h"
#include "eval/archive.h"
#include "eval/procedure.h"
#include "eval/variable.h"
#include "expr/float.h"
#include "expr/number.h"

static Value read_file(const Call *call) {
    return archive_read(arg_string(call, 0));
}

static Value write_file(const Node *call, Activation *activation) {
    size_t first = 1 + (call->count > 2 && call->child[1]->datum == symbol("Text"));
    const Value path = evaluate(call->child[first++], activation);
    if (kind_of(path) != KIND_STRING)
        fail_on(call, "write: the name of the file must be a string");
    ValueList names = {0}, values = {0};
    for (size_t i = first; i < call->count; i++) {
        const Node *name = call->child[i];
        if (!is_name_node(name) || *variable_place(name, activation) == NULL)
            fail_on(name, "write: only a variable that has a value can be saved");
        ARRAY_PUSH(names, name->datum);
        ARRAY_PUSH(values, pooled(*variable_place(name, activation)));
    }
    current_node = call;
    if (first == call->count)
        archive_write_all(string_chars(path));
    else
        archive_write(string_chars(path), names.count, names.at, values.at);
    archive_warn_of_unsaved(names.count, names.at, values.at);
    return null_value();
}

static Value saved_float(const Call *call) {
    return float_of_digits(arg_string(call, 0), (size_t)arg_small(call, 1, 2, INT32_MAX));
}

static Value with_digits(const Node *call, Activation *activation) {
    const size_t mark = binding_mark();
    bind_global(symbol("DIGITS"));
    global_set(symbol("DIGITS"), evaluate(call->child[1], activation));
    const Value v = evaluate(call->child[2], activation);
    unbind_to(mark);
    return v;
}

static Value saved_complex(const Call *call) {
    if (!is_real(call->args[0]) || !is_real(call->args[1]))
        call_fail(call, "the parts must be real numbers");
    return complex_of(call->args[0], call->args[1]);
}

static Value saved_bytes(const Call *call) {
    Text text = text_new();
    for (size_t i = 0; i < call->count; i++)
        text_add_char(&text, (char)arg_small(call, i, 1, 255));
    return string_of(text.chars);
}

static Value saved_name(const Call *call) {
    return symbol(arg_string(call, 0));
}

static Value saved_procedure(const Call *call) {
    const Value name = call->args[1], memory = call->args[2];
    if (!is_procedure(call->args[0]) || !is_symbol(name) || kind_of(memory) != KIND_LIST)
        call_fail(call, "it takes a procedure, a name and a list of equations");
    const Value procedure = procedure_copy(call->args[0]);
    if (name != SYM(NIL))
        procedure_baptise(procedure, name);
    for (size_t i = 0; i < memory->count; i++) {
        if (!is_equation(memory->items[i]))
            call_fail(call, "a remembered value must be an equation");
        procedure_remember(procedure, memory->items[i]->items[1], memory->items[i]->items[2]);
    }
    return procedure;
}

static const Builtin builtins[] = {
    {"read", 1, 1, read_file, "read(file)",
     "Runs a file without showing its results, and gives the last. A relative name is sought in "
     "the current folder, then beside the script that is running.",
     "fprint(\"six.mu\", hold(2*3)): read(\"six.mu\")", "6", .options = "Quiet Plain",
     .at_index = INDEX_HAS_EFFECT},
    {"write", 1, ANY_COUNT, NULL, "write(file, x, ...)",
     "Saves the variables, or all of them, as cinq text, from which read gives each back as it was "
     "stored. The file is replaced whole or "
     "not at all.",
     "a := [1, x^2]: write(\"a.mu\", a): delete a: read(\"a.mu\"): a", "[1, x^2]",
     .form = write_file, .at_index = INDEX_HAS_EFFECT},
    {"_float", 2, 2, saved_float, "_float(digits, bits)"},
    {"_digits", 2, 2, NULL, "_digits(n, e)", .form = with_digits},
    {"_complex", 2, 2, saved_complex, "_complex(re, im)"},
    {"_bytes", 0, ANY_COUNT, saved_bytes, "_bytes(byte, ...)"},
    {"_name", 1, 1, saved_name, "_name(string)"},
    {"_procedure", 3, 3, saved_procedure, "_procedure(f, name, memory)", .structural = true,
     .at_index = INDEX_AS_NAME},
};

const Topic topic_files = TOPIC("Files", builtins);
