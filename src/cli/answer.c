#include "cli/answer.h"

#include <string.h>

#include "eval/eval.h"
#include "eval/output.h"
#include "expr/algebra.h"
#include "expr/domain.h"
#include "expr/inexact.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "simplify/simplify.h"

// The code is padded so that an error in it has its place in the lecture.
static Value source_of_answer(const Exercise *exercise) {
    const Position position = place_position(exercise->answer_place);
    Text text = text_new();
    text_add_repeated(&text, "\n", position.line - 1);
    text_add_repeated(&text, " ", position.column - 1);
    text_add(&text, exercise->answer);
    return source_new(source_name(exercise->answer_place.source), text.chars, text.length);
}

typedef struct {
    const Exercise *exercise;
    Value value;
} Evaluation;

static void evaluate_answer(void *context) {
    Evaluation *evaluation = context;
    Parser *parser = parser_open(source_of_answer(evaluation->exercise), false);
    for (Statement statement; parser_next(parser, &statement); current_node = NULL) {
        current_node = statement.node;
        evaluation->value = eval_statement(statement.node);
    }
}

Value answer_expected(const Exercise *exercise) {
    if (exercise->answer == NULL)
        return NULL;
    Evaluation evaluation = {exercise, NULL};
    const Document *document = output_document;
    output_document = &output_nowhere;
    const bool evaluated = attempt(evaluate_answer, &evaluation);
    output_document = document;
    if (!evaluated)
        fail_again(last_failure());
    return evaluation.value;
}

static Verdict verdict_of(bool truth) {
    return truth ? VERDICT_YES : VERDICT_NO;
}

static Verdict both(Verdict a, Verdict b) {
    if (a == VERDICT_NO || b == VERDICT_NO)
        return VERDICT_NO;
    return a == VERDICT_YES ? b : VERDICT_UNKNOWN;
}

static Verdict either(Verdict a, Verdict b) {
    if (a == VERDICT_YES || b == VERDICT_YES)
        return VERDICT_YES;
    return a == VERDICT_NO ? b : VERDICT_UNKNOWN;
}

static Verdict items_match(Value given, Value expected) {
    Verdict verdict = verdict_of(given->count == expected->count);
    for (size_t i = 0; i < given->count && verdict != VERDICT_NO; i++)
        verdict = both(verdict, answer_matches(given->items[i], expected->items[i]));
    return verdict;
}

// Whether each member of one set has its match in the other.
static Verdict is_covered(Value given, Value expected, bool of_given) {
    const Value set = of_given ? given : expected, other = of_given ? expected : given;
    Verdict all = VERDICT_YES;
    for (size_t i = 0; i < set->count && all != VERDICT_NO; i++) {
        Verdict found = VERDICT_NO;
        for (size_t j = 0; j < other->count && found != VERDICT_YES; j++)
            found = either(found, answer_matches(given->items[of_given ? i : j],
                                                 expected->items[of_given ? j : i]));
        all = both(all, found);
    }
    return all;
}

static Verdict equations_match(Value given, Value expected) {
    const Verdict straight = items_match(given, expected);
    if (straight == VERDICT_YES)
        return straight;
    return either(straight, items_match(equation_of(given->items[2], given->items[1]), expected));
}

// An expression is read in the ring of the expected poly; a poly must be over that ring already.
static Verdict polys_match(Value given, Value expected) {
    const Value domain = poly_value_domain(expected);
    const Value own = is_poly_value(given) ? poly_value_domain(given) : NULL;
    if (own != NULL && (domain == NULL || !value_equal(own, domain)))
        return VERDICT_NO;
    const Value read = poly_value_of(given, poly_value_variables(expected), domain);
    if (read == NULL)
        return VERDICT_NO;
    return answer_matches(poly_value_expression(read), poly_value_expression(expected));
}

// Floats become exact first, so that no difference is lost in rounding.
static Verdict expressions_match(Value given, Value expected) {
    given = without_floats(given), expected = without_floats(expected);
    const Value difference = sub(given, expected);
    if (!has_sound_denominators(given))
        return VERDICT_UNKNOWN;
    const Verdict verdict = decide_zero(difference);
    return verdict == VERDICT_UNKNOWN && surely_equal(given, expected) ? VERDICT_YES : verdict;
}

static bool is_structure(Value v) {
    return kind_of(v) >= KIND_SEQUENCE || kind_of(v) == KIND_STRING || is_equation(v);
}

// Two inequalities or ranges that are not alike may still mean the same.
static Verdict operations_match(Value given, Value expected) {
    return items_match(given, expected) == VERDICT_YES ? VERDICT_YES : VERDICT_UNKNOWN;
}

static bool is_operator_call(Value v) {
    return kind_of(v) == KIND_CALL && operator_of_call(v) >= NODE_INTERSECT;
}

static Verdict compare(Value given, Value expected) {
    given = value_plain(given), expected = value_plain(expected);
    if (!has_flag(given, HAS_FLOAT) && value_equal(given, expected))
        return VERDICT_YES;
    if (is_poly_value(expected))
        return polys_match(given, expected);
    if (is_poly_value(given) && poly_value_domain(given) == NULL)
        return compare(poly_value_expression(given), expected);
    if (class_of(expected) == &element_class && !is_structure(given))
        return verdict_of(apply_library("iszero", VALUES(sub(given, expected))) == SYM(TRUE));
    if (is_equation(given) && is_equation(expected))
        return equations_match(given, expected);
    if (is_operator_call(given) && is_operator_call(expected))
        return operations_match(given, expected);
    if (!is_structure(given) && !is_structure(expected))
        return expressions_match(given, expected);
    if (kind_of(given) != kind_of(expected) || class_of(given) != class_of(expected))
        return VERDICT_NO;
    if (kind_of(given) == KIND_SET)
        return both(is_covered(given, expected, true), is_covered(given, expected, false));
    if (kind_of(given) == KIND_LIST || kind_of(given) == KIND_SEQUENCE)
        return items_match(given, expected);
    if (class_of(given) != NULL && class_of(given)->is_entrywise)
        return items_match(class_of(given)->spell(given), class_of(given)->spell(expected));
    return verdict_of(value_equal(given, expected));
}

typedef struct {
    Value given, expected;
    Verdict verdict;
} Comparison;

static void run_comparison(void *context) {
    Comparison *comparison = context;
    comparison->verdict = compare(comparison->given, comparison->expected);
}

Verdict answer_matches(Value given, Value expected) {
    const Checkpoint checkpoint = checkpoint_take();
    Comparison comparison = {given, expected, VERDICT_UNKNOWN};
    if (!attempt_catching(FAILURES_OF_INPUT, run_comparison, &comparison))
        checkpoint_restore(checkpoint);
    return comparison.verdict;
}
