// Showing the steps of the algorithms.
#include <string.h>

#include "base/text.h"
#include "builtins/topics.h"
#include "eval/eval.h"
#include "eval/output.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "print/print.h"
#include "print/step.h"

static void show_step(size_t depth, const char *step) {
    const bool breaks = symbol_of(symbol("PRETTYPRINT"))->value == SYM(TRUE);
    output_text(output_style.tex ? step_as_tex(depth, step)
                                 : step_as_text(depth, step, breaks ? output_style.columns : 0));
}

static Value explain(const Node *call, Activation *activation) {
    if (steps_listener != NULL)
        return evaluate(call->child[1], activation);
    if (call->count > 2 && call->child[2]->datum != symbol("All"))
        fail_on(call->child[2], "explain: the only option is All");
    steps_finish();
    if (call->count > 2)
        steps_make_whole();
    steps_listener = output_document != NULL ? output_document->add_step : show_step;
    const Value result = evaluate(call->child[1], activation);
    if (steps_shown() == 0)
        step_add("Nothing in this computation has steps to show");
    steps_finish();
    steps_listener = NULL;
    return result;
}

static Value without_polys(Value v, void *unused) {
    if (kind_of(v) == KIND_LIST)
        return map_parts(v, without_polys, unused);
    return is_poly_value(v) ? poly_value_expression(v) : v;
}

// At ? stands the next value, and at # the same as a factor. A string is put in as it is. At a
// negative level nothing is said.
static Value say(const Call *call) {
    const char *pattern = arg_string(call, 1);
    const int64_t level = arg_small(call, 0, -9, 9);
    Text text = text_new();
    size_t next = 2;
    for (const char *c = pattern; *c != '\0'; c++) {
        if ((*c != '?' && *c != '#') || next == call->count) {
            text_add_char(&text, *c);
            continue;
        }
        const Value v = without_polys(call->args[next++], NULL);
        const char *spelt = print_unquoted(v);
        const bool is_bare = *c == '?' || (*spelt != '-' && strpbrk(spelt, " /") == NULL);
        text_format(&text, is_bare ? "%s" : "(%s)", spelt);
    }
    if (steps_wanted(STEPS_LESSON) && level >= 0)
        step_add_working((size_t)level, pattern, text.chars);
    return null_value();
}

static Value is_whole(const Call *call) {
    (void)call;
    return boolean(steps_are_whole());
}

static const Builtin builtins[] = {
    {"explain", 1, 2, NULL, "explain(e [, All])",
     "Evaluates e, prints the steps that the algorithms take, and gives the value. On input of a "
     "size for "
     "the classroom it works as the lecture notes do. All leaves nothing out.",
     "explain(1 + 1)", "Nothing in this computation has steps to show\n2", .form = explain},
    {"lesson::whole", 0, 0, is_whole, "lesson::whole()"},
    {"lesson::say", 2, ANY_COUNT, say, "lesson::say(level, pattern, value, ...)",
     .structural = true},
};

const Topic topic_explain = TOPIC("Input, output and the session", builtins);
