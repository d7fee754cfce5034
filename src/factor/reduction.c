// Degree analysis over several primes (Musser, 1978), and Mignotte's bounds (1974).
#include "factor/reduction.h"

#include <inttypes.h>
#include <math.h>

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "factor/finite.h"
#include "factor/squarefree.h"
#include "poly/text.h"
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

static const char *degrees_text(const bool *degrees, size_t length) {
    ARRAY(Int) proper = {0};
    for (size_t d = 1; d + 1 < length; d++) {
        if (degrees[d])
            ARRAY_PUSH(proper, int_from_word(d));
    }
    return vector_text(ring_integers(), proper.at, proper.count);
}

static const char *pattern_text(DegreeParts parts) {
    ARRAY(Int) degrees = {0};
    for (size_t i = 0; i < parts.count; i++) {
        for (size_t j = count_factors(parts.at[i]); j > 0; j--)
            ARRAY_PUSH(degrees, int_from_word(parts.at[i].degree));
    }
    return vector_text(ring_integers(), degrees.at, degrees.count);
}

// Another prime costs more as the degree grows, and may save more as the factors do. Viry takes the
// first that will do.
static size_t primes_worth_trying(size_t degree, size_t factors, FactorMethod method) {
    if (method == METHOD_VIRY)
        return factors <= 10 ? 1 : 7;
    if (method == METHOD_ZASSENHAUS)
        return factors <= 10 ? 3 : 7;
    if (factors <= ZFACTOR_FEW_FACTORS)
        return 1;
    return size_min(1 + ZFACTOR_PRIME_WORTH * factors * factors / (degree * 16), 5);
}

// On a short polynomial a larger prime costs little, is seldom unlucky, and saves steps of lifting.
// Small coefficients keep the small primes, with which the steps can be followed by hand.
static uint64_t primes_above(Poly f, FactorMethod method) {
    const size_t bits = zpoly_bits(f);
    if (method != METHOD_DEFAULT || f.length > ZFACTOR_SHORT_LENGTH || bits < ZFACTOR_SMALL_BITS)
        return 2;
    return UINT64_C(1) << size_min(bits, ZFACTOR_PRIME_BITS);
}

static DegreeParts next_pattern(Poly f, uint64_t *p, uint64_t step) {
    const unsigned topics = steps_mute();
    const Poly image = next_good_image(f, p, step);
    progress("factoring degree %zu modulo %" PRIu64, f.length - 1, *p);
    const DegreeParts parts = finite_ddf(image, FINITE_DEFAULT);
    steps_unmute(topics);
    return parts;
}

static PolyList split_parts(DegreeParts parts) {
    const unsigned topics = steps_mute();
    PolyList all = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const PolyList factors = finite_edf(parts.at[i].product, parts.at[i].degree);
        for (size_t j = 0; j < factors.count; j++)
            ARRAY_PUSH(all, factors.at[j]);
    }
    steps_unmute(topics);
    return all;
}

static Reduction announced(Reduction r, uint64_t p) {
    STEP(STEPS_FACTOR, "Take p = %" PRIu64 ", with the %zu factors g1, g2... = $%s$", p,
         r.factors.count, polys_text(r.factors.at, r.factors.count));
    return r;
}

static bool *multiples_of(size_t step, size_t length) {
    bool *degrees = NEW(bool, length);
    for (size_t d = 0; d < length; d += step)
        degrees[d] = true;
    return degrees;
}

Reduction reduction_choose(Poly f, FactorMethod method) {
    bool *degrees = multiples_of(1, f.length);
    DegreeParts best = {0};
    size_t fewest = f.length;
    uint64_t p = primes_above(f, method), best_prime = 0;
    for (size_t tried = 0; tried < primes_worth_trying(f.length - 1, fewest, method); tried++) {
        const DegreeParts parts = next_pattern(f, &p, 1);
        const size_t count = restrict_degrees(degrees, f.length, parts);
        STEP(STEPS_FACTOR,
             "Modulo %" PRIu64 " the factors have degrees $%s$; possible degrees over Z: $%s$", p,
             pattern_text(parts), degrees_text(degrees, f.length));
        if (!allows_proper_factor(degrees, f.length))
            return (Reduction){.f = f};
        if (count < fewest)
            fewest = count, best = parts, best_prime = p;
    }
    return announced((Reduction){f, split_parts(best), degrees, NULL}, best_prime);
}

// h(x^q) is reducible only if a root of h is a q-th power in its field (Capelli). Then so is its
// norm, over Q and for each factor modulo a prime.
static bool has_power_as_norm(Poly h, uint64_t q) {
    const Int constant = h.length % 2 == 0 ? int_neg(zpoly_coeff(h, 0)) : zpoly_coeff(h, 0);
    const Rat norm = rat_of(constant, zpoly_lead(h));
    Int root;
    return (q > 2 || int_sign(norm.num) > 0) && int_root(&root, int_abs(norm.num), q) &&
           int_root(&root, rat_den(norm), q);
}

static bool has_power_as_norm_modulo(Poly g, uint64_t q) {
    const WordModulus *m = &g.ring->word;
    const uint64_t constant = *(const uint64_t *)g.coeffs;
    const uint64_t norm = g.length % 2 == 0 ? m->n - constant : constant;
    return (m->n - 1) % q != 0 || word_pow(norm, (m->n - 1) / q, m) == 1;
}

// Over a factor of degree d, those of h(x^q) are like the factors of x^q - 1 over F_(p^d). Counts
// all but the leaders, or gives 0 if h(x^q) is seen to be irreducible.
static size_t count_followers(DegreeParts parts, uint64_t p, uint64_t q) {
    const WordModulus m = word_modulus(q);
    size_t followers = 0;
    for (size_t i = 0; i < parts.count; i++) {
        if (!has_power_as_norm_modulo(parts.at[i].product, q))
            return 0;
        const uint64_t order = word_pow(p % q, parts.at[i].degree, &m);
        size_t period = 1;
        for (uint64_t power = order; power != 1; power = word_mul(power, order, &m))
            period++;
        followers += count_factors(parts.at[i]) * ((q - 1) / period);
    }
    return followers;
}

static Reduction inflate_factors(Poly f, PolyList factors, uint64_t p, uint64_t q) {
    for (size_t i = 0; i < factors.count; i++) {
        if (!has_power_as_norm_modulo(factors.at[i], q))
            return (Reduction){.f = f};
    }
    PolyList all = {0};
    size_t *leaders = NEW(size_t, f.length);
    for (size_t i = 0; i < factors.count; i++) {
        const unsigned topics = steps_mute();
        const PolyList group =
            finite_factor_squarefree(poly_inflate(factors.at[i], q), FINITE_DEFAULT);
        steps_unmute(topics);
        if (group.at[0].length > factors.at[i].length)
            return (Reduction){.f = f};
        for (size_t j = 0, leader = all.count; j < group.count; j++) {
            leaders[all.count] = leader;
            ARRAY_PUSH(all, group.at[j]);
        }
    }
    return announced((Reduction){f, all, multiples_of((f.length - 1) / q, f.length), leaders}, p);
}

// Primes that are 1 modulo q test the norms, and the others give fewer factors.
Reduction reduction_of_inflated(Poly h, uint64_t q) {
    const Reduction irreducible = {.f = poly_inflate(h, q)};
    if (!has_power_as_norm(h, q))
        return irreducible;
    DegreeParts best = {0};
    size_t fewest = SIZE_MAX, tries = ZFACTOR_CAPELLI_PRIMES;
    uint64_t p = 2, best_prime = 0;
    for (size_t tried = 0; tried < tries; tried++) {
        const DegreeParts parts = next_pattern(h, &p, tried % 2 == 0 ? q : 1);
        if (p == q)
            continue;
        const size_t count = count_followers(parts, p, q);
        if (count == 0)
            return irreducible;
        if (count < fewest)
            fewest = count, best = parts, best_prime = p;
        tries = size_max(ZFACTOR_CAPELLI_PRIMES,
                         primes_worth_trying(h.length - 1, fewest, METHOD_DEFAULT));
    }
    return inflate_factors(irreducible.f, split_parts(best), best_prime, q);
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

const char *subset_text(const size_t *indices, size_t count) {
    Text text = text_new();
    for (size_t i = 0; i < count; i++)
        text_format(&text, "%sg%zu", i > 0 ? ", " : "", indices[i] + 1);
    return formatted("{%s}", text.chars);
}
