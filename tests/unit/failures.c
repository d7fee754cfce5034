// Work is abandoned at every allocation and at every poll in turn. Each time, nothing may leak, the
// variables must be whole, and the same work must still give the right answer.
#include "support/interpreter.h"

#include "base/heap.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "expr/order.h"

static const char *const work[] = {
    "[(x + 1)^2*sqrt(12)/y, 3^200 + 1/7, (1 + I)^5, float(exp(PI)), \"a\".\"b\", {c, b} union {a}]",
    "proc() local L, i; begin L := []; for i from 1 to 12 do L := append(L, i*x) end end()",
    "proc() local T, i; begin for i from 1 to 12 do T[i, 1][2] := [i] end; delete T[3, 1]; T end()",
    "proc(n) save DIGITS; begin DIGITS := 40; [float(n), (k -> k + n)(1), i $ i = 1..3] end(1)",
    "subs(eval(text2expr(expr2text(hold(n! + sum(f(k), k = 1..n))))), n = 3), diff(sin(x)^x, x)",
    "zip(sort([3, 1, 2], (a, b) -> a > b), kept, _plus), generate::TeX(x/y)",
    "proc() local g; begin g := n -> if n > 0 then g(n - 1) else 2^70 end; g(9) end()",
    "factor(poly(x^120 + x + 3, IntMod(2^61 - 1)))",
    "factor(x^20 + 1, IntMod(7), Method = Berlekamp)",
    "factor(x^300 + x + 1, IntMod(2)), factor(x^9 + x + 1, Dom::GaloisField(3, 2))",
    "gcd(poly((x + 2)^900 + 1, IntMod(2^127 - 1)), poly(x^700 - 1, IntMod(2^127 - 1)))",
    "factor(expand(swinnertondyer(4, x)*(x^7 + 3*x + 1))), factor(x^4 + 1, Adjoin = sqrt(2))",
    "factor(swinnertondyer(4, x), Method = Viry), lll([[1, 0, 3^90], [0, 1, 5^70]])",
    "factor(expand((x^2*y + z^3 + 1)*(x*y*z + y^2 - 7)^2)), factor(x^4 + y^4 + x*y, IntMod(2))",
    "gcd(expand((x + y + z)^4*(x - 1)), expand((x + y + z)^3*y + x + y + z))",
    "resultant((x + y)^7 + 1, (x - y)^6 + y, x)",
    "sum(binomial(n, k)^2*k, k = 0..n), sumrec(binomial(n, k)^3, k = 0..n, u(n))",
    "solve(rec(u(n + 2) = u(n + 1) + u(n) + n, u(n))), sum(1/(k^2 + k + 7), k = 1..200)",
    "ifactor(2^101 - 1), ifactor(1000000007*(10^17 + 3), Method = SIQS)",
    "ecm(1000003*(2^89 - 1), B1 = 300, Sigma = 6), checkprimecert(primecert(10^30 + 57))",
    "gbasis([x + y + z + t, x*y + y*z + z*t + t*x, x*y*z + y*z*t + z*t*x + t*x*y, x*y*z*t - 1])",
    "solve({x^2 + y^2 = 5, x^3*y = 2}, {x, y}), linalg::det(linalg::hilbert(12))",
    "polyroots(x^9 - 3*x + 1), realroots(x^9 - 3*x + 1), series(exp(sin(x)), x, 12)",
    "sum(gcd(k, 6), k = 1..6), subs(sum(sum(lcm(j, 2), j = 2*i..n), i = 0..n), n = 3)",
    "float(gamma(1/3) + zeta(3) + arctan(2*I)), sign(sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3))",
    "proc() local s, i; begin s := 0; for i from 1 to 20 do s := s + x^i end end()",
    "proc() local S, i; begin S := {}; for i from 1 to 20 do S := S union {x^i} end end()",
    "proc() local T, i; begin T[1] := []; for i from 1 to 20 do T[1] := append(T[1], i) end end()",
};

typedef struct {
    const char *text;
    Value result;
} Job;

static void run_job(void *context) {
    Job *job = context;
    job->result = run_text(job->text);
}

static void arm_interrupt(size_t n) {
    interrupt_at_poll(n);
    request_withdraw(REQUEST_INTERRUPT);
}

// Gives whether the job ran to its end.
static bool run_armed(const char *text, Value expected, void (*arm)(size_t), size_t n) {
    const Checkpoint checkpoint = checkpoint_take();
    const Scope scope = scope_open();
    Job job = {text, NULL};
    arm(n);
    const bool finished = attempt(run_job, &job);
    arm(0);
    if (finished)
        assert_string_equal(print_plain(job.result), print_plain(expected));
    else
        assert_int_equal(last_failure()->kind,
                         arm == heap_fail_at ? FAILURE_MEMORY : FAILURE_INTERRUPT);
    checkpoint_restore(checkpoint);
    scope_sweep(scope);
    return finished;
}

// Every early point is tried, and later ones more and more sparsely.
static void abandon_everywhere(void (*arm)(size_t)) {
    parallel_set_threads(1);
    const Value kept = run_text("kept := [1, 2^100, z]");
    for (size_t i = 0; i < COUNT_OF(work); i++) {
        const Value expected = run_text(work[i]);
        assert_true(run_armed(work[i], expected, arm, 0));
        const size_t before = heap_used();
        size_t n = 1;
        for (; !run_armed(work[i], expected, arm, n); n += 1 + n / (n < 100 ? 50 : 5)) {
            if (heap_used() != before)
                fail("%s leaks when it is stopped at %zu", work[i], n);
        }
        assert_true(n > 10);
        assert_true(value_equal(run_text("kept"), kept));
        assert_string_equal(print_plain(run_text("DIGITS, i")), "10, i");
    }
}

TEST(any_allocation_may_fail) {
    abandon_everywhere(heap_fail_at);
}

TEST(any_poll_may_be_interrupted) {
    abandon_everywhere(arm_interrupt);
}

TEST(loops_and_local_functions_run_in_constant_memory) {
    const char *text = "proc() local g; begin g := n -> if n > 0 then g(n - 1) else 2^70 end; g(3) "
                       "end() $ i = 1..3:"
                       "for j from 1 to 100000 do [j^5 + x, float(j)] end: delete j";
    const Value expected = run_text(text);
    const size_t before = heap_used();
    heap_set_limit(before + 200000);
    const bool finished = run_armed(text, expected, heap_fail_at, 0);
    heap_set_limit(SIZE_MAX / 4);
    assert_true(finished);
    assert_int_equal(heap_used(), before);
}

RUN_TESTS(cmocka_unit_test(any_allocation_may_fail), cmocka_unit_test(any_poll_may_be_interrupted),
          cmocka_unit_test(loops_and_local_functions_run_in_constant_memory))
