#include "sum/tidy.h"

#include <inttypes.h>

#include "base/interrupt.h"

enum {
    MAX_FACTORED_DEGREE = 120,
    MAX_FACTORED_TERMS = 400,
    MAX_MULTIPLIER = 24, // Of Gauss's formula.
    MAX_BINOMIAL_GAP = 12,
    // So many consecutive factors are written as one binomial, or as one pochhammer symbol.
    BINOMIAL_RUN = 3,
    POCHHAMMER_RUN = 8,
    // What a spelling costs: for each factor, for each pole at some n >= 0, and then by its
    // offsets.
    FACTOR_COST = 1000,
    POLE_COST = 400,
    MAX_OFFSET_COST = 50,
    UNIT_COST = 4,
};

Frac frac_tidy(Frac a) {
    const bool large =
        a.rest.length > MAX_FACTORED_TERMS || mpoly_total_degree(a.rest) > MAX_FACTORED_DEGREE;
    return large ? a : frac_factor(a);
}

static AtomList atoms_of(Term t) {
    return (AtomList){scratch_copy(t.atoms, t.count, sizeof *t.atoms), t.count, t.count};
}

static Term with_atom(Term t, Atom atom) {
    AtomList atoms = atoms_of(t);
    ARRAY_PUSH(atoms, atom);
    return term_with_atoms(t, atoms);
}

static int64_t offset_cost(Argument a) {
    const Int size = int_abs(rat_floor(a.offset));
    return int_compare(size, int_of(MAX_OFFSET_COST)) < 0 ? int_small(size) : MAX_OFFSET_COST;
}

static int64_t spelling_cost(Frac coefficient, Atom atom) {
    int64_t cost = FACTOR_COST * mpoly_total_degree(coefficient.rest);
    for (size_t i = 0; i < coefficient.count; i++) {
        const FracFactor f = coefficient.factors[i];
        Int root;
        cost += FACTOR_COST * imaxabs(f.exponent) * mpoly_total_degree(f.base);
        if (f.exponent < 0 && find_integer_root(&root, f.base, VAR_N) && int_sign(root) >= 0)
            cost += POLE_COST;
    }
    if (!int_is(int_abs(coefficient.unit.num), 1) || !rat_is_int(coefficient.unit))
        cost += UNIT_COST;
    if (atom.kind != ATOM_GAMMA)
        return cost + offset_cost(atom.a) +
               offset_cost(atom.b) * (atom.kind == ATOM_POCHHAMMER ? 2 : 1) +
               (atom.kind == ATOM_BINOMIAL && int_sign(atom.a.offset.num) < 0 ? UNIT_COST : 0);
    if (atom.exponent > 0 && argument_is_integer(atom.a) && int_sign(atom.a.offset.num) <= 0)
        cost += POLE_COST;
    return cost + offset_cost(argument_plus(atom.a, -rat_is_int(atom.a.offset)));
}

static bool has_fixed_pole(Atom atom) {
    AtomList gammas = {0};
    atom_expand(&gammas, atom);
    for (size_t i = 0; i < gammas.count; i++) {
        const Argument a = gammas.at[i].a;
        if (argument_is_fixed(a) && argument_is_integer(a) && int_sign(a.offset.num) <= 0)
            return true;
    }
    return false;
}

// Takes the step that saves the most, if any does.
static bool absorb_step(Frac *coefficient, Atom *atom) {
    static const int64_t steps[][2] = {{1, 1},  {-1, -1}, {1, 0},  {-1, 0}, {0, 1},
                                       {0, -1}, {1, -1},  {-1, 1}, {2, 1},  {-2, -1}};
    const Frac given = *coefficient;
    const Atom old = *atom;
    const int64_t before = spelling_cost(given, old);
    int64_t least = before;
    for (size_t i = 0; i < (old.kind == ATOM_GAMMA ? 2 : COUNT_OF(steps)); i++) {
        const Atom moved = {old.kind, argument_plus(old.a, steps[i][0]),
                            argument_plus(old.b, steps[i][1]), old.exponent};
        if (has_fixed_pole(old) || has_fixed_pole(moved))
            continue;
        const Frac rest = frac_div(given, atom_step(old, steps[i][0], steps[i][1]));
        const int64_t cost = spelling_cost(rest, moved);
        if (cost < least) {
            least = cost;
            *coefficient = rest;
            *atom = moved;
        }
    }
    return least < before;
}

Term term_absorb(Term t) {
    const AtomList atoms = atoms_of(t);
    t.coefficient = frac_tidy(t.coefficient);
    for (bool moved = !frac_is_zero(t.coefficient); moved;) {
        poll_interrupt();
        moved = false;
        for (size_t i = 0; i < atoms.count; i++)
            moved |= absorb_step(&t.coefficient, &atoms.at[i]);
    }
    return term_with_atoms(t, atoms);
}

// The least multiple of a moving gamma's argument that has no fraction in it; 1 if that is large.
static int64_t multiplier_of(Argument a) {
    const Int d = int_lcm(rat_den(a.offset), rat_den(a.generic.unit));
    return argument_is_fixed(a) || int_compare(d, int_of(MAX_MULTIPLIER)) > 0 ? 1 : int_small(d);
}

static int64_t fraction_weight(Term t) {
    int64_t weight = 0;
    for (size_t i = 0; i < t.count; i++) {
        const int64_t d = multiplier_of(t.atoms[i].a);
        weight += d > 1 ? d * imaxabs(t.atoms[i].exponent) : 0;
    }
    return weight;
}

// Takes one gamma of a multiple argument out of t, if what remains has fewer fractions.
static bool multiply_once(Term *t, AtomList *taken) {
    for (size_t i = 0; i < t->count; i++) {
        const Atom gamma = t->atoms[i];
        const int64_t d = multiplier_of(gamma.a), sign = gamma.exponent > 0 ? 1 : -1;
        if (d == 1 || gamma.a.slopes[VAR_N] != 1)
            continue;
        const Argument whole = argument_scale(gamma.a, d);
        const Term rest = term_split(with_atom(*t, gamma_atom(whole, -sign)), VAR_N);
        if (fraction_weight(rest) < fraction_weight(*t)) {
            ARRAY_PUSH(*taken, gamma_atom(whole, sign));
            *t = rest;
            return true;
        }
    }
    return false;
}

// Gauss's multiplication formula, backwards.
static Term without_fractions(Term t) {
    if (fraction_weight(t) == 0)
        return t;
    Term rest = term_split(t, VAR_N);
    AtomList taken = {0};
    while (multiply_once(&rest, &taken))
        poll_interrupt();
    for (size_t i = 0; i < taken.count; i++)
        rest = with_atom(rest, taken.at[i]);
    rest = term_normalise(rest);
    return fraction_weight(rest) < fraction_weight(t) ? rest : t;
}

static bool is_numeric(Argument a) {
    return argument_is_fixed(a) && frac_is_zero(a.generic);
}

static bool fits_binomial(Atom gamma, int64_t sign, Style style) {
    return gamma.kind == ATOM_GAMMA && gamma.exponent * sign > 0 && !is_numeric(gamma.a) &&
           (frac_is_zero(gamma.a.generic) ? rat_is_int(gamma.a.offset)
                                          : style.binomials || !style.pochhammers);
}

static int64_t argument_length(Argument a) {
    return 100 * (int64_t)frac_numerator(a.generic).length + imaxabs(a.slopes[VAR_N]);
}

// Makes binomial(b + c - 2, b - 1) of the gammas of b, of c, and of b + c plus an integer.
static bool join_binomial(Term *t, AtomList *atoms, size_t top, size_t b, size_t c) {
    Atom *at = atoms->at;
    const int64_t sign = at[top].exponent > 0 ? 1 : -1;
    const Argument whole = argument_plus(argument_add(at[b].a, at[c].a), -1);
    Int gap;
    if ((b == c && imaxabs(at[b].exponent) < 2) || !argument_gap(&gap, at[top].a, whole) ||
        int_compare(int_abs(gap), int_of(MAX_BINOMIAL_GAP)) > 0)
        return false;
    t->coefficient =
        frac_mul(t->coefficient, atom_step(gamma_atom(whole, sign), int_small(gap), 0));
    at[top].exponent -= sign;
    at[b].exponent += sign;
    at[c].exponent += sign;
    const Argument lower = at[argument_length(at[b].a) <= argument_length(at[c].a) ? b : c].a;
    Atom binomial = {ATOM_BINOMIAL, argument_plus(whole, -1), argument_plus(lower, -1), sign};
    if (int_sign(binomial.a.generic.unit.num) < 0 && argument_is_integer(binomial.b)) {
        binomial.a = argument_plus(argument_sub(binomial.b, binomial.a), -1);
        *t = term_with_sign(*t, binomial.b, 1);
    }
    ARRAY_PUSH(*atoms, binomial);
    return true;
}

static bool find_binomial(Term *t, AtomList *atoms, size_t top, Style style) {
    const int64_t sign = atoms->at[top].exponent > 0 ? 1 : -1;
    for (size_t b = 0; b < t->count && fits_binomial(atoms->at[top], sign, style); b++) {
        for (size_t c = b; c < t->count && fits_binomial(atoms->at[b], -sign, style); c++) {
            poll_interrupt();
            if (fits_binomial(atoms->at[c], -sign, style) && join_binomial(t, atoms, top, b, c))
                return true;
        }
    }
    return false;
}

// The same when the top is a number, whose factorial has gone into the coefficient.
static bool find_numeric_binomial(Term *t, AtomList *atoms, size_t b, Style style) {
    Atom *at = atoms->at;
    const int64_t sign = at[b].exponent > 0 ? -1 : 1;
    for (size_t c = b + 1; c < t->count && style.binomials && fits_binomial(at[b], -sign, style);
         c++) {
        const Argument top = argument_plus(argument_add(at[b].a, at[c].a), -2);
        if (!fits_binomial(at[c], -sign, style) || !is_numeric(top) || !argument_is_integer(top) ||
            int_sign(top.offset.num) < 0)
            continue;
        const Frac factorial =
            frac_rising(frac_small(term_vars(*t), 1), checked_distance(top.offset.num));
        *t = term_scale(*t, frac_pow(factorial, -sign));
        at[b].exponent += sign;
        at[c].exponent += sign;
        const Argument lower = at[int_sign(at[b].a.generic.unit.num) >= 0 ? b : c].a;
        ARRAY_PUSH(*atoms, (Atom){ATOM_BINOMIAL, top, argument_plus(lower, -1), sign});
        return true;
    }
    return false;
}

// Pairs a moving gamma with the fixed one that it starts from.
static bool find_pochhammer(AtomList *atoms, size_t count, size_t moving) {
    Atom *at = atoms->at;
    Argument start = at[moving].a;
    start.slopes[VAR_N] = 0;
    for (size_t i = 0; i < count && at[moving].a.slopes[VAR_N] > 0; i++) {
        Int gap;
        if (at[i].exponent * at[moving].exponent >= 0 || !argument_gap(&gap, start, at[i].a))
            continue;
        const int64_t sign = at[moving].exponent > 0 ? 1 : -1;
        at[moving].exponent -= sign;
        at[i].exponent += sign;
        const Atom symbol = {ATOM_POCHHAMMER, at[i].a, argument_sub(at[moving].a, at[i].a), sign};
        ARRAY_PUSH(*atoms, symbol);
        return true;
    }
    return false;
}

static Term with_symbols(Term t, Style style) {
    AtomList atoms = atoms_of(t);
    for (size_t i = 0; i < t.count; i++) {
        while (find_binomial(&t, &atoms, i, style) || find_numeric_binomial(&t, &atoms, i, style))
            poll_interrupt();
    }
    for (size_t i = 0; i < t.count; i++) {
        while (find_pochhammer(&atoms, t.count, i))
            poll_interrupt();
    }
    return term_merge_atoms(term_with_atoms(t, atoms));
}

// The number of the factors low, low + 1... on one side of the bar.
static int64_t run_length(Frac a, MPoly low, int64_t sign) {
    int64_t length = 0;
    for (const Int one = int_of(1); frac_exponent(a, low) * sign > 0; length++)
        low = mpoly_shift(low, VAR_N, &one);
    return length;
}

static bool join_run(Term *t, FracFactor f, Style style) {
    const int64_t sign = f.exponent > 0 ? 1 : -1;
    const bool binomial = style.binomials && sign > 0;
    const Int back = int_of(-1);
    const Frac low = frac_from_factor((FracFactor){f.base, 1});
    Argument a;
    if (!argument_of(&a, low) || a.slopes[VAR_N] != 1 ||
        frac_exponent(t->coefficient, mpoly_shift(f.base, VAR_N, &back)) * sign > 0)
        return false;
    const int64_t length = run_length(t->coefficient, f.base, sign);
    if (length < (binomial ? BINOMIAL_RUN : POCHHAMMER_RUN))
        return false;
    const Argument count = argument_constant(term_vars(*t), rat_small(length));
    *t = term_scale(*t, frac_pow(frac_rising(low, length), -sign));
    if (binomial)
        *t = term_scale(*t, frac_rising(frac_small(term_vars(*t), 1), length));
    *t = with_atom(*t, binomial ? (Atom){ATOM_BINOMIAL, argument_plus(a, length - 1), count, sign}
                                : (Atom){ATOM_POCHHAMMER, a, count, sign});
    return true;
}

static Term with_runs(Term t, Style style) {
    for (size_t i = 0; i < t.coefficient.count;) {
        poll_interrupt();
        i = join_run(&t, t.coefficient.factors[i], style) ? 0 : i + 1;
    }
    return term_merge_atoms(t);
}

// gamma(x + gap)/gamma(x) is gap! times a binomial, whatever x is.
static Term with_long_binomials(Term t) {
    AtomList atoms = atoms_of(t);
    for (size_t i = 0; i < t.count; i++) {
        for (size_t j = 0; j < t.count; j++) {
            Atom *at = atoms.at;
            Int gap;
            if (at[i].kind != ATOM_GAMMA || at[j].kind != ATOM_GAMMA || at[i].exponent <= 0 ||
                at[j].exponent >= 0 || !argument_gap(&gap, at[i].a, at[j].a) || int_sign(gap) <= 0)
                continue;
            at[i].exponent--, at[j].exponent++;
            t = term_scale(t, frac_rising(frac_small(term_vars(t), 1), checked_distance(gap)));
            const Atom binomial = {ATOM_BINOMIAL, argument_plus(at[i].a, -1),
                                   argument_constant(term_vars(t), rat_from_int(gap)), 1};
            ARRAY_PUSH(atoms, binomial);
        }
    }
    return term_with_atoms(t, atoms);
}

Term term_tidy(Term t, Style style, Onset *onset) {
    if (!style.pochhammers)
        t = without_fractions(t);
    t = term_absorb(with_symbols(t, style));
    onset_make_regular(onset, t);
    return with_runs(style.binomials ? with_long_binomials(t) : t, style);
}
