// The gap theorem of Lenstra, "Finding small degree factors of lacunary polynomials" (1999): where
// two exponents differ by more than the bits of the sum of the sizes of the coefficients, a
// rational root other than 0, 1 and -1 is a root of the terms on either side.
#include "factor/lacunary.h"

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "mpoly/text.h"
#include "poly/zpoly.h"

static uint64_t exponent_at(MPoly f, size_t term) {
    return mpoly_exponent(f, term, 0);
}

static Int coefficient_at(MPoly f, size_t term) {
    return *(const Int *)mpoly_coeff(f, term);
}

static uint64_t gap_bound(MPoly f) {
    Int norm = int_of(0);
    for (size_t i = 0; i < f.length; i++)
        norm = int_add(norm, int_abs(coefficient_at(f, i)));
    return int_bits(norm);
}

// The terms from `first` to the next gap, divided by their lowest power. Moves `first` on.
static Poly next_cluster(MPoly f, size_t *first, uint64_t gap) {
    size_t last = *first;
    while (last + 1 < f.length && exponent_at(f, last) - exponent_at(f, last + 1) <= gap)
        last++;
    const uint64_t lowest = exponent_at(f, last), length = exponent_at(f, *first) - lowest + 1;
    Int *coeffs = NEW(Int, length);
    for (; *first <= last; ++*first)
        coeffs[exponent_at(f, *first) - lowest] = coefficient_at(f, *first);
    return (Poly){f.ring, length, coeffs};
}

static bool vanishes_at(MPoly f, Rat root) {
    if (rat_is_int(root) && int_is(int_abs(root.num), 1)) {
        Int sum = int_of(0);
        for (size_t i = 0; i < f.length; i++)
            sum = (int_is(root.num, -1) && exponent_at(f, i) % 2 ? int_sub : int_add)(
                sum, coefficient_at(f, i));
        return int_is_zero(sum);
    }
    const Poly linear = {f.ring, 2,
                         scratch_copy((Int[]){int_neg(root.num), rat_den(root)}, 2, sizeof(Int))};
    const uint64_t gap = gap_bound(f);
    Poly quotient;
    for (size_t first = 0; first < f.length;) {
        if (!zpoly_divide(&quotient, next_cluster(f, &first, gap), linear))
            return false;
    }
    return true;
}

// It is below the number of terms, for a root other than 0.
static void add_root(RootList *roots, MPoly f, Rat root) {
    const Scope scope = scope_open();
    size_t multiplicity = 0;
    for (; vanishes_at(f, root); multiplicity++) {
        poll_interrupt();
        f = mpoly_return(scope, mpoly_derivative(f, 0));
    }
    scope_sweep(scope);
    if (multiplicity > 0)
        ARRAY_PUSH(*roots, (Root){scratch_copy(&root, 1, sizeof root), multiplicity});
}

static Poly common_factor_of_clusters(MPoly f) {
    const uint64_t gap = gap_bound(f);
    STEP(STEPS_FACTOR,
         "By the gap theorem, a root other than 0, 1 and -1 is one of each run of terms between "
         "gaps above %zu",
         (size_t)gap);
    Poly common = poly_zero(f.ring);
    steps_indent();
    for (size_t first = 0; first < f.length && common.length != 1;) {
        const Poly cluster = next_cluster(f, &first, gap);
        STEP(STEPS_FACTOR, "A run, without its power of $%s$: $%s$", steps_variable(0),
             poly_text(cluster));
        common = zpoly_gcd(common, cluster);
    }
    steps_outdent();
    return common;
}

RootList mpoly_roots(MPoly f) {
    const bool is_rational = f.ring->kind == RING_INTEGERS || f.ring->kind == RING_RATIONALS;
    if (!is_rational || mpoly_is_constant(f) ||
        exponent_at(f, 0) / LACUNARY_DEGREE_PER_TERM < f.length)
        return poly_roots(mpoly_to_poly(f, 0));
    f = mpoly_primitive_integral(NULL, f);
    RootList roots = {0};
    if (exponent_at(f, f.length - 1) > 0)
        ARRAY_PUSH(roots, (Root){NEW(Rat, 1), exponent_at(f, f.length - 1)});
    const RootList candidates = poly_roots(common_factor_of_clusters(f));
    add_root(&roots, f, rat_small(1));
    add_root(&roots, f, rat_small(-1));
    for (size_t i = 0; i < candidates.count; i++) {
        const Rat *root = candidates.at[i].value;
        if (!rat_is_int(*root) || !int_is(int_abs(root->num), 1))
            add_root(&roots, f, *root);
    }
    return roots;
}
