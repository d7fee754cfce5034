// From polynomials and rational functions to values.
#include "base/failure.h"
#include "base/heap.h"
#include "expr/algebra.h"
#include "expr/generator.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "mpoly/packed.h"

enum { SHARED_POWERS = 256, BYTES_PER_TERM = 64, MOST_REREADINGS = 8 };

static Value coefficient_expression(const Frame *frame, const Ring *ring, const void *c) {
    return frame->domain != NULL ? domain_kind(frame->domain)->expression(frame->domain, ring, c)
                                 : rational(ring->ops->to_rat(ring, c));
}

// Terms share the low powers of their generators.
typedef struct {
    const Frame *frame;
    Value *powers;
    size_t shared;
    uint64_t *exponents;
    Value *factors;
} Writer;

static Writer writer_new(const Frame *frame, MPoly a) {
    const size_t shared = size_min(a.length, SHARED_POWERS);
    return (Writer){frame, NEW(Value, frame->count * shared), shared, NEW(uint64_t, frame->count),
                    NEW(Value, frame->count + 1)};
}

// Lists the factors of a term, and gives their number.
static size_t list_factors(Writer *writer, MPoly a, size_t term) {
    const Value c = coefficient_expression(writer->frame, a.ring, mpoly_coeff(a, term));
    size_t count = 0;
    poll_interrupt();
    if (c != small(1))
        writer->factors[count++] = c;
    mpoly_exponents(writer->exponents, a, term);
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        const uint64_t e = writer->exponents[v];
        Value unshared = NULL;
        Value *place = e < writer->shared ? &writer->powers[v * writer->shared + e] : &unshared;
        if (e > 0 && *place == NULL)
            *place = power(writer->frame->generators[v], small((int64_t)e));
        if (e > 0)
            writer->factors[count++] = *place;
    }
    return count;
}

static Value general_sum(const Frame *frame, MPoly a) {
    Writer writer = writer_new(frame, a);
    ValueList terms = {0};
    for (size_t i = 0; i < a.length; i++) {
        const size_t count = list_factors(&writer, a, i);
        const Value c = count > 0 ? writer.factors[0] : small(1), *parts = NULL;
        // An element such as u + 1 is multiplied out.
        const size_t part_count = frame->domain != NULL ? terms_of(&c, &parts) : 1;
        for (size_t k = 0; k < part_count; k++) {
            writer.factors[0] = part_count > 1 ? parts[k] : c;
            ARRAY_PUSH(terms, mul_all(count, writer.factors));
        }
    }
    return add_all(terms.count, terms.at);
}

// With names in alphabetical order and rational coefficients, the terms are canonical as they stand
// and need only be put in order of degree. Gives NULL if the degrees are too large to be exact.
static Value canonical_sum(const Frame *frame, MPoly a) {
    Writer writer = writer_new(frame, a);
    uint64_t *degrees = NEW(uint64_t, a.length);
    for (size_t i = 0; i < a.length; i++) {
        mpoly_exponents(writer.exponents, a, i);
        for (size_t v = 0; v < mpoly_vars(a); v++) {
            if ((degrees[i] += writer.exponents[v]) >> 52 != 0)
                return NULL;
        }
    }
    const size_t *order = monomials_order(degrees, a.length, 1);
    const Value sum = object_new(KIND_SUM, a.length, 0);
    for (size_t i = 0; i < a.length; i++) {
        const size_t count = list_factors(&writer, a, order[i]);
        object_set(sum, i,
                   count == 0   ? small(1)
                   : count == 1 ? writer.factors[0]
                                : compound(KIND_PRODUCT, count, writer.factors));
    }
    return a.length == 1 ? sum->items[0] : sum;
}

static bool has_plain_terms(const Frame *frame, MPoly a) {
    const uint64_t *degrees = mpoly_degrees(a);
    Value last = NULL;
    for (size_t v = 0; v < frame->count; v++) {
        const Value x = frame->generators[v];
        if (degrees[v] > 0 && (!is_variable(x) || (last != NULL && value_compare(last, x) > 0)))
            return false;
        last = degrees[v] > 0 ? x : last;
    }
    return a.ring->ops->to_rat != NULL;
}

Value frame_expression(const Frame *frame, MPoly a) {
    if (a.length == 0)
        return small(0);
    if (a.length > MAX_OPERANDS)
        fail_unable("the result has too many terms");
    heap_require((double)a.length * BYTES_PER_TERM);
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    Value sum = has_plain_terms(frame, a) ? canonical_sum(frame, a) : NULL;
    sum = sum != NULL ? sum : general_sum(frame, a);
    scope_sweep(scope);
    return pool_return(mark, sum);
}

Value frame_quotient(const Frame *frame, RatFun a) {
    MPoly whole;
    if (ratfun_to_mpoly(&whole, a))
        return frame_expression(frame, whole);
    const Value numerator = frame_expression(frame, a.num);
    return quotient(numerator, frame_expression(frame, a.den));
}

// Powers of radicals simplify as they are written, after which more may cancel.
Value quotient_form(Value v) {
    for (size_t i = 0; i < MOST_REREADINGS && !is_number(v); i++) {
        const Scope scope = scope_open();
        const Frame frame = frame_of(1, &v, NULL, NULL);
        const Value before = v;
        v = frame_quotient(&frame, frame_ratfun(&frame, v));
        scope_sweep(scope);
        if (!frame.algebraic || value_equal(v, before))
            break;
    }
    return v;
}

Value frame_wrap(const Frame *frame, MPoly a) {
    if (!frame->is_poly)
        return frame_expression(frame, a);
    if (frame->count > frame->declared)
        return frame_wrap_ratfun(frame, ratfun_from_mpoly(a));
    return poly_value_from_collected(
        (Collected){compound(KIND_LIST, frame->count, frame->generators), frame->domain, a, NULL});
}

Value frame_wrap_ratfun(const Frame *frame, RatFun a) {
    if (!frame->is_poly)
        return frame_quotient(frame, a);
    Collected collected;
    if (!collected_from_ratfun(&collected, frame, a))
        fail("the result is not a polynomial");
    return poly_value_from_collected(collected);
}

Value frame_wrap_collected(const Frame *frame, RatFun a) {
    Collected c;
    if (frame->is_poly || mpoly_is_constant(a.den) || !collected_from_ratfun(&c, frame, a))
        return frame_wrap_ratfun(frame, a);
    return collected_expression(c);
}

Value frame_wrap_poly(const Frame *frame, Poly a) {
    if (frame->is_poly && frame->count == 1)
        return poly_value_from_poly(a, compound(KIND_LIST, 1, frame->generators), frame->domain);
    return frame_wrap(frame, mpoly_from_poly(a, frame->count, 0));
}

Value frame_wrap_element(const Frame *frame, const Ring *ring, const void *a) {
    return frame->is_poly && frame->domain != NULL ? domain_element(frame->domain, ring, a)
                                                   : coefficient_expression(frame, ring, a);
}
