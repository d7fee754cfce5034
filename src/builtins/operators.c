// The operators, under their function names.
#include <string.h>

#include "builtins/topics.h"
#include "decide/conditions.h"
#include "eval/eval.h"
#include "eval/index.h"
#include "eval/variable.h"
#include "expr/algebra.h"
#include "expr/polyvalue.h"
#include "expr/set.h"
#include "expr/walk.h"
#include "print/print.h"

static Value plus(const Call *call) {
    return add_all(call->count, call->args);
}

static Value mult(const Call *call) {
    return mul_all(call->count, call->args);
}

static Value subtract(const Call *call) {
    return call->count == 1 ? neg(call->args[0]) : sub(call->args[0], call->args[1]);
}

static Value divide(const Call *call) {
    return quotient(call->count == 1 ? small(1) : call->args[0], call->args[call->count - 1]);
}

static Value raise(const Call *call) {
    return power(call->args[0], call->args[1]);
}

static Value residue_of_coefficient(Value coefficient, void *context) {
    const Call *call = context;
    return builtin_call(call->builtin, VALUES(coefficient, call->args[1]));
}

static Value residue(const Call *call, bool symmetric) {
    if (is_zero(call->args[1]))
        fail_division_by_zero();
    if (is_poly_value(call->args[0])) {
        if (!is_integer(call->args[1]))
            fail("mod takes a poly and an integer; divide(f, g, Rem) divides by a polynomial");
        Call context = *call;
        return poly_value_map_coefficients(call->args[0], residue_of_coefficient, &context);
    }
    if (call_is_symbolic(call)) {
        arg_scalar(call, 0);
        arg_scalar(call, 1);
        return call_of(symmetric ? symbol("mods") : SYM(_mod), 2, call->args);
    }
    if (!is_rational(call->args[0]) || !is_integer(call->args[1]))
        fail("mod takes a rational number and an integer, not %s and %s",
             print_brief(call->args[0]), print_brief(call->args[1]));
    return number_mod(call->args[0], call->args[1], symmetric);
}

static Value modp(const Call *call) {
    return residue(call, false);
}

static Value mods(const Call *call) {
    return residue(call, true);
}

static Value integer_quotient(const Call *call) {
    if (call_is_symbolic(call) && !is_zero(call->args[1]))
        return call_unevaluated(call);
    if (!is_zero(call->args[1]) && (!is_integer(call->args[0]) || !is_integer(call->args[1])))
        fail("div takes two integers, not %s and %s", print_brief(call->args[0]),
             print_brief(call->args[1]));
    if (is_zero(call->args[1]))
        fail_division_by_zero();
    return integer(int_div(arg_int(call, 0), arg_int(call, 1)));
}

static Value equal(const Call *call) {
    return call_of(SYM(_equal), 2, call->args);
}

static Value unequal(const Call *call) {
    return call_of(SYM(_unequal), 2, call->args);
}

static Value less(const Call *call) {
    return call_of(SYM(_less), 2, call->args);
}

static Value less_or_equal(const Call *call) {
    return call_of(SYM(_leequal), 2, call->args);
}

static Value greater(const Call *call) {
    return call_of(SYM(_less), VALUES(call->args[1], call->args[0]));
}

static Value greater_or_equal(const Call *call) {
    return call_of(SYM(_leequal), VALUES(call->args[1], call->args[0]));
}

static Value negation(const Call *call) {
    return logic_not(call->args[0]);
}

static Value combination(const Call *call) {
    return logic_combine(symbol(call->builtin->name), call->count, call->args);
}

static Value sequence(const Call *call) {
    return sequence_of(call->count, call->args);
}

static Value entry(const Call *call) {
    const Value found = entry_of(call->args[0], call->count - 1, call->args + 1);
    return found != NULL ? found : call_unevaluated(call);
}

// Unknown sets leave the operation as it is.
static Value fold_sets(const Call *call, Value (*operation)(Value, Value)) {
    bool known = true;
    for (size_t i = 0; i < call->count; i++) {
        const Value arg = call->args[i];
        known &= kind_of(arg) == KIND_SET;
        if (kind_of(arg) != KIND_SET && !is_variable(arg) && kind_of(arg) != KIND_CALL)
            fail("%s takes sets, not %s", call->builtin->name + 1, describe_kind(arg));
    }
    if (!known)
        return call->count == 1 ? call->args[0] : call_unevaluated(call);
    const size_t mark = pool_mark();
    Value result = call->count == 0 ? set_of(0, NULL) : call->args[0];
    for (size_t i = 1; i < call->count; i++)
        result = pool_return(mark, operation(result, call->args[i]));
    return result;
}

static Value unite(const Call *call) {
    return fold_sets(call, set_union);
}

static Value intersect(const Call *call) {
    return fold_sets(call, set_intersect);
}

static Value minus(const Call *call) {
    return fold_sets(call, set_minus);
}

static Value join_lists(const Call *call) {
    const Builder items = builder_new();
    for (size_t i = 0; i < call->count; i++) {
        const Value list = call->args[i];
        if (kind_of(list) != KIND_LIST)
            fail("'.' cannot join a list and %s", describe_kind(list));
        for (size_t j = 0; j < list->count; j++)
            builder_add(items, list->items[j]);
    }
    return builder_list(items);
}

// The first operand decides between a string and a name.
static Value concatenate(const Call *call) {
    const Value first = call->args[0];
    if (kind_of(first) == KIND_LIST)
        return join_lists(call);
    Value *pieces = NEW(Value, call->count);
    size_t length = 0;
    for (size_t i = 0; i < call->count; i++) {
        const Value arg = call->args[i];
        if (kind_of(arg) != KIND_STRING && !is_symbol(arg) && (i == 0 || !is_integer(arg)))
            fail("'.' joins strings, lists or names, not %s", describe_kind(arg));
        pieces[i] = kind_of(arg) == KIND_STRING ? arg : string_of(print_unquoted(arg));
        length += string_length(pieces[i]);
    }
    char *next = NULL;
    const Value joined = string_new(length, &next);
    for (size_t i = 0; i < call->count; i++)
        next = stpcpy(next, string_chars(pieces[i]));
    return is_symbol(first) ? settle(symbol(string_chars(joined))) : joined;
}

static Value compose(const Call *call) {
    return call->count == 1 ? call->args[0] : call_unevaluated(call);
}

static Value iterate(const Call *call) {
    if (is_number(call->args[1]))
        arg_small(call, 1, 0, INT_SMALL_MAX);
    return call_unevaluated(call);
}

static Value run_as_statement(NodeKind kind, const Node *call, Activation *activation) {
    const Value args = quote(call);
    const Value statement = held_operator(kind, args->count - 1, args->items + 1);
    if (operator_of_call(statement) != kind)
        fail("%s has the wrong number of arguments", operators[kind].name);
    return eval_value(statement, activation->frame);
}

// _if(c, a, b) and the like run as the statement of that name.
static Value statement_form(const Node *call, Activation *activation) {
    return run_as_statement(symbol_of(evaluate(call->child[0], activation))->operator_kind, call,
                            activation);
}

#define STATEMENT(name, least, most, signature, spelling, example, result)                         \
    {                                                                                              \
        name, least, most, NULL, signature, "The function form of " spelling ".", example, result, \
            .form = statement_form                                                                 \
    }

static const Builtin builtins[] = {
    {"_plus", 0, ANY_COUNT, plus, "_plus(a, ...)", "a + b + ..., and 0 with no arguments.",
     "_plus(i^2 $ i = 1..4)", "30", .structural = true, .at_index = INDEX_AS_NAME},
    {"+", 0, ANY_COUNT, plus, "`+`(a, ...)", "Another name for _plus.", "`+`(1, x, 2)", "x + 3",
     .structural = true, .at_index = INDEX_AS_NAME},
    {"_mult", 0, ANY_COUNT, mult, "_mult(a, ...)", "a*b*..., and 1 with no arguments.",
     "_mult(x - i $ i = 0..2)", "x*(x - 2)*(x - 1)", .structural = true, .at_index = INDEX_AS_NAME},
    {"*", 0, ANY_COUNT, mult, "`*`(a, ...)", "Another name for _mult.", "`*`(2, x, 3)", "6*x",
     .structural = true, .at_index = INDEX_AS_NAME},
    {"_subtract", 2, 2, subtract, "_subtract(a, b)", "a - b.", "zip([5, 7], [1, 2], _subtract)",
     "[4, 5]", .at_index = INDEX_AS_NAME},
    {"_negate", 1, 1, subtract, "_negate(a)", "-a.", "map([1, x], _negate)", "[-1, -x]",
     .at_index = INDEX_AS_NAME},
    {"-", 1, 2, subtract, "`-`(a [, b])", "-a, or a - b.", "`-`(5, 3)", "2",
     .at_index = INDEX_AS_NAME},
    {"_divide", 2, 2, divide, "_divide(a, b)", "a/b.", "_divide(6, 4)", "3/2",
     .at_index = INDEX_AS_NAME},
    {"/", 2, 2, divide, "`/`(a, b)", "Another name for _divide.", "`/`(x, 2)", "x/2",
     .at_index = INDEX_AS_NAME},
    {"_invert", 1, 1, divide, "_invert(a)", "1/a.", "_invert(2*x)", "1/(2*x)",
     .at_index = INDEX_AS_NAME},
    {"_power", 2, 2, raise, "_power(a, b)", "a^b.", "_power(8, 2/3)", "4",
     .at_index = INDEX_AS_NAME},
    {"^", 2, 2, raise, "`^`(a, b)", "Another name for _power.", "`^`(2, 10)", "1024",
     .at_index = INDEX_AS_NAME},
    {"_mod", 2, 2, modp, "_mod(a, n)",
     "a mod n: the residue of a rational, or of each coefficient of a poly; never negative.",
     "-7 mod 3, 1/3 mod 7", "2, 5"},
    {"modp", 2, 2, modp, "modp(a, n)", "a mod n.", "modp(11, 7)", "4", .at_index = INDEX_AS_NAME},
    {"mods", 2, 2, mods, "mods(a, n)", "The residue of least absolute value, positive in a tie.",
     "mods(11, 7)", "-3"},
    {"_div", 2, 2, integer_quotient, "_div(a, b)", "a div b: the quotient that goes with a mod b.",
     "17 div 3, -17 div 3", "5, -6"},
    {"_equal", 2, 2, call_unevaluated, "_equal(a, b)", "a = b.", "zip([x, y], [1, 2], _equal)",
     "[x = 1, y = 2]", .structural = true},
    {"_unequal", 2, 2, call_unevaluated, "_unequal(a, b)", "a <> b.", "_unequal(x, 0)", "x <> 0",
     .structural = true},
    {"_less", 2, 2, call_unevaluated, "_less(a, b)", "a < b.", "sort([3, 1, 2], _less)",
     "[1, 2, 3]"},
    {"_leequal", 2, 2, call_unevaluated, "_leequal(a, b)", "a <= b.", "_leequal(x, 1)", "x <= 1"},
    {"_greater", 2, 2, greater, "_greater(a, b)", "a > b, which is kept as b < a.", "x > 1",
     "1 < x", .at_index = INDEX_AS_NAME},
    {"_geequal", 2, 2, greater_or_equal, "_geequal(a, b)", "a >= b, which is kept as b <= a.",
     "x >= 1", "1 <= x", .at_index = INDEX_AS_NAME},
    {"=", 2, 2, equal, "`=`(a, b)", "Another name for _equal.", "zip([x], [1], `=`)", "[x = 1]",
     .structural = true, .at_index = INDEX_AS_NAME},
    {"<>", 2, 2, unequal, "`<>`(a, b)", "Another name for _unequal.", "select([1, 0], `<>`, 0)",
     "[1]", .structural = true, .at_index = INDEX_AS_NAME},
    {"<", 2, 2, less, "`<`(a, b)", "Another name for _less.", "select([1, 3], `<`, 2)", "[1]",
     .at_index = INDEX_AS_NAME},
    {"<=", 2, 2, less_or_equal, "`<=`(a, b)", "Another name for _leequal.", "`<=`(x, 1)", "x <= 1",
     .at_index = INDEX_AS_NAME},
    {">", 2, 2, greater, "`>`(a, b)", "Another name for _greater.", "sort([1, 3, 2], `>`)",
     "[3, 2, 1]", .at_index = INDEX_AS_NAME},
    {">=", 2, 2, greater_or_equal, "`>=`(a, b)", "Another name for _geequal.", "`>=`(x, 1)",
     "1 <= x", .at_index = INDEX_AS_NAME},
    {"_in", 2, 2, call_unevaluated, "_in(a, S)", "a in S, for a set or a list.",
     "bool(2 in {1, 2})", "TRUE"},
    {"_range", 2, 2, call_unevaluated, "_range(a, b)", "a..b.", "_range(1, n)", "1..n"},
    {"_not", 1, 1, negation, "_not(c)", "not c.", "not x = y", "x <> y", .at_index = INDEX_AS_NAME},
    {"_and", 0, ANY_COUNT, combination, "_and(c, ...)", "c and d and ...",
     "_and(TRUE, x < 1, y < 1)", "x < 1 and y < 1", .at_index = INDEX_AS_NAME},
    {"_or", 0, ANY_COUNT, combination, "_or(c, ...)", "c or d or ...", "_or(FALSE, UNKNOWN)",
     "UNKNOWN", .at_index = INDEX_AS_NAME},
    {"_xor", 0, ANY_COUNT, combination, "_xor(c, ...)", "c xor d xor ...", "TRUE xor TRUE", "FALSE",
     .at_index = INDEX_AS_NAME},
    {"_union", 0, ANY_COUNT, unite, "_union(S, ...)", "S union T union ...", "{1, 2} union {2, 3}",
     "{1, 2, 3}", .structural = true},
    {"_intersect", 1, ANY_COUNT, intersect, "_intersect(S, ...)", "S intersect T intersect ...",
     "{1, 2} intersect {2, 3}", "{2}", .structural = true},
    {"_minus", 2, 2, minus, "_minus(S, T)", "S minus T.", "{1, 2} minus {2, 3}", "{1}",
     .structural = true},
    {"_concat", 1, ANY_COUNT, concatenate, "_concat(a, ...)", "a.b: joins strings, lists or names.",
     "\"n = \".3, [1].[2], x.1", "\"n = 3\", [1, 2], x1", .structural = true,
     .at_index = INDEX_IN_LIST},
    {"_fconcat", 1, ANY_COUNT, compose, "_fconcat(f, ...)", "f@g: the composition of functions.",
     "(f@g)(x)", "f(g(x))"},
    {"_fnest", 2, 2, iterate, "_fnest(f, n)", "f@@n: f applied n times.", "(f@@3)(x)",
     "f(f(f(x)))"},
    {"_exprseq", 0, ANY_COUNT, sequence, "_exprseq(a, ...)", "The sequence a, b, ...",
     "_exprseq(1, (2, 3))", "1, 2, 3", .structural = true, .at_index = INDEX_AS_NAME},
    {"_index", 1, ANY_COUNT, entry, "_index(e, i, ...)", "e[i, ...].", "_index([a, b, c], 2)", "b",
     .structural = true, .at_index = INDEX_IN_LIST},
    STATEMENT("_assign", 2, 2, "_assign(x, v)", "x := v", "_assign(a, 2): a", "2"),
    STATEMENT("_delete", 1, ANY_COUNT, "_delete(x, ...)", "delete", "a := 2: _delete(a): a", "a"),
    STATEMENT("_seqgen", 1, 2, "_seqgen([f,] what)", "$", "_seqgen(i^2, i = 1..3)", "1, 4, 9"),
    STATEMENT("_seqstep", 2, 3, "_seqstep([f,] what, s)", "$ with a step", "_seqstep(1..5, 2)",
              "1, 3, 5"),
    STATEMENT("_stmtseq", 0, ANY_COUNT, "_stmtseq(s, ...)", "a block of statements",
              "_stmtseq((a := 2), a + 1)", "3"),
    STATEMENT("_if", 2, ANY_COUNT, "_if(c, a, ... [, b])", "if", "_if(1 < 2, yes, no)", "yes"),
    STATEMENT("_case", 1, ANY_COUNT, "_case(e, v, a, ... [, b])", "case", "_case(2, 1, one, other)",
              "other"),
    STATEMENT("_for", 5, 5, "_for(i, a, b, s, body)", "for ... to", "_for(i, 1, 3, 1, i^2)", "9"),
    STATEMENT("_for_down", 5, 5, "_for_down(i, a, b, s, body)", "for ... downto",
              "_for_down(i, 3, 2, 1, i^2)", "4"),
    STATEMENT("_for_in", 3, 3, "_for_in(x, e, body)", "for ... in", "_for_in(x, [1, 2], x + 1)",
              "3"),
    STATEMENT("_while", 2, 2, "_while(c, body)", "while", "i := 0: _while(i < 3, (i := i + 1))",
              "3"),
    STATEMENT("_repeat", 2, 2, "_repeat(body, c)", "repeat", "i := 0: _repeat((i := i + 2), i > 2)",
              "4"),
};

const Topic topic_operators = TOPIC("Operators and statements as functions", builtins);
