// Packed exponents, and building polynomials term by term: for the algorithms on MPolys.
#ifndef CINQ_MPOLY_PACKED_H
#define CINQ_MPOLY_PACKED_H

#include <stdnoreturn.h>
#include <string.h>

#include "base/interrupt.h"
#include "mpoly/mpoly.h"

noreturn void fail_exponent(void);
// The fewest words that hold such exponents, with fields as wide as those words allow.
Layout layout_for(size_t vars, uint128 max_exponent);
// The top bit of each field of a word.
uint64_t layout_guards(Layout layout);

// Where one variable's exponent lies.
typedef struct {
    size_t word;
    unsigned shift;
    uint64_t mask;
} Field;

static inline Field layout_field(Layout layout, size_t var) {
    const uint32_t index = (uint32_t)var;
    return (Field){index / layout.per_word, 64 - layout.bits * (index % layout.per_word + 1),
                   UINT64_MAX >> (64 - layout.bits)};
}

static inline uint64_t field_get(Field field, const uint64_t *monomial) {
    return monomial[field.word] >> field.shift & field.mask;
}

static inline void field_set(Field field, uint64_t *monomial, uint64_t exponent) {
    monomial[field.word] &= ~(field.mask << field.shift);
    monomial[field.word] |= exponent << field.shift;
}

static inline const uint64_t *mpoly_monomial_at(MPoly a, size_t term) {
    return a.exps + term * a.layout.words;
}

static inline void monomial_unpack(Layout layout, uint64_t *exponents, const uint64_t *monomial) {
    const unsigned spare = 64 - layout.bits;
    for (size_t var = 0; var < layout.vars; monomial++) {
        for (unsigned k = 0; k < layout.per_word && var < layout.vars; k++)
            exponents[var++] = *monomial << k * layout.bits >> spare;
    }
}

static inline void monomial_pack(Layout layout, uint64_t *monomial, const uint64_t *exponents) {
    for (size_t var = 0, w = 0; w < layout.words; w++) {
        uint64_t word = 0;
        for (unsigned k = 1; k <= layout.per_word && var < layout.vars; k++)
            word |= exponents[var++] << (64 - k * layout.bits);
        monomial[w] = word;
    }
}

static inline int monomial_compare(const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t w = 0; w < words; w++) {
        if (a[w] != b[w])
            return a[w] < b[w] ? -1 : 1;
    }
    return 0;
}

// In that field and those before it.
static inline bool monomials_agree_to(Field field, const uint64_t *a, const uint64_t *b) {
    return (a[field.word] ^ b[field.word]) >> field.shift == 0 &&
           monomial_compare(a, b, field.word) == 0;
}

static inline void monomial_add(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t w = 0; w < words; w++)
        out[w] = a[w] + b[w];
}

// Gives false unless b divides a.
static inline bool monomial_divide(uint64_t *out, const uint64_t *a, const uint64_t *b,
                                   size_t words, uint64_t guards) {
    uint64_t borrows = 0;
    for (size_t w = 0; w < words; w++) {
        out[w] = a[w] - b[w];
        borrows |= out[w];
    }
    return (borrows & guards) == 0;
}

// Polls now and then in a loop whose steps are short.
static inline void poll_at_step(size_t step) {
    if (step % 4096 == 0)
        poll_interrupt();
}

static inline void element_copy(const Ring *ring, void *out, const void *a) {
    if (ring->size == sizeof(uint64_t))
        memcpy(out, a, sizeof(uint64_t));
    else
        memcpy(out, a, ring->size);
}

static inline bool element_is_zero(const Ring *ring, const void *a) {
    return ring->size == sizeof(uint64_t) ? *(const uint64_t *)a == 0 : ring_is_zero(ring, a);
}

static inline void element_add(const Ring *ring, void *sum, const void *a) {
    if (ring->kind == RING_WORD_RESIDUE)
        *(uint64_t *)sum = word_add(*(const uint64_t *)sum, *(const uint64_t *)a, &ring->word);
    else
        ring->ops->add(ring, sum, sum, a, 1);
}

// A polynomial under construction.
typedef struct {
    MPoly poly;
    size_t capacity;
} Draft;

Draft draft_new(const Ring *ring, Layout layout, size_t capacity);
void draft_reserve(Draft *draft, size_t more);
// Appends a term, and gives its monomial, which the caller may still change.
static inline uint64_t *draft_push(Draft *draft, const uint64_t *monomial, const void *c) {
    if (draft->poly.length == draft->capacity)
        draft_reserve(draft, 1);
    MPoly *a = &draft->poly;
    poll_at_step(a->length);
    uint64_t *out = a->exps + a->length * a->layout.words;
    for (size_t w = 0; w < a->layout.words; w++)
        out[w] = monomial[w];
    element_copy(a->ring, ring_at(a->ring, a->coeffs, a->length++), c);
    return out;
}
// Appends `count` terms of a, which has the same layout.
void draft_append(Draft *draft, MPoly a, size_t first, size_t count);
// For terms that fall and are not zero; and for any terms.
MPoly draft_finish(Draft *draft);
MPoly draft_sort(Draft *draft);

// The order in which `count` monomials fall. It is stable.
size_t *monomials_order(const uint64_t *monomials, size_t count, size_t words);

// The exponents must fit.
MPoly mpoly_repack(MPoly a, Layout layout);
// Gives both the wider of their layouts.
void mpoly_align(MPoly *a, MPoly *b);
// With room for such an exponent.
MPoly mpoly_widen(MPoly a, uint128 exponent);

#endif
