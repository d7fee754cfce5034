// Identities of matrices and series, on random input, through the interpreter.
#include "support/interpreter.h"

#include "base/text.h"
#include "poly/power_series.h"

static const char prelude[] = "same := (a, b) -> bool(a = b):"
                              "readsBack := v -> same(eval(text2expr(expr2text(v))), v):"
                              "pick := L -> L[random(1..nops(L))()]:"
                              "draw := (M, m, n, L) -> M(m, n, () -> pick(L) + pick(L)):"
                              "isZero := A -> {op(simplify(expr(A)))} minus {0} = {}:";

static void assert_holds(const char *text) {
    run_text(prelude);
    const char *verdict = print_plain(run_text(formatted("bool((%s))", text)));
    if (strcmp(verdict, "TRUE") != 0)
        fail("%s gives %s", text, verdict);
}

// The maker of the matrices, and what their entries are sums of.
static const char *const kinds[] = {
    "M := matrix: L := [0, 0, 1, -2, 1/3, 10^20]",
    "M := matrix: L := [0, 0, 0, 1, a, -a, b, 1/(a + 1)]",
    "M := matrix: L := [0, 0, 1, sqrt(2), -sqrt(2), I]",
    "M := Dom::Matrix(IntMod(2)): L := [0, 1]",
    "M := Dom::Matrix(Dom::IntegerMod(2^64 - 59)): L := [0, 0, 1, -1, 2^63]",
    "M := Dom::Matrix(Dom::GaloisField(3, 2, z^2 + 1)): L := [0, 0, 1, z]",
    "M := Dom::Matrix(Dom::AlgebraicExtension(Dom::Rational, z^3 - 2)): L := [0, 0, 1, z]",
};

TEST(solutions_and_kernels_multiply_back) {
    for (size_t i = 0; i < 8 * COUNT_OF(kinds); i++) {
        const int m = 1 + (int)random_below(random, 4), n = 1 + (int)random_below(random, 4);
        assert_holds(
            formatted("%s: A := draw(M, %d, 2, L)*draw(M, 2, %d, L): v := A*draw(M, %d, 1, L):"
                      "K := nullspace(A): R := gaussJordan(A):"
                      "nops(K) + rank(A) = ncols(A) and rank(transpose(A)) = rank(A) and rank(R) = "
                      "rank(A) and"
                      " _and((isZero(A*k) and isZero(R*k)) $ k in K) and readsBack(A) and"
                      " isZero(A*matlinsolve(A, v, Special) - v)",
                      kinds[i % COUNT_OF(kinds)], m, n, n));
    }
}

TEST(inverses_and_determinants_multiply) {
    for (size_t i = 0; i < 6 * COUNT_OF(kinds); i++) {
        const int n = 1 + (int)random_below(random, 3);
        assert_holds(formatted("%s: A := draw(M, %d, %d, L): B := draw(M, %d, %d, L):"
                               "isZero(M([det(A*B) - det(A)*det(B)])) and"
                               " (if rank(A) < nrows(A) then A^-1 = FAIL and iszero(det(A))"
                               " else isZero(A^-2*A^3 - A) end_if)",
                               kinds[i % COUNT_OF(kinds)], n, n, n, n));
    }
}

// A function that is analytic at 0, where it vanishes.
static const char *some_function(size_t depth, Random *random) {
    static const char *const leaves[] = {"x", "x^2", "(2*x - x^3)", "(-x/3)"};
    static const char *const forms[] = {
        "sin(%s)",       "(cos(%s) - 1)",      "(exp(%s) - 1)",
        "ln(1 + %s)",    "(sqrt(4 + %s) - 2)", "(%s/(3 + %s))",
        "(%s*(%s - 2))", "(%s + %s)",          "((1 + %s)^(1 + %s) - 1)"};
    if (depth == 0)
        return leaves[random_below(random, COUNT_OF(leaves))];
    const char *first = some_function(depth - 1, random);
    const char *second = some_function(random_below(random, depth), random);
    return formatted(forms[random_below(random, COUNT_OF(forms))], first, second);
}

TEST(coefficients_are_derivatives) {
    for (size_t i = 0; i < 40; i++)
        assert_holds(formatted("f := %s: s := taylor(f, x, 5): readsBack(s) and"
                               " _and(coeff(s, k) = subs(diff(f, x $ k), x = 0)/k! $ k = 0..4)",
                               some_function(1 + i % 2, random)));
}

// Whatever two orders, or arithmetic on series and the series of the result, both know is the same.
TEST(error_terms_are_true) {
    static const char *const forms[] = {"f*g",
                                        "f - g",
                                        "f/(g + x^9)",
                                        "exp(f)*ln(x)",
                                        "(1 + f)^(1/3)/x^7",
                                        "sin(sqrt(x) + f)",
                                        "(x + x*f)^g"};
    for (size_t i = 0; i < 6 * COUNT_OF(forms); i++)
        assert_holds(formatted(
            "F := (f, g) -> %s: u := %s: v := %s: long := series(F(u, v), x, 9):"
            "short := F(series(u, x, 3), series(v, x, 2)): error_term := op(short, nops(short)):"
            "readsBack(short) and readsBack(long) and same(long + error_term, short)",
            forms[i % COUNT_OF(forms)], some_function(1, random), some_function(1, random)));
}

TEST(newton_agrees_with_the_recurrences) {
    // A parameter keeps a series to the recurrences.
    static const char *const forms[] = {"exp(f)", "ln(1 + f)",      "sin(f)",
                                        "cos(f)", "(1 + f)^(-2/3)", "1/(1 + f)"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_holds(
            formatted("F := f -> %s: u := _plus(pick([1, -1, 2, 1/2])*x^k $ k = 1..27):"
                      "same(series(F(u), x, 32), subs(series(F(u + a*x^29), x, 32), a = 0))",
                      forms[i]));
}

TEST(newton_inverts_its_functions) {
    const Ring *rings[] = {ring_rationals(), ring_residues(int_of(1000003))};
    for (size_t n = 0; n < 40; n++) {
        const Ring *ring = rings[n % 2];
        const Poly a = poly_truncate(poly_shift_left(poly_random(ring, n, random), 1), n);
        const Poly one = poly_truncate(poly_one(ring), n), e = poly_series_exp(a, n);
        assert_true(poly_equal(poly_series_log(e, n), a));
        const Poly root = poly_series_power(e, rat_of(int_of(1), int_of(2)), n);
        assert_true(poly_equal(poly_mul_low(root, root, n), e));
        Poly s, c;
        poly_series_sin_cos(&s, &c, a, n + 1);
        assert_true(poly_equal(poly_add(poly_mul_low(s, s, n), poly_mul_low(c, c, n)), one));
        assert_true(poly_equal(poly_derivative(s), poly_mul_low(poly_derivative(a), c, n)));
    }
}

RUN_TESTS(cmocka_unit_test(solutions_and_kernels_multiply_back),
          cmocka_unit_test(inverses_and_determinants_multiply),
          cmocka_unit_test(coefficients_are_derivatives), cmocka_unit_test(error_terms_are_true),
          cmocka_unit_test(newton_agrees_with_the_recurrences),
          cmocka_unit_test(newton_inverts_its_functions))
