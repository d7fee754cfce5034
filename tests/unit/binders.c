// Random nested sums and products against plain loops: with a number for n, and with a symbolic n
// that gets its value afterwards. CINQ_DRAWS sets the number of draws.
#include "support/interpreter.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "expr/attempt.h"
#include "expr/order.h"
#include "expr/walk.h"

enum { DRAWS = 1500, LAST_N = 5, MOST_DEPTH = 3 };

// The same expression, written with binders and with loops.
typedef struct {
    const char *bound, *looped;
    const char *length; // Of the outermost range.
} Twin;

static const char *const prelude =
    "loop := proc(f, low, high, join, total) local i; begin "
    "  for i from low to high do total := join(total, f(i)) end_for; total end_proc:"
    "weighted := a -> sum(a*k, k = 1..3):"
    "primeOrZero := m -> if isprime(m) then m else 0 end_if:";

#define PICK(random, ...)                                                                          \
    (const char *[]){__VA_ARGS__}[random_below(random, COUNT_OF(((const char *[]){__VA_ARGS__})))]

// Each letter of `names` is a name in scope; the innermost are the likeliest.
static const char *draw_name(Random *random, const char *names) {
    const size_t count = strlen(names);
    return formatted("%c",
                     names[random_below(random, 2) ? count - 1 : random_below(random, count)]);
}

static const char *draw_bound(Random *random, const char *names, bool is_upper) {
    if (random_below(random, 4) < (is_upper ? 1 : 2))
        return is_upper ? PICK(random, "3", "2", "4", "0") : PICK(random, "0", "1", "3", "-1");
    return formatted(PICK(random, "%s", "%s", "%s", "%s + 1", "%s - 2", "2*%s", "3 - %s"),
                     draw_name(random, names));
}

// Only arithmetic takes the free n: for `gcd` it is a polynomial's variable, as outside a sum.
static Twin draw_leaf(Random *random, const char *names) {
    const char *a = draw_name(random, names + 1);
    if (random_below(random, 12) == 0)
        return (Twin){formatted("weighted(%s)", a), formatted("(6*%s)", a), NULL};
    const bool is_arithmetic = random_below(random, 3) > 0;
    const char *format =
        is_arithmetic
            ? PICK(random, "1", "%s", "%s*%s", "(%s + 2*%s)", "2^%s", "(-1)^%s", "binomial(%s, 2)",
                   "abs(%s - 2)", "floor(%s/2)", "max(%s, 1)", "1/(2*%s + 1)")
            : PICK(random, "gcd(%s, 12)", "gcd(%s, %s)", "lcm(%s, 4)", "numer(%s/6)", "denom(%s/4)",
                   "(%s mod 3)", "degree(x^abs(%s) + 1, x)", "nops([$ 1..%s])", "primeOrZero(%s)",
                   "(if %s > %s - 1 then 2 else 3 end_if)", "nops({%s, 2})");
    const char *text = formatted(format, a, draw_name(random, names + !is_arithmetic));
    return (Twin){text, text, NULL};
}

static Twin draw_binder(Random *random, const char *names, int depth);

static Twin draw_term(Random *random, const char *names, int depth) {
    const Twin leaf = draw_leaf(random, names);
    if (depth == 0)
        return leaf;
    const Twin inner = draw_binder(random, names, depth);
    const char *format = PICK(random, "%s", "%s", "%s*%s", "(%s + %s)");
    return (Twin){formatted(format, inner.bound, leaf.bound),
                  formatted(format, inner.looped, leaf.looped), NULL};
}

static Twin draw_binder(Random *random, const char *names, int depth) {
    const bool is_product = random_below(random, depth == 1 ? 4 : 12) == 0;
    const char *index = PICK(random, "k", "k", "j", "j", "i", "n");
    const char *low = draw_bound(random, names, false), *high = draw_bound(random, names, true);
    const Twin term = draw_term(random, formatted("%s%s", names, index), depth - 1);
    return (Twin){formatted("%s(%s, %s = %s..%s)", is_product ? "product" : "sum", term.bound,
                            index, low, high),
                  formatted("loop(%s -> %s, %s, %s, %s)", index, term.looped, low, high,
                            is_product ? "_mult, 1" : "_plus, 0"),
                  formatted("%s - (%s) + 1", high, low)};
}

static void require_same(const char *text, Value expected, const Twin *twin, int n) {
    const Value got = value_or_null(FAILURES_OF_INPUT, evaluate_text, string_of(text), NULL);
    if (got == NULL || !value_equal(got, expected))
        fail("%s at n = %d is %s, but %s gives %s", twin->bound, n, print_plain(expected), text,
             got == NULL ? last_failure()->message : print_plain(got));
}

static bool check_draw(const Twin *twin) {
    const Value general = run_text(formatted("delete n: general := %s", twin->bound));
    for (int n = 0; n <= LAST_N; n++) {
        const Value expected = run_text(formatted("n := %d: %s", n, twin->looped));
        require_same(twin->bound, expected, twin, n);
        if (small_of(run_text(twin->length)) < 0) // A closed form makes no claim there.
            continue;
        require_same("expand(simplify(general))", expected, twin, n);
        require_same(formatted("delete n: expand(simplify(subs(general, n = %d)))", n), expected,
                     twin, n);
    }
    return strstr(print_plain(general), "sum(") == NULL;
}

TEST(nested_sums_and_products_agree_with_loops) {
    const char *wanted = getenv("CINQ_DRAWS");
    const long draws = wanted != NULL ? strtol(wanted, NULL, 10) : DRAWS;
    long closed = 0;
    run_text(prelude);
    for (long round = 0; round < draws; round++) {
        const Scope scope = scope_open();
        const size_t mark = pool_mark();
        const Twin twin =
            draw_binder(random, "n", 1 + (int)random_below(random, 2 * MOST_DEPTH - 1) / 2);
        closed += check_draw(&twin);
        pool_drain(mark);
        scope_sweep(scope);
    }
    if (wanted != NULL)
        printf("%ld draws: %ld without a sum left\n", draws, closed);
    assert_true(closed > draws / 4);
}

RUN_TESTS(cmocka_unit_test(nested_sums_and_products_agree_with_loops))
