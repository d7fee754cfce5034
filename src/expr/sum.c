// Canonical sums: terms are sorted by falling degree, then lexicographically, and merged.
#include "base/failure.h"
#include "base/sort.h"
#include "expr/algebra.h"
#include "expr/order.h"

typedef struct {
    Value whole;
    Value coefficient;
    const Value *factors;
    uint32_t count;
    uint32_t constants; // How many of the first factors are like sqrt(2) or PI.
    double degree;
} Term;

static size_t pieces_of(Kind kind, const Value *v, const Value **parts) {
    const bool several = kind_of(*v) == kind;
    *parts = several ? (*v)->items : v;
    return several ? (*v)->count : 1;
}

size_t terms_of(const Value *v, const Value **terms) {
    return pieces_of(KIND_SUM, v, terms);
}

size_t factors_of(const Value *v, const Value **factors) {
    return pieces_of(KIND_PRODUCT, v, factors);
}

Value coefficient_of(Value term) {
    const Value first = kind_of(term) == KIND_PRODUCT ? term->items[0] : term;
    return is_number(first) ? first : small(1);
}

bool looks_negative(Value v) {
    const Value c = coefficient_of(v);
    return real_sign(is_zero(real_part(c)) ? imaginary_part(c) : is_real(c) ? c : small(1)) < 0;
}

static bool is_constant_factor(Value factor) {
    const Value base = base_of(factor);
    return is_number(exponent_of(factor)) &&
           (is_number(base) || base == SYM(PI) || base == SYM(EULER));
}

static double factor_degree(Value factor) {
    const Value exponent = exponent_of(factor);
    if (is_constant_factor(factor))
        return 0;
    if (is_small(exponent))
        return (double)small_of(exponent);
    if (!is_rational(exponent))
        return looks_negative(exponent) ? -1 : 1;
    const Rat r = rat_of_value(exponent);
    if (int_bits(r.num) > 500 || int_bits(rat_den(r)) > 500)
        return int_sign(r.num) * (int_bits(r.num) > int_bits(rat_den(r)) ? 1e200 : 1e-200);
    return mpz_get_d(MPZ(r.num)) / mpz_get_d(MPZ(rat_den(r)));
}

static Term split_term(const Value *whole) {
    Term term = {.whole = *whole, .coefficient = coefficient_of(*whole)};
    term.count = (uint32_t)factors_of(whole, &term.factors);
    if (is_number(term.factors[0]))
        term.factors++, term.count--;
    while (term.constants < term.count && is_constant_factor(term.factors[term.constants]))
        term.constants++;
    for (size_t i = term.constants; i < term.count; i++)
        term.degree += factor_degree(term.factors[i]);
    return term;
}

double term_degree(Value term) {
    return split_term(&term).degree;
}

static int compare_factors(const Value *a, size_t a_count, const Value *b, size_t b_count) {
    for (size_t i = 0; i < a_count && i < b_count; i++) {
        int order = value_compare(base_of(a[i]), base_of(b[i]));
        if (order == 0)
            order = value_compare(exponent_of(b[i]), exponent_of(a[i]));
        if (order != 0)
            return order;
    }
    return (a_count < b_count) - (a_count > b_count);
}

static int compare_terms(const void *left, const void *right, void *unused) {
    (void)unused;
    const Term *a = left, *b = right;
    if (a->degree != b->degree)
        return a->degree > b->degree ? -1 : 1;
    const int order = compare_factors(a->factors + a->constants, a->count - a->constants,
                                      b->factors + b->constants, b->count - b->constants);
    return order != 0 ? order : compare_factors(a->factors, a->constants, b->factors, b->constants);
}

static Value with_coefficient(const Term *term, Value coefficient) {
    if (term->count == 0)
        return coefficient;
    if (coefficient == small(1))
        return term->count == 1 ? term->factors[0]
                                : compound(KIND_PRODUCT, term->count, term->factors);
    const Value product = object_new(KIND_PRODUCT, term->count + 1, 0);
    object_set(product, 0, coefficient);
    for (size_t i = 0; i < term->count; i++)
        object_set(product, i + 1, term->factors[i]);
    return product;
}

Value without_coefficient(Value term) {
    const Term split = split_term(&term);
    return with_coefficient(&split, small(1));
}

static bool is_infinite(const Term *term) {
    return term->count == 1 && term->factors[0] == SYM(infinity);
}

// Infinity absorbs the other terms. Gives NULL if there is none.
static Value infinite_sum(const Term *terms, size_t count) {
    Value found = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!is_infinite(&terms[i]))
            continue;
        if (found != NULL && !value_equal(found, terms[i].whole))
            fail_undefined("infinity - infinity is undefined");
        found = terms[i].whole;
    }
    return found;
}

static Value merge_sorted(const Term *terms, size_t count) {
    Value *merged = scratch_alloc(count, sizeof *merged);
    Value zero = small(0); // Or 0.0, if floats cancel.
    size_t kept = 0;
    for (size_t i = 0, end = 0; i < count; i = end) {
        const size_t mark = pool_mark();
        Value c = terms[i].coefficient;
        for (end = i + 1; end < count && compare_terms(&terms[i], &terms[end], NULL) == 0; end++)
            c = pool_return(mark, number_add(c, terms[end].coefficient));
        if (!is_zero(c))
            merged[kept++] = end == i + 1 ? terms[i].whole : with_coefficient(&terms[i], c);
        else if (c != small(0))
            zero = c;
    }
    return kept == 0 ? zero : kept == 1 ? merged[0] : compound(KIND_SUM, kept, merged);
}

static Value add_scalars(size_t count, const Value *operands) {
    const Scope scope = scope_open();
    ARRAY(Term) terms = {0};
    for (size_t i = 0; i < count; i++) {
        const Value *parts = NULL;
        for (size_t j = 0, n = terms_of(&operands[i], &parts); j < n; j++)
            ARRAY_PUSH(terms, split_term(&parts[j]));
    }
    Value sum = infinite_sum(terms.at, terms.count);
    if (sum == NULL) {
        sort_items(terms.at, terms.count, sizeof(Term), compare_terms, NULL);
        sum = merge_sorted(terms.at, terms.count);
    }
    scope_sweep(scope);
    return sum;
}

Value add_all(size_t count, const Value *terms) {
    size_t scalars = 0;
    while (scalars < count && is_scalar(terms[scalars]))
        scalars++;
    if (scalars == count)
        return add_scalars(count, terms);
    const size_t mark = pool_mark();
    Value sum = terms[0];
    for (size_t i = 1; i < count; i++)
        sum = pool_return(mark, add(sum, terms[i]));
    return sum;
}

Value add(Value a, Value b) {
    if (is_number(a) && is_number(b))
        return number_add(a, b);
    if (!is_scalar(a) || !is_scalar(b))
        return operate_mixed(OPERATION_ADD, a, b);
    return add_scalars(VALUES(a, b));
}

bool may_add_in_place(Value sum, Value operand) {
    const Value *terms = NULL;
    return kind_of(sum) == KIND_SUM && is_expression(operand) &&
           !has_flag(operand, HAS_HELD | HAS_DRESSED) &&
           sum->count >= IN_PLACE_RATIO * terms_of(&operand, &terms) &&
           without_coefficient(operand) != SYM(infinity);
}

// The position of the first term that does not come before this one.
static size_t place_of_term(Value sum, const Term *term) {
    size_t low = 0;
    for (size_t high = sum->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const Term other = split_term(&sum->items[middle]);
        if (compare_terms(&other, term, NULL) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Splice splice_for_term(Value sum, const Value *whole) {
    const Term term = split_term(whole);
    Splice splice = {place_of_term(sum, &term), 0, is_zero(*whole) ? NULL : *whole};
    const Term other =
        split_term(splice.position < sum->count ? &sum->items[splice.position] : whole);
    if (splice.position == sum->count || compare_terms(&other, &term, NULL) != 0)
        return splice;
    const Value c = number_add(other.coefficient, term.coefficient);
    return (Splice){splice.position, 1, is_zero(c) ? NULL : with_coefficient(&other, c)};
}

void add_in_place(Value *place, Value operand) {
    const Value *terms = NULL;
    const size_t count = terms_of(&operand, &terms);
    Splice *splices = scratch_alloc(count, sizeof *splices);
    for (size_t i = 0; i < count; i++)
        splices[i] = splice_for_term(*place, &terms[i]);
    splice_items(place, count, splices);
    scratch_free(splices);
}

Value neg(Value a) {
    return is_number(a) ? number_neg(a) : mul(small(-1), a);
}

Value sub(Value a, Value b) {
    return add(a, neg(b));
}

int64_t integer_term(Value v) {
    for (size_t i = 0; kind_of(v) == KIND_SUM && i < v->count; i++) {
        if (is_small(v->items[i]))
            return small_of(v->items[i]);
    }
    return 0;
}

bool is_real_infinity(Value v) {
    return is_real(coefficient_of(v)) && without_coefficient(v) == SYM(infinity);
}
