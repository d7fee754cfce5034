// The primes modulo which b has order d divide the cyclotomic value Phi_d(b), and come out by a gcd
// with b^d - 1. For some d that value splits again (Aurifeuille). Following Stevenhagen, "On
// Aurifeuillian factorizations" (1987), a Gauss sum gives the second gcd.
#include "integer/algebraic.h"

#include <inttypes.h>

#include "base/interrupt.h"
#include "integer/divisors.h"
#include "integer/power.h"
#include "poly/text.h"

enum { GREATEST_MULTIPLIER = 12, MULTIPLIED_BITS = 10000 };

// Moves gcd(*rest, a) to the parts.
static void take_gcd(IntArray *parts, Int *rest, Int a) {
    const Int common = int_gcd(*rest, a);
    if (int_is(common, 1))
        return;
    ARRAY_PUSH(*parts, common);
    *rest = int_divexact(*rest, common);
}

// The sum of z^(j^2) for j below u, where z^u = 1. For an odd u, its square is u or -u.
static Int gauss_sum(Int z, uint64_t u, Int n) {
    const Scope scope = scope_open();
    Int sum = int_of(0);
    for (uint64_t j = 0; j < u; j++) {
        poll_interrupt();
        sum = int_return(scope, int_add(sum, int_powmod(z, int_from_word(j * j % u), n)));
    }
    return sum;
}

// With b = t*m^2 for a square-free t that divides d, r below is a square root of b times a fourth
// root of 1. So r is itself a root of 1, whose order may differ from one prime to another.
static void add_aurifeuillian_parts(IntArray *parts, Int n, Int b, uint64_t d) {
    const PrimePowers powers = int_factor(int_from_word(d));
    uint64_t t = 1;
    Int rest = b, m;
    for (size_t i = 0; i < powers.count; i++)
        t *= int_remove(&rest, powers.at[i].prime) % 2 == 1 ? int_word(powers.at[i].prime) : 1;
    if (t > 1 && int_root(&m, int_divexact(b, int_from_word(t)), 2)) {
        const uint64_t u = t % 2 == 0 ? t / 2 : t;
        const Int i = int_powmod(b, int_from_word(d / 4), n);
        Int r = int_mul(m, gauss_sum(int_powmod(b, int_from_word(d / u), n), u, n));
        r = t % 2 == 0 ? int_mul(r, int_add(i, int_of(1))) : r;
        r = int_powmod(r, int_from_word(d >> __builtin_ctzll(d)), n);
        take_gcd(parts, &n, int_sub(r, int_of(1)));
        take_gcd(parts, &n, int_sub(r, i));
    }
    take_gcd(parts, &n, n);
}

static IntArray cyclotomic_parts(Int rest, Int b, uint64_t period) {
    const IntArray orders = divisors_of(int_factor(int_from_word(period)));
    IntArray parts = {0};
    for (size_t i = 0; i < orders.count; i++) {
        const Int part = int_gcd(rest, int_sub(int_powmod(b, orders.at[i], rest), int_of(1)));
        rest = int_divexact(rest, part);
        add_aurifeuillian_parts(&parts, part, b, int_word(orders.at[i]));
    }
    return parts;
}

IntArray algebraic_parts(Int n, Int part) {
    for (int c = 1; c <= (int_bits(n) < MULTIPLIED_BITS ? GREATEST_MULTIPLIER : 1); c++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            Int b;
            const uint64_t k = int_perfect_power(&b, int_sub(int_mul(n, int_of(c)), int_of(sign)));
            if (k == 1)
                continue;
            const unsigned topics = steps_mute();
            const IntArray parts = cyclotomic_parts(part, b, sign < 0 ? k : 2 * k);
            steps_unmute(topics);
            if (parts.count > 1)
                STEP(STEPS_IFACTOR, "The algebraic factors of $%s^%" PRIu64 " %c 1$ give %zu parts",
                     int_text(b), k, sign < 0 ? '-' : '+', parts.count);
            return parts;
        }
    }
    IntArray whole = {0};
    ARRAY_PUSH(whole, part);
    return whole;
}
