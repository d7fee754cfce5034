#include "poly/text.h"

#include <inttypes.h>
#include <string.h>

#include "poly/number_field.h"
#include "ring/galois.h"

enum { LEADING_TERMS = 22, TRAILING_TERMS = 2, LONGEST_NUMBER = 100, DIGITS_KEPT = 15 };

// The digits between the ends of a long number are never computed.
const char *int_text(Int a) {
    const size_t digits = mpz_sizeinbase(MPZ(a), 10);
    if (digits <= LONGEST_NUMBER || steps_are_whole())
        return int_to_decimal(a);
    mpz_t head;
    mpz_init(head);
    mpz_tdiv_q(head, MPZ(a), MPZ(int_pow(int_of(10), digits - DIGITS_KEPT)));
    const uint64_t tail = mpz_tdiv_ui(MPZ(a), UINT64_C(1000000000000000));
    return formatted("%ld...%0*" PRIu64, mpz_get_si(head), DIGITS_KEPT, tail);
}

const char *rat_text(Rat a) {
    return rat_is_int(a) ? int_text(a.num)
                         : formatted("%s/%s", int_text(a.num), int_text(rat_den(a)));
}

static const char *extension_text(const Ring *field, const void *a) {
    if (field->kind == RING_NUMBER_FIELD)
        return poly_text_in(number_field_lift(field, a), steps_generator());
    if (field->kind != RING_GALOIS)
        return "...";
    const Ring *base = galois_base(field);
    const size_t degree = galois_degree(field);
    return poly_text_in(poly_from_vector(base, scratch_copy(a, degree, base->size), degree),
                        steps_generator());
}

const char *ring_text(const Ring *ring, const void *a) {
    if (ring->ops->to_rat == NULL)
        return extension_text(ring, a);
    Rat value;
    ring_convert(ring_rationals(), &value, ring, a, 1);
    return rat_text(value);
}

static bool is_spelt(Text *out, size_t i, size_t count, const char *gap) {
    if (steps_are_whole())
        return true;
    if (i == LEADING_TERMS && i + TRAILING_TERMS < count)
        text_add(out, gap);
    return i < LEADING_TERMS || i + TRAILING_TERMS >= count;
}

const char *vector_text(const Ring *ring, const void *a, size_t n) {
    Text out = text_new();
    for (size_t i = 0; i < n; i++) {
        if (is_spelt(&out, i, n, ", ..."))
            text_format(&out, "%s%s", i > 0 ? ", " : "", ring_text(ring, ring_get(ring, a, i)));
    }
    return formatted("[%s]", out.chars);
}

const char *matrix_text(Matrix a) {
    Text out = text_new();
    for (size_t i = 0; i < a.rows; i++) {
        if (is_spelt(&out, i, a.rows, ", ..."))
            text_format(&out, "%s%s", i > 0 ? ", " : "",
                        vector_text(a.ring, matrix_at(a, i, 0), a.columns));
    }
    return formatted("[%s]", out.chars);
}

bool sum_text_wants(Text *sum, size_t term, size_t terms) {
    return is_spelt(sum, term, terms, " + ...");
}

void sum_text_add(Text *sum, const char *coefficient, const char *monomial) {
    if (*monomial != '\0' && strchr(coefficient, ' ') != NULL)
        coefficient = formatted("(%s)", coefficient);
    const bool negative = *coefficient == '-';
    coefficient += negative;
    text_add(sum, sum->length == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
    if (*monomial == '\0' || strcmp(coefficient, "1") != 0)
        text_format(sum, "%s%s", coefficient, *monomial == '\0' ? "" : "*");
    text_add(sum, monomial);
}

void monomial_text_add(Text *monomial, const char *variable, uint64_t exponent) {
    if (exponent > 0)
        text_format(monomial, "%s%s", monomial->length > 0 ? "*" : "", variable);
    if (exponent > 1)
        text_format(monomial, "^%" PRIu64, exponent);
}

const char *poly_text_in(Poly a, const char *variable) {
    size_t terms = 0;
    for (size_t i = 0; i < a.length; i++)
        terms += !ring_is_zero(a.ring, poly_coeff(a, i));
    Text sum = text_new();
    for (size_t i = a.length, term = 0; i-- > 0;) {
        if (ring_is_zero(a.ring, poly_coeff(a, i)) || !sum_text_wants(&sum, term++, terms))
            continue;
        Text monomial = text_new();
        monomial_text_add(&monomial, variable, i);
        sum_text_add(&sum, ring_text(a.ring, poly_coeff(a, i)), monomial.chars);
    }
    return terms == 0 ? "0" : sum.chars;
}

const char *poly_text(Poly a) {
    return poly_text_in(a, steps_variable(0));
}

const char *polys_text(const Poly *a, size_t count) {
    Text out = text_new();
    for (size_t i = 0; i < count; i++) {
        if (is_spelt(&out, i, count, ", ..."))
            text_format(&out, "%s%s", i > 0 ? ", " : "", poly_text(a[i]));
    }
    return out.chars;
}

const char *product_text(const Poly *a, size_t count) {
    Text out = text_new();
    for (size_t i = 0; i < count; i++) {
        if (!is_spelt(&out, i, count, "*..."))
            continue;
        const char *factor = poly_text(a[i]);
        text_add(&out, i > 0 ? "*" : "");
        text_format(&out, count > 1 && strchr(factor, ' ') != NULL ? "(%s)" : "%s", factor);
    }
    return count == 0 ? "1" : out.chars;
}
