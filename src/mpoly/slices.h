// Polynomials with word-size coefficients, cut into slices whose terms agree in the first
// variables. A slice of a product is then a small box, which is summed in an array of accumulators.
#ifndef CINQ_MPOLY_SLICES_H
#define CINQ_MPOLY_SLICES_H

#include "mpoly/packed.h"

// The monomials in the last variables, numbered as cells.
typedef struct {
    const Ring *ring;
    Layout layout;
    const uint64_t *degrees;
    size_t first_var, cell_count;
    uint64_t *cell_monomials;
    size_t limbs; // Of an accumulator, in two's complement: 1, 2 or 3.
} Box;

typedef struct {
    MPoly heads;    // One term for each slice, with the exponents of the box cleared.
    size_t *starts; // Of each slice among the terms, and then the end.
    uint32_t *cells;
    int64_t *coeffs; // Residues are symmetric.
    unsigned bits;   // Of the largest coefficient.
} Sliced;

bool mpoly_has_word_coefficients(MPoly a);
int64_t signed_coefficient(const Ring *ring, const void *c);

// For results like a of these degrees. It has as many variables as fit in the cache, and in `room`
// cells. The monomials and the limbs are still to be set.
Box box_new(MPoly a, const uint64_t *degrees, double room);
void box_list_monomials(Box *box);
// A coefficient that is no word is garbled.
Sliced box_slice(const Box *box, MPoly a);
// The bits of the sum of the absolute values of the coefficients.
unsigned sliced_norm_bits(const Sliced *a);

// Adds the product of two slices to the accumulators, and marks its cells unless `marks` is NULL.
void box_add_product(const Box *box, uint64_t *sums, uint8_t *marks, const Sliced *a,
                     size_t a_slice, const Sliced *b, size_t b_slice);

static inline bool box_sum_is_zero(const Box *box, const uint64_t *sum) {
    return (sum[0] | sum[box->limbs / 2] | sum[box->limbs - 1]) == 0;
}

// Clears an accumulator, and gives it as an element of the ring, which takes one word.
uint64_t box_take_any_sum(const Box *box, uint64_t *sum);
// The same, and quicker on the commonest.
static inline uint64_t box_take_sum(const Box *box, uint64_t *sum) {
    if (box->limbs > 1 || box->ring->kind != RING_INTEGERS)
        return box_take_any_sum(box, sum);
    const Int value = int_of((int64_t)*sum);
    *sum = 0;
    return (uint64_t)value.word;
}

// slices_divide.c. Exact division of a by b, which has its layout. Gives false if the polynomials
// do not suit it; otherwise it sets `divides`, and if that is true the quotient.
bool mpoly_divide_sliced(bool *divides, MPoly *quotient, MPoly a, MPoly b);

#endif
