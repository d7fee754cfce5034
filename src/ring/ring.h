// Coefficient rings behind one interface, so that each algorithm is written once.
//
// An element is `ring->size` bytes of plain data in canonical form: it is copied with memcpy, all
// bytes zero is the zero, and whatever it points to is immutable scratch memory. Operations work
// on whole vectors, so that only the inner loops are specialised. An output may be the very same
// vector as an input, unless stated otherwise.
#ifndef CINQ_RING_RING_H
#define CINQ_RING_RING_H

#include "arith/rat.h"

typedef struct Ring Ring;

typedef struct {
    void (*from_int)(const Ring *ring, void *out, Int a);
    // The element as a rational; a residue is given from 0. NULL in extensions.
    Rat (*to_rat)(const Ring *ring, const void *a);
    void (*add)(const Ring *ring, void *out, const void *a, const void *b, size_t n);
    void (*sub)(const Ring *ring, void *out, const void *a, const void *b, size_t n);
    // out = a*c, and out += a*c, for one element c that does not lie in `out` unless n is 1.
    void (*scale)(const Ring *ring, void *out, const void *a, const void *c, size_t n);
    void (*addmul)(const Ring *ring, void *out, const void *a, const void *c, size_t n);
    // The sum of a[i]*b[i*step]. Prefer it to `addmul`: it reduces once and leaves no garbage.
    void (*dot)(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n);
    // Gives false unless b divides a (in Z) or is a unit (elsewhere).
    bool (*divide)(const Ring *ring, void *out, const void *a, const void *b);
    // A total order, for sorting and equality.
    int (*compare)(const Ring *ring, const void *a, const void *b);
    // Uniform in a finite ring, and small elsewhere.
    void (*random)(const Ring *ring, void *out, Random *random);
    // NULL if elements hold no pointers.
    void (*trace)(const Ring *ring, void *a, size_t n, Tracer *tracer);
    // The na + nb - 1 coefficients of a product of polynomials, into a separate, zeroed vector, if
    // the ring has a faster way at this size than Karatsuba's; otherwise false. May be NULL.
    bool (*convolve)(const Ring *ring, void *out, const void *a, size_t na, const void *b,
                     size_t nb);
} RingOps;

typedef enum {
    RING_INTEGERS,     // Elements are Int.
    RING_RATIONALS,    // Rat.
    RING_WORD_RESIDUE, // uint64_t, from 0.
    RING_BIG_RESIDUE,  // A fixed number of limbs, from 0.
    RING_GALOIS,       // Coordinates over the prime field.
    RING_NUMBER_FIELD, // Coordinates over Q; see poly/number_field.h.
    RING_FRACTIONS,    // RatFun.
} RingKind;

struct Ring {
    const RingOps *ops;
    RingKind kind;
    size_t size; // Of an element, in bytes.
    const void *one;
    Int characteristic;
    Int order;        // 0 if infinite.
    WordModulus word; // The characteristic, where that is a word.
    const void *data; // The implementation's own.
    // In finite rings: see transform.h.
    const struct RingKernels *kernels;
    size_t transform_length;
};

const Ring *ring_integers(void);
const Ring *ring_rationals(void);
// Z/n for n >= 2. The ring lives in the scope that is open, which must outlast its polynomials.
const Ring *ring_residues(Int n);

static inline bool ring_is_finite(const Ring *ring) {
    return !int_is_zero(ring->order);
}

// Whether it is F_2, whose polynomials are multiplied and divided as packed bits.
static inline bool ring_is_binary(const Ring *ring) {
    return ring->kind == RING_WORD_RESIDUE && ring->word.n == 2;
}

// A new vector of n zeros.
static inline void *ring_vector(const Ring *ring, size_t n) {
    return scratch_zeroed(n, ring->size);
}

static inline void *ring_at(const Ring *ring, void *vector, size_t index) {
    return (char *)vector + index * ring->size;
}

static inline const void *ring_get(const Ring *ring, const void *vector, size_t index) {
    return (const char *)vector + index * ring->size;
}

void ring_copy(const Ring *ring, void *out, const void *a, size_t n);
void ring_negate(const Ring *ring, void *out, const void *a, size_t n);
// Traces the vector and what its elements point to; gives its address, which may be new.
void *ring_trace_vector(const Ring *ring, void *vector, size_t n, Tracer *tracer);

bool ring_is_zero(const Ring *ring, const void *a);
bool ring_is_one(const Ring *ring, const void *a);
bool ring_equal(const Ring *ring, const void *a, const void *b);

// Single elements, each result in a new block: for formulas outside inner loops.
void *ring_from_int(const Ring *ring, Int a);
// Fails if the denominator has no inverse.
void *ring_from_rat(const Ring *ring, Rat a);
void *ring_add(const Ring *ring, const void *a, const void *b);
void *ring_sub(const Ring *ring, const void *a, const void *b);
void *ring_neg(const Ring *ring, const void *a);
void *ring_mul(const Ring *ring, const void *a, const void *b);
// Fails where the ring's `divide` gives false.
void *ring_div(const Ring *ring, const void *a, const void *b);
// Requires exponent >= 0.
void *ring_pow(const Ring *ring, const void *a, Int exponent);
// The same for each of n elements, into a new vector.
void *ring_pow_each(const Ring *ring, const void *a, size_t n, Int exponent);

// Maps n elements between Z, Q and rings of residues, which are lifted symmetrically. The target
// may be any ring. Fails if a denominator has no inverse there.
void ring_convert(const Ring *target, void *out, const Ring *source, const void *a, size_t n);

#endif
