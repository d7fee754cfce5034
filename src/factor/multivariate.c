// The reductions that come before the lifting: monomials, the shape of the polytope, multiplicities
// and contents, and in characteristic p the passage to a variable in which the polynomial is
// separable. Polynomials are normal here, and over Z rather than Q.
#include "factor/multivariate.h"

#include "base/sort.h"
#include "factor/at_point.h"
#include "factor/factor.h"
#include "factor/polytope.h"
#include "factor/separable.h"
#include "mpoly/packed.h"
#include "mpoly/support.h"
#include "mpoly/text.h"

typedef struct {
    MFactorization found;
    bool irreducible; // Or only square-free.
} Splitting;

static void split(Splitting *s, MPoly f, uint64_t exponent);

static void add_factor(Splitting *s, MPoly base, uint64_t exponent) {
    ARRAY_PUSH(s->found.factors, (MFactor){base, exponent});
}

static void split_univariate(Splitting *s, MPoly f, size_t var, uint64_t exponent) {
    STEP(STEPS_FACTOR, "$%s$ has only one variable", mpoly_text(f));
    const Poly dense = mpoly_to_poly(f, var);
    const Renaming renaming = renaming_open(mpoly_degrees(f), mpoly_vars(f), var);
    steps_indent();
    const Factorization found =
        s->irreducible ? poly_factor(dense, METHOD_DEFAULT) : poly_squarefree_parts(dense);
    steps_outdent();
    renaming_close(&renaming);
    for (size_t i = 0; i < found.factors.count; i++)
        add_factor(s, mpoly_from_poly(found.factors.at[i].poly, mpoly_vars(f), var),
                   exponent * found.factors.at[i].multiplicity);
}

static void split_narrowed(Splitting *s, MPoly f, Shears shears, uint64_t exponent) {
    const MPoly narrow = mpoly_normal(NULL, shears_apply(shears, f, false));
    STEP(STEPS_FACTOR, "A change of exponents, which narrows the Newton polytope, leaves $%s$",
         mpoly_text(narrow));
    const size_t first = s->found.factors.count;
    steps_indent();
    split(s, narrow, exponent);
    steps_outdent();
    for (size_t i = first; i < s->found.factors.count; i++) {
        MPoly *base = &s->found.factors.at[i].base;
        *base = mpoly_normal(NULL, shears_apply(shears, *base, true));
        STEP(STEPS_FACTOR, "With the exponents changed back: $%s$", mpoly_text(*base));
    }
}

static void split_separable(Splitting *s, MPoly f, size_t var, uint64_t exponent) {
    const uint64_t *degrees = mpoly_degrees(f);
    if (degrees[var] == 1)
        STEP(STEPS_FACTOR, "It is primitive and of degree 1 in $%s$, so it is irreducible",
             steps_variable(var));
    if (degrees[var] == 1 || !s->irreducible) {
        add_factor(s, f, exponent);
        return;
    }
    STEP(STEPS_FACTOR,
         "So it is square-free and primitive in the main variable, $%s$; the others get values",
         steps_variable(var));
    const Renaming renaming = renaming_open(degrees, mpoly_vars(f), var);
    const MPolyList factors = factor_at_point(mpoly_normal(NULL, renaming_apply(&renaming, f)));
    renaming_close(&renaming);
    if (factors.count == 1)
        STEP(STEPS_FACTOR, "So it is irreducible");
    for (size_t i = 0; i < factors.count; i++) {
        const MPoly base =
            factors.count == 1 ? f : mpoly_normal(NULL, renaming_undo(&renaming, factors.at[i]));
        if (factors.count > 1)
            STEP(STEPS_FACTOR, "Factor, checked by multiplying back: $%s$", mpoly_text(base));
        add_factor(s, base, exponent);
    }
}

// One of low degree, where the derivative is not zero; or -1. A later one must repay its sort.
static ptrdiff_t main_variable(MPoly f, const uint64_t *degrees) {
    ptrdiff_t best = -1;
    for (size_t v = 0; v < mpoly_vars(f); v++) {
        if (degrees[v] > 0 && (best < 0 || degrees[v] + degrees[v] / 3 < degrees[best]) &&
            mpoly_varies_with(f, v))
            best = (ptrdiff_t)v;
    }
    return best;
}

static void split_by_multiplicity(Splitting *s, MPoly f, size_t var, uint64_t exponent) {
    MFactorization parts = {0};
    const MPoly rest = mpoly_musser(&parts, f, var);
    if (parts.factors.count == 1 && parts.factors.at->exponent == 1 && mpoly_is_constant(rest)) {
        split_separable(s, f, var, exponent);
        return;
    }
    if (parts.factors.count == 1 && !mpoly_is_constant(rest))
        STEP(STEPS_FACTOR, "What is left is $%s$", mpoly_text(rest));
    for (size_t i = 0; i < parts.factors.count; i++)
        (s->irreducible ? split : add_factor)(s, parts.factors.at[i].base,
                                              exponent * parts.factors.at[i].exponent);
    split(s, rest, exponent);
}

// No variable divides f.
static void split(Splitting *s, MPoly f, uint64_t exponent) {
    check_stack();
    const uint64_t *degrees = mpoly_degrees(f);
    size_t used = 0, last = 0;
    for (size_t v = 0; v < mpoly_vars(f); v++) {
        if (degrees[v] > 0)
            used++, last = v;
    }
    if (used == 0)
        return;
    const ptrdiff_t var = main_variable(f, degrees);
    if (var < 0) {
        const MPoly root = mpoly_characteristic_root(f);
        const uint64_t p = int_word(f.ring->characteristic);
        STEP(STEPS_FACTOR, "All derivatives vanish: $%s = (%s)^%zu$", mpoly_text(f),
             mpoly_text(root), (size_t)p);
        split(s, root, exponent * p);
        return;
    }
    const Shears shears = used == 1 || degrees[var] == 1 ? (Shears){0} : polytope_narrowing(f);
    if (used == 1)
        split_univariate(s, f, last, exponent);
    else if (shears.count > 0)
        split_narrowed(s, f, shears, exponent);
    else
        split_by_multiplicity(s, f, (size_t)var, exponent);
}

static int by_base(const void *a, const void *b, void *unused) {
    (void)unused;
    return mpoly_compare(((const MFactor *)a)->base, ((const MFactor *)b)->base);
}

static int by_exponent(const void *left, const void *right, void *unused) {
    (void)unused;
    const uint64_t a = ((const MFactor *)left)->exponent, b = ((const MFactor *)right)->exponent;
    return (a > b) - (a < b);
}

static void merge_equal_exponents(MFactorization *f) {
    MFactor *at = f->factors.at;
    size_t count = 0;
    for (size_t i = 0; i < f->factors.count; i++) {
        if (count > 0 && at[count - 1].exponent == at[i].exponent)
            at[count - 1].base = mpoly_mul(at[count - 1].base, at[i].base);
        else
            at[count++] = at[i];
    }
    f->factors.count = count;
}

static MFactorization factorization_of(MPoly a, bool irreducible) {
    const Ring *ring = a.ring;
    Splitting s = {{.unit = ring_vector(ring, 1)}, irreducible};
    const Scope scope = scope_open();
    const MPoly f = ring->kind == RING_RATIONALS ? mpoly_primitive_integral(s.found.unit, a)
                                                 : mpoly_normal(s.found.unit, a);
    const uint64_t *valuations = mpoly_valuations(f);
    for (size_t v = 0; v < mpoly_vars(f); v++) {
        if (valuations[v] > 0)
            add_factor(&s, mpoly_variable(f.ring, mpoly_vars(f), v), valuations[v]);
    }
    split(&s, mpoly_div_monomial(f, valuations), 1);
    sort_items(s.found.factors.at, s.found.factors.count, sizeof(MFactor),
               irreducible ? by_base : by_exponent, NULL);
    if (!irreducible)
        merge_equal_exponents(&s.found);
    for (size_t i = 0; i < s.found.factors.count; i++)
        s.found.factors.at[i].base =
            mpoly_keep(scope, mpoly_convert(ring, s.found.factors.at[i].base));
    scope_keep(scope, s.found.factors.at);
    poly_return(scope, (Poly){ring, 1, s.found.unit});
    return s.found;
}

MFactorization mpoly_factor(MPoly a) {
    return factorization_of(a, true);
}

MFactorization mpoly_squarefree(MPoly a) {
    return factorization_of(a, false);
}

bool mpoly_is_irreducible(MPoly a) {
    const Scope scope = scope_open();
    const MFactorization found = mpoly_factor(a);
    const bool is_irreducible = found.factors.count == 1 && found.factors.at->exponent == 1;
    scope_sweep(scope);
    return is_irreducible;
}
