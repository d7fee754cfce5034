// From values to polynomials and rational functions.
#include "base/failure.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/generator.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "mpoly/packed.h"

static RatFun read_expression(const Frame *frame, Value v);

static RatFun read_element(const Frame *frame, const void *c) {
    return ratfun_from_mpoly(mpoly_constant(frame->ring, frame->count, c));
}

static RatFun read_rational(const Frame *frame, Rat c) {
    return frame->domain == NULL ? ratfun_from_rat(frame->count, c)
                                 : read_element(frame, ring_from_rat(frame->ring, c));
}

static RatFun read_generator(const Frame *frame, Value generator) {
    void *c = ring_vector(frame->ring, 1);
    if (frame_constant(frame, c, generator))
        return read_element(frame, c);
    const ptrdiff_t var = frame_find(frame, generator);
    if (var < 0)
        fail("an expression lies outside the variables of its polynomial");
    return ratfun_from_mpoly(mpoly_variable(frame->ring, frame->count, (size_t)var));
}

static RatFun read_leaf(const Frame *frame, Value v) {
    if (is_rational(v))
        return read_rational(frame, rat_of_value(v));
    if (is_float(v))
        return ratfun_mul(read_rational(frame, float_to_rat(v)),
                          read_generator(frame, float_generator()));
    void *c = ring_vector(frame->ring, 1);
    if (frame_constant(frame, c, v))
        return read_element(frame, c);
    if (kind_of(v) == KIND_COMPLEX)
        return ratfun_add(
            read_leaf(frame, v->items[0]),
            ratfun_mul(read_leaf(frame, v->items[1]), read_generator(frame, imaginary_unit())));
    const GeneratorPower leaf = generator_power(frame, v);
    return ratfun_pow(read_generator(frame, leaf.base), leaf.exponent);
}

// Gives false unless the term is a rational times positive powers of names in the frame.
static bool read_monomial(const Frame *frame, uint64_t *exponents, Value term) {
    const Value *factors = NULL;
    memset(exponents, 0, frame->count * sizeof *exponents);
    for (size_t i = 0, n = factors_of(&term, &factors); i < n; i++) {
        if (is_rational(factors[i]))
            continue;
        const Value base = base_of(factors[i]), exponent = exponent_of(factors[i]);
        const ptrdiff_t var = is_symbol(base) ? frame_find(frame, base) : -1;
        if (var < 0 || !is_small(exponent) || small_of(exponent) < 0)
            return false;
        exponents[var] = (uint64_t)small_of(exponent);
    }
    return true;
}

static RatFun combine(RatFun (*operation)(RatFun, RatFun), size_t count, const RatFun *parts) {
    if (count == 1)
        return parts[0];
    const Scope scope = scope_open();
    const RatFun left = combine(operation, count / 2, parts);
    return ratfun_return(scope,
                         operation(left, combine(operation, count - count / 2, parts + count / 2)));
}

// Plain monomials, which are most of what is read, are gathered in one pass.
static RatFun read_sum(const Frame *frame, size_t count, const Value *terms) {
    const Ring *ring = frame->ring;
    for (size_t i = 0; i < count && frame->domain == NULL; i++)
        ring = kind_of(coefficient_of(terms[i])) == KIND_RATIONAL ? ring_rationals() : ring;
    void *coeffs = ring_vector(ring, count);
    uint64_t *exponents = scratch_alloc(count, frame->count * sizeof *exponents);
    ARRAY(RatFun) parts = {0};
    size_t plain = 0;
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        if (!read_monomial(frame, exponents + plain * frame->count, terms[i])) {
            const RatFun part = read_expression(frame, terms[i]);
            ARRAY_PUSH(parts, part);
            continue;
        }
        const Rat c = rat_of_value(coefficient_of(terms[i]));
        if (rat_is_int(c))
            ring->ops->from_int(ring, ring_at(ring, coeffs, plain++), c.num);
        else
            element_copy(ring, ring_at(ring, coeffs, plain++), ring_from_rat(ring, c));
    }
    ARRAY_PUSH(parts,
               ratfun_from_mpoly(mpoly_from_terms(ring, frame->count, plain, coeffs, exponents)));
    return combine(ratfun_add, parts.count, parts.at);
}

static RatFun read_arithmetic(const Frame *frame, Value v) {
    if (v->kind == KIND_SUM)
        return read_sum(frame, v->count, v->items);
    if (v->kind == KIND_POWER) {
        if (!is_small(v->items[1]))
            fail_exponent();
        return ratfun_pow(read_expression(frame, v->items[0]), small_of(v->items[1]));
    }
    if (read_monomial(frame, NEW(uint64_t, frame->count), v))
        return read_sum(frame, 1, &v);
    RatFun *factors = NEW(RatFun, v->count);
    for (size_t i = 0; i < v->count; i++)
        factors[i] = read_expression(frame, v->items[i]);
    return combine(ratfun_mul, v->count, factors);
}

static RatFun read_expression(const Frame *frame, Value v) {
    check_stack();
    const Scope scope = scope_open();
    return ratfun_return(scope,
                         is_arithmetic(frame, v) ? read_arithmetic(frame, v) : read_leaf(frame, v));
}

// Gives false unless v is a poly whose coefficients are in the frame's ring.
static bool read_in_place(MPoly *out, const Frame *frame, Value v) {
    if (!is_poly_value(v) || poly_value_parameters(v) != NULL)
        return false;
    const bool is_mapped = frame->domain != NULL && poly_value_domain(v) == NULL;
    if (!is_mapped && !same_domain(poly_value_domain(v), frame->domain))
        return false;
    Collected p = poly_value_collected(v, frame->ring);
    if (is_mapped)
        p.terms = mpoly_convert(frame->ring, p.terms);
    size_t *map = NEW(size_t, p.variables->count);
    bool same = frame->count == p.variables->count;
    for (size_t i = 0; i < p.variables->count; i++) {
        const ptrdiff_t var = frame_find(frame, p.variables->items[i]);
        if (var < 0)
            return false;
        map[i] = (size_t)var;
        same &= map[i] == i;
    }
    *out = same ? p.terms : mpoly_rename(p.terms, frame->count, map);
    return true;
}

RatFun frame_ratfun(const Frame *frame, Value v) {
    MPoly a;
    if (read_in_place(&a, frame, v))
        return ratfun_from_mpoly(a);
    if (class_of(v) != &element_class)
        return read_expression(frame, is_poly_value(v) ? poly_value_expression(v) : v);
    void *c = ring_vector(frame->ring, 1);
    domain_read(frame->domain, frame->ring, c, v);
    return read_element(frame, c);
}

bool frame_mpoly(MPoly *out, const Frame *frame, Value v) {
    if (read_in_place(out, frame, v))
        return true;
    return ratfun_to_mpoly(out, frame_ratfun(frame, v));
}

bool frame_poly(Poly *out, const Frame *frame, Value v) {
    if (is_poly_value(v) && same_domain(poly_value_domain(v), frame->domain) &&
        poly_value_dense(out, v, frame->ring))
        return true;
    MPoly a;
    if (!frame_mpoly(&a, frame, v))
        return false;
    *out = mpoly_to_poly(a, 0);
    return true;
}
