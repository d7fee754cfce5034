#include "integer/siqs_base.h"

#include <math.h>

#include "arith/montgomery_word.h"
#include "arith/sieve.h"
#include "base/interrupt.h"
#include "integer/modular.h"

enum { GREATEST_MULTIPLIER = 400, MOST_SCORED_PRIMES = 200, CACHE_LINE = 64 };

typedef struct {
    double bits, primes, length;
    double large_ratio;    // Of the bound on large primes to the base's greatest prime.
    double cofactor_power; // Above 1, two large primes may make up this power of that bound.
    double tiny_primes, tiny_allowance;
} Settings;

// Tuned on the `int-c` rows and on semiprimes of the sizes between them.
static const Settings table[] = {
    {40, 32, 256, 10, 1, 0, 4},
    {64, 64, 2048, 20, 1, 0, 4},
    {100, 160, 16384, 30, 1, 32, 16},
    {133, 512, 32768, 40, 1, 32, 21},
    {166, 1800, 32768, 60, 1, 32, 22},
    {200, 6800, 32768, 80, 1, 64, 24},
    {233, 16000, 32768, 80, 1, 64, 25},
    {250, 23000, 65536, 80, 1.78, 64, 24},
    {266, 38000, 65536, 100, 1.8, 64, 23},
    {299, 72000, 131072, 110, 1.82, 64, 23},
    {333, 110000, 262144, 130, 1.85, 64, 23},
    {366, 131000, 393216, 200, 1.9, 64, 23},
};

// The nearest row, with the number of primes taken between the rows on either side.
static Settings settings_for(double bits) {
    const Settings *low = table;
    while (low + 2 < table + COUNT_OF(table) && low[1].bits < bits)
        low++;
    const double share = (bits - low->bits) / (low[1].bits - low->bits);
    Settings settings = low[share > 0.5];
    settings.primes = low->primes * pow(low[1].primes / low->primes, share);
    return settings;
}

// Knuth and Schroeppel: the k for which small primes take most off the values, less what k adds.
static uint32_t best_multiplier(Int n, size_t scored) {
    double scores[GREATEST_MULTIPLIER] = {0};
    const uint32_t first = int_word(n) % 8;
    for (const uint16_t *p = small_primes() + 1; p <= small_primes() + scored; p++) {
        const uint64_t residue = int_mod_word(n, *p);
        const double weight = log(*p);
        for (uint32_t k = first; k < GREATEST_MULTIPLIER; k += 8) {
            if (k % *p == 0)
                scores[k] += k / *p % *p == 0 ? -INFINITY : weight / *p;
            else if (word_jacobi(k * residue % *p, *p) == 1)
                scores[k] += 2 * weight / (*p - 1);
        }
    }
    uint32_t best = first;
    for (uint32_t k = first; k < GREATEST_MULTIPLIER; k += 8) {
        if (scores[k] - log(k) / 2 > scores[best] - log(best) / 2)
            best = k;
    }
    return best;
}

uint32_t *aligned_array(size_t count) {
    uint32_t *block = NEW(uint32_t, count + CACHE_LINE / sizeof *block);
    return block + -(uintptr_t)block % CACHE_LINE / sizeof *block;
}

static void set_prime(FactorBase *base, size_t i, uint32_t p, uint32_t root) {
    base->primes[i] = p;
    base->square_roots[i] = root;
    base->word_inverses[i] = word_inverse_2_64(p);
    base->inverses[i] = (uint32_t)base->word_inverses[i];
    base->limits[i] = UINT32_MAX / p;
    base->block_steps[i] = BLOCK_SIZE % p;
    base->logs[i] = (uint8_t)lround(log2(p) / (root == 0 ? 2 : 1)); // Its two roots are one.
}

static bool find_primes(FactorBase *base, Int *factor) {
    uint32_t **arrays[] = {&base->primes, &base->square_roots, &base->inverses, &base->limits,
                           &base->block_steps};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        *arrays[i] = aligned_array(base->count);
    base->word_inverses = NEW(uint64_t, base->count);
    base->logs = NEW(uint8_t, base->count);
    Sieve *sieve = sieve_new(3, 64 * base->count);
    for (size_t i = 0; i < base->count;) {
        poll_interrupt();
        const uint64_t p = sieve_next(sieve), residue = int_mod_word(base->n, p);
        *factor = int_from_word(p);
        if (residue == 0)
            return false;
        Int root;
        if (int_sqrt_mod_prime(&root, int_from_word(residue * base->multiplier), *factor))
            set_prime(base, i++, (uint32_t)p, (uint32_t)int_word(root));
    }
    return true;
}

const FactorBase *factor_base_new(Int n, Int *factor) {
    const Settings settings = settings_for(int_log2(n));
    FactorBase *base = NEW(FactorBase, 1);
    base->n = n;
    base->count = (size_t)lround(settings.primes / PROGRESSION_GROUP) * PROGRESSION_GROUP;
    base->multiplier = best_multiplier(n, size_min(base->count / 8 + 16, MOST_SCORED_PRIMES));
    base->kn = int_mul(n, int_of(base->multiplier));
    if (!find_primes(base, factor))
        return NULL;
    base->length = (uint32_t)settings.length;
    base->large_bound = (uint32_t)(settings.large_ratio * base->primes[base->count - 1]);
    base->cofactor_bound = (uint64_t)pow(base->large_bound, settings.cofactor_power);
    base->tiny_end = (size_t)settings.tiny_primes;
    base->tiny_allowance = (unsigned)settings.tiny_allowance;
    while (base->medium_end < base->count && base->primes[base->medium_end] < BLOCK_SIZE)
        base->medium_end += PROGRESSION_GROUP;
    return base;
}
