// The method of continued fractions (Vincent, 1836; Akritas and Strzebonski, "A comparative study
// of two real root isolation methods", 2005). By Descartes' rule, a polynomial whose coefficients
// change sign once has one positive root, and one whose signs never change has none. Otherwise we
// skip to a lower bound of the positive roots, and take those above and below 1 in turn.
#include "roots/real_roots.h"

#include <math.h>

#include "base/interrupt.h"
#include "base/progress.h"
#include "base/sort.h"
#include "poly/zpoly.h"

// The positive roots x of the polynomial stand for the roots (a*x + b)/(c*x + d) of the original.
typedef struct {
    Poly f;
    Int a, b, c, d;
} Branch;

typedef ARRAY(Branch) Branches;

static size_t sign_changes(Poly f) {
    size_t changes = 0;
    int last = 0;
    for (size_t k = 0; k < f.length; k++) {
        const int sign = int_sign(zpoly_coeff(f, k));
        changes += sign * last < 0;
        last = sign != 0 ? sign : last;
    }
    return changes;
}

// A power of 2 above the positive roots, as its exponent: from there on, each term of the sign
// opposite to the leading one is outweighed by its own share of some higher term (Akritas,
// Strzebonski and Vigklas, 2008). Requires a change of sign.
static int64_t root_bound(Poly f) {
    const int lead = int_sign(zpoly_lead(f));
    double *share = NEW(double, f.length), bound = -INFINITY;
    for (size_t k = f.length; k-- > 0;) {
        const Int c = zpoly_coeff(f, k);
        share[k] = int_sign(c) == lead ? int_log2(c) - 1 : -INFINITY;
        if (int_sign(c) != -lead)
            continue;
        poll_interrupt();
        const double size = int_log2(c);
        size_t best = f.length - 1;
        for (size_t j = k + 1; j < f.length; j++) {
            if ((size - share[j]) * (double)(best - k) < (size - share[best]) * (double)(j - k))
                best = j;
        }
        bound = fmax(bound, (size - share[best]) / (double)(best - k));
        share[best]--;
    }
    return (int64_t)ceil(bound + 1e-3);
}

// x becomes 2^bits*(x + 1).
static Branch advance(Branch from, size_t bits) {
    const size_t length = from.f.length;
    mpz_ptr c = scratch_alloc(length, sizeof *c);
    for (size_t k = 0; k < length; k++) {
        mpz_init(c + k);
        mpz_mul_2exp(c + k, MPZ(zpoly_coeff(from.f, k)), bits * k);
    }
    Int *shifted = NEW(Int, length);
    for (size_t i = 0; i < length; i++) {
        poll_interrupt();
        for (size_t k = length - 1; k > i; k--)
            mpz_add(c + k - 1, c + k - 1, c + k);
        shifted[i] = int_take_mpz(c + i);
    }
    const Int a = int_shift_left(from.a, bits), below = int_shift_left(from.c, bits);
    return (Branch){zpoly_from_ints(shifted, length), a, int_add(a, from.b), below,
                    int_add(below, from.d)};
}

// x becomes 1/x.
static Branch invert(Branch from) {
    return (Branch){poly_reverse(from.f, from.f.length), from.b, from.a, from.d, from.c};
}

static Interval interval_of(Branch t) {
    const Rat near = rat_of(t.b, t.d);
    Rat far = int_is_zero(t.c) ? near : rat_of(t.a, t.c);
    if (int_is_zero(t.c)) {
        const int64_t bits = root_bound(t.f);
        far = rat_add(near, rat_of(int_shift_left(t.a, bits > 0 ? (size_t)bits : 0), t.d));
    }
    return rat_compare(near, far) < 0 ? (Interval){near, far} : (Interval){far, near};
}

// Notes a root at x = 0, unless `found` is NULL, and divides it out.
static Branch without_zero(Branch t, Intervals *found) {
    if (!int_is_zero(zpoly_coeff(t.f, 0)))
        return t;
    if (found != NULL)
        ARRAY_PUSH(*found, (Interval){rat_of(t.b, t.d), rat_of(t.b, t.d)});
    t.f = poly_shift_right(t.f, 1);
    return t;
}

static void explore(Branch t, Branches *pending, Intervals *found) {
    const size_t changes = sign_changes(t.f);
    if (changes == 1)
        ARRAY_PUSH(*found, interval_of(t));
    if (changes <= 1)
        return;
    const int64_t bits = -root_bound(invert(t).f);
    if (bits >= 0)
        t = advance(t, (size_t)bits);
    const Branch above = without_zero(advance(t, 0), found);
    ARRAY_PUSH(*pending, above);
    // By Budan's theorem, the roots up to 1 are at most the changes of sign that were lost.
    if (sign_changes(t.f) > sign_changes(above.f) + (t.f.length - above.f.length))
        ARRAY_PUSH(*pending, without_zero(advance(invert(t), 0), NULL));
}

static void keep_search(Scope scope, Branches pending, Intervals found) {
    scope_keep(scope, pending.at);
    scope_keep(scope, found.at);
    for (size_t i = 0; i < pending.count; i++) {
        const Branch t = pending.at[i];
        poly_keep(scope, t.f);
        int_keep(scope, t.a), int_keep(scope, t.b), int_keep(scope, t.c), int_keep(scope, t.d);
    }
    for (size_t i = 0; i < found.count; i++)
        rat_keep(scope, found.at[i].low), rat_keep(scope, found.at[i].high);
}

// Points, and open intervals, in no order. Requires f square-free.
static Intervals isolate(Poly f) {
    const Int zero = int_of(0), one = int_of(1);
    Intervals found = {0};
    Branches pending = {0};
    const Branch positive = without_zero((Branch){f, one, zero, zero, one}, &found);
    Int *mirrored = NEW(Int, positive.f.length);
    for (size_t k = 0; k < positive.f.length; k++)
        mirrored[k] = int_mul(zpoly_coeff(positive.f, k), int_of(k % 2 == 0 ? 1 : -1));
    ARRAY_PUSH(pending, positive);
    ARRAY_PUSH(pending,
               (Branch){zpoly_from_ints(mirrored, positive.f.length), int_of(-1), zero, zero, one});
    const Scope scope = scope_open();
    while (pending.count > 0) {
        progress("real roots: %zu isolated", found.count);
        explore(pending.at[--pending.count], &pending, &found);
        keep_search(scope, pending, found);
        scope_sweep(scope);
    }
    return found;
}

static int compare_intervals(const void *left, const void *right, void *unused) {
    (void)unused;
    const Interval *a = left, *b = right;
    const int order = rat_compare(a->low, b->low);
    return order != 0 ? order : rat_compare(a->high, b->high);
}

static Poly without_known_roots(Poly f, Intervals found) {
    for (size_t i = 0; i < found.count; i++) {
        const Rat root = found.at[i].low;
        if (rat_compare(root, found.at[i].high) == 0)
            f = zpoly_divexact(
                f, poly_sub(zpoly_scale(poly_x(f.ring), rat_den(root)), zpoly_constant(root.num)));
    }
    return f;
}

// Narrows neighbours that touch, by ever larger factors, since a root may be very near an end.
static void separate(Interval pair[2], Poly f) {
    Rat ratio = rat_small(1);
    for (size_t turn = 0; rat_compare(pair[0].high, pair[1].low) == 0; turn++) {
        Interval *next = &pair[turn % 2];
        *next = interval_narrow(*next, f, rat_mul(rat_sub(next->high, next->low), ratio));
        ratio = turn >= 4 ? rat_div(ratio, rat_small(4)) : ratio;
    }
}

Intervals real_roots(Poly f, Rat width) {
    f = qpoly_primitive(NULL, f);
    f = zpoly_divexact(f, zpoly_gcd(f, poly_derivative(f)));
    const Intervals found = isolate(f);
    sort_items(found.at, found.count, sizeof *found.at, compare_intervals, NULL);
    f = without_known_roots(f, found);
    for (size_t i = 0; i < found.count && !int_is_zero(width.num); i++) {
        progress("real roots: narrowing %zu of %zu", i + 1, found.count);
        found.at[i] = interval_narrow(found.at[i], f, width);
    }
    for (size_t i = 1; i < found.count; i++)
        separate(found.at + i - 1, f);
    return found;
}
