#include "symbolic/subs.h"

#include "base/text.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "symbolic/logic.h"

static bool is_reciprocal_gamma(Value v) {
    return kind_of(v) == KIND_POWER && is_integer(exponent_of(v)) &&
           looks_negative(exponent_of(v)) &&
           (is_call_with(base_of(v), SYM(fact), 1) || is_call_with(base_of(v), SYM(gamma), 1));
}

static Value replace_in_reciprocal(Value v, Mapper *mapper, void *context) {
    const Value call = base_of(v), argument = mapper(call->items[1], context);
    const int least = call->items[0] == SYM(gamma);
    if (is_integer(argument) && real_compare(argument, small(least)) < 0)
        return small(0);
    return map_parts(v, mapper, context);
}

Value replace_in_parts(Value v, Mapper *mapper, void *context) {
    if (is_reciprocal_gamma(v))
        return replace_in_reciprocal(v, mapper, context);
    if (is_call_of(v, SYM(piecewise)) && !has_flag(v, IS_HELD))
        return piecewise_of(v->count - 1, v->items + 1, mapper, context);
    return map_parts(v, mapper, context);
}

typedef struct {
    size_t count;
    const Value *olds, *replacements;
} Rules;

static Value apply_rules(Value v, void *context);

static bool any_has(size_t count, const Value *values, Value part) {
    for (size_t i = 0; i < count; i++) {
        if (value_has(values[i], part))
            return true;
    }
    return false;
}

Value fresh_name(const char *stem, Value v) {
    Value name = symbol(stem);
    for (size_t n = 1; symbol_of(name)->value != NULL || value_has(v, name); n++)
        name = symbol(formatted("%s%zu", stem, n));
    return name;
}

// The index of a sum or a RootOf is not the name outside it: rules about it do not enter, and it
// steps aside for a replacement that mentions it.
static Value apply_under_index(Value v, Value index, Rules *rules) {
    const bool is_root = root_variable(v) != NULL;
    const Value old_range = is_root ? small(0) : v->items[2]->items[2];
    const Value range = is_root ? old_range : apply_rules(old_range, rules);
    ValueList olds = {0}, replacements = {0};
    for (size_t i = 0; i < rules->count; i++) {
        if (!value_has(rules->olds[i], index) && value_has(v->items[1], rules->olds[i])) {
            ARRAY_PUSH(olds, rules->olds[i]);
            ARRAY_PUSH(replacements, rules->replacements[i]);
        }
    }
    if (olds.count == 0 && range == old_range)
        return v;
    if (any_has(replacements.count, replacements.at, index) || value_has(range, index)) {
        ARRAY_PUSH(olds, index);
        const Value coming = compound(KIND_LIST, rules->count, rules->replacements);
        index = fresh_name(symbol_name(index), list_of(VALUES(index, v, coming)));
        ARRAY_PUSH(replacements, index);
    }
    const Value term = substitute_all(v->items[1], olds.count, olds.at, replacements.at);
    const Value binder = is_root ? index : equation_of(index, range);
    return rebuild(v, (Value[]){v->items[0], term, binder, v->items[v->count - 1]});
}

static Value apply_rules(Value v, void *context) {
    Rules *rules = context;
    for (size_t i = 0; i < rules->count; i++) {
        if (value_equal(v, rules->olds[i]))
            return rules->replacements[i];
    }
    if (kind_of(v) < KIND_SUM)
        return v;
    const Value index = root_variable(v) != NULL ? root_variable(v) : bound_index(v);
    return index != NULL ? apply_under_index(v, index, rules)
                         : replace_in_parts(v, apply_rules, rules);
}

Value substitute_all(Value v, size_t count, const Value *olds, const Value *replacements) {
    return apply_rules(v, &(Rules){count, olds, replacements});
}

Value substitute(Value v, Value old, Value replacement) {
    return substitute_all(v, 1, &old, &replacement);
}
