// Sends a polynomial to the algorithms for its ring.
#include "factor/factor.h"

#include "base/failure.h"
#include "base/sort.h"
#include "factor/finite.h"
#include "factor/squarefree.h"
#include "factor/trager.h"
#include "factor/zfactor.h"
#include "poly/text.h"
#include "poly/zpoly.h"

static bool is_over_q(Poly f) {
    return f.ring->kind == RING_INTEGERS || f.ring->kind == RING_RATIONALS;
}

void require_method(const Ring *ring, FactorMethod method) {
    if (ring_is_finite(ring) && method >= METHOD_ZASSENHAUS)
        fail("over a finite field the Method must be Berlekamp, CantorZassenhaus or Shoup");
    if (!ring_is_finite(ring) && method != METHOD_DEFAULT && method < METHOD_ZASSENHAUS)
        fail("in characteristic 0 the Method must be Zassenhaus, Viry or VanHoeij");
}

static void tell_parts(Poly f, Rat unit, Factorization parts) {
    if (!steps_wanted(STEPS_FACTOR) || f.length <= 2)
        return;
    if (!rat_is_int(unit) || !int_is(unit.num, 1))
        step_add("Take the content $%s$ out of $%s$", rat_text(unit), poly_text(f));
    if (parts.factors.count == 1 && parts.factors.at[0].multiplicity == 1) {
        step_add("gcd(f, f') = 1, so $%s$ is square-free", poly_text(parts.factors.at[0].poly));
        return;
    }
    step_add("Square-free decomposition of $%s$, by gcds with derivatives", poly_text(f));
    steps_indent();
    for (size_t i = 0; i < parts.factors.count; i++)
        step_add("Multiplicity %zu: $%s$", parts.factors.at[i].multiplicity,
                 poly_text(parts.factors.at[i].poly));
    steps_outdent();
}

// Over Z and Q the parts are over Z, whatever the ring of the unit.
static Factorization squarefree_parts(Poly f) {
    if (f.length == 0)
        return factorization_new(f.ring, ring_vector(f.ring, 1));
    if (!is_over_q(f))
        return poly_squarefree(f);
    Rat unit;
    Factorization parts = zpoly_squarefree(qpoly_primitive(&unit, f));
    tell_parts(f, unit, parts);
    parts.ring = f.ring;
    parts.unit = ring_from_rat(f.ring, unit);
    return parts;
}

static Factorization in_own_ring(Factorization f) {
    for (size_t i = 0; i < f.factors.count; i++) {
        if (f.factors.at[i].poly.ring != f.ring)
            f.factors.at[i].poly = poly_convert(f.ring, f.factors.at[i].poly);
    }
    return f;
}

Factorization poly_squarefree_parts(Poly f) {
    const Scope scope = scope_open();
    return factorization_return(scope, in_own_ring(squarefree_parts(f)));
}

Factorization poly_factor(Poly f, FactorMethod method) {
    static const FiniteMethod finite_methods[] = {FINITE_DEFAULT, FINITE_BERLEKAMP,
                                                  FINITE_CANTOR_ZASSENHAUS, FINITE_SHOUP};
    require_method(f.ring, method);
    if (ring_is_finite(f.ring) && f.length > 0)
        return finite_factor(f, finite_methods[method]);
    const Scope scope = scope_open();
    const Factorization parts = squarefree_parts(f);
    Factorization result = factorization_new(f.ring, parts.unit);
    for (size_t i = 0; i < parts.factors.count; i++) {
        const Factor part = parts.factors.at[i];
        // In a number field, making f monic has brought in large denominators.
        const Poly plainest = part.poly.length == f.length ? f : part.poly;
        const PolyList factors = is_over_q(f) ? zpoly_factor_squarefree(part.poly, method)
                                              : trager_factor(plainest, method);
        for (size_t j = 0; j < factors.count; j++)
            factorization_add(&result, factors.at[j], part.multiplicity);
    }
    factorization_sort(&result);
    return factorization_return(scope, in_own_ring(result));
}

bool poly_is_irreducible(Poly f) {
    if (f.length <= 1)
        return false;
    if (ring_is_finite(f.ring))
        return finite_is_irreducible(f);
    const Scope scope = scope_open();
    const Factorization factored = poly_factor(f, METHOD_DEFAULT);
    const bool is_irreducible = factored.factors.at[0].poly.length == f.length;
    scope_sweep(scope);
    return is_irreducible;
}

// The linear factors, and perhaps others, over a field.
static Factorization some_factors(Poly f) {
    if (ring_is_finite(f.ring))
        return finite_roots(f);
    if (!is_over_q(f))
        return poly_factor(f, METHOD_DEFAULT);
    const Factorization parts = squarefree_parts(f);
    Factorization linear = factorization_new(ring_rationals(), ring_rationals()->one);
    for (size_t i = 0; i < parts.factors.count; i++) {
        const PolyList factors = zpoly_linear_factors(parts.factors.at[i].poly);
        for (size_t j = 0; j < factors.count; j++)
            factorization_add(&linear, factors.at[j], parts.factors.at[i].multiplicity);
    }
    return in_own_ring(linear);
}

static int compare_roots(const void *left, const void *right, void *context) {
    const Ring *field = ((const Factorization *)context)->ring;
    return field->ops->compare(field, ((const Root *)left)->value, ((const Root *)right)->value);
}

RootList poly_roots(Poly f) {
    if (f.length == 0)
        fail("every number is a root of the zero polynomial");
    Factorization found = some_factors(f);
    RootList roots = {0};
    for (size_t i = 0; i < found.factors.count; i++) {
        const Poly g = poly_monic(found.factors.at[i].poly);
        if (g.length == 2)
            ARRAY_PUSH(roots, (Root){ring_neg(g.ring, g.coeffs), found.factors.at[i].multiplicity});
    }
    sort_items(roots.at, roots.count, sizeof *roots.at, compare_roots, &found);
    return roots;
}
