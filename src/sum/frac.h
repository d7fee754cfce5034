// Rational functions over Q with a factored denominator. Summation shifts, multiplies and compares
// poles all the time; in this form none of that needs a gcd. Immutable, and passed by value.
#ifndef CINQ_SUM_FRAC_H
#define CINQ_SUM_FRAC_H

#include "mpoly/mpoly.h"

// The index of summation, that of recurrences, an algebraic number, and then the parameters.
enum { VAR_K, VAR_N, VAR_ROOT, VAR_PARAMETERS };

typedef struct {
    MPoly base; // Over Z, irreducible, primitive, with a positive leading coefficient.
    int64_t exponent;
} FracFactor;

// unit*rest*factors, in lowest terms. The rest is the part of the numerator that nobody has had to
// factor; it is primitive, with a positive leading coefficient.
typedef struct {
    Rat unit;
    MPoly rest;
    size_t count;
    FracFactor *factors; // In the order of `mpoly_compare`.
} Frac;

typedef ARRAY(Frac) FracList;

static inline size_t frac_vars(Frac a) {
    return mpoly_vars(a.rest);
}

static inline bool frac_is_zero(Frac a) {
    return int_is_zero(a.unit.num);
}

static inline MPoly mpoly_times(MPoly a, Int c) {
    return int_is(c, 1) ? a : mpoly_scale(a, &c);
}

Frac frac_from_rat(size_t vars, Rat c);
Frac frac_small(size_t vars, int64_t c);
// Over Z or Q.
Frac frac_from_mpoly(MPoly a);
Frac frac_from_factor(FracFactor factor);
// slope*var + offset.
Frac frac_linear(size_t vars, size_t var, Rat slope, Rat offset);
Frac frac_variable(size_t vars, size_t var);
Frac frac_keep(Scope scope, Frac a);
Frac frac_return(Scope scope, Frac a);

bool frac_is_number(Frac a);
bool frac_is_one(Frac a);
bool frac_has(Frac a, size_t var);
// Whether the variable occurs in the denominator.
bool frac_has_pole(Frac a, size_t var);
bool frac_equal(Frac a, Frac b);
// That of the numerator less that of the denominator; and the ratio of their leading coefficients.
int64_t frac_degree(Frac a, size_t var);
Frac frac_lead(Frac a, size_t var);
// The exponent of a base among the factors.
int64_t frac_exponent(Frac a, MPoly base);
// Expanded, over Z. Their quotient is a.
MPoly frac_numerator(Frac a);
MPoly frac_denominator(Frac a);
// The same function, with a rest of 1.
Frac frac_factor(Frac a);
// The factors that hold the variable, the rest included if it does.
Frac frac_part_with(Frac a, size_t var);
// The product of the factors whose exponent has the sign given.
Frac frac_side(Frac a, int sign);

Frac frac_neg(Frac a);
Frac frac_scale(Frac a, Rat c);
Frac frac_add(Frac a, Frac b);
Frac frac_add_rat(Frac a, Rat c);
Frac frac_sub(Frac a, Frac b);
Frac frac_mul(Frac a, Frac b);
// These two fail on a division by zero.
Frac frac_div(Frac a, Frac b);
Frac frac_pow(Frac a, int64_t exponent);
// These three require count > 0. Each of the items, divided by the last, is a polynomial over Z.
Frac frac_sum(size_t count, const Frac *items);
Frac frac_product(size_t count, const Frac *items);
Frac frac_common(size_t count, const Frac *items);
// a*(a + 1)*...*(a + count - 1), or 1/((a - 1)*...*(a + count)) for a negative count.
Frac frac_rising(Frac a, int64_t count);

// With var + h in the place of var; and a(var + 1)/a(var).
Frac frac_shift(Frac a, size_t var, Int h);
Frac frac_shift_ratio(Frac a, size_t var);
// With b in the place of var. Gives false if the denominator vanishes.
bool frac_substitute(Frac *out, Frac a, size_t var, Frac b);
// The same, but that is a failure.
Frac frac_at(Frac a, size_t var, Frac b);

// Whether q(var) = p(var + h) for an integer h. Both are bases, and p holds the variable.
bool find_shift(Int *h, MPoly p, MPoly q, size_t var);
// Whether the base is var - root for an integer root.
bool find_integer_root(Int *root, MPoly base, size_t var);
// A number that grows by c when num/den does: for a constant den, the constant term of num/den.
Rat constant_part(MPoly num, MPoly den);
// A distance as a word. Fails if so many steps cannot be taken.
int64_t checked_distance(Int h);

#endif
