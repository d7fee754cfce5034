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
#include "poly/power_sums.h"
#include "poly/zpoly.h"

// One power sum of every factor, as a fraction of the modulus in 64 bits, so that sums wrap around.
typedef struct {
    uint64_t *fractions;
    uint64_t limit;
} SumTest;

typedef struct {
    Lifting lifting;
    const Ring *ring;
    const bool *degrees;
    ARRAY(SumTest) tests;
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

// Adds the tests of the sums from 1 to `order`, as far as the modulus can tell anything by them.
// Sum j of a true factor is at most |f|^j + (n - 1)*lead^j, and at most n times the largest root^j.
static void add_sum_tests(Search *s, size_t order) {
    const Poly f = s->rest;
    const Int modulus = s->lifting.modulus;
    const double growth = fmin(root_bits(f), int_log2(zpoly_norm_squared(f)) / 2);
    const double room = int_log2(modulus) - log2((double)f.length);
    for (size_t j = 1; j <= order && (double)j * growth < room - 3; j++) {
        const uint64_t limit = (uint64_t)exp2(64 + (double)j * growth - room + 0.01);
        ARRAY_PUSH(s->tests,
                   (SumTest){NEW(uint64_t, s->unused_count), limit + s->unused_count + 1});
    }
    const Scope scope = scope_open();
    for (size_t i = 0; i < s->unused_count; i++, scope_sweep(scope)) {
        const Poly factor = poly_convert(s->ring, lifting_factor(&s->lifting, i));
        const void *sums = poly_power_sums(factor, s->tests.count);
        Int scale = int_of(1);
        for (size_t j = 1; j <= s->tests.count; j++) {
            poll_interrupt();
            scale = int_mod(int_mul(scale, zpoly_lead(f)), modulus);
            const Int sum = s->ring->ops->to_rat(s->ring, ring_get(s->ring, sums, j)).num;
            const Int scaled = int_shift_left(int_mod(int_mul(sum, scale), modulus), 64);
            s->tests.at[j - 1].fractions[i] = int_word(int_div(scaled, modulus));
        }
    }
}

static bool is_small_sum(uint64_t sum, SumTest test) {
    return sum + test.limit <= 2 * test.limit;
}

static bool passes_sum_tests(const Search *s, size_t size) {
    for (size_t j = 1; j < s->tests.count; j++) {
        uint64_t sum = 0;
        for (size_t i = 0; i < size; i++)
            sum += s->tests.at[j].fractions[s->chosen[i]];
        if (!is_small_sum(sum, s->tests.at[j]))
            return false;
    }
    return true;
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
        scope_sweep(scope);
        return false;
    }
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
    return s->degrees[degree] && passes_sum_tests(s, size) &&
           (!s->tests_constant || passes_constant_test(s, size)) && split_off(s, size, degree);
}

// Completes the first `depth` choices, whose first sum is given, from position `first` on.
static bool search_subsets(Search *s, size_t size, size_t depth, size_t first, uint64_t sum) {
    const SumTest test = s->tests.at[0];
    check_stack();
    poll_interrupt();
    if (++s->tried % (1 << 16) == 0)
        progress("recombining: subsets of %zu among %zu factors", size, s->unused_count);
    for (size_t i = first; i + size - depth <= s->unused_count; i++) {
        s->chosen[depth] = s->unused[i];
        const uint64_t more = sum + test.fractions[s->unused[i]];
        if (depth + 1 < size ? search_subsets(s, size, depth + 1, i + 1, more)
                             : is_small_sum(more, test) && try_subset(s, size))
            return true;
        if (depth == 0 && 2 * size == s->unused_count)
            break; // The remaining subsets are the complements of those tried.
    }
    return false;
}

static PolyList recombine(Reduction r, double bits, size_t order, bool tests_constant) {
    const size_t count = r.factors.count;
    Search s = {.lifting = lifting_new(r.f, r.factors), .degrees = r.degrees, .rest = r.f};
    lifting_raise_to_bits(&s.lifting, fmax(bits, factor_precision_bits(r.f, (r.f.length - 1) / 2)));
    s.ring = ring_residues(s.lifting.modulus);
    s.tests_constant = tests_constant;
    s.unused = NEW(size_t, count);
    s.chosen = NEW(size_t, count);
    for (; s.unused_count < count; s.unused_count++)
        s.unused[s.unused_count] = s.unused_count;
    add_sum_tests(&s, order);
    if (s.tests.count == 0)
        ARRAY_PUSH(s.tests, (SumTest){NEW(uint64_t, count), 0});
    for (size_t size = 1; 2 * size <= s.unused_count;)
        size += !search_subsets(&s, size, 0, 0, 0);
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
    if ((double)reduction.factors.count <= 2 * log2(2 + norm))
        return recombine_zassenhaus(reduction);
    return recombine_viry(reduction, viry_bits(reduction.f) <= VIRY_FULL_BITS);
}
