// Linear systems over Z by p-adic lifting.
#ifndef CINQ_LINALG_DIXON_H
#define CINQ_LINALG_DIXON_H

#include "linalg/matrix.h"

// A matrix over Z, divided by a positive integer.
typedef struct {
    Matrix num;
    Int den;
} MatrixQuotient;

// The first `wanted` rows of the x with a*x = b, over their least common denominator. Takes
// matrices over Z, and the inverse of a modulo a prime below 2^63.
MatrixQuotient dixon_solve(Matrix a, Matrix inverse, Matrix b, size_t wanted);

// The length in bits of the largest entry.
size_t zmatrix_bits(Matrix a);
// Hadamard's bound for the determinant, in bits. A row of zeros counts for none.
double hadamard_bits(Matrix a);

#endif
