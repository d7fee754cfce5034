// The sizes at which one algorithm gives way to another.
#ifndef CINQ_ARITH_CUTOFFS_H
#define CINQ_ARITH_CUTOFFS_H

// Polynomials over finite rings: the `fp-` rows, and `build/release/tests/bench/fp cutoffs`.
enum {
    // The length of the shorter factor from which transforms are used.
    SMALL_WORD_TRANSFORM_LENGTH = 96,
    WORD_TRANSFORM_LENGTH = 80,
    BINARY_TRANSFORM_LENGTH = 16,
    BIG_TRANSFORM_LENGTH = 12,
    GALOIS_TRANSFORM_LENGTH = 8,
    KARATSUBA_LENGTH = 24,
    NEWTON_LENGTH = 48,
    HALF_GCD_WORD_LENGTH = 256,
    HALF_GCD_LENGTH = 32,
    MULTIPOINT_COUNT = 16,
    SHOUP_LENGTH = 24,
    DDF_BATCH = 4, // Giant steps for each gcd.
    NTT_INTEGER_LIMBS = 400,
    BITS_KARATSUBA_WORDS = 16,
    BITS_WIDE_KARATSUBA_WORDS = 64,
    PACKED_GCD_LENGTH = 1 << 21, // Below it, Lehmer's method on bits beats the half-gcd.
    // The sizes from which threads share the work.
    NTT_PARALLEL_SIZE = 1 << 15,
    PARALLEL_SPECTRUM_BYTES = 1 << 15,
    DDF_PARALLEL_BYTES = 1 << 12,
};

#endif
