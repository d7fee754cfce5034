// Cancelling gamma functions, and so telling which terms are rational multiples of each other.
#include <inttypes.h>

#include "base/interrupt.h"
#include "sum/term.h"

// Larger factorials are not computed, and moving gammas further apart than NEAR_GAMMAS say more
// briefly what their quotient is.
enum { MAX_FACTORIAL = 100000, NEAR_GAMMAS = 40 };

// The partner of gammas[i]: an equal gamma, or else the nearest on the other side of the bar.
static size_t find_partner(Int *gap, AtomList gammas, size_t i) {
    size_t partner = gammas.count;
    for (size_t j = 0; j < gammas.count; j++) {
        Int h;
        if (j != i && gammas.at[j].exponent != 0 &&
            argument_gap(&h, gammas.at[i].a, gammas.at[j].a) &&
            (int_is_zero(h) || (gammas.at[i].exponent > 0) != (gammas.at[j].exponent > 0)) &&
            (partner == gammas.count || int_compare(int_abs(h), int_abs(*gap)) < 0)) {
            partner = j;
            *gap = h;
        }
    }
    return partner;
}

// Moves a gamma of a rational to the interval (0, 1], and drops gamma(1).
static Frac reduce_numeric(Atom *gamma) {
    const size_t vars = frac_vars(gamma->a.generic);
    const Int steps = rat_floor(rat_sub(rat_small(1), gamma->a.offset));
    if (!argument_is_fixed(gamma->a) || !frac_is_zero(gamma->a.generic) ||
        int_compare(int_abs(steps), int_of(MAX_FACTORIAL)) > 0)
        return frac_small(vars, 1);
    const Frac ratio = atom_step(*gamma, int_small(steps), 0);
    *gamma = gamma_atom(argument_plus(gamma->a, int_small(steps)),
                        rat_is_int(gamma->a.offset) ? 0 : gamma->exponent);
    return frac_pow(ratio, -1);
}

static Term cancel_gammas(Term t, bool all) {
    if (t.count == 0)
        return t;
    const AtomList gammas = {scratch_copy(t.atoms, t.count, sizeof *t.atoms), t.count, t.count};
    Frac factor = frac_small(term_vars(t), 1);
    for (size_t i = 0; i < t.count; i++)
        factor = frac_mul(factor, reduce_numeric(&gammas.at[i]));
    for (size_t i = 0; i < t.count; i++) {
        Atom *gamma = &gammas.at[i];
        Int gap = int_of(0);
        for (size_t j; gamma->exponent != 0 && (j = find_partner(&gap, gammas, i)) < t.count;) {
            poll_interrupt();
            if (!all && !argument_is_fixed(gamma->a) &&
                int_compare(int_abs(gap), int_of(NEAR_GAMMAS)) > 0)
                break;
            Atom *other = &gammas.at[j];
            const bool fits =
                int_is_zero(gap) || imaxabs(gamma->exponent) <= imaxabs(other->exponent);
            const int64_t moved = fits ? gamma->exponent : -other->exponent;
            factor =
                frac_mul(factor, atom_step(gamma_atom(other->a, moved), checked_distance(gap), 0));
            gamma->exponent -= moved;
            other->exponent += moved;
        }
    }
    return term_with_atoms(term_scale(t, factor), gammas);
}

Term term_normalise(Term t) {
    return cancel_gammas(t, false);
}

// gamma(s*x + c) = gamma(c)*s^(s*x) times the product of pochhammer((c + i)/s, x), for i from 0 to
// s - 1; for s < 0, the inverse of that for i from -1 to s.
static bool split_gamma(Term *t, AtomList *out, Atom gamma, size_t var) {
    const int64_t s = gamma.a.slopes[var], e = gamma.exponent, sign = s > 0 ? 1 : -1;
    Argument c = gamma.a;
    c.slopes[var] = 0;
    if (s == 0 || s == 1 || c.slopes[VAR_K] % s != 0 || c.slopes[VAR_N] % s != 0 ||
        (s < 0 && argument_is_integer(c)))
        return false;
    if (argument_is_integer(c) && int_sign(c.offset.num) <= 0) {
        const int64_t steps = 1 - checked_distance(c.offset.num);
        t->coefficient = frac_div(t->coefficient, atom_step(gamma, steps, 0));
        c = argument_plus(c, steps);
    }
    ARRAY_PUSH(*out, gamma_atom(c, e));
    t->growth[var] = frac_scale(t->growth[var], rat_pow(rat_small(s), s * e));
    for (int64_t i = 0; i < s * sign; i++) {
        const Argument moved = argument_plus(c, s > 0 ? i : -1 - i);
        Argument a = {{c.slopes[VAR_K] / s, c.slopes[VAR_N] / s},
                      rat_div(moved.offset, rat_small(s)),
                      frac_scale(c.generic, rat_of(int_of(1), int_of(s)))};
        ARRAY_PUSH(*out, gamma_atom(a, -e * sign));
        a.slopes[var] = 1;
        ARRAY_PUSH(*out, gamma_atom(a, e * sign));
    }
    return true;
}

Term term_split(Term t, size_t var) {
    AtomList gammas = {0};
    for (size_t i = 0; i < t.count; i++) {
        if (!split_gamma(&t, &gammas, t.atoms[i], var))
            ARRAY_PUSH(gammas, t.atoms[i]);
    }
    return cancel_gammas(term_with_atoms(t, gammas), true);
}

// A quick test: the shift quotients of a rational function tend to 1.
static bool may_be_rational(Term t) {
    for (size_t var = VAR_K; var <= VAR_N; var++) {
        int64_t degree = 0;
        Rat limit = t.growth[var].unit;
        for (size_t i = 0; i < t.count; i++) {
            const int64_t slope = t.atoms[i].a.slopes[var];
            degree += slope * t.atoms[i].exponent;
            limit = rat_mul(limit, rat_pow(rat_small(slope), slope * t.atoms[i].exponent));
        }
        if (degree != 0 || !rat_is(limit, 1) || !frac_is_number(t.growth[var]))
            return false;
    }
    return true;
}

static bool has_distant_pair(Term t) {
    const AtomList gammas = {scratch_copy(t.atoms, t.count, sizeof *t.atoms), t.count, t.count};
    for (size_t i = 0; i < t.count; i++) {
        Int gap = int_of(0);
        if (find_partner(&gap, gammas, i) < t.count)
            return true;
    }
    return false;
}

static bool find_quotient(Frac *quotient, Term a, Term b, bool only_near) {
    const Frac one = frac_small(term_vars(a), 1);
    Term t = term_mul(term_with_coefficient(a, one), term_pow(term_with_coefficient(b, one), -1));
    if (!may_be_rational(t))
        return false;
    t = term_normalise(t);
    if (only_near && has_distant_pair(t))
        return false;
    for (size_t var = VAR_K; var <= VAR_N && t.count > 0; var++)
        t = term_split(t, var);
    *quotient = t.coefficient;
    return t.count == 0;
}

bool term_quotient(Frac *quotient, Term a, Term b) {
    return find_quotient(quotient, a, b, false);
}

// (-1)^n/(gamma(n + a)*gamma(9 - n - a)) is rational in n, but to write it so would hide its values
// at integers a in 0/0.
static bool is_reflected(Term a, Term b) {
    return term_is_rational_in(a, VAR_N) != term_is_rational_in(b, VAR_N);
}

void terms_add(Terms *terms, Term t) {
    poll_interrupt();
    if (frac_is_zero(t.coefficient))
        return;
    for (size_t i = 0; i < terms->count; i++) {
        Term *member = &terms->at[i];
        Frac quotient;
        if (!find_quotient(&quotient, t, *member, true))
            continue;
        const Frac total = frac_add(member->coefficient, frac_mul(t.coefficient, quotient));
        if (is_reflected(t, *member) && !frac_is_zero(total))
            continue;
        member->coefficient = total;
        if (frac_is_zero(member->coefficient))
            *member = terms->at[--terms->count];
        return;
    }
    ARRAY_PUSH(*terms, t);
}

void terms_add_scaled(Terms *terms, Terms more, Frac c) {
    for (size_t i = 0; i < more.count; i++)
        terms_add(terms, term_scale(more.at[i], c));
}
