#include "integer/curve.h"

#include <math.h>

#include "base/heap.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "integer/modular.h"
#include "integer/word_map.h"

// Above 229, a curve or its twist has a point whose order settles the count (Mestre).
enum { COUNTED_UP_TO = 229 };

Int curve_discriminant(Curve curve) {
    const Int a_part = int_mul(int_of(-64), int_pow(curve.a, 3));
    return int_submod(a_part, int_mul(int_of(432), int_pow(curve.b, 2)), curve.n);
}

Int curve_cubic(Curve curve, Int x) {
    return int_addmod(int_mul(int_add(int_mul(x, x), curve.a), x), curve.b, curve.n);
}

bool curve_contains(Curve curve, CurvePoint p) {
    return p.is_infinite || int_equal(int_mulmod(p.y, p.y, curve.n), curve_cubic(curve, p.x));
}

static CurvePoint point_keep(Scope scope, CurvePoint p) {
    return (CurvePoint){int_keep(scope, p.x), int_keep(scope, p.y), p.is_infinite};
}

static CurvePoint point_return(Scope scope, CurvePoint p) {
    p = point_keep(scope, p);
    scope_sweep(scope);
    return p;
}

CurvePoint curve_add(Curve curve, CurvePoint p, CurvePoint q) {
    poll_interrupt();
    if (p.is_infinite || q.is_infinite)
        return p.is_infinite ? q : p;
    const Int n = curve.n;
    Int rise = int_sub(q.y, p.y), run = int_sub(q.x, p.x), inverse;
    if (int_is_zero(run)) {
        rise = int_add(int_mul(int_of(3), int_mul(p.x, p.x)), curve.a);
        run = int_addmod(p.y, q.y, n);
        if (int_is_zero(run))
            return POINT_AT_INFINITY;
    }
    if (!int_invert(&inverse, run, n))
        fail_undefined("an inversion failed, and found the factor %s of the modulus",
                       int_to_decimal(int_gcd(run, n)));
    const Int slope = int_mulmod(rise, inverse, n);
    const Int x = int_submod(int_mul(slope, slope), int_add(p.x, q.x), n);
    return (CurvePoint){x, int_submod(int_mul(slope, int_sub(p.x, x)), p.y, n), false};
}

CurvePoint curve_multiply(Curve curve, Int k, CurvePoint p) {
    if (int_sign(k) < 0)
        p.y = int_submod(curve.n, p.y, curve.n), k = int_neg(k);
    const Scope scope = scope_open();
    CurvePoint sum = POINT_AT_INFINITY;
    for (size_t i = int_bits(k); i-- > 0;) {
        sum = curve_add(curve, sum, sum);
        sum = point_return(scope, int_bit(k, i) ? curve_add(curve, sum, p) : sum);
    }
    return sum;
}

Curve curve_twist_through(CurvePoint *p, Curve curve, Int x) {
    const Int n = curve.n, c = curve_cubic(curve, x), square = int_mulmod(c, c, n);
    *p = (CurvePoint){int_mulmod(c, x, n), square, false};
    return (Curve){int_mulmod(curve.a, square, n), int_mulmod(curve.b, int_mul(square, c), n), n};
}

CurvePoints curve_finite_points(Curve curve) {
    heap_require(128 * exp2(fmin(int_log2(curve.n), 100)));
    CurvePoints points = {0};
    for (Int x = int_of(0), y; int_compare(x, curve.n) < 0; x = int_add(x, int_of(1))) {
        poll_interrupt();
        if (!int_sqrt_mod_prime(&y, curve_cubic(curve, x), curve.n))
            continue;
        ARRAY_PUSH(points, (CurvePoint){x, y, false});
        if (!int_is_zero(y))
            ARRAY_PUSH(points, (CurvePoint){x, int_sub(curve.n, y), false});
    }
    return points;
}

// Shanks: some m > 0 with m*p = 0, given that there is one from `least` to `least + width`. A baby
// step j*p has the x of -j*p too, so it serves on both sides of a giant step.
static Int annihilator(Curve curve, CurvePoint p, Int least, Int width) {
    const uint64_t count = (uint64_t)exp2((int_log2(width) - 1) / 2) + 1;
    WordMap babies = word_map_new(count);
    const Int stride = int_from_word(2 * count);
    const CurvePoint giant = curve_multiply(curve, stride, p);
    const Scope scope = scope_open();
    CurvePoint now = p;
    for (uint64_t j = 1; j <= count; j++, now = point_return(scope, curve_add(curve, now, p))) {
        if (now.is_infinite)
            return int_from_word(j);
        *word_map_at(&babies, int_word(now.x)) = j;
    }
    now = curve_multiply(curve, least, p);
    for (Int m = least;; m = int_add(m, stride)) {
        if (now.is_infinite)
            return m;
        const int64_t j = (int64_t)word_map_get(&babies, int_word(now.x));
        for (int sign = -1; j != 0 && sign <= 1; sign += 2) {
            const Int candidate = int_add(m, int_of(sign * j));
            if (curve_multiply(curve, candidate, p).is_infinite)
                return candidate;
        }
        m = int_keep(scope, m);
        now = point_return(scope, curve_add(curve, now, giant));
    }
}

static Int point_order(Curve curve, CurvePoint p, Int multiple) {
    const PrimePowers powers = int_factor(multiple);
    for (size_t i = 0; i < powers.count; i++) {
        for (Int less; int_divide(&less, multiple, powers.at[i].prime) &&
                       curve_multiply(curve, less, p).is_infinite;)
            multiple = less;
    }
    return multiple;
}

// The order is n + 1 - t, and that of the twist n + 1 + t, with |t| <= 2*sqrt(n) (Hasse). The order
// of each point gives a congruence for t, until one value is left.
Int curve_order(Curve curve) {
    const Int n = curve.n, middle = int_add(n, int_of(1));
    if (int_compare(n, int_of(COUNTED_UP_TO)) <= 0)
        return int_from_word(curve_finite_points(curve).count + 1);
    heap_require(100 * exp2(fmin(int_log2(n) / 4, 100)));
    progress("counting points by baby and giant steps");
    Int reach, trace = int_of(0), modulus = int_of(1);
    int_root(&reach, int_shift_left(n, 2), 2);
    const Int least = int_sub(middle, reach), width = int_add(reach, reach);
    Random random = random_new(0);
    const Scope scope = scope_open();
    for (;;) {
        const Int first = int_sub(int_addmod(trace, reach, modulus), reach);
        if (int_compare(int_add(first, modulus), reach) > 0)
            return int_sub(middle, first);
        const Int x = int_random_below(&random, n);
        const int sign = int_jacobi(curve_cubic(curve, x), n);
        if (sign == 0)
            continue;
        CurvePoint p;
        const Curve twist = curve_twist_through(&p, curve, x);
        const Int order = point_order(twist, p, annihilator(twist, p, least, width));
        int_congruences_merge(&trace, &modulus, int_mul(int_of(sign), middle), order);
        trace = int_keep(scope, trace);
        modulus = int_return(scope, modulus);
    }
}
