#include "poly/number_field.h"

#include <string.h>

#include "base/interrupt.h"
#include "base/steps.h"
#include "poly/modulus.h"

static const PolyModulus *modulus_of(const Ring *field) {
    return field->data;
}

Poly number_field_modulus(const Ring *field) {
    return modulus_of(field)->poly;
}

size_t number_field_degree(const Ring *field) {
    return number_field_modulus(field).length - 1;
}

static const Ring *base_of(const Ring *field) {
    return number_field_modulus(field).ring;
}

Poly number_field_lift(const Ring *field, const void *a) {
    return poly_from_vector(base_of(field), scratch_copy(a, 1, field->size),
                            number_field_degree(field));
}

static void store(const Ring *field, void *out, Poly reduced) {
    memset(out, 0, field->size);
    ring_copy(reduced.ring, out, reduced.coeffs, reduced.length);
}

void *number_field_element(const Ring *field, Poly a) {
    void *element = ring_vector(field, 1);
    store(field, element, poly_reduce(a, modulus_of(field)));
    return element;
}

void *number_field_generator(const Ring *field) {
    return number_field_element(field, poly_x(base_of(field)));
}

static void from_int(const Ring *field, void *out, Int a) {
    memset(out, 0, field->size);
    base_of(field)->ops->from_int(base_of(field), out, a);
}

static void add(const Ring *field, void *out, const void *a, const void *b, size_t n) {
    base_of(field)->ops->add(base_of(field), out, a, b, n * number_field_degree(field));
}

static void sub(const Ring *field, void *out, const void *a, const void *b, size_t n) {
    base_of(field)->ops->sub(base_of(field), out, a, b, n * number_field_degree(field));
}

static void trace(const Ring *field, void *a, size_t n, Tracer *tracer) {
    const Ring *base = base_of(field);
    if (base->ops->trace != NULL)
        base->ops->trace(base, a, n * number_field_degree(field), tracer);
}

// Stores an element, and frees all else that the scope holds.
static void finish(const Ring *field, void *out, Poly reduced, Scope scope) {
    store(field, out, reduced);
    Tracer tracer = tracer_keeping(scope);
    trace(field, out, 1, &tracer);
    scope_sweep(scope);
}

static void dot(const Ring *field, void *out, const void *a, const void *b, ptrdiff_t step,
                size_t n) {
    const Scope scope = scope_open();
    Poly sum = poly_zero(base_of(field));
    for (size_t i = 0; i < n; i++) {
        poll_interrupt();
        const void *y = (const char *)b + (ptrdiff_t)i * step * (ptrdiff_t)field->size;
        const Poly term =
            poly_mul(number_field_lift(field, ring_get(field, a, i)), number_field_lift(field, y));
        sum = poly_return(scope, poly_add(sum, term));
    }
    finish(field, out, poly_reduce(sum, modulus_of(field)), scope);
}

static void scale(const Ring *field, void *out, const void *a, const void *c, size_t n) {
    for (size_t i = 0; i < n; i++)
        dot(field, ring_at(field, out, i), ring_get(field, a, i), c, 0, 1);
}

static void addmul(const Ring *field, void *out, const void *a, const void *c, size_t n) {
    void *products = ring_vector(field, n);
    scale(field, products, a, c, n);
    add(field, out, out, products, n);
    scratch_free(products);
}

static bool divide(const Ring *field, void *out, const void *a, const void *b) {
    const Scope scope = scope_open();
    Poly inverse;
    const unsigned topics = steps_mute();
    const bool is_unit =
        !ring_is_zero(field, b) &&
        poly_invert(&inverse, number_field_lift(field, b), number_field_modulus(field));
    steps_unmute(topics);
    if (!is_unit)
        return false;
    finish(field, out, poly_mulmod(number_field_lift(field, a), inverse, modulus_of(field)), scope);
    return true;
}

// From the highest power of t.
static int compare(const Ring *field, const void *a, const void *b) {
    const Ring *base = base_of(field);
    int order = 0;
    for (size_t i = number_field_degree(field); order == 0 && i-- > 0;)
        order = base->ops->compare(base, ring_get(base, a, i), ring_get(base, b, i));
    return order;
}

static void draw(const Ring *field, void *out, Random *random) {
    store(field, out, poly_random(base_of(field), number_field_degree(field), random));
}

// The elements side by side, with room for products, as one polynomial over the base ring.
static Poly flatten(const Ring *field, const void *a, size_t n, size_t stride) {
    const Ring *base = base_of(field);
    void *flat = ring_vector(base, n * stride);
    for (size_t i = 0; i < n; i++)
        memcpy(ring_at(base, flat, i * stride), ring_get(field, a, i), field->size);
    return poly_from_vector(base, flat, n * stride);
}

static bool convolve(const Ring *field, void *out, const void *a, size_t na, const void *b,
                     size_t nb) {
    const Ring *base = base_of(field);
    const size_t stride = 2 * number_field_degree(field) - 1;
    const Scope scope = scope_open();
    const Poly flat = poly_mul(flatten(field, a, na, stride), flatten(field, b, nb, stride));
    for (size_t i = 0; i * stride < flat.length; i++) {
        poll_interrupt();
        const Scope inner = scope_open();
        const size_t length = size_min(stride, flat.length - i * stride);
        void *part = scratch_copy(poly_coeff(flat, i * stride), length, base->size);
        finish(field, ring_at(field, out, i),
               poly_reduce(poly_from_vector(base, part, length), modulus_of(field)), inner);
    }
    Tracer tracer = tracer_keeping(scope);
    trace(field, out, na + nb - 1, &tracer);
    scope_sweep(scope);
    return true;
}

const Ring *ring_number_field(Poly m) {
    static const RingOps ops = {.from_int = from_int,
                                .add = add,
                                .sub = sub,
                                .scale = scale,
                                .addmul = addmul,
                                .dot = dot,
                                .divide = divide,
                                .compare = compare,
                                .random = draw,
                                .trace = trace,
                                .convolve = convolve};
    const PolyModulus modulus = poly_modulus(m);
    Ring *field = NEW(Ring, 1);
    *field = (Ring){.ops = &ops,
                    .kind = RING_NUMBER_FIELD,
                    .size = (m.length - 1) * m.ring->size,
                    .characteristic = m.ring->characteristic,
                    .data = scratch_copy(&modulus, 1, sizeof modulus)};
    field->one = ring_from_int(field, int_of(1));
    return field;
}
