// The methods are those of rho.c and ecm.c, without their set-up, which would cost more than the
// few microseconds that a word takes.
#include "integer/word_split.h"

#include <pthread.h>

#include "arith/cutoffs.h"
#include "arith/montgomery_word.h"
#include "arith/sieve.h"
#include "base/scratch.h"

enum { RHO_BATCH = 64, STRIDE = 60, MOST_CURVES = 200 };

bool word_passes_fermat(uint64_t n) {
    const WordMontgomery m = wmont_new(n);
    uint64_t x = m.one;
    for (unsigned i = word_bits(n); i-- > 0;) {
        x = wmont_mul(m, x, x);
        x = wmont_add(m, x, x & -((n - 1) >> i & 1));
    }
    return x == m.one;
}

// These two give a divisor, which may be 1 or n.
static uint64_t rho(WordMontgomery m, uint64_t c, uint64_t longest, uint64_t batch) {
    uint64_t y = c, product = m.one;
    for (uint64_t length = batch; length <= longest; length *= 2) {
        const uint64_t anchor = y;
        for (uint64_t done = 0; done < length; done += batch) {
            for (uint64_t i = 0; i < batch; i++) {
                y = wmont_sub(m, wmont_mul(m, y, y), c);
                product = wmont_mul(m, product, wmont_sub(m, y, anchor));
            }
            const uint64_t divisor = word_gcd(product, m.n);
            if (divisor != 1)
                return divisor;
        }
    }
    return 1;
}

typedef struct {
    uint64_t x, z;
} Point;

static inline uint64_t square(WordMontgomery m, uint64_t a) {
    return wmont_mul(m, a, a);
}

static inline Point twice(WordMontgomery m, uint64_t a24, Point p) {
    const uint64_t s = square(m, wmont_add(m, p.x, p.z)), d = square(m, wmont_sub(m, p.x, p.z));
    const uint64_t t = wmont_sub(m, s, d);
    return (Point){wmont_mul(m, s, d), wmont_mul(m, t, wmont_add(m, d, wmont_mul(m, t, a24)))};
}

static inline Point sum(WordMontgomery m, Point p, Point q, Point difference) {
    const uint64_t u = wmont_mul(m, wmont_sub(m, p.x, p.z), wmont_add(m, q.x, q.z));
    const uint64_t v = wmont_mul(m, wmont_add(m, p.x, p.z), wmont_sub(m, q.x, q.z));
    return (Point){wmont_mul(m, difference.z, square(m, wmont_add(m, u, v))),
                   wmont_mul(m, difference.x, square(m, wmont_sub(m, u, v)))};
}

static Point multiple(WordMontgomery m, uint64_t a24, Point p, uint64_t k) {
    Point pair[2] = {p, twice(m, a24, p)};
    for (unsigned i = word_bits(k) - 1; i-- > 0;) {
        const unsigned bit = k >> i & 1;
        const Point middle = sum(m, pair[0], pair[1], p);
        pair[bit] = twice(m, a24, pair[bit]);
        pair[1 - bit] = middle;
    }
    return pair[0];
}

static uint64_t stage2(WordMontgomery m, uint64_t a24, Point p, uint64_t b2) {
    static const uint8_t babies[] = {1, 7, 11, 13, 17, 19, 23, 29};
    Point odd[STRIDE / 4] = {p};
    const Point two = twice(m, a24, p);
    for (size_t i = 1; i < COUNT_OF(odd); i++)
        odd[i] = sum(m, odd[i - 1], two, odd[i < 2 ? 0 : i - 2]);
    const Point step = twice(m, a24, twice(m, a24, odd[STRIDE / 8]));
    Point giant = step, next = twice(m, a24, step);
    uint64_t products[2] = {m.one, m.one};
    for (uint64_t reached = 0; reached < b2; reached += STRIDE) {
        for (size_t i = 0; i < COUNT_OF(babies); i++) {
            const Point b = odd[babies[i] / 2];
            const uint64_t gap =
                wmont_sub(m, wmont_mul(m, giant.x, b.z), wmont_mul(m, giant.z, b.x));
            products[i % 2] = wmont_mul(m, products[i % 2], gap);
        }
        const Point after = sum(m, next, step, giant);
        giant = next, next = after;
    }
    return word_gcd(wmont_mul(m, products[0], products[1]), m.n);
}

static uint64_t ecm(WordMontgomery m, uint64_t sigma, uint64_t b1) {
    const uint64_t u = sigma * sigma - 5, v = 4 * sigma, gap = wmont_from(m, u - v);
    const uint64_t inverse = word_invert(16 * u * u * u * v % m.n, m.n);
    const uint64_t numerator =
        wmont_mul(m, wmont_mul(m, square(m, gap), gap), wmont_from(m, 3 * u + v));
    const uint64_t a24 = wmont_sub(m, 0, wmont_mul(m, numerator, wmont_from(m, inverse)));
    Point p = {wmont_from(m, u * u * u), wmont_from(m, v * v * v)};
    uint64_t k = 12;
    for (const uint16_t *prime = small_primes(); *prime <= b1; prime++) {
        for (uint64_t power = *prime; power <= b1; power *= *prime)
            k *= *prime;
        if (k >> 48 != 0 || prime[1] > b1)
            p = multiple(m, a24, p, k), k = 1;
    }
    const uint64_t divisor = word_gcd(p.z, m.n);
    return divisor != 1 ? divisor : stage2(m, a24, p, 20 * b1);
}

uint64_t word_split(uint64_t n) {
    const uint64_t root = word_sqrt(n);
    if (root * root == n)
        return root;
    const WordMontgomery m = wmont_new(n);
    const unsigned bits = word_bits(n);
    uint64_t divisor = rho(m, 1, bits < WORD_ECM_BITS ? UINT32_MAX : RHO_BATCH, RHO_BATCH);
    // B1 starts low, for small factors, and soon reaches what suits the square root.
    for (uint64_t i = 0; bits >= WORD_ECM_BITS && i < MOST_CURVES && (divisor == 1 || divisor == n);
         i++)
        divisor = ecm(m, 7 + i, size_min(45 + 25 * i, 6 * bits - 200));
    for (uint64_t c = 1; divisor == 1 || divisor == n; c++)
        divisor = n % (2 * c + 1) == 0 ? 2 * c + 1 : rho(m, c % n, UINT32_MAX, 1);
    return divisor;
}

// An odd p divides n just when n/p modulo 2^64 is small enough to be the true quotient.
static struct { uint64_t inverse, greatest_quotient; } divisors[WORD_TRIAL_PRIMES];

static void fill_divisors(void) {
    for (size_t i = 1; i < WORD_TRIAL_PRIMES; i++) {
        divisors[i].inverse = word_inverse_2_64(small_primes()[i]);
        divisors[i].greatest_quotient = UINT64_MAX / small_primes()[i];
    }
}

size_t word_factor(uint64_t primes[64], uint64_t n) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_divisors);
    const uint16_t *small = small_primes();
    size_t count = 0;
    for (; n % 2 == 0; n /= 2)
        primes[count++] = 2;
    uint64_t p = 3;
    for (size_t i = 1; i < WORD_TRIAL_PRIMES && p * p <= n; p = small[++i]) {
        for (; n * divisors[i].inverse <= divisors[i].greatest_quotient; n *= divisors[i].inverse)
            primes[count++] = p;
    }
    if (n == 1)
        return count;
    primes[count++] = n;
    for (size_t i = count - 1; i < count; i++) {
        while (primes[i] >= p * p && !word_is_prime(primes[i])) {
            primes[count] = word_split(primes[i]);
            primes[i] /= primes[count++];
        }
    }
    return count;
}
