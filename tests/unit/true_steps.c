// The equations and inequalities in the steps of random exercises are checked again, by a reader
// that knows only what the steps say. `name = value` defines a name. A modulus holds for its line
// and those indented below it. A formula with a name that is not defined is passed over.
#include "support/interpreter.h"

#include <ctype.h>

#include "base/progress.h"
#include "base/text.h"
#include "eval/output.h"
#include "expr/attempt.h"
#include "expr/order.h"
#include "expr/walk.h"

enum { ROUNDS = 20, MOST_DEPTH = 16 };

// X, K and M are the exercises' variables. A modulus is an integer, or a polynomial over F_5.
static const char *const reader =
    "vanishes := proc(e, m) begin"
    "  if testtype(e, DOM_LIST) then return(_and(op(map(e, vanishes, m)))) end_if;"
    "  if m = 0 then iszero(normal(e))"
    "  elif testtype(m, DOM_INT) then iszero(poly(e, [X], IntMod(m)))"
    "  else iszero(divide(poly(e, [X], IntMod(5)), poly(m, [X], IntMod(5)), Rem)) end_if end_proc:"
    "draw := (d, size) -> X^d + _plus((random(2*size + 1)() - size)*X^j $ j = 0..d - 1):"
    "telescoping := u -> simplify(subs(u, K = K + 1) - u):"
    "some := bound -> random(bound)() + 1:";

static const char *const exercises[] = {
    "gcd(some(10^6), some(10^6))",
    "gcdex(some(10^6), some(10^6))",
    "(u -> gcdex(expand(u*draw(3, 4)), expand(2*u*draw(2, 4)), X))(draw(1, 3))",
    "gcd(poly(draw(5, 3), IntMod(7)), poly(draw(4, 3), IntMod(7)))",
    "divide(draw(5, 9), 3*draw(2, 9))",
    "jacobi(some(10^5) - 1000, 2*some(10^4) + 1)",
    "powermod(some(99), some(999), some(999) + 1)",
    "powermod(poly(draw(1, 2), IntMod(5)), some(99), poly(draw(3, 2), IntMod(5)))",
    "ichrem([some(50) $ j = 1..3], [some(30) $ j = 1..3])",
    "chrem([some(9), X], [draw(1, 3), draw(2, 3)], X)",
    "det(matrix([[some(5) - 2 $ j = 1..3] $ l = 1..3]))",
    "gaussJordan(matrix([[some(5) - 2 $ j = 1..4] $ l = 1..3]))",
    "lll([[1, 0, 0, some(99)], [0, 1, 0, some(99)], [0, 0, 1, some(99)]])",
    "(u -> ec::mul([u, -u, 1009], some(50), [1, 1]))(some(100))",
    "ecm(nextprime(some(90) + 5)*nextprime(some(900) + 100))",
    "isprime(2*some(10^4) + 101)",
    "factor(expand(draw(some(3), 5)*(some(3)*draw(some(3), 5) + 1)*draw(1, 2)^some(2)))",
    "hensel(expand((X + 1)*(X^2 + 2) + 5*draw(2, 9)), [X + 1, X^2 + 2], 5, 4)",
    "gosperform((K + some(5))*(2*K + some(5))/(K*(2*K + 1)), K)",
    "gosper(telescoping((K + some(4))*(some(2) + 1)^K/(K + some(3))!), K)",
    "sum(1/((K + 1)*(K + 1 + some(3))), K)",
    "zeilberger(binomial(M, K)^some(2)*(K + some(3))*some(2)^K, K, M)",
};

static Text transcript;

static void listen(size_t depth, const char *step) {
    text_format(&transcript, "%c%s\n", (char)('0' + depth), step);
}

static Value value_of(const char *text) {
    return value_or_null(FAILURES_OF_INPUT, evaluate_text, string_of(text), NULL);
}

static bool is_known(const char *text) {
    return value_of(formatted(
               "bool(indets([%s]) minus {X, K, M} = {} and not has([%s], {a, b, c, x, F, G}))",
               text, text)) == SYM(TRUE);
}

// For `name = value` and `name(K) = value`.
static bool define(const char *formula) {
    const int length = (int)strspn(formula, "abcdefghijklmnopqrstuvwxyzABCDJNPRZ0123456789");
    const bool is_function = strncmp(formula + length, "(K) = ", 6) == 0;
    const char *value = formula + length + (is_function ? 6 : 3);
    if (!isalpha((unsigned char)*formula) ||
        (!is_function && strncmp(formula + length, " = ", 3) != 0))
        return false;
    // A product for f, A in terms of B, and any J but the first are statements, not definitions.
    const bool is_statement =
        strstr(value, "(X") != NULL && strchr(value, '*') != NULL && *formula == 'f';
    if (is_statement || (*formula == 'A' && strchr(value, 'B') != NULL) ||
        (*formula == 'J' && is_known("J")))
        return false;
    value_of(
        formatted(is_function ? "%.*s := K --> (%s)" : "%.*s := (%s)", length, formula, value));
    return true;
}

// Gives whether it could be checked.
static bool check(const char *formula, const char *modulus, const char *line) {
    const char *equals = strstr(formula, " = ");
    if (equals == NULL) {
        const bool is_claim = strpbrk(formula, "<>") != NULL && is_known(formula);
        if (is_claim && value_of(formatted("bool(%s)", formula)) != SYM(TRUE))
            fail("%s is false in: %s", formula, line);
        return is_claim;
    }
    const char *rest = equals + 3, *next = strstr(rest, " = ");
    const char *difference =
        formatted("(%.*s) - (%.*s)", (int)(equals - formula), formula,
                  (int)(next == NULL ? strlen(rest) : (size_t)(next - rest)), rest);
    if (!is_known(difference))
        return false;
    if (value_of(formatted("vanishes(%s, %s)", difference, modulus)) != SYM(TRUE))
        fail("%s is false modulo %s in: %s", formula, modulus, line);
    return next == NULL || check(rest, modulus, line);
}

static size_t check_line(const char *line, const char **modulus) {
    const char *named = strstr(line, "modulo $");
    if (named != NULL)
        *modulus = formatted("%.*s", (int)strcspn(named + 8, "$"), named + 8);
    size_t checked = 0;
    for (const char *c = strchr(line, '$'); c != NULL; c = strchr(c + 1, '$')) {
        const char *formula = formatted("%.*s", (int)strcspn(c + 1, "$"), c + 1);
        c += strlen(formula) + 1;
        if (!define(formula))
            checked += check(formula, *modulus, line);
    }
    return checked;
}

// Gosper's equation and its linear system can be checked only once their solution is given.
static size_t check_system(const char *rows) {
    for (int i = 0; i < 10; i++)
        run_text(formatted("x%d := coeff(expand(x(K)), [K], %d)", i, i));
    const char *modulus = "0";
    const size_t checked = check_line(rows, &modulus);
    assert_true(checked >= 1);
    return checked;
}

static size_t check_transcript(const char *text) {
    const char *moduli[MOST_DEPTH + 1] = {"0"};
    Text rows = text_new();
    size_t checked = 0;
    for (; *text != '\0'; text += strcspn(text, "\n") + 1) {
        const char *line = formatted("%.*s", (int)strcspn(text + 1, "\n"), text + 1);
        const size_t depth = (size_t)(*text - '0');
        moduli[depth + 1] = moduli[depth];
        if (strncmp(line, "3. Seek", 7) == 0)
            rows = text_new();
        if (strncmp(line, "3. Seek", 7) == 0 || strncmp(line, "At $", 4) == 0)
            text_add(&rows, line);
        else
            checked += check_line(line, &moduli[depth + 1]);
        if (strncmp(line, "A solution", 10) == 0)
            checked += check_system(rows.chars);
    }
    return checked;
}

static size_t work_exercise(const char *exercise, int seed) {
    const char *start = formatted("reset(): %s SEED := %d: random() $ 3:", reader, seed);
    const Value plain = run_text(formatted("%s %s", start, exercise));
    run_text(start);
    transcript = text_new();
    output_document = &(Document){.add_step = listen};
    const Value explained = run_text(formatted("explain(%s, All)", exercise));
    output_document = NULL;
    assert_string_equal(print_plain(explained), print_plain(plain));
    return check_transcript(transcript.chars);
}

TEST(every_formula_in_the_steps_is_true) {
    warnings_are_wanted = false;
    for (size_t i = 0; i < COUNT_OF(exercises); i++) {
        size_t checked = 0;
        for (int round = 1; round <= ROUNDS; round++)
            checked += work_exercise(exercises[i], round);
        if (checked < ROUNDS / 2)
            fail("only %zu formulas could be checked for %s", checked, exercises[i]);
    }
}

RUN_TESTS(cmocka_unit_test(every_formula_in_the_steps_is_true))
