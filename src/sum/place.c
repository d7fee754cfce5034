#include "sum/place.h"

#include "base/failure.h"

void onset_raise(Onset *onset, Int from) {
    if (int_compare(from, onset->from) > 0)
        onset->from = from;
}

bool onset_decide(Onset *onset, Line line) {
    if (line.slope == 0)
        return int_sign(line.offset) >= 0;
    const Int crossing = int_div(line.offset, int_of(line.slope > 0 ? line.slope : -line.slope));
    onset_raise(onset, line.slope > 0 ? int_neg(crossing) : int_add(crossing, int_of(1)));
    return line.slope > 0;
}

void onset_avoid_poles(Onset *onset, Frac r) {
    for (size_t i = 0; i < r.count; i++) {
        Int root;
        if (r.factors[i].exponent < 0 && find_integer_root(&root, r.factors[i].base, VAR_N))
            onset_raise(onset, int_add(root, int_of(1)));
    }
}

void onset_make_regular(Onset *onset, Term t) {
    AtomList gammas = {0};
    for (size_t i = 0; i < t.count; i++)
        atom_expand(&gammas, t.atoms[i]);
    for (size_t i = 0; i < gammas.count; i++) {
        const Argument a = argument_plus(gammas.at[i].a, -1);
        if (argument_is_integer(a))
            onset_decide(onset, (Line){a.slopes[VAR_N], a.offset.num});
    }
    onset_avoid_poles(onset, t.coefficient);
}

typedef struct {
    Spot place;
    Onset *onset; // NULL if every argument that varies is to be taken as regular.
    Term term;
    AtomList gammas;
    bool vanishes, undefined;
} Resolution;

static bool is_negative_integer(const Resolution *r, Argument a) {
    if (!argument_is_integer(a) || (r->onset == NULL && !argument_is_fixed(a)))
        return false;
    if (r->onset == NULL)
        return int_sign(a.offset.num) < 0;
    const Line k = r->place.k, n = r->place.n;
    const Int offset = int_add(int_mul(int_of(a.slopes[VAR_K]), k.offset),
                               int_mul(int_of(a.slopes[VAR_N]), n.offset));
    return !onset_decide(r->onset, (Line){a.slopes[VAR_K] * k.slope + a.slopes[VAR_N] * n.slope,
                                          int_add(offset, a.offset.num)});
}

// Multiplies by 0^exponent.
static void put_zero(Resolution *r, int64_t exponent) {
    r->vanishes |= exponent > 0;
    r->undefined |= exponent < 0;
}

static void put_gammas(Resolution *r, Atom atom) {
    const size_t first = r->gammas.count;
    atom_expand(&r->gammas, atom);
    for (size_t i = first; i < r->gammas.count; i++) {
        if (is_negative_integer(r, argument_plus(r->gammas.at[i].a, -1)))
            put_zero(r, -r->gammas.at[i].exponent);
    }
}

static void resolve_atom(Resolution *r, Atom atom) {
    const bool whole = atom.kind != ATOM_GAMMA && argument_is_integer(atom.b);
    const bool binomial = atom.kind == ATOM_BINOMIAL;
    if (whole && binomial && is_negative_integer(r, atom.b)) {
        put_zero(r, atom.exponent);
        return;
    }
    if (whole && is_negative_integer(r, binomial ? atom.a : argument_plus(atom.a, -1))) {
        // binomial(a, b) = (-1)^b*binomial(b - a - 1, b), and (a)_b = (-1)^b*(1 - a - b)_b.
        r->term = term_with_sign(r->term, atom.b, atom.exponent);
        atom.a = binomial ? argument_plus(argument_sub(atom.b, atom.a), -1)
                          : argument_plus(argument_scale(argument_add(atom.a, atom.b), -1), 1);
    }
    put_gammas(r, atom);
}

bool term_resolve(Term *out, Term t, Spot place, Onset *onset) {
    Resolution r = {.place = place, .onset = onset, .term = t};
    for (size_t i = 0; i < t.count; i++)
        resolve_atom(&r, t.atoms[i]);
    if (r.undefined)
        return false;
    *out = r.vanishes ? term_from_frac(frac_small(term_vars(t), 0))
                      : term_normalise(term_with_atoms(r.term, r.gammas));
    return true;
}

Term term_formal(Term t) {
    // Far out in k, and with n far beyond that, as if it were a parameter.
    const Spot far = {{1, int_of(0)}, {1000003, int_of(0)}};
    Term regular;
    if (term_resolve(&regular, t, far, &(Onset){int_of(0)}) && !frac_is_zero(regular.coefficient))
        return regular;
    if (!term_resolve(&regular, t, far, NULL))
        fail_undefined("the term is undefined: it has a pole everywhere");
    return regular;
}

bool term_along(Term *out, Term t, Spot place, Onset *onset) {
    if (!term_substitute(&t, t, VAR_N, place.n.slope, place.n.offset))
        return false;
    // A pole counts even if the numerator vanishes with it.
    Term below = term_from_frac(frac_side(t.coefficient, -1));
    if (!term_substitute(&below, below, VAR_K, place.k.slope, place.k.offset) ||
        !term_substitute(&t, t, VAR_K, place.k.slope, place.k.offset))
        return false;
    onset_avoid_poles(onset, below.coefficient);
    onset_make_regular(onset, t);
    *out = term_normalise(t);
    return true;
}

bool terms_add_along(Terms *sum, Terms terms, Spot place, Frac c, Onset *onset) {
    for (size_t i = 0; i < terms.count; i++) {
        Term t, below = term_from_frac(frac_side(terms.at[i].coefficient, -1));
        if (!term_along(&below, below, place, onset) ||
            !term_resolve(&t, terms.at[i], place, onset) || !term_along(&t, t, place, onset))
            return false;
        terms_add(sum, term_scale(t, c));
    }
    return true;
}
