#include "builtins/polyargs.h"

#include "expr/algebra.h"
#include "expr/inexact.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "integer/prime.h"

Value arg_domain(const Call *call, size_t i) {
    if (i >= call->count)
        return NULL;
    const Value v = call->args[i];
    if (v == symbol("Expr") || v == symbol("Dom::Rational") || v == symbol("Dom::Integer"))
        return NULL;
    if (domain_kind(v) == NULL)
        arg_fail(call, i, "a ring such as IntMod(7)");
    return v;
}

static bool is_polynomial_kind(Value v) {
    return class_of(v) == NULL ? is_scalar(v) : is_poly_value(v) || class_of(v) == &element_class;
}

Value arg_polynomial(const Call *call, size_t i) {
    if (!is_polynomial_kind(call->args[i]))
        arg_fail(call, i, "an expression or a poly");
    return call->args[i];
}

Value wrap_like(const Frame *given, Value result) {
    if (!given->is_poly || is_poly_value(result))
        return result;
    return poly_value_of(result, list_of(given->declared, given->generators), NULL);
}

Value monic_with_floats(Value result) {
    Collected a;
    if (collected_of(&a, result, is_poly_value(result) ? poly_value_variables(result) : NULL,
                     NULL) &&
        a.variables->count > 0 && a.terms.length > 0 && is_number(collected_coefficient(a, 0)))
        result = quotient(result, collected_coefficient(a, 0));
    return with_float_coefficients(result);
}

void require_exact(const Call *call, const Frame *frame) {
    if (frame->inexact)
        call_fail(call, "the coefficients must be exact, not floats");
    if (frame->algebraic)
        call_fail(call, "I and radicals need a field that holds them, such as "
                        "Dom::AlgebraicExtension(Dom::Rational, a^2 - 2)");
}

// Calls mostly come with the same modulus, whose test may cost more than their work.
static bool is_prime_modulus(Int n) {
    static mp_limb_t last[64];
    static size_t last_size;
    const mpz_srcptr z = MPZ(n);
    const size_t size = mpz_size(z);
    if (size == last_size && mpn_cmp(last, mpz_limbs_read(z), (mp_size_t)size) == 0)
        return true;
    if (!int_is_prime(n))
        return false;
    if (size <= COUNT_OF(last))
        mpn_copyi(last, mpz_limbs_read(z), (mp_size_t)(last_size = size));
    return true;
}

bool frame_has_zero_divisors(const Frame *frame) {
    const Ring *ring = frame->ring;
    return (ring->kind == RING_WORD_RESIDUE || ring->kind == RING_BIG_RESIDUE) &&
           !is_prime_modulus(ring->characteristic);
}

void require_field(const Call *call, const Frame *frame) {
    if (frame_has_zero_divisors(frame))
        call_fail(call, "the modulus %.60s is not prime",
                  int_to_decimal(frame->ring->characteristic));
}

static Frame exact_frame(const Call *call, size_t count, const Value *values, Value variables,
                         Value domain) {
    for (size_t i = 0; i < count; i++) {
        if (!is_polynomial_kind(values[i]))
            call_fail(call, "expected a polynomial, not %s", describe_kind(values[i]));
    }
    const Frame frame = frame_of(count, values, variables, domain);
    require_exact(call, &frame);
    return frame;
}

Frame read_mpolys(const Call *call, MPoly *out, size_t count, const Value *values, Value variables,
                  Value domain) {
    Frame frame = exact_frame(call, count, values, variables, domain);
    const Ring *ring = frame.ring;
    for (size_t i = 0; i < count; i++) {
        if (!frame_mpoly(&out[i], &frame, values[i]))
            call_fail(call, "expected a polynomial, not a quotient");
        ring = out[i].ring != frame.ring ? out[i].ring : ring;
    }
    for (size_t i = 0; i < count; i++)
        out[i] = mpoly_convert(ring, out[i]);
    return frame;
}

Frame read_polys(const Call *call, Poly *out, size_t count, const Value *values, Value variable,
                 Value domain) {
    Frame frame = exact_frame(call, count, values, variable, domain);
    if (frame.count > 1)
        call_fail(call, "expected a polynomial in one variable, without parameters");
    const Ring *ring = frame.ring;
    for (size_t i = 0; i < count; i++) {
        if (!frame_poly(&out[i], &frame, values[i]))
            call_fail(call, "expected a polynomial, not a quotient");
        ring = out[i].ring != frame.ring ? out[i].ring : ring;
    }
    for (size_t i = 0; i < count; i++)
        out[i] = out[i].ring == ring ? out[i] : poly_convert(ring, out[i]);
    return frame;
}
