// Every builtin's record is complete, and its example prints its result.
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "builtins/topics.h"

static const char *output_of(const char *input) {
    setenv("EXAMPLE", input, 1);
    FILE *pipe =
        popen("cd \"$SCRATCH\" && \"$CINQ\" -e \"$EXAMPLE\" 2>&1", "r"); // NOLINT(cert-env33-c)
    Text text = text_new();
    for (int c = fgetc(pipe); c != EOF; c = fgetc(pipe))
        text_add_char(&text, (char)c);
    pclose(pipe);
    if (text.length > 0)
        text.chars[text.length - 1] = '\0';
    return text.chars;
}

static bool is_sound(const Builtin *builtin) {
    if (symbol_of(symbol(builtin->name))->builtin != builtin) {
        print_error("%s has two records\n", builtin->name);
        return false;
    }
    if (builtin->summary == NULL &&
        (strstr(builtin->name, "::") != NULL || builtin->name[0] == '_'))
        return true; // A helper, which the help leaves out.
    assert_non_null(strstr(builtin->signature, builtin->name));
    assert_true(builtin->summary != NULL && *builtin->summary != '\0');
    const char *output = output_of(builtin->example);
    if (strcmp(output, builtin->result) != 0)
        print_error(">> %s\nexpected: %s\n     got: %s\n", builtin->example, builtin->result,
                    output);
    return strcmp(output, builtin->result) == 0;
}

TEST(examples_print_their_results) {
    interpreter_install();
    size_t faults = 0;
    for (size_t t = 0; topic_at(t) != NULL; t++) {
        for (size_t i = 0; i < topic_at(t)->count; i++)
            faults += !is_sound(&topic_at(t)->builtins[i]);
    }
    assert_int_equal(faults, 0);
}

RUN_TESTS(cmocka_unit_test(examples_print_their_results))
