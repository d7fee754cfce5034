#include "expr/subs.h"

#include "base/text.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/function.h"
#include "expr/memo.h"
#include "expr/order.h"
#include "expr/table.h"
#include "expr/walk.h"

// More rules than this are looked up in a table.
enum { FEW_RULES = 8 };

static bool is_entire_reciprocal(Value v) {
    const Function *f = kind_of(v) == KIND_POWER ? function_of(base_of(v)) : NULL;
    return f != NULL && f->has_entire_reciprocal && is_integer(exponent_of(v)) &&
           looks_negative(exponent_of(v));
}

static Value replace_in_reciprocal(Value v, Mapper *mapper, void *context) {
    const Value call = base_of(v), argument = mapper(call->items[1], context);
    if (is_integer(argument)) {
        const Value pole = function_of(call)->poles(call_of(call->items[0], 1, &argument), 1U << 1);
        if (real_sign(pole) <= 0)
            return small(0);
    }
    return map_parts(v, mapper, context);
}

Value replace_in_parts(Value v, Mapper *mapper, void *context) {
    if (is_entire_reciprocal(v))
        return replace_in_reciprocal(v, mapper, context);
    const Function *f = function_of(v);
    return (f != NULL && f->replace != NULL ? f->replace : map_parts)(v, mapper, context);
}

Value fresh_name(const char *stem, Value v) {
    Value name = symbol(stem);
    for (size_t n = 1;
         symbol_of(name)->value != NULL || name_in_force(name) != NULL || value_has(v, name); n++)
        name = symbol(formatted("%s%zu", stem, n));
    return name;
}

// A variable may be renamed. It may not take a value, nor meet itself in what replaces another
// name.
static bool disturbs(Value old, Value replacement, Value call, Value variable) {
    if (old == variable)
        return replacement != old && (!is_variable(replacement) || value_has(call, replacement));
    return is_variable(old) && value_has(replacement, variable) && value_has(call, old);
}

Value with_variables_bound(Value v, size_t count, const Value *olds, const Value *replacements) {
    const Value variables = variables_of_call(v);
    for (size_t k = 0; k < variables->count; k++) {
        const Value x = variables->items[k];
        for (size_t i = 0; i < count; i++) {
            if (disturbs(olds[i], replacements[i], v, x))
                return call_of(SYM(evalAt), VALUES(v, equation_of(x, x)));
        }
    }
    return v;
}

typedef struct {
    size_t count;
    const Value *olds, *replacements;
    Value table; // NULL for a few rules.
    Memo memo;
} Rules;

static Rules rules_of(size_t count, const Value *olds, const Value *replacements) {
    Rules rules = {count, olds, replacements, NULL, memo_new()};
    if (count <= FEW_RULES)
        return rules;
    // Backwards, because the first rule for a value wins.
    Value *equations = NEW(Value, count);
    for (size_t i = 0; i < count; i++)
        equations[count - 1 - i] = equation_of(olds[i], replacements[i]);
    rules.table = table_of(count, equations);
    return rules;
}

static Value replacement_of(const Rules *rules, Value v) {
    if (rules->table != NULL)
        return table_get(rules->table, v);
    for (size_t i = 0; i < rules->count; i++) {
        if (value_equal(v, rules->olds[i]))
            return rules->replacements[i];
    }
    return NULL;
}

static Value apply_rules(Value v, void *rules);

// A bound name is not the name outside: rules about it do not enter, and it steps aside for a
// replacement that mentions it.
static Value apply_under_binder(Value v, Binding b, Rules *rules) {
    ValueList olds = {0}, replacements = {0};
    for (size_t i = 0; i < rules->count; i++) {
        if (!value_has_any(rules->olds[i], b.names) && value_has(b.inside, rules->olds[i])) {
            ARRAY_PUSH(olds, rules->olds[i]);
            ARRAY_PUSH(replacements, rules->replacements[i]);
        }
    }
    b.outside = map_parts(b.outside, apply_rules, rules);
    b = binding_avoiding(v, b, compound(KIND_LIST, replacements.count, replacements.at));
    Rules inner = rules_of(olds.count, olds.at, replacements.at);
    return binding_map(v, b, apply_rules, &inner);
}

static Value apply_inside(Value v, void *context) {
    Rules *rules = context;
    Binding b;
    if (binder_of(v) != NULL)
        v = with_variables_bound(v, rules->count, rules->olds, rules->replacements);
    return binding_of(&b, v) ? apply_under_binder(v, b, rules)
                             : replace_in_parts(v, apply_rules, rules);
}

static Value apply_rules(Value v, void *rules) {
    const Value replacement = replacement_of(rules, v);
    if (replacement != NULL)
        return replacement;
    return kind_of(v) < KIND_SUM ? v : memo_apply(&((Rules *)rules)->memo, apply_inside, v, rules);
}

Value substitute_all(Value v, size_t count, const Value *olds, const Value *replacements) {
    const size_t mark = pool_mark();
    Rules rules = rules_of(count, olds, replacements);
    return pool_return(mark, apply_rules(v, &rules));
}

Value substitute(Value v, Value old, Value replacement) {
    return substitute_all(v, 1, &old, &replacement);
}
