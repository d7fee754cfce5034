#include "eval/builtin.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "base/text.h"
#include "decide/numeric.h"
#include "eval/eval.h"
#include "expr/algebra.h"
#include "expr/walk.h"
#include "print/print.h"

enum { LONGEST_EXERCISE = 400 }; // Characters of its arguments.

void topic_install(const Topic *topic) {
    for (size_t i = 0; i < topic->count; i++) {
        const Builtin *builtin = &topic->builtins[i];
        symbol_of(symbol(builtin->name))->builtin = builtin;
        if (builtin->library == NULL)
            continue;
        char path[64];
        snprintf(path, sizeof path, "%s::%s", builtin->library, builtin->name);
        symbol_of(symbol(path))->builtin = builtin;
    }
}

// The position of the name, followed by the suffix, among words separated by spaces; or -1.
static int find_word(const char *words, Value name, const char *suffix) {
    if (words == NULL || !is_symbol(name))
        return -1;
    const size_t length = strlen(symbol_name(name));
    for (int position = 0; *words != '\0'; position++) {
        const size_t size = strcspn(words, " ");
        if (size == length + strlen(suffix) && strncmp(words, symbol_name(name), length) == 0 &&
            strncmp(words + length, suffix, strlen(suffix)) == 0)
            return position;
        words += size + (words[size] == ' ');
    }
    return -1;
}

bool builtin_has_option(const Builtin *builtin, Value name, bool with_value) {
    return find_word(builtin->options, name, with_value ? "=" : "") >= 0;
}

static bool is_option(const Builtin *builtin, Value v) {
    const bool with_value = is_equation(v);
    return builtin_has_option(builtin, with_value ? v->items[1] : v, with_value);
}

void builtin_check_count(const Builtin *builtin, size_t count) {
    const int least = builtin->least, most = builtin->most;
    if (count >= (size_t)least && (most == ANY_COUNT || count <= (size_t)most))
        return;
    const int bound = count < (size_t)least ? least : most;
    const char *side = least == most ? "" : bound == least ? "at least " : "at most ";
    fail("%s takes %s%d argument%s, not %zu: %s", builtin->name, side, bound, bound == 1 ? "" : "s",
         count, builtin->signature);
}

static bool needs_preparing(const Builtin *builtin, size_t count, const Value *args) {
    for (size_t i = 0; i < count && !builtin->structural; i++) {
        if (has_flag(args[i], HAS_HELD | HAS_DRESSED))
            return true;
    }
    return builtin->options != NULL;
}

static void prepare_arguments(Call *call) {
    Value *kept = scratch_alloc(call->count, sizeof *kept);
    size_t count = 0;
    for (size_t i = 0; i < call->count; i++) {
        const Value arg = call->builtin->structural ? call->args[i] : value_plain(call->args[i]);
        if (i < (size_t)call->builtin->least || !is_option(call->builtin, arg))
            kept[count++] = arg;
        else if (call->option_count < MAX_OPTIONS)
            call->options[call->option_count++] = arg;
        else
            call_fail(call, "too many options");
    }
    call->args = kept;
    call->count = count;
}

// The function f may have a worked example, explain::f. For input of a size for the classroom, that
// shows the method of the notes and gives [the value of f]; for other input, FAIL.
static Value run_lesson(const Call *call) {
    if (steps_topics != 0)
        return NULL;
    const Value lesson = symbol(formatted("explain::%s", call->builtin->name));
    if (symbol_of(lesson)->builtin == NULL)
        return NULL;
    const Value args = list_of(VALUES(sequence_of(call->count, call->args),
                                      sequence_of(call->option_count, call->options)));
    if (!fits_in(args, LONGEST_EXERCISE))
        return NULL;
    const unsigned outer = steps_enter(STEPS_LESSON);
    const Value taught = apply(lesson, args->count, args->items);
    steps_leave(outer);
    return taught == SYM(FAIL) ? NULL : sequence_of(taught->count, taught->items);
}

static Value run_showing_steps(const Call *call) {
    const Value taught = run_lesson(call);
    if (taught != NULL)
        return taught;
    const unsigned outer = steps_enter(call->builtin->steps);
    const Value result = call->builtin->run(call);
    steps_leave(outer);
    return result;
}

Value builtin_call(const Builtin *builtin, size_t count, const Value *args) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    Call call = {.builtin = builtin, .count = count, .args = args};
    if (needs_preparing(builtin, count, args))
        prepare_arguments(&call);
    builtin_check_count(builtin, call.count);
    const Value result =
        pool_return(mark, steps_listener == NULL ? builtin->run(&call) : run_showing_steps(&call));
    scope_sweep(scope);
    return result;
}

Value call_option(const Call *call, const char *name) {
    for (size_t i = call->option_count; i-- > 0;) {
        const Value option = call->options[i];
        if (strcmp(symbol_name(is_symbol(option) ? option : option->items[1]), name) == 0)
            return is_symbol(option) ? SYM(TRUE) : option->items[2];
    }
    return NULL;
}

int option_choice(const Call *call, const char *name, const char *choices) {
    const Value given = call_option(call, name);
    const int position = given == NULL ? -1 : find_word(choices, given, "");
    if (given != NULL && position < 0)
        call_fail(call, "%s must be one of %s, not %s", name, choices, print_brief(given));
    return position;
}

static const char *describe_range(Value given, int64_t least, int64_t most) {
    Text text = text_new();
    if (most >= INT_SMALL_MAX && (is_small(given) || !is_integer(given)))
        text_format(&text,
                    least <= -INT_SMALL_MAX ? "an integer" : "an integer from %" PRId64 " up",
                    least);
    else
        text_format(&text, "an integer from %" PRId64 " to %" PRId64, least,
                    most > INT_SMALL_MAX ? INT_SMALL_MAX : most);
    return text.chars;
}

int64_t option_small(const Call *call, const char *name, int64_t least, int64_t most,
                     int64_t otherwise) {
    const Value given = call_option(call, name);
    if (given != NULL && !is_small_between(given, least, most))
        call_fail(call, "%s must be %s, not %s", name, describe_range(given, least, most),
                  print_brief(given));
    return given == NULL ? otherwise : small_of(given);
}

Value call_unevaluated(const Call *call) {
    const Value args = list_of(VALUES(sequence_of(call->count, call->args),
                                      sequence_of(call->option_count, call->options)));
    return call_of(symbol(call->builtin->name), args->count, args->items);
}

void call_fail(const Call *call, const char *format, ...) {
    char message[FAILURE_MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    fail("%s: %s", call->builtin->name, message);
}

void arg_fail(const Call *call, size_t i, const char *wanted) {
    call_fail(call, "argument %zu must be %s, not %s", i + 1, wanted, print_brief(call->args[i]));
}

static Value arg_checked(const Call *call, size_t i, bool suits, const char *wanted) {
    if (!suits)
        arg_fail(call, i, wanted);
    return call->args[i];
}

Int arg_int(const Call *call, size_t i) {
    return int_of_value(arg_checked(call, i, is_integer(call->args[i]), "an integer"));
}

int64_t arg_small(const Call *call, size_t i, int64_t least, int64_t most) {
    const Value arg = value_plain(call->args[i]);
    if (!is_small_between(arg, least, most))
        arg_fail(call, i, describe_range(arg, least, most));
    return small_of(arg);
}

Value arg_variable(const Call *call, size_t i) {
    return arg_checked(call, i, is_variable(call->args[i]), "a name without a value");
}

Value arg_list(const Call *call, size_t i) {
    return arg_checked(call, i, kind_of(call->args[i]) == KIND_LIST, "a list");
}

const char *arg_string(const Call *call, size_t i) {
    return string_chars(arg_checked(call, i, kind_of(call->args[i]) == KIND_STRING, "a string"));
}

Value arg_scalar(const Call *call, size_t i) {
    const Value arg = call->args[i];
    return arg_checked(call, i, is_expression(arg), "a number or an expression");
}

bool call_is_symbolic(const Call *call) {
    for (size_t i = 0; i < call->count; i++) {
        const Value arg = call->args[i];
        if (is_expression(arg) && arg != SYM(infinity) && !is_constant(arg))
            return true;
    }
    return false;
}
