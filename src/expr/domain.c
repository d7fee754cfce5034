#include "expr/domain.h"

#include <string.h>

#include "base/failure.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/order.h"

static const Class domain_class;

const DomainKind *domain_kind(Value v) {
    return class_of(v) == &domain_class ? *(const DomainKind **)custom_data(v) : NULL;
}

Value domain_new(const DomainKind *kind, size_t count, const Value *items) {
    const Value domain = custom_new(&domain_class, count, items, sizeof kind);
    *(const DomainKind **)custom_data(domain) = kind;
    return domain;
}

bool same_domain(Value a, Value b) {
    return a == NULL || b == NULL ? a == b : value_equal(a, b);
}

const Ring *domain_ring(Value domain) {
    return domain_kind(domain)->ring(domain);
}

static Value spell_domain(Value self) {
    return held_call_of(symbol(domain_kind(self)->name), self->count, self->items);
}

static int compare_domains(Value a, Value b) {
    const int by_name = strcmp(domain_kind(a)->name, domain_kind(b)->name);
    return by_name != 0 ? by_name
                        : value_compare(compound(KIND_LIST, a->count, a->items),
                                        compound(KIND_LIST, b->count, b->items));
}

static Value make_element(Value self, size_t count, const Value *args) {
    const Ring *ring = domain_ring(self);
    void *a = ring_vector(ring, 1);
    if (count != 1 || !domain_read(self, ring, a, args[0]))
        fail("the argument is not an element of this %s", domain_kind(self)->name);
    return domain_element(self, ring, a);
}

// Declines, so that arithmetic on a domain is an error and not a symbolic sum.
static Value no_arithmetic(Operation operation, Value a, Value b) {
    (void)operation, (void)a, (void)b;
    return NULL;
}

static Value domain_operands(Value self) {
    return compound(KIND_LIST, self->count, self->items);
}

static const Class domain_class = {.name = "DOM_DOMAIN",
                                   .opaque = true,
                                   .spell = spell_domain,
                                   .compare = compare_domains,
                                   .operands = domain_operands,
                                   .operate = no_arithmetic,
                                   .apply = make_element};

const Ring *domain_residue_ring(Value domain) {
    return ring_residues(int_of_value(domain->items[0]));
}

static Value symmetric_residue(Value domain, const Ring *ring, const void *a) {
    (void)domain;
    return integer(int_mods(ring->ops->to_rat(ring, a).num, ring->characteristic));
}

Value domain_int_mod(Int n) {
    static const DomainKind kind = {"IntMod", domain_residue_ring, NULL, symmetric_residue, true};
    return domain_new(&kind, VALUES(integer(n)));
}

Value domain_element(Value domain, const Ring *ring, const void *a) {
    const Value expression = domain_kind(domain)->expression(domain, ring, a);
    return domain_kind(domain)->plain_elements
               ? expression
               : custom_new(&element_class, VALUES(domain, expression), 0);
}

bool domain_read(Value domain, const Ring *ring, void *out, Value v) {
    if (class_of(v) == &element_class) {
        if (!value_equal(v->items[0], domain))
            fail("the elements belong to different domains");
        v = v->items[1];
    }
    if (!is_expression(v) || has_flag(v, HAS_FLOAT))
        return false;
    if (is_rational(v)) {
        ring_copy(ring, out, ring_from_rat(ring, rat_of_value(v)), 1);
        return true;
    }
    const Frame frame = frame_over(1, &v, domain, ring);
    if (frame.count > 0)
        return false;
    const MPoly a = frame_ratfun(&frame, v).num;
    ring_copy(ring, out, mpoly_is_zero(a) ? ring_vector(ring, 1) : mpoly_lead(a), 1);
    return true;
}

static Value element_power(Value a, Value exponent) {
    if (class_of(a) != &element_class || !is_integer(exponent))
        return NULL;
    const Ring *ring = domain_ring(a->items[0]);
    void *base = ring_vector(ring, 1);
    domain_read(a->items[0], ring, base, a);
    if (real_sign(exponent) < 0)
        base = ring_div(ring, ring->one, base);
    return domain_element(a->items[0], ring, ring_pow(ring, base, int_abs(int_of_value(exponent))));
}

static Value operate(Operation operation, Value a, Value b) {
    static void *(*const functions[])(const Ring *, const void *,
                                      const void *) = {ring_add, ring_mul, ring_div};
    const Scope scope = scope_open();
    Value result = NULL;
    if (operation == OPERATION_POW) {
        result = element_power(a, b);
    } else {
        const Value domain = (class_of(a) == &element_class ? a : b)->items[0];
        const Ring *ring = domain_ring(domain);
        void *left = ring_vector(ring, 1), *right = ring_vector(ring, 1);
        if (domain_read(domain, ring, left, a) && domain_read(domain, ring, right, b))
            result = domain_element(domain, ring, functions[operation](ring, left, right));
    }
    scope_sweep(scope);
    return result;
}

static Value spell_element(Value self) {
    return held_call_of(self->items[0], 1, &self->items[1]);
}

const Class element_class = {
    .name = "DOM_ELEMENT", .opaque = true, .spell = spell_element, .operate = operate};
