// Montgomery, "Modular multiplication without trial division" (1985).
#include "arith/montgomery.h"

#include <string.h>

#include "arith/montgomery_kernels.h"
#include "arith/montgomery_word.h"
#include "base/interrupt.h"

enum { SPARE_BITS = 4, ALIGNMENT = 64 };

size_t mont_widest(Int n) {
    if (int_bits(n) > MONT_VECTOR_BITS || cpu_level() == CPU_GENERIC)
        return 1;
    return cpu_level() == CPU_AVX512 ? 8 : 4;
}

Lanes mont_alloc(const Montgomery *m, size_t count) {
    Lanes block = NEW(uint64_t, count * m->words + ALIGNMENT / 8);
    return block + -(uintptr_t)block % ALIGNMENT / 8;
}

void mont_copy(const Montgomery *m, Lanes out, ConstLanes a) {
    memmove(out, a, m->words * sizeof *out);
}

static void pack(const Montgomery *m, Lanes out, size_t lane, Int a) {
    mpz_srcptr z = MPZ(a);
    for (size_t i = 0, bit = 0; i < m->limbs; i++, bit += m->radix) {
        const mp_size_t at = (mp_size_t)(bit / 64);
        const uint128 pair = (uint128)mpz_getlimbn(z, at + 1) << 64 | mpz_getlimbn(z, at);
        out[i * m->lanes + lane] = (uint64_t)(pair >> bit % 64) & UINT64_MAX >> (64 - m->radix);
    }
}

static Int unpack(const Montgomery *m, ConstLanes a, size_t lane) {
    if (m->lanes == 1)
        return int_from_limbs(a, m->limbs, false);
    mp_limb_t limbs[MONT_VECTOR_LIMBS];
    size_t count = 0;
    uint128 pending = 0;
    for (size_t i = 0, bits = 0; i < m->limbs; i++) {
        pending |= (uint128)a[i * m->lanes + lane] << bits;
        bits += m->radix;
        if (bits >= 64)
            limbs[count++] = (uint64_t)pending, pending >>= 64, bits -= 64;
    }
    limbs[count++] = (uint64_t)pending;
    return int_from_limbs(limbs, count, false);
}

static Lanes spread(const Montgomery *m, Int a, size_t room) {
    Lanes out = mont_alloc(m, room);
    for (size_t lane = 0; lane < m->lanes; lane++)
        pack(m, out, lane, a);
    return out;
}

static MontKernel choose_kernel(size_t lanes, size_t limbs) {
#if CPU_X86
    if (lanes > 1)
        return lanes == 8 ? mont_kernel_ifma(limbs) : mont_kernel_avx2(limbs);
#endif
    return mont_kernel_scalar(limbs);
}

const Montgomery *mont_new(Int n, size_t lanes) {
    const size_t bits = int_bits(n) + SPARE_BITS;
    Montgomery *m = NEW(Montgomery, 1);
    m->n = n;
    m->lanes = lanes;
    m->radix = lanes == 1 ? 64 : lanes == 8 ? 52 : bits <= 29 * 31 ? 29 : 28;
    m->limbs = (bits + m->radix - 1) / m->radix;
    m->words = m->limbs * lanes;
    m->kernel = choose_kernel(lanes, m->limbs);
    m->inverse = -word_inverse_2_64(int_word(n)) & UINT64_MAX >> (64 - m->radix);
    const Int r = int_shift_left(int_of(1), m->limbs * m->radix), one = int_mod(r, n);
    m->modulus = spread(m, n, 1);
    m->twice_modulus = spread(m, int_add(n, n), 1);
    m->one = spread(m, one, 1);
    m->r_squared = spread(m, int_mod(int_mul(one, one), n), 1);
    m->spare = mont_alloc(m, 1);
    if (lanes == 1 && m->limbs > MONT_SHORT_LIMBS) {
        Int inverse = {0};
        int_invert(&inverse, int_sub(r, n), r);
        m->long_inverse = spread(m, inverse, 7);
    }
    return m;
}

void mont_set(const Montgomery *m, Lanes out, const Int *values) {
    for (size_t lane = 0; lane < m->lanes; lane++)
        pack(m, out, lane, int_mod(values[lane], m->n));
    mont_mul(m, out, out, m->r_squared);
}

void mont_get(const Montgomery *m, Int *values, ConstLanes a) {
    for (size_t i = 0; i < m->words; i++)
        m->spare[i] = i < m->lanes;
    mont_mul(m, m->spare, m->spare, a);
    for (size_t lane = 0; lane < m->lanes; lane++) {
        const Int value = unpack(m, m->spare, lane);
        values[lane] = int_equal(value, m->n) ? int_of(0) : value;
    }
}

Int mont_gcd(const Montgomery *m, ConstLanes a, size_t lane) {
    return int_gcd(unpack(m, a, lane), m->n);
}

void mont_invert(const Montgomery *m, Lanes out, ConstLanes a, Int *divisors) {
    Int values[MAX_LANES];
    mont_get(m, values, a);
    for (size_t lane = 0; lane < m->lanes; lane++) {
        const Int value = values[lane];
        if (int_invert(&values[lane], value, m->n))
            continue;
        values[lane] = int_of(1);
        if (int_is(divisors[lane], 1))
            divisors[lane] = int_gcd(value, m->n);
    }
    mont_set(m, out, values);
}

// By sliding windows, over a table of the odd powers.
void mont_pow(const Montgomery *m, Lanes out, ConstLanes a, Int exponent) {
    const Scope scope = scope_open();
    const size_t bits = int_bits(exponent), window = bits < 32 ? 1 : bits < 512 ? 4 : 6;
    const size_t count = (size_t)1 << (window - 1);
    Lanes odd = mont_alloc(m, count);
    mont_copy(m, odd, a);
    mont_square(m, out, odd);
    for (size_t i = 1; i < count; i++)
        mont_mul(m, odd + i * m->words, odd + (i - 1) * m->words, out);
    mont_copy(m, out, m->one);
    for (size_t left = bits; left > 0;) {
        poll_interrupt();
        size_t length = int_bit(exponent, left - 1) ? size_min(window, left) : 1, digit = 0;
        while (length > 1 && !int_bit(exponent, left - length))
            length--;
        for (; length > 0; length--) {
            digit = 2 * digit + int_bit(exponent, --left);
            mont_square(m, out, out);
        }
        if (digit != 0)
            mont_mul(m, out, out, odd + digit / 2 * m->words);
    }
    scope_sweep(scope);
}
