// Vectors and matrices of residues modulo a word. Only a matrix product needs a separate output.
#ifndef CINQ_ARITH_WORDS_H
#define CINQ_ARITH_WORDS_H

#include <stddef.h>

#include "arith/word.h"

// As many as the widest level has.
enum { MOST_LANES = 8 };

// A rows-by-inner matrix times an inner-by-columns one, whose row k starts at entry k*step. No
// dimension is zero. With a step of -1 the product is one of polynomials.
typedef struct {
    size_t rows, inner, columns;
    ptrdiff_t step;
} ProductShape;

void words_add(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n, const WordModulus *m);
void words_sub(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n, const WordModulus *m);
// z = c*x, and z += c*x.
void words_scale(uint64_t *z, const uint64_t *x, uint64_t c, size_t n, const WordModulus *m);
void words_addmul(uint64_t *z, const uint64_t *x, uint64_t c, size_t n, const WordModulus *m);
// z[i] = c[0]*z[i] + c[1]*x[i] + c[2]*x[i - 1], in each of `count` pairs of vectors. They need
// MOST_LANES zeros beyond their length, and one before their start.
void words_combine(uint64_t *const *z, uint64_t *const *x, const size_t *lengths, size_t count,
                   const uint64_t c[3], const WordModulus *m);
// The sum of x[i]*y[i*step].
uint64_t words_dot(const uint64_t *x, const uint64_t *y, ptrdiff_t step, size_t n,
                   const WordModulus *m);
// The sum of x[i]*point^i.
uint64_t words_evaluate(const uint64_t *x, size_t n, uint64_t point, const WordModulus *m);
// The n coefficients of a*b modulo a polynomial of degree n, at most TINY_MODULUS_DEGREE. The
// factors are not empty and have at most 2n + 1 coefficients in all. Row i of the table holds
// x^(n + i).
void words_mulmod(uint64_t *out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb,
                  const uint64_t *table, size_t n, const WordModulus *m);
// The same for a^2 or x*a^2, in place on n words.
void words_square_mod(uint64_t *a, bool times_x, const uint64_t *table, size_t n,
                      const WordModulus *m);
void words_matrix_mul(uint64_t *out, const uint64_t *a, const uint64_t *b, ProductShape shape,
                      const WordModulus *m);

#endif
