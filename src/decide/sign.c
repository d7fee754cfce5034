// What a value may be: from a ball if it is a constant, and otherwise from its parts and the facts.
#include "decide/decide.h"

#include "base/interrupt.h"
#include "decide/enclosure.h"
#include "decide/inequalities.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/float.h"
#include "expr/inexact.h"
#include "expr/memo.h"
#include "expr/walk.h"

enum { SIGN_BITS = 32 };

static bool shows_its_sign(ComplexBall z, size_t bits) {
    (void)bits;
    if (!cball_is_finite(z))
        return false;
    return ball_sign(z.im) != 0 ||
           (cball_is_real(z) && (ball_sign(z.re) != 0 || ball_is_exact(z.re)));
}

static Possibilities parities_of_ball(Ball a) {
    if (!magnitude_is_below(a.radius, -2))
        return ANY_PARITY;
    const Int nearest = ball_nearest_integer(a);
    if (ball_is_integer(a))
        return int_is_odd(nearest) ? MAY_BE_ODD : MAY_BE_EVEN;
    const Ball excess = ball_sub(a, ball_from_rat(rat_from_int(nearest), ball_bits(a)));
    return ball_sign(excess) != 0 ? MAY_BE_NONINTEGER : ANY_PARITY;
}

static Possibilities of_constant(Value v) {
    ComplexBall z;
    const Refinement outcome = enclose(&z, v, (Goal){SIGN_BITS, shows_its_sign});
    if (outcome == NO_METHOD || !cball_is_finite(z))
        return ANY_NUMBER;
    if (ball_sign(z.im) != 0)
        return MAY_BE_NONREAL | MAY_BE_NONINTEGER;
    const Possibilities nonreal = cball_is_real(z) ? 0 : MAY_BE_NONREAL | MAY_BE_NONINTEGER;
    const bool has_sign = ball_sign(z.re) != 0 || ball_is_exact(z.re);
    const Possibilities signs =
        has_sign ? possibilities_of_sign(ball_sign(z.re)) & ANY_SIGN : REAL_SIGNS;
    return nonreal | signs | parities_of_ball(z.re);
}

// A lower bound is rounded up, unless a name in it may be anything: k = x..x + 2.
static bool takes_integers(const BoundName *entry) {
    if (entry->role == NAME_NATURAL)
        return true;
    if (entry->role != NAME_INDEX || entry->low == NULL)
        return false;
    const Value names = free_names(entry->low);
    for (size_t i = 0; i < names->count; i++) {
        const BoundName *own = name_in_force(names->items[i]);
        const BoundName *outer = entry->outer;
        while (outer != NULL && outer != own)
            outer = outer->outer;
        if (own == NULL || (own->role != NAME_NATURAL && (outer == NULL || !takes_integers(own))))
            return false;
    }
    return true;
}

static Possibilities of_name(Value v) {
    const BoundName *entry = name_in_force(v);
    return entry != NULL && takes_integers(entry) ? ANY_INTEGER : ANY_NUMBER;
}

static Value find_possibilities(Value v, void *memo);

static Possibilities of_part(Value v, Memo *memo) {
    return (Possibilities)small_of(memo_apply(memo, find_possibilities, v, memo));
}

static Possibilities of_call(Value call, Memo *memo) {
    const Function *f = function_of(call);
    if (f == NULL || f->possibilities == NULL)
        return ANY_NUMBER;
    Possibilities *args = NEW(Possibilities, call->count);
    for (size_t i = 1; i < call->count; i++)
        args[i - 1] = of_part(call->items[i], memo);
    return f->possibilities(args, call->count - 1);
}

static Possibilities from_parts(Value v, Memo *memo) {
    if (is_symbol(v))
        return of_name(v);
    if (kind_of(v) == KIND_CALL)
        return of_call(v, memo);
    if (kind_of(v) == KIND_POWER)
        return possibilities_pow(of_part(v->items[0], memo), of_part(v->items[1], memo));
    if (!is_operation(v))
        return ANY_NUMBER;
    Possibilities p = of_part(v->items[0], memo);
    for (size_t i = 1; i < v->count && p != ANY_NUMBER; i++)
        p = (v->kind == KIND_SUM ? possibilities_add
                                 : possibilities_mul)(p, of_part(v->items[i], memo));
    return p;
}

static Value find_possibilities(Value v, void *memo) {
    check_stack();
    if (is_number(v))
        return small(possibilities_of_number(v));
    if (is_constant(v))
        return small(of_constant(v));
    const Possibilities p = from_parts(v, memo);
    const Possibilities sharper =
        p & (signs_by_inequalities(v, is_surely(p, ANY_INTEGER | MAY_BE_NONREAL)) | ANY_PARITY);
    // Facts that contradict each other belong to an empty range, of which nothing is claimed.
    return small((sharper & ANY_SIGN) != 0 ? sharper : p);
}

Possibilities possibilities_of(Value v) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    Memo memo = memo_new();
    const Possibilities p = of_part(v, &memo);
    pool_drain(mark);
    scope_sweep(scope);
    return p;
}

Verdict decide_in(Value v, Possibilities set) {
    const Possibilities p = possibilities_of(v);
    if (is_surely(p, set))
        return VERDICT_YES;
    return (p & set & ANY_SIGN) == 0 || (p & set & ANY_PARITY) == 0 ? VERDICT_NO : VERDICT_UNKNOWN;
}

bool find_sign(int *sign, Value v) {
    if (!is_number(v) && without_coefficient(v) == SYM(infinity))
        v = coefficient_of(v);
    if (is_real(v)) {
        *sign = real_sign(v);
        return true;
    }
    const Possibilities signs = possibilities_of(v) & ANY_SIGN;
    if (signs != MAY_BE_NEGATIVE && signs != MAY_BE_ZERO && signs != MAY_BE_POSITIVE)
        return false;
    *sign = (signs == MAY_BE_POSITIVE) - (signs == MAY_BE_NEGATIVE);
    return true;
}

static bool is_narrow(ComplexBall z, size_t bits) {
    return ball_sign(z.im) != 0 ||
           (cball_is_real(z) && magnitude_is_below(z.re.radius, -(int64_t)bits));
}

Value find_floor(Value v) {
    if (is_real(v))
        return real_floor(v);
    ComplexBall z;
    if (!is_constant(v) || enclose(&z, v, (Goal){SIGN_BITS, is_narrow}) != GOAL_REACHED ||
        !cball_is_real(z))
        return NULL;
    const Value nearest = integer(ball_nearest_integer(z.re));
    int side = 0;
    return find_sign(&side, sub(without_floats(v), nearest)) ? sub(nearest, small(side < 0)) : NULL;
}

Verdict decide_on_cut(const Function *f, Value argument) {
    Verdict verdict = VERDICT_NO;
    for (size_t i = 0; i < MOST_CUTS && f->cuts[i].direction != 0; i++) {
        const BranchCut cut = f->cuts[i];
        const Value along = cut.is_imaginary ? quotient(argument, imaginary_unit()) : argument;
        const Verdict own =
            decide_in(mul(small(cut.direction), sub(along, small(cut.start))), ANY_NONNEGATIVE);
        if (own == VERDICT_YES)
            return own;
        if (own == VERDICT_UNKNOWN)
            verdict = own;
    }
    return verdict;
}
