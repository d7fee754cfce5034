// The items of a matrix are its domain, or null(), and then its rows as lists, so that a change of
// one entry copies one row.
#include "matrices/matrixvalue.h"

#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/domain.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "matrices/linear.h"

size_t matrix_value_rows(Value a) {
    return a->count - 1;
}

size_t matrix_value_columns(Value a) {
    return *(const size_t *)custom_data(a);
}

Value matrix_value_domain(Value a) {
    return kind_of(a->items[0]) == KIND_SEQUENCE ? NULL : a->items[0];
}

Value matrix_value_entry(Value a, size_t row, size_t column) {
    return a->items[1 + row]->items[column];
}

Value matrix_value_to_rows(Value a) {
    return compound(KIND_LIST, a->count - 1, a->items + 1);
}

Value *matrix_entries_new(size_t rows, size_t columns) {
    heap_require(((double)rows + 1) * (2 * (double)columns + 8) * sizeof(Value));
    if (rows >= MAX_OPERANDS || columns >= MAX_OPERANDS)
        fail_unable("the matrix is too large");
    Value *entries = scratch_alloc(rows * columns, sizeof *entries);
    for (size_t i = 0; i < rows * columns; i++)
        entries[i] = small(0);
    return entries;
}

Value *matrix_value_entries(Value a) {
    const size_t rows = matrix_value_rows(a), columns = matrix_value_columns(a);
    Value *entries = matrix_entries_new(rows, columns);
    for (size_t i = 0; i < rows * columns; i++)
        entries[i] = matrix_value_entry(a, i / columns, i % columns);
    return entries;
}

static Value with_items(size_t count, const Value *items, size_t columns) {
    const Value a = custom_new(&matrix_class, count, items, sizeof columns);
    *(size_t *)custom_data(a) = columns;
    return a;
}

// Takes the entries as they are.
static Value assemble(size_t rows, size_t columns, const Value *entries, Value domain) {
    Value *items = scratch_alloc(rows + 1, sizeof *items);
    items[0] = domain == NULL ? null_value() : domain;
    for (size_t i = 0; i < rows; i++) {
        poll_interrupt();
        items[1 + i] = compound(KIND_LIST, columns, entries + i * columns);
    }
    return with_items(rows + 1, items, columns);
}

// The ring is the domain's, if there is one.
static Value as_entry(Value v, Value domain, const Ring *ring) {
    v = value_plain(v);
    if (domain == NULL && !is_expression(v))
        fail("an entry of a matrix must be a number or an expression, not %s", describe_kind(v));
    if (domain == NULL || (class_of(v) == &element_class && v->items[0] == domain))
        return v;
    poll_interrupt();
    void *element = ring_vector(ring, 1);
    if (!domain_read(domain, ring, element, v))
        fail("an entry of the matrix is not an element of its %s", domain_kind(domain)->name);
    return domain_element(domain, ring, element);
}

Value matrix_value_of(size_t rows, size_t columns, const Value *entries, Value domain) {
    const Scope scope = scope_open();
    for (size_t i = 0; i < rows * columns && domain == NULL; i++)
        domain = class_of(entries[i]) == &element_class ? entries[i]->items[0] : NULL;
    const Ring *ring = domain == NULL ? NULL : domain_ring(domain);
    Value *converted = matrix_entries_new(rows, columns);
    for (size_t i = 0; i < rows * columns; i++)
        converted[i] = as_entry(entries[i], domain, ring);
    const Value a = assemble(rows, columns, converted, domain);
    scope_sweep(scope);
    return a;
}

Value matrix_value_from_rows(Value rows, Value domain) {
    for (size_t i = 0; i < rows->count; i++) {
        if (kind_of(rows->items[i]) != KIND_LIST || rows->items[i]->count != rows->items[0]->count)
            fail("the rows of a matrix must be lists of the same size");
    }
    const size_t columns = rows->count == 0 ? 0 : rows->items[0]->count;
    Value *entries = matrix_entries_new(rows->count, columns);
    for (size_t i = 0; i < rows->count * columns; i++)
        entries[i] = rows->items[i / columns]->items[i % columns];
    return matrix_value_of(rows->count, columns, entries, domain);
}

Value matrix_value_scalar(size_t size, Value c, Value domain) {
    Value *entries = matrix_entries_new(size, size);
    for (size_t i = 0; i < size; i++)
        entries[i * size + i] = c;
    return matrix_value_of(size, size, entries, domain);
}

Value matrix_value_block(Value a, size_t row, size_t column, size_t rows, size_t columns) {
    Value *entries = matrix_entries_new(rows, columns);
    for (size_t i = 0; i < rows * columns; i++)
        entries[i] = matrix_value_entry(a, row + i / columns, column + i % columns);
    return assemble(rows, columns, entries, matrix_value_domain(a));
}

Value matrix_value_transpose(Value a) {
    const size_t rows = matrix_value_columns(a), columns = matrix_value_rows(a);
    Value *entries = matrix_entries_new(rows, columns);
    for (size_t i = 0; i < rows * columns; i++)
        entries[i] = matrix_value_entry(a, i % columns, i / columns);
    return assemble(rows, columns, entries, matrix_value_domain(a));
}

bool matrix_value_read(Matrix *out, Value a) {
    const size_t rows = matrix_value_rows(a), columns = matrix_value_columns(a);
    const Value domain = matrix_value_domain(a), *entries = matrix_value_entries(a);
    const Ring *ring = domain == NULL ? ring_integers() : domain_ring(domain);
    for (size_t i = 0; i < rows * columns && domain == NULL; i++) {
        if (!is_rational(entries[i]))
            return false;
        ring = is_integer(entries[i]) ? ring : ring_rationals();
    }
    *out = matrix_zero(ring, rows, columns);
    for (size_t i = 0; i < rows * columns; i++) {
        void *place = ring_at(ring, out->entries, i);
        if (domain != NULL)
            domain_read(domain, ring, place, entries[i]);
        else if (ring->kind == RING_INTEGERS)
            *(Int *)place = int_of_value(entries[i]);
        else
            *(Rat *)place = rat_of_value(entries[i]);
    }
    return true;
}

Value matrix_value_from_matrix(Matrix a, Value domain) {
    Value *entries = matrix_entries_new(a.rows, a.columns);
    for (size_t i = 0; i < a.rows * a.columns; i++) {
        const void *entry = ring_get(a.ring, a.entries, i);
        entries[i] = domain != NULL ? domain_element(domain, a.ring, entry)
                                    : rational(a.ring->ops->to_rat(a.ring, entry));
    }
    return assemble(a.rows, a.columns, entries, domain);
}

static Value bare_element(Value v) {
    return class_of(v) == &element_class ? v->items[1] : map_parts(v, MAPPING(bare_element));
}

static Value spell(Value self) {
    const Value domain = matrix_value_domain(self), rows = matrix_value_to_rows(self);
    const Value head =
        domain == NULL ? symbol("matrix") : held_call_of(symbol("Dom::Matrix"), 1, &domain);
    if (rows->count == 0)
        return held_call_of(head, VALUES(small(0), small((int64_t)matrix_value_columns(self))));
    return held_call_of(head, VALUES(domain == NULL ? rows : bare_element(rows)));
}

static int compare(Value a, Value b) {
    if (matrix_value_columns(a) != matrix_value_columns(b))
        return matrix_value_columns(a) < matrix_value_columns(b) ? -1 : 1;
    int order = (a->count > b->count) - (a->count < b->count);
    for (size_t i = 0; i < a->count && order == 0; i++)
        order = value_compare(a->items[i], b->items[i]);
    return order;
}

static Value operands(Value self) {
    return compound(KIND_LIST, matrix_value_rows(self) * matrix_value_columns(self),
                    matrix_value_entries(self));
}

static Value map(Value self, Mapper *mapper, void *context) {
    const size_t rows = matrix_value_rows(self), columns = matrix_value_columns(self);
    Value *entries = matrix_value_entries(self);
    bool changed = false;
    for (size_t i = 0; i < rows * columns; i++) {
        const Value mapped = mapper(entries[i], context);
        changed |= mapped != entries[i];
        entries[i] = mapped;
    }
    const Value domain = matrix_value_domain(self);
    const bool by_elements = domain != NULL && !domain_kind(domain)->plain_elements;
    return changed ? matrix_value_of(rows, columns, entries, by_elements ? NULL : domain) : self;
}

typedef struct {
    size_t first, count;
} Span;

static Span span_of(Value index, size_t length, const char *what) {
    const bool is_range = is_call_with(index, SYM(_range), 2);
    const Value from = value_plain(is_range ? index->items[1] : index);
    const Value to = is_range ? index->items[2] : from;
    if (!is_small(from) || !is_small(to) || small_of(from) < 1 || small_of(to) < small_of(from) ||
        (size_t)small_of(to) > length)
        fail("invalid index: the %s must be an integer from 1 to %zu", what, length);
    return (Span){(size_t)small_of(from) - 1, (size_t)(small_of(to) - small_of(from)) + 1};
}

// Finds the rows and the columns. Gives whether there is a range. One index suits a vector.
static bool locate(Span spans[2], Value a, size_t count, const Value *indices) {
    const size_t rows = matrix_value_rows(a), columns = matrix_value_columns(a);
    if (count != 2 && (count != 1 || (rows != 1 && columns != 1)))
        fail("invalid index: a matrix takes a row and a column");
    spans[0] = span_of(count == 2 || columns == 1 ? indices[0] : small(1), rows, "row");
    spans[1] =
        span_of(count == 2 || columns != 1 ? indices[count - 1] : small(1), columns, "column");
    return is_call_of(indices[0], SYM(_range)) || is_call_of(indices[count - 1], SYM(_range));
}

static Value index_entry(Value self, size_t count, const Value *indices) {
    for (size_t i = 0; i < count && count <= 2; i++) {
        if (!is_number(indices[i]) && is_scalar(indices[i]) && free_names(indices[i])->count > 0)
            return NULL;
    }
    Span s[2];
    if (!locate(s, self, count, indices))
        return pooled(matrix_value_entry(self, s[0].first, s[1].first));
    return matrix_value_block(self, s[0].first, s[1].first, s[0].count, s[1].count);
}

static Value with_entry(Value self, size_t count, const Value *indices, Value entry) {
    Span s[2];
    const bool is_block = locate(s, self, count, indices);
    if (is_block && (!is_matrix_value(entry) || matrix_value_rows(entry) != s[0].count ||
                     matrix_value_columns(entry) != s[1].count))
        fail("the right side must be a matrix of size %zu by %zu", s[0].count, s[1].count);
    const Scope scope = scope_open();
    const Value domain = matrix_value_domain(self);
    const Ring *ring = domain == NULL ? NULL : domain_ring(domain);
    Value *items = scratch_copy(self->items, self->count, sizeof *items);
    for (size_t i = 0; i < s[0].count; i++) {
        const Value old = items[1 + s[0].first + i];
        Value *row = scratch_copy(old->items, old->count, sizeof *row);
        for (size_t j = 0; j < s[1].count; j++)
            row[s[1].first + j] =
                as_entry(is_block ? matrix_value_entry(entry, i, j) : entry, domain, ring);
        items[1 + s[0].first + i] = compound(KIND_LIST, old->count, row);
    }
    const Value changed = with_items(self->count, items, matrix_value_columns(self));
    scope_sweep(scope);
    return changed;
}

const Class matrix_class = {.name = "Dom::Matrix",
                            .is_entrywise = true,
                            .spell = spell,
                            .compare = compare,
                            .operands = operands,
                            .operate = linear_operate,
                            .index = index_entry,
                            .with_entry = with_entry,
                            .map = map,
                            .domain = matrix_value_domain};
