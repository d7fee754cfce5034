#include "simplify/expand.h"

#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/function.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/sparse.h"
#include "expr/walk.h"

enum { MOST_PASSES = 8 };

static Value expand_call(Value call) {
    call = map_parts(call, MAPPING(expand));
    const Function *f = function_of(call);
    return f != NULL && f->expand != NULL ? f->expand(call) : call;
}

static Value apply_rules(Value v);

// Like bases merge in a product, so only a number's power can shed part of its exponent.
static Value expand_power(Value v) {
    const Value base = v->items[0], exponent = v->items[1];
    if (is_integer(exponent) && (real_sign(exponent) > 0 || kind_of(base) != KIND_SUM))
        return is_symbol(base) ? v : power(apply_rules(base), exponent);
    if (is_integer(exponent))
        return power(expand(power(base, neg(exponent))), small(-1));
    const Value e = expand(exponent);
    const Value n = small(is_number(base) && !is_zero(base) ? integer_term(e) : 0);
    return mul(power(base, n), power(expand(base), sub(e, n)));
}

// Expands inside the generators, and rewrites them by their addition rules.
static Value apply_rules(Value v) {
    check_stack();
    switch (kind_of(v)) {
    case KIND_SUM:
    case KIND_PRODUCT:
        return map_parts(v, MAPPING(apply_rules));
    case KIND_POWER:
        return expand_power(v);
    case KIND_CALL:
        return expand_call(v);
    default:
        return v;
    }
}

static bool has_only_names(const Frame *frame) {
    for (size_t i = 0; i < frame->count; i++) {
        if (!is_symbol(frame->generators[i]) && !is_number(base_of(frame->generators[i])))
            return false;
    }
    return true;
}

// A power of a generator such as sqrt(x + 1) may simplify to something that needs another pass.
Value expand(Value v) {
    if (kind_of(v) < KIND_SUM)
        return v;
    if (is_poly_value(v))
        return poly_value_map_coefficients(v, MAPPING(expand));
    if (!is_expression(v))
        return map_parts(v, MAPPING(expand));
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    for (size_t pass = 0; pass < MOST_PASSES; pass++) {
        const Value before = v, ready = apply_rules(v);
        const Frame frame = frame_with_inverses(ready, NULL);
        v = frame.count > MANY_GENERATORS ? multiply_out(ready)
                                          : frame_quotient(&frame, frame_ratfun(&frame, ready));
        if (has_only_names(&frame) || value_equal(v, before))
            break;
    }
    scope_sweep(scope);
    return pool_return(mark, v);
}
