// Viry's map, from a polynomial to the power sums of its roots, and back.
#include "poly/power_sums.h"

#include "base/interrupt.h"
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/polyvalue.h"
#include "mpoly/fractions.h"
#include "simplify/expand.h"

static Value sums_with_parameters(const Frame *frame, Value f, size_t order) {
    const Ring *ring = ring_fractions(frame->ring, frame->count);
    const void *sums = poly_power_sums(fractions_split(ring, frame_ratfun(frame, f), 0), order);
    Value *items = NEW(Value, order + 1);
    for (size_t j = 0; j <= order; j++)
        items[j] = normal(frame_quotient(frame, fraction_get(ring, ring_get(ring, sums, j))));
    return list_of(order + 1, items);
}

static Value powersums(const Call *call) {
    const Value given = arg_polynomial(call, 0);
    const size_t order = (size_t)arg_small(call, 1, 0, MAX_OPERANDS - 1);
    Frame frame = frame_of(1, &given, NULL, NULL);
    if (frame.domain == NULL && frame.declared == 1 && frame.count > 1 && !frame.inexact &&
        !mpoly_is_zero(frame_ratfun(&frame, given).num))
        return sums_with_parameters(&frame, given, order);
    Poly f;
    frame = read_polys(call, &f, 1, &given, NULL, NULL);
    if (f.length == 0)
        arg_fail(call, 0, "a polynomial that is not zero");
    if (frame.domain == NULL && !ring_is_one(f.ring, poly_lead(f)))
        f = poly_convert(ring_rationals(), f);
    const void *sums = poly_power_sums(f, order);
    Value *items = NEW(Value, order + 1);
    for (size_t j = 0; j <= order; j++)
        items[j] = frame_wrap_element(&frame, f.ring, ring_get(f.ring, sums, j));
    return list_of(order + 1, items);
}

static Value polynomial_with_parameters(const Value *given, size_t degree, Value x) {
    const Frame frame = frame_of(degree + 1, given, NULL, NULL);
    const Ring *ring = ring_fractions(frame.ring, frame.count);
    void *sums = ring_vector(ring, degree + 1);
    for (size_t j = 0; j <= degree; j++)
        fraction_set(ring_at(ring, sums, j), frame_ratfun(&frame, given[j]));
    const Poly f = poly_from_power_sums(ring, sums, degree);
    Value *terms = NEW(Value, f.length);
    for (size_t j = 0; j < f.length; j++) {
        const Value c = normal(frame_quotient(&frame, fraction_get(ring, poly_coeff(f, j))));
        terms[j] = mul(c, power(x, small((int64_t)j)));
    }
    return add_all(f.length, terms);
}

static Value frompowersums(const Call *call) {
    const Value list = arg_list(call, 0), x = arg_variable(call, 1);
    if (list->count == 0 || !is_small(list->items[0]) ||
        (size_t)small_of(list->items[0]) >= list->count)
        call_fail(call, "the list must start with the degree n, and go on to the sum of order n");
    const size_t degree = (size_t)small_of(list->items[0]);
    Rat *sums = NEW(Rat, degree + 1);
    bool all_rational = true;
    for (size_t j = 0; j <= degree; j++) {
        if (!is_expression(list->items[j]))
            arg_fail(call, 0, "a list of numbers or expressions");
        all_rational = all_rational && is_rational(list->items[j]);
        if (all_rational)
            sums[j] = rat_of_value(list->items[j]);
    }
    if (!all_rational)
        return polynomial_with_parameters(list->items, degree, x);
    const Frame frame = frame_of(0, NULL, x, NULL);
    return frame_wrap_poly(&frame, poly_from_power_sums(ring_rationals(), sums, degree));
}

static const Builtin builtins[] = {
    {"powersums", 2, 2, powersums, "powersums(f, n)",
     "The list of the sums of the k-th powers of the roots, for k from 0 to n. Only a poly may "
     "have parameters.",
     "powersums(x^2 - x - 1, 5)", "[2, 1, 3, 4, 7, 11]"},
    {"frompowersums", 2, 2, frompowersums, "frompowersums([s0, ..., sn], x)",
     "The monic polynomial of degree s0 whose roots have these power sums. Those beyond the degree "
     "are not used.",
     "frompowersums([2, 1, 3], x)", "x^2 - x - 1"},
};

const Topic topic_power_sums = TOPIC("Power sums", builtins);
