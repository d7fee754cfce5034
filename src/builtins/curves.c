// Elliptic curves modulo an integer.
#include "builtins/integer_args.h"
#include "builtins/topics.h"
#include "expr/number.h"
#include "expr/set.h"
#include "integer/curve.h"
#include "integer/prime.h"

static Curve arg_curve(const Call *call) {
    Int parts[3];
    if (!ints_of_list(parts, 3, call->args[0]) || int_compare(parts[2], int_of(2)) < 0)
        arg_fail(call, 0, "a curve [a, b, n] of integers, with n > 1");
    const Curve curve = {int_mod(parts[0], parts[2]), int_mod(parts[1], parts[2]), parts[2]};
    if (int_is_zero(curve_discriminant(curve)))
        call_fail(call, "the curve is singular: -16*(4*a^3 + 27*b^2) is 0 modulo n");
    return curve;
}

static Curve arg_prime_curve(const Call *call) {
    const Curve curve = arg_curve(call);
    if (!int_is_prime(curve.n))
        arg_fail(call, 0, "a curve [a, b, p] with a prime p");
    return curve;
}

static CurvePoint arg_point(const Call *call, size_t i, Curve curve) {
    if (call->args[i] == SYM(infinity))
        return POINT_AT_INFINITY;
    Int parts[2];
    if (!ints_of_list(parts, 2, call->args[i]))
        arg_fail(call, i, "a point [x, y] of integers, or infinity");
    const CurvePoint p = {int_mod(parts[0], curve.n), int_mod(parts[1], curve.n), false};
    if (!curve_contains(curve, p))
        arg_fail(call, i, "a point on the curve");
    return p;
}

static Value point_value(CurvePoint p) {
    return p.is_infinite ? SYM(infinity) : list_of_ints(2, (Int[]){p.x, p.y});
}

static Value points(const Call *call) {
    const CurvePoints finite = curve_finite_points(arg_prime_curve(call));
    Value *items = NEW(Value, finite.count + 1);
    items[0] = SYM(infinity);
    for (size_t i = 0; i < finite.count; i++)
        items[i + 1] = point_value(finite.at[i]);
    return set_of(finite.count + 1, items);
}

static Value order(const Call *call) {
    return integer(curve_order(arg_prime_curve(call)));
}

static Value sum(const Call *call) {
    const Curve curve = arg_curve(call);
    const CurvePoint p = arg_point(call, 1, curve);
    return point_value(curve_add(curve, p, arg_point(call, 2, curve)));
}

static Value multiple(const Call *call) {
    const Curve curve = arg_curve(call);
    const Int k = arg_int(call, 1);
    return point_value(curve_multiply(curve, k, arg_point(call, 2, curve)));
}

static const Builtin builtins[] = {
    {"ec::points", 1, 1, points, "ec::points([a, b, p])",
     "The set of the points of y^2 = x^3 + a*x + b modulo the prime p.", "ec::points([0, -2, 5])",
     "{infinity, [1, 2], [1, 3], [2, 1], [2, 4], [3, 0]}"},
    {"ec::order", 1, 1, order, "ec::order([a, b, p])",
     "The number of those points, by baby and giant steps.", "ec::order([2, 3, 10^12 + 39])",
     "1000000769568"},
    {"ec::add", 3, 3, sum, "ec::add([a, b, n], P, Q)",
     "The sum of two points, each [x, y] or infinity. If an inversion modulo n fails, the error "
     "names the factor found.",
     "ec::add([0, -2, 5], [2, 1], [1, 2])", "[3, 0]"},
    {"ec::mul", 3, 3, multiple, "ec::mul([a, b, n], k, P)", "The k-th multiple of a point.",
     "ec::mul([0, -2, 5], 6, [1, 2])", "infinity"},
};

const Topic topic_curves = TOPIC("Elliptic curves", builtins);
