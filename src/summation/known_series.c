// The gammas of a term say which family it may belong to. The parametrised form of Gosper's
// algorithm then finds the combination of that family's series that differs from it by a
// difference.
#include "summation/known_series.h"

#include <stdlib.h>

#include "expr/algebra.h"
#include "expr/function.h"
#include "simplify/simplify.h"
#include "sum/telescope.h"
#include "sum/text.h"

enum { MAX_MEMBERS = 2, MAX_GAMMAS = 2 };

// The sum of part*H is multiple*value.
typedef struct {
    Frac part;
    Term multiple;
    Value value;
} Member;

// H is z^k times pochhammer symbols.
typedef struct {
    Term h;
    size_t count;
    Member members[MAX_MEMBERS];
    const TermFrame *frame;
    const char *name;
    Argument a; // For the binomial theorem, whose one member has no value of its own.
} Family;

static void add_member(Family *f, Frac part, Frac multiple, Value value) {
    f->members[f->count++] = (Member){part, term_from_frac(multiple), value};
}

static Argument at_zero(Argument a) {
    a.slopes[VAR_K] = 0;
    return a;
}

static Term with_gamma(Term t, Argument a, int64_t exponent) {
    Atom gamma = gamma_atom(a, exponent);
    return term_mul(
        t, term_with_atoms(term_from_frac(frac_small(term_vars(t), 1)), (AtomList){&gamma, 1, 1}));
}

static void add_pochhammer(Family *f, Argument a, int64_t exponent) {
    a.slopes[VAR_K] = 1;
    f->h = with_gamma(with_gamma(f->h, a, exponent), at_zero(a), -exponent);
}

// z = square^2*rest, with as much in the square as is plain to see.
typedef struct {
    Frac square;
    Value root; // Of the rest.
} SquareRoot;

static SquareRoot square_root(const Family *f, Frac z) {
    z = frac_factor(z);
    Frac square = frac_small(frac_vars(z), 1);
    for (size_t i = 0; i < z.count; i++)
        square = frac_mul(
            square, frac_from_factor((FracFactor){z.factors[i].base, z.factors[i].exponent / 2}));
    const Value rest = frac_value(f->frame, frac_div(z, frac_pow(square, 2)));
    return (SquareRoot){square, power(rest, fraction(1, 2))};
}

static Frac odd_reciprocal(size_t vars) {
    return frac_pow(frac_linear(vars, VAR_K, rat_small(2), rat_small(1)), -1);
}

static void logarithms(Family *f, Frac z) {
    f->name = "the series of ln";
    const size_t vars = frac_vars(z);
    const Frac one = frac_small(vars, 1);
    add_member(f, frac_pow(frac_add(frac_variable(vars, VAR_K), one), -1),
               frac_neg(frac_pow(z, -1)), ln_of(sub(small(1), frac_value(f->frame, z))));
    const SquareRoot r = square_root(f, z);
    const Value w = mul(frac_value(f->frame, r.square), r.root);
    add_member(f, odd_reciprocal(vars), frac_pow(frac_scale(r.square, rat_small(2)), -1),
               quotient(ln_of(quotient(add(small(1), w), sub(small(1), w))), r.root));
}

// H is (4*z)^k/(2*k)!.
static void cosine_and_sine(Family *f, Frac z) {
    f->name = "the even and odd parts of the series of exp";
    const bool circular = int_sign(z.unit.num) < 0;
    const SquareRoot r = square_root(f, frac_scale(z, rat_small(circular ? -4 : 4)));
    const Value w = mul(frac_value(f->frame, r.square), r.root), up = exp_of(w),
                down = exp_of(neg(w));
    const Frac one = frac_small(frac_vars(z), 1);
    add_member(f, one, one, circular ? cos_of(w) : quotient(add(up, down), small(2)));
    add_member(f, odd_reciprocal(frac_vars(z)), frac_pow(r.square, -1),
               quotient(circular ? sin_of(w) : quotient(sub(up, down), small(2)), r.root));
}

// Any c of the class will do, if the series converges with it.
static void gauss_sum(Family *f, Argument a, Argument b, Argument c) {
    f->name = "Gauss's hypergeometric series at 1";
    Argument excess = argument_sub(argument_sub(c, a), b);
    if (argument_is_fixed(excess) && frac_is_zero(excess.generic) &&
        int_sign(excess.offset.num) <= 0) {
        const int64_t shift = 1 - checked_distance(rat_floor(excess.offset));
        c = argument_plus(c, shift);
        excess = argument_plus(excess, shift);
    }
    add_pochhammer(f, a, 1);
    add_pochhammer(f, b, 1);
    add_pochhammer(f, c, -1);
    const Frac one = frac_small(term_vars(f->h), 1);
    add_member(f, one, one, small(1));
    const Term top = with_gamma(with_gamma(term_from_frac(one), c, 1), excess, 1);
    f->members->multiple =
        with_gamma(with_gamma(top, argument_sub(c, a), -1), argument_sub(c, b), -1);
}

static bool is_whole(Argument a) {
    return argument_is_fixed(a) && argument_is_integer(a);
}

// The arguments at k = 0 of the moving gammas above and below the bar, without one k! below.
typedef struct {
    Argument above[MAX_GAMMAS], below[MAX_GAMMAS];
    size_t above_count, below_count;
    bool has_factorial;
} Gammas;

static bool sort_gammas(Gammas *g, Term t) {
    *g = (Gammas){0};
    for (size_t i = 0; i < t.count; i++) {
        const Atom gamma = t.atoms[i];
        for (int64_t e = 0; e < llabs(gamma.exponent) && gamma.a.slopes[VAR_K] != 0; e++) {
            const Argument a = at_zero(gamma.a);
            size_t *count = gamma.exponent > 0 ? &g->above_count : &g->below_count;
            if (gamma.exponent < 0 && is_whole(a) && !g->has_factorial)
                g->has_factorial = true;
            else if (*count == MAX_GAMMAS)
                return false;
            else
                (gamma.exponent > 0 ? g->above : g->below)[(*count)++] = a;
        }
    }
    return true;
}

static bool choose_family(Family *f, Term t) {
    const size_t vars = term_vars(t);
    const Frac z = t.growth[VAR_K], one = frac_small(vars, 1);
    Gammas g;
    if (!sort_gammas(&g, t))
        return false;
    f->h = term_from_frac(one);
    f->h.growth[VAR_K] = z;
    if (!g.has_factorial) {
        if (g.above_count + g.below_count == 0)
            logarithms(f, z);
        return f->count > 0;
    }
    add_pochhammer(f, argument_constant(vars, rat_small(1)), -1);
    if (g.above_count == 0 && g.below_count == 0) {
        f->name = "the series of exp";
        add_member(f, one, one, exp_of(frac_value(f->frame, z)));
    } else if (g.above_count == 0 && g.below_count == 1) {
        add_pochhammer(f, argument_constant(vars, rat_of(int_of(1), int_of(2))), -1);
        cosine_and_sine(f, z);
    } else if (g.above_count == 1 && g.below_count == 0 && !frac_is_one(z)) {
        f->name = "the binomial series";
        f->a = g.above[0];
        add_pochhammer(f, f->a, 1);
        add_member(f, one, one, NULL);
    } else if (g.above_count == 2 && g.below_count == 1 && frac_is_one(z)) {
        gauss_sum(f, g.above[0], g.above[1], g.below[0]);
    }
    return f->count > 0;
}

// t/(1 - z)^a, with the powers of 1 - z in t taken in.
static Value binomial_power(TermWriter *writer, const Family *f, Term t) {
    const Frac base = frac_factor(frac_sub(frac_small(term_vars(t), 1), f->h.growth[VAR_K]));
    int64_t taken = 0;
    t.coefficient = frac_tidy(t.coefficient);
    if (base.count > 0 && llabs(base.factors->exponent) == 1)
        taken = frac_exponent(t.coefficient, base.factors->base) * base.factors->exponent;
    const Value exponent = sub(small(taken), polynomial_value(f->frame, argument_frac(f->a)));
    const Value v = mul(term_value(writer, term_scale(t, frac_pow(base, -taken))),
                        power(sub(small(1), frac_value(f->frame, f->h.growth[VAR_K])), exponent));
    return frac_is_number(base) ? simplify(v) : v;
}

static bool at_start(Term *out, TermWriter *writer, Term t) {
    const Spot start = {.n = {1, int_of(0)}};
    return term_resolve(&t, t, start, &writer->onset) && term_along(out, t, start, &writer->onset);
}

Value sum_by_known_series(TermWriter *writer, Term t) {
    Family f = {.frame = writer->frame};
    Term first;
    if (!choose_family(&f, t) || !at_start(&first, writer, f.h))
        return NULL;
    const Term q = term_split(term_mul(t, term_pow(f.h, -1)), VAR_K);
    Frac parts[MAX_MEMBERS + 1], weights[MAX_MEMBERS + 1], g;
    for (size_t i = 0; i <= f.count; i++)
        parts[i] = i < f.count ? f.members[i].part : q.coefficient;
    const unsigned topics = steps_mute();
    const bool found = term_is_rational_in(q, VAR_K) &&
                       telescope(&g, weights, f.count + 1, parts, term_ratio(f.h, VAR_K), VAR_K);
    steps_unmute(topics);
    if (!found || frac_is_zero(weights[f.count]))
        return NULL;
    STEP(STEPS_SUM, "Up to a difference, it is made of the terms of %s", f.name);
    const Term scale = term_with_coefficient(q, frac_neg(frac_pow(weights[f.count], -1)));
    if (!at_start(&first, writer, term_scale(scale, g)))
        return NULL;
    Value total = term_value(writer, first);
    for (size_t i = 0; i < f.count; i++) {
        const Member member = f.members[i];
        Term c;
        if (!at_start(&c, writer, term_mul(term_scale(scale, weights[i]), member.multiple)))
            return NULL;
        total = add(total, member.value == NULL ? binomial_power(writer, &f, c)
                                                : mul(term_value(writer, c), member.value));
    }
    return total;
}
