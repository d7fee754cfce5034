// Arithmetic, evaluation and substitution on polys.
#include "expr/polyarith.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/set.h"
#include "expr/walk.h"

static bool is_operand(Value v) {
    return class_of(v) == NULL ? is_scalar(v) : is_poly_value(v) || class_of(v) == &element_class;
}

static bool read_dense(Poly *out, const Frame *frame, Value v) {
    if (is_poly_value(v))
        return same_domain(poly_value_domain(v), frame->domain) &&
               poly_value_dense(out, v, frame->ring);
    return (is_rational(v) || class_of(v) != NULL) && frame_poly(out, frame, v);
}

// Gives NULL unless both are dense or constant.
static Value operate_dense(const Frame *frame, Operation operation, Value a, Value b) {
    Poly f, g;
    if (frame->count != 1 || !read_dense(&f, frame, a) || !read_dense(&g, frame, b))
        return NULL;
    if (f.ring != g.ring)
        f = poly_convert(ring_rationals(), f), g = poly_convert(ring_rationals(), g);
    return frame_wrap_poly(frame, operation == OPERATION_ADD ? poly_add(f, g) : poly_mul(f, g));
}

static Value operate_on_pair(Operation operation, Value a, Value b) {
    static RatFun (*const functions[])(RatFun, RatFun) = {ratfun_add, ratfun_mul, ratfun_div};
    const Frame frame = frame_of(VALUES(a, b), NULL, NULL);
    Value result = operation == OPERATION_DIV ? NULL : operate_dense(&frame, operation, a, b);
    if (result != NULL)
        return result;
    const Value other = is_poly_value(a) ? b : a, model = is_poly_value(a) ? a : b;
    Collected c;
    if (class_of(other) == NULL && !is_number(other) &&
        !collected_of(&c, other, poly_value_variables(model), frame.domain))
        fail("the other operand is not a polynomial in the variables of the poly");
    const Scope scope = scope_open();
    const RatFun left = frame_ratfun(&frame, a);
    const RatFun exact = functions[operation](left, frame_ratfun(&frame, b));
    return collected_from_ratfun(&c, &frame, exact) ? poly_value_taking(c, scope) : SYM(FAIL);
}

static Value raised(Value p, Value exponent) {
    if (!is_poly_value(p) || !is_integer(exponent) || real_sign(exponent) < 0)
        fail("the exponent of a poly must be an integer that is not negative");
    if (!is_small(exponent))
        fail_unable("the exponent is too large");
    const Frame frame = frame_of(1, &p, NULL, NULL);
    return frame_wrap_ratfun(&frame, ratfun_pow(frame_ratfun(&frame, p), small_of(exponent)));
}

Value poly_value_operate(Operation operation, Value a, Value b) {
    if (value_has(class_of(a) == &poly_class ? b : a, SYM(infinity)))
        fail("infinity cannot be a coefficient of a poly");
    if (!is_operand(a) || !is_operand(b))
        return NULL;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Value result =
        operation == OPERATION_POW ? raised(a, b) : operate_on_pair(operation, a, b);
    scope_sweep(scope);
    return pool_return(mark, result);
}

Value poly_value_derivative(Value p, Value x) {
    const Frame frame = frame_of(1, &p, NULL, NULL);
    const ptrdiff_t var = frame_find(&frame, x);
    if (var < 0 || (size_t)var >= frame.declared)
        return NULL;
    const RatFun a = frame_ratfun(&frame, p);
    return frame_wrap_ratfun(&frame, ratfun_of(mpoly_derivative(a.num, (size_t)var), a.den));
}

// Gives NULL unless the coefficients and all the values lie in the ring.
static Value evaluate_exactly(Value p, const Value *values) {
    const Frame frame = frame_of(1, &p, NULL, NULL);
    if (frame.count > frame.declared)
        return NULL;
    Collected a = poly_value_collected(p, frame.ring);
    const Ring *ring = a.terms.ring;
    for (size_t v = 0; v < frame.count; v++) {
        if (values[v] == NULL || (a.domain == NULL && !is_rational(values[v])))
            return NULL;
        ring = a.domain == NULL && !is_integer(values[v]) ? ring_rationals() : ring;
    }
    void *point = ring_vector(ring, frame.count);
    for (size_t v = 0; v < frame.count; v++) {
        if (a.domain == NULL)
            ring_copy(ring, ring_at(ring, point, v), ring_from_rat(ring, rat_of_value(values[v])),
                      1);
        else if (!domain_read(a.domain, ring, ring_at(ring, point, v), values[v]))
            return NULL;
    }
    Poly dense;
    if (poly_value_dense(&dense, p, frame.ring) && dense.ring == ring)
        return frame_wrap_element(&frame, ring, poly_evaluate(dense, point));
    return frame_wrap_element(&frame, ring,
                              mpoly_evaluate_all(mpoly_convert(ring, a.terms), point));
}

Value poly_value_evaluate(Value p, const Value *values) {
    const Value exact = evaluate_exactly(p, values);
    if (exact != NULL)
        return exact;
    const Collected a = poly_value_collected(p, NULL);
    ValueList rest = {0}, point = {0}, terms = {0};
    for (size_t v = 0; v < a.variables->count; v++) {
        const Value x = values[v] == NULL ? a.variables->items[v] : values[v];
        const bool own_element = class_of(x) == &element_class && a.domain != NULL;
        ARRAY_PUSH(point, own_element ? x->items[1] : x);
        if (values[v] == NULL)
            ARRAY_PUSH(rest, x);
    }
    for (size_t i = 0; i < a.terms.length; i++) {
        poll_interrupt();
        ARRAY_PUSH(terms,
                   mul(collected_plain_coefficient(a, i), collected_monomial(a, i, point.at)));
    }
    const Value sum = add_all(terms.count, terms.at);
    if (rest.count == 0 && a.domain != NULL && class_of(sum) == NULL) {
        const Frame frame = frame_of(1, &sum, NULL, a.domain);
        return frame_quotient(&frame, frame_ratfun(&frame, sum));
    }
    if (rest.count == 0)
        return sum;
    const Value result = poly_value_of(sum, compound(KIND_LIST, rest.count, rest.at), a.domain);
    return result == NULL ? SYM(FAIL) : result;
}

Value poly_value_apply(Value p, size_t count, const Value *args) {
    if (count != poly_value_variables(p)->count)
        fail("a poly takes one argument for each of its variables");
    const Scope scope = scope_open();
    const Value result = poly_value_evaluate(p, args);
    scope_sweep(scope);
    return result;
}

static Value with_coefficients(Value p, Value variables, Mapper *mapper, void *context) {
    const Collected a = poly_value_collected(p, NULL);
    Value *coeffs = NEW(Value, a.terms.length);
    uint64_t *exponents = NEW(uint64_t, a.terms.length * variables->count);
    bool changed = !value_equal(variables, a.variables);
    for (size_t i = 0; i < a.terms.length; i++) {
        poll_interrupt();
        const Value c = collected_coefficient(a, i);
        coeffs[i] = value_plain(mapper(c, context));
        changed |= coeffs[i] != c;
        mpoly_exponents(exponents + i * variables->count, a.terms, i);
    }
    if (!changed)
        return p;
    Collected out;
    return collected_from_terms(&out, variables, a.domain, a.terms.length, coeffs, exponents)
               ? poly_value_from_collected(out)
               : SYM(FAIL);
}

Value poly_value_map_coefficients(Value p, Mapper *mapper, void *context) {
    return with_coefficients(p, poly_value_variables(p), mapper, context);
}

Value poly_value_map(Value p, Mapper *mapper, void *context) {
    const Value old = poly_value_variables(p), variables = map_parts(old, mapper, context);
    if (variables->count != old->count)
        fail("the variable of a poly cannot be replaced by a sequence");
    bool renamed = set_of(variables->count, variables->items)->count == old->count;
    Value *values = NEW(Value, old->count);
    for (size_t v = 0; v < old->count; v++) {
        values[v] = value_equal(variables->items[v], old->items[v]) ? NULL : variables->items[v];
        renamed &= values[v] == NULL || is_variable(values[v]);
    }
    p = with_coefficients(p, renamed ? variables : old, mapper, context);
    return renamed || !is_poly_value(p) ? p : poly_value_evaluate(p, values);
}
