// A test that the lifted factors of a true factor pass: each has a residue, and the sum of theirs
// is close to a multiple of the modulus. Residues are kept as fractions in 64 bits, so sums wrap
// around.
#ifndef CINQ_FACTOR_SUM_TEST_H
#define CINQ_FACTOR_SUM_TEST_H

#include "arith/int.h"

typedef struct {
    uint64_t *fractions;
    uint64_t limit;
} SumTest;

typedef ARRAY(SumTest) SumTests;

// For residues from 0, and true sums of at most modulus/2^spare_bits. Requires spare_bits >= 2.
SumTest sum_test_new(const Int *residues, size_t count, Int modulus, double spare_bits);

static inline bool sum_test_allows(SumTest test, uint64_t sum) {
    return sum + test.limit <= 2 * test.limit;
}

// The number of the first test that these factors fail, or else the number of tests.
size_t sum_tests_passed(SumTests tests, const size_t *indices, size_t count);

#endif
