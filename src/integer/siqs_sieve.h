// Sieving: finds the x at which Q(x) is made of primes of the base and at most two large ones.
#ifndef CINQ_INTEGER_SIQS_SIEVE_H
#define CINQ_INTEGER_SIQS_SIEVE_H

#include "integer/relations.h"
#include "integer/siqs_family.h"

// One thread's working memory.
typedef struct Siever Siever;

Siever *siever_new(const FamilySource *source);
// Adds the relations of all the polynomials of a family.
void sieve_family(Siever *siever, Family family, Relations *found);

#endif
