#include "ring/binary_field.h"

#include <string.h>

#include "arith/clmul.h"
#include "base/interrupt.h"
#include "base/scratch.h"

static void finish(const BitsModulus *m, uint64_t *out, uint64_t *packed) {
    poll_interrupt();
    bits_reduce(packed, m);
    bits_unpack(out, packed, 0, m->degree);
}

void binary_reduce(const BitsModulus *m, uint64_t *out, const uint64_t *wide, size_t n) {
    uint64_t *packed = bits_wide(m);
    for (size_t i = 0, length = 2 * m->degree - 1; i < n; i++) {
        packed[2 * m->words - 1] = 0;
        bits_pack(packed, wide + i * length, length);
        finish(m, out + i * m->degree, packed);
    }
    scratch_free(packed);
}

static void pack_elements(const BitsModulus *m, uint64_t *out, const uint64_t *a, ptrdiff_t step,
                          size_t n) {
    for (size_t i = 0; i < n; i++)
        bits_pack(out + i * m->words, a + (ptrdiff_t)(i * m->degree) * step, m->degree);
}

void binary_matrix_mul(const BitsModulus *m, uint64_t *out, const uint64_t *a, const uint64_t *b,
                       ProductShape shape) {
    const size_t row_words = shape.inner * m->words;
    uint64_t *sum = bits_wide(m), *rows = scratch_alloc(shape.rows + 1, row_words * sizeof *rows);
    uint64_t *column = rows + shape.rows * row_words;
    pack_elements(m, rows, a, 1, shape.rows * shape.inner);
    for (size_t j = 0; j < shape.columns; j++) {
        pack_elements(m, column, b + j * m->degree, shape.step, shape.inner);
        for (size_t i = 0; i < shape.rows; i++) {
            clmul_dot(sum, rows + i * row_words, column, shape.inner, m->words);
            finish(m, out + (i * shape.columns + j) * m->degree, sum);
        }
    }
    scratch_free(rows), scratch_free(sum);
}

uint64_t *binary_invert(const BitsModulus *m, const uint64_t *a) {
    const size_t room = m->words + 4;
    uint64_t *f = NEW(uint64_t, 4 * room), *r = f + room, *one = r + room;
    memcpy(f, m->tail.words, m->words * sizeof *f);
    f[m->degree / 64] |= UINT64_C(1) << m->degree % 64;
    bits_pack(r, a, m->degree);
    *one = 1;
    Bits pairs[2][2] = {{{f, m->degree + 1}, {r, bits_length(r, m->words)}},
                        {{one + room, 0}, {one, 1}}};
    bits_euclid(pairs, 2, 0);
    if (pairs[0][0].length != 1)
        return NULL;
    uint64_t *inverse = scratch_alloc(m->degree, sizeof *inverse);
    bits_unpack(inverse, pairs[1][0].words, 0, m->degree);
    return inverse;
}
