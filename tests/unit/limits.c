// A tighter limit on size, time or memory turns an answer into an error, into UNKNOWN or into the
// call as it was typed, and never into another answer.
#include "support/interpreter.h"

#include "base/heap.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/text.h"
#include "expr/order.h"
#include "expr/walk.h"

// Each has one right form. Beside it stands the function that may stay unevaluated in its place.
static const char *const questions[][2] = {
    {"provesum(binomial(n, k)*3^(90*k), k = 0..n, (3^90 + 1)^n, n)", "provesum"},
    {"provesum(binomial(n, k)*3^(90*k), k = 0..n, (3^90 + 2)^n, n)", "provesum"},
    {"provesum(7^(k + 200), k = 0..n, 7^200*(7^(n + 1) - 1)/6 + binomial(2, n + 2), n)",
     "provesum"},
    {"provesum(sum(1, j = 2*i..n), i = 0..n, n + 1, n)", "provesum"},
    {"subs(sum(binomial(n, k)*5^(70*k), k = 0..n), n = 3) - (5^70 + 1)^3", "sum"},
    {"float(subs(sum((ln(4)/ln(2)/2)^k, k = 0..n), n = 5))", "sum ln"},
    {"subs(sum((k + 60)!/k!/2^k, k = 0..n), n = 2)", "sum"},
    {"sum(gcd(k, 12)*k^40, k = 1..30), product(k^30 + 1, k = 0..9)", "sum"},
    {"sum(1/(k + 90)!/(4 - k)!, k = 0..9)", "sum"},
    {"gosper(1/(k + 70)!, k), gosper(k*3^(50*k), k) = FAIL", "gosper"},
    {"solve(rec(u(n + 1) = 3^80*u(n) + 1, u(n), {u(0) = 0}))", "solve"},
    {"sign(sqrt(10^80 + 1) - 10^40), floor(exp(100)), bool(PI^90 < 3^95)", "sign floor"},
    {"float(5 + exp(300)*ln(1 + exp(-300)))", "ln"},
    {"float(sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3))", "sqrt"},
    {"float(gcd(x - ln(2^150), x^2 - 22500*ln(2)^2)), gcd(x - exp(1), x^2 - exp(2))", "gcd"},
    {"isprime(2^521 - 1), irreducible(x^4 + 4*3^160), nops(solve(x^2 = 5^140, x))", "solve"},
};

typedef struct {
    const char *text;
    Value result;
} Job;

static void run_job(void *context) {
    Job *job = context;
    job->result = run_text(job->text);
}

static bool admits_defeat(const char *answer, const char *kept_names) {
    for (const char *name = kept_names; *name != '\0'; name += *name == ' ') {
        const int length = (int)strcspn(name, " ");
        if (strstr(answer, formatted("%.*s(", length, name)) != NULL)
            return true;
        name += length;
    }
    return strstr(answer, "UNKNOWN") != NULL;
}

static void limit_size(size_t n) {
    int_set_most_bits(n == 0 ? INT_MAX_BITS : 8 * n);
}

static void limit_time(size_t n) {
    interrupt_at_poll(n);
    request_withdraw(REQUEST_INTERRUPT);
}

static void limit_memory(size_t n) {
    heap_set_limit(n == 0 ? SIZE_MAX / 4 : heap_used() + 256 * n);
}

// Gives whether the limit made a difference.
static bool is_held_back(size_t i, const char *expected, void (*limit)(size_t), size_t n) {
    const Checkpoint checkpoint = checkpoint_take();
    const Scope scope = scope_open();
    Job job = {questions[i][0], NULL};
    limit(n);
    const bool finished = attempt(run_job, &job);
    limit(0);
    const char *answer = finished ? print_plain(job.result) : last_failure()->message;
    const bool is_same = finished && strcmp(answer, expected) == 0;
    if (finished ? !is_same && !admits_defeat(answer, questions[i][1])
                 : (last_failure()->kind & (FAILURE_USAGE | FAILURE_UNDEFINED)) != 0)
        fail("at the limit %zu, %s gives %s", n, job.text, answer);
    checkpoint_restore(checkpoint);
    scope_sweep(scope);
    return !is_same;
}

static void tighten(void (*limit)(size_t)) {
    parallel_set_threads(1);
    size_t held_back = 0;
    for (size_t i = 0; i < COUNT_OF(questions); i++) {
        const char *expected = print_plain(run_text(questions[i][0]));
        assert_false(admits_defeat(expected, questions[i][1]));
        for (size_t n = 1; n < 20000; n += 1 + n / 4)
            held_back += is_held_back(i, expected, limit, n);
    }
    assert_true(held_back > 5 * COUNT_OF(questions));
}

TEST(a_limit_on_size_changes_no_answer) {
    tighten(limit_size);
}

TEST(a_limit_on_time_changes_no_answer) {
    tighten(limit_time);
}

TEST(a_limit_on_memory_changes_no_answer) {
    tighten(limit_memory);
}

RUN_TESTS(cmocka_unit_test(a_limit_on_size_changes_no_answer),
          cmocka_unit_test(a_limit_on_time_changes_no_answer),
          cmocka_unit_test(a_limit_on_memory_changes_no_answer))
