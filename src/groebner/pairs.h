// The critical pairs of a growing basis, thinned by the criteria of Gebauer and Moeller, "On an
// installation of Buchberger's algorithm" (1988).
#ifndef CINQ_GROEBNER_PAIRS_H
#define CINQ_GROEBNER_PAIRS_H

#include "groebner/system.h"

// A generator waits its turn as a pair whose `second` is this.
#define NO_PARTNER SIZE_MAX

typedef struct {
    size_t first, second; // Numbers of polynomials.
    Monomial lcm;
    uint64_t sugar; // The degree by which pairs are chosen.
} CriticalPair;

typedef ARRAY(CriticalPair) PairList;

typedef struct {
    Monomial lead;
    uint64_t excess; // Of its sugar over the degree of its leading monomial.
} Member;

typedef struct {
    Monomials *table;
    PairList waiting;
    ARRAY(Member) members; // All the polynomials that have come, by their number.
    Indices active;        // Those whose leading monomial no later one divides.
    size_t discarded;
} Pairs;

// Its arrays belong to the scope that is open, however they grow.
Pairs pairs_new(const System *generators);
// Takes in the next polynomial. No active one's leading monomial may divide its own.
void pairs_add(Pairs *pairs, Monomial lead, uint64_t sugar);
// These take out the pair of least sugar and lcm, and all those of least sugar.
CriticalPair pairs_take_one(Pairs *pairs);
PairList pairs_take_all(Pairs *pairs);

#endif
