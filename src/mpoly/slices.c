#include "mpoly/slices.h"

#include "arith/cutoffs.h"

int64_t signed_coefficient(const Ring *ring, const void *c) {
    if (ring->kind == RING_INTEGERS)
        return int_small(*(const Int *)c);
    const uint64_t residue = *(const uint64_t *)c;
    return (int64_t)(residue > ring->word.n / 2 ? residue - ring->word.n : residue);
}

bool mpoly_has_word_coefficients(MPoly a) {
    for (size_t i = 0; a.ring->kind == RING_INTEGERS && i < a.length; i++) {
        if (!int_is_small(((const Int *)a.coeffs)[i]))
            return false;
    }
    return a.length <= UINT32_MAX &&
           (a.ring->kind == RING_INTEGERS || a.ring->kind == RING_WORD_RESIDUE);
}

Box box_new(MPoly a, const uint64_t *degrees, double room) {
    Box box = {a.ring, a.layout, degrees, .first_var = mpoly_vars(a), .cell_count = 1};
    room = room < MPOLY_ARRAY_CELLS ? room : MPOLY_ARRAY_CELLS;
    while (box.first_var > 0 &&
           (double)box.cell_count * ((double)degrees[box.first_var - 1] + 1) <= room)
        box.cell_count *= degrees[--box.first_var] + 1;
    return box;
}

void box_list_monomials(Box *box) {
    const size_t words = box->layout.words;
    uint64_t *monomials = box->cell_monomials = NEW(uint64_t, box->cell_count * words);
    size_t filled = 1;
    for (size_t v = box->layout.vars; v-- > box->first_var; filled *= box->degrees[v] + 1) {
        const Field field = layout_field(box->layout, v);
        for (size_t i = filled; i < filled * (box->degrees[v] + 1); i++) {
            for (size_t w = 0; w < words; w++)
                monomials[i * words + w] = monomials[(i - filled) * words + w];
            monomials[i * words + field.word] += UINT64_C(1) << field.shift;
        }
    }
}

Sliced box_slice(const Box *box, MPoly a) {
    const size_t words = a.layout.words;
    Sliced out = {.starts = scratch_alloc(a.length + 1, sizeof(size_t)),
                  .cells = NEW(uint32_t, a.length),
                  .coeffs = scratch_alloc(a.length, sizeof(int64_t))};
    uint64_t *cleared = NEW(uint64_t, 2 * words), *head = cleared + words, magnitudes = 0;
    for (size_t v = box->first_var; v < mpoly_vars(a); v++) {
        const Field field = layout_field(a.layout, v);
        const uint64_t radix = box->degrees[v] + 1;
        field_set(field, cleared, field.mask);
        for (size_t i = 0; i < a.length; i++)
            out.cells[i] =
                (uint32_t)(out.cells[i] * radix + field_get(field, mpoly_monomial_at(a, i)));
    }
    Draft heads = draft_new(a.ring, a.layout, 4);
    for (size_t i = 0; i < a.length; i++) {
        bool is_new = i == 0;
        for (size_t w = 0; w < words; w++) {
            const uint64_t word = a.exps[i * words + w] & ~cleared[w];
            is_new |= word != head[w];
            head[w] = word;
        }
        if (is_new) {
            out.starts[heads.poly.length] = i;
            draft_push(&heads, head, a.ring->one);
        }
        out.coeffs[i] = signed_coefficient(a.ring, mpoly_coeff(a, i));
        magnitudes |= (uint64_t)(out.coeffs[i] < 0 ? -out.coeffs[i] : out.coeffs[i]);
    }
    out.heads = draft_finish(&heads);
    out.starts[out.heads.length] = a.length;
    out.bits = word_bits(magnitudes);
    return out;
}

unsigned sliced_norm_bits(const Sliced *a) {
    uint128 norm = 0;
    for (size_t i = 0; i < a->starts[a->heads.length]; i++)
        norm += (uint64_t)(a->coeffs[i] < 0 ? -a->coeffs[i] : a->coeffs[i]);
    return wide_bits(norm);
}

#define INLINED static inline __attribute__((always_inline))

// Inlined with constant `limbs` and `marks`, so that each combination is a loop of its own.
INLINED void add_row(uint64_t *restrict sums, uint8_t *restrict marks, size_t limbs, int64_t c,
                     const uint32_t *cells, const int64_t *coeffs, size_t count) {
    for (size_t j = 0; j < count; j++) {
        uint64_t *sum = sums + cells[j] * limbs;
        if (marks != NULL)
            marks[cells[j]] = 1;
        if (limbs == 1) {
            sum[0] += (uint64_t)(c * coeffs[j]);
            continue;
        }
        const int128 product = (int128)c * coeffs[j];
        uint128 low = 0;
        memcpy(&low, sum, sizeof low);
        const bool carry = __builtin_add_overflow(low, (uint128)product, &low);
        memcpy(sum, &low, sizeof low);
        if (limbs == 3)
            sum[2] += carry + (uint64_t)(product >> 127);
    }
}

INLINED void add_rows(size_t limbs, uint64_t *sums, uint8_t *marks, const Sliced *a, size_t a_slice,
                      const Sliced *b, size_t b_slice) {
    const size_t first = b->starts[b_slice], count = b->starts[b_slice + 1] - first;
    const uint32_t *cells = b->cells + first;
    const int64_t *coeffs = b->coeffs + first;
    for (size_t i = a->starts[a_slice], end = a->starts[a_slice + 1]; i < end; i++) {
        poll_interrupt();
        if (marks == NULL)
            add_row(sums + a->cells[i] * limbs, NULL, limbs, a->coeffs[i], cells, coeffs, count);
        else
            add_row(sums + a->cells[i] * limbs, marks + a->cells[i], limbs, a->coeffs[i], cells,
                    coeffs, count);
    }
}

void box_add_product(const Box *box, uint64_t *sums, uint8_t *marks, const Sliced *a,
                     size_t a_slice, const Sliced *b, size_t b_slice) {
    if (a->starts[a_slice + 1] - a->starts[a_slice] > b->starts[b_slice + 1] - b->starts[b_slice])
        box_add_product(box, sums, marks, b, b_slice, a, a_slice); // The inner loop is the longer.
    else if (box->limbs == 1)
        add_rows(1, sums, marks, a, a_slice, b, b_slice);
    else if (box->limbs == 2)
        add_rows(2, sums, marks, a, a_slice, b, b_slice);
    else
        add_rows(3, sums, marks, a, a_slice, b, b_slice);
}

uint64_t box_take_any_sum(const Box *box, uint64_t *sum) {
    const bool negative = sum[box->limbs - 1] >> 63;
    const uint64_t sign = negative ? UINT64_MAX : 0;
    mp_limb_t limbs[3] = {sum[0], box->limbs > 1 ? sum[1] : sign, box->limbs > 2 ? sum[2] : sign};
    sum[0] = sum[box->limbs / 2] = sum[box->limbs - 1] = 0;
    if (box->ring->kind == RING_INTEGERS && limbs[1] == sign && limbs[2] == sign &&
        limbs[0] >> 63 == negative)
        return (uint64_t)int_of((int64_t)limbs[0]).word;
    if (negative)
        mpn_neg(limbs, limbs, 3);
    if (box->ring->kind == RING_INTEGERS)
        return (uint64_t)int_from_limbs(limbs, 3, negative).word;
    const WordModulus *m = &box->ring->word;
    uint64_t residue = 0;
    for (size_t k = box->limbs; k-- > 0;)
        residue = word_reduce((uint128)residue << 64 | limbs[k], m);
    return negative ? word_sub(0, residue, m) : residue;
}
