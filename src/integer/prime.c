// Baillie and Wagstaff, "Lucas pseudoprimes" (1980), with Grantham's extra strong Lucas test.
#include "integer/prime.h"

#include <inttypes.h>
#include <math.h>

#include "arith/sieve.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "poly/text.h"

bool int_is_strong_probable_prime(Int n, Int base) {
    const Scope scope = scope_open();
    const Int last = int_sub(n, int_of(1));
    const size_t twos = mpz_scan1(MPZ(last), 0);
    Int x = int_powmod(base, int_shift_right(last, twos), n);
    bool passes = int_is(x, 1) || int_equal(x, last);
    STEP(STEPS_PRIME,
         "Miller-Rabin: $n - 1 = 2%s*d$ with the odd $d = %s$, and $%s^d = %s$ modulo $n$",
         twos > 1 ? formatted("^%zu", twos) : "", int_text(int_shift_right(last, twos)),
         int_text(base), int_text(int_mods(x, n)));
    steps_indent();
    const Scope loop = scope_open();
    for (size_t i = 1; i < twos && !passes; i++) {
        poll_interrupt();
        x = int_return(loop, int_mod(int_mul(x, x), n));
        passes = int_equal(x, last);
        STEP(STEPS_PRIME, "Squaring gives $%s$", int_text(int_mods(x, n)));
    }
    STEP(STEPS_PRIME, "Modulo a prime, the first of these powers is 1 or one of them is -1. %s",
         passes ? "That holds here" : "Not so here: n is composite");
    steps_outdent();
    scope_sweep(scope);
    return passes;
}

// Sets r to a*b - c modulo n.
static void lucas_step(mpz_ptr r, mpz_srcptr a, mpz_srcptr b, uint64_t c, mpz_srcptr n,
                       mpz_ptr product) {
    mpz_mul(product, a, b);
    mpz_sub_ui(product, product, c);
    mpz_mod(r, product, n);
}

// With n + 1 = d*2^s, either V(d) = +-2 and U(d) = 0, or V(d*2^r) = 0 for some r < s - 1.
static bool passes_lucas(Int modulus, uint64_t p) {
    const Int next = int_add(modulus, int_of(1));
    const size_t twos = mpz_scan1(MPZ(next), 0);
    mpz_srcptr n = MPZ(modulus);
    mpz_t v, w, t;
    mpz_init_set_ui(v, 2);
    mpz_init_set_ui(w, p);
    mpz_init(t);
    for (size_t i = int_bits(next); i-- > twos;) {
        poll_interrupt();
        mpz_ptr mixed = int_bit(next, i) ? v : w, doubled = mixed == v ? w : v;
        lucas_step(mixed, v, w, p, n, t);
        lucas_step(doubled, doubled, doubled, 2, n, t);
    }
    mpz_add_ui(t, v, 2);
    if (mpz_cmp_ui(v, 2) == 0 || mpz_cmp(t, n) == 0) {
        mpz_mul_ui(t, v, p);
        mpz_submul_ui(t, w, 2);
        return mpz_divisible_p(t, n) != 0;
    }
    for (size_t r = 0; r + 1 < twos; r++) {
        poll_interrupt();
        if (mpz_sgn(v) == 0)
            return true;
        lucas_step(v, v, v, 2, n, t);
    }
    return false;
}

bool int_is_lucas_probable_prime(Int n) {
    if (mpz_perfect_square_p(MPZ(n)))
        return false;
    uint64_t p = 3;
    for (int symbol; (symbol = mpz_ui_kronecker(p * p - 4, MPZ(n))) != -1; p++) {
        if (symbol == 0 && int_compare(n, int_from_word(p + 2)) > 0)
            return false;
    }
    const Scope scope = scope_open();
    const bool passes = passes_lucas(n, p);
    STEP(STEPS_PRIME, "The extra strong Lucas test with $P = %" PRIu64 "$ and $Q = 1$ %s", p,
         passes ? "is passed" : "shows that n is composite");
    scope_sweep(scope);
    return passes;
}

// Tries so many primes, with one long division for each few primes.
// Gives 0 if it finds none.
static uint64_t small_factor(Int n, size_t count) {
    const uint16_t *primes = small_primes();
    for (size_t i = 0, end = 0; i < count;) {
        poll_interrupt();
        uint64_t product = 1;
        while (end < count && product >> 48 == 0)
            product *= primes[end++];
        for (const uint64_t rest = int_mod_word(n, product); i < end; i++) {
            if (rest % primes[i] == 0)
                return primes[i];
        }
    }
    return 0;
}

static bool passes_tests(Int n) {
    // As many as pay for a number of this size.
    const size_t count = size_min(SMALL_PRIME_COUNT, 1 + int_bits(n) / 4 * (1 + int_bits(n) / 256));
    const uint64_t factor = small_factor(n, count);
    if (factor != 0) {
        STEP(STEPS_PRIME, "Trial division finds the factor %" PRIu64, factor);
        return false;
    }
    STEP(STEPS_PRIME, "Trial division by the primes up to %d finds no factor of $n = %s$",
         small_primes()[count - 1], int_text(n));
    if (!int_is_strong_probable_prime(n, int_of(2)) || !int_is_lucas_probable_prime(n))
        return false;
    STEP(STEPS_PRIME, "So n passes the Baillie-PSW test, as no composite %s",
         int_fits_word(n) ? "below $2^64$ does" : "is known to do");
    return true;
}

bool int_is_prime(Int n) {
    if (int_sign(n) <= 0)
        return false;
    if (int_fits_word(n) && (!steps_wanted(STEPS_PRIME) || int_word(n) <= 3))
        return word_is_prime(int_word(n));
    return passes_tests(n);
}

static Int first_prime_from(Int odd, int64_t step) {
    const Scope scope = scope_open();
    while (!int_is_prime(odd))
        odd = int_return(scope, int_add(odd, int_of(step)));
    return odd;
}

Int int_next_prime(Int n) {
    if (int_compare(n, int_of(2)) < 0)
        return int_of(2);
    return first_prime_from(int_add(n, int_of(1 + int_is_odd(n))), 2);
}

Int int_previous_prime(Int n) {
    if (int_is(n, 3))
        return int_of(2);
    return first_prime_from(int_sub(n, int_of(1 + int_is_odd(n))), -2);
}

IntArray int_primes_between(Int first, Int last) {
    IntArray found = {0};
    first = int_sign(first) > 0 ? first : int_of(1);
    const bool is_long = int_compare(first, last) < 0;
    if (is_long)
        heap_require(16 * exp2(fmin(int_log2(int_sub(last, first)), 100)) / (double)int_bits(last));
    if (is_long && int_is_small(last)) {
        Sieve *sieve = sieve_new(int_word(first), int_word(last));
        for (uint64_t p = sieve_next(sieve); p != 0; p = sieve_next(sieve))
            ARRAY_PUSH(found, int_from_word(p));
        return found;
    }
    for (Int n = first; int_compare(n, last) <= 0; n = int_add(n, int_of(1))) {
        poll_interrupt();
        if (int_is_prime(n))
            ARRAY_PUSH(found, n);
    }
    return found;
}
