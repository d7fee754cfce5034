// An expanded number is a vector over the products of radicals in it. Linear algebra on the powers
// of one number then gives its minimal polynomial, and tells which others lie in its field.
#include "simplify/adjoin.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/steps.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "factor/factor.h"
#include "linalg/matrix.h"
#include "poly/number_field.h"
#include "poly/text.h"
#include "simplify/expand.h"

enum { MOST_DEGREE = 128, MOST_TRIALS = 32 };

bool is_algebraic_number(Value v) {
    check_stack();
    if (is_number(v))
        return !has_flag(v, HAS_FLOAT);
    if (kind_of(v) == KIND_POWER)
        return is_rational(v->items[1]) && real_sign(v->items[1]) > 0 &&
               is_algebraic_number(v->items[0]);
    bool all = kind_of(v) == KIND_SUM || kind_of(v) == KIND_PRODUCT;
    for (size_t i = 0; all && i < v->count; i++)
        all = is_algebraic_number(v->items[i]);
    return all;
}

static size_t place_of(ValueList *monomials, Value term) {
    const Value monomial = is_number(term) ? small(1) : without_coefficient(term);
    size_t i = 0;
    poll_interrupt();
    while (i < monomials->count && !value_equal(monomials->at[i], monomial))
        i++;
    if (i == monomials->count)
        ARRAY_PUSH(*monomials, monomial);
    return i;
}

// A column for each number; a row for each product of radicals, and one for I times it.
static Echelon relations_of(ValueList numbers) {
    ValueList monomials = {0};
    const Value *terms = NULL;
    for (size_t j = 0; j < numbers.count; j++) {
        for (size_t i = terms_of(&numbers.at[j], &terms); i-- > 0;)
            place_of(&monomials, terms[i]);
    }
    const Matrix a = matrix_zero(ring_rationals(), 2 * monomials.count, numbers.count);
    for (size_t j = 0; j < numbers.count; j++) {
        for (size_t i = terms_of(&numbers.at[j], &terms); i-- > 0;) {
            const size_t row = 2 * place_of(&monomials, terms[i]);
            const Value c = coefficient_of(terms[i]);
            *(Rat *)matrix_at(a, row, j) = rat_of_value(real_part(c));
            *(Rat *)matrix_at(a, row + 1, j) = rat_of_value(imaginary_part(c));
        }
    }
    return matrix_echelon(a);
}

static noreturn void fail_field(void) {
    fail_unable("cannot find a field of degree at most %d that holds these radicals; "
                "Dom::AlgebraicExtension takes a minimal polynomial",
                MOST_DEGREE);
}

// The powers of a number, as far as they are independent.
static ValueList basis_of(Value generator) {
    ValueList powers = {0};
    ARRAY_PUSH(powers, small(1));
    for (size_t top = 2; top <= MOST_DEGREE; top *= 2) {
        while (powers.count <= top)
            ARRAY_PUSH(powers, expand(mul(powers.at[powers.count - 1], generator)));
        powers.count = relations_of(powers).rank;
        if (powers.count <= top)
            return powers;
    }
    fail_field();
}

// The coordinates of the numbers, one after another; or NULL if one is outside the field.
static Rat *coordinates_of(ValueList basis, size_t count, const Value *numbers) {
    ValueList all = {0};
    for (size_t j = 0; j < basis.count + count; j++)
        ARRAY_PUSH(all, j < basis.count ? basis.at[j] : numbers[j - basis.count]);
    const Echelon e = relations_of(all);
    if (e.rank > basis.count)
        return NULL;
    Rat *coordinates = NEW(Rat, count * basis.count);
    for (size_t j = 0; j < count; j++) {
        for (size_t i = 0; i < basis.count; i++)
            coordinates[j * basis.count + i] = *(Rat *)matrix_at(e.matrix, i, basis.count + j);
    }
    return coordinates;
}

// The powers of a primitive element. For all but a few k, a + k*b is one for both a and b.
static ValueList common_basis(ValueList numbers) {
    ValueList basis = basis_of(small(0));
    for (size_t i = 0; i < numbers.count; i++) {
        const Value generator = basis.count > 1 ? basis.at[1] : small(0), b = numbers.at[i];
        for (int64_t k = 1; !is_rational(b) && coordinates_of(basis, 1, &b) == NULL; k++) {
            if (k > MOST_TRIALS)
                fail_field();
            basis = basis_of(expand(add(generator, mul(small(k), b))));
        }
    }
    return basis;
}

static Value value_at(Poly f, ValueList powers) {
    Value *terms = NEW(Value, f.length);
    for (size_t i = 0; i < f.length; i++)
        terms[i] = mul(rational(f.ring->ops->to_rat(f.ring, poly_coeff(f, i))), powers.at[i]);
    return add_all(f.length, terms);
}

// A relation between the radicals that their form hides, as in sqrt(3 + 2*sqrt(2)) = 1 + sqrt(2),
// shows as a reducible polynomial. Only one of its factors vanishes at the generator.
static Poly minimal_polynomial(ValueList basis) {
    const Value top = expand(neg(mul(basis.at[1], basis.at[basis.count - 1])));
    Rat *coeffs = coordinates_of(basis, 1, &top);
    if (coeffs == NULL)
        fail_field();
    const Ring *q = ring_rationals();
    const Poly whole =
        poly_add(poly_from_vector(q, coeffs, basis.count), poly_monomial(q, q->one, basis.count));
    if (poly_is_irreducible(whole))
        return whole;
    const Factorization found = poly_factor(whole, METHOD_DEFAULT);
    Poly chosen = poly_zero(q);
    for (size_t i = 0; i < found.factors.count; i++) {
        const Poly f = found.factors.at[i].poly;
        if (decide_zero(value_at(f, basis)) == VERDICT_NO)
            continue;
        if (chosen.length > 0)
            fail_field();
        chosen = poly_monic(poly_convert(q, f));
    }
    return chosen;
}

// Vectors over a basis that is too long, reduced by the minimal polynomial.
static Rat *reduced_coordinates(Rat *coordinates, size_t count, size_t length, Poly minimal) {
    const size_t degree = minimal.length - 1;
    if (degree == length)
        return coordinates;
    Rat *reduced = NEW(Rat, count * degree);
    for (size_t j = 0; j < count; j++) {
        const Poly r =
            poly_rem(poly_from_vector(minimal.ring, coordinates + j * length, length), minimal);
        ring_copy(r.ring, reduced + j * degree, r.coeffs, r.length);
    }
    return reduced;
}

static Value write_element(Value domain, const Ring *ring, const void *a) {
    const Rat *coordinates = a;
    Value *terms = NEW(Value, domain->count);
    for (size_t i = 0; i < number_field_degree(ring); i++)
        terms[i] = mul(rational(coordinates[i]), domain->items[i]);
    return add_all(domain->count, terms);
}

// The monomials of a polynomial in the generators that stay. Like ones are not yet merged.
typedef struct {
    ARRAY(uint64_t) exponents;
    size_t count;
} Monomials;

typedef struct {
    const Frame *frame;
    const bool *stays;
    ValueList coefficients;
} Splitter;

// Takes a apart by the generators from `var` on, under the exponents chosen so far.
static void split_terms(Splitter *s, Monomials *out, MPoly a, size_t var, uint64_t *exponents) {
    check_stack();
    while (var < s->frame->count && !s->stays[var])
        var++;
    if (var == s->frame->count) {
        ARRAY_PUSH(s->coefficients, expand(frame_expression(s->frame, a)));
        for (size_t v = 0; v < var; v++) {
            if (s->stays[v])
                ARRAY_PUSH(out->exponents, exponents[v]);
        }
        out->count++;
        return;
    }
    const MPolyPowers powers = mpoly_powers(a, var);
    for (size_t i = 0; i < powers.count; i++) {
        exponents[var] = powers.at[i].exponent;
        split_terms(s, out, powers.at[i].coefficient, var + 1, exponents);
    }
}

void frame_adjoin(Frame *frame, MPoly *polys, size_t count, Value numbers) {
    static const DomainKind kind = {"Adjoin", NULL, NULL, write_element, true};
    bool *stays = NEW(bool, frame->count), algebraic = false;
    ValueList generators = {0};
    for (size_t v = 0; v < frame->count; v++) {
        const Value x = frame->generators[v];
        stays[v] = v < frame->declared || !is_algebraic_number(x);
        if (stays[v])
            ARRAY_PUSH(generators, x);
        algebraic |= stays[v] && kind_of(exponent_of(x)) == KIND_RATIONAL;
    }
    const unsigned topics = steps_mute();
    Splitter s = {frame, stays, {0}};
    for (size_t i = 0; i < numbers->count; i++)
        ARRAY_PUSH(s.coefficients, expand(numbers->items[i]));
    Monomials *monomials = NEW(Monomials, count);
    for (size_t i = 0; i < count; i++)
        split_terms(&s, &monomials[i], polys[i], 0, NEW(uint64_t, frame->count));
    ValueList basis = common_basis(s.coefficients);
    Rat *coordinates = coordinates_of(basis, s.coefficients.count, s.coefficients.at);
    if (coordinates == NULL)
        fail_field();
    const Poly minimal = basis.count == 1 ? poly_x(ring_rationals()) : minimal_polynomial(basis);
    coordinates = reduced_coordinates(coordinates, s.coefficients.count, basis.count, minimal);
    basis.count = minimal.length - 1;
    const Ring *ring = basis.count == 1 ? ring_rationals() : ring_number_field(minimal);
    for (size_t i = 0, first = numbers->count; i < count; first += monomials[i++].count)
        polys[i] = mpoly_from_terms(ring, generators.count, monomials[i].count,
                                    ring_get(ring, coordinates, first), monomials[i].exponents.at);
    frame->generators = generators.at, frame->count = generators.count;
    frame->algebraic = algebraic;
    steps_unmute(topics);
    if (basis.count > 1) {
        frame->ring = ring, frame->domain = domain_new(&kind, basis.count, basis.at);
        STEP(STEPS_FACTOR, "The numbers adjoined generate Q(%s), where $%s = 0$", steps_generator(),
             poly_text_in(number_field_modulus(ring), steps_generator()));
    }
}

RatFun *frame_read_adjoining(Frame *frame, size_t count, const Value *values) {
    RatFun *read = NEW(RatFun, count);
    for (size_t i = 0; i < count; i++)
        read[i] = frame_ratfun(frame, values[i]);
    if (!frame->algebraic || frame->inexact || frame->domain != NULL)
        return read;
    MPoly *parts = NEW(MPoly, 2 * count);
    for (size_t i = 0; i < count; i++)
        parts[2 * i] = read[i].num, parts[2 * i + 1] = read[i].den;
    frame_adjoin(frame, parts, 2 * count, list_of(0, NULL));
    frame->is_poly = false;
    const unsigned topics = steps_mute();
    for (size_t i = 0; i < count; i++)
        read[i] = ratfun_of(parts[2 * i], parts[2 * i + 1]);
    steps_unmute(topics);
    return read;
}
