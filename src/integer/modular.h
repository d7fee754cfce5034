// Congruences: symbols, square roots, Chinese remainders, orders and primitive roots.
#ifndef CINQ_INTEGER_MODULAR_H
#define CINQ_INTEGER_MODULAR_H

#include "integer/ifactor.h"

void int_sort(Int *items, size_t count);

// These give residues from 0, for n > 0.
Int int_addmod(Int a, Int b, Int n);
Int int_submod(Int a, Int b, Int n);
Int int_mulmod(Int a, Int b, Int n);

// As `int_gcd`, but while steps are shown it is Euclid's algorithm, which tells its divisions.
Int int_gcd_with_steps(Int a, Int b);

// Requires an odd n > 0.
int int_jacobi(Int a, Int n);
int word_jacobi(uint64_t a, uint64_t n);
// The least square root modulo a prime, if there is one. For an odd composite p it still ends, and
// may miss a root, but gives no wrong one.
bool int_sqrt_mod_prime(Int *root, Int a, Int p);

// What the square roots modulo one odd prime share: p - 1 = odd*2^twos, and a unit of order 2^twos.
typedef struct {
    Int p, odd, generator;
    size_t twos;
} SqrtModulus;

SqrtModulus sqrt_modulus(Int p);
// The same for up to `int_powmod_width(p)` units at once. Gives false unless all have roots.
bool int_sqrt_many(Int *roots, const Int *squares, size_t count, const SqrtModulus *m);

// All the square roots modulo n > 0, rising.
IntArray int_sqrts_mod(Int a, Int n);

// Adds x = b (mod n) to x = *a (mod *m), for any positive moduli; false if they contradict.
bool int_congruences_merge(Int *a, Int *m, Int b, Int n);

// The multiplicative order of a unit modulo n > 0.
Int int_order(Int a, Int n);
// The least primitive root from `least` on; false if the units modulo n > 0 are not cyclic.
bool int_primitive_root(Int *root, Int least, Int n);

#endif
