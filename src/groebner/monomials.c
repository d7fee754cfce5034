#include "groebner/monomials.h"

#include <string.h>

#include "base/failure.h"
#include "base/sort.h"
#include "mpoly/packed.h"

enum { FIRST_BITS = 8, FIRST_CAPACITY = 32, SLOTS_PER_MONOMIAL = 4 };

static void add_field(Monomials *table, size_t first, size_t end, bool reversed) {
    if (end == first + 1)
        table->field_of[first] = table->fields.count;
    ARRAY_PUSH(table->fields, (KeyField){first, end, reversed});
}

static void add_block(Monomials *table, size_t first, size_t end) {
    const bool reversed = table->order.kind == ORDER_DEGREE_REVERSE && end > first + 1;
    if (table->order.kind != ORDER_LEX && end > first + 1)
        add_field(table, first, end, false);
    for (size_t i = first; i < end; i++) {
        const size_t var = reversed ? end - 1 - (i - first) : i;
        add_field(table, var, var + 1, reversed);
    }
}

static size_t field_word(size_t bits, size_t field) {
    return field * bits / 64;
}

static unsigned field_shift(size_t bits, size_t field) {
    return 64 - bits - field * bits % 64;
}

static uint64_t field_mask(size_t bits) {
    return UINT64_MAX >> (64 - bits);
}

static uint64_t read_field(size_t bits, const uint64_t *key, size_t field) {
    return key[field_word(bits, field)] >> field_shift(bits, field) & field_mask(bits);
}

static void fill_field(size_t bits, uint64_t *key, size_t field, uint64_t value) {
    key[field_word(bits, field)] |= value << field_shift(bits, field);
}

static void set_bits(Monomials *table, size_t bits) {
    table->bits = bits;
    table->words = size_max(1, (table->fields.count * bits + 63) / 64);
    table->guards = UINT64_MAX / field_mask(bits) << (bits - 1);
    memset(table->reversals, 0, table->words * sizeof(uint64_t));
    memset(table->variables, 0, table->words * sizeof(uint64_t));
    for (size_t f = 0; f < table->fields.count; f++) {
        const KeyField field = table->fields.at[f];
        if (field.reversed)
            fill_field(bits, table->reversals, f, field_mask(bits));
        if (field.end == field.first + 1)
            fill_field(bits, table->variables, f, field_mask(bits));
    }
}

// The slot that holds the monomial whose key is a + b, or else the free slot where it belongs.
static inline __attribute__((always_inline)) Monomial *
find_slot(const Monomials *table, const uint64_t *a, const uint64_t *b, size_t words) {
    uint64_t hash = 0;
    for (size_t w = 0; w < words; w++) {
        const uint128 mixed = (uint128)(hash + a[w] + b[w]) * UINT64_C(0x9e3779b97f4a7c15);
        hash = (uint64_t)mixed ^ (uint64_t)(mixed >> 64);
    }
    for (size_t i = hash >> table->shift;; i = (i + 1) & UINT64_MAX >> table->shift) {
        const uint64_t *key = table->keys + table->slots[i] * words;
        uint64_t difference = 0;
        for (size_t w = 0; w < words; w++)
            difference |= key[w] ^ (a[w] + b[w]);
        if (table->slots[i] == NO_MONOMIAL || difference == 0)
            return &table->slots[i];
    }
}

static Monomial *slot_of(const Monomials *table, const uint64_t *key) {
    return find_slot(table, key, monomial_key(table, NO_MONOMIAL), table->words);
}

static void fill_slots(Monomials *table) {
    memset(table->slots, 0, SLOTS_PER_MONOMIAL * table->capacity * sizeof *table->slots);
    for (Monomial a = MONOMIAL_ONE; a < table->count; a++) {
        poll_interrupt();
        *slot_of(table, monomial_key(table, a)) = a;
    }
}

static void set_capacity(Monomials *table, size_t capacity) {
    if (capacity > INT32_MAX)
        fail_as(FAILURE_MEMORY, "there are too many monomials");
    table->keys = scratch_resize(table->keys, capacity, table->words * sizeof *table->keys);
    table->degrees = scratch_resize(table->degrees, capacity, sizeof *table->degrees);
    table->marks = scratch_resize(table->marks, capacity, sizeof *table->marks);
    table->slots = scratch_resize(table->slots, capacity, SLOTS_PER_MONOMIAL * sizeof(Monomial));
    table->capacity = capacity;
    table->shift = 65 - word_bits(SLOTS_PER_MONOMIAL * capacity);
}

static void widen(Monomials *table) {
    const size_t bits = table->bits, words = table->words;
    uint64_t *old = scratch_copy(table->keys, table->count, words * sizeof *old);
    set_bits(table, 2 * bits);
    set_capacity(table, table->capacity);
    memset(table->keys, 0, table->count * table->words * sizeof *old);
    for (size_t a = 0; a < table->count; a++) {
        for (size_t f = 0; f < table->fields.count; f++)
            fill_field(2 * bits, table->keys + a * table->words, f,
                       read_field(bits, old + a * words, f));
    }
    scratch_free(old);
    fill_slots(table);
}

// A key is built in the place of the next monomial, where `intern` leaves it if it is new.
static uint64_t *draft(const Monomials *table) {
    return table->keys + table->count * table->words;
}

static Monomial intern(Monomials *table, uint64_t degree) {
    if (degree > MPOLY_MAX_EXPONENT)
        fail_exponent();
    Monomial *slot = slot_of(table, draft(table));
    if (*slot != NO_MONOMIAL)
        return *slot;
    const Monomial a = *slot = table->count++;
    table->degrees[a] = degree;
    table->marks[a] = 0;
    if (table->count == table->capacity) {
        set_capacity(table, 2 * table->capacity);
        fill_slots(table);
    }
    return a;
}

// No field exceeds the degree.
static void make_room_for(Monomials *table, uint64_t degree) {
    while (degree >> (table->bits - 1) != 0)
        widen(table);
}

Monomials *monomials_new(size_t vars, Ordering order) {
    Monomials *table = NEW(Monomials, 1);
    *table = (Monomials){.order = order, .vars = vars, .width = vars + !ordering_is_graded(order)};
    table->field_of = NEW(size_t, table->width);
    table->exponents = NEW(uint64_t, table->width);
    add_block(table, 0, order.eliminated);
    add_block(table, order.eliminated, vars);
    add_block(table, vars, table->width);
    table->reversals = NEW(uint64_t, table->fields.count + 1);
    table->variables = NEW(uint64_t, table->fields.count + 1);
    set_bits(table, FIRST_BITS);
    set_capacity(table, FIRST_CAPACITY);
    memset(table->keys, 0, 2 * table->words * sizeof *table->keys);
    table->count = MONOMIAL_ONE;
    fill_slots(table);
    intern(table, 0);
    return table;
}

Monomial monomial_of(Monomials *table, const uint64_t *exponents) {
    uint64_t degree = 0;
    for (size_t v = 0; v < table->width; v++) {
        if ((degree += exponents[v]) > MPOLY_MAX_EXPONENT)
            fail_exponent();
    }
    make_room_for(table, degree);
    uint64_t *key = memset(draft(table), 0, table->words * sizeof *key);
    for (size_t f = 0; f < table->fields.count; f++) {
        uint64_t sum = 0;
        for (size_t v = table->fields.at[f].first; v < table->fields.at[f].end; v++)
            sum += exponents[v];
        fill_field(table->bits, key, f, sum);
    }
    return intern(table, degree);
}

uint64_t monomial_exponent(const Monomials *table, Monomial a, size_t var) {
    return read_field(table->bits, monomial_key(table, a), table->field_of[var]);
}

void monomial_exponents(const Monomials *table, uint64_t *out, Monomial a) {
    for (size_t v = 0; v < table->width; v++)
        out[v] = monomial_exponent(table, a, v);
}

Monomial monomial_power(Monomials *table, size_t var, uint64_t exponent) {
    for (size_t v = 0; v < table->width; v++)
        table->exponents[v] = v == var ? exponent : 0;
    return monomial_of(table, table->exponents);
}

Monomial monomial_import(Monomials *table, const Monomials *source, Monomial a) {
    for (size_t v = 0; v < table->width; v++)
        table->exponents[v] = v < table->vars ? monomial_exponent(source, a, v) : 0;
    return monomial_of(table, table->exponents);
}

bool monomial_lcm_key(const Monomials *table, uint64_t *out, Monomial a, Monomial b) {
    const uint64_t *x = monomial_key(table, a), *y = monomial_key(table, b);
    uint64_t common = 0;
    for (size_t w = 0; w < table->words; w++) {
        const uint64_t at_least = ((x[w] | table->guards) - y[w]) & table->guards;
        const uint64_t from_x = at_least - (at_least >> (table->bits - 1));
        out[w] = ((x[w] & from_x) | (y[w] & ~from_x)) & table->variables[w];
        common |= ((y[w] & from_x) | (x[w] & ~from_x)) & table->variables[w];
    }
    return common != 0;
}

Monomial monomial_lcm(Monomials *table, Monomial a, Monomial b) {
    for (size_t v = 0; v < table->width; v++)
        table->exponents[v] =
            size_max(monomial_exponent(table, a, v), monomial_exponent(table, b, v));
    return monomial_of(table, table->exponents);
}

Monomial monomial_product(Monomials *table, Monomial a, Monomial b) {
    const uint64_t degree = table->degrees[a] + table->degrees[b];
    make_room_for(table, degree);
    for (size_t w = 0; w < table->words; w++)
        draft(table)[w] = monomial_key(table, a)[w] + monomial_key(table, b)[w];
    return intern(table, degree);
}

Monomial monomial_quotient(Monomials *table, Monomial a, Monomial b) {
    for (size_t w = 0; w < table->words; w++)
        draft(table)[w] = monomial_key(table, a)[w] - monomial_key(table, b)[w];
    return intern(table, table->degrees[a] - table->degrees[b]);
}

// Goes on while the products are known, and gives the place of the first that is not.
static inline __attribute__((always_inline)) size_t
look_up_products(const Monomials *table, Monomial *restrict out, const Monomial *a, size_t i,
                 size_t n, Monomial factor, size_t words) {
    const uint64_t *key = monomial_key(table, factor);
    while (i < n &&
           (out[i] = *find_slot(table, table->keys + a[i] * words, key, words)) != NO_MONOMIAL)
        i++;
    return i;
}

void monomials_scale(Monomials *table, Monomial *out, const Monomial *a, size_t n,
                     Monomial factor) {
    for (size_t i = 0; i < n; i++) {
        i = table->words == 1   ? look_up_products(table, out, a, i, n, factor, 1)
            : table->words == 2 ? look_up_products(table, out, a, i, n, factor, 2)
                                : look_up_products(table, out, a, i, n, factor, table->words);
        if (i < n)
            out[i] = monomial_product(table, a[i], factor);
    }
}

static int compare_falling(const void *a, const void *b, void *table) {
    return monomial_order(table, *(const Monomial *)b, *(const Monomial *)a);
}

void monomials_sort(Monomials *table, Monomial *a, size_t n) {
    sort_items(a, n, sizeof *a, compare_falling, table);
}
