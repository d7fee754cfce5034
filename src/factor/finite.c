// Square-free parts are split by degree and then within each degree, or by Berlekamp's method.
#include "factor/finite.h"

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "factor/frobenius.h"
#include "factor/squarefree.h"
#include "poly/text.h"

static DegreeParts by_degree(const PolyModulus *f, Poly image, FiniteMethod method,
                             bool first_only) {
    const bool plain = method == FINITE_DEFAULT ? f->poly.length < SHOUP_LENGTH
                                                : method == FINITE_CANTOR_ZASSENHAUS;
    STEP(STEPS_FACTOR, "2. [DDF] Distinct-degree factorisation of $f = %s$", poly_text(f->poly));
    steps_indent();
    // The plain method has more to show of a short polynomial.
    const bool binary = method == FINITE_DEFAULT && ring_is_binary(image.ring) &&
                        !(plain && steps_wanted(STEPS_FACTOR));
    const DegreeParts parts = binary ? ddf_binary(f->poly, first_only)
                                     : (plain ? ddf_plain : ddf_shoup)(f, image, first_only);
    steps_outdent();
    return parts;
}

DegreeParts finite_ddf(Poly f, FiniteMethod method) {
    if (f.length <= 1)
        return (DegreeParts){0};
    const PolyModulus m = poly_modulus(f);
    return by_degree(&m, frobenius_image(&m), method, false);
}

static PolyList sorted_return(Scope scope, PolyList factors) {
    poly_list_sort(factors);
    poly_list_keep(scope, factors);
    scope_sweep(scope);
    return factors;
}

PolyList finite_edf(Poly f, size_t degree) {
    PolyList factors = {0};
    if (f.length <= 1)
        return factors;
    const Scope scope = scope_open();
    Poly image = poly_x(f.ring);
    if (degree > 1 && degree + 1 < f.length) {
        const PolyModulus m = poly_modulus(f);
        image = frobenius_image(&m);
    }
    Random random = random_new(f.length);
    edf_split(&factors, f, degree, image, &random);
    return sorted_return(scope, factors);
}

PolyList finite_factor_squarefree(Poly f, FiniteMethod method) {
    if (f.length <= 2)
        return finite_edf(f, 1);
    const Scope scope = scope_open();
    const PolyModulus m = poly_modulus(f);
    const Poly image = frobenius_image(&m);
    if (method == FINITE_BERLEKAMP)
        return sorted_return(scope, berlekamp(&m, image));
    const DegreeParts parts = by_degree(&m, image, method, false);
    Random random = random_new(f.length);
    PolyList factors = {0};
    for (size_t i = 0; i < parts.count; i++)
        edf_split(&factors, parts.at[i].product, parts.at[i].degree, image, &random);
    return sorted_return(scope, factors);
}

static PolyList linear_factors(Poly f, FiniteMethod method) {
    (void)method;
    const PolyModulus m = poly_modulus(f);
    const Poly product = poly_gcd(f, poly_sub(frobenius_image(&m), poly_x(f.ring)));
    STEP(STEPS_FACTOR, "The linear factors multiply to $gcd(%s^%s - %s, %s)$ = $%s$",
         steps_variable(0), int_text(f.ring->order), steps_variable(0), poly_text(f),
         poly_text(product));
    return finite_edf(product, 1);
}

static Factorization split_parts(Poly f, PolyList (*split)(Poly f, FiniteMethod method),
                                 FiniteMethod method) {
    const Scope scope = scope_open();
    const Factorization parts = poly_squarefree(f);
    Factorization result = factorization_new(f.ring, parts.unit);
    for (size_t i = 0; i < parts.factors.count; i++) {
        const PolyList factors = split(parts.factors.at[i].poly, method);
        for (size_t j = 0; j < factors.count; j++)
            factorization_add(&result, factors.at[j], parts.factors.at[i].multiplicity);
    }
    factorization_sort(&result);
    return factorization_return(scope, result);
}

Factorization finite_factor(Poly f, FiniteMethod method) {
    return split_parts(f, finite_factor_squarefree, method);
}

Factorization finite_roots(Poly f) {
    return split_parts(f, linear_factors, FINITE_DEFAULT);
}

// Most polynomials have a factor of low degree, which a few plain steps find.
static bool has_small_factor(const PolyModulus *f, Poly image) {
    const size_t steps = size_min((f->poly.length - 1) / 2, word_bits(f->poly.length));
    const Frobenius map = frobenius_new(image, 1, steps / 2, f);
    Poly power = image;
    for (size_t i = 0; i < steps; i++) {
        power = i == 0 ? power : frobenius_apply(&map, power);
        if (poly_gcd(f->poly, poly_sub(power, poly_x(image.ring))).length > 1) {
            STEP(STEPS_FACTOR, "Distinct-degree factorisation finds a factor of degree %zu", i + 1);
            return true;
        }
    }
    return false;
}

bool finite_has_equal_degrees(Poly f, size_t degree) {
    if (f.length <= 1)
        return true;
    if (degree == 0 || (f.length - 1) % degree != 0)
        return false;
    if (!poly_is_squarefree(f)) {
        STEP(STEPS_FACTOR, "$%s$ shares a factor with its derivative", poly_text(f));
        return false;
    }
    const Scope scope = scope_open();
    const PolyModulus m = poly_modulus(f);
    const Poly image = frobenius_image(&m);
    bool equal = false;
    if (degree + 1 < f.length || f.length < SHOUP_LENGTH || !has_small_factor(&m, image)) {
        const DegreeParts parts = by_degree(&m, image, FINITE_DEFAULT, true);
        equal = parts.at[0].degree == degree && parts.at[0].product.length == f.length;
    }
    scope_sweep(scope);
    return equal;
}

bool finite_is_irreducible(Poly f) {
    return f.length > 1 && finite_has_equal_degrees(poly_monic(f), f.length - 1);
}

// x^degree plus a tail whose coefficients are the digits of the index. A small radix keeps a large
// field from trying only binomials, which may all be reducible.
static Poly candidate(const Ring *field, size_t degree, uint64_t index, uint64_t radix) {
    const Poly f = poly_monomial(field, field->one, degree);
    for (size_t i = 0; index > 0 && i < degree; i++, index /= radix)
        field->ops->from_int(field, ring_at(field, f.coeffs, i), int_from_word(index % radix));
    return f;
}

Poly finite_first_irreducible(const Ring *field, size_t degree) {
    enum { RADIX = 16 };
    const bool small = int_compare(field->characteristic, int_of(RADIX)) < 0;
    Random random = {degree};
    const Scope scope = scope_open();
    for (uint64_t index = 1;; index++, scope_sweep(scope)) {
        poll_interrupt();
        // Tails in the prime field may all fail over an extension, so there they are random.
        const Poly f = field->kind == RING_GALOIS || index > 64 * RADIX * degree
                           ? poly_add(poly_monomial(field, field->one, degree),
                                      poly_random(field, degree, &random))
                           : candidate(field, degree, index, small ? field->word.n : RADIX);
        if (finite_is_irreducible(f))
            return poly_return(scope, f);
    }
}
