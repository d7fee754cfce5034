// Writes the zeros of a triangular set, from the last variable to the first.
#include "solve/solve.h"

#include "base/interrupt.h"
#include "decide/rootof.h"
#include "expr/algebra.h"
#include "expr/walk.h"
#include "factor/multivariate.h"
#include "groebner/parameters.h"

typedef struct {
    Builder solutions;
    size_t unknowns;
    MPoly *levels; // The polynomials, with the parameters as variables.
    Frame frame;   // Its first generators are `values`.
    Value *values;
    Value z;
} Writer;

// Powers of square roots are multiplied out.
static Value evaluated(const Writer *w, MPoly num, MPoly den) {
    const Value v = frame_quotient(&w->frame, ratfun_of(num, den));
    const uint64_t *degrees = mpoly_degrees(num);
    for (size_t var = 0; var < w->frame.declared; var++) {
        if (degrees[var] > 0 && root_variable(w->values[var]) == NULL)
            return quotient_form(v);
    }
    return v;
}

// A positive integer that divides all the terms of v.
static Value integer_content(Value v) {
    const Value *terms = NULL;
    Int common = int_of(0);
    for (size_t i = 0, n = terms_of(&v, &terms); i < 2 * n; i++) {
        const Value c = (i % 2 == 0 ? real_part : imaginary_part)(coefficient_of(terms[i / 2]));
        common = int_gcd(common, is_integer(c) ? int_of_value(c) : int_of(1));
    }
    return int_is_zero(common) ? small(1) : integer(common);
}

// One of the two, with the square factors taken out.
static Value square_root(const Writer *w, MPoly a) {
    const Value half = fraction(1, 2);
    const MPoly one = mpoly_one(a.ring, mpoly_vars(a));
    const MFactorization f = mpoly_squarefree(a);
    MPoly outside = one, inside = mpoly_constant(a.ring, mpoly_vars(a), f.unit);
    for (size_t i = 0; i < f.factors.count; i++) {
        const MFactor factor = f.factors.at[i];
        outside = mpoly_mul(outside, mpoly_pow(factor.base, factor.exponent / 2));
        inside = mpoly_mul(inside, mpoly_pow(factor.base, factor.exponent % 2));
    }
    const Value radicand = evaluated(w, inside, one);
    const Value content = coefficient_of(power(integer_content(radicand), half));
    return mul_all(VALUES(content, evaluated(w, outside, one),
                          power(quotient(radicand, mul(content, content)), half)));
}

static void write_levels(const Writer *w, size_t count);

static void write_quadratic(const Writer *w, size_t var) {
    const MPolyList c = mpoly_coefficients(w->levels[var], var);
    const MPoly one = mpoly_one(c.at[0].ring, mpoly_vars(c.at[0])),
                twice = mpoly_add(c.at[2], c.at[2]);
    const MPoly discriminant =
        mpoly_sub(mpoly_mul(c.at[1], c.at[1]), mpoly_mul(twice, mpoly_add(c.at[0], c.at[0])));
    const Value root = square_root(w, discriminant);
    const Value linear = evaluated(w, mpoly_neg(c.at[1]), one), den = evaluated(w, twice, one);
    for (int sign = -1; sign <= 1; sign += 2) {
        const Value v = quotient(add(linear, mul(small(sign), root)), den);
        w->values[var] = is_number(den) ? v : quotient_form(v);
        write_levels(w, var);
    }
}

static void write_levels(const Writer *w, size_t count) {
    check_stack();
    poll_interrupt();
    if (count == 0) {
        builder_add(w->solutions, list_of(w->unknowns, w->values));
        return;
    }
    const size_t var = count - 1;
    const MPoly f = w->levels[var];
    if (mpoly_degree(f, var) == 2) {
        write_quadratic(w, var);
        return;
    }
    w->values[var] = w->z;
    w->values[var] =
        mpoly_degree(f, var) == 1
            ? evaluated(w, mpoly_neg(mpoly_coefficient(f, var, 0)), mpoly_coefficient(f, var, 1))
            : root_of(frame_expression(&w->frame, mpoly_normal(NULL, f)), w->z, NULL);
    write_levels(w, var);
}

void add_conjugates(Builder solutions, const Frame *frame, MPolyList component, Value z) {
    const size_t parameters = frame->count - frame->declared;
    Writer w = {solutions,
                frame->declared,
                NEW(MPoly, component.count),
                *frame,
                NEW(Value, component.count + parameters),
                z};
    w.frame.declared = component.count, w.frame.count = component.count + parameters;
    w.frame.generators = w.values;
    for (size_t v = 0; v < component.count; v++)
        w.levels[v] = parameters_spread(component.at[v]).num, w.values[v] = z;
    for (size_t v = 0; v < parameters; v++)
        w.values[component.count + v] = frame->generators[frame->declared + v];
    write_levels(&w, component.count);
}
