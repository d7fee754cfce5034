// `solve` neither invents a solution nor drops one.
#include "support/interpreter.h"

#include "base/text.h"

static void assert_gives(const char *text, const char *expected) {
    const size_t mark = pool_mark();
    const char *result = print_plain(run_text(text));
    if (strcmp(result, expected) != 0)
        print_error("%s\n", text);
    assert_string_equal(result, expected);
    pool_drain(mark);
}

static int small_number(Random *random) {
    return (int)random_below(random, 9) - 4;
}

static const char *random_equation(Random *random, const char *names, size_t degree) {
    Text text = text_new();
    text_format(&text, "%d", small_number(random));
    for (size_t term = 2 + random_below(random, 3); term > 0; term--) {
        text_format(&text, " + (%d)", small_number(random));
        for (size_t k = 1 + random_below(random, degree); k > 0; k--)
            text_format(&text, "*%c", names[random_below(random, strlen(names))]);
    }
    return text.chars;
}

// The number of distinct zeros of L is the degree of the square-free eliminant of a generic form.
static const char counting[] =
    "zeros := proc(L, V) local G, i; begin"
    "  G := groebner::eliminate(L . [T - _plus(V[i]*1009^i $ i = 1..nops(V))], V);"
    "  degree(G[1], T) - degree(gcd(G[1], diff(G[1], T)), T) end_proc:"
    "holds := proc(L, V, S) local s, e; begin for s in S do for e in subs(L, s) do"
    "  if abs(e) > 1e-20 then return(FALSE) end_if end_for end_for; TRUE end_proc:"
    "judge := proc(L, V) local S; save DIGITS; begin DIGITS := 50; S := solve(L, V);"
    "  if domtype(S) <> DOM_SET then return(bool(groebner::dimension(L, V) > 0)) end_if;"
    "  if groebner::dimension(L, V) > 0 then return(bool({op(expand(subs(L, S[1])))} = {0})) "
    "end_if;"
    "  S := float(S); bool(nops(S) = zeros(L, V) and holds(L, V, S)) end_proc:";

TEST(solutions_are_all_the_zeros) {
    run_text(counting);
    for (size_t round = 0; round < 90; round++) {
        const char *f =
            random_equation(random, round % 3 == 0 ? "xyz" : "xy", round % 3 == 0 ? 2 : 3);
        const char *g = random_equation(random, "xy", 2), *h = random_equation(random, "xyz", 2);
        // Squares make multiple zeros, and symmetry makes zeros that share a coordinate.
        assert_gives(round % 3 == 0 ? formatted("judge([%s, %s, %s], [x, y, z])", f, g, h)
                     : round % 3 == 1
                         ? formatted("judge([%s, (%s)^2*(x - 1)], [x, y])", f, g)
                         : formatted("judge([subs(%s, x = x^2), subs(%s, x = x^2)], [x, y])", f, g),
                     "TRUE");
    }
}

// y + 1/y is real, though y is not: rounding must not choose the sign of its square root.
TEST(square_roots_keep_their_branch) {
    run_text(counting);
    assert_gives("judge([_plus(y^i $ i = 0..6), x^2*y - y^2 - 1, w - x*y], [w, x, y])", "TRUE");
}

// Its degree is high enough for the representation by quotients.
TEST(a_large_system_is_solved) {
    run_text(counting);
    const char *system = "L := [x^3 + 2*y*z - 3*z^2 + x - 1, y^3 - x*z + 5*y^2 + 2*x + 3,"
                         " z^3 + 7*x*y - x^2 + y - 4] ";
    assert_gives(formatted("%s: judge(L, [x, y, z]), nops(float(solve(L)))", system), "TRUE, 27");
    assert_gives("nops(float(solve(L . [x*y <> 1]))), solve(L . [L[1] + L[2] <> 0])", "27, {}");
    assert_gives(
        "judge([L[1]^2, L[2], L[3]], [x, y, z]), judge([L[1]*(x - y), L[2], L[3]], [x, y, z])",
        "TRUE, TRUE");
}

TEST(solutions_with_parameters_substitute_back) {
    size_t solved = 0;
    for (size_t round = 0; round < 60; round++) {
        const char *names = round % 2 == 0 ? "xya" : "xyab";
        run_text(formatted("L := [%s, %s]: S := solve(L, [x, y]):",
                           random_equation(random, names, 2), random_equation(random, names, 2)));
        if (kind_of(run_text("S")) != KIND_SET)
            continue;
        assert_gives("map(S, s -> op(map(subs(L, s), e -> simplify(normal(e))))) minus {0}", "{}");
        solved += run_text("S")->count > 0;
    }
    assert_true(solved > 30);
}

TEST(planted_roots_are_found_unless_they_are_poles) {
    for (size_t round = 0; round < 60; round++) {
        assert_gives(
            formatted("R := {%d, %d/3, a + (%d), (%d)*sqrt(2), (%d)*I}: p := %d:"
                      "bool(solve(expand(_mult(x - r $ r in R))/(x^2 - p^2), x) = R minus {p, -p})",
                      small_number(random), small_number(random), small_number(random),
                      small_number(random), small_number(random), small_number(random)),
            "TRUE");
    }
}

RUN_TESTS(cmocka_unit_test(solutions_are_all_the_zeros), cmocka_unit_test(a_large_system_is_solved),
          cmocka_unit_test(square_roots_keep_their_branch),
          cmocka_unit_test(solutions_with_parameters_substitute_back),
          cmocka_unit_test(planted_roots_are_found_unless_they_are_poles))
