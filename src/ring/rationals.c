// The field Q. Heavy algorithms clear denominators and work in Z instead.
#include "arith/cutoffs.h"
#include "arith/pack.h"
#include "base/interrupt.h"
#include "ring/ring.h"

// The operations below do not need their ring, but have the signatures of those that do.
#pragma GCC diagnostic ignored "-Wunused-parameter"

static void from_int(const Ring *ring, void *out, Int a) {
    *(Rat *)out = rat_from_int(a);
}

static Rat to_rat(const Ring *ring, const void *a) {
    return *(const Rat *)a;
}

// Applies an operation to a[i] and b[i*step].
static void combine(Rat (*operation)(Rat, Rat), Rat *out, const Rat *a, const Rat *b, size_t step,
                    size_t n) {
    for (size_t i = 0; i < n; i++)
        out[i] = operation(a[i], b[i * step]);
}

static void add(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    combine(rat_add, out, a, b, 1, n);
}

static void sub(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    combine(rat_sub, out, a, b, 1, n);
}

static void scale(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    combine(rat_mul, out, a, c, 0, n);
}

static void addmul(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    Rat *z = out;
    const Rat *x = a, factor = *(const Rat *)c;
    for (size_t i = 0; i < n; i++)
        z[i] = rat_add(z[i], rat_mul(x[i], factor));
}

// Adds num/den to a fraction that is not reduced. Denominators tend to divide one another.
static void accumulate(mpz_ptr sum, mpz_ptr sum_den, mpz_ptr num, mpz_srcptr den, mpz_ptr room) {
    if (!mpz_divisible_p(sum_den, den)) {
        mpz_gcd(room, sum_den, den);
        mpz_divexact(room, den, room);
        mpz_mul(sum, sum, room);
        mpz_mul(sum_den, sum_den, room);
    }
    mpz_divexact(room, sum_den, den);
    mpz_addmul(sum, num, room);
}

static void dot(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    const Rat *x = a, *y = b;
    if (n == 1) {
        combine(rat_mul, out, x, y, 0, 1);
        return;
    }
    const Scope scope = scope_open();
    mpz_t sum, sum_den, num, den, room;
    mpz_inits(sum, num, den, room, NULL);
    mpz_init_set_ui(sum_den, 1);
    for (size_t i = 0; i < n; i++) {
        const Rat u = x[i], v = y[(ptrdiff_t)i * step];
        if (int_is_zero(u.num) || int_is_zero(v.num))
            continue;
        poll_interrupt();
        mpz_mul(num, MPZ(u.num), MPZ(v.num));
        mpz_mul(den, MPZ(rat_den(u)), MPZ(rat_den(v)));
        accumulate(sum, sum_den, num, den, room);
    }
    *(Rat *)out = rat_keep(scope, rat_of(int_from_mpz(sum), int_from_mpz(sum_den)));
    scope_sweep(scope);
}

static bool divide(const Ring *ring, void *out, const void *a, const void *b) {
    if (ring_is_zero(ring, b))
        return false;
    combine(rat_div, out, a, b, 0, 1);
    return true;
}

static int compare(const Ring *ring, const void *a, const void *b) {
    return rat_compare(*(const Rat *)a, *(const Rat *)b);
}

static void draw(const Ring *ring, void *out, Random *random) {
    const Int num = int_of((int64_t)random_below(random, 199) - 99);
    *(Rat *)out = rat_of(num, int_of((int64_t)random_below(random, 12) + 1));
}

static void trace(const Ring *ring, void *a, size_t n, Tracer *tracer) {
    rat_trace(a, n, tracer);
}

static bool convolve(const Ring *ring, void *out, const void *a, size_t na, const void *b,
                     size_t nb) {
    if (size_min(na, nb) < ZMUL_PACKED_LENGTH)
        return false;
    const Scope scope = scope_open();
    Int *x = NEW(Int, na), *y = NEW(Int, nb), *product = NEW(Int, na + nb - 1);
    const Int den = int_mul(rats_clear(x, a, na), rats_clear(y, b, nb));
    ints_convolve_packed(product, x, na, y, nb);
    Rat *z = out;
    for (size_t i = 0; i < na + nb - 1; i++) {
        poll_interrupt();
        z[i] = rat_keep(scope, rat_of(product[i], den));
    }
    scope_sweep(scope);
    return true;
}

const Ring *ring_rationals(void) {
    static const RingOps ops = {from_int, to_rat, add,     sub,  scale, addmul,
                                dot,      divide, compare, draw, trace, convolve};
    static const Rat one = {.num = {2}};
    static const Ring ring = {.ops = &ops, .kind = RING_RATIONALS, .size = sizeof one, .one = &one};
    return &ring;
}
