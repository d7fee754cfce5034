// Everything comes down to matrix products over the prime field. A product is first found as a wide
// element, of 2d - 1 coordinates, which the table of the powers of t then reduces.
#include "ring/galois.h"

#include <string.h>

#include "arith/cutoffs.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "ring/binary_field.h"
#include "ring/transform.h"

typedef struct {
    const Ring *base;
    size_t degree, wide;
    const void *modulus;
    void *powers;              // Row i, for i up to 2d - 1, is t^i.
    const BitsModulus *packed; // If this is not NULL, it does all products, and there is no table.
} Galois;

static const Galois *galois_of(const Ring *ring) {
    return ring->data;
}

// Row 0 is given, and each of the others is t times the one before.
static void fill_multiples(const Galois *g, void *rows, size_t count) {
    const Ring *base = g->base;
    const size_t d = g->degree;
    for (size_t i = 1; i < count; i++) {
        void *row = ring_at(base, rows, i * d);
        const void *before = ring_get(base, rows, (i - 1) * d);
        memset(row, 0, base->size);
        ring_copy(base, ring_at(base, row, 1), before, d - 1);
        base->ops->addmul(base, row, ring_get(base, g->powers, d * d),
                          ring_get(base, before, d - 1), d);
    }
}

// Reduces n wide elements that lie one after the other.
static void reduce(const Galois *g, void *out, const void *wide, size_t n) {
    if (g->packed != NULL)
        binary_reduce(g->packed, out, wide, n);
    else
        ring_matrix_mul(g->base, out, wide, g->powers,
                        (ProductShape){n, g->wide, g->degree, (ptrdiff_t)g->degree});
}

static void from_int(const Ring *ring, void *out, Int a) {
    const Ring *base = galois_of(ring)->base;
    memset(out, 0, ring->size);
    base->ops->from_int(base, out, a);
}

static void add(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    const Galois *g = galois_of(ring);
    g->base->ops->add(g->base, out, a, b, n * g->degree);
}

static void sub(const Ring *ring, void *out, const void *a, const void *b, size_t n) {
    const Galois *g = galois_of(ring);
    g->base->ops->sub(g->base, out, a, b, n * g->degree);
}

// A new vector of the products, by the matrix of multiplication by c.
static void *scaled(const Ring *ring, const void *a, const void *c, size_t n) {
    const Galois *g = galois_of(ring);
    const size_t d = g->degree;
    void *products = scratch_alloc(g->packed != NULL ? n : n + d, ring->size);
    if (n == 0)
        return products;
    if (g->packed != NULL) {
        binary_matrix_mul(g->packed, products, c, a, (ProductShape){1, 1, n, 0});
        return products;
    }
    void *matrix = ring_at(ring, products, n);
    ring_copy(ring, matrix, c, 1);
    fill_multiples(g, matrix, d);
    ring_matrix_mul(g->base, products, a, matrix, (ProductShape){n, d, d, (ptrdiff_t)d});
    return products;
}

static void scale(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    void *products = scaled(ring, a, c, n);
    ring_copy(ring, out, products, n);
    scratch_free(products);
}

static void addmul(const Ring *ring, void *out, const void *a, const void *c, size_t n) {
    void *products = scaled(ring, a, c, n);
    add(ring, out, out, products, n);
    scratch_free(products);
}

// Each coordinate of a row of a multiplies b as a matrix over the prime field.
static void row_mul(const Ring *ring, void *out, const void *a, const void *b, ProductShape shape) {
    const Galois *g = galois_of(ring);
    const Ring *base = g->base;
    const size_t d = g->degree, inner = shape.inner, columns = shape.columns;
    void *split = scratch_alloc(inner + (d + 2) * columns, ring->size);
    void *parts = ring_at(ring, split, inner), *wide = ring_at(ring, parts, d * columns);
    const size_t words = base->size / sizeof(uint64_t);
    const uint64_t *from = a;
    for (size_t k = 0; k < inner; k++) {
        for (size_t i = 0; i < d; i++) {
            for (size_t w = 0; w < words; w++)
                ((uint64_t *)split)[(i * inner + k) * words + w] = *from++;
        }
    }
    ring_matrix_mul(base, parts, split, b,
                    (ProductShape){d, inner, columns * d, shape.step * (ptrdiff_t)d});
    memset(wide, 0, 2 * columns * ring->size);
    for (size_t j = 0; j < columns; j++) {
        for (size_t i = 0; i < d; i++) {
            void *sum = ring_at(base, wide, j * g->wide + i);
            base->ops->add(base, sum, sum, ring_get(ring, parts, i * columns + j), d);
        }
    }
    reduce(g, out, wide, columns);
    scratch_free(split);
}

static bool matrix_mul(const Ring *ring, void *out, const void *a, const void *b,
                       ProductShape shape) {
    const BitsModulus *packed = galois_of(ring)->packed;
    if (packed != NULL)
        binary_matrix_mul(packed, out, a, b, shape);
    for (size_t i = 0; packed == NULL && i < shape.rows; i++)
        row_mul(ring, ring_at(ring, out, i * shape.columns), ring_get(ring, a, i * shape.inner), b,
                shape);
    return true;
}

static void dot(const Ring *ring, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    if (n == 0)
        memset(out, 0, ring->size);
    else
        matrix_mul(ring, out, a, b, (ProductShape){1, n, 1, step});
}

// A remainder in Euclid's algorithm, and the multiple of the element that it equals.
typedef struct {
    void *value, *cofactor;
    size_t length;
} Remainder;

static void trim(const Ring *base, Remainder *r) {
    while (r->length > 0 && ring_is_zero(base, ring_at(base, r->value, r->length - 1)))
        r->length--;
}

// Gives NULL unless a is a unit.
static void *inverse_of(const Galois *g, const void *a) {
    const Ring *base = g->base;
    const size_t d = g->degree;
    Remainder r = {scratch_copy(g->modulus, d + 1, base->size), ring_vector(base, d + 1), d + 1};
    Remainder s = {scratch_copy(a, d, base->size), ring_vector(base, d + 1), d};
    void *factor = ring_vector(base, 1), *c = ring_vector(base, 1);
    ring_copy(base, s.cofactor, base->one, 1);
    for (trim(base, &s); s.length > 0;) {
        poll_interrupt();
        if (!base->ops->divide(base, factor, base->one, ring_at(base, s.value, s.length - 1)))
            break;
        if (s.length == 1) {
            base->ops->scale(base, s.cofactor, s.cofactor, factor, d);
            return s.cofactor;
        }
        for (const void *minus = ring_neg(base, factor); r.length >= s.length; trim(base, &r)) {
            const size_t shift = r.length - s.length;
            base->ops->scale(base, c, ring_at(base, r.value, r.length - 1), minus, 1);
            base->ops->addmul(base, ring_at(base, r.value, shift), s.value, c, s.length);
            base->ops->addmul(base, ring_at(base, r.cofactor, shift), s.cofactor, c, d - shift);
        }
        const Remainder next = r;
        r = s, s = next;
    }
    return NULL;
}

static bool divide(const Ring *ring, void *out, const void *a, const void *b) {
    const Scope scope = scope_open();
    const Galois *g = galois_of(ring);
    const void *inverse = g->packed != NULL ? binary_invert(g->packed, b) : inverse_of(g, b);
    if (inverse != NULL)
        scale(ring, out, a, inverse, 1);
    scope_sweep(scope);
    return inverse != NULL;
}

static int compare(const Ring *ring, const void *a, const void *b) {
    const Ring *base = galois_of(ring)->base;
    int order = 0;
    for (size_t i = galois_of(ring)->degree; order == 0 && i-- > 0;)
        order = base->ops->compare(base, ring_get(base, a, i), ring_get(base, b, i));
    return order;
}

static void draw(const Ring *ring, void *out, Random *random) {
    const Galois *g = galois_of(ring);
    for (size_t i = 0; i < g->degree; i++)
        g->base->ops->random(g->base, ring_at(g->base, out, i), random);
}

// Kronecker's substitution: each coefficient gets room for a wide element.
static Transform plan(const Ring *ring, size_t length, size_t terms, bool cyclic) {
    const Galois *g = galois_of(ring);
    const size_t spread = cyclic ? (size_t)1 << word_bits(g->wide - 1) : g->wide;
    Transform t = transform_new(g->base, length * spread, terms * g->degree, cyclic);
    t.ring = ring, t.spread = spread, t.length /= spread;
    return t;
}

static Transform over_base(Transform t) {
    t.ring = galois_of(t.ring)->base, t.length *= t.spread;
    return t;
}

static void *forward(const Transform *t, const void *a, size_t n) {
    const Transform inner = over_base(*t);
    void *spaced = ring_vector(inner.ring, n * t->spread);
    for (size_t i = 0; i < n; i++)
        memcpy(ring_at(inner.ring, spaced, i * t->spread), ring_get(t->ring, a, i), t->ring->size);
    void *spectrum = transform_forward(&inner, spaced, n * t->spread);
    scratch_free(spaced);
    return spectrum;
}

static void inverse(const Transform *t, void *out, void *spectrum, size_t first, size_t count) {
    const Transform inner = over_base(*t);
    const Galois *g = galois_of(t->ring);
    void *wide = transform_inverse(&inner, spectrum, first * t->spread, count * t->spread);
    for (size_t i = 1; i < count && t->spread != g->wide; i++)
        ring_copy(g->base, ring_at(g->base, wide, i * g->wide),
                  ring_at(g->base, wide, i * t->spread), g->wide);
    reduce(g, out, wide, count);
    scratch_free(wide);
}

static const Galois *galois_new(const Ring *base, const void *modulus, size_t d) {
    Galois *g = NEW(Galois, 1);
    *g = (Galois){base, d, 2 * d - 1, scratch_copy(modulus, d + 1, base->size), NULL, NULL};
    if (ring_is_binary(base) && d >= BINARY_FIELD_DEGREE) {
        const BitsModulus packed = bits_modulus(modulus, d);
        g->packed = scratch_copy(&packed, 1, sizeof packed);
        return g;
    }
    heap_require(2.0 * (double)d * (double)d * (double)base->size);
    g->powers = ring_vector(base, 2 * d * d);
    for (size_t i = 0; i < d; i++)
        ring_copy(base, ring_at(base, g->powers, i * d + i), base->one, 1);
    void *top = ring_at(base, g->powers, d * d);
    base->ops->sub(base, top, top, modulus, d);
    fill_multiples(g, top, d);
    return g;
}

const Ring *ring_galois(const Ring *base, const void *modulus, size_t degree) {
    static const RingOps ops = {from_int, NULL,   add,     sub,  scale, addmul,
                                dot,      divide, compare, draw, NULL,  NULL};
    static const struct RingKernels kernels = {plan, forward, inverse, matrix_mul};
    const Galois *g = galois_new(base, modulus, degree);
    Ring *ring = NEW(Ring, 1);
    *ring = (Ring){.ops = &ops, .kind = RING_GALOIS, .size = degree * base->size, .data = g};
    ring->one = ring_from_int(ring, int_of(1));
    ring->characteristic = base->characteristic;
    ring->order = int_pow(base->order, degree);
    ring->word = base->word;
    ring->kernels = &kernels;
    ring->transform_length =
        base->word.n == 2 ? BINARY_GALOIS_TRANSFORM_LENGTH : base->transform_length / degree + 2;
    return ring;
}

const Ring *galois_base(const Ring *field) {
    return field->kind == RING_GALOIS ? galois_of(field)->base : field;
}

size_t galois_degree(const Ring *field) {
    return field->kind == RING_GALOIS ? galois_of(field)->degree : 1;
}

void *galois_generator(const Ring *field) {
    const Galois *g = galois_of(field);
    if (g->degree == 1)
        return ring_neg(g->base, g->modulus);
    void *t = ring_vector(field, 1);
    ring_copy(g->base, ring_at(g->base, t, 1), g->base->one, 1);
    return t;
}
