// Every builtin is called with wrong counts and awkward values of every type. Each call must end in
// a value that can be printed or in a plain error, and must yield to an interrupt.
#include "support/interpreter.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/heap.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/text.h"
#include "expr/attempt.h"
#include "expr/polyvalue.h"

enum { CALLS_PER_COUNT = 150, POLLS_ALLOWED = 3000, MEMORY_ALLOWED = 2 << 20 };

static const char awkward[] =
    "[0, 1, -1, 2, 7, 12, -10^30, 2^64, 2^61, 1/2, -0.5, 0.0, 1e400, I, x, y, PI, infinity, TRUE,"
    " FAIL, \"\", \"a b\", [], [0], [x], [x, y], [1, 2, 5], [[]], [[1, 2], [3, 4]], [[1], [x, 0]],"
    " {}, {x, 1}, table(), table(1 = x), x = 1, x = 1..3, k = 0..n, k = 1..infinity, 2..-1, x < 1,"
    " x^2 - 1, x*y + 1, 1/x, x^(10^20), x^(10^9) + 1, sqrt(2)*x, 0.5*x + I, sin(x), k!,"
    " binomial(n, k), u(n), u(n + 1) = u(n), rec(u(n + 1) = n*u(n), u(n)), hold(1 + 1),"
    " hold(_procdef(1, 2, 3, 4, 5)), z -> z, ifactor(-12), IntMod(2), IntMod(6), poly(0, [x]),"
    " poly(x^2 + 1), poly(x*y + a, [x, y]), poly(0, [x], IntMod(5)), poly(3, [x], IntMod(5)),"
    " poly(x^3 + x, IntMod(5)), poly(2*x + 1, IntMod(6)), Dom::GaloisField(2, 2),"
    " Dom::IntegerMod(7)(3), Dom::AlgebraicExtension(Dom::Rational, a^2 - 2), [x^2 - y, x*y],"
    " matrix([[1, x], [0, 0]]), matrix([[1, 2, 3]]), series(1/x, x), LexOrder]";

typedef struct {
    const Builtin *builtin;
    size_t count;
    Value args[5];
} Trial;

static void run_trial(void *context) {
    const Trial *trial = context;
    const Value result = apply(symbol(trial->builtin->name), trial->count, trial->args);
    assert_non_null(result);
    print_pretty(result, 40, true);
    print_tex(result);
}

static void try_call(void (*run)(void *trial), Trial trial) {
    const Checkpoint checkpoint = checkpoint_take();
    const Scope scope = scope_open();
    if (getenv("SHOW_CALLS") != NULL) // To find the culprit of a crash.
        print_error("%s\n",
                    print_plain(call_of(symbol(trial.builtin->name), trial.count, trial.args)));
    heap_set_limit(heap_used() + MEMORY_ALLOWED);
    interrupt_at_poll(POLLS_ALLOWED);
    if (!attempt(run, &trial))
        assert_true(strlen(last_failure()->message) > 0 &&
                    last_failure()->kind <= FAILURE_INTERRUPT);
    interrupt_at_poll(0);
    request_withdraw(REQUEST_INTERRUPT);
    heap_set_limit(SIZE_MAX / 4);
    checkpoint_restore(checkpoint);
    scope_sweep(scope);
}

static void try_builtin(const Builtin *builtin, Value values, Random *random) {
    const char *effort = getenv("AWKWARD_CALLS");
    const size_t most = builtin->most == ANY_COUNT ? 3 : (size_t)builtin->most;
    for (size_t count = 0; count <= size_min(most + 1, 5); count++) {
        const bool is_legal = count >= (size_t)builtin->least && count <= most;
        const size_t calls = !is_legal || count == 0 ? 1
                             : count == 1            ? values->count
                             : effort                ? strtoul(effort, NULL, 10)
                                                     : CALLS_PER_COUNT;
        for (size_t call = 0; call < calls; call++) {
            Trial trial = {builtin, count, {0}};
            for (size_t i = 0; i < count; i++)
                trial.args[i] =
                    values->items[count == 1 ? call : random_below(random, values->count)];
            try_call(run_trial, trial);
        }
    }
}

// What the builtins print is dropped, and the files that they write go to the scratch folder.
TEST(no_builtin_crashes) {
    parallel_set_threads(1);
    const Value values = run_text(awkward);
    const char *folder = getenv("SCRATCH");
    assert_true(folder != NULL && chdir(folder) == 0 && fflush(stdout) == 0);
    const int shown = dup(STDOUT_FILENO);
    assert_non_null(freopen("/dev/null", "w", stdout));
    for (size_t t = 0; topic_at(t) != NULL; t++) {
        for (size_t i = 0; i < topic_at(t)->count; i++)
            try_builtin(&topic_at(t)->builtins[i], values, random);
    }
    assert_true(fflush(stdout) == 0 && dup2(shown, STDOUT_FILENO) >= 0);
}

static void ignore_step(size_t depth, const char *step) {
    (void)depth, (void)step;
}

static Value apply_trial(Value name, void *context) {
    const Trial *trial = context;
    return apply(name, trial->count, trial->args);
}

static void run_with_and_without_steps(void *context) {
    const Trial *trial = context;
    const Value name = symbol(trial->builtin->name);
    const Value plain = value_or_null(FAILURES_OF_INPUT, apply_trial, name, context);
    const char *expected = formatted("%s", plain == NULL ? "an error" : print_plain(plain));
    steps_listener = ignore_step;
    const Value taught = value_or_null(FAILURES_OF_INPUT, apply_trial, name, context);
    steps_listener = NULL;
    const char *got = taught != NULL  ? print_plain(taught)
                      : plain == NULL ? "an error"
                                      : last_failure()->message;
    if (strcmp(got, expected) != 0)
        print_error("%s\n", print_plain(call_of(name, trial->count, trial->args)));
    assert_string_equal(got, expected);
}

TEST(a_worked_example_changes_no_result) {
    const Value values = run_text(formatted(
        "reset(): %s.[[1, 1, 5], [0, 1], [2, 3], 35, 5, 3, x^2 + 1, [x + 2, x - 2], 2*x^2/3 - 6,"
        " matrix([[1, 2], [2, 4]]), poly(x^2 - 1, [x], IntMod(7)), factor(x^2 - 1), (k + 3)/k, k]",
        awkward));
    for (size_t t = 0; topic_at(t) != NULL; t++) {
        for (const Builtin *b = topic_at(t)->builtins;
             b < topic_at(t)->builtins + topic_at(t)->count; b++) {
            for (int call = 0;
                 call < 1500 &&
                 symbol_of(symbol(formatted("explain::%s", b->name)))->builtin != NULL;
                 call++) {
                Trial trial = {
                    b, (size_t)b->least + (b->least != b->most ? random_below(random, 3) : 0), {0}};
                for (size_t i = 0; i < trial.count; i++)
                    trial.args[i] =
                        values->items[values->count - 1 -
                                      random_below(random, call % 2 ? 14 : values->count)];
                try_call(run_with_and_without_steps, trial);
            }
        }
    }
}

static const char more_kinds[] =
    "[Dom::GaloisField(2, 2)(1), Dom::GaloisField(3, 2)(2), Dom::IntegerMod(6)(2), NIL, (x -> "
    "x)@sin,"
    " Dom::AlgebraicExtension(Dom::Rational, a^2 - 2)(a), poly(x + 1, [x], Dom::GaloisField(2, 2)),"
    " factor(x^2 - 1), factor(poly(x^2 - 1, IntMod(5))), series(exp(y), y = 1), Dom::Matrix(),"
    " Dom::Matrix(Dom::IntegerMod(7))([[1, 2], [3, 4]]), piecewise([x < 0, 1]), RootOf(z^3 - 2, "
    "z)]";

// What arithmetic gives must be a value like any other: it prints, and reads back.
static void run_operation(void *context) {
    const Trial *trial = context;
    const Value result = apply(symbol(trial->builtin->name), trial->count, trial->args);
    print_pretty(result, 40, true);
    const NodeKind kind = symbol_of(symbol(trial->builtin->name))->operator_kind;
    if (kind < NODE_PLUS || kind > NODE_POWER ||
        has_flag(result, HAS_HELD | HAS_FLOAT | HAS_DRESSED))
        return;
    const char *text = print_plain(result);
    const Value back = value_or_null(FAILURES_OF_INPUT, evaluate_text, string_of(text), NULL);
    // A radical is a parameter to a poly modulo a prime, whose own factor is reduced only on
    // reading.
    if (back == NULL || class_of(back) != &poly_class ||
        (strstr(text, "sqrt") == NULL && strstr(text, "I*") == NULL))
        assert_string_equal(back == NULL ? last_failure()->message : print_plain(back), text);
}

static void try_operator(NodeKind kind, Value values) {
    const Builtin *builtin = symbol_of(operator_symbol(kind))->builtin;
    const size_t count = size_min(operators[kind].most, 2);
    for (size_t i = 0; builtin != NULL && i < values->count; i++) {
        for (size_t j = 0; j < (count == 2 ? values->count : 1); j++)
            try_call(run_operation, (Trial){builtin, count, {values->items[i], values->items[j]}});
    }
}

TEST(no_operator_crashes_on_any_pair) {
    const Value values = run_text(formatted("reset(): %s.%s", awkward, more_kinds));
    for (NodeKind kind = NODE_PLUS; kind <= NODE_INDEX; kind++) {
        if (kind != NODE_ASSIGN)
            try_operator(kind, values);
    }
}

RUN_TESTS(cmocka_unit_test(a_worked_example_changes_no_result),
          cmocka_unit_test(no_builtin_crashes), cmocka_unit_test(no_operator_crashes_on_any_pair))
