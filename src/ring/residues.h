// The two implementations of Z/n, between which `ring_residues` chooses.
#ifndef CINQ_RING_RESIDUES_H
#define CINQ_RING_RESIDUES_H

#include "ring/ring.h"

// Requires n >= 2.
const Ring *ring_word_residues(uint64_t n);
// Requires n >= 2^64.
const Ring *ring_big_residues(Int n);

#endif
