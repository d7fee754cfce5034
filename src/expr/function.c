#include "expr/function.h"

#include <assert.h>

#include "base/failure.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/inexact.h"

// Near a zero of the function, the working precision is raised by up to so many bits.
enum { FIRST_EXTRA_BITS = 16, MOST_EXTRA_BITS = 1 << 12 };

const Function *function_of(Value v) {
    if (kind_of(v) != KIND_CALL || !is_symbol(v->items[0]) || has_flag(v, IS_HELD))
        return NULL;
    const Function *f = symbol_of(v->items[0])->function;
    const int count = (int)v->count - 1;
    return f != NULL && count >= f->least && (f->most == ANY_COUNT || count <= f->most) ? f : NULL;
}

static bool has_numbers_only(Value call) {
    for (size_t i = 1; i < call->count; i++) {
        if (!is_number(call->items[i]))
            return false;
    }
    return true;
}

// A ball never shrinks to the exact zero of binomial(2.0, 3.0), which exact arguments show.
static Value float_of_exact_value(const Function *f, Value call) {
    const Value exact = without_floats(call);
    if (!is_number(exact))
        fail_unable("the digits of %s cannot be found here", f->name);
    return float_of(exact);
}

// The floats are taken for exact. Gives NULL if the function has no method for them.
static Value float_value(const Function *f, Value call) {
    assert(call->count - 1 <= MOST_NUMERIC_ARGUMENTS);
    const size_t wanted = float_bits(float_digits);
    for (size_t extra = FIRST_EXTRA_BITS; extra <= MOST_EXTRA_BITS; extra *= 4) {
        ComplexBall args[MOST_NUMERIC_ARGUMENTS], z;
        for (size_t i = 1; i < call->count; i++)
            args[i - 1] = ball_of_number(call->items[i], wanted + extra);
        if (!f->enclose(&z, args, call))
            return NULL;
        if (extra == MOST_EXTRA_BITS)
            z = cball_without_noise(z, wanted);
        if (cball_is_accurate(z, wanted))
            return float_of_ball(z, wanted);
    }
    return float_of_exact_value(f, call);
}

static Value evaluate(const Function *f, Value call) {
    Value value = f->exact != NULL ? f->exact(call) : NULL;
    if (value == NULL && f->enclose != NULL && has_flag(call, HAS_FLOAT) && has_numbers_only(call))
        value = float_value(f, call);
    if (value == NULL && f->parity != PARITY_NONE && looks_negative(call->items[1])) {
        const Value mirrored = function_apply(call->items[0], VALUES(neg(call->items[1])));
        value = f->parity == PARITY_ODD ? neg(mirrored) : mirrored;
    }
    return value != NULL ? value : call;
}

Value function_apply(Value name, size_t count, const Value *args) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Value call = call_of(name, count, args);
    assert(function_of(call) != NULL);
    const Value value = pool_return(mark, evaluate(function_of(call), call));
    scope_sweep(scope);
    return value;
}
