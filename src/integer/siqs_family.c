// Contini, "Factoring integers with the self-initializing quadratic sieve" (1997). B is a sum of
// terms +-B_l, one for each prime of A. A Gray code changes one sign at a time, and so moves every
// root by one addition.
#include "integer/siqs_family.h"

#include <math.h>

#include "base/interrupt.h"

enum { IDEAL_PRIME = 3000, ROOM_BITS = 512, PATIENCE = 16 };

// The first prime of the base that is at least so large, or else the last.
static size_t index_near(const FactorBase *base, double bits) {
    const double size = exp2(bits);
    size_t low = 0, high = base->count - 1;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (base->primes[middle] < size)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

FamilySource family_source_new(const FactorBase *base) {
    const double target = (int_log2(base->kn) + 1) / 2 - log2(base->length);
    const uint32_t median = base->primes[base->count / 2];
    const double ideal = log2(fmin(IDEAL_PRIME, median));
    return (FamilySource){base, target, (size_t)fmax(2, ceil(target / ideal)), random_new(0),
                          word_map_new(0)};
}

static bool try_to_add(Family *family, const FactorBase *base, size_t index) {
    for (size_t l = 0; l < family->count; l++) {
        if (family->indices[l] == index)
            return false;
    }
    if (index >= base->count || base->square_roots[index] == 0)
        return false;
    family->indices[family->count++] = (uint32_t)index;
    return true;
}

// The last prime is chosen to hit the target. Each failure widens the choice.
Family family_next(FamilySource *source) {
    const FactorBase *base = source->base;
    const size_t centre = index_near(base, source->target_bits / (double)source->count);
    for (size_t failures = 0;; failures++) {
        poll_interrupt();
        const size_t slack = failures / PATIENCE, reach = centre / 3 + 2 + slack;
        Family family = {0};
        uint64_t key = 1;
        double bits = source->target_bits;
        for (size_t l = 0; l < source->count; l++) {
            const bool is_last = l + 1 == source->count;
            const size_t spread = is_last ? slack : reach;
            const size_t index = (is_last ? index_near(base, bits) : centre) - spread +
                                 random_below(&source->random, 2 * spread + 1);
            if (!try_to_add(&family, base, index))
                break;
            bits -= log2(base->primes[index]);
            key *= base->primes[index];
        }
        if (family.count == source->count && fabs(bits) < 0.5 + (double)slack &&
            word_map_get(&source->used, key) == 0) {
            *word_map_at(&source->used, key) = 1;
            return family;
        }
    }
}

void sieve_polynomial_prepare(SievePolynomial *q, const FactorBase *base, size_t most_primes) {
    q->progressions = (Progressions){base->primes,
                                     base->inverses,
                                     base->limits,
                                     {aligned_array(base->count), aligned_array(base->count)}};
    q->formula = (RootFormula){.t = base->square_roots, .offset = base->length / 2};
    for (size_t l = 0; l < most_primes; l++)
        q->formula.fractions[l] = aligned_array(base->count);
}

static void find_c(SievePolynomial *q, const FactorBase *base) {
    mpz_mul(q->c, q->b, q->b);
    mpz_sub(q->c, q->c, MPZ(base->kn));
    mpz_divexact(q->c, q->c, q->a);
    mpz_tdiv_q_2exp(q->c, q->c, 2);
}

// B_l = g*A/p is a square root of k*n modulo p, and 0 modulo A's other primes. B must be odd too.
void sieve_polynomial_start(SievePolynomial *q, const FactorBase *base, Family family) {
    RootFormula *formula = &q->formula;
    Int a = int_of(1), b = int_of(0);
    for (size_t l = 0; l < family.count; l++)
        a = int_mul(a, int_of(formula->q[l] = base->primes[family.indices[l]]));
    for (size_t l = 0; l < family.count; l++) {
        const uint64_t p = formula->q[l], root = base->square_roots[family.indices[l]];
        const Int others = int_divexact(a, int_from_word(p));
        const uint64_t g = root * word_invert(int_mod_word(others, p), p) % p;
        formula->g[l] = (uint32_t)(g % 2 == (l == 0) ? g : p - g);
        const Int term = int_mul(others, int_of(formula->g[l]));
        q->steps[l] = int_add(term, term);
        b = int_add(b, term);
    }
    q->family = family;
    q->number = 0;
    formula->count = family.count;
    mpz_init_set(q->a, MPZ(a));
    mpz_init_set(q->b, MPZ(b));
    mpz_init2(q->c, ROOM_BITS);
    find_c(q, base);
    progression_kernels()->solve(&q->progressions, base->count, formula);
}

bool sieve_polynomial_advance(SievePolynomial *q, const FactorBase *base) {
    const size_t l = (size_t)__builtin_ctzll(++q->number);
    if (l + 1 == q->family.count)
        return false;
    const bool rises = q->number >> l & 2;
    (rises ? mpz_add : mpz_sub)(q->b, q->b, MPZ(q->steps[l]));
    find_c(q, base);
    progression_kernels()->shift(&q->progressions, 0, base->count, q->formula.fractions[l], rises);
    return true;
}
