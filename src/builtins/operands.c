// Looking inside values, replacing their parts, and asking their type.
#include <string.h>

#include "base/interrupt.h"
#include "builtins/topics.h"
#include "eval/eval.h"
#include "expr/algebra.h"
#include "expr/domain.h"
#include "expr/factored.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "print/print.h"

// What op(v, 0) gives; NULL if v has no head.
static Value head_of(Value v) {
    static const NodeKind kinds[] = {[KIND_SUM] = NODE_PLUS,
                                     [KIND_PRODUCT] = NODE_MULT,
                                     [KIND_POWER] = NODE_POWER,
                                     [KIND_SEQUENCE] = NODE_SEQUENCE};
    if (kind_of(v) < KIND_SUM || kind_of(v) > KIND_SEQUENCE)
        return NULL;
    return kind_of(v) == KIND_CALL ? v->items[0] : operator_symbol(kinds[kind_of(v)]);
}

static size_t operand_number(const Call *call, Value i) {
    if (!is_integer(i) || real_sign(i) < 0)
        call_fail(call,
                  "an operand is named by an integer from 0 up, a range or a list of them, not %s",
                  print_brief(i));
    return is_small(i) ? (size_t)small_of(i) : SIZE_MAX;
}

static Value operand_at(const Call *call, Value v, Value which) {
    const bool is_range = is_call_with(which, SYM(_range), 2);
    const size_t first = operand_number(call, is_range ? which->items[1] : which);
    const size_t last = is_range ? operand_number(call, which->items[2]) : first;
    const Value operands = operands_of(v), head = first == 0 ? head_of(v) : null_value();
    if (first > last)
        return null_value();
    if (head == NULL || last > operands->count)
        return SYM(FAIL);
    const size_t skipped = first == 0 ? 0 : first - 1;
    return sequence_of(VALUES(head, sequence_of(last - skipped, operands->items + skipped)));
}

static Value op(const Call *call) {
    Value v = call->args[0];
    if (call->count == 1)
        return sequence_of(operands_of(v)->count, operands_of(v)->items);
    const Value path =
        kind_of(call->args[1]) == KIND_LIST ? call->args[1] : list_of(1, call->args + 1);
    for (size_t i = 0; i < path->count && v != SYM(FAIL); i++)
        v = operand_at(call, v, path->items[i]);
    return v;
}

static Value nops(const Call *call) {
    return small((int64_t)operand_count(call->args[0]));
}

static Value replace_operand(const Call *call, Value v, size_t depth, const Value *path,
                             Value replacement) {
    if (depth == 0)
        return replacement;
    check_stack();
    const Value operands = operands_of(v);
    const size_t i = operand_number(call, path[0]);
    if (i > operands->count || (i == 0 && head_of(v) == NULL))
        call_fail(call, "%s has no operand %s", print_brief(v), print_brief(path[0]));
    if (i == 0)
        return apply(replace_operand(call, head_of(v), depth - 1, path + 1, replacement),
                     operands->count, operands->items);
    const Value changed = compound(KIND_LIST, operands->count, operands->items);
    object_set(changed, i - 1,
               replace_operand(call, operands->items[i - 1], depth - 1, path + 1, replacement));
    return with_operands(v, changed);
}

static Value subsop(const Call *call) {
    Value v = call->args[0];
    for (size_t i = 1; i < call->count; i++) {
        const Value rule = call->args[i];
        if (!is_equation(rule))
            arg_fail(call, i, "an equation position = value");
        const Value path =
            kind_of(rule->items[1]) == KIND_LIST ? rule->items[1] : list_of(1, rule->items + 1);
        v = replace_operand(call, v, path->count, path->items, rule->items[2]);
    }
    return v;
}

// The equations of one argument act at once, and the arguments one after another.
static Value subs(const Call *call) {
    Value v = call->args[0];
    for (size_t i = 1; i < call->count; i++) {
        const Value arg = value_plain(call->args[i]);
        const Value rules = kind_of(arg) >= KIND_LIST && kind_of(arg) <= KIND_TABLE
                                ? operands_of(arg)
                                : list_of(1, &arg);
        Value *olds = NEW(Value, rules->count), *replacements = NEW(Value, rules->count);
        for (size_t j = 0; j < rules->count; j++) {
            if (!is_equation(rules->items[j]))
                arg_fail(call, i, "an equation old = new, or a list of them");
            olds[j] = rules->items[j]->items[1];
            replacements[j] = rules->items[j]->items[2];
        }
        v = substitute_all(v, rules->count, olds, replacements);
    }
    return v;
}

static Value has(const Call *call) {
    const Value wanted = call->args[1];
    const Value parts = is_collection(wanted) ? wanted : list_of(1, &wanted);
    for (size_t i = 0; i < parts->count; i++) {
        if (value_has(call->args[0], parts->items[i]))
            return SYM(TRUE);
    }
    return SYM(FALSE);
}

// What is left of v once sums, products and whole powers are taken apart, except numbers.
static void collect_generators(Builder found, Value v, bool with_inverses) {
    check_stack();
    poll_interrupt();
    if (kind_of(v) == KIND_POWER && is_integer(exponent_of(v)) &&
        (with_inverses || real_sign(exponent_of(v)) > 0)) {
        collect_generators(found, base_of(v), with_inverses);
    } else if (kind_of(v) == KIND_SUM || kind_of(v) == KIND_PRODUCT) {
        for (size_t i = 0; i < v->count; i++)
            collect_generators(found, v->items[i], with_inverses);
    } else if (!is_number(v)) {
        builder_add(found, v);
    }
}

static Value indets(const Call *call) {
    if (call->option_count == 0)
        return free_names(call->args[0]);
    const Builder found = builder_new();
    collect_generators(found, arg_scalar(call, 0), call_option(call, "RatExpr") != NULL);
    return set_of(builder_list(found)->count, builder_list(found)->items);
}

static Value domain_of(Value v) {
    static const char *const names[] = {"DOM_INT",    "DOM_RAT",   "DOM_FLOAT",  "DOM_COMPLEX",
                                        "DOM_STRING", "DOM_IDENT", "DOM_EXPR",   "DOM_EXPR",
                                        "DOM_EXPR",   "DOM_EXPR",  "DOM_EXPR",   "DOM_LIST",
                                        "DOM_SET",    "DOM_TABLE", "DOM_CUSTOM", "DOM_RECORD"};
    if (v == SYM(TRUE) || v == SYM(FALSE) || v == SYM(UNKNOWN))
        return symbol("DOM_BOOL");
    if (v == SYM(NIL) || v == SYM(FAIL))
        return symbol(v == SYM(NIL) ? "DOM_NIL" : "DOM_FAIL");
    if (kind_of(v) == KIND_SEQUENCE && v->count == 0)
        return symbol("DOM_NULL");
    if (class_of(v) == &element_class)
        return v->items[0];
    if (class_of(v) != NULL)
        return symbol(class_of(v)->name);
    return symbol(names[kind_of(v)]);
}

static Value domtype(const Call *call) {
    return domain_of(call->args[0]);
}

static Value type(const Call *call) {
    const Value v = call->args[0], head = head_of(v);
    if (domain_of(v) != symbol("DOM_EXPR"))
        return domain_of(v);
    const bool is_known = is_symbol(head) &&
                          (symbol_of(head)->builtin != NULL || symbol_of(head)->operator_kind != 0);
    return string_of(is_known ? symbol_name(head) : "function");
}

static Value testtype(const Call *call) {
    const Value v = call->args[0], wanted = call->args[1];
    if (value_equal(wanted, domain_of(v)))
        return SYM(TRUE);
    if (domain_kind(wanted) != NULL)
        return SYM(FALSE);
    if (wanted == symbol("DOM_PROC"))
        return boolean(is_symbol(v) && symbol_of(v)->builtin != NULL);
    if (kind_of(wanted) == KIND_STRING)
        return boolean(kind_of(type(call)) == KIND_STRING &&
                       strcmp(string_chars(type(call)), string_chars(wanted)) == 0);
    if (is_symbol(wanted) &&
        (strncmp(symbol_name(wanted), "DOM_", 4) == 0 || wanted == symbol("Factored")))
        return SYM(FALSE);
    return kind_of(v) == KIND_SEQUENCE
               ? SYM(FALSE)
               : apply_library("testtype::property", VALUES(value_plain(v), wanted));
}

static Value make_factored(const Call *call) {
    const Value items = arg_list(call, 0);
    bool sound = items->count % 2 == 1;
    for (size_t i = 2; sound && i < items->count; i += 2)
        sound = is_integer(items->items[i]) && items->items[i] != small(0);
    if (!sound)
        arg_fail(call, 0, "a list [unit, f1, e1, ...] with non-zero integer exponents");
    const Value factored = factored_of(items->count, items->items);
    value_plain(factored); // Fails if the factors cannot be multiplied.
    return factored;
}

static const Builtin builtins[] = {
    {"op", 1, 2, op, "op(e [, i])",
     "The operands of e, or the i-th, or FAIL. i may be a range, or a list that leads inside; 0 is "
     "the function.",
     "op(f(a, b)), op(f(a, b), 0), op([a, [b, c]], [2, 1])", "a, b, f, b", .structural = true,
     .takes_sequence = true, .at_index = INDEX_IN_LIST},
    {"nops", 1, 1, nops, "nops(e)", "The number of operands.", "nops([a, b, c]), nops(x + 1)",
     "3, 2", .structural = true, .takes_sequence = true, .at_index = INDEX_IN_LIST},
    {"subsop", 1, ANY_COUNT, subsop, "subsop(e, i = v, ...)",
     "e with its i-th operand replaced by v.", "subsop([a, b, c], 2 = 0, 3 = null())", "[a, 0]",
     .structural = true, .takes_sequence = true, .at_index = INDEX_IN_LIST},
    {"subs", 1, ANY_COUNT, subs, "subs(e, old = new, ...)",
     "Replaces whole subexpressions and evaluates the result. The equations of a list act at once, "
     "and separate ones in turn.",
     "subs(n!*x, n = 3), subs(x - y, [x = y, y = x])", "6*x, y - x", .options = "EvalChanges",
     .structural = true, .takes_sequence = true, .at_index = INDEX_AS_NAME},
    {"has", 2, 2, has, "has(e, part)",
     "Whether the part, or one of a list or set of parts, occurs in e.",
     "has(sin(x + 1), x), has(x, y)", "TRUE, FALSE", .takes_sequence = true},
    {"indets", 1, 1, indets, "indets(e [, PolyExpr | RatExpr])",
     "The set of the free names in e, other than those of functions and constants; or of the parts "
     "in which e is a polynomial, or a rational function.",
     "indets(a*f(x) + PI), indets(f(x)/y, RatExpr)", "{a, x}, {y, f(x)}",
     .options = "PolyExpr RatExpr", .takes_sequence = true},
    {"domtype", 1, 1, domtype, "domtype(e)",
     "The domain: DOM_INT, DOM_RAT, DOM_FLOAT, DOM_COMPLEX, DOM_IDENT, DOM_EXPR, DOM_LIST, "
     "DOM_SET, DOM_TABLE, DOM_STRING, DOM_BOOL, DOM_PROC, DOM_POLY...",
     "domtype(1/2), domtype(x + 1)", "DOM_RAT, DOM_EXPR", .structural = true,
     .takes_sequence = true, .at_index = INDEX_IN_LIST},
    {"type", 1, 1, type, "type(e)",
     "As domtype, but for an expression the name of its operator or function, as a string.",
     "type(x + 1), type(f(x)), type(2)", "\"_plus\", \"function\", DOM_INT", .structural = true,
     .takes_sequence = true},
    {"testtype", 2, 2, testtype, "testtype(e, T)",
     "Whether e has the type T: a result of type or domtype, or one of Type::Integer, PosInt, "
     "NonNegInt, NegInt, Even, Odd, Prime, Rational, Real, Positive, NonNegative, Negative, "
     "Numeric, Arithmetical, Boolean, Equation, AnyType, PolyExpr(x), ListOf(T), SetOf(T) and "
     "Union(T, ...).",
     "testtype(3, Type::PosInt), testtype([1, x], Type::ListOf(DOM_INT))", "TRUE, FALSE",
     .structural = true, .takes_sequence = true},
    {"Factored", 1, 1, make_factored, "Factored([unit, f1, e1, ...])",
     "A product that prints as given, like a result of factor. F[i] is its i-th power, op(F) gives "
     "the list back, and arithmetic sees the plain product.",
     "F := Factored([3, x + 1, 2]): F, F[2], F - 1", "3*(x + 1)^2, (x + 1)^2, 3*(x + 1)^2 - 1"},
};

const Topic topic_operands = TOPIC("Operands and types", builtins);
