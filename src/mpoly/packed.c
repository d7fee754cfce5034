#include "mpoly/packed.h"

#include "base/failure.h"
#include "base/heap.h"

enum { LEAST_FIELD_BITS = 4, MAX_VARIABLES = 1 << 24, INSERTION_RUN = 8 };
enum { LEAP_FROM = 1 << 17, LEAP_TO = 33 << 17 }; // Terms.

void fail_exponent(void) {
    fail_unable("an exponent is too large: the limit in a polynomial is 2^62 - 1");
}

Layout layout_for(size_t vars, uint128 max_exponent) {
    if (max_exponent > MPOLY_MAX_EXPONENT)
        fail_exponent();
    if (vars > MAX_VARIABLES)
        fail_unable("there are too many variables");
    const uint32_t count = vars == 0 ? 1 : (uint32_t)vars;
    const uint32_t most =
        64 / (uint32_t)size_max(word_bits((uint64_t)max_exponent) + 1, LEAST_FIELD_BITS);
    const uint32_t words = (count + most - 1) / most, per_word = (count + words - 1) / words;
    return (Layout){(uint32_t)vars, words, (uint16_t)(64 / per_word), (uint16_t)per_word};
}

uint64_t layout_guards(Layout layout) {
    uint64_t guards = 0;
    for (unsigned k = 0; k < layout.per_word; k++)
        guards |= UINT64_C(1) << (63 - k * layout.bits);
    return guards;
}

Draft draft_new(const Ring *ring, Layout layout, size_t capacity) {
    return (Draft){{ring, layout, 0, scratch_alloc(capacity, layout.words * sizeof(uint64_t)),
                    scratch_alloc(capacity, ring->size)},
                   capacity};
}

static void draft_resize(Draft *draft, size_t capacity) {
    MPoly *a = &draft->poly;
    a->exps = scratch_resize(a->exps, capacity, a->layout.words * sizeof(uint64_t));
    a->coeffs = scratch_resize(a->coeffs, capacity, a->ring->size);
    draft->capacity = capacity;
}

// Growing copies a block until it is mapped on its own, whereas room that stays empty costs only
// addresses. So a long polynomial leaps to that size.
void draft_reserve(Draft *draft, size_t more) {
    const size_t length = draft->poly.length;
    if (length + more <= draft->capacity)
        return;
    const bool leaps = length >= LEAP_FROM &&
                       heap_room() / LEAP_TO > 8 * (draft->poly.layout.words * sizeof(uint64_t) +
                                                    draft->poly.ring->size);
    draft_resize(draft,
                 size_max(length + size_max(more, draft->capacity / 2 + 4), leaps ? LEAP_TO : 0));
}

void draft_append(Draft *draft, MPoly a, size_t first, size_t count) {
    if (count == 0)
        return;
    draft_reserve(draft, count);
    MPoly *out = &draft->poly;
    memcpy(out->exps + out->length * a.layout.words, mpoly_monomial_at(a, first),
           count * a.layout.words * sizeof(uint64_t));
    ring_copy(a.ring, ring_at(a.ring, out->coeffs, out->length), mpoly_coeff(a, first), count);
    out->length += count;
}

MPoly draft_finish(Draft *draft) {
    if (draft->capacity > draft->poly.length + draft->poly.length / 8 + 16)
        draft_resize(draft, draft->poly.length);
    return draft->poly;
}

typedef struct {
    const uint64_t *monomials;
    size_t words;
} Keys;

static inline bool comes_before(Keys keys, size_t i, size_t j) {
    return monomial_compare(keys.monomials + i * keys.words, keys.monomials + j * keys.words,
                            keys.words) > 0;
}

static void sort_indices(Keys keys, size_t *order, size_t *spare, size_t count) {
    if (count <= INSERTION_RUN) {
        for (size_t i = 1; i < count; i++) {
            const size_t moved = order[i];
            size_t j = i;
            for (; j > 0 && comes_before(keys, moved, order[j - 1]); j--)
                order[j] = order[j - 1];
            order[j] = moved;
        }
        return;
    }
    poll_interrupt();
    const size_t half = count / 2;
    sort_indices(keys, order, spare, half);
    sort_indices(keys, order + half, spare, count - half);
    if (!comes_before(keys, order[half], order[half - 1]))
        return;
    memcpy(spare, order, half * sizeof *order);
    for (size_t i = 0, j = half, k = 0; i < half; k++)
        order[k] = j < count && comes_before(keys, order[j], spare[i]) ? order[j++] : spare[i++];
}

size_t *monomials_order(const uint64_t *monomials, size_t count, size_t words) {
    size_t *order = scratch_alloc(count, sizeof *order);
    size_t *spare = scratch_alloc(count / 2, sizeof *spare);
    for (size_t i = 0; i < count; i++)
        order[i] = i;
    sort_indices((Keys){monomials, words}, order, spare, count);
    scratch_free(spare);
    return order;
}

MPoly draft_sort(Draft *draft) {
    const MPoly a = draft->poly;
    const Ring *ring = a.ring;
    size_t *order = monomials_order(a.exps, a.length, a.layout.words);
    Draft out = draft_new(ring, a.layout, a.length);
    for (size_t i = 0; i < a.length;) {
        const uint64_t *monomial =
            draft_push(&out, mpoly_monomial_at(a, order[i]), mpoly_coeff(a, order[i]));
        void *c = ring_at(ring, out.poly.coeffs, out.poly.length - 1);
        while (++i < a.length &&
               monomial_compare(monomial, mpoly_monomial_at(a, order[i]), a.layout.words) == 0)
            ring->ops->add(ring, c, c, mpoly_coeff(a, order[i]), 1);
        out.poly.length -= ring_is_zero(ring, c);
    }
    scratch_free(order);
    scratch_free(a.exps);
    scratch_free(a.coeffs);
    return draft_finish(&out);
}

MPoly mpoly_repack(MPoly a, Layout layout) {
    if (a.layout.bits == layout.bits)
        return a;
    uint64_t *exps = scratch_alloc(a.length, layout.words * sizeof *exps);
    uint64_t *exponents = scratch_alloc(layout.vars, sizeof *exponents);
    for (size_t i = 0; i < a.length; i++) {
        poll_at_step(i);
        mpoly_exponents(exponents, a, i);
        monomial_pack(layout, exps + i * layout.words, exponents);
    }
    scratch_free(exponents);
    return (MPoly){a.ring, layout, a.length, exps, a.coeffs};
}

void mpoly_align(MPoly *a, MPoly *b) {
    if (a->layout.bits < b->layout.bits)
        *a = mpoly_repack(*a, b->layout);
    else
        *b = mpoly_repack(*b, a->layout);
}

MPoly mpoly_widen(MPoly a, uint128 exponent) {
    const Layout layout = layout_for(mpoly_vars(a), exponent);
    return layout.bits > a.layout.bits ? mpoly_repack(a, layout) : a;
}
