#include "series/diff.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/function.h"
#include "expr/memo.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/series.h"

typedef struct {
    Value x;
    Memo memo;
} Derivation;

static Value derive(Value v, void *derivation);

static Value derivative_of_product(Value v, Derivation *d) {
    const Builder terms = builder_new();
    for (size_t i = 0; i < v->count; i++) {
        if (!value_has(v->items[i], d->x))
            continue;
        const Value factors = compound(KIND_LIST, v->count, v->items);
        object_set(factors, i, derive(v->items[i], d));
        builder_add(terms, mul_all(factors->count, factors->items));
    }
    return add_all(builder_list(terms)->count, builder_list(terms)->items);
}

static Value derivative_of_power(Value v, Derivation *d) {
    const Value base = base_of(v), exponent = exponent_of(v);
    const Value by_base =
        mul_all(VALUES(exponent, power(base, sub(exponent, small(1))), derive(base, d)));
    if (!value_has(exponent, d->x))
        return by_base;
    return add(by_base, mul_all(VALUES(v, ln_of(base), derive(exponent, d))));
}

// diff(diff(f(x, y), y), x) is diff(f(x, y), x, y).
static Value unevaluated(Value v, Value x) {
    const Value args =
        list_of(VALUES(is_call_of(v, SYM(diff)) ? sequence_of(v->count - 1, v->items + 1) : v, x));
    values_sort(args->items + 1, args->count - 1);
    return call_of(SYM(diff), args->count, args->items);
}

// The chain rule, for evalAt(body, t = point).
static Value derivative_at_point(Value v, Binding b, Derivation *d) {
    b = binding_avoiding(v, b, d->x);
    const Value body = b.inside->items[0], t = b.names->items[0], point = b.outside->items[0];
    const Value by_point = substitute(derivative(body, t), t, point);
    return add(mul(by_point, derive(point, d)), substitute(derive(body, d), t, point));
}

// A finite sum is taken term by term, unless its terms are only text.
static Value derivative_under_binder(Value v, Binding b, Derivation *d) {
    if (is_call_of(v, SYM(evalAt)))
        return derivative_at_point(v, b, d);
    if (!is_call_of(v, SYM(sum)) || value_has(b.outside, d->x) ||
        value_has(b.outside, SYM(infinity)) || value_has(v, SYM(_kept)))
        return unevaluated(v, d->x);
    return binding_map(v, b, derive, d);
}

static Value derivative_of_call(Value v, Derivation *d) {
    Binding b;
    if (binding_of(&b, v))
        return derivative_under_binder(v, b, d);
    const Function *f = function_of(v);
    if (f == NULL || f->derivative == NULL)
        return unevaluated(v, d->x);
    Value total = small(0);
    for (size_t i = 1; i < v->count; i++) {
        if (!value_has(v->items[i], d->x))
            continue;
        const Value outer = f->derivative(v, i);
        if (outer == NULL)
            return unevaluated(v, d->x);
        total = add(total, mul(outer, derive(v->items[i], d)));
    }
    return total;
}

static Value find_derivative(Value v, void *derivation) {
    Derivation *d = derivation;
    check_stack();
    if (kind_of(v) == KIND_LIST || kind_of(v) == KIND_SUM ||
        (class_of(v) != NULL && class_of(v)->is_entrywise))
        return map_parts(v, derive, d);
    if (is_equation(v))
        return equation_of(derive(v->items[1], d), derive(v->items[2], d));
    if (is_series_value(v))
        return series_derivative(v, d->x);
    if (is_poly_value(v)) {
        const Value own = poly_value_derivative(v, d->x);
        return own != NULL ? own : poly_value_map_coefficients(v, derive, d);
    }
    if (!is_expression(v))
        fail("%s cannot be differentiated", describe_kind(v));
    if (value_equal(v, d->x) || !value_has(v, d->x))
        return small(value_equal(v, d->x));
    if (kind_of(v) == KIND_PRODUCT)
        return derivative_of_product(v, d);
    return kind_of(v) == KIND_POWER ? derivative_of_power(v, d) : derivative_of_call(v, d);
}

static Value derive(Value v, void *derivation) {
    return memo_apply(&((Derivation *)derivation)->memo, find_derivative, v, derivation);
}

Value derivative(Value v, Value x) {
    const size_t mark = pool_mark();
    return pool_return(mark, derive(v, &(Derivation){x, memo_new()}));
}
