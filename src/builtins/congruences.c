// Congruences between polynomials in one variable.
#include "base/interrupt.h"
#include "builtins/topics.h"
#include "builtins/univariate.h"
#include "expr/algebra.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "poly/modulus.h"
#include "poly/points.h"
#include "simplify/adjoin.h"

// In the variable x, or for NULL in the only one.
static Univariate in_variable(const Call *call, Frame frame, Value x, size_t candidates) {
    require_exact(call, &frame);
    require_field(call, &frame);
    if (x == NULL && candidates > 1)
        call_fail(call, "there are several variables: name one as the last argument");
    return univariate_of(frame, x == NULL ? 0 : (size_t)frame_find(&frame, x));
}

// In the variable that argument i names, if there is one.
static Univariate over_a_field(const Call *call, size_t count, const Value *values, size_t i) {
    const Value x = i < call->count ? arg_scalar(call, i) : NULL;
    const Frame frame = checked_frame(call, count, values, x, NULL);
    return in_variable(call, frame, x, frame.is_poly ? frame.declared : frame.count);
}

static Univariate read_pair(Poly *out, Frame *given, const Call *call) {
    const Value x = call->count > 2 ? arg_scalar(call, 2) : NULL;
    Frame frame = *given = checked_frame(call, 2, call->args, x, NULL);
    const RatFun *read = frame.algebraic ? frame_read_adjoining(&frame, 2, call->args) : NULL;
    const Univariate u = in_variable(call, frame, x, given->is_poly ? frame.declared : frame.count);
    for (size_t i = 0; i < 2; i++)
        out[i] = read == NULL ? univariate_read(call, &u, call->args[i])
                              : univariate_from_ratfun(call, &u, read[i]);
    return u;
}

static Value gcdex(const Call *call) {
    if (call->count == 2 && is_integer(call->args[0]) && is_integer(call->args[1])) {
        Int s, t;
        const Int g = int_gcdex(&s, &t, arg_int(call, 0), arg_int(call, 1));
        return sequence_of(VALUES(integer(g), integer(s), integer(t)));
    }
    Frame given;
    Poly f[2];
    const Univariate u = read_pair(f, &given, call);
    if (u.ring->kind == RING_FRACTIONS)
        steps_mute(); // Steps cannot spell parameters.
    Poly s, t;
    const Poly g = poly_gcdex(&s, &t, f[0], f[1]);
    return sequence_of(VALUES(wrap_like(&given, univariate_wrap(&u, g)),
                              wrap_like(&given, univariate_wrap(&u, s)),
                              wrap_like(&given, univariate_wrap(&u, t))));
}

static Value power_modulo_integer(const Call *call, Int exponent, Int n) {
    const Value b = call->args[0];
    if (int_is(n, 1))
        return is_poly_value(b) ? mul(small(0), b) : small(0);
    if (is_rational(b)) {
        Int base = int_of_value(number_mod(b, integer(n), false));
        if (int_sign(exponent) < 0 && !int_invert(&base, base, n))
            call_fail(call, "the base has no inverse modulo %.60s", int_to_decimal(n));
        return integer(int_powmod(base, int_abs(exponent), n));
    }
    if (class_of(b) != NULL && (!is_poly_value(b) || poly_value_domain(b) != NULL))
        call_fail(call, "only rational coefficients can be reduced modulo an integer");
    const uint64_t e = (uint64_t)arg_small(call, 1, 0, INT_SMALL_MAX);
    MPoly a;
    const Frame frame = read_mpolys(call, &a, 1, &b, NULL, NULL);
    const Ring *ring = ring_residues(n);
    a = mpoly_pow(mpoly_convert(ring, a), e);
    Int *lifted = NEW(Int, a.length);
    for (size_t i = 0; i < a.length; i++)
        lifted[i] = ring->ops->to_rat(ring, mpoly_coeff(a, i)).num;
    return frame_wrap(&frame, mpoly_with_coeffs(a, ring_integers(), lifted));
}

// That of the highest degree in the modulus, and if possible one that the base has too.
static size_t main_variable(const Frame *frame, Value base, Value modulus) {
    const size_t count = frame->is_poly ? frame->declared : frame->count;
    if (count <= 1)
        return 0;
    const uint64_t *in_base = mpoly_degrees(frame_ratfun(frame, base).num);
    uint64_t *rank = mpoly_degrees(frame_ratfun(frame, modulus).num);
    size_t best = 0;
    for (size_t v = 0; v < count; v++) {
        if (rank[v] > 0 && in_base[v] > 0)
            rank[v] += MPOLY_MAX_EXPONENT;
        best = rank[v] > rank[best] ? v : best;
    }
    return best;
}

static bool is_integral(Poly a) {
    bool integral = a.ring->kind == RING_RATIONALS;
    for (size_t i = 0; integral && i < a.length; i++)
        integral = rat_is_int(((const Rat *)a.coeffs)[i]);
    return integral;
}

static Value powermod(const Call *call) {
    const Value values[] = {arg_polynomial(call, 0), arg_polynomial(call, 2)};
    if (class_of(call->args[1]) == NULL && free_names(arg_scalar(call, 1))->count > 0)
        return call_unevaluated(call);
    const Int exponent = arg_int(call, 1);
    if (values[1] == small(0))
        fail_division_by_zero();
    if (is_number(values[1]))
        return power_modulo_integer(call, exponent, int_abs(arg_int(call, 2)));
    const Frame frame = frame_of(2, values, NULL, NULL);
    require_exact(call, &frame);
    if (int_sign(exponent) < 0 || frame.count > 1)
        require_field(call, &frame);
    const Univariate u = univariate_of(frame, main_variable(&frame, values[0], values[1]));
    Poly b = univariate_read(call, &u, values[0]);
    Poly f = poly_monic(univariate_read(call, &u, values[1]));
    if (int_sign(exponent) < 0 && !poly_invert(&b, b, f))
        call_fail(call, "the base has no inverse: it shares a factor with the modulus");
    if (is_integral(b) && is_integral(f))
        b = poly_convert(ring_integers(), b), f = poly_convert(ring_integers(), f);
    const PolyModulus m = poly_modulus(f);
    return univariate_wrap(&u, poly_powmod(b, int_abs(exponent), &m));
}

// The length of the first two arguments.
static size_t paired_length(const Call *call) {
    const size_t count = arg_list(call, 0)->count;
    if (arg_list(call, 1)->count != count || count == 0)
        call_fail(call, "the two lists must have the same length, and not be empty");
    return count;
}

static Value chrem(const Call *call) {
    const size_t count = paired_length(call);
    Value *values = NEW(Value, 2 * count);
    for (size_t i = 0; i < 2 * count; i++)
        values[i] = value_plain(call->args[i / count]->items[i % count]);
    const Univariate u = over_a_field(call, 2 * count, values, 2);
    if (u.frame.count == 0)
        call_fail(call, "expected polynomials; for integers there is numlib::ichrem");
    Poly *polys = NEW(Poly, 2 * count), result;
    for (size_t i = 0; i < 2 * count; i++)
        polys[i] = univariate_read(call, &u, values[i]);
    return poly_chinese(&result, polys, polys + count, count) ? univariate_wrap(&u, result)
                                                              : SYM(FAIL);
}

// The points, then the values and derivatives at each; `orders` gets how many each point has.
static ValueList flatten_data(const Call *call, size_t *orders, size_t count) {
    ValueList data = {0};
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(data, value_plain(call->args[0]->items[i]));
    for (size_t i = 0; i < count; i++) {
        const Value y = call->args[1]->items[i];
        const bool several = kind_of(y) == KIND_LIST;
        orders[i] = several ? y->count : 1;
        if (orders[i] == 0)
            call_fail(call, "a list of a value and its derivatives cannot be empty");
        for (size_t k = 0; k < orders[i]; k++)
            ARRAY_PUSH(data, value_plain(several ? y->items[k] : y));
    }
    return data;
}

static void *read_constants(const Call *call, const Univariate *u, ValueList data) {
    void *constants = ring_vector(u->ring, data.count);
    for (size_t i = 0; i < data.count; i++) {
        poll_interrupt();
        const Poly c = univariate_read(call, u, data.at[i]);
        if (c.length > 1 || is_poly_value(data.at[i]))
            call_fail(call, "the points and the values must be free of the variable");
        ring_copy(u->ring, ring_at(u->ring, constants, i), c.coeffs, c.length);
    }
    return constants;
}

static Value interpolate(const Call *call) {
    const size_t count = paired_length(call);
    size_t *orders = NEW(size_t, count);
    const ValueList data = flatten_data(call, orders, count);
    const Value at = arg_polynomial(call, 2);
    const bool named = is_variable(at);
    // No input can spell this name.
    const Value x = named ? at : symbol("`x");
    Frame frame = checked_frame(call, data.count, data.at, x, arg_domain(call, 3));
    require_field(call, &frame);
    frame.is_poly = true;
    const Univariate u = univariate_of(frame, 0);
    const void *points = read_constants(call, &u, data);
    const void *values = ring_get(u.ring, points, count);
    const Poly a = data.count == 2 * count ? poly_interpolate(u.ring, points, values, count)
                                           : poly_hermite(u.ring, points, values, orders, count);
    const Value p = univariate_wrap(&u, a);
    if (named)
        return p;
    const Value value = poly_value_evaluate(p, &at);
    return is_number(at) && class_of(value) == NULL ? quotient_form(value) : value;
}

static const Builtin builtins[] = {
    {"gcdex", 2, 3, gcdex, "gcdex(f, g [, x])",
     "The monic gcd d in x, then s and t of least degree with d = s*f + t*g.",
     "gcdex(x^3 + 1, x^2 + 2*x + 1, x)", "x + 1, 1/3, -x/3 + 2/3", .steps = STEPS_GCD},
    {"powermod", 3, 3, powermod, "powermod(b, e, m)",
     "b^e modulo an integer or a polynomial m. A negative e takes the inverse.",
     "powermod(3, 10^20, 7), powermod(x, 10^20 + 1, x^2 + 1)", "4, x"},
    {"chrem", 2, 3, chrem, "chrem([r1, ...], [m1, ...] [, x])",
     "The polynomial of least degree that is each r modulo its m, or FAIL if there is none.",
     "chrem([1 + 2*x, 4], [x^2, x - 1], x)", "x^2 + 2*x + 1"},
    {"interpolate", 3, 4, interpolate, "interpolate([x1, ...], [y1, ...], X [, ring])",
     "The poly of least degree through the points, or its value at X if that is not a name. A y "
     "that is a list holds the value and the first derivatives.",
     "interpolate([1, 2, 3], [1, 4, 9], X), interpolate([0, 1], [[1, 2], 4], 2)",
     "poly(X^2, [X]), 9"},
};

const Topic topic_congruences = TOPIC("Congruences and interpolation", builtins);
