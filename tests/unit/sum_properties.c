// Gosper, Zeilberger, recurrences, series, products and simplify, on inputs with known answers.
#include "support/interpreter.h"

#include <stdio.h>

#include "base/text.h"

static int between(Random *random, int least, int most) {
    return least + (int)random_below(random, (uint64_t)(most - least) + 1);
}

// The | or > that ends the alternative.
static const char *alternative_end(const char *c) {
    for (int depth = 0; depth > 0 || (*c != '|' && *c != '>'); c++)
        depth += (*c == '<') - (*c == '>');
    return c;
}

// Fills each # with an integer from -4 to 4, each @ with one from 1 to 5, and each of the
// alternatives <a|b|c> with one of them.
static const char *drawn(Random *random, const char *pattern) {
    Text text = text_new();
    for (const char *c = pattern; *c != '\0'; c++) {
        if (*c == '#' || *c == '@') {
            text_format(&text, "(%d)", *c == '#' ? between(random, -4, 4) : between(random, 1, 5));
        } else if (*c == '<') {
            const char *chosen = c + 1;
            for (uint64_t seen = 1; *c != '>'; c = alternative_end(c + 1))
                chosen = random_below(random, seen++) == 0 ? c + 1 : chosen;
            const int length = (int)(alternative_end(chosen) - chosen);
            text_add(&text, drawn(random, formatted("%.*s", length, chosen)));
        } else {
            text_add_char(&text, *c);
        }
    }
    return text.chars;
}

// Runs the drawn statements, and then requires the condition.
static void check(Random *random, int rounds, const char *pattern, const char *condition) {
    run_text("delete a, b, c, e, f, g, h, m, p, q, r, s, t, v, w, z: same := (x, y) -> "
             "bool(simplify(x - y) = 0):"
             "near := (x, y) -> bool(abs(float(x) - float(y)) < 1e-8*(1 + abs(float(y)))):");
    for (int round = 0; round < rounds; round++) {
        const Scope scope = scope_open();
        const size_t mark = pool_mark();
        const char *text = formatted("%s: bool(%s)", drawn(random, pattern), condition);
        const bool holds = run_text(text) == SYM(TRUE);
        if (!holds)
            fprintf(stderr, "%s\n", text);
        assert_true(holds);
        pool_drain(mark);
        scope_sweep(scope);
    }
}

#define RATIONAL                                                                                   \
    "(@*k^2 + #*k + #)/<1|(k + @)|(k + a)|(k^2 + @)|((k + @)*(k + 20 + @))|(2*k + 1)^2>"
#define GAMMAS                                                                                     \
    "<1|2^k|(-1)^k|x^k|1/3^k>*<k!|1/(2*k + @)!|binomial(2*k, k)|binomial(a, k + @)|"               \
    "pochhammer(1/3, k)/pochhammer(a, k)|gamma(k + 1/2)/k!^2>"

TEST(gosper_recovers_an_antidifference) {
    check(random, 120, "g := " RATIONAL "*" GAMMAS ": r := gosper(subs(g, k = k + 1) - g, k)",
          "same(r, g)");
}

TEST(gosper_refuses_a_spoilt_difference) {
    check(random, 60,
          "h := " GAMMAS ": g := " RATIONAL "*h: "
          "r := gosper(subs(g, k = k + 1) - g + h/(k^2 + k + 7), k)",
          "r = FAIL");
}

TEST(rational_functions_have_antidifferences_with_psi) {
    check(random, 80, "f := " RATIONAL "/<1|(k + @)|(3*k + 1)>: g := sum(f, k)",
          "not has(g, sum) and same(subs(g, k = k + 1) - g, f)");
}

TEST(gosper_form_multiplies_back) {
    check(random, 60,
          "r := @*(k + #)*(2*k + #)*(k + a + #)/((k + #)*(2*k + #)*(k + a + #)): "
          "[p, q, c] := gosperform(r, k)",
          "same(r, p*subs(c, k = k + 1)/(q*c)) and lcoeff(expand(q*c), [k]) = 1 and "
          "{degree(gcd(numer(p), numer(subs(q, k = k + i))), k) $ i = 0..9} = {0}");
}

TEST(certificates_hold_at_points_and_are_least) {
    check(random, 50,
          "F := binomial(n + @, k)*<1|binomial(n, k + #)|binomial(n + k, k)|binomial(2*k, k)|1/k!>*"
          "<1|(-1)^k|3^k>*<1|(k + @)|1/(n + k + @)>: z := zeilberger(F, k, n): J := nops(z[1]) - 1:"
          "G := z[2]*F: e := _plus(z[1][j + 1]*subs(F, n = n + j) $ j = 0..J) + G - subs(G, k = k "
          "+ 1)",
          "subs(e, n = 31, k = 13) = 0 and checkcertificate(F, k, n, z) and "
          "not checkcertificate(F, k, n, [z[1], z[2] + 1/(n + 1)]) and "
          "(J = 0 or zeilberger(F, k, n, MaxOrder = J - 1) = FAIL)");
}

#define SOLUTION                                                                                   \
    "<1|(n + @)|1/(n + @)>*<1|n!|1/n!|binomial(2*n, n)|pochhammer(1/3, n)|1/pochhammer(a, n)>"

// The Casoratian of two terms is a recurrence for them.
TEST(recurrences_give_back_their_solutions) {
    check(random, 60,
          "f := " SOLUTION "*<1|2|(-1)>^n: g := " SOLUTION "*<7|(-5)>^n: "
          "r := simplify(subs(f, n = n + 1)/f): s := simplify(subs(g, n = n + 1)/g): "
          "[R, S] := subs([r, s], n = n + 1): "
          "e := (s - r)*u(n + 2) - (s*S - r*R)*u(n + 1) + r*s*(S - R)*u(n): w := @*f - @*g: "
          "v := solve(rec(e, u(n), {u(40) = subs(w, n = 40), u(41) = subs(w, n = 41)}))",
          "nops(hyper(e, u(n))) = 2 and same(subs(op(v) - w, n = 45), 0)");
}

TEST(constant_coefficients_agree_with_unrolling) {
    check(random, 80,
          "c := [#, #, #]: J := <1|2|3>: c[1] := c[1] + 5: side := <0|#|n^2|2^n|n*(-1)^n|3^n + n>: "
          "w := [#, #, #]: w := [w[i] $ i = 1..J]: "
          "v := op(solve(rec(u(n + J) = _plus(c[i]*u(n + i - 1) $ i = 1..J) + side, u(n), "
          "{u(i - 1) = w[i] $ i = 1..J}))): "
          "for m from 0 to 6 do w := append(w, _plus(c[i]*w[m + i] $ i = 1..J) + subs(side, n = "
          "m)) end",
          "{expand(subs(v, n = i - 1) - w[i]) $ i = 1..nops(w)} = {0}");
}

TEST(reduction_of_order_agrees_with_unrolling) {
    check(random, 30,
          "side := <harmonic(n)|1/(n + @)|(n mod 2)|floor(n/3)|n*harmonic(n + @)>: w := [#, #]: "
          "v := op(solve(rec(u(n + 2) = 2*u(n + 1) - u(n) + side, u(n), {u(0) = w[1], u(1) = "
          "w[2]}))): "
          "for m from 0 to 7 do w := append(w, 2*w[m + 2] - w[m + 1] + subs(side, n = m)) end",
          "not has(v, u) and {subs(v, n = i - 1) - w[i] $ i = 1..10} = {0}");
}

TEST(terms_that_are_not_hypergeometric_agree_with_addition) {
    check(random, 60,
          "f := (k^<0|1|2> + # + 5)*<harmonic(<1|2>*k + @)|harmonic(k)^2|harmonic(k, 2)|floor((k + "
          "#)/@)|"
          "(k mod 3)|cos(PI*k/<2|3>)|<1|2^k>*<sin|cos>(@*k + #)^<1|2>|piecewise([k = @, 9], "
          "[Otherwise, k])>: "
          "high := <1|2>*n + @: s := sum(f, k = 1..high)",
          "not has(s, k) and {near(subs(s, n = i) + PI, sum(f, k = 1..subs(high, n = i)) + PI) $ i "
          "= 0..6} = {TRUE}");
}

TEST(halves_of_n_agree_with_addition) {
    check(random, 25,
          "f := binomial(<n/2|floor(n/2)|n/3> + #, k)*<binomial(n + @ - 1, n - k)|(-1)^k*(k + @)>: "
          "s := sum(f, k = 0..n)",
          "not has(s, k) and {same(subs(s, n = i), sum(subs(f, n = i), k = 0..i)) $ i = 0..9} = "
          "{TRUE}");
}

TEST(series_agree_with_partial_sums) {
    check(random, 100,
          "f := (k^2 + #*k + #)*<1/k!|1/(2*k + @)!|1/(k + @)|1/(2*k + 1)|binomial(1/3, k + @)|"
          "binomial(2*k, k)/(4^k*(k + 1))|1>*<(1/3)|(1/4)|(1/5)>^k*<1|(-1)^k>: "
          "low := @ - 1: s := sum(f, k = low..infinity)",
          "not has(s, k) and near(s, sum(f, k = low..40))");
}

TEST(series_differ_by_their_first_terms) {
    check(random, 60,
          "f := <1|(-1)^k>*(k + #)/((k + @)^<1|2|3>*(<2|3|4>*k + @)*(k + 6)): "
          "s := sum(f, k = 0..infinity): t := sum(f, k = 7..infinity)",
          "not has(s, k) and near(s, t + sum(f, k = 0..6))");
}

TEST(long_ranges_agree_with_addition) {
    check(random, 12,
          "f := <k^3|1/(k*(k + @))|1/(k^2 + @)|binomial(700, k)|k/2^k|floor(k/3)>*<1|(-1)^k>: "
          "high := <300|1100> + @",
          "sum(f, k = 1..high) = _plus(subs(f, k = i) $ i = 1..high)");
}

TEST(two_symbolic_bounds_agree_with_addition) {
    check(random, 40,
          "f := <k^2|1/(k*(k + @))|1/k|x^k|k*k!|binomial(k, 3)|harmonic(k)*k>: low := @: "
          "high := low + @ - 2: s := sum(f, k = a..b)",
          "(has(f, harmonic) or not has(s, k)) and same(subs(s, a = low, b = high), sum(f, k = "
          "low..high))");
}

TEST(products_agree_with_multiplication) {
    check(random, 80,
          "f := <1|2|2^k|x>*(<1|2|3>*k + #)*<1|(k + n)|(k^2 + k + 1)>/<1|(k + @)|(2*k + 1)|(k^2 - "
          "k + 1)>: "
          "high := <1|2>*n + @ - 1: p := product(f, k = 1..high)",
          "not has(p, k) and {same(subs(p, n = i), product(subs(f, n = i), k = 1..subs(high, n = "
          "i))) "
          "$ i = 0..5} = {TRUE}");
}

TEST(simplify_keeps_values) {
    check(
        random, 100,
        "e := <(n + #)!|binomial(n + #, k + #)|gamma(n + #)|pochhammer(n, k + #)|(2*n + #)!>^<1|2>*"
        "<1|(n + #)|2^(n + #)|4^n>/<(n + #)!|binomial(n, k)|(k + #)!|(n! + (n + 1)!)> + "
        "<0|binomial(n, k)|n!|harmonic(n + #) - harmonic(n)>",
        "subs(simplify(e) - e, n = 23, k = 9) = 0");
}

RUN_TESTS(cmocka_unit_test(gosper_recovers_an_antidifference),
          cmocka_unit_test(gosper_refuses_a_spoilt_difference),
          cmocka_unit_test(rational_functions_have_antidifferences_with_psi),
          cmocka_unit_test(gosper_form_multiplies_back),
          cmocka_unit_test(certificates_hold_at_points_and_are_least),
          cmocka_unit_test(recurrences_give_back_their_solutions),
          cmocka_unit_test(constant_coefficients_agree_with_unrolling),
          cmocka_unit_test(reduction_of_order_agrees_with_unrolling),
          cmocka_unit_test(terms_that_are_not_hypergeometric_agree_with_addition),
          cmocka_unit_test(halves_of_n_agree_with_addition),
          cmocka_unit_test(series_agree_with_partial_sums),
          cmocka_unit_test(series_differ_by_their_first_terms),
          cmocka_unit_test(long_ranges_agree_with_addition),
          cmocka_unit_test(two_symbolic_bounds_agree_with_addition),
          cmocka_unit_test(products_agree_with_multiplication),
          cmocka_unit_test(simplify_keeps_values))
