// The ring Z.
#include "arith/cutoffs.h"
#include "arith/pack.h"
#include "ring/ring.h"

// The operations below do not need their ring, but have the signatures of those that do.
#pragma GCC diagnostic ignored "-Wunused-parameter"

static void from_int(const Ring *ring, void *out, Int a) {
    *(Int *)out = a;
}

static Rat to_rat(const Ring *ring, const void *a) {
    return rat_from_int(*(const Int *)a);
}

static void add(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    Int *z = out;
    const Int *x = a, *y = b;
    for (size_t i = 0; i < n; i++)
        z[i] = int_add(x[i], y[i]);
}

static void sub(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    Int *z = out;
    const Int *x = a, *y = b;
    for (size_t i = 0; i < n; i++)
        z[i] = int_sub(x[i], y[i]);
}

static void scale(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    Int *z = out;
    const Int *x = a, factor = *(const Int *)c;
    for (size_t i = 0; i < n; i++)
        z[i] = int_mul(x[i], factor);
}

static void addmul(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    Int *z = out;
    const Int *x = a, factor = *(const Int *)c;
    for (size_t i = 0; i < n; i++)
        z[i] = int_add(z[i], int_mul(x[i], factor));
}

static void dot(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    const Int *x = a, *y = b;
    int128 narrow = 0;
    mpz_t wide;
    mpz_init(wide);
    for (size_t i = 0; i < n; i++) {
        const Int u = x[i], v = y[(ptrdiff_t)i * step];
        int128 sum = 0;
        if (int_is_small(u) && int_is_small(v) &&
            !__builtin_add_overflow(narrow, (int128)int_small(u) * int_small(v), &sum))
            narrow = sum;
        else
            mpz_addmul(wide, MPZ(u), MPZ(v));
    }
    *(Int *)out = int_add(int_take_mpz(wide), int_from_wide(narrow));
}

static bool divide(const Ring *ring, void *out, const void *a, const void *b) {
    return int_divide(out, *(const Int *)a, *(const Int *)b);
}

static int compare(const Ring *ring, const void *a, const void *b) {
    return int_compare(*(const Int *)a, *(const Int *)b);
}

static void draw(const Ring *ring, void *out, Random *random) {
    *(Int *)out = int_of((int64_t)random_below(random, 1999) - 999);
}

static void trace(const Ring *ring, void *a, size_t n, Tracer *tracer) {
    int_trace(a, n, tracer);
}

// The bits that the entries really have, against those that packing would give them.
static bool is_evenly_filled(const Int *a, size_t n, size_t width) {
    size_t filled = 0;
    for (size_t i = 0; i < n; i++)
        filled += int_bits(a[i]) + 64;
    return 64 * filled >= n * width;
}

static bool convolve(const Ring *ring, void *out, const void *a, size_t na, const void *b,
                     size_t nb) {
    if (size_min(na, nb) < ZMUL_PACKED_LENGTH)
        return false;
    const size_t width = ints_bits(a, na) + ints_bits(b, nb);
    if (!is_evenly_filled(a, na, width) && !is_evenly_filled(b, nb, width))
        return false;
    ints_convolve_packed(out, a, na, b, nb);
    return true;
}

const Ring *ring_integers(void) {
    static const RingOps ops = {from_int, to_rat, add,     sub,  scale, addmul,
                                dot,      divide, compare, draw, trace, convolve};
    static const Int one = {2};
    static const Ring ring = {.ops = &ops, .kind = RING_INTEGERS, .size = sizeof one, .one = &one};
    return &ring;
}
