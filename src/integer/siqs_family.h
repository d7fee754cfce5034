// The sieve's polynomials Q(x) = A*x^2 + B*x + C, with (2*A*x + B)^2 - k*n = 4*A*Q(x). A is a
// product of s primes of the base, and has a family of 2^(s - 1) values of B.
#ifndef CINQ_INTEGER_SIQS_FAMILY_H
#define CINQ_INTEGER_SIQS_FAMILY_H

#include "integer/siqs_base.h"
#include "integer/word_map.h"

typedef struct {
    size_t count;
    uint32_t indices[MOST_FRACTIONS]; // Of A's primes.
} Family;

typedef struct {
    const FactorBase *base;
    double target_bits; // The size of A that makes the values least.
    size_t count;       // Of primes in A.
    Random random;
    WordMap used;
} FamilySource;

FamilySource family_source_new(const FactorBase *base);
// Never the same twice.
Family family_next(FamilySource *source);

typedef struct {
    Family family;
    size_t number; // Within the family, from 0.
    mpz_t a, b, c;
    Int steps[MOST_FRACTIONS]; // What B moves by.
    RootFormula formula;
    Progressions progressions; // The places x + length/2 at which each prime divides Q(x).
} SievePolynomial;

// Room for the roots, which any one thread may then use.
void sieve_polynomial_prepare(SievePolynomial *q, const FactorBase *base, size_t most_primes);
// Goes to the family's first polynomial, whose numbers live in the scope that is open.
void sieve_polynomial_start(SievePolynomial *q, const FactorBase *base, Family family);
// Gives false after the last.
bool sieve_polynomial_advance(SievePolynomial *q, const FactorBase *base);

#endif
