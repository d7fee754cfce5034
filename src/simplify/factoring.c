#include "simplify/factoring.h"

#include <assert.h>

#include "base/sort.h"
#include "expr/algebra.h"
#include "expr/factored.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "factor/lacunary.h"
#include "factor/multivariate.h"
#include "integer/ifactor.h"
#include "mpoly/packed.h"
#include "simplify/adjoin.h"
#include "simplify/expand.h"

static int64_t exponent_product(int64_t a, int64_t b) {
    if (!int_is_small(int_mul(int_of(a), int_of(b))))
        fail_exponent();
    return a * b;
}

static void add_quotient(PowerProduct *p, Value v, int64_t exponent) {
    const RatFun a = frame_ratfun(&p->frame, v);
    ARRAY_PUSH(p->powers, (PolynomialPower){a.num, exponent});
    if (!mpoly_is_one(a.den))
        ARRAY_PUSH(p->powers, (PolynomialPower){a.den, -exponent});
}

// What is a product already is not multiplied out.
static void add_factors_of(PowerProduct *p, Value v) {
    const Value *factors = NULL;
    for (size_t i = 0, n = factors_of(&v, &factors); i < n; i++) {
        const Value exponent = exponent_of(factors[i]);
        if (p->frame.domain == NULL && is_algebraic_number(factors[i]))
            p->constant = mul(p->constant, factors[i]);
        else if (is_small(exponent))
            add_quotient(p, base_of(factors[i]), small_of(exponent));
        else
            add_quotient(p, factors[i], 1);
    }
}

static void extend_field(PowerProduct *p, Value numbers) {
    MPoly *bases = NEW(MPoly, p->powers.count);
    for (size_t i = 0; i < p->powers.count; i++)
        bases[i] = p->powers.at[i].base;
    frame_adjoin(&p->frame, bases, p->powers.count, numbers);
    for (size_t i = 0; i < p->powers.count; i++)
        p->powers.at[i].base = bases[i];
    frame_name_in_steps(&p->frame);
    p->adjoined = p->frame.domain != NULL;
}

PowerProduct power_product_of(Frame frame, Value f, Value numbers, bool in_pieces) {
    assert(!frame.inexact && (frame.domain == NULL || numbers->count == 0));
    PowerProduct p = {.frame = frame,
                      .variables = is_poly_value(f) ? poly_value_variables(f) : NULL,
                      .constant = small(1)};
    if (in_pieces)
        add_factors_of(&p, f);
    else
        add_quotient(&p, f, 1);
    if (frame.domain == NULL && (numbers->count > 0 || frame.algebraic))
        extend_field(&p, numbers);
    return p;
}

// Gives false if several variables occur. Either way `explain` learns the names that it will need.
static bool to_univariate(Poly *out, size_t *var, const Frame *frame, MPoly a) {
    const uint64_t *degrees = mpoly_degrees(a);
    size_t occurring = 0;
    *var = 0;
    for (size_t v = 0; v < mpoly_vars(a); v++) {
        if (degrees[v] > 0)
            *var = v, occurring++;
    }
    if (occurring <= 1)
        *out = mpoly_to_poly(a, *var);
    if (occurring == 1)
        frame_name_in_steps(&(Frame){.count = 1, .generators = frame->generators + *var});
    else
        frame_name_in_steps(frame);
    return occurring <= 1;
}

// Whether a is a multiple of so high a power that it is better left sparse.
static bool has_long_shift(MPoly a) {
    const uint64_t *valuations = mpoly_valuations(a);
    bool found = false;
    for (size_t v = 0; v < mpoly_vars(a); v++)
        found = found || valuations[v] >> 16 != 0;
    return found;
}

static MFactorization factors_of_mpoly(const Frame *frame, MPoly a, bool irreducible,
                                       FactorMethod method) {
    Poly f;
    size_t var = 0;
    if (has_long_shift(a) || !to_univariate(&f, &var, frame, a))
        return irreducible ? mpoly_factor(a) : mpoly_squarefree(a);
    const Factorization found = irreducible ? poly_factor(f, method) : poly_squarefree_parts(f);
    MFactorization result = {.unit = found.unit};
    for (size_t i = 0; i < found.factors.count; i++) {
        const Factor g = found.factors.at[i];
        ARRAY_PUSH(result.factors,
                   (MFactor){mpoly_from_poly(g.poly, mpoly_vars(a), var), g.multiplicity});
    }
    return result;
}

// Replaces each power by its factors.
static void split_powers(PowerProduct *p, bool irreducible, FactorMethod method) {
    const PowerProduct whole = *p;
    const Ring *ring = p->frame.domain == NULL ? ring_rationals() : p->frame.ring;
    Frame plain = p->frame;
    plain.is_poly = false;
    const void *unit = ring->one;
    p->powers.at = NULL, p->powers.count = p->powers.capacity = 0;
    for (size_t i = 0; i < whole.powers.count; i++) {
        const PolynomialPower piece = whole.powers.at[i];
        const MFactorization found = factors_of_mpoly(&p->frame, piece.base, irreducible, method);
        const void *c = piece.base.ring->kind == RING_INTEGERS
                            ? ring_from_int(ring, *(const Int *)found.unit)
                            : found.unit;
        c = piece.exponent < 0 ? ring_div(ring, ring->one, c) : c;
        unit = ring_mul(ring, unit, ring_pow(ring, c, int_abs(int_of(piece.exponent))));
        for (size_t j = 0; j < found.factors.count; j++) {
            const MFactor g = found.factors.at[j];
            ARRAY_PUSH(p->powers, (PolynomialPower){g.base, exponent_product(piece.exponent,
                                                                             (int64_t)g.exponent)});
        }
    }
    const bool is_element =
        !p->adjoined && !ring_is_one(ring, unit) && p->frame.count == p->frame.declared;
    const Value c = frame_wrap_element(is_element ? &p->frame : &plain, ring, unit);
    p->constant = p->constant == small(1) ? c : expand(mul(p->constant, c));
    if (ring_is_zero(ring, unit))
        p->powers.count = 0;
}

static int compare_powers(const void *left, const void *right, void *unused) {
    (void)unused;
    return mpoly_compare(((const PolynomialPower *)left)->base,
                         ((const PolynomialPower *)right)->base);
}

static void merge_powers(PowerProduct *p) {
    PolynomialPower *at = p->powers.at;
    size_t count = 0;
    sort_items(at, p->powers.count, sizeof *at, compare_powers, NULL);
    for (size_t i = 0; i < p->powers.count; i++) {
        if (count > 0 && mpoly_equal(at[count - 1].base, at[i].base))
            at[count - 1].exponent += at[i].exponent;
        else
            at[count++] = at[i];
        if (!fits_small(at[count - 1].exponent))
            fail_exponent();
        count -= at[count - 1].exponent == 0;
    }
    p->powers.count = count;
}

// In a poly, what has only parameters is a constant.
static bool is_constant_in(const PowerProduct *p, MPoly a) {
    bool constant = p->variables != NULL;
    for (size_t v = 0; constant && v < p->frame.declared; v++)
        constant = mpoly_degree(a, v) == 0;
    return constant;
}

static Value factored_value(const PowerProduct *p) {
    ValueList items = {0};
    ARRAY_PUSH(items, p->constant);
    for (size_t i = 0; i < p->powers.count; i++) {
        const MPoly base = p->powers.at[i].base;
        const Value exponent = small(p->powers.at[i].exponent);
        if (is_constant_in(p, base)) {
            items.at[0] = mul(items.at[0], power(frame_expression(&p->frame, base), exponent));
            continue;
        }
        ARRAY_PUSH(items, p->adjoined && p->variables != NULL
                              ? poly_value_of(frame_expression(&p->frame, base), p->variables, NULL)
                              : frame_wrap(&p->frame, base));
        ARRAY_PUSH(items, exponent);
    }
    return factored_of(items.count, items.at);
}

static int compare_primes(const void *left, const void *right, void *unused) {
    (void)unused;
    return real_compare(*(const Value *)left, *(const Value *)right);
}

Value factor_rational(Rat a) {
    ValueList items = {0};
    ARRAY_PUSH(items, small(int_sign(a.num)));
    for (int64_t sign = 1; sign >= -1; sign -= 2) {
        const PrimePowers powers = int_factor(sign > 0 ? a.num : rat_den(a));
        for (size_t i = 0; i < powers.count; i++) {
            ARRAY_PUSH(items, integer(powers.at[i].prime));
            ARRAY_PUSH(items, small(sign * (int64_t)powers.at[i].exponent));
        }
    }
    sort_items(items.at + 1, items.count / 2, 2 * sizeof(Value), compare_primes, NULL);
    return factored_of(items.count, items.at);
}

Value irreducible_factors(PowerProduct p, FactorMethod method) {
    split_powers(&p, true, method);
    merge_powers(&p);
    return factored_value(&p);
}

// Over a larger field, the numerator and the denominator may have come to share a factor.
Value squarefree_factors(PowerProduct p) {
    if (p.adjoined && p.powers.count == 2)
        mpoly_gcd_cofactors(&p.powers.at[0].base, &p.powers.at[1].base, p.powers.at[0].base,
                            p.powers.at[1].base);
    split_powers(&p, false, METHOD_DEFAULT);
    return factored_value(&p);
}

bool drop_constant_denominator(PowerProduct *p) {
    if (p->powers.count == 2 && !mpoly_is_constant(p->powers.at[1].base) &&
        !is_constant_in(p, p->powers.at[1].base))
        return false;
    p->powers.count = 1;
    return true;
}

bool is_irreducible_polynomial(PowerProduct p) {
    Poly f;
    size_t var = 0;
    if (p.variables == NULL || p.frame.count == p.frame.declared) {
        const MPoly a = p.powers.at[0].base;
        return to_univariate(&f, &var, &p.frame, a) ? poly_is_irreducible(f)
                                                    : mpoly_is_irreducible(a);
    }
    split_powers(&p, true, METHOD_DEFAULT);
    int64_t count = 0;
    for (size_t i = 0; i < p.powers.count && count < 2; i++)
        count += is_constant_in(&p, p.powers.at[i].base) ? 0 : p.powers.at[i].exponent;
    return count == 1;
}

static void add_roots_with_parameters(ValueList *pairs, PowerProduct *p) {
    split_powers(p, true, METHOD_DEFAULT);
    for (size_t i = 0; i < p->powers.count; i++) {
        const MPoly g = p->powers.at[i].base;
        if (mpoly_degree(g, 0) != 1)
            continue;
        const RatFun root =
            ratfun_of(mpoly_neg(mpoly_coefficient(g, 0, 0)), mpoly_coefficient(g, 0, 1));
        ARRAY_PUSH(*pairs, list_of(VALUES(frame_quotient(&p->frame, root),
                                          small(p->powers.at[i].exponent))));
    }
}

Value roots_in_field(PowerProduct p) {
    const MPoly a = p.powers.at[0].base;
    ValueList pairs = {0};
    if (p.frame.count > 1) {
        add_roots_with_parameters(&pairs, &p);
    } else {
        const Ring *field = p.frame.domain == NULL ? ring_rationals() : p.frame.ring;
        const RootList found = mpoly_roots(a);
        for (size_t i = 0; i < found.count; i++)
            ARRAY_PUSH(pairs, list_of(VALUES(frame_wrap_element(&p.frame, field, found.at[i].value),
                                             small((int64_t)found.at[i].multiplicity))));
    }
    values_sort(pairs.at, pairs.count);
    return list_of(pairs.count, pairs.at);
}
