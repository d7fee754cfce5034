#include "expr/factored.h"

#include "base/failure.h"
#include "base/sort.h"
#include "expr/algebra.h"
#include "expr/order.h"

Value factored_of(size_t count, const Value *items) {
    return custom_new(&factored_class, count, items, 0);
}

static Value plain(Value self) {
    const Builder powers = builder_new();
    builder_add(powers, self->items[0]);
    for (size_t i = 1; i < self->count; i += 2)
        builder_add(powers, power(self->items[i], self->items[i + 1]));
    return mul_all(builder_list(powers)->count, builder_list(powers)->items);
}

static Value held_product(ValueList factors) {
    if (factors.count <= 1)
        return factors.count == 0 ? small(1) : factors.at[0];
    return held_call_of(SYM(_mult), factors.count, factors.at);
}

static Value spell(Value self) {
    const bool negative = looks_negative(self->items[0]);
    const Value unit = negative ? neg(self->items[0]) : self->items[0];
    const bool is_fraction = kind_of(unit) == KIND_RATIONAL;
    ValueList above = {0}, below = {0};
    if ((is_fraction ? unit->items[0] : unit) != small(1))
        ARRAY_PUSH(above, is_fraction ? unit->items[0] : unit);
    if (is_fraction)
        ARRAY_PUSH(below, unit->items[1]);
    for (size_t i = 1; i < self->count; i += 2) {
        ValueList *side = real_sign(self->items[i + 1]) > 0 ? &above : &below;
        const Value base = self->items[i];
        const Value exponent = side == &above ? self->items[i + 1] : neg(self->items[i + 1]);
        ARRAY_PUSH(*side,
                   exponent == small(1) ? base : held_call_of(SYM(_power), VALUES(base, exponent)));
    }
    Value product = held_product(above);
    if (below.count > 0)
        product = held_call_of(SYM(_divide), VALUES(product, held_product(below)));
    return negative ? held_call_of(SYM(_negate), 1, &product) : product;
}

static Value index_power(Value self, size_t count, const Value *indices) {
    const size_t units = self->items[0] != small(1) || self->count == 1;
    const size_t length = units + factored_length(self);
    if (count != 1 || !is_small(indices[0]) || small_of(indices[0]) < 1 ||
        (size_t)small_of(indices[0]) > length)
        fail("invalid index: it must be an integer from 1 to %zu", length);
    const size_t position = (size_t)small_of(indices[0]) - units;
    if (position == 0)
        return factored_of(1, self->items);
    return factored_of(VALUES(small(1), self->items[2 * position - 1], self->items[2 * position]));
}

static double leading_degree(Value factor) {
    return term_degree(kind_of(factor) == KIND_SUM ? factor->items[0] : factor);
}

static int compare_bases(const void *left, const void *right, void *unused) {
    (void)unused;
    const Value a = *(const Value *)left, b = *(const Value *)right;
    if (leading_degree(a) != leading_degree(b))
        return leading_degree(a) < leading_degree(b) ? -1 : 1;
    return value_compare(a, b);
}

static Value multiply(Value a, Value b) {
    const Value unit = mul(a->items[0], b->items[0]);
    ValueList pairs = {0}, items = {0};
    for (size_t i = 1; i + 1 < (size_t)a->count + b->count && !is_zero(unit); i++)
        ARRAY_PUSH(pairs, i < a->count ? a->items[i] : b->items[i - a->count + 1]);
    sort_items(pairs.at, pairs.count / 2, 2 * sizeof(Value), compare_bases, NULL);
    ARRAY_PUSH(items, unit);
    for (size_t i = 0; i < pairs.count; i += 2) {
        if (i + 2 < pairs.count && value_equal(pairs.at[i], pairs.at[i + 2])) {
            pairs.at[i + 3] = add(pairs.at[i + 1], pairs.at[i + 3]);
        } else if (pairs.at[i + 1] != small(0)) {
            ARRAY_PUSH(items, pairs.at[i]);
            ARRAY_PUSH(items, pairs.at[i + 1]);
        }
    }
    return factored_of(items.count, items.at);
}

static Value operate(Operation operation, Value a, Value b) {
    return operation == OPERATION_MUL && class_of(a) == class_of(b) ? multiply(a, b) : NULL;
}

// Once a factor changes, the product is no longer known to be factored.
static Value map(Value self, Mapper *mapper, void *context) {
    const Value product = plain(self), mapped = mapper(product, context);
    return mapped == product ? self : mapped;
}

const Class factored_class = {.name = "Factored",
                              .spell = spell,
                              .plain = plain,
                              .operate = operate,
                              .index = index_power,
                              .map = map};
