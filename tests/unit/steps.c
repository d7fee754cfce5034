// How the steps of `explain` are thinned out, shortened and typeset.
#include "support/interpreter.h"

#include "eval/output.h"
#include "mpoly/text.h"
#include "print/step.h"

static Text heard;

static void listen(size_t depth, const char *step) {
    text_add(&heard, step_as_text(depth, step, 0));
}

TEST(repeats_are_left_out_with_their_substeps) {
    heard = text_new();
    steps_listener = listen;
    const unsigned outer = steps_enter(STEPS_GCD);
    for (int i = 1; i <= 9; i++) {
        STEP(STEPS_GCD, "r%d", i);
        steps_indent();
        STEP(STEPS_GCD, "q%d", i);
        STEP(STEPS_FACTOR, "unasked");
        steps_outdent();
    }
    STEP(STEPS_GCD, "end");
    steps_leave(outer);
    steps_finish();
    steps_listener = NULL;
    assert_string_equal(heard.chars, "r1\n  q1\nr2\n  q2\nr3\n  q3\nr4\n  q4\nr5\n  q5\nr6\n  q6\n"
                                     "(3 more such steps)\nend\n");
}

TEST(polynomials_read_back_from_their_text) {
    static const char *const names[] = {"x", "x2", "x3"};
    for (int i = 0; i < 100; i++) {
        const MPoly a = mpoly_random(ring_rationals(), 3, random_below(random, 9), 3, random);
        const Rat point[] = {rat_from_int(int_of(2)), rat_from_int(int_of(-30)),
                             rat_from_int(int_of(500))};
        const Value v = run_text(formatted("subs(%s, [%s = 2, %s = -30, %s = 500])", mpoly_text(a),
                                           names[0], names[1], names[2]));
        assert_string_equal(print_plain(v), rat_text(*(Rat *)mpoly_evaluate_all(a, point)));
    }
}

TEST(long_values_are_shortened) {
    const Poly f = poly_random(ring_residues(int_pow(int_of(7), 90)), 5000, random);
    const char *text = step_as_text(1, formatted("f is $(%s)^2$ here", poly_text(f)), 0);
    assert_in_range(strlen(text), 100, 400);
    assert_non_null(strstr(text, " + ... "));
    assert_non_null(strstr(text, ")^2 here\n"));
    assert_string_equal(int_text(int_neg(int_add(int_pow(int_of(10), 200), int_of(42)))),
                        "-100000000000000...000000000000042");
    assert_string_equal(step_as_text(1, "one two $x + y$ three", 14),
                        "  one two\n      x + y\n      three\n");
}

TEST(formulas_are_typeset_and_prose_is_escaped) {
    need_interpreter();
    assert_string_equal(step_as_tex(1, "F_p: $f' = x^2/2 + ... + 12...34$, $a = b = 1$, $(_$"),
                        "\\noindent\\hangindent=3em\\hspace*{1em}F\\texttt{\\char95}p: "
                        "$f' = \\frac{x^{2}}{2} + \\ldots{} + 12\\ldots{}34$, "
                        "$a = b = 1$, $\\mbox{(\\texttt{\\char95}}$\\par\n");
}

static size_t count_steps(const char *text) {
    heard = text_new();
    output_document = &(Document){.add_step = listen};
    run_text(text);
    output_document = NULL;
    size_t lines = 0;
    for (const char *c = heard.chars; *c != '\0'; c++)
        lines += *c == '\n';
    return lines;
}

TEST(all_leaves_nothing_out) {
    count_steps("explain(gcd(fibonacci(600), fibonacci(601)))");
    assert_true(strstr(heard.chars, "more such") && strstr(heard.chars, "..."));
    assert_true(count_steps("explain(gcd(fibonacci(600), fibonacci(601)), All)") >= 600);
    assert_true(!strstr(heard.chars, "more such") && !strstr(heard.chars, "..."));
}

TEST(a_failure_ends_the_explanation) {
    run_text("traperror(explain(1/0))");
    assert_true(steps_listener == NULL && steps_topics == 0);
}

RUN_TESTS(cmocka_unit_test(all_leaves_nothing_out),
          cmocka_unit_test(repeats_are_left_out_with_their_substeps),
          cmocka_unit_test(polynomials_read_back_from_their_text),
          cmocka_unit_test(long_values_are_shortened),
          cmocka_unit_test(formulas_are_typeset_and_prose_is_escaped),
          cmocka_unit_test(a_failure_ends_the_explanation))
