#include "sum/form.h"

#include <inttypes.h>

#include "sum/poles.h"
#include "sum/telescope.h"

// Poles further apart give a difference of harmonic numbers, not one fraction for each step. It is
// below SHORT_PIECE, so that no piece lies between two poles that are brought together.
enum { RATIONAL_REACH = 12, ALIGNED_STEPS = 3, MAX_HARMONIC_STEPS = 300 };

SpecialTerm special_of(Term t) {
    const Frac one = frac_small(term_vars(t), 1);
    return (SpecialTerm){.term = t,
                         .minimal = mpoly_zero(ring_integers(), term_vars(t)),
                         .ratio = one,
                         .position = one};
}

bool special_is_term(SpecialTerm e) {
    return e.order == 0 && mpoly_is_zero(e.minimal) && frac_is_one(e.ratio);
}

size_t specials_dimension(SpecialTerms specials) {
    size_t dimension = 0;
    for (size_t i = 0; i < specials.count; i++)
        dimension += (size_t)imaxabs(mpoly_degree(specials.at[i].minimal, VAR_ROOT));
    return dimension;
}

SpecialTerms specials_over_base_field(SpecialTerms basis) {
    SpecialTerms spanning = {0};
    for (size_t i = 0; i < basis.count; i++) {
        SpecialTerm e = basis.at[i];
        for (size_t j = specials_dimension((SpecialTerms){&e, 1, 1}); j > 0; j--) {
            ARRAY_PUSH(spanning, e);
            e.term = term_scale(e.term, frac_variable(term_vars(e.term), VAR_ROOT));
        }
    }
    return spanning;
}

// Lowers the position of a psi function by so many steps, which go to the terms.
static void lower_position(Terms *terms, SpecialTerm *e, int64_t steps) {
    for (; steps > 0; steps--) {
        e->position = frac_add_rat(e->position, rat_small(-1));
        terms_add(terms, term_scale(e->term, frac_pow(e->position, -e->order)));
    }
}

// Neighbouring values of one psi function become the lower of them.
static bool align_positions(Terms *terms, SpecialTerm *a, SpecialTerm *b) {
    const Frac gap = frac_sub(a->position, b->position);
    if (frac_is_zero(gap))
        return true;
    if (!mpoly_is_zero(a->minimal) || !frac_is_number(gap) || !rat_is_int(gap.unit) ||
        int_compare(int_abs(gap.unit.num), int_of(ALIGNED_STEPS)) > 0)
        return false;
    lower_position(terms, int_sign(gap.unit.num) > 0 ? a : b, int_small(int_abs(gap.unit.num)));
    return true;
}

void branch_add(Branch *branch, SpecialTerm e) {
    if (special_is_term(e)) {
        terms_add(&branch->terms, e.term);
        return;
    }
    for (size_t i = 0; i < branch->specials.count; i++) {
        SpecialTerm *old = &branch->specials.at[i];
        Frac quotient;
        if (old->order == e.order && old->harmonic == e.harmonic &&
            mpoly_equal(old->minimal, e.minimal) && frac_equal(old->ratio, e.ratio) &&
            term_quotient(&quotient, e.term, old->term) &&
            align_positions(&branch->terms, old, &e)) {
            old->term.coefficient =
                frac_add(old->term.coefficient, frac_mul(e.term.coefficient, quotient));
            return;
        }
    }
    ARRAY_PUSH(branch->specials, e);
}

// For a position x in Z/2. Left of 0 it counts down by symmetry, and the odd denominators of a half
// integer are all denominators less the even ones.
static void add_harmonic(Branch *branch, Term t, Argument x, int64_t order, Onset *onset) {
    const size_t vars = term_vars(t);
    if (!onset_decide(onset, (Line){x.slopes[VAR_N],
                                    int_sub(rat_floor(rat_add(x.offset, x.offset)), int_of(1))})) {
        t = term_scale(t, frac_small(vars, order % 2 == 0 ? -1 : 1));
        x = argument_plus(argument_scale(x, -1), 1);
    }
    if (!rat_is_int(x.offset)) {
        add_harmonic(branch, term_scale(t, frac_pow(frac_small(vars, 2), order)),
                     argument_scale(x, 2), order, onset);
        x.offset = rat_add(x.offset, rat_of(int_of(1), int_of(2)));
        t = term_scale(t, frac_small(vars, -1));
    }
    onset_decide(onset, (Line){x.slopes[VAR_N], int_sub(x.offset.num, int_of(1))});
    if (argument_is_fixed(x) && int_compare(x.offset.num, int_of(MAX_HARMONIC_STEPS)) <= 0) {
        Rat total = rat_small(0);
        for (int64_t j = 1; j < int_small(x.offset.num); j++)
            total = rat_add(total, rat_pow(rat_small(j), -order));
        terms_add(&branch->terms, term_scale(t, frac_from_rat(vars, total)));
        return;
    }
    SpecialTerm e = special_of(t);
    e.order = order;
    e.position = argument_frac(x);
    e.harmonic = true;
    branch_add(branch, e);
}

static bool has_parameter(Frac a) {
    for (size_t var = VAR_ROOT; var < frac_vars(a); var++) {
        if (frac_has(a, var))
            return true;
    }
    return false;
}

// Adds the antidifference of t*pole at the place.
static bool add_psi(Branch *branch, Term t, Pole pole, Spot place, bool paired, Onset *onset) {
    SpecialTerm e = special_of(t);
    Term position = term_from_frac(e.position);
    if (!pole_as_psi(&t.coefficient, &position.coefficient, &e.minimal, pole, VAR_K) ||
        mpoly_degree(e.minimal, VAR_N) > 0 || !term_along(&e.term, t, place, onset) ||
        !term_along(&position, position, place, onset))
        return false;
    e.order = pole.order;
    e.position = position.coefficient;
    Argument x;
    if (!has_parameter(e.position)) {
        if (!argument_of(&x, e.position))
            return false;
        if (paired && int_compare(rat_den(x.offset), int_of(2)) <= 0) {
            add_harmonic(branch, e.term, x, e.order, onset);
            return true;
        }
    }
    branch_add(branch, e);
    return true;
}

// Adds sign times the antidifference of a term that is rational in k.
static bool add_rational_end(Branch *branch, Term t, RationalSum sum, Spot place, int sign,
                             bool paired, Onset *onset) {
    const Frac c = frac_small(term_vars(t), sign);
    for (size_t i = 0; i < sum.parts.count; i++) {
        Term part = term_with_coefficient(t, frac_mul(sum.parts.at[i], c));
        if (!term_along(&part, part, place, onset))
            return false;
        terms_add(&branch->terms, part);
    }
    for (size_t i = 0; i < sum.left.count; i++) {
        Pole pole = sum.left.at[i];
        pole.top = frac_mul(pole.top, c);
        if (!add_psi(branch, t, pole, place, paired, onset))
            return false;
    }
    return true;
}

bool branch_add_sum(Branch *branch, Term t, Piece piece, Line n, Onset *onset) {
    const Spot low = {piece.low, n}, high = {piece.high, n};
    if (term_is_rational_in(t, VAR_K)) {
        const RationalSum sum = rational_sum(t.coefficient, VAR_K, RATIONAL_REACH);
        const Spot end = {line_plus(piece.high, 1), n};
        return add_rational_end(branch, t, sum, low, -1, !piece.endless, onset) &&
               (piece.endless || add_rational_end(branch, t, sum, end, 1, true, onset));
    }
    // The antidifference after the end is written with the gammas at the end, which are regular.
    Frac g;
    Term first, last;
    if (piece.endless || !gosper(&g, t.coefficient, term_ratio(t, VAR_K), VAR_K) ||
        !term_along(&first, term_with_coefficient(t, frac_neg(g)), low, onset) ||
        !term_along(&last, term_with_coefficient(t, frac_add(g, t.coefficient)), high, onset))
        return false;
    terms_add(&branch->terms, last);
    terms_add(&branch->terms, first);
    return true;
}

Form form_new(int64_t period) {
    return (Form){.period = period, .branches = NEW(Branch, (size_t)period)};
}

void form_raise(Form *form, Onset onset) {
    onset_raise(&form->onset, int_mul(onset.from, int_of(form->period)));
}

// Adds the branch at a line in its n.
static bool add_branch_along(Branch *sum, Branch branch, Line n, Onset *onset) {
    sum->undefined |= branch.undefined;
    for (size_t i = 0; i < branch.specials.count; i++)
        branch_add(sum, branch.specials.at[i]);
    for (size_t i = 0; i < branch.terms.count; i++) {
        Term t;
        if (!term_along(&t, branch.terms.at[i], (Spot){.n = n}, onset))
            return false;
        terms_add(&sum->terms, t);
    }
    return n.slope == 1 || branch.specials.count == 0;
}

bool form_add(Form *sum, Form more) {
    const Form parts[] = {*sum, more};
    *sum = form_new(int_small(int_lcm(int_of(sum->period), int_of(more.period))));
    Onset onset = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const int64_t period = parts[i].period;
        onset_raise(&sum->onset, parts[i].onset.from);
        for (int64_t r = 0; r < sum->period; r++) {
            const Line n = {sum->period / period, int_of(r / period)};
            if (!add_branch_along(&sum->branches[r], parts[i].branches[r % period], n, &onset))
                return false;
        }
    }
    form_raise(sum, onset);
    return true;
}

// The term whose value at period*n is that of t at n, if there is one.
static bool term_stretch(Term *out, Term t, int64_t period) {
    const size_t vars = term_vars(t);
    const Frac growth = frac_factor(t.growth[VAR_N]);
    Int num, den;
    if (!int_root(&num, int_abs(growth.unit.num), (uint64_t)period) ||
        !int_root(&den, rat_den(growth.unit), (uint64_t)period))
        return false;
    t.growth[VAR_N] = frac_from_rat(vars, rat_of(num, den));
    for (size_t i = 0; i < growth.count; i++) {
        const FracFactor root = {growth.factors[i].base, growth.factors[i].exponent / period};
        t.growth[VAR_N] = frac_mul(t.growth[VAR_N], frac_from_factor(root));
    }
    AtomList gammas = {0};
    for (size_t i = 0; i < t.count; i++) {
        Argument a = t.atoms[i].a;
        if (a.slopes[VAR_N] % period != 0)
            return false;
        a.slopes[VAR_N] /= period;
        ARRAY_PUSH(gammas, gamma_atom(a, t.atoms[i].exponent));
    }
    t.coefficient =
        frac_at(t.coefficient, VAR_N,
                frac_linear(vars, VAR_N, rat_of(int_of(1), int_of(period)), rat_small(0)));
    *out = term_with_atoms(t, gammas);
    return true;
}

// Whether the form has t, at all residues, as one of its classes: at 0, one with that growth.
static bool form_has_term(Form form, Term t, Frac first_growth, Onset *onset) {
    if (!frac_equal(frac_pow(t.growth[VAR_N], form.period), first_growth))
        return false;
    for (int64_t r = 0; r < form.period; r++) {
        Terms rest = {0};
        const Frac one = frac_small(term_vars(t), 1);
        terms_add_scaled(&rest, form.branches[r].terms, one);
        Term value;
        if (!term_along(&value, t, (Spot){.n = {form.period, int_of(r)}}, onset))
            return false;
        terms_add(&rest, term_scale(value, frac_neg(one)));
        if (rest.count >= form.branches[r].terms.count)
            return false;
    }
    return true;
}

Form form_collapse(Form form) {
    const Terms first = form.branches[0].terms;
    for (int64_t r = 0; r < form.period; r++) {
        const Branch b = form.branches[r];
        if (form.period == 1 || b.undefined || b.specials.count > 0 || b.terms.count != first.count)
            return form;
    }
    Form whole = form_new(1);
    Onset onset = {0};
    for (size_t i = 0; i < first.count; i++) {
        Term t;
        if (!term_stretch(&t, first.at[i], form.period))
            return form;
        if (!form_has_term(form, t, first.at[i].growth[VAR_N], &onset)) {
            t.growth[VAR_N] = frac_neg(t.growth[VAR_N]);
            if (!form_has_term(form, t, first.at[i].growth[VAR_N], &onset))
                return form;
        }
        ARRAY_PUSH(whole.branches[0].terms, t);
    }
    form_raise(&form, onset);
    whole.onset = form.onset;
    return whole;
}
