// Indefinite sums, class by class. The index is the n of the terms, which is what they are written
// in.
#include "base/failure.h"
#include "base/steps.h"
#include "decide/decide.h"
#include "decide/hidden.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "sum/poles.h"
#include "summation/summation.h"
#include "summation/trigonometric_sum.h"

// Poles further apart than the reach give psi functions, unless that is not allowed.
enum { RATIONAL_REACH = 2000, PSI_REACH = 12, MAX_JOINED_FRACTIONS = 8 };

// Similar terms: their sum, and the atoms of the first of them as they were written.
typedef struct {
    Term sum, spelling;
    Frac conversion; // The spelling is this times the atoms of the sum.
} Similar;

typedef ARRAY(Similar) SimilarList;

static SimilarList classes_of(Terms terms) {
    SimilarList classes = {0};
    for (size_t i = 0; i < terms.count; i++) {
        const Term spelling =
            term_with_coefficient(terms.at[i], frac_small(term_vars(terms.at[i]), 1));
        const Term model = term_formal(spelling), t = term_scale(model, terms.at[i].coefficient);
        size_t c = 0;
        Frac quotient;
        while (c < classes.count && !term_quotient(&quotient, t, classes.at[c].sum))
            c++;
        if (c < classes.count)
            classes.at[c].sum.coefficient =
                frac_add(classes.at[c].sum.coefficient, frac_mul(t.coefficient, quotient));
        else if (!frac_is_zero(t.coefficient))
            ARRAY_PUSH(classes, (Similar){t, spelling, model.coefficient});
    }
    return classes;
}

static Value fractions_value(TermWriter *writer, Term t, FracList parts) {
    const bool has_polynomial = parts.count > 0 && !frac_has_pole(parts.at[0], VAR_N);
    if (parts.count > has_polynomial && parts.count <= MAX_JOINED_FRACTIONS) {
        parts.at[has_polynomial] =
            frac_sum(parts.count - has_polynomial, parts.at + has_polynomial);
        parts.count = has_polynomial + 1;
    }
    Value *values = NEW(Value, parts.count);
    for (size_t i = 0; i < parts.count; i++)
        values[i] = term_value(writer, term_with_coefficient(t, parts.at[i]));
    return add_all(parts.count, values);
}

static Value rational_antidifference(TermWriter *writer, Term t, bool allows_psi) {
    RationalSum sum = rational_sum(t.coefficient, VAR_N, allows_psi ? RATIONAL_REACH : INT64_MAX);
    if (sum.left.count > 0 && !allows_psi)
        return NULL;
    if (sum.left.count > 0 && sum.parts.count > PSI_REACH)
        sum = rational_sum(t.coefficient, VAR_N, PSI_REACH);
    Branch rest = {0};
    for (size_t i = 0; i < sum.left.count; i++) {
        SpecialTerm e = special_of(t);
        e.order = sum.left.at[i].order;
        if (!pole_as_psi(&e.term.coefficient, &e.position, &e.minimal, sum.left.at[i], VAR_N))
            return NULL;
        branch_add(&rest, e);
    }
    return add(fractions_value(writer, t, sum.parts), branch_value(writer, rest));
}

static Value class_antidifference(TermWriter *writer, Similar class, bool allows_psi) {
    const Term t = class.sum;
    if (frac_is_zero(t.coefficient))
        return small(0);
    if (term_is_rational_in(t, VAR_N))
        return rational_antidifference(writer, t, allows_psi);
    Frac g;
    if (!gosper(&g, t.coefficient, term_ratio(t, VAR_N), VAR_N))
        return NULL;
    return spelt_value(writer,
                       term_absorb(term_scale(class.spelling, frac_div(g, class.conversion))));
}

// FAIL is a proof only if the parameters are independent.
static Value antidifference(const TermFrame *frame, Terms terms, bool allows_psi) {
    const SimilarList classes = classes_of(terms);
    TermWriter writer = writer_new(frame);
    Value *parts = NEW(Value, classes.count);
    for (size_t i = 0; i < classes.count; i++) {
        parts[i] = class_antidifference(&writer, classes.at[i], allows_psi);
        if (parts[i] != NULL)
            continue;
        bool in_doubt = allows_psi;
        for (size_t j = 0; j < classes.count; j++) {
            const Term t = classes.at[j].sum;
            const Frac moving = frac_part_with(frac_factor(t.coefficient), VAR_N);
            in_doubt |= term_frame_may_relate(frame, frac_mul(moving, term_ratio(t, VAR_N)));
        }
        return in_doubt ? NULL : SYM(FAIL);
    }
    return add_all(classes.count, parts);
}

Value gosper_sum(Value term, Value k) {
    term = with_relations_shown(term, list_of(1, &k));
    TermFrame frame = term_frame_new(NULL, k, READ_FORMAL);
    Terms terms;
    if (!read_terms(&terms, &frame, 1, &term))
        fail("the term is not hypergeometric in %s", symbol_name(k));
    const Value g = antidifference(&frame, terms, false);
    return g != NULL && has_sound_denominators(g) ? g : NULL;
}

// For other terms, the formula of the sum up to k - 1 will do, unless their nature changes with k.
static Value find_antidifference(Value term, void *k) {
    TermFrame frame = term_frame_new(NULL, k, READ_FORMAL);
    Terms terms;
    if (read_terms(&terms, &frame, 1, &term))
        return antidifference(&frame, terms, true);
    const Value oscillating = take_trigonometric_terms(&term, k, NULL);
    if (oscillating != NULL) {
        const Value rest = indefinite_sum(term, k);
        return rest == NULL ? NULL : add(oscillating, rest);
    }
    const Value j = fresh_name("j", term);
    Sum sum;
    Claim claim;
    return !value_has(term, SYM(piecewise)) && !has_gamma(term) &&
                   sum_of_range(&sum, substitute(term, k, j), j, small(1), sub(k, small(1)), k) &&
                   claim_sum(&claim, sum)
               ? claim_value(claim, k, (ValueList){0})
               : NULL;
}

Value indefinite_sum(Value term, Value k) {
    return value_has(term, k) ? value_or_null(FAILURES_OF_METHOD, find_antidifference, term, k)
                              : mul(term, k);
}
