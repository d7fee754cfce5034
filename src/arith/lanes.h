// Vectors of LANES numbers, for the file that compiles the kernels of one level. It defines LANES,
// TILE_VECTORS, the attribute KERNEL and the table's name KERNELS first, and the functions declared
// here afterwards.
#ifndef CINQ_ARITH_LANES_H
#define CINQ_ARITH_LANES_H

#include <string.h>

#include "arith/word.h"

#define LANE KERNEL __attribute__((always_inline)) static inline
#define UNROLLED _Pragma("GCC unroll 16")

typedef double Reals __attribute__((vector_size(8 * LANES)));
typedef uint64_t Words __attribute__((vector_size(8 * LANES)));
typedef int64_t SignedWords __attribute__((vector_size(8 * LANES)));

// a*b + c, with one rounding or two.
LANE Reals mul_add(Reals a, Reals b, Reals c);
// a*b - q*p exactly, for integers for which that is small.
LANE Reals product_less(Reals a, Reals b, Reals q, Reals p);
// The product modulo 2^64, for half < 2^32.
LANE Words mul_by_half(Words a, Words half);
// The product of the low halves.
LANE Words mul_halves(Words a, Words b);
// For -b <= a < b < 2^63, a being signed.
LANE Words add_if_negative(Words a, Words b);
// Interleaves x and y; and undoes that.
LANE void zip(Reals *x, Reals *y);
LANE void unzip(Reals *x, Reals *y);
LANE Reals load_repeated(const double *x, size_t period);
// Bit i is lane i, which is 0 or 1.
LANE uint64_t low_bits(Words a);

// Adding this to a number below 2^51 rounds it to an integer, found in the low bits of the sum.
#define ROUNDER 0x1.8p52

LANE Reals spread(double x) {
    return x - (Reals){0};
}

LANE Words spread_word(uint64_t x) {
    return x + (Words){0};
}

LANE Reals load(const double *x) {
    Reals a;
    memcpy(&a, x, sizeof a);
    return a;
}

LANE void store(double *x, Reals a) {
    memcpy(x, &a, sizeof a);
}

LANE Words load_words(const uint64_t *x) {
    Words a;
    memcpy(&a, x, sizeof a);
    return a;
}

LANE void store_words(uint64_t *x, Words a) {
    memcpy(x, &a, sizeof a);
}

// Both require magnitudes below 2^51.
LANE Words round_to_words(Reals a) {
    return (Words)(a + ROUNDER) - (Words)spread(ROUNDER);
}

LANE Reals to_reals(Words a) {
    return (Reals)(a + (Words)spread(ROUNDER)) - ROUNDER;
}

// The residue from 0 of an integer x, given x modulo 2^64 and x/n to within 1/5. The remainder
// has its sign in its top bit unless it is large, and then the estimate shows the sign.
LANE Words residue_of(Words low, Reals quotient, uint64_t n) {
    const Words r = low - round_to_words(quotient) * n;
    if (n >> 63 == 0)
        return r + ((Words)((SignedWords)r < 0) & n);
    const Reals excess = quotient - ((quotient + ROUNDER) - ROUNDER);
    return r + ((Words)((excess < -0.25) | ((excess < 0.25) & ((SignedWords)r < 0))) & n);
}

#endif
