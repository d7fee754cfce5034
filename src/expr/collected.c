#include "expr/collected.h"

#include "expr/algebra.h"
#include "expr/generator.h"
#include "expr/walk.h"
#include "mpoly/packed.h"

static Value declared_list(const Frame *frame) {
    return compound(KIND_LIST, frame->declared, frame->generators);
}

static Value group_coefficient(const Frame *frame, MPoly group, MPoly den) {
    const Value c = frame_quotient(frame, ratfun_of(group, den));
    return frame->algebraic && frame->domain == NULL ? quotient_form(c) : c;
}

// Moves the coefficients into the ring if they all lie there.
static Collected settled(Collected a, const Ring *ring) {
    ring = a.domain == NULL ? ring_rationals() : ring;
    void *coeffs = ring_vector(ring, a.terms.length);
    for (size_t i = 0; i < a.terms.length; i++) {
        const Value c = a.parameters->items[i];
        if (a.domain == NULL && is_rational(c))
            ((Rat *)coeffs)[i] = rat_of_value(c);
        else if (a.domain == NULL || !domain_read(a.domain, ring, ring_at(ring, coeffs, i), c))
            return a;
    }
    return (Collected){a.variables, a.domain, mpoly_with_coeffs(a.terms, ring, coeffs), NULL};
}

// The declared generators come first, so the terms that share their exponents are neighbours.
static Collected group_terms(const Frame *frame, RatFun a) {
    const size_t declared = frame->declared;
    const Layout layout = a.num.layout;
    uint64_t *exponents = NEW(uint64_t, frame->count), *head = NEW(uint64_t, declared);
    uint64_t *monomial = NEW(uint64_t, layout.words + 1), most = 0;
    const uint64_t *degrees = mpoly_degrees(a.num);
    for (size_t v = 0; v < declared; v++)
        most |= degrees[v];
    Draft heads = draft_new(ring_integers(), layout_for(declared, most), 0);
    const Builder coeffs = builder_new();
    for (size_t i = 0; i < a.num.length;) {
        Draft group = draft_new(a.num.ring, layout, 1);
        for (; i < a.num.length; i++) {
            mpoly_exponents(exponents, a.num, i);
            if (group.poly.length > 0 && memcmp(head, exponents, declared * sizeof *head) != 0)
                break;
            memcpy(head, exponents, declared * sizeof *head);
            memset(exponents, 0, declared * sizeof *head);
            monomial_pack(layout, monomial, exponents);
            draft_push(&group, monomial, mpoly_coeff(a.num, i));
        }
        const Value c = group_coefficient(frame, draft_finish(&group), a.den);
        if (!is_zero(c)) {
            builder_add(coeffs, c);
            monomial_pack(heads.poly.layout, monomial, head);
            draft_push(&heads, monomial, ring_integers()->one);
        }
    }
    return (Collected){declared_list(frame), frame->domain, draft_finish(&heads),
                       builder_list(coeffs)};
}

bool collected_from_ratfun(Collected *out, const Frame *frame, RatFun a) {
    const uint64_t *below = mpoly_degrees(a.den);
    for (size_t v = 0; v < frame->declared; v++) {
        if (below[v] > 0)
            return false;
    }
    if (frame->count > frame->declared) {
        *out = settled(group_terms(frame, a), frame->ring);
        return true;
    }
    *out = (Collected){.variables = declared_list(frame), .domain = frame->domain};
    return ratfun_to_mpoly(&out->terms, a);
}

RatFun frame_drop_hidden_zeros(const Frame *frame, RatFun a) {
    if (!frame->algebraic && !frame->inexact)
        return a;
    const MPoly live = group_terms(frame, a).terms;
    Draft kept = draft_new(a.num.ring, a.num.layout, a.num.length);
    for (size_t i = 0, k = 0; i < a.num.length && k < live.length;) {
        size_t v = 0;
        while (v < frame->declared && mpoly_exponent(a.num, i, v) == mpoly_exponent(live, k, v))
            v++;
        if (v == frame->declared)
            draft_append(&kept, a.num, i++, 1);
        else if (mpoly_exponent(a.num, i, v) > mpoly_exponent(live, k, v))
            i++;
        else
            k++;
    }
    return ratfun_of(draft_finish(&kept), a.den);
}

bool frame_hides_a_variable(const Frame *frame) {
    for (size_t i = frame->declared; i < frame->count; i++) {
        for (size_t v = 0; v < frame->declared && !is_symbol(frame->generators[i]); v++) {
            if (value_has(frame->generators[i], frame->generators[v]))
                return true;
        }
    }
    return false;
}

bool frame_declare_unknowns(Frame *frame) {
    ValueList unknowns = {0}, constants = {0};
    for (size_t i = 0; i < frame->count; i++) {
        const Value x = frame->generators[i];
        const bool unknown =
            is_variable(x) || free_names(x)->count > 0 || is_call_of(x, SYM(_index));
        if (unknown && is_algebraic_generator(x))
            return false;
        ValueList *list = unknown ? &unknowns : &constants;
        ARRAY_PUSH(*list, x);
    }
    frame->declared = unknowns.count;
    for (size_t i = 0; i < constants.count; i++)
        ARRAY_PUSH(unknowns, constants.at[i]);
    frame->generators = unknowns.at;
    return true;
}

// x^n is no variable of its own: it is a power of x, of a degree that is not known.
static bool has_unknown_degree(const Frame *frame) {
    for (size_t v = 0; v < frame->declared; v++) {
        const Value x = frame->generators[v];
        if (kind_of(x) == KIND_POWER && free_names(base_of(x))->count > 0)
            return true;
    }
    return false;
}

bool collected_of(Collected *out, Value f, Value variables, Value domain) {
    Frame frame = frame_of(1, &f, variables, domain);
    if (variables == NULL ? !frame_declare_unknowns(&frame) || has_unknown_degree(&frame)
                          : frame_hides_a_variable(&frame))
        return false;
    return collected_from_ratfun(out, &frame, frame_ratfun(&frame, f));
}

static bool is_free_of_all(Value v, Value variables) {
    for (size_t i = 0; i < variables->count && !is_number(v); i++) {
        if (value_has(v, variables->items[i]))
            return false;
    }
    return true;
}

bool collected_from_terms(Collected *out, Value variables, Value domain, size_t count,
                          const Value *coeffs, const uint64_t *exponents) {
    const Frame frame = frame_of(count, coeffs, variables, domain);
    const size_t vars = variables->count;
    for (size_t i = 0; i < count; i++) {
        if (!is_free_of_all(coeffs[i], variables))
            return false;
    }
    if (frame.count == vars) {
        const Ring *ring = frame.domain == NULL ? ring_rationals() : frame.ring;
        void *elements = ring_vector(ring, count);
        for (size_t i = 0; i < count; i++) {
            poll_interrupt();
            if (frame.domain != NULL)
                domain_read(frame.domain, ring, ring_at(ring, elements, i), coeffs[i]);
            else
                ((Rat *)elements)[i] = rat_of_value(quotient_form(coeffs[i]));
        }
        *out = (Collected){variables, frame.domain,
                           mpoly_from_terms(ring, vars, count, elements, exponents), NULL};
        return true;
    }
    Value *terms = NEW(Value, count);
    for (size_t i = 0; i < count; i++) {
        terms[i] = class_of(coeffs[i]) == &element_class ? coeffs[i]->items[1] : coeffs[i];
        for (size_t v = 0; v < vars; v++)
            terms[i] =
                mul(terms[i], power(variables->items[v], small((int64_t)exponents[i * vars + v])));
    }
    return collected_of(out, add_all(count, terms), variables, frame.domain);
}

Value collected_plain_coefficient(Collected a, size_t term) {
    const Ring *ring = a.terms.ring;
    if (a.parameters != NULL)
        return a.parameters->items[term];
    return a.domain == NULL
               ? rational(ring->ops->to_rat(ring, mpoly_coeff(a.terms, term)))
               : domain_kind(a.domain)->expression(a.domain, ring, mpoly_coeff(a.terms, term));
}

Value collected_coefficient(Collected a, size_t term) {
    return a.parameters == NULL && a.domain != NULL
               ? domain_element(a.domain, a.terms.ring, mpoly_coeff(a.terms, term))
               : collected_plain_coefficient(a, term);
}

Value collected_monomial(Collected a, size_t term, const Value *values) {
    Value product = small(1);
    for (size_t v = 0; v < a.variables->count; v++) {
        const uint64_t e = mpoly_exponent(a.terms, term, v);
        if (e > 0)
            product = mul(product, power(values[v], small((int64_t)e)));
    }
    return product;
}

Value collected_expression(Collected a) {
    if (a.parameters == NULL) {
        const Frame frame = {a.domain, a.terms.ring, a.variables->count, a.variables->items,
                             .declared = a.variables->count};
        return frame_expression(&frame, a.terms);
    }
    Value *terms = NEW(Value, a.terms.length);
    for (size_t i = 0; i < a.terms.length; i++)
        terms[i] = mul(a.parameters->items[i], collected_monomial(a, i, a.variables->items));
    return add_all(a.terms.length, terms);
}
