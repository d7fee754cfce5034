#include "arith/word.h"

#include "arith/montgomery_word.h"
#include "base/scratch.h"

WordModulus word_modulus(uint64_t n) {
    const unsigned shift = (unsigned)__builtin_clzll(n);
    return (WordModulus){n, (uint64_t)(~(uint128)0 / (n << shift)), shift};
}

uint64_t word_pow(uint64_t a, uint64_t exponent, const WordModulus *m) {
    uint64_t power = m->n > 1;
    for (; exponent != 0; exponent >>= 1, a = word_mul(a, a, m)) {
        if (exponent & 1)
            power = word_mul(power, a, m);
    }
    return power;
}

uint64_t word_invert(uint64_t a, uint64_t n) {
    // The cofactors alternate in sign, so their magnitudes are enough.
    uint64_t r0 = n, r1 = a, t0 = 0, t1 = 1;
    bool negative = true;
    for (; r1 != 0; negative = !negative) {
        const uint64_t q = r0 / r1, r = r0 - q * r1, t = t0 + q * t1;
        r0 = r1, r1 = r, t0 = t1, t1 = t;
    }
    if (r0 != 1 || n == 1)
        return 0;
    return negative ? n - t0 : t0;
}

uint64_t word_gcd(uint64_t a, uint64_t b) {
    if (a == 0 || b == 0)
        return a | b;
    const int twos = __builtin_ctzll(a | b);
    a >>= __builtin_ctzll(a);
    while (b != 0) {
        b >>= __builtin_ctzll(b);
        const uint64_t least = a < b ? a : b;
        b = a < b ? b - a : a - b;
        a = least;
    }
    return a << twos;
}

enum { MOST_BASES = 6 };

// The powers of several bases advance together, so that the multiplier need not wait.
static inline bool is_strong_probable_prime(WordMontgomery m, const uint32_t *bases, size_t count) {
    const int twos = __builtin_ctzll(m.n - 1);
    uint64_t a[MOST_BASES], x[MOST_BASES];
    for (size_t j = 0; j < count; j++)
        a[j] = wmont_from(m, bases[j]), x[j] = m.one;
    for (uint64_t exponent = (m.n - 1) >> twos; exponent != 0; exponent >>= 1) {
        for (size_t j = 0; j < count; j++) {
            x[j] = wmont_mul(m, x[j], exponent & 1 ? a[j] : m.one);
            a[j] = wmont_mul(m, a[j], a[j]);
        }
    }
    for (size_t j = 0; j < count; j++) {
        if (bases[j] % m.n == 0 || x[j] == m.one)
            continue;
        for (int i = 1; i < twos && x[j] != m.n - m.one; i++)
            x[j] = wmont_mul(m, x[j], x[j]);
        if (x[j] != m.n - m.one)
            return false;
    }
    return true;
}

bool word_is_prime(uint64_t n) {
    static const uint32_t small[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    // No composite below 2^64 passes Miller-Rabin for all of Sinclair's seven bases.
    static const uint32_t bases[] = {2, 325, 9375, 28178, 450775, 9780504, 1795265022};
    for (size_t i = 0; i < COUNT_OF(small); i++) {
        if (n % small[i] == 0)
            return n == small[i];
    }
    if (n < 1681) // 41^2
        return n > 1;
    const WordMontgomery m = wmont_new(n);
    return is_strong_probable_prime(m, bases, 1) &&
           is_strong_probable_prime(m, bases + 1, MOST_BASES);
}

uint64_t word_next_prime(uint64_t n) {
    do
        n++;
    while (!word_is_prime(n));
    return n;
}
