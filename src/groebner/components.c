// The ideal is split by the factors of the eliminants of its variables, which also makes it radical
// (Seidenberg), and then of random linear forms. It is prime once such an irreducible eliminant has
// the degree of the ideal, which shows in the shape of the lexicographic basis. See Gianni, Trager
// and Zacharias, "Groebner bases and primary decomposition of polynomial ideals" (1988).
#include "groebner/components.h"

#include "base/interrupt.h"
#include "base/steps.h"
#include "base/text.h"
#include "factor/multivariate.h"
#include "groebner/division.h"
#include "groebner/groebner.h"
#include "groebner/parameters.h"

static const Ordering lex = {ORDER_LEX, 0}, graded = {ORDER_DEGREE_REVERSE, 0};

// Variable i becomes (i + shift) mod vars.
static MPoly rotated(MPoly a, size_t vars, size_t shift) {
    size_t *map = NEW(size_t, mpoly_vars(a));
    for (size_t v = 0; v < mpoly_vars(a); v++)
        map[v] = (v + shift) % vars;
    return mpoly_rename(a, vars, map);
}

static MPolyList all_rotated(MPolyList polys, size_t vars, size_t shift) {
    const MPolyList out = {NEW(MPoly, polys.count), polys.count, polys.count};
    for (size_t i = 0; i < polys.count; i++)
        out.at[i] = rotated(polys.at[i], vars, shift);
    return out;
}

static MPolyList joined(MPolyList polys, MPoly more) {
    MPolyList out = {scratch_copy(polys.at, polys.count, sizeof more), polys.count, polys.count};
    ARRAY_PUSH(out, more);
    return out;
}

static MPoly remainder_by(MPoly a, MPoly divisor) {
    return groebner_divide(NULL, a, (MPolyList){&divisor, 1, 1}, lex);
}

// For a polynomial in its last variable alone.
static MPolyList irreducible_factors(MPoly a) {
    const size_t var = mpoly_vars(a) - 1;
    if (mpoly_degree(a, var) == 1)
        return joined((MPolyList){0}, a);
    const MFactorization f = mpoly_factor(parameters_spread(a).num);
    MPolyList factors = {0};
    for (size_t i = 0; i < f.factors.count; i++) {
        if (mpoly_degree(f.factors.at[i].base, var) > 0)
            ARRAY_PUSH(factors, parameters_gather(a.ring, ratfun_from_mpoly(f.factors.at[i].base)));
    }
    return factors;
}

// Whether a lexicographic basis gives each variable as a polynomial in the last.
static bool is_parametrised(MPolyList basis) {
    for (size_t i = 0; i + 1 < basis.count; i++) {
        if (basis.count != mpoly_vars(basis.at[i]) || mpoly_degree(basis.at[i], i) != 1)
            return false;
    }
    return true;
}

// Turns a(t)*x + g(t) into x + g/a modulo the factor.
static MPoly with_constant_lead(MPoly f, size_t var, MPoly factor) {
    const size_t t = mpoly_vars(f) - 1;
    const Poly lead = mpoly_to_poly(mpoly_coefficient(f, var, 1), t);
    Poly inverse;
    if (lead.length == 1 || !poly_invert(&inverse, lead, mpoly_to_poly(factor, t)))
        return f;
    return remainder_by(mpoly_mul(f, mpoly_from_poly(inverse, t + 1, t)), factor);
}

static MPolyList restricted(MPolyList parametrised, MPoly factor) {
    MPolyList part = {0};
    const bool is_short = mpoly_total_degree(factor) <= POLYNOMIAL_FORM_DEGREE;
    for (size_t i = 0; i + 1 < parametrised.count; i++) {
        const MPoly f = remainder_by(parametrised.at[i], factor);
        ARRAY_PUSH(part, is_short ? with_constant_lead(f, i, factor) : f);
    }
    ARRAY_PUSH(part, factor);
    return part;
}

// The graded basis of the ideal with f(form) added.
static MPolyList with_value(MPolyList basis, MPoly f, MPoly form) {
    const System system = system_read(basis, graded);
    const Sparse value =
        sparse_compose(&system, mpoly_to_poly(f, mpoly_vars(f) - 1), sparse_read(&system, form));
    return value.length == 0 ? basis
                             : groebner_basis(joined(basis, sparse_write(&system, value)), graded);
}

static bool needs_no_nested_roots(MPolyList tower) {
    for (size_t i = 0; i < tower.count; i++) {
        const uint64_t *degrees = mpoly_degrees(tower.at[i]);
        for (size_t v = i + 1; v < tower.count; v++) {
            if (degrees[i] > 2 && degrees[v] > 0)
                return false;
        }
    }
    return true;
}

// The variables from the last to the first, then combinations with ever larger coefficients.
static MPoly linear_form(const Ring *ring, size_t vars, size_t round) {
    if (round < vars)
        return mpoly_variable(ring, vars, vars - 1 - round);
    Random random = {round};
    MPoly form = mpoly_zero(ring, vars);
    for (size_t v = 0; v < vars; v++) {
        const int64_t most = (int64_t)((round - vars + 1) * (round - vars + 2));
        const Int c = int_of((int64_t)random_below(&random, 2 * most + 1) - most);
        form = mpoly_add(form, mpoly_scale(mpoly_variable(ring, vars, v), ring_from_int(ring, c)));
    }
    return form;
}

// The lexicographic basis with the form as last variable, which in round 0 it is already.
static MPolyList projected(MPolyList basis, MPoly form, size_t round) {
    const size_t vars = mpoly_vars(form);
    if (round > 0)
        basis = joined(
            all_rotated(basis, vars + 1, 0),
            mpoly_sub(mpoly_variable(form.ring, vars + 1, vars), rotated(form, vars + 1, 0)));
    return groebner_lex_or_shorter(basis);
}

static void split(Components *out, MPolyList basis, size_t round) {
    check_stack();
    const MPoly form = linear_form(basis.at[0].ring, mpoly_vars(basis.at[0]), round);
    const MPolyList projection = projected(basis, form, round);
    const MPolyList factors = irreducible_factors(projection.at[projection.count - 1]);
    for (size_t i = 0; i < factors.count; i++) {
        poll_interrupt();
        if (!is_parametrised(projection)) {
            split(out, with_value(basis, factors.at[i], form), round + 1);
            continue;
        }
        const MPolyList tower = round == 0
                                    ? (MPolyList){0}
                                    : groebner_basis(with_value(basis, factors.at[i], form), lex);
        ARRAY_PUSH(*out, round > 0 && needs_no_nested_roots(tower)
                             ? tower
                             : restricted(projection, factors.at[i]));
    }
}

MPolyList equations_with_guards(MPolyList equations, MPolyList guards) {
    const Ring *ring = equations.at[0].ring;
    const size_t vars = mpoly_vars(equations.at[0]) + 1;
    MPoly product = mpoly_variable(ring, vars, 0);
    for (size_t i = 0; i < guards.count; i++)
        product = mpoly_mul(product, rotated(guards.at[i], vars, 1));
    return joined(all_rotated(equations, vars, 1), mpoly_sub(product, mpoly_one(ring, vars)));
}

// Removes the zeros at which the guard vanishes, by Rabinowitsch's trick.
static MPolyList saturated(MPolyList basis, MPoly guard) {
    const size_t vars = mpoly_vars(guard);
    const MPolyList kept =
        groebner_eliminate(equations_with_guards(basis, (MPolyList){&guard, 1, 1}),
                           (Ordering){ORDER_DEGREE_REVERSE, 1});
    return all_rotated(kept, vars, vars - 1);
}

// A polynomial vanishes on all of a prime component or nowhere on it.
static bool passes(MPolyList component, MPolyList guards) {
    for (size_t i = 0; i < guards.count; i++) {
        MPoly rest = parameters_spread(rotated(guards.at[i], component.count, 0)).num;
        for (size_t v = 0; v < component.count; v++)
            mpoly_pseudo_divide(NULL, &rest, rest, parameters_spread(component.at[v]).num, v);
        if (mpoly_is_zero(rest))
            return false;
    }
    return true;
}

static bool find_quietly(Components *out, MPolyList basis, MPolyList guards) {
    ptrdiff_t dimension = groebner_dimension(basis);
    for (; dimension > 0 && guards.count > 0; guards.count--) {
        basis = saturated(basis, guards.at[guards.count - 1]);
        dimension = groebner_dimension(basis);
    }
    Components all = {0};
    if (dimension == 0)
        split(&all, basis, 0);
    for (size_t i = 0; i < all.count; i++) {
        if (passes(all.at[i], guards))
            ARRAY_PUSH(*out, all.at[i]);
    }
    return dimension <= 0;
}

static void tell(Components components, size_t vars) {
    step_add("Factoring the eliminants for LexOrder leaves %s",
             components.count == 0 ? "no solution" : "these sets of conjugate solutions:");
    steps_indent();
    for (size_t i = 0; i < components.count; i++) {
        if (components.at[i].count > vars) {
            step_add("One of degree %lld, written with a primitive element",
                     (long long)mpoly_degree(components.at[i].at[vars], vars));
            continue;
        }
        const System system = system_read(components.at[i], lex);
        Text text = text_new();
        for (size_t v = 0; v < vars; v++)
            text_format(&text, "%s$%s = 0$", v == 0 ? "" : ", ",
                        sparse_text(&system, system.polys.at[v]));
        step_add("%s", text.chars);
    }
    steps_outdent();
}

bool find_components(Components *out, MPolyList equations, MPolyList guards) {
    *out = (Components){0};
    const MPolyList basis = equations.count == 1 && !mpoly_is_zero(equations.at[0])
                                ? equations
                                : groebner_basis(equations, graded);
    if (basis.count == 0) {
        for (size_t i = 0; i < guards.count; i++) {
            if (mpoly_is_zero(guards.at[i]))
                return true;
        }
        return false;
    }
    const unsigned topics = steps_mute();
    const bool finite = find_quietly(out, basis, guards);
    steps_unmute(topics);
    if (finite && steps_wanted(STEPS_GROEBNER))
        tell(*out, mpoly_vars(basis.at[0]));
    return finite;
}
