#include "integer/ifactor.h"

#include "arith/sieve.h"
#include "base/interrupt.h"
#include "integer/prime.h"

static Int rho(Int n) {
    const Scope scope = scope_open();
    for (int64_t c = 1;; c++) {
        Int x = int_of(2), y = x, g = int_of(1);
        while (int_is(g, 1)) {
            poll_interrupt();
            x = int_keep(scope, int_mod(int_add(int_mul(x, x), int_of(c)), n));
            y = int_mod(int_add(int_mul(y, y), int_of(c)), n);
            y = int_keep(scope, int_mod(int_add(int_mul(y, y), int_of(c)), n));
            g = int_return(scope, int_gcd(int_sub(x, y), n));
        }
        if (!int_equal(g, n))
            return g;
    }
}

static Int least_prime_factor(Int n) {
    for (size_t i = 0; i < SMALL_PRIME_COUNT; i++) {
        if (int_mod_word(n, small_primes()[i]) == 0)
            return int_of(small_primes()[i]);
    }
    if (int_is_prime(n))
        return n;
    const Int d = rho(n), p = least_prime_factor(d), q = least_prime_factor(int_divexact(n, d));
    return int_compare(p, q) < 0 ? p : q;
}

PrimePowers int_factor(Int n) {
    PrimePowers powers = {0};
    for (n = int_abs(n); int_bits(n) > 1;) {
        PrimePower power = {least_prime_factor(n), 0};
        while (int_divide(&n, n, power.prime))
            power.exponent++;
        ARRAY_PUSH(powers, power);
    }
    return powers;
}

PrimePowers int_factor_by(Int n, SplitMethod method, double seconds) {
    (void)method, (void)seconds;
    return int_factor(n);
}
