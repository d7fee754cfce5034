// Barrett's reduction, which needs no correction for polynomials.
#include "arith/bits_modulus.h"

#include <string.h>

#include "base/scratch.h"

// So many words of a div x^shift. It reads one word more.
static void shift_down(uint64_t *out, const uint64_t *a, size_t shift, size_t words) {
    a += shift / 64;
    for (size_t i = 0; i < words; i++)
        out[i] = a[i] >> shift % 64 | a[i + 1] << 1 << (63 - shift % 64);
}

// x^(n + k) div f, for f of degree n. In characteristic 2, Newton's step from g is f*g^2.
static uint64_t *reciprocal_of(const uint64_t *f, size_t n, size_t k) {
    const size_t words = k / 64 + 1, half = k / 2 / 64 + 1;
    uint64_t *g = NEW(uint64_t, words + 1);
    if (k == 0) {
        *g = 1;
        return g;
    }
    const uint64_t *rough = reciprocal_of(f, n, k / 2);
    uint64_t *square = NEW(uint64_t, 4 * half + words + 2), *product = square + 2 * half;
    shift_down(g, f, n - k, words);
    bits_mul(square, rough, half, rough, half);
    bits_mul(product, square, 2 * half, g, words);
    shift_down(g, product, k / 2 * 2, words);
    return g;
}

static Bits without_top(uint64_t *a, size_t degree) {
    a[degree / 64] ^= UINT64_C(1) << degree % 64;
    return (Bits){a, bits_length(a, bits_words(degree))};
}

BitsModulus bits_modulus(const uint64_t *coeffs, size_t degree) {
    uint64_t *f = NEW(uint64_t, degree / 64 + 3);
    bits_pack(f, coeffs, degree + 1);
    const Scope scope = scope_open();
    uint64_t *reciprocal = reciprocal_of(f, degree, degree);
    scope_keep(scope, reciprocal);
    scope_sweep(scope);
    return (BitsModulus){degree, bits_words(degree), without_top(f, degree),
                         without_top(reciprocal, degree)};
}

uint64_t *bits_wide(const BitsModulus *m) {
    return NEW(uint64_t, 6 * m->words + 2);
}

// Into 2*words words.
static void multiply(uint64_t *out, const uint64_t *a, size_t words, Bits b) {
    const size_t nb = size_max(bits_words(b.length), 1);
    bits_mul(out, a, words, b.words, nb);
    for (size_t i = words + nb; i < 2 * words; i++)
        out[i] = 0;
}

void bits_reduce(uint64_t *wide, const BitsModulus *m) {
    const size_t n = m->words;
    uint64_t *product = wide + 2 * n + 1, *quotient = product + 2 * n + 1, *rest = quotient + n;
    shift_down(quotient, wide, m->degree, n);
    multiply(product, quotient, n, m->reciprocal);
    shift_down(rest, product, m->degree, n);
    bits_add(quotient, quotient, rest, n);
    multiply(product, quotient, n, m->tail);
    bits_add(wide, wide, product, n);
    wide[n - 1] &= UINT64_MAX >> -m->degree % 64;
}

void bits_mulmod(uint64_t *out, const uint64_t *a, const uint64_t *b, uint64_t *wide,
                 const BitsModulus *m) {
    bits_mul(wide, a, m->words, b, m->words);
    bits_reduce(wide, m);
    memcpy(out, wide, m->words * sizeof *out);
}
