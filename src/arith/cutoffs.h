// The sizes at which one algorithm gives way to another.
#ifndef CINQ_ARITH_CUTOFFS_H
#define CINQ_ARITH_CUTOFFS_H

// Polynomials over finite rings: the `fp-` rows, and `build/release/tests/bench/fp_cutoffs`.
enum {
    // The length of the shorter factor from which transforms are used.
    WORD_TRANSFORM_LENGTH = 56,
    BINARY_TRANSFORM_LENGTH = 32,
    BIG_TRANSFORM_LENGTH = 12,
    BINARY_GALOIS_TRANSFORM_LENGTH = 3,
    TINY_MODULUS_DEGREE = 14, // Up to it, modular products are faster without vectors.
    RNS_ROWS = 3, // From which a product of matrices of large residues goes by many primes.
    KARATSUBA_LENGTH = 24,
    NEWTON_LENGTH = 48,
    HALF_GCD_WORD_LENGTH = 256,
    HALF_GCD_BINARY_LENGTH = 1 << 18,
    HALF_GCD_LENGTH = 32,
    RATIONAL_LIFT_LENGTH = 10, // From which cofactors over Q are lifted from a prime.
    MULTIPOINT_COUNT = 16,
    SHOUP_LENGTH = 32,
    DDF_BATCH = 4,            // Giant steps for each gcd.
    DDF_BINARY_BATCH = 64,    // The most degrees for each gcd over F_2.
    BINARY_FIELD_DEGREE = 20, // From which a field of characteristic 2 packs its elements.
    BITS_TINY_PRODUCT = 6,
    NTT_INTEGER_LIMBS = 400,
    BITS_KARATSUBA_WORDS = 16,
    BITS_WIDE_KARATSUBA_WORDS = 64,
    BITS_LONGEST_PRODUCT = 1 << 24, // Beyond it, transforms beat Karatsuba on packed bits.
    // The sizes from which threads share the work.
    NTT_PARALLEL_SIZE = 1 << 15,
    PARALLEL_SPECTRUM_BYTES = 1 << 15,
    DDF_PARALLEL_BYTES = 1 << 12,
};

// Matrices and series: the `mat-` rows.
enum {
    // Images modulo primes are used from this size on, while Hadamard's bound is below so many bits
    // times the fourth power of the size.
    MODULAR_MATRIX_SIZE = 6,
    MODULAR_MATRIX_BITS = 64,
    DETERMINANT_LIFTING_SIZE = 24,
    MODULAR_PRODUCT_SIZE = 32,
    // The sizes up to which a determinant of polynomials is expanded by minors.
    MINORS_SIZE = 14,
    MINORS_SIZE_PER_VARIABLE = 4,
    // The number of terms that are not zero from which Newton's iteration beats the recurrences.
    SERIES_NEWTON_TERMS = 24,
};

// Polynomials over Z and lattices: the `zx-` and `lll-` rows.
enum {
    ZMUL_PACKED_LENGTH = 12,
    ZDIVIDE_PACKED_LENGTH = 16,
    ZGCD_HEURISTIC_BITS = 1 << 13,
    ZGCD_HEURISTIC_RATIO = 4,
    ZRESULTANT_MODULAR_LENGTH = 12,
    ZFACTOR_SHORT_LENGTH = 17,
    ZFACTOR_SMALL_BITS = 9,
    ZFACTOR_PRIME_BITS = 11,
    ZFACTOR_FEW_FACTORS = 8,
    ZFACTOR_PRIME_WORTH = 4,
    ZFACTOR_SUBSET_FACTORS = 10,
    ZFACTOR_SUBSET_BITS = 256,
    ZFACTOR_CAPELLI_PRIMES = 3,
    ZFACTOR_CYCLOTOMIC_DEGREE = 24,
    VIRY_FULL_BITS = 1 << 10,
    KNAPSACK_COLUMNS = 12,
    KNAPSACK_FEED_BITS = 25,
    LLL_FEED_BITS = 24,
};

#define KNAPSACK_DELTA 0.99
#define LLL_FEED_DELTA 0.9

// Integers: the `int-` rows. Those of stage 2 must not depend on the processor, as ECM's results do
// not.
enum {
    WORD_TRIAL_PRIMES = 400,
    WORD_ECM_BITS = 42,
    TRIAL_LEAST_BOUND = 1000,
    TRIAL_BOUND_PER_BIT = 16,
    TRIAL_FIRST_RANGE = 1 << 14,
    ALGEBRAIC_FROM_BITS = 128,
    SIQS_FROM_BITS = 86,
    SIQS_PARALLEL_BITS = 140,
    LANCZOS_VECTORS = 1500,
    // Before the sieve, ECM looks for factors of this share of the digits, less the offset.
    ECM_DEPTH_PERCENT = 42,
    ECM_LEAST_DEPTH = 12,
    ECM_DEPTH_OFFSET = 8,
    ECM_WIDE_DEPTH_OFFSET = 6,  // With eight lanes.
    ECM_PARALLEL_WORK = 200000, // B1 times the bits of the number.
    // B2 is the greater of ratio*B1 and B1^1.5/divisor.
    ECM_B2_RATIO = 60,
    ECM_B2_DIVISOR = 4,
    P_MINUS_1_B1_RATIO = 4, // To the B1 of the curves that come next.
    P_MINUS_1_B2_RATIO = 20,
    N_MINUS_1_BOUND_PER_BIT = 100,
    N_MINUS_1_FACTORED_BITS = 90,
    ECPP_DEGREE_COST = 60, // Of a squared degree, beside a discriminant's greatest prime.
    ECPP_BITS_PER_ORDER = 14,
    ECPP_SMOOTH_OFFSET = 5,
    POWMOD_LANES_COUNT = 3,
    POWMOD_HALF_WORDS_BITS = 400, // From which four lanes of AVX2 beat GMP.
    STAGE2_POLYNOMIAL_FROM = 60000000,
    STAGE2_PAIRED_BABIES = 1000,
    STAGE2_TREE_BITS = 1 << 25, // Of all the baby steps.
    STAGE2_FIXED_BLOCKS = 3, // What the babies' tree and the evaluation cost, in blocks of giants.
};

// Several variables: the `mv-` rows. Products count pairs of terms, or pairs for each cell of a
// box.
enum {
    MPOLY_ARRAY_PAIRS = 200,          // Fewer do not repay the slicing.
    MPOLY_ARRAY_CELLS = 1 << 14,      // Of accumulators, so that they stay in the cache.
    MPOLY_ARRAY_SHARING = 4,          // Pairs of terms for each pair of slices, at the least.
    MPOLY_ARRAY_MOST_PAIRS = 1 << 25, // Of slices, which are listed.
    MPOLY_ARRAY_SCAN = 256,           // Cells that may be scanned for each pair of terms.
    MPOLY_KRONECKER_OVER_ARRAY = 200,
    MPOLY_KRONECKER_OVER_HEAP = 4,
    MPOLY_PARALLEL_PAIRS = 1 << 21,
    MPOLY_PARALLEL_HEAP_PAIRS = 1 << 18,
    MPOLY_POWERING_EXCESS = 256, // Of the degree, for each term of a dividend.
    MPOLY_DENSE_DIVISOR = 16,    // Terms of a divisor in one variable, and its cells for each term.
    MPOLY_SLICED_DIVISOR = 24,   // Terms.
    MPOLY_SLICED_SHARING = 3,    // Terms of the divisor in each slice.
    MPOLY_SLICED_SCAN = 128,     // Cells for each term of the dividend.
    MONOMIAL_TABLE_ENTRIES = 1 << 13,
    HORNER_TERMS = 8,
    HORNER_DEGREE = 4096,
    PLANE_SCALE_LENGTH = 256,
    PLANE_SHIFT_ROWS = 1500,
    GRID_MATRIX_ENTRIES = 1 << 22,
    GRID_POINTS_PER_COLUMN = 64, // Up to which interpolation is by matrices.
    ZIPPEL_BATCH_ENTRIES = 1 << 17,
    GCD_PROBE_DEGREE = 1 << 22,
    GCD_DENSE_SPARSENESS = 1, // Points for each term, up to which Brown's method is used.
    GCD_DENSE_POINTS = 64,
    RESULTANT_MODULAR_DEGREE = 3,
    RESULTANT_CROWDING = 8, // Products of terms for each point.
    RESULTANT_MOST_POINTS = 1 << 26,
    LIFT_NEWTON_WORD_DEGREE = 280,
    LIFT_NEWTON_DEGREE = 48,
    NARROWING_DEGREE = 8,
    LACUNARY_DEGREE_PER_TERM = 32,
};

// Kernels of matrices of polynomials: the `sum-` rows.
enum {
    // Elimination goes on while a step takes at most so many products for each term of the matrix,
    // times the square of the number of variables.
    KERNEL_PRODUCTS_PER_TERM = 50,
    KERNEL_DENSE_SPARSENESS = 3, // Lines for each term of a section, up to which all are solved.
    KERNEL_DEGREE_PER_TERM = 4,  // Of the longest entry, beyond which a line has too many points.
};

#endif
