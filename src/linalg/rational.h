// Matrices over Z (the `zmatrix_` functions), or over Z or Q (the `qmatrix_` functions), by way of
// their images modulo primes. Every result is proved.
#ifndef CINQ_LINALG_RATIONAL_H
#define CINQ_LINALG_RATIONAL_H

#include "linalg/matrix.h"

// The images are modulo this prime, and then the next ones.
#define FIRST_MATRIX_PRIME INT64_C(4611686018427388039)

Matrix zmatrix_mul(Matrix a, Matrix b);
// These two require rows and columns. The echelon form is over Q.
Int zmatrix_determinant_modular(Matrix a);
Echelon zmatrix_echelon_modular(Matrix a);

Rat qmatrix_determinant(Matrix a);
size_t qmatrix_rank(Matrix a);
// These two give matrices over Q.
Echelon qmatrix_echelon(Matrix a);
Matrix qmatrix_mul(Matrix a, Matrix b);

#endif
