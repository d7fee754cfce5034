// Elliptic curves over Q, or modulo an integer.
#include "base/interrupt.h"
#include "builtins/integer_args.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/set.h"
#include "integer/curve.h"
#include "integer/prime.h"

// y^2 = x^3 + a*x + b. Its points are values: lists [x, y], and infinity.
typedef struct {
    Value a, b;
    Value modulus; // NULL over Q.
} Equation;

static Value reduced(Equation curve, Value number) {
    return curve.modulus == NULL ? number : number_mod(number, curve.modulus, false);
}

static Value point_at(Equation curve, Value x, Value y) {
    return list_of(VALUES(reduced(curve, x), reduced(curve, y)));
}

static Value inverse(Equation curve, Value number) {
    if (curve.modulus == NULL)
        return number_invert(number);
    const Int n = int_of_value(curve.modulus);
    Int result;
    if (!int_invert(&result, int_of_value(number), n))
        fail_undefined("an inversion failed, and found the factor %s of the modulus",
                       int_to_decimal(int_gcd(int_of_value(number), n)));
    return integer(result);
}

// The mirror image of the third point of the chord through p and q, or of the tangent.
static Value add_points(Equation curve, Value p, Value q) {
    poll_interrupt();
    if (p == SYM(infinity) || q == SYM(infinity))
        return p == SYM(infinity) ? q : p;
    const Value x1 = p->items[0], y1 = p->items[1], x2 = q->items[0], y2 = q->items[1];
    Value rise = sub(y2, y1), run = sub(x2, x1);
    if (is_zero(run)) {
        rise = add(mul(small(3), mul(x1, x1)), curve.a);
        run = reduced(curve, add(y1, y2));
        if (is_zero(run))
            return SYM(infinity);
    }
    const Value slope = reduced(curve, mul(rise, inverse(curve, run)));
    const Value x = reduced(curve, sub(mul(slope, slope), add(x1, x2)));
    return point_at(curve, x, sub(mul(slope, sub(x1, x)), y1));
}

static Value multiply_point(Equation curve, Int k, Value p) {
    if (int_sign(k) < 0 && p != SYM(infinity))
        p = point_at(curve, p->items[0], neg(p->items[1]));
    const Int count = int_abs(k);
    const size_t mark = pool_mark();
    Value total = SYM(infinity);
    for (size_t i = int_bits(count); i-- > 0;) {
        const Scope scope = scope_open();
        total = add_points(curve, total, total);
        total = pool_return(mark, int_bit(count, i) ? add_points(curve, total, p) : total);
        scope_sweep(scope);
    }
    return total;
}

static bool is_rational_pair(Value v) {
    return kind_of(v) == KIND_LIST && v->count == 2 && is_rational(v->items[0]) &&
           is_rational(v->items[1]);
}

static Equation arg_curve(const Call *call) {
    const Value list = call->args[0];
    const bool over_q = is_rational_pair(list);
    Int parts[3];
    if (!over_q && (!ints_of_list(parts, 3, list) || int_compare(parts[2], int_of(2)) < 0))
        arg_fail(call, 0, "a curve [a, b] of rationals, or [a, b, n] of integers, with n > 1");
    const Equation curve = {list->items[0], list->items[1], over_q ? NULL : list->items[2]};
    const Value a_part = mul(small(4), power(curve.a, small(3)));
    const Value b_part = mul(small(27), mul(curve.b, curve.b));
    if (is_zero(reduced(curve, mul(small(-16), add(a_part, b_part)))))
        call_fail(call, "the curve is singular: -16*(4*a^3 + 27*b^2) is 0%s",
                  over_q ? "" : " modulo n");
    return curve;
}

static Curve arg_prime_curve(const Call *call) {
    const Equation curve = arg_curve(call);
    if (curve.modulus == NULL || !int_is_prime(int_of_value(curve.modulus)))
        arg_fail(call, 0, "a curve [a, b, p] with a prime p");
    const Int p = int_of_value(curve.modulus);
    return (Curve){int_mod(int_of_value(curve.a), p), int_mod(int_of_value(curve.b), p), p};
}

static Value arg_point(const Call *call, size_t i, Equation curve) {
    const Value p = call->args[i];
    if (p == SYM(infinity))
        return p;
    Int parts[2];
    if (curve.modulus == NULL && !is_rational_pair(p))
        arg_fail(call, i, "a point [x, y] of rationals, or infinity");
    if (curve.modulus != NULL && !ints_of_list(parts, 2, p))
        arg_fail(call, i, "a point [x, y] of integers, or infinity");
    const Value x = p->items[0], y = p->items[1];
    const Value cubic = add(mul(add(mul(x, x), curve.a), x), curve.b);
    if (!is_zero(reduced(curve, sub(mul(y, y), cubic))))
        arg_fail(call, i, "a point on the curve");
    return point_at(curve, x, y);
}

static Value points(const Call *call) {
    const CurvePoints finite = curve_finite_points(arg_prime_curve(call));
    Value *items = NEW(Value, finite.count + 1);
    items[0] = SYM(infinity);
    for (size_t i = 0; i < finite.count; i++)
        items[i + 1] = list_of_ints(2, (Int[]){finite.at[i].x, finite.at[i].y});
    return set_of(finite.count + 1, items);
}

static Value order(const Call *call) {
    return integer(curve_order(arg_prime_curve(call)));
}

static Value sum(const Call *call) {
    const Equation curve = arg_curve(call);
    const Value p = arg_point(call, 1, curve);
    return add_points(curve, p, arg_point(call, 2, curve));
}

static Value multiple(const Call *call) {
    const Equation curve = arg_curve(call);
    const Int k = arg_int(call, 1);
    return multiply_point(curve, k, arg_point(call, 2, curve));
}

static const Builtin builtins[] = {
    {"ec::points", 1, 1, points, "ec::points([a, b, p])",
     "The set of the points of y^2 = x^3 + a*x + b modulo the prime p.", "ec::points([0, -2, 5])",
     "{infinity, [1, 2], [1, 3], [2, 1], [2, 4], [3, 0]}"},
    {"ec::order", 1, 1, order, "ec::order([a, b, p])",
     "The number of those points, by baby and giant steps.", "ec::order([2, 3, 10^12 + 39])",
     "1000000769568"},
    {"ec::add", 3, 3, sum, "ec::add([a, b [, n]], P, Q)",
     "The sum of two points, each [x, y] or infinity, over Q or modulo n. If an inversion modulo n "
     "fails, the error names the factor found.",
     "ec::add([0, -2, 5], [2, 1], [1, 2])", "[3, 0]"},
    {"ec::mul", 3, 3, multiple, "ec::mul([a, b [, n]], k, P)", "The k-th multiple of a point.",
     "ec::mul([0, -2, 5], 6, [1, 2])", "infinity"},
};

const Topic topic_curves = TOPIC("Elliptic curves", builtins);
