// The choice of algorithm. A basis in an order that is not graded is far cheaper to reach from one
// in a graded order than from the generators.
#include "groebner/groebner.h"

#include "base/steps.h"
#include "groebner/buchberger.h"
#include "groebner/division.h"
#include "groebner/f4.h"
#include "groebner/fglm.h"
#include "groebner/lift.h"

enum {
    // What Buchberger's algorithm may spend on a first try: about a millisecond, and a little for
    // each term. Over Q that gives the small bases with no prime at all.
    TRIAL_WORK = 20000,
    TRIAL_WORK_PER_TERM = 4,
    FGLM_MAX_SIZE = 6000, // Its matrices are dense.
};

static const Ordering graded = {ORDER_DEGREE_REVERSE, 0};

static bool try_buchberger(System *basis, const System *generators) {
    const size_t limit = TRIAL_WORK + TRIAL_WORK_PER_TERM * system_terms(generators);
    const unsigned topics = steps_mute();
    const bool finished = buchberger(basis, generators, limit, false);
    steps_unmute(topics);
    // Only a run that is known to finish tells its steps.
    return finished &&
           (!steps_wanted(STEPS_GROEBNER) || buchberger(basis, generators, limit, false));
}

static System completed(const System *generators) {
    System basis;
    const RingKind kind = generators->ring->kind;
    if (kind == RING_WORD_RESIDUE)
        return f4(generators, NULL);
    if (kind != RING_RATIONALS)
        buchberger(&basis, generators, SIZE_MAX, !ordering_is_graded(generators->table->order));
    else if (!try_buchberger(&basis, generators))
        return f4_rational(generators, 0);
    return basis;
}

static System graded_basis(MPolyList generators) {
    const System system = system_read(generators, graded);
    return completed(&system);
}

// Makes x + g(t) into f'(t)*x + g(t). Gives false if f' may vanish at a root of f.
static bool restore_derivative(System *scaled) {
    const size_t last = scaled->polys.count - 1;
    const MPoly f = sparse_write(scaled, scaled->polys.at[last]);
    const MPoly derivative = mpoly_unscale(mpoly_derivative(f, last), mpoly_lead(f));
    for (size_t i = 0; i < last; i++) {
        const MPoly g = sparse_write(scaled, scaled->polys.at[i]);
        const MPoly lead = mpoly_mul_power(mpoly_scale(derivative, mpoly_lead(g)), i, 1);
        scaled->polys.at[i] = sparse_read(scaled, mpoly_add(lead, mpoly_coefficient(g, i, 0)));
    }
    return mpoly_is_constant(mpoly_gcd(f, derivative));
}

static System change_order(const System *basis, Ordering order, bool may_scale) {
    Staircase staircase;
    if (!basis_has_dimension_zero(basis) || !staircase_of(&staircase, basis, FGLM_MAX_SIZE)) {
        const System system = system_read(system_write(basis), order);
        return completed(&system);
    }
    STEP(STEPS_GROEBNER,
         "The quotient has dimension %zu: FGLM finds the linear relations between "
         "normal forms, as the monomials rise in the new order",
         staircase.size);
    Monomials *target = monomials_new(basis->table->vars, order);
    if (basis->ring->kind != RING_RATIONALS)
        return fglm(basis, &staircase, target, &(Route){0});
    const bool scaled = may_scale && staircase.size > POLYNOMIAL_FORM_DEGREE;
    System result = fglm_rational(basis, &staircase, target, scaled, 0);
    if (scaled && basis_is_in_shape_position(&result, staircase.size) &&
        !restore_derivative(&result))
        return fglm_rational(basis, &staircase, target, false, 0);
    return result;
}

static System reduced_basis(MPolyList generators, Ordering order, bool may_scale) {
    const System system = system_read(generators, order);
    System basis;
    if (ordering_is_graded(order))
        return completed(&system);
    if (try_buchberger(&basis, &system))
        return basis;
    STEP(STEPS_GROEBNER, "First, a basis for DegInvLexOrder");
    basis = graded_basis(generators);
    return change_order(&basis, order, may_scale);
}

static MPolyList written(const System *basis) {
    const Ring *ring = basis->ring;
    MPolyList out = {0};
    for (size_t i = 0; i < basis->polys.count; i++) {
        Sparse g = basis->polys.at[i];
        if (ring->kind == RING_FRACTIONS)
            g = sparse_scale(basis, g, ring_div(ring, ring->one, g.coeffs));
        ARRAY_PUSH(out, sparse_write(basis, g));
    }
    return out;
}

MPolyList groebner_basis(MPolyList generators, Ordering order) {
    if (generators.count == 0)
        return generators;
    const System basis = reduced_basis(generators, order, false);
    return written(&basis);
}

MPolyList groebner_lex_or_shorter(MPolyList generators) {
    const System basis = reduced_basis(generators, (Ordering){ORDER_LEX, 0}, true);
    return written(&basis);
}

MPolyList groebner_eliminate(MPolyList generators, Ordering order) {
    const MPolyList basis = groebner_basis(generators, order);
    MPolyList kept = {0};
    for (size_t i = 0; i < basis.count; i++) {
        const uint64_t *degrees = mpoly_degrees(basis.at[i]);
        size_t v = 0;
        while (v < order.eliminated && degrees[v] == 0)
            v++;
        if (v == order.eliminated)
            ARRAY_PUSH(kept, basis.at[i]);
    }
    return kept;
}

ptrdiff_t groebner_dimension(MPolyList generators) {
    const System basis = graded_basis(generators);
    return basis_dimension(&basis);
}

static System empty_system(MPoly model, Ordering order) {
    return (System){.ring = model.ring, .table = monomials_new(mpoly_vars(model), order)};
}

static MPoly remainder_of(MPoly f, MPolyList divisors, Ordering order) {
    if (mpoly_is_zero(f) || divisors.count == 0)
        return f;
    const System system = system_read(divisors, order);
    const Sparse a = sparse_read(&system, f), primitive = sparse_primitive(&system, a);
    void *scale = NULL;
    const Sparse r = sparse_remainder(&scale, &system, primitive);
    const void *unit = ring_div(f.ring, a.coeffs, ring_mul(f.ring, primitive.coeffs, scale));
    return sparse_write(&system, sparse_scale(&system, r, unit));
}

MPoly groebner_divide(MPoly *quotients, MPoly f, MPolyList divisors, Ordering order) {
    if (quotients == NULL)
        return remainder_of(f, divisors, order);
    System system = empty_system(f, order);
    MPolyList *terms = NEW(MPolyList, divisors.count);
    for (size_t i = 0; i < divisors.count; i++) {
        ARRAY_PUSH(system.polys, sparse_read(&system, divisors.at[i]));
        ARRAY_PUSH(terms[i], mpoly_zero(f.ring, mpoly_vars(f)));
    }
    const Sparse a = sparse_read(&system, f);
    Dividend dividend = dividend_new(&system);
    dividend_add(&dividend, f.ring->one, MONOMIAL_ONE, a);
    dividend_reduce(&dividend, SIZE_MAX, terms);
    for (size_t i = 0; i < divisors.count; i++)
        quotients[i] = mpoly_sum(terms[i].count, terms[i].at);
    return sparse_write(&system, dividend_finish(&dividend));
}

MPoly groebner_s_polynomial(MPoly f, MPoly g, Ordering order) {
    if (mpoly_is_zero(f) || mpoly_is_zero(g))
        return mpoly_zero(f.ring, mpoly_vars(f));
    const System system = empty_system(f, order);
    Sparse pair[] = {sparse_read(&system, f), sparse_read(&system, g)};
    for (size_t i = 0; i < 2; i++)
        pair[i] = sparse_scale(&system, pair[i], ring_div(f.ring, f.ring->one, pair[i].coeffs));
    Dividend s = dividend_new(&system);
    dividend_add_pair(&s, pair[0], pair[1]);
    return sparse_write(&system, dividend_finish(&s));
}
