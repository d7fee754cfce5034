// Variables that grow in place, and the short cuts for many names, against the general paths.
#include "support/interpreter.h"

#include "base/text.h"
#include "expr/order.h"

#define PICK(random, choices) (choices)[random_below(random, COUNT_OF(choices))]

static const char *const operands[] = {"x",    "-x",      "2*x",     "x^2",     "1/x", "y",
                                       "-y",   "x*y",     "3",       "-3",      "1/2", "0.5",
                                       "I",    "sqrt(2)", "sqrt(3)", "sqrt(x)", "x^n", "(x + 1)",
                                       "f(x)", "exp(x)",  "exp(-x)", "(y - x)", "2^n", "1/(x + 1)"};

static void assert_same_value(const char *a, const char *b) {
    const Value first = run_text(a), second = run_text(b);
    if (!value_equal(first, second))
        fail("%s is %s, but %s is %s", a, print_plain(first), b, print_plain(second));
}

// The list hides the variable, so that the second assignment builds a new value.
static void grow_both(Random *random, const char *start, const char *step) {
    Text text = text_new();
    text_format(&text, "proc() local a, b, copy, then_; begin a := %s; b := %s; ", start, start);
    const uint64_t copied = random_below(random, 40);
    for (uint64_t i = 0; i < 40; i++) {
        const char *operand = formatted(step, PICK(random, operands));
        text_format(&text, "a := a %s; b := [b][1] %s; ", operand, operand);
        if (i == copied)
            text_add(&text, "copy := a; then_ := b; ");
    }
    text_add(&text, "[a, copy], [b, then_] end_proc()");
    const Value both = run_text(text.chars);
    if (!value_equal(both->items[0], both->items[1]))
        fail("%s differs from %s", print_plain(both->items[0]), print_plain(both->items[1]));
}

TEST(growing_in_place_changes_no_value_and_no_copy) {
    for (int round = 0; round < 60; round++) {
        grow_both(random, "_plus(z.i $ i = 1..30)", "+ %s");
        grow_both(random, "_plus(z.i $ i = 1..30)", "- (%s)");
        grow_both(random, "_mult(z.i $ i = 1..30)", "* (%s)");
        grow_both(random, "{z.i $ i = 1..30}", "union {%s}");
        grow_both(random, "[$ 1..30]", ". [%s]");
        grow_both(random, "\"é\"", ". \"%sü\"");
    }
}

// With few names the work is done on polynomials; renaming afterwards must give the same.
TEST(many_names_give_what_few_do) {
    static const char *const parts[] = {"x",    "y",   "x*y",     "2",
                                        "-x^2", "y/3", "(x + y)", "(x - 1)^2"};
    for (int round = 0; round < 20; round++) {
        const char *e = formatted("(%s + %s*S)*(%s - %s)", PICK(random, parts), PICK(random, parts),
                                  PICK(random, parts), PICK(random, parts));
        run_text("many := _plus(z.i $ i = 1..300)");
        assert_same_value(formatted("expand(subs(%s, S = many))", e),
                          formatted("_plus(op(map([op(expand(%s) + w)], t -> if has(t, S) then "
                                    "t/S*z.i $ i = 1..300 else t end_if))) - w",
                                    e));
        assert_same_value(formatted("expand(normal(subs(%s, S = many)/y)*y)", e),
                          formatted("expand(subs(%s, S = many))", e));
    }
}

RUN_TESTS(cmocka_unit_test(growing_in_place_changes_no_value_and_no_copy),
          cmocka_unit_test(many_names_give_what_few_do))
