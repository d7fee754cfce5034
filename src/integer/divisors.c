#include "integer/divisors.h"

#include <math.h>

#include "base/heap.h"
#include "base/interrupt.h"

IntArray divisors_of(PrimePowers n) {
    heap_require(16 * exp2(fmin(int_log2(divisor_sum(n, 0)), 100)));
    IntArray divisors = {0};
    ARRAY_PUSH(divisors, int_of(1));
    for (size_t i = 0; i < n.count; i++) {
        const size_t more = divisors.count * n.at[i].exponent;
        for (size_t j = 0; j < more; j++) {
            poll_interrupt();
            ARRAY_PUSH(divisors, int_mul(divisors.at[j], n.at[i].prime));
        }
    }
    int_sort(divisors.at, divisors.count);
    return divisors;
}

Int divisor_sum(PrimePowers n, uint64_t k) {
    const Scope scope = scope_open();
    const Int one = int_of(1);
    Int sum = one;
    for (size_t i = 0; i < n.count; i++) {
        poll_interrupt();
        const uint64_t terms = n.at[i].exponent + 1;
        const Int q = int_pow(n.at[i].prime, k);
        const Int series = k == 0 ? int_from_word(terms)
                                  : int_divexact(int_sub(int_pow(q, terms), one), int_sub(q, one));
        sum = int_return(scope, int_mul(sum, series));
    }
    return sum;
}

static Int unit_count(PrimePower power) {
    poll_interrupt();
    return int_mul(int_sub(power.prime, int_of(1)), int_pow(power.prime, power.exponent - 1));
}

Int euler_phi(PrimePowers n) {
    const Scope scope = scope_open();
    Int phi = int_of(1);
    for (size_t i = 0; i < n.count; i++)
        phi = int_return(scope, int_mul(phi, unit_count(n.at[i])));
    return phi;
}

Int carmichael_lambda(PrimePowers n) {
    const Scope scope = scope_open();
    Int lambda = int_of(1);
    for (size_t i = 0; i < n.count; i++) {
        const bool is_cyclic = !int_is(n.at[i].prime, 2) || n.at[i].exponent < 3;
        const Int exponent = int_shift_right(unit_count(n.at[i]), !is_cyclic);
        lambda = int_return(scope, int_lcm(lambda, exponent));
    }
    return lambda;
}

int moebius_mu(PrimePowers n) {
    for (size_t i = 0; i < n.count; i++) {
        if (n.at[i].exponent > 1)
            return 0;
    }
    return n.count % 2 == 0 ? 1 : -1;
}
