// Families of integer polynomials.
#ifndef CINQ_FACTOR_SPECIAL_H
#define CINQ_FACTOR_SPECIAL_H

#include "poly/poly.h"

// The minimal polynomial of a primitive root of unity of order m > 0.
Poly zpoly_cyclotomic(uint64_t m);

typedef ARRAY(uint64_t) OrderList;

// Divides a square-free f by its cyclotomic factors, and gives their orders.
OrderList zpoly_remove_cyclotomic(Poly *f);

// The product of x +- sqrt(2) +- sqrt(3) +- ..., over the first n primes.
Poly zpoly_swinnerton_dyer(size_t n);

#endif
