// Berlekamp, "Factoring polynomials over large finite fields" (1970). The polynomials that the
// Frobenius map fixes modulo f are those that lie in F_q modulo each factor. They are the kernel of
// a matrix, whose dimension is the number of factors, and random ones split f.
#include "base/progress.h"
#include "factor/frobenius.h"
#include "poly/text.h"

// Column i is x^(q*i) - x^i modulo f.
static Matrix frobenius_less_identity(const PolyModulus *f, Poly image) {
    const Ring *ring = image.ring;
    const size_t n = f->poly.length - 1;
    const Scope scope = scope_open();
    const Matrix rows = matrix_zero(ring, n, n);
    const Multiplier by_image = multiplier_new(image, f);
    Poly power = poly_one(ring);
    const Scope loop = scope_open();
    for (size_t i = 0; i < n; i++) {
        ring_copy(ring, matrix_at(rows, i, 0), power.coeffs, power.length);
        ring->ops->sub(ring, matrix_at(rows, i, i), matrix_at(rows, i, i), ring->one, 1);
        power = poly_return(loop, poly_mulmod_by(power, by_image, f));
    }
    return matrix_return(scope, matrix_transpose(rows));
}

static Matrix fixed_space(const PolyModulus *f, Poly image) {
    const Scope scope = scope_open();
    const Matrix map = frobenius_less_identity(f, image);
    STEP(STEPS_FACTOR, "Column i of the matrix B, from 0, holds $%s^(%s*i)$ modulo f",
         steps_variable(0), int_text(image.ring->order));
    STEP(STEPS_FACTOR, "B less the identity is $matrix(%s)$", matrix_text(map));
    const Matrix basis = matrix_kernel(map);
    STEP(STEPS_FACTOR, "Its kernel has the basis $%s$", matrix_text(basis));
    STEP(STEPS_FACTOR, "The dimension, %zu, is the number of irreducible factors", basis.rows);
    return matrix_return(scope, basis);
}

static Poly random_combination(Matrix basis, Random *random) {
    const Ring *ring = basis.ring;
    const Matrix weights = matrix_zero(ring, 1, basis.rows);
    for (size_t i = 0; i < basis.rows; i++)
        ring->ops->random(ring, matrix_at(weights, 0, i), random);
    return poly_from_vector(ring, matrix_mul(weights, basis).entries, basis.columns);
}

static void refine(PolyList *factors, Poly fixed) {
    for (size_t i = factors->count; i-- > 0;) {
        const Poly f = factors->at[i], a = poly_rem(fixed, f);
        if (a.length <= 1)
            continue;
        const PolyModulus m = poly_modulus(f);
        STEP(STEPS_FACTOR, "Reduced by $f = %s$, a random element of the kernel is $t = %s$",
             poly_text(f), poly_text(a));
        steps_indent();
        const Poly g = split_by_character(a, &m);
        steps_outdent();
        if (g.length > 1 && g.length < f.length) {
            factors->at[i] = g;
            ARRAY_PUSH(*factors, poly_quo(f, g));
        }
    }
}

PolyList berlekamp(const PolyModulus *f, Poly image) {
    progress("Berlekamp: the kernel of a matrix of order %zu", f->poly.length - 1);
    STEP(STEPS_FACTOR, "Berlekamp's method for $f = %s$", poly_text(f->poly));
    steps_indent();
    const Matrix basis = fixed_space(f, image);
    Random random = random_new(f->poly.length);
    PolyList factors = {0};
    ARRAY_PUSH(factors, f->poly);
    const Scope scope = scope_open();
    while (factors.count < basis.rows) {
        progress("Berlekamp: %zu factors of %zu", factors.count, basis.rows);
        refine(&factors, random_combination(basis, &random));
        poly_list_keep(scope, factors);
        scope_sweep(scope);
    }
    steps_outdent();
    return factors;
}
