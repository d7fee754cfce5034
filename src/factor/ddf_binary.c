// Distinct-degree factorisation over F_2. The Frobenius map is a square, so giant steps would gain
// nothing: the x^(2^i) - x are multiplied up on packed bits, with one gcd for each batch of them.
#include "arith/bits_modulus.h"
#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "factor/ddf.h"

static Poly unpacked(const Ring *ring, const uint64_t *bits, size_t words) {
    const size_t length = bits_length(bits, words);
    uint64_t *coeffs = scratch_alloc(length, sizeof *coeffs);
    bits_unpack(coeffs, bits, 0, length);
    return (Poly){ring, length, coeffs};
}

// Squares *power so many times, and gives the product of those squares less x.
static Poly multiply_batch(Poly *power, size_t count, const BitsModulus *m) {
    uint64_t *square = NEW(uint64_t, 2 * m->words), *product = square + m->words;
    uint64_t *wide = bits_wide(m);
    bits_pack(square, power->coeffs, power->length);
    *product = 1;
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        bits_mulmod(square, square, square, wide, m);
        *square ^= 2;
        bits_mulmod(product, product, square, wide, m);
        *square ^= 2;
    }
    *power = unpacked(power->ring, square, m->words);
    return unpacked(power->ring, product, m->words);
}

// Goes over the degrees of the batch again, one by one, modulo the factors that it found.
static void split_batch(Search *s, Poly found, Poly power) {
    size_t degree = s->done + 1;
    if (found.length > 2 * degree) {
        const BitsModulus m = bits_modulus(found.coeffs, found.length - 1);
        const Scope scope = scope_open();
        for (power = poly_rem(power, found); found.length > 2 * degree; degree++) {
            search_take(s, &found, poly_gcd(found, multiply_batch(&power, 1, &m)), degree);
            search_keep(scope, s);
            poly_keep(scope, found), poly_return(scope, power);
        }
    }
    search_take(s, &found, found, found.length - 1);
}

DegreeParts ddf_binary(Poly f, bool first_only) {
    Search s = {.rest = f, .first_only = first_only};
    const Scope scope = scope_open();
    Poly power = poly_x(f.ring);
    for (; search_goes_on(&s); search_keep(scope, &s), poly_return(scope, power)) {
        const BitsModulus m = bits_modulus(s.rest.coeffs, s.rest.length - 1);
        const Scope loop = scope_open();
        power = poly_rem(power, s.rest);
        do {
            search_report(&s);
            const size_t left = (s.rest.length - 1) / 2 - s.done;
            const size_t count = size_min(left, size_min(s.done + 4, DDF_BINARY_BATCH));
            const Poly before = power;
            split_batch(&s, search_find(&s, multiply_batch(&power, count, &m), count), before);
            s.done += count;
            search_keep(loop, &s);
            poly_return(loop, power);
        } while (search_goes_on(&s) && bits_words(s.rest.length - 1) == m.words);
    }
    return search_finish(scope, &s);
}
