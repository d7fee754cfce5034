// Chapter 2 of Lecerf's course: Musser's algorithm, and that of Gianni and Trager (1996).
#include "factor/separable.h"

#include "factor/squarefree.h"
#include "mpoly/packed.h"
#include "mpoly/support.h"
#include "mpoly/text.h"

MPoly mpoly_musser(MFactorization *parts, MPoly f, size_t var) {
    MPoly rest = mpoly_normal(NULL, mpoly_gcd(f, mpoly_derivative(f, var)));
    STEP(STEPS_FACTOR, "Square-free test: the gcd of $%s$ and its derivative in $%s$ is $%s$",
         mpoly_text(f), steps_variable(var), mpoly_text(rest));
    MPoly distinct = mpoly_divexact(f, rest);
    for (uint64_t multiplicity = 1; !mpoly_is_constant(distinct); multiplicity++) {
        const Scope scope = scope_open();
        MPoly part = mpoly_one(f.ring, mpoly_vars(f));
        if (!mpoly_divide(&rest, rest, distinct))
            distinct = mpoly_gcd_cofactors(&part, &rest, distinct, rest);
        mpoly_keep(scope, part), mpoly_keep(scope, distinct), mpoly_return(scope, rest);
        if (mpoly_is_constant(part))
            continue;
        if (multiplicity > 1 || !mpoly_is_constant(rest) || !mpoly_is_constant(distinct))
            STEP(STEPS_FACTOR, "Multiplicity %zu: $%s$", (size_t)multiplicity, mpoly_text(part));
        ARRAY_PUSH(parts->factors, (MFactor){part, multiplicity});
    }
    return rest;
}

bool mpoly_varies_with(MPoly f, size_t var) {
    const uint64_t stride = mpoly_stride(f, var, 0);
    const Int p = f.ring->characteristic;
    return stride != 0 && (int_is_zero(p) || !int_fits_word(p) || stride % int_word(p) != 0);
}

MPoly mpoly_characteristic_root(MPoly f) {
    const Ring *ring = f.ring;
    const Int exponent = int_divexact(ring->order, ring->characteristic);
    f.coeffs = ring_pow_each(ring, f.coeffs, f.length, exponent);
    for (size_t v = 0; v < mpoly_vars(f); v++)
        f = mpoly_deflate(f, v, int_word(ring->characteristic));
    return f;
}

// Whether f is fit for the faster algorithm on dense polynomials over a finite field.
static bool is_dense_in(MPoly f, size_t var) {
    for (size_t v = 0; v < mpoly_vars(f); v++) {
        if (v != var && mpoly_degree(f, v) > 0)
            return false;
    }
    return ring_is_finite(f.ring) && mpoly_varies_with(f, var);
}

static void add_dense_parts(SeparableFactors *found, MPoly f, size_t var, uint64_t inflation) {
    const SeparableParts parts = poly_separable(mpoly_to_poly(f, var));
    for (size_t i = 0; i < parts.count; i++)
        ARRAY_PUSH(*found,
                   (SeparableFactor){mpoly_from_poly(parts.at[i].poly, mpoly_vars(f), var),
                                     inflation * parts.at[i].inflation, parts.at[i].multiplicity});
}

SeparableFactors mpoly_separable(MPoly f, size_t var) {
    const Ring *ring = f.ring;
    f = ring->kind == RING_RATIONALS ? mpoly_primitive_integral(NULL, f) : mpoly_normal(NULL, f);
    SeparableFactors found = {0};
    for (uint64_t inflation = 1; mpoly_degree(f, var) > 0;) {
        if (is_dense_in(f, var)) {
            add_dense_parts(&found, f, var, inflation);
            break;
        }
        MFactorization parts = {0};
        if (mpoly_varies_with(f, var))
            f = mpoly_musser(&parts, f, var);
        for (size_t i = 0; i < parts.factors.count; i++) {
            const MFactor part = parts.factors.at[i];
            ARRAY_PUSH(found,
                       (SeparableFactor){mpoly_convert(ring, part.base), inflation, part.exponent});
        }
        if (mpoly_degree(f, var) > 0) {
            const uint64_t p = int_word(ring->characteristic);
            STEP(STEPS_FACTOR, "The rest, $%s$, is a polynomial in $%s^%zu$, and is deflated",
                 mpoly_text(f), steps_variable(var), (size_t)p);
            f = mpoly_deflate(f, var, p), inflation *= p;
        }
    }
    return found;
}
