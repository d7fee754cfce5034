// Coefficients and polynomials as text in cinq's syntax, for the steps of `explain`. Residues are
// symmetric, and only the ends of a long polynomial are spelt.
#ifndef CINQ_POLY_TEXT_H
#define CINQ_POLY_TEXT_H

#include "base/steps.h"
#include "base/text.h"
#include "linalg/matrix.h"
#include "poly/poly.h"

const char *int_text(Int a);
const char *rat_text(Rat a);
// An element of an extension is a polynomial in `a`.
const char *ring_text(const Ring *ring, const void *a);
// As a list, and as a list of rows.
const char *vector_text(const Ring *ring, const void *a, size_t n);
const char *matrix_text(Matrix a);

// In the variable `steps_variable(0)`, or in another.
const char *poly_text(Poly a);
const char *poly_text_in(Poly a, const char *variable);
// With commas between them; and as a product.
const char *polys_text(const Poly *a, size_t count);
const char *product_text(const Poly *a, size_t count);

// For other kinds of polynomial. Whether the term of that rank is spelt; the gap is marked.
bool sum_text_wants(Text *sum, size_t term, size_t terms);
// The monomial of a constant term is "".
void sum_text_add(Text *sum, const char *coefficient, const char *monomial);
// Adds a factor variable^exponent, unless the exponent is 0.
void monomial_text_add(Text *monomial, const char *variable, uint64_t exponent);

#endif
