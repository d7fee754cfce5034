// The values of all the monomials of a polynomial. Modulo a word, one table serves several
// variables.
#include "arith/cutoffs.h"
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"

enum { MOST_JOINED = 4, BLOCK = 512 };

// The monomials in some neighbouring variables, numbered in a mixed radix.
typedef struct {
    size_t count, size;
    Field fields[MOST_JOINED];
    uint32_t radices[MOST_JOINED];
    uint64_t *values;
} Table;

static void join_variable(Table *t, MPoly a, size_t var, size_t radix, uint64_t c) {
    const Ring *ring = a.ring;
    uint64_t *wider = scratch_alloc(t->size * radix, sizeof *wider);
    memcpy(wider, t->values, t->size * sizeof *wider);
    uint64_t power = c;
    for (size_t known = 1; known < radix; known *= 2, power = word_mul(power, power, &ring->word))
        ring->ops->scale(ring, wider + known * t->size, wider, &power,
                         size_min(known, radix - known) * t->size);
    t->fields[t->count] = layout_field(a.layout, var), t->radices[t->count++] = (uint32_t)t->size;
    t->size *= radix, t->values = wider;
}

static void apply_table(uint64_t *values, MPoly a, const Table *t) {
    uint64_t factors[BLOCK];
    for (size_t first = 0; first < a.length; first += BLOCK) {
        poll_interrupt();
        const size_t count = size_min(BLOCK, a.length - first), words = a.layout.words;
        for (size_t k = 0; k < t->count; k++) {
            const Field field = t->fields[k];
            const uint64_t *word = mpoly_monomial_at(a, first) + field.word, radix = t->radices[k];
            if (k == 0) {
                for (size_t i = 0; i < count; i++)
                    factors[i] = word[i * words] >> field.shift & field.mask;
            } else {
                for (size_t i = 0; i < count; i++)
                    factors[i] += (word[i * words] >> field.shift & field.mask) * radix;
            }
        }
        for (size_t i = 0; i < count; i++)
            factors[i] = t->values[factors[i]];
        elements_multiply(a.ring, values + first, values + first, factors, count);
    }
}

void mpoly_scale_by_monomials(void *values, MPoly a, const uint64_t *degrees, const void *point,
                              size_t first, size_t end) {
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    const size_t room = size_min(a.length / 2, MONOMIAL_TABLE_ENTRIES);
    uint64_t one = 1;
    const Table empty = {.size = 1, .values = &one};
    Table table = empty;
    for (size_t v = first; v < end; v++) {
        if (degrees[v] == 0)
            continue;
        if (ring->kind != RING_WORD_RESIDUE || degrees[v] > size_min(16 * a.length, INT32_MAX)) {
            mpoly_scale_terms(values, a, ring, v, ring_get(ring, point, v));
            continue;
        }
        if (table.count == MOST_JOINED ||
            (table.count > 0 && table.size * (degrees[v] + 1) > room)) {
            apply_table(values, a, &table);
            table = empty;
        }
        join_variable(&table, a, v, degrees[v] + 1, ((const uint64_t *)point)[v]);
    }
    if (table.count > 0)
        apply_table(values, a, &table);
    scope_sweep(scope);
}
