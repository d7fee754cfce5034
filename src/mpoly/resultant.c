// Resultants and discriminants.
#include "mpoly/gcd.h"
#include "mpoly/packed.h"
#include "mpoly/text.h"
#include "poly/zpoly.h"

// Collins's subresultant sequence, as in Cohen, "A Course in Computational Algebraic Number
// Theory", algorithm 3.3.7.
MPoly mpoly_resultant_subresultants(MPoly a, MPoly b, size_t var) {
    MPoly g = mpoly_one(a.ring, mpoly_vars(a)), h = g;
    bool negative = false;
    const Scope scope = scope_open();
    while (mpoly_degree(b, var) > 0) {
        const uint64_t m = (uint64_t)mpoly_degree(a, var), n = (uint64_t)mpoly_degree(b, var);
        negative ^= m & n & 1;
        MPoly r;
        mpoly_pseudo_divide(NULL, &r, a, b, var);
        a = mpoly_keep(scope, b);
        b = mpoly_divexact(r, mpoly_mul(g, mpoly_pow(h, m - n)));
        STEP(STEPS_RESULTANT, "The next subresultant is $%s$", mpoly_text(b));
        g = mpoly_leading_coefficient(a, var);
        if (m > n)
            h = mpoly_divexact(mpoly_pow(g, m - n), mpoly_pow(h, m - n - 1));
        mpoly_keep(scope, a), mpoly_keep(scope, b), mpoly_keep(scope, g), mpoly_return(scope, h);
    }
    const uint64_t m = (uint64_t)mpoly_degree(a, var);
    const MPoly resultant = mpoly_divexact(mpoly_pow(b, m), mpoly_pow(h, m - 1));
    return negative ? mpoly_neg(resultant) : resultant;
}

static MPoly resultant_with_parameters(MPoly a, MPoly b, size_t var) {
    const Ring *ring = a.ring;
    const bool is_field = ring_is_finite(ring) && mpz_probab_prime_p(MPZ(ring->characteristic), 1);
    if ((is_field || ring->kind == RING_INTEGERS) && mpoly_resultant_is_dense(a, b, var))
        return mpoly_resultant_modular(a, b, var);
    STEP(STEPS_RESULTANT,
         "The subresultant sequence in $%s$: pseudo-remainders, each divided by its known factor",
         steps_variable(var));
    return mpoly_resultant_subresultants(a, b, var);
}

static bool is_univariate(MPoly a, size_t var) {
    const uint64_t *degrees = mpoly_degrees(a);
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if (v != var && degrees[v] > 0)
            return false;
    }
    return true;
}

static MPoly resultant_of_rational(MPoly a, MPoly b, size_t var) {
    Rat u, v;
    const MPoly left = mpoly_primitive_integral(&u, a), right = mpoly_primitive_integral(&v, b);
    const Rat unit = rat_mul(rat_pow(u, mpoly_degree(b, var)), rat_pow(v, mpoly_degree(a, var)));
    return mpoly_scale(mpoly_convert(a.ring, mpoly_resultant(left, right, var)), &unit);
}

static MPoly resultant_of_ordered(MPoly a, MPoly b, size_t var) {
    const Ring *ring = a.ring;
    if (mpoly_degree(b, var) == 0)
        return mpoly_pow(b, (uint64_t)mpoly_degree(a, var));
    if (ring->kind == RING_RATIONALS)
        return resultant_of_rational(a, b, var);
    if (!is_univariate(a, var) || !is_univariate(b, var))
        return resultant_with_parameters(a, b, var);
    const Poly f = mpoly_to_poly(a, var), g = mpoly_to_poly(b, var);
    return ring->kind == RING_INTEGERS ? mpoly_from_int(ring, mpoly_vars(a), zpoly_resultant(f, g))
                                       : mpoly_constant(ring, mpoly_vars(a), poly_resultant(f, g));
}

MPoly mpoly_resultant(MPoly a, MPoly b, size_t var) {
    if (a.length == 0 || b.length == 0)
        return a.length == 0 ? a : b;
    const Scope scope = scope_open();
    const int64_t m = mpoly_degree(a, var), n = mpoly_degree(b, var);
    if (m >= n)
        return mpoly_return(scope, resultant_of_ordered(a, b, var));
    const MPoly swapped = resultant_of_ordered(b, a, var);
    return mpoly_return(scope, m & n & 1 ? mpoly_neg(swapped) : swapped);
}

MPoly mpoly_discriminant(MPoly a, size_t var) {
    const MPoly derivative = mpoly_derivative(a, var), lead = mpoly_leading_coefficient(a, var);
    if (derivative.length == 0)
        return derivative;
    // In positive characteristic the derivative may fall by more than one degree.
    const int64_t n = mpoly_degree(a, var), lost = n - 1 - mpoly_degree(derivative, var);
    const MPoly resultant =
        mpoly_mul(mpoly_resultant(a, derivative, var), mpoly_pow(lead, (uint64_t)lost));
    const MPoly quotient = mpoly_divexact(resultant, lead);
    return n % 4 >= 2 ? mpoly_neg(quotient) : quotient;
}
