#include "arith/int.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"

static BigInt *big_new(size_t limbs) {
    return scratch_alloc(limbs + 1, sizeof(mp_limb_t));
}

static Int small_signed(mp_limb_t magnitude, bool negative) {
    return int_of(negative ? -(int64_t)magnitude : (int64_t)magnitude);
}

static size_t significant_limbs(const mp_limb_t *limbs, size_t count) {
    while (count > 0 && limbs[count - 1] == 0)
        count--;
    return count;
}

static Int big_finish(BigInt *big, size_t count, bool negative) {
    count = significant_limbs(big->limbs, count);
    if (count > 1 || big->limbs[0] > INT_SMALL_MAX) {
        big->size = negative ? -(mp_size_t)count : (mp_size_t)count;
        return int_from_big(big);
    }
    const Int small = small_signed(big->limbs[0], negative);
    scratch_free(big);
    return small;
}

Int int_from_limbs(const mp_limb_t *limbs, size_t count, bool negative) {
    count = significant_limbs(limbs, count);
    if (count == 0)
        return int_of(0);
    if (count == 1 && limbs[0] <= INT_SMALL_MAX)
        return small_signed(limbs[0], negative);
    BigInt *big = big_new(count);
    memcpy(big->limbs, limbs, count * sizeof *limbs);
    return big_finish(big, count, negative);
}

Int int_from_wide(int128 value) {
    const uint128 magnitude = value < 0 ? -(uint128)value : (uint128)value;
    const mp_limb_t limbs[] = {(mp_limb_t)magnitude, (mp_limb_t)(magnitude >> 64)};
    return int_from_limbs(limbs, 2, value < 0);
}

Int int_from_mpz(mpz_srcptr z) {
    return int_from_limbs(z->_mp_d, mpz_size(z), mpz_sgn(z) < 0);
}

Int int_take_mpz(mpz_ptr z) {
    const Int a = int_from_mpz(z);
    mpz_clear(z);
    return a;
}

mpz_ptr mpz_zeros(size_t count) {
    mpz_ptr zeros = scratch_alloc(count, sizeof *zeros);
    for (size_t i = 0; i < count; i++)
        mpz_init(zeros + i);
    return zeros;
}

mpz_srcptr int_view(IntView *view, Int a) {
    if (!int_is_small(a))
        return mpz_roinit_n(view->z, int_big(a)->limbs, int_big(a)->size);
    view->limb = int_word(a);
    return mpz_roinit_n(view->z, &view->limb, int_sign(a));
}

Int int_from_decimal(const char *digits) {
    mpz_t z;
    mpz_init_set_str(z, digits, 10);
    return int_take_mpz(z);
}

const char *int_to_decimal(Int a) {
    return mpz_get_str(NULL, 10, MPZ(a));
}

bool int_fits_word(Int a) {
    return int_is_small(a) ? a.word >= 0 : int_big(a)->size == 1;
}

uint64_t int_word(Int a) {
    if (!int_is_small(a))
        return int_big(a)->limbs[0];
    return (uint64_t)(a.word < 0 ? -int_small(a) : int_small(a));
}

int int_sign(Int a) {
    const intptr_t signed_part = int_is_small(a) ? a.word : int_big(a)->size;
    return (signed_part > 0) - (signed_part < 0);
}

static bool both_small(Int a, Int b) {
    return ((a.word | b.word) & 1) == 0;
}

int int_compare(Int a, Int b) {
    if (both_small(a, b))
        return (a.word > b.word) - (a.word < b.word);
    const int order = mpz_cmp(MPZ(a), MPZ(b));
    return (order > 0) - (order < 0);
}

bool int_equal(Int a, Int b) {
    return a.word == b.word || ((a.word & b.word & 1) && int_compare(a, b) == 0);
}

bool int_is_odd(Int a) {
    return int_word(a) & 1;
}

size_t int_bits(Int a) {
    return int_is_small(a) ? word_bits(int_word(a)) : mpz_sizeinbase(MPZ(a), 2);
}

static uint64_t limb_at(Int a, size_t index) {
    if (int_is_small(a))
        return index == 0 ? int_word(a) : 0;
    return index < (size_t)labs(int_big(a)->size) ? int_big(a)->limbs[index] : 0;
}

bool int_bit(Int a, size_t position) {
    return limb_at(a, position / 64) >> position % 64 & 1;
}

uint64_t int_bit_field(Int a, size_t position, size_t bits) {
    const uint128 pair = (uint128)limb_at(a, position / 64 + 1) << 64 | limb_at(a, position / 64);
    return (uint64_t)(pair >> position % 64) & UINT64_MAX >> (64 - bits);
}

double int_log2(Int a) {
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, MPZ(a));
    return (double)exponent + log2(fabs(mantissa));
}

static size_t most_bits = INT_MAX_BITS;

void int_set_most_bits(size_t bits) {
    most_bits = bits;
}

void int_require_bits(double bits) {
    if (!(bits <= (double)most_bits))
        fail_unable("the result is too large: an integer may have 2^35 bits at most");
    heap_require(bits / 2); // GMP works in a few times the size of the result.
}

Int int_neg(Int a) {
    if (int_is_small(a))
        return (Int){-a.word};
    mpz_srcptr z = MPZ(a);
    return int_from_limbs(z->_mp_d, mpz_size(z), mpz_sgn(z) > 0);
}

Int int_abs(Int a) {
    return int_sign(a) < 0 ? int_neg(a) : a;
}

// Requires |a| >= |b|. The signs given replace those of a and b.
static Int add_ordered(mpz_srcptr a, bool a_negative, mpz_srcptr b, bool b_negative) {
    const mp_size_t size = (mp_size_t)mpz_size(a), b_size = (mp_size_t)mpz_size(b);
    BigInt *sum = big_new((size_t)size + 1);
    sum->limbs[size] = a_negative == b_negative
                           ? mpn_add(sum->limbs, a->_mp_d, size, b->_mp_d, b_size)
                           : mpn_sub(sum->limbs, a->_mp_d, size, b->_mp_d, b_size);
    return big_finish(sum, (size_t)size + 1, a_negative);
}

static Int add_large(mpz_srcptr a, mpz_srcptr b, bool subtract) {
    const bool a_negative = mpz_sgn(a) < 0, b_negative = (mpz_sgn(b) < 0) != subtract;
    return mpz_cmpabs(a, b) >= 0 ? add_ordered(a, a_negative, b, b_negative)
                                 : add_ordered(b, b_negative, a, a_negative);
}

Int int_add(Int a, Int b) {
    if (both_small(a, b))
        return int_of(int_small(a) + int_small(b));
    if (int_is_zero(a) || int_is_zero(b))
        return int_is_zero(a) ? b : a;
    return add_large(MPZ(a), MPZ(b), false);
}

Int int_sub(Int a, Int b) {
    if (both_small(a, b))
        return int_of(int_small(a) - int_small(b));
    return int_is_zero(b) ? a : add_large(MPZ(a), MPZ(b), true);
}

// Requires that b be no longer than a, and not 0.
static Int mul_ordered(mpz_srcptr a, mpz_srcptr b) {
    const size_t size = mpz_size(a) + mpz_size(b);
    if (size > 1 << 16)
        int_require_bits(64.0 * (double)size);
    BigInt *product = big_new(size);
    if (a->_mp_d == b->_mp_d)
        mpn_sqr(product->limbs, a->_mp_d, (mp_size_t)mpz_size(a));
    else
        mpn_mul(product->limbs, a->_mp_d, (mp_size_t)mpz_size(a), b->_mp_d, (mp_size_t)mpz_size(b));
    return big_finish(product, size, mpz_sgn(a) != mpz_sgn(b));
}

Int int_mul(Int a, Int b) {
    if (both_small(a, b)) {
        int64_t product = 0;
        if (__builtin_mul_overflow(int_small(a), int_small(b), &product))
            return int_from_wide((int128)int_small(a) * int_small(b));
        return int_of(product);
    }
    if (int_is_zero(a) || int_is(b, 1))
        return a;
    if (int_is_zero(b) || int_is(a, 1))
        return b;
    mpz_srcptr x = MPZ(a), y = MPZ(b);
    return mpz_size(x) >= mpz_size(y) ? mul_ordered(x, y) : mul_ordered(y, x);
}

static Int by_gmp(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Int a, Int b) {
    mpz_t result;
    mpz_init(result);
    operation(result, MPZ(a), MPZ(b));
    return int_take_mpz(result);
}

static Int by_gmp_word(void (*operation)(mpz_ptr, mpz_srcptr, unsigned long), Int a, uint64_t b) {
    mpz_t result;
    mpz_init(result);
    operation(result, MPZ(a), b);
    return int_take_mpz(result);
}

Int int_pow(Int a, uint64_t exponent) {
    if (int_bits(a) <= 1)
        return exponent == 0 ? int_of(1) : exponent % 2 == 0 ? int_abs(a) : a;
    if (exponent <= 62 && int_bits(a) * exponent <= 62) {
        int64_t power = 1;
        while (exponent-- > 0)
            power *= int_small(a);
        return int_of(power);
    }
    int_require_bits(int_log2(a) * (double)exponent);
    return by_gmp_word(mpz_pow_ui, a, exponent);
}

Int int_shift_left(Int a, size_t bits) {
    int_require_bits((double)int_bits(a) + (double)bits);
    return by_gmp_word(mpz_mul_2exp, a, bits);
}

Int int_shift_right(Int a, size_t bits) {
    if (int_is_small(a))
        return int_of(int_small(a) >> size_min(bits, 63));
    return by_gmp_word(mpz_fdiv_q_2exp, a, bits);
}

Int int_div(Int a, Int b) {
    if (int_is_zero(b))
        fail_division_by_zero();
    if (both_small(a, b))
        return int_of((int_small(a) - int_small(int_mod(a, b))) / int_small(b));
    return by_gmp(int_sign(b) > 0 ? mpz_fdiv_q : mpz_cdiv_q, a, b);
}

uint64_t int_mod_word(Int a, uint64_t n) {
    if (!int_is_small(a))
        return mpz_fdiv_ui(MPZ(a), n);
    const uint64_t r = int_word(a) < n ? int_word(a) : int_word(a) % n;
    return a.word < 0 && r != 0 ? n - r : r;
}

Int int_mod(Int a, Int b) {
    if (int_is_zero(b))
        fail_division_by_zero();
    if (int_is_small(b))
        return int_of((int64_t)int_mod_word(a, int_word(b)));
    return int_sign(a) >= 0 && int_compare(a, b) < 0 ? a : by_gmp(mpz_mod, a, b);
}

Int int_mods(Int a, Int b) {
    const Int r = int_mod(a, b);
    if (int_bits(r) + 1 < int_bits(b))
        return r;
    const Int complement = int_sub(int_abs(b), r);
    return int_compare(r, complement) > 0 ? int_neg(complement) : r;
}

Int int_divexact(Int a, Int b) {
    if (int_is_zero(b))
        fail_division_by_zero();
    if (int_is(b, 1))
        return a;
    return both_small(a, b) ? int_of(int_small(a) / int_small(b)) : by_gmp(mpz_divexact, a, b);
}

bool int_divide(Int *quotient, Int a, Int b) {
    if (int_is_zero(b))
        return false;
    if (int_is_small(b)) {
        if (int_mod_word(a, int_word(b)) != 0)
            return false;
        *quotient = int_divexact(a, b);
        return true;
    }
    mpz_t q, r;
    mpz_inits(q, r, NULL);
    mpz_tdiv_qr(q, r, MPZ(a), MPZ(b));
    const bool exact = mpz_sgn(r) == 0;
    if (exact)
        *quotient = int_from_mpz(q);
    mpz_clears(q, r, NULL);
    return exact;
}

Int int_without_factor(uint64_t *times, Int a, Int b) {
    mpz_t rest;
    mpz_init(rest);
    const uint64_t count = mpz_remove(rest, MPZ(a), MPZ(b));
    if (times != NULL)
        *times = count;
    return int_take_mpz(rest);
}

Int int_gcd(Int a, Int b) {
    if (both_small(a, b))
        return int_of((int64_t)word_gcd(int_word(a), int_word(b)));
    return int_is(a, 1) || int_is(b, 1) ? int_of(1) : by_gmp(mpz_gcd, a, b);
}

Int int_lcm(Int a, Int b) {
    if (int_is_zero(a) || int_is_zero(b))
        return int_of(0);
    return int_abs(int_mul(a, int_divexact(b, int_gcd(a, b))));
}

Int int_gcdex(Int *s, Int *t, Int a, Int b) {
    mpz_t g, x, y;
    mpz_inits(g, x, y, NULL);
    mpz_gcdext(g, x, y, MPZ(a), MPZ(b));
    *s = int_take_mpz(x);
    *t = int_take_mpz(y);
    return int_take_mpz(g);
}

bool int_invert(Int *inverse, Int a, Int n) {
    if (int_is_zero(n))
        fail_division_by_zero();
    mpz_t result;
    mpz_init(result);
    const bool exists = mpz_invert(result, MPZ(a), MPZ(n)) != 0;
    if (exists)
        *inverse = int_from_mpz(result);
    mpz_clear(result);
    return exists;
}

// mpz_powm cannot be interrupted, so a long power goes bit by bit.
static void powmod_polling(mpz_ptr power, Int a, Int exponent, Int n) {
    mpz_set_ui(power, 1);
    for (size_t i = int_bits(exponent); i-- > 0;) {
        poll_interrupt();
        mpz_mul(power, power, power);
        mpz_mod(power, power, MPZ(n));
        if (int_bit(exponent, i)) {
            mpz_mul(power, power, MPZ(a));
            mpz_mod(power, power, MPZ(n));
        }
    }
}

Int int_powmod(Int a, Int exponent, Int n) {
    if (int_fits_word(n) && int_fits_word(exponent)) {
        const WordModulus m = word_modulus(int_word(n));
        return int_from_word(word_pow(int_mod_word(a, m.n), int_word(exponent), &m));
    }
    mpz_t power;
    mpz_init(power);
    const double limbs = (double)int_bits(n) / 64 + 2;
    if (limbs * limbs * (double)int_bits(exponent) < 1e8) // About a tenth of a second.
        mpz_powm(power, MPZ(a), MPZ(exponent), MPZ(n));
    else
        powmod_polling(power, int_mod(a, n), exponent, n);
    return int_take_mpz(power);
}

bool int_root(Int *root, Int a, uint64_t k) {
    mpz_t result;
    mpz_init(result);
    const bool exact = mpz_root(result, MPZ(a), k) != 0;
    *root = int_take_mpz(result);
    return exact;
}

Int int_random_bits(Random *random, size_t bits) {
    const size_t count = bits / 64 + 1;
    BigInt *big = big_new(count);
    for (size_t i = 0; i < count; i++)
        big->limbs[i] = random_word(random);
    big->limbs[count - 1] &= (UINT64_C(1) << bits % 64) - 1;
    return big_finish(big, count, false);
}

Int int_random_below(Random *random, Int bound) {
    if (int_fits_word(bound))
        return int_from_word(random_below(random, int_word(bound)));
    return int_mod(int_random_bits(random, int_bits(bound) + 64), bound);
}

void int_trace(Int *a, size_t count, Tracer *tracer) {
    for (size_t i = 0; i < count; i++) {
        const BigInt *moved = int_is_small(a[i]) ? NULL : tracer->visit(tracer, int_big(a[i]));
        if (moved != NULL)
            a[i] = int_from_big(moved);
    }
}

Int int_keep(Scope scope, Int a) {
    if (!int_is_small(a))
        scope_keep(scope, int_big(a));
    return a;
}

Int int_return(Scope scope, Int a) {
    int_keep(scope, a);
    scope_sweep(scope);
    return a;
}

// By doubling the index, which unlike GMP's function can be interrupted.
Int int_fibonacci(uint64_t n) {
    int_require_bits(0.695 * (double)n);
    const Scope scope = scope_open();
    Int f = int_of(0), next = int_of(1);
    for (unsigned i = word_bits(n); i-- > 0;) {
        poll_interrupt();
        const Int even = int_mul(f, int_sub(int_add(next, next), f));
        const Int odd = int_add(int_mul(f, f), int_mul(next, next));
        f = int_keep(scope, n >> i & 1 ? odd : even);
        next = int_return(scope, n >> i & 1 ? int_add(even, odd) : odd);
    }
    return f;
}
