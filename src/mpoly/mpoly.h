// Sparse polynomials in several variables over any ring. Like Polys they are immutable and passed
// by value, with their terms in scratch memory. Variables are numbered from 0, and terms fall in
// lexicographic order, variable 0 being the greatest. Both arguments of an operation have the same
// ring and the same number of variables, which may be 0.
#ifndef CINQ_MPOLY_MPOLY_H
#define CINQ_MPOLY_MPOLY_H

#include "poly/poly.h"

// A larger exponent is refused.
#define MPOLY_MAX_EXPONENT INT_SMALL_MAX

// How the exponents of a term are packed: fields of `bits` bits, from the top of the first word.
// The top bit of each field is clear, so that sums and differences show their overflow.
typedef struct {
    uint32_t vars;
    uint32_t words;
    uint16_t bits;
    uint16_t per_word;
} Layout;

typedef struct {
    const Ring *ring;
    Layout layout;
    size_t length;  // The number of terms.
    uint64_t *exps; // These two are starts of blocks (or NULL). No coefficient is zero.
    void *coeffs;
} MPoly;

typedef ARRAY(MPoly) MPolyList;

static inline size_t mpoly_vars(MPoly a) {
    return a.layout.vars;
}

static inline bool mpoly_is_zero(MPoly a) {
    return a.length == 0;
}

static inline const void *mpoly_coeff(MPoly a, size_t term) {
    return ring_get(a.ring, a.coeffs, term);
}

// Requires a not zero.
static inline const void *mpoly_lead(MPoly a) {
    return a.coeffs;
}

// mpoly.c
MPoly mpoly_zero(const Ring *ring, size_t vars);
MPoly mpoly_one(const Ring *ring, size_t vars);
MPoly mpoly_constant(const Ring *ring, size_t vars, const void *c);
MPoly mpoly_from_int(const Ring *ring, size_t vars, Int c);
MPoly mpoly_variable(const Ring *ring, size_t vars, size_t var);
MPoly mpoly_monomial(const Ring *ring, size_t vars, const void *c, const uint64_t *exponents);
// From terms in any order, with `vars` exponents each. Like terms are merged.
MPoly mpoly_from_terms(const Ring *ring, size_t vars, size_t count, const void *coeffs,
                       const uint64_t *exponents);
// With at most so many terms, and at most that degree in each variable.
MPoly mpoly_random(const Ring *ring, size_t vars, size_t terms, uint64_t degree, Random *random);
// Maps the coefficients as `ring_convert` does.
MPoly mpoly_convert(const Ring *ring, MPoly a);
// The same monomials with another vector of coefficients, which is taken over and may hold zeros.
MPoly mpoly_with_coeffs(MPoly a, const Ring *ring, void *coeffs);

// The ring is not traced or kept.
void mpoly_trace(MPoly *a, Tracer *tracer);
MPoly mpoly_keep(Scope scope, MPoly a);
MPoly mpoly_return(Scope scope, MPoly a);

uint64_t mpoly_exponent(MPoly a, size_t term, size_t var);
void mpoly_exponents(uint64_t *out, MPoly a, size_t term);
// -1 for zero.
int64_t mpoly_degree(MPoly a, size_t var);
int64_t mpoly_total_degree(MPoly a);
// The greatest and the least exponent of each variable, in a new block; zeros for zero.
uint64_t *mpoly_degrees(MPoly a);
uint64_t *mpoly_valuations(MPoly a);
// Zero is a constant.
bool mpoly_is_constant(MPoly a);
bool mpoly_is_one(MPoly a);
bool mpoly_equal(MPoly a, MPoly b);
// By total degree, then term by term.
int mpoly_compare(MPoly a, MPoly b);

// add.c, mul.c, power.c
MPoly mpoly_add(MPoly a, MPoly b);
MPoly mpoly_sub(MPoly a, MPoly b);
// Requires count > 0. Takes n log n, where a loop would be quadratic.
MPoly mpoly_sum(size_t count, const MPoly *terms);
MPoly mpoly_neg(MPoly a);
MPoly mpoly_scale(MPoly a, const void *c);
// Fails unless c divides every coefficient.
MPoly mpoly_unscale(MPoly a, const void *c);
MPoly mpoly_mul(MPoly a, MPoly b);
MPoly mpoly_pow(MPoly a, uint64_t exponent);

// divide.c. Gives false unless b is not zero and divides a.
bool mpoly_divide(MPoly *quotient, MPoly a, MPoly b);
// Fails unless b divides a.
MPoly mpoly_divexact(MPoly a, MPoly b);
// No term of the remainder is a multiple of b's leading term. Fails if b is zero.
void mpoly_divrem(MPoly *quotient, MPoly *remainder, MPoly a, MPoly b);
// pseudo_divide.c. In one variable: gives m = lead(b)^max(deg a - deg b + 1, 0), with m*a =
// quotient*b + remainder. `quotient` may be NULL.
MPoly mpoly_pseudo_divide(MPoly *quotient, MPoly *remainder, MPoly a, MPoly b, size_t var);
// As `mpoly_divrem` in the first `vars` variables, for b not zero: gives some m free of them, with
// m*a = quotient*b + remainder.
MPoly mpoly_pseudo_divrem(MPoly *quotient, MPoly *remainder, MPoly a, MPoly b, size_t vars);

// variable.c: a as a polynomial in one of its variables. Results keep the number of variables.
// Its degree + 1 coefficients, from the constant one; and back, for count > 0.
MPolyList mpoly_coefficients(MPoly a, size_t var);
MPoly mpoly_from_coefficients(size_t count, const MPoly *coefficients, size_t var);
typedef struct {
    MPoly coefficient;
    uint64_t exponent;
} MPolyPower;
typedef ARRAY(MPolyPower) MPolyPowers;
// The coefficients that are not zero, by falling exponent.
MPolyPowers mpoly_powers(MPoly a, size_t var);
MPoly mpoly_coefficient(MPoly a, size_t var, uint64_t exponent);
MPoly mpoly_leading_coefficient(MPoly a, size_t var);
// The leading term of a, which is not zero, as a polynomial in its first `vars` variables: gives
// the coefficient, and unless it is NULL the monomial.
MPoly mpoly_leading_part(MPoly *monomial, MPoly a, size_t vars);
// a*var^n.
MPoly mpoly_mul_power(MPoly a, size_t var, uint64_t n);
MPoly mpoly_derivative(MPoly a, size_t var);
// With a ring element, with var + c, and with a polynomial in the place of var.
MPoly mpoly_evaluate(MPoly a, size_t var, const void *point);
MPoly mpoly_shift(MPoly a, size_t var, const void *c);
MPoly mpoly_substitute(MPoly a, size_t var, MPoly b);
// Multiplies values[i] by point^e, e being the exponent of var in term i. Both are in `ring`.
void mpoly_scale_terms(void *values, MPoly a, const Ring *ring, size_t var, const void *point);
// At the element whose powers are given, for the last variable that occurs, if that is not 0.
MPoly mpoly_evaluate_last(MPoly a, size_t var, const void *powers);
// At a vector of one element for each variable.
void *mpoly_evaluate_all(MPoly a, const void *point);
// In `vars` variables, variable i becoming map[i]. A variable that does not occur may map anywhere.
MPoly mpoly_rename(MPoly a, size_t vars, const size_t *map);
// Requires that no other variable occur.
Poly mpoly_to_poly(MPoly a, size_t var);
MPoly mpoly_from_poly(Poly a, size_t vars, size_t var);

// horner.c. Over Z, for a not zero, with tables of all the powers. The value at a point; and with
// variable 0 left, which must not be the only one.
Int mpoly_integral_value(MPoly a, const Int *point);
Poly mpoly_integral_image(MPoly a, const Int *point);

// content.c. "Normal" means: over Z and Q, integer coefficients without a common factor, the
// leading one positive; over other fields, monic. Gives the normal a/unit; `unit` may be NULL, and
// is 0 for zero.
MPoly mpoly_normal(void *unit, MPoly a);
// For a over Z or Q: the same over Z.
MPoly mpoly_primitive_integral(Rat *unit, MPoly a);
// The gcd of the coefficients of a in one variable; and a divided by it.
MPoly mpoly_content(MPoly a, size_t var);
MPoly mpoly_primitive(MPoly a, size_t var);
// The gcd of the coefficients of both.
MPoly mpoly_common_content(MPoly a, MPoly b, size_t var);

// gcd.c. Over Z and Q it is normal times the gcd of the numeric contents; over other fields, monic.
MPoly mpoly_gcd(MPoly a, MPoly b);
// The same, with a and b divided by it (zeros if both are zero).
MPoly mpoly_gcd_cofactors(MPoly *a_rest, MPoly *b_rest, MPoly a, MPoly b);
MPoly mpoly_lcm(MPoly a, MPoly b);

// resultant.c. Sylvester's determinant: 0 if a or b is zero, 1 if both are free of var.
MPoly mpoly_resultant(MPoly a, MPoly b, size_t var);
// Requires a degree of at least 1.
MPoly mpoly_discriminant(MPoly a, size_t var);

#endif
