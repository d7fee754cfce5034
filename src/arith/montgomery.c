// Montgomery, "Modular multiplication without trial division" (1985).
#include "arith/montgomery.h"

#include <string.h>

#include "arith/cutoffs.h"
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
    for (size_t i = 0; i < m->limbs; i++)
        out[i * m->lanes + lane] = int_bit_field(a, i * m->radix, m->radix);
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

static MontKernel choose_kernel(size_t lanes, size_t limbs) {
#if CPU_X86
    if (lanes > 1)
        return lanes == 8 ? mont_kernel_ifma(limbs) : mont_kernel_avx2(limbs);
#else
    (void)lanes;
#endif
    return mont_kernel_scalar(limbs);
}

static void set_modulus(Montgomery *m, size_t lane, Int n) {
    m->moduli[lane] = n;
    m->inverse[lane] = -word_inverse_2_64(int_word(n)) & UINT64_MAX >> (64 - m->radix);
    const Int one = int_mod(int_shift_left(int_of(1), m->limbs * m->radix), n);
    pack(m, m->modulus, lane, n);
    pack(m, m->twice_modulus, lane, int_add(n, n));
    pack(m, m->one, lane, one);
    pack(m, m->r_squared, lane, int_mod(int_mul(one, one), n));
}

// With room for n, but no modulus yet.
static Montgomery *empty_for(Int n, size_t lanes) {
    const size_t bits = int_bits(n) + SPARE_BITS;
    Montgomery *m = NEW(Montgomery, 1);
    m->n = n;
    m->lanes = lanes;
    m->radix = lanes == 1 ? 64 : lanes == 8 ? 52 : bits <= 29 * 31 ? 29 : 28;
    m->limbs = (bits + m->radix - 1) / m->radix;
    m->words = m->limbs * lanes;
    m->kernel = choose_kernel(lanes, m->limbs);
    Lanes *parts[] = {&m->inverse, &m->modulus,   &m->twice_modulus,
                      &m->one,     &m->r_squared, &m->spare};
    Lanes room = mont_alloc(m, COUNT_OF(parts));
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        *parts[i] = room + i * m->words;
    return m;
}

const Montgomery *mont_new(Int n, size_t lanes) {
    Montgomery *m = empty_for(n, lanes);
    for (size_t lane = 0; lane < lanes; lane++)
        set_modulus(m, lane, n);
    if (lanes == 1 && m->limbs > MONT_SHORT_LIMBS) {
        const Int r = int_shift_left(int_of(1), m->limbs * m->radix);
        Int inverse = {0};
        int_invert(&inverse, int_sub(r, n), r);
        m->long_inverse = mont_alloc(m, 7);
        pack(m, m->long_inverse, 0, inverse);
    }
    return m;
}

void mont_set(const Montgomery *m, Lanes out, const Int *values) {
    for (size_t lane = 0; lane < m->lanes; lane++)
        pack(m, out, lane, int_mod(values[lane], m->moduli[lane]));
    mont_mul(m, out, out, m->r_squared);
}

void mont_get(const Montgomery *m, Int *values, ConstLanes a) {
    for (size_t i = 0; i < m->words; i++)
        m->spare[i] = i < m->lanes;
    mont_mul(m, m->spare, m->spare, a);
    for (size_t lane = 0; lane < m->lanes; lane++) {
        const Int value = unpack(m, m->spare, lane);
        values[lane] = int_equal(value, m->moduli[lane]) ? int_of(0) : value;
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

// By windows of bits, in which each lane picks its own power from a table.
void mont_pow(const Montgomery *m, Lanes out, ConstLanes a, const Int *exponents) {
    const Scope scope = scope_open();
    size_t bits = 0;
    for (size_t lane = 0; lane < m->lanes; lane++)
        bits = size_max(bits, int_bits(exponents[lane]));
    const size_t window = size_max(2, word_bits(bits) / 2),
                 count = (size_t)1 << size_min(window, 6);
    Lanes powers = mont_alloc(m, count), picked = mont_alloc(m, 1);
    mont_copy(m, powers, m->one);
    for (size_t i = 1; i < count; i++)
        mont_mul(m, powers + i * m->words, powers + (i - 1) * m->words, a);
    mont_copy(m, out, m->one);
    while (bits > 0) {
        size_t digits[MAX_LANES] = {0};
        for (size_t reach = 1; reach < count && bits > 0; reach *= 2, bits--) {
            poll_interrupt();
            mont_square(m, out, out);
            for (size_t lane = 0; lane < m->lanes; lane++)
                digits[lane] = 2 * digits[lane] + int_bit(exponents[lane], bits - 1);
        }
        for (size_t lane = 0; lane < m->lanes; lane++) {
            for (size_t i = lane, words = m->words, lanes = m->lanes; i < words; i += lanes)
                picked[i] = powers[digits[lane] * words + i];
        }
        mont_mul(m, out, out, picked);
    }
    scope_sweep(scope);
}

size_t int_powmod_width(Int n) {
    const size_t widest = mont_widest(n);
    return widest == MAX_LANES || int_bits(n) >= POWMOD_HALF_WORDS_BITS ? widest : 1;
}

void int_powmod_many(Int *powers, const Int *bases, const Int *exponents, const Int *moduli,
                     size_t count) {
    if (count < POWMOD_LANES_COUNT) {
        for (size_t i = 0; i < count; i++)
            powers[i] = int_powmod(bases[i], exponents[i], moduli[i]);
        return;
    }
    Int values[MAX_LANES] = {0}, own_exponents[MAX_LANES] = {0}, greatest = moduli[0];
    for (size_t i = 0; i < count; i++) {
        values[i] = bases[i], own_exponents[i] = exponents[i];
        greatest = int_compare(moduli[i], greatest) > 0 ? moduli[i] : greatest;
    }
    Montgomery *m = empty_for(greatest, mont_widest(greatest));
    for (size_t lane = 0; lane < m->lanes; lane++)
        set_modulus(m, lane, moduli[lane % count]);
    Lanes x = mont_alloc(m, 1);
    mont_set(m, x, values);
    mont_pow(m, x, x, own_exponents);
    mont_get(m, values, x);
    memcpy(powers, values, count * sizeof *powers);
}
