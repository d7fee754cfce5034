// Euclid's algorithm stopped on the way, which finds small fractions behind residues.
#ifndef CINQ_ARITH_RECONSTRUCT_H
#define CINQ_ARITH_RECONSTRUCT_H

#include "arith/rat.h"

// The first remainder that is at most `bound`, in Euclid's algorithm on n > a >= 0. It is
// a*multiplier modulo n; `multiplier` may be NULL.
Int int_remainder_within(Int *multiplier, Int n, Int a, Int bound);

// Finds a fraction that is a modulo n, with both parts at most `bound` in size (Wang, 1981).
bool rat_reconstruct_within(Rat *out, Int a, Int n, Int bound);

// Finds a fraction that is a modulo n, for |a| < n, and so small that |numerator|*denominator is
// about n/2^RECONSTRUCTION_MARGIN or less, which a random residue seldom allows.
enum { RECONSTRUCTION_MARGIN = 36 };
bool rat_reconstruct(Rat *out, Int a, Int n);

// Fractions that are sought one after another, over a common denominator. Each residue is first
// multiplied by the denominator so far, so most come out as integers, at little cost.
typedef struct {
    size_t count;
    Int modulus;
    Int bound; // On the parts of each fraction; zero to judge as `rat_reconstruct` does.
    // Residue i times the denominator, reduced.
    Int (*scaled_residue)(void *source, size_t i, Int denominator);
    void *source;
} ResidueVector;

typedef struct {
    size_t found;
    Int denominator; // Of those found.
} CommonDenominator;

// Goes on from those found, which may come from a smaller modulus, and gives whether all are. If
// `numerators` is not NULL, none may have been found before.
bool reconstruct_vector(CommonDenominator *common, Int *numerators, ResidueVector residues);

#endif
