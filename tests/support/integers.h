// What the tests of src/integer/ share.
#ifndef CINQ_TESTS_INTEGERS_H
#define CINQ_TESTS_INTEGERS_H

#include "support/check.h"

#include "base/cpu.h"
#include "base/parallel.h"
#include "integer/modular.h"
#include "integer/prime.h"

// Of about so many bits, at least 2.
static inline Int random_prime(Random *random, size_t bits) {
    const Int top = int_shift_left(int_of(1), bits - 1);
    return int_next_prime(int_add(top, int_random_bits(random, bits - 1)));
}

static inline void assert_proper_factor(Int factor, Int n) {
    assert_true(int_compare(factor, int_of(1)) > 0 && int_compare(factor, n) < 0);
    assert_true(int_is_zero(int_mod(n, factor)));
}

// Leaves the processor at its best level.
#define FOR_EACH_LEVEL(level)                                                                      \
    for (CpuLevel level = CPU_GENERIC; (level) < CPU_LEVELS && cpu_force(level); (level)++)

#endif
