// abs and sign, max and min.
#include "base/failure.h"
#include "decide/conditions.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/grouping.h"
#include "expr/set.h"
#include "expr/walk.h"
#include "functions/families.h"
#include "series/expansion.h"

// So many candidates for an extremum are all compared with one another.
enum { FEW_CANDIDATES = 16 };

// Both abs and sign are multiplicative.
static Value by_coefficient(Value call) {
    const Value a = call->items[1];
    if (coefficient_of(a) == small(1))
        return NULL;
    return mul(function_apply(call->items[0], VALUES(coefficient_of(a))),
               function_apply(call->items[0], VALUES(without_coefficient(a))));
}

static Value exact_abs(Value call) {
    const Value a = call->items[1];
    if (a == SYM(infinity))
        return a;
    const Possibilities p = possibilities_of(a);
    if (is_surely(p, ANY_NONNEGATIVE))
        return (p & MAY_BE_POSITIVE) || is_number(a) ? a : small(0);
    if (is_surely(p, ANY_NONPOSITIVE))
        return neg(a);
    if (!is_number(a))
        return by_coefficient(call);
    return power(add(power(real_part(a), small(2)), power(imaginary_part(a), small(2))),
                 fraction(1, 2));
}

static bool enclose_abs(ComplexBall *out, const ComplexBall *args, Value call) {
    (void)call;
    *out = cball_from_real(cball_abs(args[0]));
    return true;
}

static Puiseux series_of_abs(Expansion *e, Value call) {
    const Puiseux sign = series_of_sign(e, call);
    return puiseux_mul(sign, expand_at(e, call->items[1]), e->length);
}

static Possibilities range_of_abs(const Possibilities *args, size_t count) {
    (void)count;
    const Possibilities parities = args[0] & MAY_BE_NONREAL ? ANY_PARITY : args[0] & ANY_PARITY;
    return MAY_BE_POSITIVE | (args[0] & MAY_BE_ZERO) | parities;
}

static Value exact_sign(Value call) {
    const Value a = call->items[1];
    int sign = 0;
    if (find_sign(&sign, a))
        return small(sign);
    return is_number(a) ? quotient(a, abs_of(a)) : by_coefficient(call);
}

static bool enclose_sign(ComplexBall *out, const ComplexBall *args, Value call) {
    (void)call;
    const ComplexBall z = args[0];
    *out = cball_is_zero(z) ? z : cball_div(z, cball_from_real(cball_abs(z)));
    return true;
}

static Possibilities range_of_sign(const Possibilities *args, size_t count) {
    (void)count;
    return (args[0] & ANY_SIGN) | (args[0] & MAY_BE_NONREAL ? ANY_PARITY : INTEGER_PARITIES);
}

// Keeps the candidates that none is known to beat.
static void contend(ValueList *best, int direction, Value v) {
    size_t kept = 0;
    for (size_t i = 0; i < best->count; i++) {
        int order = 0;
        if (!find_order(&order, v, best->at[i]))
            best->at[kept++] = best->at[i];
        else if (order * direction <= 0)
            v = best->at[i];
    }
    best->count = kept;
    ARRAY_PUSH(*best, v);
}

static ValueList candidates_of(Value call) {
    const Value head = call->items[0];
    ValueList all = {0};
    for (size_t i = 1; i < call->count; i++) {
        const Value arg = call->items[i];
        const Value inner =
            is_collection(arg) || is_call_of(arg, head) ? operands_of(arg) : list_of(1, &arg);
        for (size_t j = 0; j < inner->count; j++) {
            const Value v = inner->items[j];
            if (!is_scalar(v) ||
                (!is_real(v) && is_constant(v) && decide_in(v, ANY_REAL) == VERDICT_NO))
                fail("%s takes real numbers, not %s", symbol_name(head),
                     is_scalar(v) ? "a complex number" : describe_kind(v));
            ARRAY_PUSH(all, v);
        }
    }
    if (all.count == 0)
        fail("%s needs at least one value", symbol_name(head));
    return all;
}

static Value without_constant_terms(Value v, void *unused) {
    (void)unused;
    const Value *terms = NULL;
    ValueList varying = {0};
    for (size_t i = 0, count = terms_of(&v, &terms); i < count; i++) {
        if (!is_constant(terms[i]))
            ARRAY_PUSH(varying, terms[i]);
    }
    return add_all(varying.count, varying.at);
}

// Values that differ by a constant are compared in their class. Other comparisons seldom succeed.
static ValueList best_of_each_class(ValueList all, int direction) {
    const Value classes = group_by_key(all.count, all.at, without_constant_terms, NULL);
    ValueList winners = {0};
    for (size_t i = 0; i < classes->count; i++) {
        const Value members = classes->items[i]->items[1];
        ValueList best = {0};
        for (size_t j = 0; j < members->count; j++)
            contend(&best, direction, members->items[j]);
        for (size_t j = 0; j < best.count; j++)
            ARRAY_PUSH(winners, best.at[j]);
    }
    return winners;
}

// A call such as divisors(n) or L[i] may yet turn into a list.
static bool may_become_list(Value v) {
    return kind_of(v) == KIND_CALL && function_of(v) == NULL && is_symbol(v->items[0]) &&
           symbol_of(v->items[0])->builtin != NULL && symbol_of(v->items[0])->binder == NULL &&
           v->items[0] != SYM(_mod) && v->items[0] != SYM(_div);
}

static Value exact_extremum(Value call) {
    const int direction = call->items[0] == symbol("max") ? 1 : -1;
    ValueList all = candidates_of(call), best = {0};
    if (all.count > FEW_CANDIDATES)
        all = best_of_each_class(all, direction);
    for (size_t i = 0; i < all.count; i++) {
        if (all.count <= FEW_CANDIDATES)
            contend(&best, direction, all.at[i]);
        else if (!is_real_infinity(all.at[i]))
            ARRAY_PUSH(best, all.at[i]);
        else if (real_sign(coefficient_of(all.at[i])) == direction)
            return all.at[i];
    }
    if (best.count == 1 && !(call->count == 2 && may_become_list(call->items[1])))
        return best.at[0];
    const Value sorted = set_of(best.count, best.at);
    return call_of(call->items[0], sorted->count, sorted->items);
}

static Possibilities any_of_them(const Possibilities *args, size_t count) {
    Possibilities p = 0;
    for (size_t i = 0; i < count; i++)
        p |= args[i];
    return p;
}

static const Function functions[] = {
    {"abs", 1, 1, "abs(a)", "The absolute value.", "abs(3 + 4*I), abs(1 - sqrt(2))",
     "5, sqrt(2) - 1", .parity = PARITY_EVEN, .exact = exact_abs, .enclose = enclose_abs,
     .series = series_of_abs, .possibilities = range_of_abs},
    {"sign", 1, 1, "sign(a)", "a/abs(a), and 0 for 0.", "sign(3 - PI), sign(0)", "-1, 0",
     .parity = PARITY_ODD, .exact = exact_sign, .enclose = enclose_sign, .series = series_of_sign,
     .possibilities = range_of_sign},
    {"max", 1, ANY_COUNT, "max(a, ...)",
     "The greatest of the arguments, and of the members of lists and sets among them.",
     "max(3, PI, [1, 2]), max(x, 1, 2)", "PI, max(2, x)", .tex = "\\max", .takes_any_value = true,
     .exact = exact_extremum, .possibilities = any_of_them},
    {"min", 1, ANY_COUNT, "min(a, ...)", "The least of them.", "min(3/2, sqrt(2))", "sqrt(2)",
     .tex = "\\min", .takes_any_value = true, .exact = exact_extremum,
     .possibilities = any_of_them},
};

const FunctionFamily family_size = FAMILY("Numbers", functions);
