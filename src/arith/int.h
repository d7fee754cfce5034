// Integers of any size, as immutable one-word values: small ones are immediate, and the others
// point to limbs in scratch memory. All bits zero is the integer 0. Inner loops on large numbers
// use GMP directly, through `MPZ` and `int_from_mpz`.
#ifndef CINQ_ARITH_INT_H
#define CINQ_ARITH_INT_H

#include <gmp.h>

#include "arith/word.h"
#include "base/random.h"
#include "base/scratch.h"

typedef struct {
    intptr_t word; // Twice the value, or one more than the address of a BigInt.
} Int;

typedef ARRAY(Int) IntArray;

typedef struct {
    mp_size_t size; // Negative for a negative number.
    mp_limb_t limbs[];
} BigInt;

#define INT_SMALL_MAX ((INT64_C(1) << 62) - 1)
// Far enough below GMP's own limit, at which it aborts, for a product to fit.
#define INT_MAX_BITS (INT64_C(1) << 35)

static inline bool int_is_small(Int a) {
    return (a.word & 1) == 0;
}

// Requires a small integer.
static inline int64_t int_small(Int a) {
    return a.word >> 1;
}

static inline const BigInt *int_big(Int a) {
    return (const BigInt *)(a.word - 1);
}

static inline Int int_from_big(const BigInt *big) {
    return (Int){(intptr_t)big + 1};
}

Int int_from_wide(int128 value);

static inline Int int_of(int64_t value) {
    return value >= -INT_SMALL_MAX && value <= INT_SMALL_MAX ? (Int){value * 2}
                                                             : int_from_wide(value);
}

static inline Int int_from_word(uint64_t value) {
    return int_from_wide(value);
}

static inline bool int_is_zero(Int a) {
    return a.word == 0;
}

// Compares with a small constant.
static inline bool int_is(Int a, int64_t small) {
    return a.word == small * 2;
}

typedef struct {
    mpz_t z;
    mp_limb_t limb;
} IntView;

// A read-only mpz, valid until the end of the enclosing block.
#define MPZ(a) int_view(&(IntView){.limb = 0}, a)
mpz_srcptr int_view(IntView *view, Int a);
Int int_from_mpz(mpz_srcptr z);
// The same, and clears z.
Int int_take_mpz(mpz_ptr z);
// A vector of so many mpz_t.
mpz_ptr mpz_zeros(size_t count);
Int int_from_limbs(const mp_limb_t *limbs, size_t count, bool negative);
Int int_from_decimal(const char *digits);
const char *int_to_decimal(Int a);

// Whether 0 <= a < 2^64; and the low word of |a|.
bool int_fits_word(Int a);
uint64_t int_word(Int a);

int int_sign(Int a);
int int_compare(Int a, Int b);
bool int_equal(Int a, Int b);
bool int_is_odd(Int a);
// The length of |a| in bits, 0 for 0; and its bit number `position`.
size_t int_bits(Int a);
bool int_bit(Int a, size_t position);
// From 1 to 64 bits of |a|, from that one up.
uint64_t int_bit_field(Int a, size_t position, size_t bits);
// The logarithm of |a| to base 2, for a not 0.
double int_log2(Int a);
// Fails if an integer of so many bits is too large to compute.
void int_require_bits(double bits);
// For tests: lowers that limit.
void int_set_most_bits(size_t bits);

Int int_neg(Int a);
Int int_abs(Int a);
Int int_add(Int a, Int b);
Int int_sub(Int a, Int b);
Int int_mul(Int a, Int b);
Int int_pow(Int a, uint64_t exponent);
Int int_fibonacci(uint64_t n);
Int int_shift_left(Int a, size_t bits);
// Rounds down.
Int int_shift_right(Int a, size_t bits);

// Division fails for b = 0. `int_mod` lies in [0, |b|), `int_div` goes with it, and `int_mods`
// lies in (-|b|/2, |b|/2].
Int int_div(Int a, Int b);
Int int_mod(Int a, Int b);
Int int_mods(Int a, Int b);
uint64_t int_mod_word(Int a, uint64_t n);
// Requires that b divide a.
Int int_divexact(Int a, Int b);
// Gives false, and leaves the quotient alone, unless b divides a and is not 0.
bool int_divide(Int *quotient, Int a, Int b);

// a != 0 with all its factors b > 1 taken out. `times` counts them, and may be NULL.
Int int_without_factor(uint64_t *times, Int a, Int b);

// Never negative.
Int int_gcd(Int a, Int b);
Int int_lcm(Int a, Int b);
// The gcd, as s*a + t*b with the least cofactors.
Int int_gcdex(Int *s, Int *t, Int a, Int b);
bool int_invert(Int *inverse, Int a, Int n);
// Requires exponent >= 0 and n > 0.
Int int_powmod(Int a, Int exponent, Int n);
// The k-th root of a >= 0, rounded down; gives whether it is exact.
bool int_root(Int *root, Int a, uint64_t k);

// From 0 to 2^bits - 1; from 0 to bound - 1.
Int int_random_bits(Random *random, size_t bits);
Int int_random_below(Random *random, Int bound);

void int_trace(Int *a, size_t count, Tracer *tracer);
// Keeps a for the scope's next sweep; and does the sweep too.
Int int_keep(Scope scope, Int a);
Int int_return(Scope scope, Int a);

#endif
