// Degree analysis over several primes (Musser, 1978), and Mignotte's bounds (1974).
#include "factor/reduction.h"

#include <math.h>

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "factor/finite.h"
#include "factor/squarefree.h"
#include "poly/zpoly.h"

// Where many primes fail, the roots are too many for small fields, so the search speeds up.
Poly next_good_image(Poly f, uint64_t *p, uint64_t step) {
    const Scope scope = scope_open();
    for (size_t failures = 0;; failures++) {
        *p += failures > 3 ? *p / 8 : 0;
        do {
            poll_interrupt();
            *p = word_next_prime(*p);
        } while ((*p - 1) % step != 0 || int_mod_word(zpoly_lead(f), *p) == 0 ||
                 int_mod_word(zpoly_coeff(f, 0), *p) == 0);
        const Poly image = poly_monic(poly_convert(ring_residues(int_from_word(*p)), f));
        if (poly_gcd(image, poly_derivative(image)).length == 1)
            return image;
        scope_sweep(scope);
    }
}

static size_t count_factors(DegreePart part) {
    return (part.product.length - 1) / part.degree;
}

static bool *only_zero(size_t length) {
    bool *sums = NEW(bool, length);
    sums[0] = true;
    return sums;
}

// Lets the sums take up to `count` more terms equal to `degree`.
static void add_terms(bool *sums, size_t length, size_t degree, size_t count) {
    for (size_t batch = 1; count > 0; count -= batch, batch = size_min(2 * batch, count)) {
        poll_interrupt();
        for (size_t d = length; d-- > batch * degree;)
            sums[d] = sums[d] || sums[d - batch * degree];
    }
}

bool *degree_sums(Poly image) {
    bool *sums = only_zero(image.length);
    const Factorization parts = poly_squarefree(image);
    for (size_t i = 0; i < parts.factors.count; i++) {
        const DegreeParts split = finite_ddf(parts.factors.at[i].poly, FINITE_DEFAULT);
        for (size_t j = 0; j < split.count; j++)
            add_terms(sums, image.length, split.at[j].degree,
                      count_factors(split.at[j]) * parts.factors.at[i].multiplicity);
    }
    return sums;
}

// Strikes out the degrees that this prime forbids, and counts its factors.
static size_t restrict_degrees(bool *degrees, size_t length, DegreeParts parts) {
    bool *sums = only_zero(length);
    size_t total = 0;
    for (size_t i = 0; i < parts.count; i++) {
        const size_t count = count_factors(parts.at[i]);
        add_terms(sums, length, parts.at[i].degree, count);
        total += count;
    }
    for (size_t d = 0; d < length; d++)
        degrees[d] = degrees[d] && sums[d];
    return total;
}

static bool allows_proper_factor(const bool *degrees, size_t length) {
    for (size_t d = 1; d + 1 < length; d++) {
        if (degrees[d])
            return true;
    }
    return false;
}

// Another prime costs more as the degree grows, and may save more as the factors do.
static size_t primes_worth_trying(size_t degree, size_t factors, bool exponential) {
    if (exponential)
        return factors <= 3 ? 2 : factors <= 10 ? 3 : 7;
    if (factors <= ZFACTOR_FEW_FACTORS)
        return 1;
    return size_min(1 + ZFACTOR_PRIME_WORTH * factors * factors / (degree * 16), 5);
}

Reduction reduction_choose(Poly f, size_t degree_step, bool exponential) {
    bool *degrees = NEW(bool, f.length);
    for (size_t d = 0; d < f.length; d += degree_step)
        degrees[d] = true;
    Reduction reduction = {.f = f, .degrees = degrees};
    DegreeParts best = {0};
    size_t fewest = f.length;
    uint64_t p = ZFACTOR_PRIMES_ABOVE;
    for (size_t tried = 0; tried < primes_worth_trying(f.length - 1, fewest, exponential);
         tried++) {
        const Poly image = next_good_image(f, &p, 1);
        progress("factoring degree %zu modulo %lu", f.length - 1, p);
        const DegreeParts parts = finite_ddf(image, FINITE_DEFAULT);
        const size_t count = restrict_degrees(degrees, f.length, parts);
        if (!allows_proper_factor(degrees, f.length))
            return reduction;
        if (count < fewest) {
            fewest = count;
            best = parts;
        }
    }
    for (size_t i = 0; i < best.count; i++) {
        const PolyList factors = finite_edf(best.at[i].product, best.at[i].degree);
        for (size_t j = 0; j < factors.count; j++)
            ARRAY_PUSH(reduction.factors, factors.at[j]);
    }
    return reduction;
}

Int mignotte_bound(Poly f) {
    Int root;
    const bool exact = int_root(&root, int_shift_left(zpoly_norm_squared(f), 2 * f.length - 2), 2);
    return exact ? root : int_add(root, int_of(1));
}

// A coefficient is at most binomial(degree, k) times Mahler's measure of f, which is at most |f|.
double factor_precision_bits(Poly f, size_t degree) {
    const double binomial = (double)degree - (degree > 0 ? log2((double)degree) / 2 : 0);
    return binomial + int_log2(zpoly_norm_squared(f)) / 2 + 1.01;
}

Poly lifted_product(const Ring *ring, const Lifting *lifting, const size_t *indices, size_t count) {
    const Scope scope = scope_open();
    Poly *factors = NEW(Poly, count);
    for (size_t i = 0; i < count; i++)
        factors[i] = poly_convert(ring, lifting_factor(lifting, indices[i]));
    return poly_return(scope, poly_product(ring, factors, count));
}

Poly factor_candidate(Poly f, Poly product) {
    const Poly scaled = poly_scale(product, ring_from_int(product.ring, zpoly_lead(f)));
    return zpoly_primitive(poly_convert(ring_integers(), scaled));
}
