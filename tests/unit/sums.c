// sum and sumrec on random proper hypergeometric terms and bounds, against adding the terms up.
// CINQ_DRAWS sets the number of draws.
#include "support/interpreter.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/simplify.h"

enum { DRAWS = 400, LAST_N = 14, MAX_FACTORS = 5, MAX_WEIGHT = 8 };

// The parameter a is 2/7 in the comparison.
typedef struct {
    int k, n, offset, a;
} Linear;

typedef enum { FACTORIAL, BINOMIAL, POCHHAMMER, LINEAR, POWER } Shape;

typedef struct {
    Shape shape;
    Linear x, y;
    bool inverse;
} Factor;

typedef struct {
    size_t count;
    Factor factors[MAX_FACTORS];
    Linear low, high;
    int high_divisor;
} Draw;

static int pick(Random *random, const char *digits) {
    return digits[random_below(random, strlen(digits))] - '4';
}

static Linear draw_linear(Random *random, const char *ks, const char *ns, bool parameter) {
    Linear x = {0};
    x.k = pick(random, ks);
    x.n = pick(random, ns);
    x.offset = pick(random, "44444453627");
    x.a = parameter && random_below(random, 8) == 0;
    return x;
}

static Factor draw_factor(Random *random, Shape shape) {
    Factor f = {.shape = shape, .inverse = random_below(random, shape == BINOMIAL ? 7 : 2) == 0};
    if (shape == POWER) {
        f.x = (Linear){.offset = pick(random, "333628"), .a = random_below(random, 6) == 0};
        f.y = draw_linear(random, "5", "4445", false);
    } else if (shape == BINOMIAL || shape == POCHHAMMER) {
        f.x = draw_linear(random, shape == BINOMIAL ? "4444536" : "4", "55556443", true);
        f.y = draw_linear(random, "5555563", "44445", false);
    } else {
        f.x = draw_linear(random, "555336", "44553", true);
    }
    return f;
}

static Draw draw_sum(Random *random) {
    static const Shape gammas[] = {BINOMIAL, BINOMIAL, BINOMIAL, FACTORIAL, POCHHAMMER, LINEAR};
    Draw d = {0};
    for (uint64_t count = 1 + random_below(random, 5) / 2; d.count < count; d.count++)
        d.factors[d.count] = draw_factor(random, gammas[random_below(random, COUNT_OF(gammas))]);
    if (random_below(random, 2))
        d.factors[d.count++] = draw_factor(random, LINEAR);
    if (random_below(random, 2))
        d.factors[d.count++] = draw_factor(random, POWER);
    d.low = draw_linear(random, "4", "44444435", false);
    d.high = draw_linear(random, "4", d.low.n > 0 ? "67" : "555567", false);
    d.high_divisor = d.low.n <= 0 && random_below(random, 10) == 0 ? 2 : 1;
    return d;
}

// Roughly twice the order of the recurrence, which decides the cost, as does a parameter.
static int weight_of(Draw d) {
    int weight = 0, parameters = 0;
    for (size_t i = 0; i < d.count; i++) {
        const Factor f = d.factors[i];
        weight += f.shape == BINOMIAL     ? abs(f.x.k) + abs(f.y.k) + abs(f.x.k - f.y.k)
                  : f.shape == POCHHAMMER ? abs(f.y.k)
                  : f.shape == FACTORIAL  ? abs(f.x.k)
                                          : 2 * f.inverse * abs(f.x.k);
        parameters |= f.x.a;
    }
    return weight + 4 * parameters;
}

static const char *linear_text(Linear x) {
    return formatted("(%d*k + %d*n + %d + %d*a)", x.k, x.n, x.offset, x.a);
}

static const char *arguments_text(Draw d) {
    static const char *const formats[] = {"%s!", "binomial(%s, %s)", "pochhammer(%s, %s)", "%s",
                                          "(%s^%s)"};
    Text text = text_new();
    text_add(&text, "1");
    for (size_t i = 0; i < d.count; i++) {
        const Factor f = d.factors[i];
        text_add(&text, f.inverse ? "/" : "*");
        text_format(&text, formats[f.shape], linear_text(f.x), linear_text(f.y));
    }
    text_format(&text, ", k = %s..floor(%s/%d)", linear_text(d.low), linear_text(d.high),
                d.high_divisor);
    return text.chars;
}

static Rat whole(int64_t n) {
    return rat_from_int(int_of(n));
}

static int integer_at(Linear x, int k, int n) {
    return x.k * k + x.n * n + x.offset;
}

static Rat linear_at(Linear x, int k, int n) {
    return rat_of(int_of(7 * integer_at(x, k, n) + 2 * x.a), int_of(7));
}

// As a fraction that may be 1/0.
static void rising(Rat parts[2], Rat a, int count) {
    for (int i = count < 0 ? count : 0; i < (count < 0 ? 0 : count); i++)
        parts[count < 0] = rat_mul(parts[count < 0], rat_add(a, whole(i)));
}

// Multiplies by the factor; a factorial with the parameter is taken over a!. False if undefined.
static bool apply_factor(Rat *value, Factor f, int k, int n) {
    Rat parts[2] = {whole(1), whole(1)};
    const Rat x = linear_at(f.x, k, n);
    const int y = integer_at(f.y, k, n);
    if (f.shape == FACTORIAL) {
        rising(parts, linear_at((Linear){0, 0, 1, f.x.a}, 0, 0), integer_at(f.x, k, n));
    } else if (f.shape == BINOMIAL) {
        rising(parts, rat_sub(x, whole(y - 1)), y < 0 ? 0 : y);
        rising(parts, whole(y + 1), y < 0 ? 0 : -y);
        parts[0] = y < 0 ? whole(0) : parts[0];
    } else if (f.shape == POCHHAMMER) {
        rising(parts, x, y);
    } else {
        parts[0] = f.shape == POWER ? rat_pow(x, y) : x;
    }
    if (int_is_zero(parts[!f.inverse].num) || (f.shape != FACTORIAL && int_is_zero(parts[1].num)))
        return false;
    *value = rat_mul(*value, rat_div(parts[f.inverse], parts[!f.inverse]));
    return true;
}

// NULL where the sum is undefined.
static Value direct_sum(Draw d, int n) {
    const int low = integer_at(d.low, 0, n);
    const int high =
        (int)int_small(int_div(int_of(integer_at(d.high, 0, n)), int_of(d.high_divisor)));
    Rat total = whole(0);
    for (int k = low; k <= high; k++) {
        Rat term = whole(1);
        for (size_t i = 0; i < d.count; i++) {
            if (!apply_factor(&term, d.factors[i], k, n))
                return NULL;
        }
        total = rat_add(total, term);
    }
    Value v = rational(total);
    for (size_t i = 0; i < d.count; i++) {
        if (d.factors[i].shape == FACTORIAL && d.factors[i].x.a)
            v = mul(v, power(run_text("(2/7)!"), small(d.factors[i].inverse ? -1 : 1)));
    }
    return high < low - 1 ? NULL : v;
}

static Value at_point(Value v, int n) {
    v = substitute_if_defined(v, symbol("n"), small(n));
    return v == NULL ? NULL : substitute_if_defined(v, symbol("a"), fraction(2, 7));
}

static bool agree(Value a, Value b) {
    return a != NULL && b != NULL &&
           (surely_equal(a, b) ||
            (!surely_different(a, b) && surely_different(a, add(mul(small(2), b), small(1)))));
}

typedef struct {
    const char *arguments;
    Value direct[LAST_N + 1];
    Value answer;
} Trial;

static void require(bool holds, const Trial *t, const char *what, int n) {
    if (!holds)
        fprintf(stderr, "%s(%s) is wrong at n = %d\n", what, t->arguments, n);
    assert_true(holds);
}

// Puts the direct sums in the place of u(0), u(1)...; NULL if one is not at hand.
static Value with_direct_sums(Value v, const Trial *t) {
    for (int n = 0; n <= LAST_N && v != NULL; n++) {
        if (t->direct[n] != NULL)
            v = substitute(v, call_of(symbol("u"), VALUES(small(n))), t->direct[n]);
    }
    return v == NULL || value_has(v, symbol("u")) ? NULL : v;
}

static void check_equation(const Trial *t, Value equation, int n) {
    const Value left = at_point(equation->items[1], n), known = with_direct_sums(left, t);
    require(left != NULL, t, "sumrec", n);
    if (known != NULL)
        require(agree(known, at_point(equation->items[2], n)), t, "sumrec", n);
}

static void check_recurrence(const Trial *t, Value rec) {
    int first = LAST_N;
    for (size_t i = 0; i < rec->items[3]->count; i++) {
        const Value given = rec->items[3]->items[i];
        const int n = (int)small_of(given->items[1]->items[1]);
        first = n < first ? n : first;
        check_equation(t, given, n);
    }
    for (int n = first; n < LAST_N; n++)
        check_equation(t, rec->items[1], n);
}

TEST(sums_agree_with_addition) {
    const char *wanted = getenv("CINQ_DRAWS");
    const long draws = wanted != NULL ? strtol(wanted, NULL, 10) : DRAWS;
    long closed = 0, recurrences = 0;
    need_interpreter();
    for (long round = 0; round < draws;) {
        const Scope scope = scope_open();
        const size_t mark = pool_mark();
        const Draw d = draw_sum(random);
        Trial t = {.arguments = arguments_text(d)};
        for (int n = 0; n <= LAST_N && weight_of(d) <= MAX_WEIGHT; n++)
            t.direct[n] = direct_sum(d, n);
        // Draws that are heavy, undefined for large n, or have no meaning do not count.
        if (t.direct[LAST_N] != NULL && t.direct[LAST_N - 1] != NULL &&
            value_or_null(FAILURES_OF_INPUT, evaluate_text, string_of(t.arguments), NULL) != NULL) {
            const Value sum = run_text(formatted("sum(%s)", t.arguments));
            const Value rec = run_text(formatted("sumrec(%s, u(n))", t.arguments));
            for (int n = 0; n <= LAST_N && !is_call_of(sum, SYM(sum)); n++)
                require(t.direct[n] == NULL || agree(at_point(sum, n), t.direct[n]), &t, "sum", n);
            if (rec != SYM(FAIL))
                check_recurrence(&t, rec);
            closed += !is_call_of(sum, SYM(sum));
            recurrences += rec != SYM(FAIL);
            round++;
        }
        pool_drain(mark);
        scope_sweep(scope);
    }
    if (wanted != NULL)
        printf("%ld draws: %ld closed forms, %ld recurrences\n", draws, closed, recurrences);
    assert_true(closed > draws / 5 && recurrences > draws * 9 / 10);
}

RUN_TESTS(cmocka_unit_test(sums_agree_with_addition))
