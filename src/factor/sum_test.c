#include "factor/sum_test.h"

#include <math.h>

#include "base/interrupt.h"

// Rounding loses less than 1 for each fraction.
SumTest sum_test_new(const Int *residues, size_t count, Int modulus, double spare_bits) {
    const SumTest test = {NEW(uint64_t, count), (uint64_t)exp2(64.01 - spare_bits) + count + 1};
    const Scope scope = scope_open();
    for (size_t i = 0; i < count; i++, scope_sweep(scope)) {
        poll_interrupt();
        test.fractions[i] = int_word(int_div(int_shift_left(residues[i], 64), modulus));
    }
    return test;
}

size_t sum_tests_passed(SumTests tests, const size_t *indices, size_t count) {
    for (size_t j = 0; j < tests.count; j++) {
        uint64_t sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += tests.at[j].fractions[indices[i]];
        if (!sum_test_allows(tests.at[j], sum))
            return j;
    }
    return tests.count;
}
