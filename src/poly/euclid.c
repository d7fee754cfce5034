// Euclid's algorithm on short polynomials over a finite field, without allocating at each step.
#include "arith/bits.h"
#include "arith/words.h"
#include "base/interrupt.h"
#include "poly/remainders.h"

void divisions_add(Divisions *divisions, Poly a, Poly b, bool scaled) {
    if (divisions == NULL)
        return;
    ring_copy(b.ring, ring_at(b.ring, divisions->leads, divisions->count), poly_lead(b), 1);
    divisions->at[divisions->count++] = (Division){a.length - b.length, scaled};
}

// The pairs that undergo the same steps: the remainders, then the cofactors that are wanted.
typedef struct {
    Poly *pairs[3];
    size_t count;
    size_t longest; // None of them will have more coefficients.
} Columns;

static Columns columns_of(Remainders *s) {
    Columns c = {{s->r}, 1, s->r[0].length + size_max(s->u[1].length, s->v[1].length)};
    if (s->u[0].length + s->u[1].length > 0)
        c.pairs[c.count++] = s->u;
    if (s->v[0].length + s->v[1].length > 0)
        c.pairs[c.count++] = s->v;
    return c;
}

static Poly *member(const Columns *columns, size_t i) {
    return &columns->pairs[i / 2][i % 2];
}

// Moves the polynomials into one block, with zeros around each.
static void give_room(const Columns *columns) {
    const Ring *ring = member(columns, 0)->ring;
    const size_t room = (columns->longest / MOST_LANES + 3) * MOST_LANES;
    void *block = ring_vector(ring, 2 * columns->count * room);
    for (size_t i = 0; i < 2 * columns->count; i++) {
        Poly *x = member(columns, i);
        void *place = ring_at(ring, block, i * room + 1);
        ring_copy(ring, place, x->coeffs, x->length);
        x->coeffs = place;
    }
}

static void euclid_packed(const Columns *columns, size_t floor) {
    const size_t room = bits_words(columns->longest) + 3;
    uint64_t *block = NEW(uint64_t, 2 * columns->count * room);
    Bits pairs[3][2];
    for (size_t i = 0; i < 2 * columns->count; i++) {
        const Poly *x = member(columns, i);
        pairs[i / 2][i % 2] = (Bits){block + i * room, x->length};
        if (x->length > 0)
            bits_pack(block + i * room, x->coeffs, x->length);
    }
    bits_euclid(pairs, columns->count, floor);
    for (size_t i = 0; i < 2 * columns->count; i++) {
        const Bits bits = pairs[i / 2][i % 2];
        Poly *x = member(columns, i);
        *x = (Poly){x->ring, bits.length, scratch_alloc(bits.length, sizeof(uint64_t))};
        bits_unpack(x->coeffs, bits.words, 0, bits.length);
    }
}

// x[0] += c*x^shift*x[1].
static void add_multiple(Poly x[2], const void *c, size_t shift) {
    const Ring *ring = x[0].ring;
    if (x[1].length == 0)
        return;
    ring->ops->addmul(ring, ring_at(ring, x[0].coeffs, shift), x[1].coeffs, c, x[1].length);
    x[0] = poly_from_vector(ring, x[0].coeffs, size_max(x[0].length, x[1].length + shift));
}

static void divide_by_inverse(const Columns *columns) {
    const Poly *r = columns->pairs[0];
    const Ring *ring = r->ring;
    const Scope scope = scope_open();
    void *c = ring_neg(ring, ring->one);
    const void *factor = ring_div(ring, c, poly_lead(r[1]));
    while (r[0].length >= r[1].length) {
        poll_interrupt();
        const size_t shift = r[0].length - r[1].length;
        ring->ops->scale(ring, c, poly_lead(r[0]), factor, 1);
        for (size_t j = 0; j < columns->count; j++)
            add_multiple(columns->pairs[j], c, shift);
    }
    scope_sweep(scope);
}

// The usual step, whose quotient is linear, modulo a word: there an inversion would cost more than
// all the rest.
static void divide_without_inverse(const Columns *columns) {
    const Poly *r = columns->pairs[0];
    const WordModulus *m = &r->ring->word;
    const uint64_t *a = poly_lead(r[0]), *b = poly_lead(r[1]);
    const uint64_t c[] = {word_mul(*b, *b, m),
                          word_sub(word_mul(*a, b[-1], m), word_mul(a[-1], *b, m), m),
                          word_mul(m->n - *a, *b, m)};
    uint64_t *z[3], *x[3];
    size_t lengths[3];
    for (size_t j = 0; j < columns->count; j++) {
        const Poly *pair = columns->pairs[j];
        z[j] = pair[0].coeffs, x[j] = pair[1].coeffs;
        lengths[j] = size_max(pair[0].length, pair[1].length + 1);
    }
    words_combine(z, x, lengths, columns->count, c, m);
    for (size_t j = 0; j < columns->count; j++) {
        while (lengths[j] > 0 && z[j][lengths[j] - 1] == 0)
            lengths[j]--;
        columns->pairs[j]->length = lengths[j];
    }
}

Remainders euclid_in_place(Remainders s, size_t floor, Divisions *divisions) {
    const Ring *ring = s.r[0].ring;
    const Columns columns = columns_of(&s);
    if (ring_is_binary(ring)) {
        euclid_packed(&columns, floor);
        return s;
    }
    give_room(&columns);
    while (s.r[1].length > floor) {
        poll_interrupt();
        const bool scaled = ring->kind == RING_WORD_RESIDUE && s.r[0].length == s.r[1].length + 1;
        divisions_add(divisions, s.r[0], s.r[1], scaled);
        (scaled ? divide_without_inverse : divide_by_inverse)(&columns);
        for (size_t j = 0; j < columns.count; j++) {
            const Poly first = columns.pairs[j][0];
            columns.pairs[j][0] = columns.pairs[j][1], columns.pairs[j][1] = first;
        }
    }
    for (size_t i = 0; i < 2 * columns.count; i++) {
        Poly *x = member(&columns, i);
        x->coeffs = scratch_copy(x->coeffs, x->length, ring->size);
    }
    return s;
}
