#include "mpoly/heap.h"

#define NO_ROW SIZE_MAX

static inline int compare_entries(const ProductHeap *heap, HeapEntry a, HeapEntry b) {
    if (a.key != b.key)
        return a.key < b.key ? -1 : 1;
    return monomial_compare(heap->monomials + a.row * heap->words + 1,
                            heap->monomials + b.row * heap->words + 1, heap->words - 1);
}

static void insert(ProductHeap *heap, size_t row) {
    uint64_t *monomial = heap->monomials + row * heap->words;
    monomial_add(monomial, mpoly_monomial_at(heap->rows, row),
                 mpoly_monomial_at(*heap->columns, heap->done[row]), heap->words);
    const HeapEntry entry = {monomial[0], row};
    HeapEntry *entries = heap->entries;
    heap->waiting[row] = false;
    size_t place = heap->size + 1;
    if (place > 1 && compare_entries(heap, entry, entries[1]) == 0)
        place = 2;
    for (; place > 1; place /= 2) {
        const int order = compare_entries(heap, entry, entries[place / 2]);
        if (order < 0)
            break;
        if (order == 0) {
            heap->chain[row] = entries[place / 2].row;
            entries[place / 2].row = row;
            return;
        }
    }
    for (size_t i = ++heap->size; i > place; i /= 2)
        entries[i] = entries[i / 2];
    entries[place] = entry;
    heap->chain[row] = NO_ROW;
}

// A row stays behind the one above it, whose products are greater; that keeps the heap small.
static inline void offer(ProductHeap *heap, size_t row) {
    if (row < heap->rows.length && heap->waiting[row] &&
        heap->done[row] < (row == heap->first_row ? heap->columns->length : heap->done[row - 1]))
        insert(heap, row);
}

void heap_wake(ProductHeap *heap) {
    offer(heap, heap->first_row);
}

ProductHeap heap_of_products(MPoly rows, size_t first_row, const MPoly *columns) {
    const size_t n = rows.length, words = rows.layout.words;
    size_t *indices = NEW(size_t, 3 * n);
    ProductHeap heap = {.rows = rows, .columns = columns, .first_row = first_row, .words = words};
    heap.entries = scratch_alloc(n + 2, sizeof(HeapEntry));
    heap.monomials = scratch_alloc(n, words * sizeof(uint64_t));
    heap.chain = indices, heap.done = indices + n, heap.taken = indices + 2 * n;
    heap.waiting = memset(scratch_alloc(n, sizeof(bool)), true, n * sizeof(bool));
    heap.left = scratch_alloc(2 * n, rows.ring->size);
    heap.right = ring_at(rows.ring, heap.left, n);
    heap_wake(&heap);
    return heap;
}

static void remove_top(ProductHeap *heap) {
    HeapEntry *entries = heap->entries;
    const HeapEntry last = entries[heap->size--];
    size_t place = 1;
    for (size_t child = 2; child <= heap->size; child = 2 * place) {
        child += compare_entries(heap, entries[child + 1], entries[child]) > 0;
        entries[place] = entries[child];
        place = child;
    }
    for (; place > 1 && compare_entries(heap, last, entries[place / 2]) > 0; place /= 2)
        entries[place] = entries[place / 2];
    entries[place] = last;
}

size_t heap_take(ProductHeap *heap, uint64_t *monomial) {
    poll_interrupt();
    for (size_t w = 0; w < heap->words; w++)
        monomial[w] = heap_top(heap)[w];
    size_t count = 0;
    do {
        for (size_t row = heap->entries[1].row; row != NO_ROW; row = heap->chain[row]) {
            heap->taken[count++] = row;
            heap->done[row]++;
            heap->waiting[row] = true;
        }
        remove_top(heap);
    } while (heap->size > 0 && monomial_compare(heap_top(heap), monomial, heap->words) == 0);
    for (size_t i = 0; i < count; i++) {
        offer(heap, heap->taken[i] + 1);
        offer(heap, heap->taken[i]);
    }
    return count;
}

void heap_take_sum(ProductHeap *heap, uint64_t *monomial, void *sum) {
    const Ring *ring = heap->rows.ring;
    const size_t count = heap_take(heap, monomial);
    for (size_t i = 0; i < count; i++) {
        const size_t row = heap->taken[i];
        element_copy(ring, ring_at(ring, heap->left, i), mpoly_coeff(heap->rows, row));
        element_copy(ring, ring_at(ring, heap->right, i),
                     mpoly_coeff(*heap->columns, heap->done[row] - 1));
    }
    if (count == 1)
        ring->ops->scale(ring, sum, heap->left, heap->right, 1);
    else
        ring->ops->dot(ring, sum, heap->left, heap->right, 1, count);
}
