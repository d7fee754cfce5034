// Montgomery, "Speeding the Pollard and elliptic curve methods of factorization" (1987).
#include "integer/xcurve.h"

#include "base/interrupt.h"

XCurve *xcurve_new(const Montgomery *m) {
    XCurve *curve = NEW(XCurve, 1);
    curve->m = m;
    curve->a24 = mont_alloc(m, 2 + COUNT_OF(curve->t));
    curve->x = curve->a24 + m->words;
    for (size_t i = 0; i < COUNT_OF(curve->t); i++)
        curve->t[i] = curve->x + (i + 1) * m->words;
    for (size_t lane = 0; lane < MAX_LANES; lane++)
        curve->divisors[lane] = int_of(1);
    return curve;
}

XPoint xpoint_new(const XCurve *curve) {
    Lanes x = mont_alloc(curve->m, 2);
    return (XPoint){x, x + curve->m->words};
}

void xcurve_sweep(Scope scope, XCurve *curve) {
    for (size_t lane = 0; lane < curve->m->lanes; lane++)
        int_keep(scope, curve->divisors[lane]);
    scope_sweep(scope);
}

bool xcurve_is_spent(const XCurve *curve) {
    for (size_t lane = 0; lane < curve->m->lanes; lane++) {
        if (int_is(curve->divisors[lane], 1))
            return false;
    }
    return true;
}

// Leaves x + z and x - z of p in t[0] and t[1], and those of q in t[2] and t[3].
static void sums_and_differences(XCurve *curve, XPoint p, XPoint q) {
    mont_add(curve->m, curve->t[0], p.x, p.z);
    mont_sub(curve->m, curve->t[1], p.x, p.z);
    mont_add(curve->m, curve->t[2], q.x, q.z);
    mont_sub(curve->m, curve->t[3], q.x, q.z);
}

// (p, q) becomes (2*p, p + q), where q - p is the current point. The order of the steps keeps
// each one apart from those it waits for.
static void ladder_step(XCurve *curve, XPoint p, XPoint q) {
    const Montgomery *m = curve->m;
    Lanes *t = curve->t;
    sums_and_differences(curve, p, q);
    mont_square(m, t[4], t[0]);
    mont_square(m, t[5], t[1]);
    mont_mul(m, t[2], t[2], t[1]);
    mont_sub(m, t[1], t[4], t[5]);
    mont_mul(m, t[3], t[3], t[0]);
    mont_mul(m, t[0], t[1], curve->a24);
    mont_sub(m, q.z, t[2], t[3]);
    mont_add(m, q.x, t[2], t[3]);
    mont_mul(m, p.x, t[4], t[5]);
    mont_add(m, t[0], t[0], t[5]);
    mont_square(m, q.z, q.z);
    mont_square(m, q.x, q.x);
    mont_mul(m, p.z, t[0], t[1]);
    mont_mul(m, q.z, q.z, curve->x);
}

static void add_points(XCurve *curve, XPoint sum, XPoint p, XPoint q, XPoint difference) {
    const Montgomery *m = curve->m;
    Lanes *t = curve->t;
    sums_and_differences(curve, p, q);
    mont_mul(m, t[2], t[2], t[1]);
    mont_mul(m, t[3], t[3], t[0]);
    mont_add(m, t[0], t[2], t[3]);
    mont_sub(m, t[1], t[2], t[3]);
    mont_square(m, t[0], t[0]);
    mont_square(m, t[1], t[1]);
    mont_mul(m, sum.x, t[0], difference.z);
    mont_mul(m, sum.z, t[1], difference.x);
}

XPoint xcurve_multiple(XCurve *curve, Int k) {
    const XPoint pair[2] = {xpoint_new(curve), xpoint_new(curve)};
    mont_copy(curve->m, pair[0].x, curve->m->one);
    mont_copy(curve->m, pair[1].x, curve->x);
    mont_copy(curve->m, pair[1].z, curve->m->one);
    const mp_limb_t *limbs = mpz_limbs_read(MPZ(k));
    for (size_t i = int_bits(k); i-- > 0;) {
        poll_interrupt();
        const size_t bit = limbs[i / 64] >> i % 64 & 1;
        ladder_step(curve, pair[bit], pair[1 - bit]);
    }
    return pair[0];
}

void xcurve_advance(XCurve *curve, Int k) {
    const Scope scope = scope_open();
    const XPoint p = xcurve_multiple(curve, k);
    mont_invert(curve->m, p.z, p.z, curve->divisors);
    mont_mul(curve->m, curve->x, p.x, p.z);
    xcurve_sweep(scope, curve);
}

void xcurve_normalise(XCurve *curve, Lanes x, ConstLanes z, size_t count) {
    const Montgomery *m = curve->m;
    Lanes running = curve->t[0];
    mont_copy(m, running, m->one);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        mont_mul(m, x + i * m->words, x + i * m->words, running);
        mont_mul(m, running, running, z + i * m->words);
    }
    mont_invert(m, running, running, curve->divisors);
    for (size_t i = count; i-- > 0;) {
        poll_interrupt();
        mont_mul(m, x + i * m->words, x + i * m->words, running);
        mont_mul(m, running, running, z + i * m->words);
    }
}

XWalk xwalk_new(XCurve *curve, uint64_t first, uint64_t step) {
    return (XWalk){xcurve_multiple(curve, int_from_word(first)),
                   xcurve_multiple(curve, int_from_word(first + step)),
                   xcurve_multiple(curve, int_from_word(step)), xpoint_new(curve)};
}

void xwalk_step(XCurve *curve, XWalk *walk) {
    poll_interrupt();
    add_points(curve, walk->spare, walk->next, walk->step, walk->now);
    *walk = (XWalk){walk->next, walk->spare, walk->step, walk->now};
}

void xwalk_take(XCurve *curve, XWalk *walk, Lanes x, size_t count) {
    const Scope scope = scope_open();
    const Montgomery *m = curve->m;
    Lanes z = mont_alloc(m, count);
    for (size_t i = 0; i < count; i++) {
        mont_copy(m, x + i * m->words, walk->now.x);
        mont_copy(m, z + i * m->words, walk->now.z);
        xwalk_step(curve, walk);
    }
    xcurve_normalise(curve, x, z, count);
    xcurve_sweep(scope, curve);
}
