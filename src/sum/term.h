// Hypergeometric terms in k and n, as products of a rational function, powers and gamma functions.
#ifndef CINQ_SUM_TERM_H
#define CINQ_SUM_TERM_H

#include "sum/frac.h"

// slopes[VAR_K]*k + slopes[VAR_N]*n + offset + generic, where `generic` holds the parameters and
// has no constant part.
typedef struct {
    int64_t slopes[2];
    Rat offset;
    Frac generic;
} Argument;

// Gives false unless a is linear in k and n, with small integer slopes.
bool argument_of(Argument *out, Frac a);
Argument argument_constant(size_t vars, Rat offset);
Frac argument_frac(Argument a);
Argument argument_add(Argument a, Argument b);
Argument argument_sub(Argument a, Argument b);
Argument argument_plus(Argument a, int64_t c);
Argument argument_scale(Argument a, int64_t c);
// Whether it is an integer wherever k and n are; and whether it is free of them.
bool argument_is_integer(Argument a);
bool argument_is_fixed(Argument a);
// Whether a - b is an integer constant, which goes to `gap`.
bool argument_gap(Int *gap, Argument a, Argument b);

typedef enum { ATOM_GAMMA, ATOM_BINOMIAL, ATOM_POCHHAMMER } AtomKind;

// gamma(a), binomial(a, b) or pochhammer(a, b), to a power.
typedef struct {
    AtomKind kind;
    Argument a, b;
    int64_t exponent;
} Atom;

typedef ARRAY(Atom) AtomList;

// coefficient*growth[VAR_K]^k*growth[VAR_N]^n*atoms. A term is "regular" where its atoms are gamma
// functions away from their poles: there its shift quotients say all about it.
typedef struct {
    Frac coefficient;
    Frac growth[2];
    size_t count;
    const Atom *atoms;
} Term;

typedef ARRAY(Term) Terms;

static inline Atom gamma_atom(Argument a, int64_t exponent) {
    return (Atom){ATOM_GAMMA, a, a, exponent};
}

static inline size_t term_vars(Term t) {
    return frac_vars(t.coefficient);
}

// Appends the gamma functions whose quotient the atom is for generic arguments.
void atom_expand(AtomList *gammas, Atom atom);
// atom(a + da, b + db)/atom(a, b).
Frac atom_step(Atom atom, int64_t da, int64_t db);

Term term_from_frac(Frac coefficient);
Term term_with_atoms(Term t, AtomList atoms);
Term term_with_coefficient(Term t, Frac coefficient);
Term term_scale(Term t, Frac c);
Term term_mul(Term a, Term b);
Term term_pow(Term t, int64_t exponent);
// Times (-1)^(a*exponent), for an integer a.
Term term_with_sign(Term t, Argument a, int64_t exponent);
// Adds up the exponents of equal atoms.
Term term_merge_atoms(Term t);
// Whether they differ only in their coefficients and in the order of their merged atoms.
bool terms_spelt_alike(Term a, Term b);
// Whether its powers and atoms are free of the variable.
bool term_is_rational_in(Term t, size_t var);
// With slope*n + offset in the place of var. Gives false if the coefficient's denominator vanishes.
bool term_substitute(Term *out, Term t, size_t var, int64_t slope, Int offset);

// With k + slope*n + offset in the place of k.
Term term_translate(Term t, int64_t slope, Int offset);

// The rest is for terms whose atoms are gamma functions.
// The shift quotient of the term without its coefficient.
Frac term_ratio(Term t, size_t var);
// Cancels gammas whose arguments differ by small integers, and computes those of integers.
Term term_normalise(Term t);
// By Gauss's multiplication formula and by reflection, gives the gammas a slope of 1 where it can.
// Cancels all whose arguments differ by integers.
Term term_split(Term t, size_t var);
// Whether a/b, without their coefficients, is a rational function.
bool term_quotient(Frac *quotient, Term a, Term b);

// Adds to a list of dissimilar terms. A class keeps the atoms of its first member. Similar terms
// whose sum would be unwieldy are kept apart.
void terms_add(Terms *terms, Term t);
void terms_add_scaled(Terms *terms, Terms more, Frac c);

#endif
