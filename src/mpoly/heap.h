// The products of the terms of two polynomials, in falling order: Johnson's heap (1974), with the
// chaining of Monagan and Pearce, "Sparse polynomial division using a heap" (2011). A row is a term
// of the first polynomial. It walks along the terms of the second, which may still be growing.
#ifndef CINQ_MPOLY_HEAP_H
#define CINQ_MPOLY_HEAP_H

#include "mpoly/packed.h"

typedef struct {
    uint64_t key; // The first word of the monomial.
    size_t row;   // The first of a chain of rows that are at this monomial.
} HeapEntry;

typedef struct {
    MPoly rows;
    const MPoly *columns;
    size_t first_row, words;
    size_t size;
    HeapEntry *entries;  // From 1.
    uint64_t *monomials; // Of each row's current product.
    size_t *chain;       // The next row at the same monomial.
    size_t *done;        // How many products of each row have been taken.
    bool *waiting;       // Whether the row is out of the heap.
    size_t *taken;       // The rows of the last `heap_take`.
    void *left, *right;  // Their coefficients.
} ProductHeap;

// The rows before `first_row` take no part.
ProductHeap heap_of_products(MPoly rows, size_t first_row, const MPoly *columns);
// Call when the columns have grown.
void heap_wake(ProductHeap *heap);

// The greatest monomial left, or NULL.
static inline const uint64_t *heap_top(const ProductHeap *heap) {
    return heap->size == 0 ? NULL : heap->monomials + heap->entries[1].row * heap->words;
}

// Removes the products at that monomial, which is copied out. Gives their number, and lists them in
// `taken`: row r stands for its product with column `done[r] - 1`.
size_t heap_take(ProductHeap *heap, uint64_t *monomial);
// The same, giving the sum of their coefficients.
void heap_take_sum(ProductHeap *heap, uint64_t *monomial, void *sum);

#endif
