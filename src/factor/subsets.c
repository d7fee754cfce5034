// Recombination by trying subsets of the lifted factors, smallest first.
//
// Zassenhaus (1969) multiplies a subset out and divides, unless its degree, the sum of its roots or
// its constant term rules it out (Abbott, Shoup and Zimmermann, 2000). Viry (1990) adds the power
// sums of the factors instead, and multiplies only if every sum is as small as a true factor's. The
// sums are those of the monic polynomial whose roots are f's times its leading coefficient.
#include <math.h>
#include <string.h>

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "factor/reduction.h"
#include "factor/sum_test.h"
#include "poly/power_sums.h"
#include "poly/text.h"
#include "poly/zpoly.h"

enum { TOLD_FACTORS = 12 }; // Among so few, `explain` hears of every subset.

typedef struct {
    Lifting lifting;
    const Ring *ring;
    const bool *degrees;
    SumTests tests;
    bool tests_constant;
    Poly rest;      // What is left of f,
    size_t *unused; // and its lifted factors.
    size_t unused_count;
    size_t *chosen; // The subset in hand, followed by its complement when that is needed.
    uint64_t tried;
    PolyList found;
} Search;

// Fujiwara's bound on the roots, times the leading coefficient.
static double root_bits(Poly f) {
    const double lead = int_log2(zpoly_lead(f));
    double most = -INFINITY;
    for (size_t i = 0; i + 1 < f.length; i++) {
        if (!int_is_zero(zpoly_coeff(f, i)))
            most = fmax(most, (int_log2(zpoly_coeff(f, i)) - lead) / (double)(f.length - 1 - i));
    }
    return lead + most + 1;
}

// The sums from 1 to `order` of one factor, each `count` places after the last.
static void write_sums(Int *out, const Search *s, size_t factor, size_t order) {
    const Scope scope = scope_open();
    const Ring *ring = s->ring;
    void *sums = poly_power_sums(lifted_product(ring, &s->lifting, &factor, 1), order);
    const void *lead = ring_from_int(ring, zpoly_lead(s->rest)), *scale = ring->one;
    for (size_t j = 1; j <= order; j++) {
        poll_interrupt();
        scale = ring_mul(ring, scale, lead);
        ring->ops->scale(ring, ring_at(ring, sums, j), ring_at(ring, sums, j), scale, 1);
        out[(j - 1) * s->lifting.count] =
            int_keep(scope, ring->ops->to_rat(ring, ring_get(ring, sums, j)).num);
    }
    if (!s->tests_constant)
        STEP(STEPS_FACTOR, "Power sums of g%zu: $%s$", factor + 1,
             vector_text(ring, sums, order + 1));
    scope_sweep(scope);
}

// Adds the tests of the sums from 1 to `order`, as far as the modulus can tell anything by them.
// Sum j of a true factor is at most n times the j-th power of the largest root, which is at most
// |f|.
static void add_sum_tests(Search *s, size_t order) {
    const Poly f = s->rest;
    const Int modulus = s->lifting.modulus;
    const size_t count = s->lifting.count;
    const double growth = fmin(root_bits(f), int_log2(zpoly_norm_squared(f)) / 2);
    const double room = int_log2(modulus) - log2((double)f.length);
    while (order > 0 && room - (double)order * growth < 3)
        order--;
    if (!s->tests_constant)
        STEP(STEPS_FACTOR,
             "Viry: with the roots times $%s$, a true factor has a sum of j-th powers of at most "
             "$%zu*%s^j$, which tells for j up to %zu",
             int_text(zpoly_lead(f)), f.length - 1,
             growth < 60 ? formatted("%.0f", ceil(exp2(growth)))
                         : formatted("(2^%.0f)", ceil(growth)),
             order);
    Int *sums = NEW(Int, order * count);
    steps_indent();
    for (size_t i = 0; i < count && order > 0; i++)
        write_sums(sums + i, s, i, order);
    steps_outdent();
    for (size_t j = 1; j <= order; j++)
        ARRAY_PUSH(s->tests,
                   sum_test_new(sums + (j - 1) * count, count, modulus, room - (double)j * growth));
    if (order == 0)
        ARRAY_PUSH(s->tests, (SumTest){NEW(uint64_t, count), 0});
}

static bool passes_constant_test(const Search *s, size_t size) {
    const Scope scope = scope_open();
    Int constant = zpoly_lead(s->rest), quotient;
    for (size_t i = 0; i < size; i++)
        constant =
            int_mods(int_mul(constant, zpoly_coeff(lifting_factor(&s->lifting, s->chosen[i]), 0)),
                     s->lifting.modulus);
    const bool divides =
        int_divide(&quotient, int_mul(zpoly_lead(s->rest), zpoly_coeff(s->rest, 0)), constant);
    scope_sweep(scope);
    return divides;
}

// The precision suffices for half the degree, so the lower of the two sides is multiplied out.
static bool split_off(Search *s, size_t size, size_t degree) {
    size_t *others = s->chosen + size, other_count = 0;
    for (size_t i = 0, next = 0; i < s->unused_count; i++) {
        if (next < size && s->unused[i] == s->chosen[next])
            next++;
        else
            others[other_count++] = s->unused[i];
    }
    const Scope scope = scope_open();
    const bool is_lower = 2 * degree < s->rest.length;
    const Poly lower = factor_candidate(s->rest, lifted_product(s->ring, &s->lifting,
                                                                is_lower ? s->chosen : others,
                                                                is_lower ? size : other_count));
    Poly higher;
    if (!zpoly_divide(&higher, s->rest, lower)) {
        STEP(STEPS_FACTOR, "$%s$: the candidate $%s$ does not divide", subset_text(s->chosen, size),
             poly_text(lower));
        scope_sweep(scope);
        return false;
    }
    STEP(STEPS_FACTOR, "$%s$ passes the tests, and its product gives the factor $%s$",
         subset_text(s->chosen, size), poly_text(is_lower ? lower : higher));
    poly_keep(scope, lower);
    poly_return(scope, higher);
    ARRAY_PUSH(s->found, is_lower ? lower : higher);
    s->rest = is_lower ? higher : lower;
    memcpy(s->unused, others, other_count * sizeof *others);
    s->unused_count = other_count;
    return true;
}

static bool try_subset(Search *s, size_t size) {
    size_t degree = 0;
    for (size_t i = 0; i < size; i++)
        degree += lifting_factor(&s->lifting, s->chosen[i]).length - 1;
    poll_interrupt();
    const size_t passed = sum_tests_passed(s->tests, s->chosen, size);
    if (!s->degrees[degree])
        STEP(STEPS_FACTOR, "$%s$: degree %zu is not possible", subset_text(s->chosen, size),
             degree);
    else if (passed < s->tests.count)
        STEP(STEPS_FACTOR, "$%s$: power sum %zu of its roots is too large",
             subset_text(s->chosen, size), passed + 1);
    else if (s->tests_constant && !passes_constant_test(s, size))
        STEP(STEPS_FACTOR, "$%s$: its constant term does not divide that of f",
             subset_text(s->chosen, size));
    else
        return split_off(s, size, degree);
    return false;
}

// Completes the first `depth` choices, whose first sum is given, from position `first` on.
static bool search_subsets(Search *s, size_t size, size_t depth, size_t first, uint64_t sum) {
    const SumTest test = s->tests.at[0];
    const bool is_told = steps_wanted(STEPS_FACTOR) && s->unused_count <= TOLD_FACTORS;
    check_stack();
    poll_interrupt();
    if (++s->tried % (1 << 16) == 0)
        progress("recombining: subsets of %zu among %zu factors", size, s->unused_count);
    for (size_t i = first; i + size - depth <= s->unused_count; i++) {
        s->chosen[depth] = s->unused[i];
        const uint64_t more = sum + test.fractions[s->unused[i]];
        if (depth + 1 < size ? search_subsets(s, size, depth + 1, i + 1, more)
                             : (sum_test_allows(test, more) || is_told) && try_subset(s, size))
            return true;
        if (depth == 0 && 2 * size == s->unused_count)
            break; // The remaining subsets are the complements of those tried.
    }
    return false;
}

// 2^bits, rounded down.
static const char *bound_text(double bits) {
    return bits < 40 ? formatted("$%.0f$", floor(exp2(bits)))
                     : formatted("about $2^%.0f$", floor(bits));
}

static PolyList recombine(Reduction r, double bits, size_t order, bool tests_constant) {
    const size_t count = r.factors.count;
    Search s = {.lifting = lifting_new(r.f, r.factors), .degrees = r.degrees, .rest = r.f};
    bits = fmax(bits, factor_precision_bits(r.f, (r.f.length - 1) / 2));
    STEP(STEPS_FACTOR,
         "By Mignotte's bound, a modulus above %s shows any factor of up to half the degree",
         bound_text(factor_precision_bits(r.f, (r.f.length - 1) / 2)));
    if (bits > factor_precision_bits(r.f, (r.f.length - 1) / 2))
        STEP(STEPS_FACTOR, "The tests on power sums take a modulus above %s", bound_text(bits));
    lifting_raise_to_bits(&s.lifting, bits);
    s.ring = ring_residues(s.lifting.modulus);
    s.tests_constant = tests_constant;
    s.unused = NEW(size_t, count);
    s.chosen = NEW(size_t, count);
    for (; s.unused_count < count; s.unused_count++)
        s.unused[s.unused_count] = s.unused_count;
    add_sum_tests(&s, order);
    STEP(STEPS_FACTOR, "Recombination: subsets of the lifted factors, smallest first");
    steps_indent();
    for (size_t size = 1; 2 * size <= s.unused_count;)
        size += !search_subsets(&s, size, 0, 0, 0);
    STEP(STEPS_FACTOR, "No subset is left, so $%s$ is irreducible", poly_text(s.rest));
    steps_outdent();
    ARRAY_PUSH(s.found, s.rest);
    return s.found;
}

PolyList recombine_zassenhaus(Reduction reduction) {
    return recombine(reduction, 0, 1, true);
}

// The modulus of Viry's theorem, (4*|f|)^n, and for a small |f| the constant of his remark.
static double viry_bits(Poly f) {
    const double norm = int_log2(zpoly_norm_squared(f)) / 2;
    const double base = norm - int_log2(zpoly_lead(f)) >= log2(5.3) ? 4 : 5.65;
    return (norm + log2(base)) * (double)(f.length - 1);
}

PolyList recombine_viry(Reduction reduction, bool in_full) {
    const Poly f = reduction.f;
    const size_t degree = f.length - 1;
    const double classical =
        (double)degree + int_log2(zpoly_norm_squared(f)) / 2 + int_log2(zpoly_lead(f));
    return recombine(reduction, in_full ? viry_bits(f) : classical, degree, false);
}

PolyList recombine_viry_auto(Reduction reduction) {
    const double norm = int_log2(zpoly_norm_squared(reduction.f)) / 2;
    if ((double)reduction.factors.count <= 2 * log(2 + norm * M_LN2)) {
        STEP(STEPS_FACTOR,
             "For so few factors Viry multiplies the subsets out, as Zassenhaus does");
        return recombine_zassenhaus(reduction);
    }
    const bool in_full = viry_bits(reduction.f) <= VIRY_FULL_BITS;
    STEP(STEPS_FACTOR, "Viry's theorem asks for a modulus above %s%s",
         bound_text(viry_bits(reduction.f)),
         in_full ? "" : "; his cheaper variant stays near Mignotte's bound");
    return recombine_viry(reduction, in_full);
}
