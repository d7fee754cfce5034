#include "sum/term.h"

#include "base/failure.h"

// Larger slopes are not taken for linear.
enum { MAX_SLOPE = 100000 };

static int64_t checked_slope(int64_t slope) {
    return checked_distance(int_of(slope));
}

Argument argument_constant(size_t vars, Rat offset) {
    return (Argument){.offset = offset, .generic = frac_small(vars, 0)};
}

static Argument with_generic(Argument a, Frac generic) {
    const Rat constant = frac_is_number(generic)
                             ? generic.unit
                             : constant_part(frac_numerator(generic), frac_denominator(generic));
    a.offset = rat_add(a.offset, constant);
    a.generic = frac_add_rat(generic, rat_neg(constant));
    return a;
}

bool argument_of(Argument *out, Frac a) {
    *out = argument_constant(frac_vars(a), rat_small(0));
    for (size_t var = VAR_K; var <= VAR_N; var++) {
        if (!frac_has(a, var))
            continue;
        const Frac slope = frac_lead(a, var);
        if (frac_has_pole(a, var) || frac_degree(a, var) != 1 || !frac_is_number(slope) ||
            !rat_is_int(slope.unit) || int_compare(int_abs(slope.unit.num), int_of(MAX_SLOPE)) > 0)
            return false;
        out->slopes[var] = int_small(slope.unit.num);
        a = frac_at(a, var, out->generic);
    }
    *out = with_generic(*out, a);
    return true;
}

Frac argument_frac(Argument a) {
    const size_t vars = frac_vars(a.generic);
    MPoly linear = mpoly_from_int(ring_integers(), vars, a.offset.num);
    for (size_t var = VAR_K; var <= VAR_N; var++) {
        if (a.slopes[var] != 0)
            linear =
                mpoly_add(linear, mpoly_times(mpoly_variable(linear.ring, vars, var),
                                              int_mul(int_of(a.slopes[var]), rat_den(a.offset))));
    }
    return frac_add(frac_scale(frac_from_mpoly(linear), rat_of(int_of(1), rat_den(a.offset))),
                    a.generic);
}

Argument argument_add(Argument a, Argument b) {
    a.slopes[VAR_K] += b.slopes[VAR_K];
    a.slopes[VAR_N] += b.slopes[VAR_N];
    a.offset = rat_add(a.offset, b.offset);
    return frac_is_zero(b.generic) ? a : with_generic(a, frac_add(a.generic, b.generic));
}

Argument argument_scale(Argument a, int64_t c) {
    return (Argument){{checked_slope(a.slopes[VAR_K] * c), checked_slope(a.slopes[VAR_N] * c)},
                      rat_mul(a.offset, rat_small(c)),
                      frac_scale(a.generic, rat_small(c))};
}

Argument argument_sub(Argument a, Argument b) {
    return argument_add(a, argument_scale(b, -1));
}

Argument argument_plus(Argument a, int64_t c) {
    a.offset = rat_add(a.offset, rat_small(c));
    return a;
}

bool argument_is_integer(Argument a) {
    return frac_is_zero(a.generic) && rat_is_int(a.offset);
}

bool argument_is_fixed(Argument a) {
    return a.slopes[VAR_K] == 0 && a.slopes[VAR_N] == 0;
}

bool argument_gap(Int *gap, Argument a, Argument b) {
    if (a.slopes[VAR_K] != b.slopes[VAR_K] || a.slopes[VAR_N] != b.slopes[VAR_N])
        return false;
    const Rat difference = rat_sub(a.offset, b.offset);
    *gap = difference.num;
    return rat_is_int(difference) && frac_equal(a.generic, b.generic);
}

void atom_expand(AtomList *gammas, Atom atom) {
    const int64_t e = atom.exponent;
    if (atom.kind == ATOM_GAMMA) {
        ARRAY_PUSH(*gammas, atom);
    } else if (atom.kind == ATOM_POCHHAMMER) {
        ARRAY_PUSH(*gammas, gamma_atom(argument_add(atom.a, atom.b), e));
        ARRAY_PUSH(*gammas, gamma_atom(atom.a, -e));
    } else {
        ARRAY_PUSH(*gammas, gamma_atom(argument_plus(atom.a, 1), e));
        ARRAY_PUSH(*gammas, gamma_atom(argument_plus(atom.b, 1), -e));
        ARRAY_PUSH(*gammas, gamma_atom(argument_plus(argument_sub(atom.a, atom.b), 1), -e));
    }
}

// (gamma(a + steps)/gamma(a))^exponent.
static Frac gamma_step(Atom gamma, int64_t steps) {
    return frac_pow(frac_rising(argument_frac(gamma.a), steps), gamma.exponent);
}

Frac atom_step(Atom atom, int64_t da, int64_t db) {
    AtomList gammas = {0};
    atom_expand(&gammas, atom);
    const int64_t steps[][3] = {[ATOM_GAMMA] = {da}, {da, db, da - db}, {da + db, da}};
    Frac ratio = frac_small(frac_vars(atom.a.generic), 1);
    for (size_t i = 0; i < gammas.count; i++) {
        if (steps[atom.kind][i] != 0)
            ratio = frac_mul(ratio, gamma_step(gammas.at[i], steps[atom.kind][i]));
    }
    return ratio;
}

Term term_from_frac(Frac coefficient) {
    const Frac one = frac_small(frac_vars(coefficient), 1);
    return (Term){.coefficient = coefficient, .growth = {one, one}};
}

Term term_with_atoms(Term t, AtomList atoms) {
    Atom *kept = NEW(Atom, atoms.count);
    t.count = 0;
    for (size_t i = 0; i < atoms.count; i++) {
        if (atoms.at[i].exponent != 0)
            kept[t.count++] = atoms.at[i];
    }
    t.atoms = kept;
    return t;
}

Term term_with_coefficient(Term t, Frac coefficient) {
    t.coefficient = coefficient;
    return t;
}

Term term_scale(Term t, Frac c) {
    return term_with_coefficient(t, frac_mul(t.coefficient, c));
}

Term term_mul(Term a, Term b) {
    AtomList atoms = {0};
    for (size_t i = 0; i < a.count + b.count; i++)
        ARRAY_PUSH(atoms, i < a.count ? a.atoms[i] : b.atoms[i - a.count]);
    for (size_t var = VAR_K; var <= VAR_N; var++)
        a.growth[var] = frac_mul(a.growth[var], b.growth[var]);
    return term_with_atoms(term_scale(a, b.coefficient), atoms);
}

Term term_pow(Term t, int64_t exponent) {
    AtomList atoms = {0};
    for (size_t i = 0; i < t.count; i++) {
        ARRAY_PUSH(atoms, t.atoms[i]);
        atoms.at[i].exponent =
            checked_distance(int_mul(int_of(exponent), int_of(t.atoms[i].exponent)));
    }
    for (size_t var = VAR_K; var <= VAR_N; var++)
        t.growth[var] = frac_pow(t.growth[var], exponent);
    return term_with_atoms(term_with_coefficient(t, frac_pow(t.coefficient, exponent)), atoms);
}

static bool same_argument(Argument a, Argument b) {
    Int gap;
    return argument_gap(&gap, a, b) && int_is_zero(gap);
}

static bool same_function(Atom a, Atom b) {
    return a.kind == b.kind && same_argument(a.a, b.a) && same_argument(a.b, b.b);
}

static bool has_atom(Term t, Atom atom) {
    for (size_t i = 0; i < t.count; i++) {
        if (t.atoms[i].exponent == atom.exponent && same_function(t.atoms[i], atom))
            return true;
    }
    return false;
}

bool terms_spelt_alike(Term a, Term b) {
    bool same = a.count == b.count && frac_equal(a.growth[VAR_K], b.growth[VAR_K]) &&
                frac_equal(a.growth[VAR_N], b.growth[VAR_N]);
    for (size_t i = 0; i < a.count && same; i++)
        same = has_atom(b, a.atoms[i]);
    return same;
}

Term term_merge_atoms(Term t) {
    AtomList atoms = {0};
    for (size_t i = 0; i < t.count; i++) {
        size_t j = 0;
        while (j < atoms.count && !same_function(atoms.at[j], t.atoms[i]))
            j++;
        if (j < atoms.count)
            atoms.at[j].exponent += t.atoms[i].exponent;
        else
            ARRAY_PUSH(atoms, t.atoms[i]);
    }
    return term_with_atoms(t, atoms);
}

Term term_with_sign(Term t, Argument a, int64_t exponent) {
    for (size_t var = VAR_K; var <= VAR_N; var++) {
        if (a.slopes[var] * exponent % 2 != 0)
            t.growth[var] = frac_neg(t.growth[var]);
    }
    if (exponent % 2 != 0 && int_is_odd(a.offset.num))
        t.coefficient = frac_neg(t.coefficient);
    return t;
}

bool term_is_rational_in(Term t, size_t var) {
    for (size_t i = 0; i < t.count; i++) {
        if (t.atoms[i].a.slopes[var] != 0 || t.atoms[i].b.slopes[var] != 0)
            return false;
    }
    return frac_is_one(t.growth[var]);
}

static Argument argument_substitute(Argument a, size_t var, int64_t slope, Int offset) {
    const int64_t old = a.slopes[var];
    a.slopes[var] = 0;
    a.slopes[VAR_N] = checked_slope(a.slopes[VAR_N] + old * slope);
    a.offset = rat_add(a.offset, rat_from_int(int_mul(int_of(old), offset)));
    return a;
}

static Frac large_power(Frac base, Int exponent) {
    if (frac_is_number(base) && (rat_is(base.unit, 1) || rat_is(base.unit, -1)))
        return frac_pow(base, int_is_odd(exponent));
    if (!int_is_small(exponent))
        fail_unable("an exponent is too large for summation");
    return frac_pow(base, int_small(exponent));
}

bool term_substitute(Term *out, Term t, size_t var, int64_t slope, Int offset) {
    const size_t vars = term_vars(t);
    if (var == VAR_N && slope == 1)
        t.coefficient = frac_shift(t.coefficient, var, offset);
    else if (!frac_substitute(&t.coefficient, t.coefficient, var,
                              frac_linear(vars, VAR_N, rat_small(slope), rat_from_int(offset))))
        return false;
    const Frac growth = t.growth[var];
    t.growth[var] = frac_small(vars, 1);
    t.growth[VAR_N] = frac_mul(t.growth[VAR_N], frac_pow(growth, slope));
    AtomList atoms = {0};
    for (size_t i = 0; i < t.count; i++) {
        const Atom atom = t.atoms[i];
        ARRAY_PUSH(atoms, (Atom){atom.kind, argument_substitute(atom.a, var, slope, offset),
                                 argument_substitute(atom.b, var, slope, offset), atom.exponent});
    }
    *out = term_with_atoms(term_scale(t, large_power(growth, offset)), atoms);
    return true;
}

static Argument argument_translate(Argument a, int64_t slope, Int offset) {
    Argument moved = argument_substitute(a, VAR_K, slope, offset);
    moved.slopes[VAR_K] = a.slopes[VAR_K];
    return moved;
}

Term term_translate(Term t, int64_t slope, Int offset) {
    const size_t vars = term_vars(t);
    const Frac line = frac_linear(vars, VAR_N, rat_small(slope), rat_from_int(offset));
    t.coefficient = frac_at(t.coefficient, VAR_K, frac_add(frac_variable(vars, VAR_K), line));
    t.growth[VAR_N] = frac_mul(t.growth[VAR_N], frac_pow(t.growth[VAR_K], slope));
    AtomList atoms = {0};
    for (size_t i = 0; i < t.count; i++) {
        const Atom atom = t.atoms[i];
        ARRAY_PUSH(atoms, (Atom){atom.kind, argument_translate(atom.a, slope, offset),
                                 argument_translate(atom.b, slope, offset), atom.exponent});
    }
    return term_with_atoms(term_scale(t, large_power(t.growth[VAR_K], offset)), atoms);
}

Frac term_ratio(Term t, size_t var) {
    Frac ratio = t.growth[var];
    for (size_t i = 0; i < t.count; i++)
        ratio = frac_mul(ratio, gamma_step(t.atoms[i], t.atoms[i].a.slopes[var]));
    return ratio;
}
