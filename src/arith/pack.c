#include "arith/pack.h"

#include "arith/ntt.h"
#include "base/interrupt.h"

size_t ints_bits(const Int *a, size_t count) {
    uint64_t small = 0;
    size_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        if (int_is_small(a[i]))
            small |= int_word(a[i]);
        else
            bits = size_max(bits, int_bits(a[i]));
    }
    return size_max(bits, word_bits(small));
}

Int rats_clear(Int *out, const Rat *a, size_t count) {
    const Scope scope = scope_open();
    Int den = int_of(1);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        if (!rat_is_int(a[i]))
            den = int_return(scope, int_lcm(den, rat_den(a[i])));
    }
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        out[i] = int_mul(a[i].num, int_divexact(den, rat_den(a[i])));
    }
    return den;
}

// Writes |a| at a bit position above all that was written before.
static void deposit(mp_limb_t *limbs, size_t position, mpz_srcptr a) {
    mp_limb_t *to = limbs + position / 64;
    const unsigned shift = position % 64;
    const mp_limb_t *from = mpz_limbs_read(a);
    for (size_t i = 0; i < mpz_size(a); i++) {
        to[i] |= from[i] << shift;
        to[i + 1] = from[i] >> 1 >> (63 - shift);
    }
}

Int ints_pack(const Int *a, size_t count, size_t width) {
    int_require_bits((double)count * (double)width);
    const size_t size = count * width / 64 + 2;
    mp_limb_t *plus = NEW(mp_limb_t, 2 * size), *minus = plus + size;
    for (size_t i = 0; i < count; i++)
        deposit(int_sign(a[i]) < 0 ? minus : plus, i * width, MPZ(a[i]));
    const bool negative = mpn_sub_n(plus, plus, minus, (mp_size_t)size) != 0;
    if (negative)
        mpn_neg(plus, plus, (mp_size_t)size);
    const Int packed = int_from_limbs(plus, size, negative);
    scratch_free(plus);
    return packed;
}

// Reads `size` limbs of |a| from a bit position.
static void extract(mp_limb_t *out, size_t size, mpz_srcptr a, size_t position) {
    const mp_size_t first = (mp_size_t)(position / 64);
    const unsigned shift = position % 64;
    for (mp_size_t i = 0; i < (mp_size_t)size; i++)
        out[i] = mpz_getlimbn(a, first + i) >> shift | mpz_getlimbn(a, first + i + 1)
                                                           << 1 << (63 - shift);
}

// A field whose top bit is set stands for a negative digit, and lends 1 to the next.
void ints_unpack(Int *out, size_t count, Int packed, size_t width) {
    mpz_srcptr z = MPZ(packed);
    const size_t size = (width + 63) / 64;
    const mp_limb_t top_bit = UINT64_C(1) << (width - 1) % 64, mask = 2 * top_bit - 1;
    mp_limb_t *digit = NEW(mp_limb_t, size);
    bool carry = false;
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        extract(digit, size, z, i * width);
        const bool negative = (digit[size - 1] & top_bit) != 0;
        for (size_t j = 0; negative && j < size; j++)
            digit[j] = ~digit[j];
        digit[size - 1] &= mask;
        mpn_add_1(digit, digit, (mp_size_t)size, carry != negative);
        out[i] = int_from_limbs(digit, size, negative != (mpz_sgn(z) < 0));
        carry = negative;
    }
    scratch_free(digit);
}

static Int product_by_transforms(Int x, Int y) {
    if (int_is_small(x) || int_is_small(y))
        return int_mul(x, y);
    const size_t nx = mpz_size(MPZ(x)), ny = mpz_size(MPZ(y));
    int_require_bits(64.0 * (double)(nx + ny));
    mp_limb_t *limbs = scratch_alloc(nx + ny, sizeof *limbs);
    ntt_mul_limbs(limbs, int_big(x)->limbs, nx, int_big(y)->limbs, ny);
    return int_from_limbs(limbs, nx + ny, int_sign(x) != int_sign(y));
}

void ints_convolve_packed(Int *out, const Int *a, size_t na, const Int *b, size_t nb) {
    const size_t width = ints_bits(a, na) + ints_bits(b, nb) + word_bits(size_min(na, nb)) + 1;
    const Scope scope = scope_open();
    const Int x = ints_pack(a, na, width), y = a == b && na == nb ? x : ints_pack(b, nb, width);
    ints_unpack(out, na + nb - 1, int_return(scope, product_by_transforms(x, y)), width);
    Tracer tracer = tracer_keeping(scope);
    int_trace(out, na + nb - 1, &tracer);
    scope_sweep(scope);
}
