// Pocklington's theorem: if for each prime q of a divisor F of n - 1 some a has a^(n - 1) = 1 and
// gcd(a^((n - 1)/q) - 1, n) = 1, then every prime of n is 1 modulo F. Brillhart, Lehmer and
// Selfridge, "New primality criteria and factorizations of 2^m +- 1" (1975), need only F^3 > n.
#include "integer/proof.h"

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "integer/modular.h"
#include "integer/prime.h"
#include "integer/trial.h"
#include "poly/text.h"

// Gives false if it shows that n is composite. That happens at the latest when a divides n.
static bool has_witness(Int n, Int q) {
    const Scope scope = scope_open();
    Int x = int_of(1);
    for (int64_t a = 2; int_is(x, 1); a++) {
        poll_interrupt();
        x = int_powmod(int_of(a), int_div(n, q), n);
    }
    const bool holds =
        int_is(int_powmod(x, q, n), 1) && int_is(int_gcd(int_sub(x, int_of(1)), n), 1);
    scope_sweep(scope);
    return holds;
}

// A composite n would be (u*F + 1)*(v*F + 1), whose digits in base F are u*v, u + v and 1.
static bool has_two_factors(Int n, Int f) {
    const Int rest = int_div(n, f), sum = int_mod(rest, f), product = int_div(rest, f);
    const Int discriminant = int_sub(int_mul(sum, sum), int_shift_left(product, 2));
    return !int_is_zero(product) && mpz_perfect_square_p(MPZ(discriminant));
}

// The primes of n - 1 that come cheaply, rising.
static PrimePowers easy_part(Int n) {
    PrimePowers powers = {0};
    Int rest = int_sub(n, int_of(1));
    trial_divide(&powers, &rest, 2, N_MINUS_1_BOUND_PER_BIT * int_bits(n));
    const unsigned topics = steps_mute();
    if (int_bits(rest) <= N_MINUS_1_FACTORED_BITS) {
        const PrimePowers more = int_factor(rest);
        for (size_t i = 0; i < more.count; i++)
            ARRAY_PUSH(powers, more.at[i]);
    } else if (int_is_prime(rest)) {
        ARRAY_PUSH(powers, (PrimePower){rest, 1});
    }
    steps_unmute(topics);
    return powers;
}

static bool prove_probable_prime(Int n) {
    if (int_fits_word(n))
        return word_is_prime(int_word(n));
    const PrimePowers powers = easy_part(n);
    size_t count = 0;
    Int f = int_of(1);
    for (; count < powers.count && int_compare(int_pow(f, 3), n) <= 0; count++)
        f = int_mul(f, int_pow(powers.at[count].prime, powers.at[count].exponent));
    if (int_compare(int_pow(f, 3), n) <= 0)
        return prime_certificate(n).count > 0;
    STEP(STEPS_PRIME,
         "For $n = %s$, the primes of the divisor $F = %s$ of $n - 1$ are known, and $F^3 > n$",
         int_text(n), int_text(f));
    for (size_t i = 0; i < count; i++) {
        steps_indent();
        if (!prove_probable_prime(powers.at[i].prime))
            return prime_certificate(n).count > 0;
        steps_outdent();
        if (!has_witness(n, powers.at[i].prime))
            return false;
    }
    STEP(STEPS_PRIME, "Pocklington's test shows that every prime of n is 1 modulo F, and n is not "
                      "a product of two such");
    return !has_two_factors(n, f);
}

bool int_prove_prime(Int n) {
    return int_is_prime(n) && prove_probable_prime(n);
}
