// What all rings share, in terms of their operations.
#include "ring/ring.h"

#include <string.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "ring/residues.h"

void ring_copy(const Ring *ring, void *out, const void *a, size_t n) {
    if (n > 0)
        memmove(out, a, n * ring->size);
}

void ring_negate(const Ring *ring, void *out, const void *a, size_t n) {
    ring->ops->scale(ring, out, a, ring_from_int(ring, int_of(-1)), n);
}

void *ring_trace_vector(const Ring *ring, void *vector, size_t n, Tracer *tracer) {
    TRACE(tracer, vector);
    if (ring->ops->trace != NULL)
        ring->ops->trace(ring, vector, n, tracer);
    return vector;
}

bool ring_is_zero(const Ring *ring, const void *a) {
    if (ring->size == sizeof(uint64_t))
        return memcmp(a, &(uint64_t){0}, sizeof(uint64_t)) == 0;
    const unsigned char *bytes = a;
    return bytes[0] == 0 && memcmp(bytes, bytes + 1, ring->size - 1) == 0;
}

bool ring_is_one(const Ring *ring, const void *a) {
    return ring_equal(ring, a, ring->one);
}

bool ring_equal(const Ring *ring, const void *a, const void *b) {
    return ring->ops->compare(ring, a, b) == 0;
}

void *ring_from_int(const Ring *ring, Int a) {
    void *out = ring_vector(ring, 1);
    ring->ops->from_int(ring, out, a);
    return out;
}

void *ring_from_rat(const Ring *ring, Rat a) {
    if (ring->kind == RING_RATIONALS)
        return scratch_copy(&a, 1, sizeof a);
    void *num = ring_from_int(ring, a.num);
    if (!rat_is_int(a) && !ring->ops->divide(ring, num, num, ring_from_int(ring, rat_den(a))))
        fail_undefined("the denominator %.60s is not invertible in this ring",
                       int_to_decimal(rat_den(a)));
    return num;
}

void *ring_add(const Ring *ring, const void *a, const void *b) {
    void *out = ring_vector(ring, 1);
    ring->ops->add(ring, out, a, b, 1);
    return out;
}

void *ring_sub(const Ring *ring, const void *a, const void *b) {
    void *out = ring_vector(ring, 1);
    ring->ops->sub(ring, out, a, b, 1);
    return out;
}

void *ring_neg(const Ring *ring, const void *a) {
    void *out = ring_vector(ring, 1);
    ring->ops->sub(ring, out, out, a, 1);
    return out;
}

void *ring_mul(const Ring *ring, const void *a, const void *b) {
    void *out = ring_vector(ring, 1);
    ring->ops->scale(ring, out, a, b, 1);
    return out;
}

void *ring_div(const Ring *ring, const void *a, const void *b) {
    void *out = ring_vector(ring, 1);
    if (ring->ops->divide(ring, out, a, b))
        return out;
    if (ring_is_zero(ring, b))
        fail_division_by_zero();
    if (!ring_is_finite(ring))
        fail_undefined("a coefficient is not invertible");
    fail_undefined("a coefficient is not invertible: the modulus %.60s is not prime",
                   int_to_decimal(ring->characteristic));
}

void *ring_pow(const Ring *ring, const void *a, Int exponent) {
    void *power = scratch_copy(ring->one, 1, ring->size);
    for (size_t i = int_bits(exponent); i-- > 0;) {
        poll_interrupt();
        ring->ops->scale(ring, power, power, power, 1);
        if (int_bit(exponent, i))
            ring->ops->scale(ring, power, power, a, 1);
    }
    return power;
}

void *ring_pow_each(const Ring *ring, const void *a, size_t n, Int exponent) {
    void *powers = ring_vector(ring, n);
    for (size_t i = 0; i < n; i++) {
        void *power = ring_pow(ring, ring_get(ring, a, i), exponent);
        ring_copy(ring, ring_at(ring, powers, i), power, 1);
        scratch_free(power);
    }
    return powers;
}

void ring_convert(const Ring *target, void *out, const Ring *source, const void *a, size_t n) {
    for (size_t i = 0; i < n; i++) {
        Rat value = source->ops->to_rat(source, ring_get(source, a, i));
        if (ring_is_finite(source))
            value.num = int_mods(value.num, source->characteristic);
        if (rat_is_int(value))
            target->ops->from_int(target, ring_at(target, out, i), value.num);
        else
            ring_copy(target, ring_at(target, out, i), ring_from_rat(target, value), 1);
    }
}

const Ring *ring_residues(Int n) {
    return int_fits_word(n) ? ring_word_residues(int_word(n)) : ring_big_residues(n);
}
