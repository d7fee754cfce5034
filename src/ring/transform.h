// Fast products over finite rings. A vector of coefficients becomes a spectrum, one block of
// scratch memory; spectra are added and multiplied; and a product, or a sum of products, is turned
// back. An algorithm gains by using one spectrum in several products.
#ifndef CINQ_RING_TRANSFORM_H
#define CINQ_RING_TRANSFORM_H

#include "arith/ntt.h"
#include "arith/words.h"
#include "ring/ring.h"

typedef struct {
    const Ring *ring;
    size_t length; // If cyclic, products are taken modulo x^length - 1.
    NttPlan plan;  // With no primes in characteristic 2, where a spectrum is `size` packed bits.
    NttLayout layout;
    size_t spread; // Coefficients over the prime field for each one over an extension.
} Transform;

// What finite rings offer beyond their operations.
struct RingKernels {
    Transform (*plan)(const Ring *ring, size_t length, size_t terms, bool cyclic);
    void *(*forward)(const Transform *t, const void *a, size_t n);
    void (*inverse)(const Transform *t, void *out, void *spectrum, size_t first, size_t count);
    // Gives false where dot products do as well.
    bool (*matrix_mul)(const Ring *ring, void *out, const void *a, const void *b,
                       ProductShape shape);
};

// Whether factors of this length are best multiplied by transforms.
static inline bool transform_pays(const Ring *ring, size_t length) {
    return ring->kernels != NULL && length >= ring->transform_length;
}

// For results of `length` coefficients, each a sum of at most `terms` products. A cyclic transform
// takes longer results too, and chooses a length that is at least the one asked for.
Transform transform_new(const Ring *ring, size_t length, size_t terms, bool cyclic);
size_t transform_bytes(const Transform *t);
// A spectrum that is not yet filled.
void *transform_spectrum(const Transform *t);
void *transform_forward(const Transform *t, const void *a, size_t n);
// The output may be an input. Only spectra of vectors, or their sums, may be multiplied.
void transform_add(const Transform *t, void *out, const void *a, const void *b);
void transform_multiply(const Transform *t, void *out, const void *a, const void *b);
void transform_addmul(const Transform *t, void *out, const void *a, const void *b);
// A new vector of `count` coefficients from number `first`. The spectrum is used up.
void *transform_inverse(const Transform *t, void *spectrum, size_t first, size_t count);

// A new vector of `length` coefficients: those of a modulo x^length - 1.
void *ring_fold(const Ring *ring, const void *a, size_t n, size_t length);
// A product of matrices over any ring, into a separate vector.
void ring_matrix_mul(const Ring *ring, void *out, const void *a, const void *b, ProductShape shape);

#endif
