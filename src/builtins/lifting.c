// The stages of factoring over Z, one by one.
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/polyvalue.h"
#include "expr/set.h"
#include "factor/finite.h"
#include "factor/reduction.h"
#include "factor/special.h"
#include "factor/squarefree.h"
#include "integer/prime.h"
#include "poly/text.h"
#include "poly/zpoly.h"

// Argument 0 over Z, its denominators cleared. It must not be zero.
static Poly arg_integral(const Call *call, Frame *frame) {
    Poly f;
    *frame = read_polys(call, &f, 1, call->args, NULL, NULL);
    if (frame->domain != NULL || f.length == 0)
        arg_fail(call, 0, "a non-zero polynomial with rational coefficients");
    return f.ring->kind == RING_INTEGERS ? f : qpoly_primitive(NULL, f);
}

// The monic image of f modulo argument i.
static Poly arg_image(const Call *call, Poly f, size_t i) {
    const Int p = arg_int(call, i);
    if (int_sign(p) <= 0 || !int_is_prime(p))
        arg_fail(call, i, "a prime");
    const Poly image = poly_convert(ring_residues(p), f);
    if (image.length < f.length)
        call_fail(call, "%s divides the leading coefficient", int_text(p));
    return poly_monic(image);
}

static Value lifted_list(const Call *call, const Frame *frame, Poly f, PolyList factors) {
    const size_t exponent = (size_t)arg_small(call, call->count - 1, 1, INT32_MAX);
    const PolyList lifted = factors.count == 0 ? factors : hensel_lift(f, factors, exponent);
    Value *items = NEW(Value, lifted.count);
    for (size_t i = 0; i < lifted.count; i++)
        items[i] = frame_wrap_poly(frame, lifted.at[i]);
    return list_of(lifted.count, items);
}

static Poly read_modular_factor(const Call *call, const Frame *frame, const Ring *field, Value v) {
    const Value expression = is_poly_value(v) ? poly_value_expression(v) : v;
    Poly g;
    const Frame own =
        read_polys(call, &g, 1, &expression, frame->count > 0 ? frame->generators[0] : NULL, NULL);
    g = own.domain == NULL ? poly_convert(field, g) : poly_zero(field);
    if (g.length < 2)
        call_fail(call, "a factor is constant modulo %s", int_text(field->order));
    return poly_monic(g);
}

static Value hensel(const Call *call) {
    Frame frame;
    const Poly f = arg_integral(call, &frame), image = arg_image(call, f, 2);
    const Value list = arg_list(call, 1);
    PolyList factors = {0};
    for (size_t i = 0; i < list->count; i++)
        ARRAY_PUSH(factors, read_modular_factor(call, &frame, image.ring, list->items[i]));
    if (!poly_equal(poly_product(image.ring, factors.at, factors.count), image))
        call_fail(call, "the product of the factors is not the polynomial, modulo %s",
                  int_text(image.ring->order));
    return lifted_list(call, &frame, f, factors);
}

static Value padicfactor(const Call *call) {
    Frame frame;
    const Poly f = arg_integral(call, &frame), image = arg_image(call, f, 1);
    if (!poly_is_squarefree(image))
        call_fail(call, "the polynomial is not square-free modulo %s", int_text(image.ring->order));
    return lifted_list(call, &frame, f,
                       f.length == 1 ? (PolyList){0}
                                     : finite_factor_squarefree(image, FINITE_DEFAULT));
}

static Value factordegrees(const Call *call) {
    Frame frame;
    const Poly f = arg_integral(call, &frame);
    const bool *possible = degree_sums(arg_image(call, f, 1));
    ValueList degrees = {0};
    for (size_t d = 1; d + 1 < f.length; d++) {
        if (possible[d])
            ARRAY_PUSH(degrees, small((int64_t)d));
    }
    return set_of(degrees.count, degrees.at);
}

static Value mignotte(const Call *call) {
    Frame frame;
    return integer(mignotte_bound(arg_integral(call, &frame)));
}

static Value swinnertondyer(const Call *call) {
    const size_t n = (size_t)arg_small(call, 0, 0, 1000);
    const Frame frame = frame_of(0, NULL, arg_variable(call, 1), NULL);
    return frame_wrap_poly(&frame, zpoly_swinnerton_dyer(n));
}

static const Builtin builtins[] = {
    {"factordegrees", 2, 2, factordegrees, "factordegrees(f, p)",
     "The set of the degrees that a proper factor of f over Z could have, judging modulo the prime "
     "p.",
     "factordegrees(x^10 + x + 1, 2)", "{3, 7}", .steps = STEPS_FACTOR},
    {"mignotte", 1, 1, mignotte, "mignotte(f)",
     "Mignotte's bound on the coefficients of a factor: 2^degree(f) times the Euclidean norm of f, "
     "rounded up.",
     "mignotte(3*x^2 + 4)", "20"},
    {"hensel", 4, 4, hensel, "hensel(f, [g, ...], p, k)",
     "Lifts coprime factors of f modulo the prime p to monic factors modulo p^k.",
     "hensel(x^2 + 1, [x + 2, x - 2], 5, 3)", "[x + 57, x - 57]", .steps = STEPS_FACTOR},
    {"padicfactor", 3, 3, padicfactor, "padicfactor(f, p, k)",
     "The monic factors over the p-adic integers, modulo p^k, of an f that is square-free modulo "
     "p.",
     "padicfactor(x^2 - 2, 7, 3)", "[x + 108, x - 108]", .steps = STEPS_FACTOR},
    {"swinnertondyer", 2, 2, swinnertondyer, "swinnertondyer(n, x)",
     "The minimal polynomial of the sum of the square roots of the first n primes. Modulo any "
     "prime its factors have degree at most 2.",
     "swinnertondyer(2, x)", "x^4 - 10*x^2 + 1"},
};

const Topic topic_lifting = TOPIC("Stages of factoring over Z", builtins);
