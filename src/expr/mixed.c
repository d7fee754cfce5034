// Arithmetic on values that are not numbers or expressions.
#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/walk.h"

static bool is_statement_of_fact(Value v) {
    for (size_t i = KNOWN__range; i <= KNOWN__xor; i++) {
        if (v->items[0] == known_symbols[i])
            return true;
    }
    return false;
}

bool is_scalar(Value v) {
    switch (kind_of(v)) {
    case KIND_SYMBOL:
        return !symbol_of(v)->is_protected || v == SYM(PI) || v == SYM(infinity);
    case KIND_CALL:
        return !has_flag(v, IS_HELD) && !is_statement_of_fact(v);
    case KIND_CUSTOM: // Such as a procedure: f + g is a function too.
        return class_of(v)->operate == NULL && class_of(v)->apply != NULL && class_of(v)->opaque;
    default:
        return kind_of(v) <= KIND_POWER && kind_of(v) != KIND_STRING;
    }
}

static Value operate(Operation operation, Value a, Value b) {
    static Value (*const functions[])(Value, Value) = {add, mul, quotient, power};
    return functions[operation](a, b);
}

static Value by_class(Operation operation, Value owner, Value a, Value b) {
    const Class *type = class_of(owner);
    return type != NULL && type->operate != NULL ? type->operate(operation, a, b) : NULL;
}

static bool has_entries(Value v) {
    return kind_of(v) == KIND_LIST || is_equation(v);
}

static Value entrywise(Operation operation, Value a, Value b) {
    const Value model = has_entries(a) ? a : b;
    if (has_entries(a) && has_entries(b) && (a->kind != b->kind || a->count != b->count))
        fail("the operands have different lengths");
    const Value result = compound(model->kind, model->count, model->items);
    for (size_t i = model->kind == KIND_CALL; i < model->count; i++)
        object_set(
            result, i,
            operate(operation, has_entries(a) ? a->items[i] : a, has_entries(b) ? b->items[i] : b));
    return result;
}

Value operate_mixed(Operation operation, Value a, Value b) {
    static const char *const signs[] = {"+", "*", "/", "^"};
    check_stack();
    Value result = by_class(operation, a, a, b);
    if (result == NULL && class_of(b) != class_of(a))
        result = by_class(operation, b, a, b);
    if (result != NULL)
        return result;
    const Value plain_a = value_plain(a), plain_b = value_plain(b);
    if (plain_a != a || plain_b != b)
        return operate(operation, plain_a, plain_b);
    if (operation == OPERATION_DIV)
        return mul(a, power(b, small(-1)));
    if (has_entries(a) || has_entries(b))
        return entrywise(operation, a, b);
    if (is_scalar(a) || is_scalar(b))
        fail("'%s' cannot take %s", signs[operation], describe_kind(is_scalar(a) ? b : a));
    fail("'%s' cannot take %s and %s", signs[operation], describe_kind(a), describe_kind(b));
}
