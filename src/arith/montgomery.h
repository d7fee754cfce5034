// Montgomery arithmetic modulo an odd n > 1, with a kernel for each size, on one residue or on
// several side by side in vector lanes. A residue x is held as x*R modulo n, with R >= 16*n, so
// nothing is ever compared with n: a product lies below 2*n, and a sum or a difference of two
// products below 4*n. Such a sum may be multiplied, but not added again. A result may take the
// place of an operand.
#ifndef CINQ_ARITH_MONTGOMERY_H
#define CINQ_ARITH_MONTGOMERY_H

#include "arith/int.h"

enum { MAX_LANES = 8 };

typedef struct Montgomery Montgomery;

// Limb i of lane j is word i*lanes + j.
typedef uint64_t *Lanes;
typedef const uint64_t *ConstLanes;

typedef void MontBinary(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b);
typedef void MontUnary(const Montgomery *m, Lanes out, ConstLanes a);

typedef struct {
    MontBinary *mul;
    MontUnary *square;
    MontBinary *add, *sub;
} MontKernel;

// It belongs to one thread.
struct Montgomery {
    MontKernel kernel;
    size_t lanes, limbs, words;
    unsigned radix; // Bits in a limb.
    Int n;
    Int moduli[MAX_LANES]; // They differ from n only inside `int_powmod_many`.
    Lanes inverse;         // -1/n modulo 2^radix: one limb.
    Lanes modulus, twice_modulus, one, r_squared, spare;
    Lanes long_inverse; // -1/n modulo R, and room for three products: for very long residues.
};

// The most lanes that this processor offers for such a modulus.
size_t mont_widest(Int n);
// `lanes` is 1 or `mont_widest(n)`.
const Montgomery *mont_new(Int n, size_t lanes);

// So many zeros, `m->words` words apart. They cannot be kept through a sweep.
Lanes mont_alloc(const Montgomery *m, size_t count);
void mont_copy(const Montgomery *m, Lanes out, ConstLanes a);
// These take an Int for each lane.
void mont_set(const Montgomery *m, Lanes out, const Int *values);
void mont_get(const Montgomery *m, Int *values, ConstLanes a);
// The gcd of one lane with n.
Int mont_gcd(const Montgomery *m, ConstLanes a, size_t lane);
// A lane that has no inverse becomes 1, and leaves its gcd with n in `divisors` if that holds 1.
void mont_invert(const Montgomery *m, Lanes out, ConstLanes a, Int *divisors);
// Takes an exponent >= 0 for each lane.
void mont_pow(const Montgomery *m, Lanes out, ConstLanes a, const Int *exponents);

// How many powers modulo numbers of this size take little longer together than one does alone.
size_t int_powmod_width(Int n);
// Up to so many powers, each with its own odd modulus above 1.
void int_powmod_many(Int *powers, const Int *bases, const Int *exponents, const Int *moduli,
                     size_t count);

static inline void mont_mul(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {
    m->kernel.mul(m, out, a, b);
}

static inline void mont_square(const Montgomery *m, Lanes out, ConstLanes a) {
    m->kernel.square(m, out, a);
}

static inline void mont_add(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {
    m->kernel.add(m, out, a, b);
}

static inline void mont_sub(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {
    m->kernel.sub(m, out, a, b);
}

#endif
