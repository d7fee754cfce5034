// The number field Q[t]/(m). The ring lives in the scope that is open. An element is the vector of
// its coordinates in the base ring, constant first, and may be read and written as such.
#ifndef CINQ_POLY_NUMBER_FIELD_H
#define CINQ_POLY_NUMBER_FIELD_H

#include "poly/poly.h"

// Requires m monic, over Q and irreducible. For images of the field, m may also be any monic
// polynomial over a prime field; then some elements may have no inverse.
const Ring *ring_number_field(Poly m);

Poly number_field_modulus(const Ring *field);
size_t number_field_degree(const Ring *field);
// An element as a polynomial in t over the base ring; and the class of any such polynomial.
Poly number_field_lift(const Ring *field, const void *a);
void *number_field_element(const Ring *field, Poly a);
void *number_field_generator(const Ring *field);

// nfgcd.c. The monic gcd of polynomials over a number field.
Poly number_field_gcd(Poly a, Poly b);
// From the residues of all its coordinates, as one polynomial over Z, if they suggest small
// rationals.
bool number_field_reconstruct(Poly *out, const Ring *field, Poly residues, Int modulus);

#endif
