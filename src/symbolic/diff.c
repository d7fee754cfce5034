#include "symbolic/diff.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "symbolic/elementary.h"
#include "symbolic/matrixvalue.h"
#include "symbolic/series.h"
#include "symbolic/special.h"

static Value derivative_of_part(Value v, void *x) {
    return derivative(v, x);
}

static Value derivative_of_product(Value v, Value x) {
    const Builder terms = builder_new();
    for (size_t i = 0; i < v->count; i++) {
        if (!value_has(v->items[i], x))
            continue;
        const Value factors = compound(KIND_LIST, v->count, v->items);
        object_set(factors, i, derivative(v->items[i], x));
        builder_add(terms, mul_all(factors->count, factors->items));
    }
    return add_all(builder_list(terms)->count, builder_list(terms)->items);
}

static Value derivative_of_power(Value v, Value x) {
    const Value base = base_of(v), exponent = exponent_of(v);
    const Value by_base =
        mul_all(VALUES(exponent, power(base, sub(exponent, small(1))), derivative(base, x)));
    if (!value_has(exponent, x))
        return by_base;
    return add(by_base, mul_all(VALUES(v, ln_of(base), derivative(exponent, x))));
}

static Value digamma(Value a) {
    return psi_of(a, small(0));
}

// The derivative of a call in its argument number i, from 1; NULL if there is no rule.
static Value partial_derivative(Value v, size_t i) {
    const Value head = v->items[0], a = v->items[1], b = v->items[v->count - 1], one = small(1);
    if (head == SYM(exp))
        return v;
    if (head == SYM(ln))
        return power(a, small(-1));
    if (head == SYM(sin) || head == SYM(cos))
        return head == SYM(sin) ? cos_of(a) : neg(sin_of(a));
    if (head == SYM(gamma) || head == SYM(fact))
        return mul(v, digamma(head == SYM(fact) ? add(a, one) : a));
    if (head == SYM(psi) && i == 1)
        return psi_of(a, v->count > 2 ? add(b, one) : one);
    if (head == SYM(harmonic) && v->count == 2)
        return psi_of(add(a, one), one);
    if (head == SYM(pochhammer))
        return mul(v, sub(digamma(add(a, b)), i == 1 ? digamma(a) : small(0)));
    if (head == SYM(binomial)) {
        const Value rest = digamma(add(sub(a, b), one));
        return mul(v, i == 1 ? sub(digamma(add(a, one)), rest) : sub(rest, digamma(add(b, one))));
    }
    return NULL;
}

// diff(diff(f(x, y), y), x) is diff(f(x, y), x, y).
static Value unevaluated(Value v, Value x) {
    const Value args =
        list_of(VALUES(is_call_of(v, SYM(diff)) ? sequence_of(v->count - 1, v->items + 1) : v, x));
    values_sort(args->items + 1, args->count - 1);
    return call_of(SYM(diff), args->count, args->items);
}

// With a fixed whole k these are polynomials, whose derivative has none of the poles of psi.
static Value as_polynomial(Value v) {
    const bool is_binomial = is_call_with(v, SYM(binomial), 2);
    if ((!is_binomial && !is_call_with(v, SYM(pochhammer), 2)) || !is_small(v->items[2]) ||
        small_of(v->items[2]) < 0)
        return NULL;
    const Value product = progression_product(v->items[1], small(is_binomial ? -1 : 1),
                                              (size_t)small_of(v->items[2]));
    return is_binomial ? quotient(product, fact_of(v->items[2])) : product;
}

static Value derivative_of_call(Value v, Value x) {
    if (is_call_of(v, SYM(sum)) && bound_index(v) != NULL && !value_has(v->items[2], x) &&
        !value_has(v->items[2], SYM(infinity)))
        return rebuild(v, (Value[]){v->items[0], derivative(v->items[1], x), v->items[2]});
    const Value polynomial = as_polynomial(v);
    if (polynomial != NULL)
        return derivative(polynomial, x);
    Value total = small(0);
    for (size_t i = 1; i < v->count; i++) {
        if (!value_has(v->items[i], x))
            continue;
        const Value outer = partial_derivative(v, i);
        if (outer == NULL)
            return unevaluated(v, x);
        total = add(total, mul(outer, derivative(v->items[i], x)));
    }
    return value_has(v->items[0], x) ? unevaluated(v, x) : total;
}

Value derivative(Value v, Value x) {
    check_stack();
    if (kind_of(v) == KIND_LIST || kind_of(v) == KIND_SUM || is_matrix_value(v))
        return map_parts(v, derivative_of_part, x);
    if (is_equation(v))
        return equation_of(derivative(v->items[1], x), derivative(v->items[2], x));
    if (is_series_value(v))
        return series_derivative(v, x);
    if (is_poly_value(v)) {
        const Value own = poly_value_derivative(v, x);
        return own != NULL ? own : poly_value_map_coefficients(v, derivative_of_part, x);
    }
    if (!is_expression(v))
        fail("%s cannot be differentiated", describe_kind(v));
    if (value_equal(v, x) || !value_has(v, x))
        return small(value_equal(v, x));
    if (kind_of(v) == KIND_PRODUCT)
        return derivative_of_product(v, x);
    return kind_of(v) == KIND_POWER ? derivative_of_power(v, x) : derivative_of_call(v, x);
}
