// Exact division, slice by slice. The accumulators hold one slice of quotient*b - a, for the
// quotient so far; each that is not zero, from the top, gives a new term, which cancels it.
#include "arith/cutoffs.h"
#include "arith/pack.h"
#include "mpoly/heap.h"
#include "mpoly/slices.h"

typedef enum { GOING, INEXACT, TOO_LONG } Status;

typedef struct {
    Box box;
    MPoly dividend, divisor;
    Sliced a, b, q;
    Draft quotient, heads;
    size_t capacity;    // Of the arrays of q.
    unsigned most_bits; // Of a coefficient of q that the accumulators allow.
    const void *factor; // Minus the leading coefficient of b; modulo n, its inverse.
    uint64_t *sums, *head, *monomial, *spare, *limit;
    size_t least, most; // The cells in use.
} Division;

static void subtract_dividend(Division *d, size_t slice) {
    const size_t limbs = d->box.limbs, first = d->a.starts[slice], end = d->a.starts[slice + 1];
    for (size_t i = first; i < end; i++) {
        mp_limb_t *sum = d->sums + d->a.cells[i] * limbs;
        const Int c =
            d->box.ring->kind == RING_INTEGERS ? ((const Int *)d->dividend.coeffs)[i] : int_of(0);
        if (int_is_small(c)) {
            const int64_t minus = -d->a.coeffs[i];
            sum[limbs / 2] = sum[limbs - 1] = (uint64_t)(minus >> 63), sum[0] = (uint64_t)minus;
            continue;
        }
        const BigInt *big = int_big(c);
        memcpy(sum, big->limbs, (size_t)(big->size < 0 ? -big->size : big->size) * sizeof *sum);
        if (big->size > 0)
            mpn_neg(sum, sum, (mp_size_t)limbs);
    }
    d->most = d->a.cells[first], d->least = d->a.cells[end - 1];
}

static void add_product(Division *d, const Sliced *q, size_t q_slice, size_t b_slice) {
    const Sliced *b = &d->b;
    box_add_product(&d->box, d->sums, NULL, q, q_slice, b, b_slice);
    d->most = size_max(d->most, q->cells[q->starts[q_slice]] + b->cells[b->starts[b_slice]]);
    d->least = size_min(d->least, q->cells[q->starts[q_slice + 1] - 1] +
                                      b->cells[b->starts[b_slice + 1] - 1]);
}

static void append_term(Division *d, size_t cell, const void *c) {
    const size_t n = d->quotient.poly.length;
    if (n == d->capacity) {
        d->capacity *= 2;
        d->q.starts = scratch_resize(d->q.starts, d->capacity + 1, sizeof *d->q.starts);
        d->q.cells = scratch_resize(d->q.cells, d->capacity, sizeof *d->q.cells);
        d->q.coeffs = scratch_resize(d->q.coeffs, d->capacity, sizeof *d->q.coeffs);
    }
    draft_push(&d->quotient, d->monomial, c);
    d->q.cells[n] = (uint32_t)cell - d->b.cells[0];
    d->q.coeffs[n] = signed_coefficient(d->box.ring, c);
    Sliced term = d->q;
    term.starts = (size_t[]){n, n + 1};
    add_product(d, &term, 0, 0);
}

static Status cancel_cell(Division *d, size_t cell) {
    const Ring *ring = d->box.ring;
    const size_t words = d->box.layout.words;
    const uint64_t guards = layout_guards(d->box.layout);
    uint64_t *sum = d->sums + cell * d->box.limbs;
    Int c = {(intptr_t)box_take_sum(&d->box, sum)}; // Or a residue.
    if (int_is_zero(c))
        return GOING;
    monomial_add(d->monomial, d->head, d->box.cell_monomials + cell * words, words);
    if (!monomial_divide(d->monomial, d->monomial, d->divisor.exps, words, guards) ||
        !monomial_divide(d->spare, d->limit, d->monomial, words, guards))
        return INEXACT;
    if (ring->kind != RING_INTEGERS)
        c.word = (intptr_t)word_mul((uint64_t)c.word, *(const uint64_t *)d->factor, &ring->word);
    else if (!int_divide(&c, c, *(const Int *)d->factor))
        return INEXACT;
    else if (int_bits(c) > d->most_bits)
        return TOO_LONG;
    uint64_t element = (uint64_t)c.word;
    append_term(d, cell, &element);
    memset(sum, 0, d->box.limbs * sizeof *sum);
    return GOING;
}

static Status cancel_slice(Division *d) {
    const size_t slices = d->heads.poly.length, words = d->box.layout.words;
    for (size_t cell = d->most + 1; cell-- > d->least;) {
        if (box_sum_is_zero(&d->box, d->sums + cell * d->box.limbs))
            continue;
        const Status status = cancel_cell(d, cell);
        if (status != GOING)
            return status;
    }
    if (d->quotient.poly.length > d->q.starts[slices]) {
        d->q.starts[slices + 1] = d->quotient.poly.length;
        monomial_divide(d->monomial, d->head, d->b.heads.exps, words, 0);
        draft_push(&d->heads, d->monomial, d->box.ring->one);
    }
    return GOING;
}

static Status divide_slices(Division *d) {
    const size_t words = d->box.layout.words;
    d->sums = NEW(uint64_t, d->box.cell_count * d->box.limbs);
    d->quotient = draft_new(d->box.ring, d->box.layout, 16),
    d->heads = draft_new(d->box.ring, d->box.layout, 16);
    d->capacity = 1;
    d->q = (Sliced){.starts = NEW(size_t, 2), .cells = NEW(uint32_t, 1), .coeffs = NEW(int64_t, 1)};
    ProductHeap heap = heap_of_products(d->b.heads, 1, &d->heads.poly);
    Status status = GOING;
    for (size_t i = 0; status == GOING && (i < d->a.heads.length || heap.size > 0);
         heap_wake(&heap)) {
        const uint64_t *own = mpoly_monomial_at(d->a.heads, i);
        const int order = i == d->a.heads.length ? -1
                          : heap.size == 0       ? 1
                                                 : monomial_compare(own, heap_top(&heap), words);
        d->least = SIZE_MAX, d->most = 0;
        if (order >= 0) {
            memcpy(d->head, own, words * sizeof *own);
            subtract_dividend(d, i++);
        }
        for (size_t k = order <= 0 ? heap_take(&heap, d->head) : 0; k-- > 0;)
            add_product(d, &d->q, heap.done[heap.taken[k]] - 1, heap.taken[k]);
        status = cancel_slice(d);
    }
    return status;
}

static size_t cells_spanned(const Sliced *a) {
    size_t cells = 0;
    for (size_t i = 0; i < a->heads.length; i++)
        cells += a->cells[a->starts[i]] - a->cells[a->starts[i + 1] - 1] + 1;
    return cells;
}

bool mpoly_divide_sliced(bool *divides, MPoly *quotient, MPoly a, MPoly b) {
    const Ring *ring = a.ring;
    const size_t words = a.layout.words;
    if (b.length < MPOLY_SLICED_DIVISOR || a.length > UINT32_MAX || !mpoly_has_word_coefficients(b))
        return false;
    Division d = {.box = box_new(a, mpoly_degrees(a), (double)a.length * MPOLY_SLICED_SCAN),
                  .dividend = a,
                  .divisor = b};
    d.b = box_slice(&d.box, b);
    if (d.b.heads.length * MPOLY_SLICED_SHARING > b.length)
        return false;
    d.a = box_slice(&d.box, a);
    if (cells_spanned(&d.a) > a.length * MPOLY_SLICED_SCAN)
        return false;
    box_list_monomials(&d.box);
    d.head = NEW(uint64_t, 4 * words);
    d.monomial = d.head + words, d.spare = d.monomial + words, d.limit = d.spare + words;
    monomial_pack(a.layout, d.limit, d.box.degrees);
    monomial_pack(a.layout, d.spare, mpoly_degrees(b));
    monomial_divide(d.limit, d.limit, d.spare, words, 0);
    const bool modular = ring->kind != RING_INTEGERS;
    d.factor = ring_neg(ring, modular ? ring_div(ring, ring->one, mpoly_lead(b)) : mpoly_lead(b));
    const size_t norm = sliced_norm_bits(&d.b);
    const size_t bits =
        modular ? norm + word_bits(ring->word.n) : size_max(ints_bits(a.coeffs, a.length), norm);
    for (d.box.limbs = (bits + 1) / 64 + 1; d.box.limbs <= 3; d.box.limbs++) {
        d.most_bits = (unsigned)size_min(64 * d.box.limbs - 2 - norm, 62);
        const Status status = divide_slices(&d);
        *divides = status == GOING;
        *quotient = d.quotient.poly;
        if (status != TOO_LONG || d.most_bits == 62)
            return status != TOO_LONG;
    }
    return false;
}
