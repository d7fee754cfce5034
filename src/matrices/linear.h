// Linear algebra on matrix values. Parameters are generic, symbolic results are in normal form, and
// floats in the input give floats. Elimination fails if it cannot tell whether a pivot is zero, or
// if the modulus is not prime.
#ifndef CINQ_MATRICES_LINEAR_H
#define CINQ_MATRICES_LINEAR_H

#include "matrices/matrixvalue.h"

// matrix_arith.c: the class's arithmetic. A scalar in a sum stands for a multiple of the identity.
Value linear_operate(Operation operation, Value a, Value b);

// elimination.c. Requires a square matrix.
Value linear_determinant(Value a);
size_t linear_rank(Value a);

typedef struct {
    Value matrix; // In reduced row echelon form.
    size_t rank;
    const size_t *pivots; // The column of the leading 1 of each of the first `rank` rows.
} Reduced;

Reduced linear_reduce(Value a);
// Whether the entries are residues modulo a number that is not prime.
bool linear_has_zero_divisors(Value a);

// linear.c. The columns of a, then those of b, which has as many rows.
Value linear_join(Value a, Value b);
// For the reduced form of a system whose right sides follow the columns of its unknowns: the
// solution whose free unknowns are 0, or NULL if there is none; and a list of column vectors that
// are a basis of the kernel, each with a 1 for one free unknown and 0 for the others.
Value linear_solution(Reduced system, size_t unknowns);
Value linear_kernel(Reduced system, size_t unknowns);
// Requires a square matrix. NULL if it is singular.
Value linear_inverse(Value a);

#endif
