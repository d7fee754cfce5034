// The kernels of bits.c: carry-less products of words, at each level of processor.
#ifndef CINQ_ARITH_CLMUL_H
#define CINQ_ARITH_CLMUL_H

#include <stddef.h>
#include <stdint.h>

// The most words that `clmul_schoolbook` takes in a factor; Karatsuba's method is faster beyond.
size_t clmul_longest(void);
// The na + nb words of the product, and the 2n of the square, into a separate vector.
void clmul_schoolbook(uint64_t *out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb);
void clmul_square(uint64_t *out, const uint64_t *a, size_t n);
// The 2*words words of the sum of the products of n pairs, each factor of so many words.
void clmul_dot(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n, size_t words);
// x, y = m[0]*x + m[1]*y, m[2]*x + m[3]*y, cut to n words.
void clmul_rotate(uint64_t *x, uint64_t *y, size_t n, const uint64_t m[4]);

#endif
