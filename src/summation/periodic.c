#include "summation/periodic.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "decide/conditions.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/function.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/expand.h"

enum { MAX_PATTERN_PERIOD = 24 };

bool linear_parts(Rat *slope, Value *offset, Value v, Value x) {
    const bool varies = x != NULL && value_has(v, x);
    v = varies ? expand(v) : v;
    *slope = rat_small(0);
    *offset = v;
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&v, &terms); i < count && varies; i++) {
        if (without_coefficient(terms[i]) == x && is_rational(coefficient_of(terms[i]))) {
            *slope = rat_of_value(coefficient_of(terms[i]));
            *offset = sub(v, terms[i]);
        }
    }
    return !varies || !value_has(*offset, x);
}

bool is_circular(Value v) {
    return is_call_with(v, SYM(sin), 1) || is_call_with(v, SYM(cos), 1);
}

static bool is_rounding(Value v) {
    return is_call_with(v, SYM(floor), 1) || is_call_with(v, SYM(ceil), 1);
}

static bool is_division(Value v) {
    return (is_call_with(v, SYM(_mod), 2) || is_call_with(v, SYM(_div), 2)) &&
           is_small(v->items[2]) && small_of(v->items[2]) > 0;
}

static bool is_gamma_like(Value v) {
    const Value head = v->items[0];
    return head == SYM(fact) || head == SYM(gamma) || head == SYM(binomial) ||
           head == SYM(pochhammer) || head == SYM(harmonic);
}

// The argument of a call, in the unit by which it repeats.
static Value in_periods(Value call, Value argument) {
    return is_circular(call)   ? quotient(argument, SYM(PI))
           : is_division(call) ? quotient(argument, call->items[2])
                               : argument;
}

static bool scan(Pattern *p, Value v, Value x);

static bool scan_condition(Pattern *p, Value c, Value x) {
    if (!value_has(c, x))
        return c == SYM(Otherwise);
    const Value head = kind_of(c) == KIND_CALL ? c->items[0] : NULL;
    if (head == SYM(_and) || head == SYM(_or) || head == SYM(_not)) {
        for (size_t i = 1; i < c->count; i++) {
            if (!scan_condition(p, c->items[i], x))
                return false;
        }
        return true;
    }
    if (head != SYM(_equal) && head != SYM(_unequal) && head != SYM(_less) && head != SYM(_leequal))
        return false;
    Rat slope;
    Value offset = NULL;
    const bool periodic = is_division(c->items[1]) && is_call_of(c->items[1], SYM(_mod));
    if (!linear_parts(&slope, &offset, periodic ? c->items[1]->items[1] : difference_of_sides(c),
                      x) ||
        !is_rational(offset) || int_is_zero(slope.num))
        return false;
    if (periodic)
        return is_integer(c->items[2]) && scan(p, c->items[1], x);
    const Int root = rat_floor(rat_neg(rat_div(rat_of_value(offset), slope)));
    p->last = p->has_exceptions && int_compare(p->last, root) > 0 ? p->last : root;
    p->has_exceptions = true;
    return true;
}

static bool has_condition_on(Value v, Value x) {
    for (size_t i = 1; is_call_of(v, SYM(piecewise)) && i < v->count; i++) {
        if (kind_of(v->items[i]) == KIND_LIST && v->items[i]->count == 2 &&
            value_has(v->items[i]->items[0], x))
            return true;
    }
    return false;
}

static bool scan_call(Pattern *p, Value v, Value x) {
    const bool reduces = is_circular(v) || is_rounding(v) || is_division(v);
    for (size_t i = 1; i < v->count; i++) {
        Rat slope;
        Value offset = NULL;
        if (!is_scalar(v->items[i]) || !(reduces || is_gamma_like(v)) ||
            !linear_parts(&slope, &offset, in_periods(v, v->items[i]), x)) {
            if (!scan(p, v->items[i], x))
                return false;
            continue;
        }
        const Int period = int_lcm(int_of(p->period), rat_den(slope));
        if (int_compare(period, int_of(MAX_PATTERN_PERIOD)) > 0)
            return false;
        p->period = int_small(period);
        p->found |= reduces || p->period > 1;
    }
    return true;
}

static bool scan(Pattern *p, Value v, Value x) {
    check_stack();
    if (kind_of(v) < KIND_SUM || kind_of(v) > KIND_CALL || binds_names(v) || !value_has(v, x))
        return true;
    const bool conditional = has_condition_on(v, x);
    if (v->kind == KIND_CALL && !conditional)
        return scan_call(p, v, x);
    p->found |= conditional;
    for (size_t i = conditional; i < v->count; i++) {
        const Value item = v->items[i];
        if (conditional ? !scan_condition(p, item->items[0], x) || !scan(p, item->items[1], x)
                        : !scan(p, item, x))
            return false;
    }
    return true;
}

bool find_pattern(Pattern *out, Value v, Value x) {
    *out = (Pattern){.period = 1};
    return scan(out, v, x);
}

typedef struct {
    Value x, line, sample;
} ResidueClass;

// For a call whose argument moves by whole periods; otherwise NULL.
static Value reduced_call(Value call, Value argument, Value x) {
    Rat slope;
    Value offset = NULL;
    if (!linear_parts(&slope, &offset, in_periods(call, argument), x) || !rat_is_int(slope))
        return NULL;
    const Value turns = mul(rational(slope), x), head = call->items[0];
    if (is_circular(call))
        return mul(power(small(-1), turns),
                   apply_function(head, VALUES(expand(mul(offset, SYM(PI))))));
    if (is_rounding(call))
        return add(turns, apply_function(head, 1, &offset));
    const Value start = apply_function(head, VALUES(mul(offset, call->items[2]), call->items[2]));
    return !is_integer(start) || !is_integer(mul(offset, call->items[2])) ? NULL
           : head == SYM(_mod)                                            ? start
                                                                          : add(turns, start);
}

static Value restrict_to_class(Value v, void *context) {
    check_stack();
    const ResidueClass *class = context;
    if (kind_of(v) < KIND_SUM || binds_names(v) || !value_has(v, class->x))
        return substitute(v, class->x, class->line);
    for (size_t i = 1; has_condition_on(v, class->x); i++) {
        if (i == v->count)
            fail_undefined("piecewise is undefined here: none of its conditions holds");
        const Value holds =
            condition_reduce(substitute(v->items[i]->items[0], class->x, class->sample));
        if (holds != SYM(FALSE))
            return restrict_to_class(v->items[i]->items[1], context);
    }
    const Value reduced = is_circular(v) || is_rounding(v) || is_division(v)
                              ? reduced_call(v, restrict_to_class(v->items[1], context), class->x)
                              : NULL;
    return reduced != NULL ? reduced : map_parts(v, restrict_to_class, context);
}

Value on_class(Value v, Value x, Pattern pattern, int64_t residue) {
    const Value period = small(pattern.period), far = add(integer(int_abs(pattern.last)), small(1));
    ResidueClass class = {x, add(mul(period, x), small(residue)),
                          add(mul(period, far), small(residue))};
    return restrict_to_class(v, &class);
}
