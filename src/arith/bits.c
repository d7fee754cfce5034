// Karatsuba's product and Lehmer's gcd, on carry-less products of words.
#include "arith/bits.h"

#include <string.h>

#include "arith/clmul.h"
#include "arith/kernels.h"
#include "base/interrupt.h"
#include "base/scratch.h"

void bits_pack(uint64_t *bits, const uint64_t *words, size_t count) {
    kernels()->pack_bits(bits, words, count / 64);
    uint64_t last = 0;
    for (size_t i = count / 64 * 64; i < count; i++)
        last |= words[i] << i % 64;
    if (count % 64 != 0)
        bits[count / 64] = last;
}

void bits_unpack(uint64_t *words, const uint64_t *bits, size_t first, size_t count) {
    const size_t end = first + count;
    for (; first < end && first % 64 != 0; first++)
        *words++ = bits[first / 64] >> first % 64 & 1;
    const size_t whole = (end - first) / 64;
    kernels()->unpack_bits(words, bits + first / 64, whole);
    for (words += 64 * whole, first += 64 * whole; first < end; first++)
        *words++ = bits[first / 64] >> first % 64 & 1;
}

size_t bits_length(const uint64_t *a, size_t n) {
    while (n > 0 && a[n - 1] == 0)
        n--;
    return n == 0 ? 0 : 64 * (n - 1) + word_bits(a[n - 1]);
}

void bits_add(uint64_t *z, const uint64_t *x, const uint64_t *y, size_t n) {
    kernels()->add_bits(z, x, y, n);
}

// Both factors have n words, and `room` has 4n and 256 more.
static void karatsuba(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                      uint64_t *room) {
    if (n <= clmul_longest()) {
        clmul_schoolbook(out, a, n, b, n);
        return;
    }
    poll_interrupt();
    const size_t low = (n + 1) / 2, high = n - low;
    uint64_t *a_sum = room, *b_sum = room + low, *middle = room + 2 * low;
    a_sum[low - 1] = a[low - 1], b_sum[low - 1] = b[low - 1];
    bits_add(a_sum, a, a + low, high);
    bits_add(b_sum, b, b + low, high);
    karatsuba(middle, a_sum, b_sum, low, room + 4 * low);
    karatsuba(out, a, b, low, room + 4 * low);
    karatsuba(out + 2 * low, a + low, b + low, high, room + 4 * low);
    bits_add(middle, middle, out, 2 * low);
    bits_add(middle, middle, out + 2 * low, 2 * high);
    bits_add(out + low, out + low, middle, 2 * low);
}

void bits_mul(uint64_t *out, const uint64_t *a, size_t na, const uint64_t *b, size_t nb) {
    if (na < nb) {
        bits_mul(out, b, nb, a, na);
        return;
    }
    if (a == b && na == nb) {
        clmul_square(out, a, na);
        return;
    }
    if (na <= clmul_longest()) {
        clmul_schoolbook(out, a, na, b, nb);
        return;
    }
    const size_t piece = size_max(nb, clmul_longest());
    uint64_t *part = scratch_alloc(6 * piece + 256, sizeof *part);
    memset(out, 0, (na + nb) * sizeof *out);
    for (size_t at = 0; at < na; at += piece) {
        const size_t count = size_min(piece, na - at);
        if (count == nb)
            karatsuba(part, a + at, b, nb, part + 2 * nb);
        else
            bits_mul(part, a + at, count, b, nb);
        bits_add(out + at, out + at, part, count + nb);
    }
    scratch_free(part);
}

// The 128 coefficients from number `first`.
static uint128 window(Bits a, size_t first) {
    const uint64_t *w = a.words + first / 64;
    const uint128 low = ((uint128)w[1] << 64 | w[0]) >> first % 64;
    return first % 64 == 0 ? low : low | (uint128)w[2] << (128 - first % 64);
}

// The matrix of the steps of Euclid's algorithm that the top 127 coefficients decide.
static void lehmer_matrix(uint64_t m[4], uint128 a, uint128 b, unsigned floor) {
    uint64_t a0 = 1, a1 = 0, b0 = 0, b1 = 1;
    while (wide_bits(b) > floor) {
        for (const unsigned length = wide_bits(b); wide_bits(a) >= length;) {
            const unsigned shift = (wide_bits(a) - length) & 63;
            a ^= b << shift, a0 ^= b0 << shift, a1 ^= b1 << shift;
        }
        const uint128 r = a;
        const uint64_t r0 = a0, r1 = a1;
        a = b, a0 = b0, a1 = b1;
        b = r, b0 = r0, b1 = r1;
    }
    m[0] = a0, m[1] = a1, m[2] = b0, m[3] = b1;
}

// The top terms of the quotient of a by b, from number 64*offset.
static uint64_t top_quotient(Bits a, Bits b, size_t offset) {
    const size_t skipped = b.length > 64 ? b.length - 64 : 0;
    const uint128 divisor = window(b, skipped);
    uint128 top = window(a, skipped + 64 * offset);
    uint64_t quotient = 0;
    for (const unsigned length = wide_bits(divisor); wide_bits(top) >= length;) {
        const unsigned shift = (wide_bits(top) - length) & 63;
        top ^= divisor << shift, quotient |= UINT64_C(1) << shift;
    }
    return quotient;
}

// For a quotient of more than 64 terms.
static void cancel_top(Bits pairs[][2], size_t count) {
    const size_t offset = (pairs[0][0].length - pairs[0][1].length) / 64;
    const uint64_t quotient = top_quotient(pairs[0][0], pairs[0][1], offset);
    for (Bits(*x)[2] = pairs; x < pairs + count; x++) {
        Bits *a = *x;
        const size_t n = bits_words(a[1].length);
        if (n == 0)
            continue;
        uint64_t *multiple = scratch_alloc(n + 1, sizeof *multiple);
        bits_mul(multiple, a[1].words, n, &quotient, 1);
        bits_add(a->words + offset, a->words + offset, multiple, n + 1);
        a->length = bits_length(a->words, size_max(bits_words(a->length), offset + n + 1));
        scratch_free(multiple);
    }
}

static void lehmer_step(Bits pairs[][2], size_t count, size_t floor) {
    const size_t length = pairs[0][0].length, first = length > 127 ? length - 127 : 0;
    floor = size_max(floor, length > 64 ? length - 64 : 0);
    uint64_t matrix[4];
    lehmer_matrix(matrix, window(pairs[0][0], first), window(pairs[0][1], first),
                  (unsigned)(floor - first));
    for (size_t j = 0; j < count; j++) {
        Bits *x = pairs[j], *y = x + 1;
        const size_t n = bits_words(size_max(x->length, y->length)) + 1;
        clmul_rotate(x->words, y->words, n, matrix);
        x->length = bits_length(x->words, n), y->length = bits_length(y->words, n);
    }
}

void bits_euclid(Bits pairs[][2], size_t count, size_t floor) {
    const Bits *r = pairs[0];
    while (r[1].length > floor) {
        poll_interrupt();
        if (r[0].length - r[1].length >= 64)
            cancel_top(pairs, count);
        else
            lehmer_step(pairs, count, floor);
        for (size_t j = r[0].length < r[1].length ? count : 0; j-- > 0;) {
            const Bits first = pairs[j][0];
            pairs[j][0] = pairs[j][1], pairs[j][1] = first;
        }
    }
}
