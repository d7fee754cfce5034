// Products, by the method that their density calls for.
#include "mpoly/mul.h"

#include "arith/cutoffs.h"
#include "base/parallel.h"
#include "mpoly/heap.h"

MPoly mpoly_mul_heap(MPoly a, MPoly b) {
    if (a.length > b.length)
        return mpoly_mul_heap(b, a);
    ProductHeap heap = heap_of_products(a, 0, &b);
    Draft product = draft_new(a.ring, a.layout, a.length + b.length);
    uint64_t *monomial = NEW(uint64_t, a.layout.words);
    void *c = ring_vector(a.ring, 1);
    while (heap.size > 0) {
        heap_take_sum(&heap, monomial, c);
        if (!ring_is_zero(a.ring, c))
            draft_push(&product, monomial, c);
    }
    return draft_finish(&product);
}

typedef struct {
    MPoly a, b;
    size_t count;
    MPoly *products;
} Pieces;

static void multiply_piece(void *context, size_t index) {
    const Pieces *p = context;
    const size_t first = p->a.length * index / p->count, end = p->a.length * (index + 1) / p->count;
    const Scope scope = scope_open();
    Draft piece = draft_new(p->a.ring, p->a.layout, end - first);
    draft_append(&piece, p->a, first, end - first);
    p->products[index] = mpoly_return(scope, mpoly_mul_heap(piece.poly, p->b));
}

// Each thread takes some terms of the longer factor, a.
static MPoly mul_heap_shared(MPoly a, MPoly b, double pairs) {
    const size_t count = pairs < MPOLY_PARALLEL_HEAP_PAIRS ? 1 : parallel_threads();
    if (count == 1)
        return mpoly_mul_heap(a, b);
    Pieces pieces = {a, b, count, NEW(MPoly, count)};
    parallel_for(count, multiply_piece, &pieces);
    return mpoly_sum(count, pieces.products);
}

static Poly kronecker_pack(MPoly a, const uint64_t *degrees) {
    uint64_t *exponents = NEW(uint64_t, mpoly_vars(a));
    Poly packed = poly_zero(a.ring);
    for (size_t i = 0; i < a.length; i++) {
        monomial_unpack(a.layout, exponents, mpoly_monomial_at(a, i));
        size_t index = 0;
        for (size_t v = 0; v < mpoly_vars(a); v++)
            index = index * (degrees[v] + 1) + exponents[v];
        if (i == 0)
            packed = (Poly){a.ring, index + 1, ring_vector(a.ring, index + 1)};
        element_copy(a.ring, ring_at(a.ring, packed.coeffs, index), mpoly_coeff(a, i));
    }
    return packed;
}

MPoly mpoly_mul_kronecker(MPoly a, MPoly b, const uint64_t *degrees) {
    const Poly left = kronecker_pack(a, degrees);
    const bool square = a.exps == b.exps && a.coeffs == b.coeffs;
    const Poly packed = poly_mul(left, square ? left : kronecker_pack(b, degrees));
    Draft product = draft_new(a.ring, a.layout, a.length + b.length);
    uint64_t *exponents = NEW(uint64_t, mpoly_vars(a)), *monomial = NEW(uint64_t, a.layout.words);
    for (size_t index = packed.length; index-- > 0;) {
        if (ring_is_zero(a.ring, poly_coeff(packed, index)))
            continue;
        for (size_t v = mpoly_vars(a), rest = index; v-- > 0; rest /= degrees[v] + 1)
            exponents[v] = rest % (degrees[v] + 1);
        monomial_pack(a.layout, monomial, exponents);
        draft_push(&product, monomial, poly_coeff(packed, index));
    }
    return draft_finish(&product);
}

uint64_t *mpoly_prepare_product(MPoly *a, MPoly *b) {
    uint64_t *degrees = mpoly_degrees(*a), most = 0;
    const uint64_t *others = mpoly_degrees(*b);
    for (size_t v = 0; v < mpoly_vars(*a); v++) {
        degrees[v] += others[v];
        most |= degrees[v];
    }
    *a = mpoly_widen(*a, most);
    mpoly_align(a, b);
    return degrees;
}

static MPoly mul_by_term(MPoly a, MPoly term) {
    const size_t words = a.layout.words;
    uint64_t *exps = scratch_alloc(a.length, words * sizeof *exps);
    for (size_t i = 0; i < a.length; i++)
        monomial_add(exps + i * words, mpoly_monomial_at(a, i), term.exps, words);
    a.exps = exps;
    return mpoly_scale(a, term.coeffs);
}

static MPoly mul_by_density(MPoly a, MPoly b) {
    const uint64_t *degrees = mpoly_prepare_product(&a, &b);
    if (b.length == 1)
        return mul_by_term(a, b);
    const double pairs = (double)a.length * (double)b.length;
    double cells = 1;
    for (size_t v = 0; v < mpoly_vars(a); v++)
        cells *= (double)degrees[v] + 1;
    MPoly product;
    if (pairs >= MPOLY_ARRAY_PAIRS && pairs < cells * MPOLY_KRONECKER_OVER_ARRAY &&
        mpoly_mul_array(&product, a, b, degrees))
        return product;
    return pairs >= cells * MPOLY_KRONECKER_OVER_HEAP ? mpoly_mul_kronecker(a, b, degrees)
                                                      : mul_heap_shared(a, b, pairs);
}

static MPoly mul_rational(MPoly a, MPoly b) {
    Rat a_unit, b_unit;
    const MPoly left = mpoly_primitive_integral(&a_unit, a);
    const MPoly product = mpoly_mul(left, mpoly_primitive_integral(&b_unit, b));
    const Rat unit = rat_mul(a_unit, b_unit);
    return mpoly_scale(mpoly_convert(a.ring, product), &unit);
}

MPoly mpoly_mul(MPoly a, MPoly b) {
    if (a.length < b.length || (a.length == 1 && mpoly_is_constant(a) && !mpoly_is_constant(b)))
        return b.length == 0 ? b : mpoly_mul(b, a);
    if (mpoly_is_constant(b))
        return b.length == 0 ? b : mpoly_scale(a, b.coeffs);
    const Scope scope = scope_open();
    const bool fractions = a.ring->kind == RING_RATIONALS && b.length > 1;
    return mpoly_return(scope, fractions ? mul_rational(a, b) : mul_by_density(a, b));
}
