// The record of a library function. Dispatch, argument errors, help, completion and the reference
// manual all come from it, and the tests run its example.
#ifndef CINQ_EVAL_BUILTIN_H
#define CINQ_EVAL_BUILTIN_H

#include <stdnoreturn.h>

#include "base/steps.h"
#include "expr/function.h"
#include "syntax/node.h"

enum { MAX_OPTIONS = 12 };

// What a function does with an argument that holds the index of a sum, before that has a value.
typedef enum {
    INDEX_NEEDS_VALUE,     // It would take it for an unknown, as gcd does, unless it stays a call.
    INDEX_AS_NAME,         // Its result holds at every value of the index.
    INDEX_BETTER_AT_VALUE, // So it does, but in a poorer form.
    INDEX_IN_LIST,         // So it does if the first argument is a list.
    INDEX_AS_COEFFICIENT,  // So it does as f(p, x, n), for another name x.
    INDEX_HAS_EFFECT,      // It is to run once for each term, whatever its arguments.
} IndexUse;

typedef struct Builtin Builtin;

typedef struct {
    const Builtin *builtin;
    size_t count; // Of arguments, without the options.
    const Value *args;
    size_t option_count;
    Value options[MAX_OPTIONS]; // Names and equations, as they were given.
} Call;

struct Builtin {
    const char *name;
    int least, most; // Arguments, without the options.
    // Runs in a scope of its own, so it leaves scratch memory as it likes.
    Value (*run)(const Call *call);
    const char *signature, *summary;
    const char *example, *result; // A line of input, and what it prints.

    // The rest is optional, and so is given by name.
    const char *library; // With "numlib", `numlib::NAME` is another name for it.
    const char *options; // Such as "Method= Quo": those with = take a value.
    // It takes its arguments as they are; others get `value_plain` of them.
    bool structural;
    // Its first argument may be a sequence, which is not flattened into the others.
    bool takes_sequence;
    // In f(e, k = ...), k is a name of its own, whatever value k has outside.
    bool binds_index;
    // Such a function's value from its terms, if it has one: `add_all` or `mul_all`.
    Value (*combine)(size_t count, const Value *terms);
    IndexUse at_index;
    // The `StepTopic`s that `explain` shows of it.
    unsigned steps;
    // Receives the call's node, and evaluates the arguments (children from 1 on) as it sees fit.
    Runner *form;
    // For a function of stdlib/: the text of its definition.
    const char *source;
};

typedef struct {
    const char *title;
    size_t count;
    const Builtin *builtins;
} Topic;

#define TOPIC(title, records)                                                                      \
    { title, COUNT_OF(records), records }

void topic_install(const Topic *topic);
// Checks the number of arguments, sets the options aside, and runs the function.
Value builtin_call(const Builtin *builtin, size_t count, const Value *args);
void builtin_check_count(const Builtin *builtin, size_t count);
// Whether the name is one of its options, of the kind that takes a value or of the other.
bool builtin_has_option(const Builtin *builtin, Value name, bool with_value);

// The value of `Name = value`, TRUE for a bare `Name`, and NULL if the option was not given.
Value call_option(const Call *call, const char *name);
// Which of the names, such as "Trial Rho ECM", the option's value is, from 0; -1 if not given.
int option_choice(const Call *call, const char *name, const char *choices);
// The option's value, which must be an integer in the range; or else the default.
int64_t option_small(const Call *call, const char *name, int64_t least, int64_t most,
                     int64_t otherwise);

// The call itself, as the answer.
Value call_unevaluated(const Call *call);
// Fails with the function's name before the message.
noreturn void call_fail(const Call *call, const char *format, ...) PRINTF_LIKE(2, 3);
// Fails with "argument 2 must be ...", where `wanted` is such as "a prime".
noreturn void arg_fail(const Call *call, size_t i, const char *wanted);

// Arguments are numbered from 0. These fail if the argument is not what they name.
Int arg_int(const Call *call, size_t i);
int64_t arg_small(const Call *call, size_t i, int64_t least, int64_t most);
Value arg_variable(const Call *call, size_t i);
Value arg_list(const Call *call, size_t i);
const char *arg_string(const Call *call, size_t i);
// A number or an expression.
Value arg_scalar(const Call *call, size_t i);

// Whether some argument is an expression with unknowns, so that a function of numbers stays a call.
bool call_is_symbolic(const Call *call);

#endif
