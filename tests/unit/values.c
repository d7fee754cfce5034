// Properties of values: canonical form, printing, and tables.
#include "support/interpreter.h"

#include "base/text.h"
#include "decide/conditions.h"
#include "eval/saved_form.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/order.h"
#include "expr/table.h"

// Writes one of the patterns, with a smaller draw from the same patterns at each @.
static void draw(Text *text, Random *random, int depth, const char *const *patterns, size_t atoms,
                 size_t count) {
    for (const char *c = patterns[random_below(random, depth == 0 ? atoms : count)]; *c != '\0';
         c++) {
        if (*c != '@') {
            text_add_char(text, *c == '&' ? '@' : *c);
            continue;
        }
        text_add(text, "(");
        draw(text, random, depth - 1, patterns, atoms, count);
        text_add(text, ")");
    }
}

#define ARITHMETIC                                                                                 \
    "@ + @", "@ - @", "@*@", "@/@", "-@", "@^2", "@^-1", "@^(1/2)", "@^(-2/3)", "@*@*@", "2^@"

static const char *const arithmetic[] = {"x", "y", "2", "-3", "12", "1/2", "I", "PI", ARITHMETIC};
static const char *const anything[] = {"x",
                                       "`a b`",
                                       "`end`",
                                       "é",
                                       "2",
                                       "-3",
                                       "-7/2",
                                       "10^25",
                                       "I",
                                       "0.25",
                                       "1.5e17",
                                       "1/3.0",
                                       "\"q\\\"\\\\\\n\"",
                                       "infinity",
                                       ARITHMETIC,
                                       ARITHMETIC,
                                       "@^@",
                                       "x!",
                                       "(x + @)!",
                                       "f(@, @)",
                                       "[@, @]",
                                       "{@, @}",
                                       "@ = @",
                                       "@ < @",
                                       "@..@",
                                       "@, @",
                                       "null()",
                                       "not x < @",
                                       "x < @ or y = @ and z",
                                       "x mod @",
                                       "table(@ = @)",
                                       "T[@]",
                                       "u -> u + 1",
                                       "f&g",
                                       "sqrt(@)",
                                       "A union B minus C"};
static const char *const statements[] = {
    "x",
    "2",
    "-3",
    "0.5",
    "\"s\"",
    "break",
    "%2",
    ARITHMETIC,
    "@^@",
    "@!",
    "@.@",
    "@&@",
    "@&&@",
    "@ mod @",
    "@..@",
    "@ >= @",
    "not @",
    "@ xor @",
    "@ in @",
    "@(@)",
    "@[@]",
    "[@, @]",
    "x := @",
    "@; @",
    "$ @",
    "@ $ @ step @",
    "x -> @",
    "(x, y) --> @",
    "if @ then @ elif @ then @ else @ end",
    "for i from @ downto @ step @ do @ end",
    "for i in @ do @ end",
    "while @ do end",
    "repeat @ until @ end",
    "case @ of @ do @ otherwise @ end",
    "delete x, y",
    "proc(a, b = @ : T) local c; save d; option hold; begin @ end"};

typedef struct {
    const char *text;
    Value value;
} Trial;

static void run_trial(void *context) {
    Trial *trial = context;
    trial->value = run_text(trial->text);
}

// NULL for an error, such as a division by zero.
static Value try_text(const char *format, const char *text) {
    need_interpreter();
    Text whole = text_new();
    text_format(&whole, format, text);
    const Checkpoint checkpoint = checkpoint_take();
    Trial trial = {whole.chars, NULL};
    if (!attempt(run_trial, &trial))
        checkpoint_restore(checkpoint);
    return trial.value;
}

TEST(what_is_printed_reads_back) {
    size_t tried = 0;
    for (int round = 0; round < 6000; round++) {
        Text text = text_new();
        draw(&text, random, 1 + round % 4, anything, 14, COUNT_OF(anything));
        const Value v = try_text("%s", text.chars);
        if (v == NULL)
            continue;
        tried++;
        const Value back = try_text("%s", print_plain(v)),
                    exact = try_text("%s", print_exact(saved_form(v)));
        if (back == NULL || exact == NULL || !same_form(exact, v) ||
            (!has_flag(v, HAS_FLOAT) && !value_equal(back, v)))
            fail("%s printed as %s", text.chars, print_exact(v));
        assert_true(has_flag(v, HAS_FLOAT) || value_hash(back) == value_hash(v));
    }
    assert_true(tried > 3000);
}

TEST(held_statements_read_back) {
    for (int round = 0; round < 3000; round++) {
        Text text = text_new();
        draw(&text, random, 1 + round % 3, statements, 7, COUNT_OF(statements));
        const Value v = try_text("hold((%s))", text.chars);
        assert_non_null(v);
        const Value back = try_text("hold((%s))", print_plain(v));
        if (back == NULL)
            fail("%s printed as %s", text.chars, print_plain(v));
        assert_string_equal(print_plain(back), print_plain(v));
    }
}

// The points are off the real axis and its branch cuts.
TEST(simplifying_keeps_the_value) {
    size_t tried = 0;
    for (int round = 0; round < 3000; round++) {
        Text text = text_new();
        draw(&text, random, 1 + round % 3, arithmetic, 8, COUNT_OF(arithmetic));
        const Value late =
            try_text("float(subs(%s, x = -7/5 + 2*I/3, y = 3/7 - 5*I/4))", text.chars);
        const Value early =
            try_text("((x, y) -> float(%s))(-7/5 + 2*I/3, 3/7 - 5*I/4)", text.chars);
        if (late == NULL || early == NULL)
            continue;
        tried++;
        const Value tolerance = mul(add(float_abs(early), small(1)), fraction(1, 100000000));
        if (real_compare(float_abs(sub(late, early)), tolerance) > 0)
            fail("%s is %s, not %s", text.chars, print_plain(early), print_plain(late));
    }
    assert_true(tried > 2500);
}

TEST(sums_and_products_do_not_depend_on_order) {
    for (int round = 0; round < 1500; round++) {
        Value v[3];
        for (size_t i = 0; i < 3; i++) {
            Text text = text_new();
            draw(&text, random, round % 3, arithmetic, 8, COUNT_OF(arithmetic));
            v[i] = try_text("%s", text.chars);
            v[i] = v[i] != NULL ? v[i] : small(0);
        }
        assert_true(value_equal(add(add(v[0], v[1]), v[2]), add(v[2], add(v[1], v[0]))));
        assert_true(value_equal(sub(add(v[0], v[1]), v[1]), v[0]));
        assert_true(value_equal(mul_all(3, v), mul_all(VALUES(v[2], v[0], v[1]))));
    }
}

TEST(two_dimensions_keep_to_the_width) {
    for (int round = 0; round < 1500; round++) {
        Text text = text_new();
        draw(&text, random, 4, anything, 14, COUNT_OF(anything));
        const Value v = try_text("%s", text.chars);
        const size_t columns = 10 + random_below(random, 50);
        for (const char *line = v == NULL ? "" : print_pretty(v, columns, round % 2); *line != '\0';
             line = strchr(line, '\n') + 1)
            assert_in_range(utf8_count(line, strcspn(line, "\n")), 0, columns);
    }
}

TEST(a_table_behaves_like_an_array_and_its_copies_stay) {
    enum { KEYS = 200 };
    need_interpreter();
    Value table = retain(table_new()), model[KEYS] = {0}, copy = NULL, shown = NULL;
    for (int round = 0; round < 20000; round++) {
        const int64_t key = (int64_t)random_below(random, KEYS);
        model[key] = random_below(random, 5) < 2 ? NULL : small(round);
        if (model[key] == NULL)
            table_remove(&table, fraction(key, 7));
        else
            table_put(&table, fraction(key, 7), model[key]);
        if (round % 500 != 0)
            continue;
        for (int64_t i = 0; i < KEYS; i++)
            assert_ptr_equal(table_get(table, fraction(i, 7)), model[i]);
        assert_true(copy == NULL || value_equal(table_equations(copy), shown));
        store(&copy, table);
        shown = table_equations(table);
    }
    release(table);
    release(copy);
}

TEST(a_result_on_one_line_pastes_back) {
    size_t tried = 0;
    for (int round = 0; round < 3000; round++) {
        Text text = text_new();
        draw(&text, random, 1 + round % 3, anything, 14, COUNT_OF(anything));
        const Value v = try_text("%s", text.chars);
        const char *shown = v == NULL ? "\n\n" : print_pretty(v, 200, round % 2);
        if (shown[strcspn(shown, "\n") + 1] != '\0')
            continue;
        tried++;
        const Value back = try_text("%s", shown);
        assert_string_equal(back == NULL ? shown : print_plain(back),
                            print_plain(try_text("%s", print_plain(v))));
    }
    assert_true(tried > 1000);
}

RUN_TESTS(cmocka_unit_test(a_result_on_one_line_pastes_back),
          cmocka_unit_test(what_is_printed_reads_back), cmocka_unit_test(held_statements_read_back),
          cmocka_unit_test(simplifying_keeps_the_value),
          cmocka_unit_test(sums_and_products_do_not_depend_on_order),
          cmocka_unit_test(two_dimensions_keep_to_the_width),
          cmocka_unit_test(a_table_behaves_like_an_array_and_its_copies_stay))
