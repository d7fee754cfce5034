// Random sets of variables that mention one another are written and read back.
#include "support/interpreter.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/text.h"
#include "expr/attempt.h"
#include "expr/float.h"
#include "expr/order.h"

static const char *const names[] = {"a", "b", "x", "y", "gamma", "table", "`p``q`", "`if`", "op"};

// At ? stands a name, and at # another value.
static const char *const leaves[] = {"?",
                                     "? + 1",
                                     "?^2/3",
                                     "7",
                                     "2^90",
                                     "-0.1",
                                     "float(PI)",
                                     "float(I/3)",
                                     "1e-9999*?",
                                     "\"`\\\"\\n\"",
                                     "_bytes(97, 255)",
                                     "_name(\"a\\nb\")",
                                     "hold(1/0)",
                                     "hold(factor(? - 1))",
                                     "hold((a := 2))",
                                     "hold(0.1 + 0.2)",
                                     "poly(?^2 + 1)",
                                     "poly(x*y/3, [x, y], IntMod(7))",
                                     "ifactor(360)",
                                     "factor(?^2 - 1)",
                                     "series(exp(?/3.0), x, 3)",
                                     "matrix([[?, 1/3.0]])",
                                     "Dom::GaloisField(2, 2)(1)",
                                     "Dom::IntegerMod(7)",
                                     "sin(?)",
                                     "g(?)[?]",
                                     "? < 1.5",
                                     "sum(gcd(k, 6)*?, k = 1..n)",
                                     "RootOf(z^3 - ?, z)",
                                     "t -> t*0.1 + ?",
                                     "t --> t/3.0",
                                     "null()",
                                     "fact(?)"};
static const char *const nodes[] = {
    "[#, #]",
    "{#, #}",
    "(#, #)",
    "g(#)",
    "_equal([#], [#])",
    "table([#] = [#])",
    "proc() local a, x; begin a := args(); x := 2; () -> [a, x, y] end(#)",
    "proc() local h; begin h := proc(k) option remember; begin k end; h(1) := args(); h end(#)"};

static void draw(Text *text, Random *random, int depth) {
    const char *pattern = depth > 0 && random_below(random, 2)
                              ? nodes[random_below(random, COUNT_OF(nodes))]
                              : leaves[random_below(random, COUNT_OF(leaves))];
    text_add(text, "(");
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == '?')
            text_add(text, names[random_below(random, 4)]);
        else if (*pattern == '#')
            draw(text, random, depth - 1);
        else
            text_add_char(text, *pattern);
    }
    text_add(text, ")");
}

// Procedures are equal only to themselves, so they are compared by their text and by what they
// give.
static void require_same(Value a, Value b, const char *setup) {
    const bool has_procedure =
        strstr(print_plain(a), "->") != NULL || strstr(print_plain(a), "proc") != NULL;
    if (b == NULL ||
        (has_procedure ? strcmp(print_exact(a), print_exact(b)) != 0 : !value_equal(a, b)))
        fail("%s came back as %s", print_exact(a), b == NULL ? "nothing" : print_exact(b));
    if (is_float(a) && mpfr_get_prec(float_mpfr(a)) != mpfr_get_prec(float_mpfr(b)))
        fail("%s lost its precision in %s", print_exact(a), setup);
}

static Value *place_of(const char *name) {
    return &symbol_of(run_text(formatted("hold(%s)", name)))->value;
}

// The values are made first, so that each keeps the names of the others.
static void check_round(Random *random, const char *path) {
    Value values[COUNT_OF(names)];
    Text setup = text_new();
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Text text = text_new();
        text_format(&text, "DIGITS := %d: ", random_below(random, 4) == 0 ? 40 : 10);
        draw(&text, random, 2);
        values[i] = value_or_null(FAILURES_OF_INPUT, evaluate_text, string_of(text.chars), NULL);
        if (values[i] == NULL || is_symbol(values[i]))
            values[i] = small(0);
        text_add(&setup, text.chars);
    }
    for (size_t i = 0; i < COUNT_OF(names); i++)
        store(place_of(names[i]), values[i]);
    run_text(formatted("delete DIGITS: write(\"%s\"): reset(): x := 5: g := 0: read(\"%s\")", path,
                       path));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        require_same(values[i], *place_of(names[i]), setup.chars);
    run_text("reset()");
}

TEST(every_value_comes_back_exactly) {
    char path[] = "/tmp/cinq-archive-XXXXXX";
    close(mkstemp(path));
    need_interpreter();
    for (int round = 0; round < 300; round++) {
        const Scope scope = scope_open();
        const size_t mark = pool_mark();
        check_round(random, path);
        pool_drain(mark);
        scope_sweep(scope);
    }
    unlink(path);
}

RUN_TESTS(cmocka_unit_test(every_value_comes_back_exactly))
