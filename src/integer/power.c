#include "integer/power.h"

#include <math.h>

#include "base/interrupt.h"

// By squares of squares, so that a high power takes few divisions.
uint64_t int_remove(Int *n, Int d) {
    poll_interrupt();
    if (!int_divide(n, *n, d))
        return 0;
    const uint64_t pairs = 2 * int_bits(d) - 1 <= int_bits(*n) ? int_remove(n, int_mul(d, d)) : 0;
    return 1 + 2 * pairs + int_divide(n, *n, d);
}

// A k-th power is one modulo every prime q = 1 (mod k). Few other numbers pass for several q.
static bool has_power_residues(Int n, uint64_t k) {
    double odds = 1;
    for (uint64_t q = 2 * k + 1; odds < 1000; q += 2 * k) {
        if (!word_is_prime(q))
            continue;
        const WordModulus m = word_modulus(q);
        if (word_pow(int_mod_word(n, q), (q - 1) / k, &m) > 1)
            return false;
        odds *= (double)k;
    }
    return true;
}

static bool is_kth_power(Int *root, Int n, uint64_t k) {
    if (int_bits(n) > 24 * k)
        return has_power_residues(n, k) && int_root(root, n, k);
    const double estimate = exp2(int_log2(n) / (double)k);
    *root = int_of(llround(estimate));
    return fabs(estimate - round(estimate)) < 1e-4 && has_power_residues(n, k) &&
           int_equal(int_pow(*root, k), n);
}

uint64_t int_perfect_power(Int *root, Int n) {
    uint64_t exponent = 1;
    for (uint64_t k = 2; k < int_bits(n); k = word_next_prime(k)) {
        poll_interrupt();
        for (; is_kth_power(root, n, k); exponent *= k)
            n = *root;
    }
    *root = n;
    return exponent;
}

size_t int_digits(Int n) {
    const size_t digits = mpz_sizeinbase(MPZ(n), 10); // Or one too many.
    return digits - (int_compare(n, int_pow(int_of(10), digits - 1)) < 0);
}
