// Dense polynomials in one variable over any ring. They are immutable and passed by value, with
// their coefficients in scratch memory; a result may share the coefficients of an argument. Both
// arguments of an operation have the same ring.
#ifndef CINQ_POLY_POLY_H
#define CINQ_POLY_POLY_H

#include "ring/ring.h"

typedef struct {
    const Ring *ring;
    size_t length; // The degree plus one, and 0 for the zero polynomial.
    void *coeffs;  // The start of a block (or NULL), constant term first, the last one not zero.
} Poly;

typedef ARRAY(Poly) PolyList;

// -1 for zero.
static inline ptrdiff_t poly_degree(Poly a) {
    return (ptrdiff_t)a.length - 1;
}

// Requires index < length.
static inline const void *poly_coeff(Poly a, size_t index) {
    return ring_get(a.ring, a.coeffs, index);
}

// Requires a not zero.
static inline const void *poly_lead(Poly a) {
    return poly_coeff(a, a.length - 1);
}

static inline Poly poly_zero(const Ring *ring) {
    return (Poly){.ring = ring};
}

// Takes over a vector from `ring_vector`, dropping its leading zeros.
Poly poly_from_vector(const Ring *ring, void *coeffs, size_t length);
// c*x^degree.
Poly poly_monomial(const Ring *ring, const void *c, size_t degree);
Poly poly_one(const Ring *ring);
Poly poly_x(const Ring *ring);
// With at most `length` coefficients.
Poly poly_random(const Ring *ring, size_t length, Random *random);
// Maps the coefficients as `ring_convert` does.
Poly poly_convert(const Ring *ring, Poly a);

// Keeps a for the scope's next sweep; and does the sweep too. The ring is not kept.
Poly poly_keep(Scope scope, Poly a);
Poly poly_return(Scope scope, Poly a);

bool poly_is_one(Poly a);
bool poly_equal(Poly a, Poly b);
// By degree, then by coefficients from the top.
int poly_compare(Poly a, Poly b);

Poly poly_add(Poly a, Poly b);
Poly poly_sub(Poly a, Poly b);
Poly poly_neg(Poly a);
Poly poly_scale(Poly a, const void *c);
// Fails if the leading coefficient has no inverse. Zero stays zero.
Poly poly_monic(Poly a);
// a*x^n; a div x^n; a mod x^n.
Poly poly_shift_left(Poly a, size_t n);
Poly poly_shift_right(Poly a, size_t n);
Poly poly_truncate(Poly a, size_t n);
// x^(length - 1)*a(1/x), for length >= a.length.
Poly poly_reverse(Poly a, size_t length);
// a(x^n); and the inverse, which ignores the other terms. Both require n > 0.
Poly poly_inflate(Poly a, size_t n);
Poly poly_deflate(Poly a, size_t n);
Poly poly_derivative(Poly a);
void *poly_evaluate(Poly a, const void *point);

// mul.c
Poly poly_mul(Poly a, Poly b);
Poly poly_mul_schoolbook(Poly a, Poly b);
Poly poly_mul_karatsuba(Poly a, Poly b);
// a*b mod x^n.
Poly poly_mul_low(Poly a, Poly b, size_t n);
Poly poly_pow(Poly a, uint64_t exponent);
Poly poly_product(const Ring *ring, const Poly *factors, size_t count);

// compose.c: a(b), and a(x + c).
Poly poly_compose(Poly a, Poly b);
Poly poly_taylor_shift(Poly a, const void *c);

// divide.c. Division fails if b is zero, or if its leading coefficient does not divide what it
// must.
void poly_divrem(Poly *quotient, Poly *remainder, Poly a, Poly b);
Poly poly_quo(Poly a, Poly b);
Poly poly_rem(Poly a, Poly b);
// 1/a mod x^n. Fails unless the constant term is a unit.
Poly poly_series_inverse(Poly a, size_t n);
// x^(deg b + n - 1) div b, which has n coefficients.
Poly poly_reciprocal(Poly b, size_t n);

// gcd.c. Over a field; the gcd is monic.
Poly poly_gcd(Poly a, Poly b);
// The gcd as s*a + t*b, with cofactors of least degree.
Poly poly_gcdex(Poly *s, Poly *t, Poly a, Poly b);
// Gives false unless a and the modulus are coprime.
bool poly_invert(Poly *inverse, Poly a, Poly modulus);
// The determinant of Sylvester's matrix; 0 if either polynomial is zero.
void *poly_resultant(Poly a, Poly b);

#endif
