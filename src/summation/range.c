// The ranges of sums and products: reading their bounds, and running through them.
#include "base/failure.h"
#include "base/interrupt.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/function.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "summation/periodic.h"
#include "summation/summation.h"

enum { MAX_BOUND_SLOPE = 10000 };

Value rounded_bound(Value bound, bool upper) {
    if (!is_constant(bound))
        return bound;
    const Value below = floor_of(bound);
    if (!is_integer(below))
        fail("the bounds of a sum or a product must be real");
    if (!upper && !is_zero(sub(bound, below)))
        fail("the lower bound of a sum or a product must be an integer");
    return below;
}

Value natural_parameter(Value term, Value k, Value low, Value high) {
    const Value names = free_names(list_of(VALUES(low, high))), n = symbol("n");
    if (names->count == 0)
        return n != k && value_has(term, n) ? n : NULL;
    return names->count == 1 ? names->items[0] : NULL;
}

// Takes the one floor, ceiling or `div` out of a sum, if the rest is an integer.
static Value without_rounding(Value v, Value n, bool *down) {
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&v, &terms); i < count; i++) {
        const Value call = without_coefficient(terms[i]), sign = coefficient_of(terms[i]);
        const bool up = is_call_with(call, SYM(ceil), 1);
        const bool divides = is_call_with(call, SYM(_div), 2) && is_integer(call->items[2]) &&
                             real_sign(call->items[2]) > 0;
        Rat slope;
        Value offset = NULL;
        if ((!up && !divides && !is_call_with(call, SYM(floor), 1)) || abs_of(sign) != small(1) ||
            !linear_parts(&slope, &offset, sub(v, terms[i]), n) || !rat_is_int(slope) ||
            !is_integer(offset))
            continue;
        *down = up == (sign == small(-1));
        const Value inner = divides ? quotient(call->items[1], call->items[2]) : call->items[1];
        return add(sub(v, terms[i]), mul(sign, inner));
    }
    return v;
}

static bool read_bound(Bound *out, Value v, Value n, bool down) {
    Rat slope;
    Value offset = NULL;
    if (!linear_parts(&slope, &offset, without_rounding(v, n, &down), n) || !is_rational(offset))
        return false;
    const Rat divisor = rat_from_int(int_lcm(rat_den(slope), rat_den(rat_of_value(offset))));
    const Int step = rat_mul(slope, divisor).num,
              start = rat_mul(rat_of_value(offset), divisor).num;
    if (int_compare(int_add(int_abs(step), divisor.num), int_of(MAX_BOUND_SLOPE)) > 0)
        return false;
    *out = (Bound){int_small(step), down ? start : int_add(start, int_sub(divisor.num, int_of(1))),
                   int_small(divisor.num)};
    return true;
}

bool sum_of_range(Sum *out, Value term, Value k, Value low, Value high, Value n) {
    *out = (Sum){term, k, n, .upper = {.divisor = 1}, .endless = high == SYM(infinity)};
    return read_bound(&out->lower, low, n, false) &&
           (out->endless || read_bound(&out->upper, high, n, true));
}

Value bound_value(Bound bound, Value n) {
    if (bound.slope % bound.divisor != 0)
        return NULL;
    const Value start = integer(bound_at(bound, int_of(0)));
    return bound.slope == 0 ? start : add(mul(small(bound.slope / bound.divisor), n), start);
}

bool read_sum_terms(DefiniteSum *out, TermFrame *frame, Sum sum, ReadOption option) {
    *frame = term_frame_new(sum.k, sum.n, option);
    *out = (DefiniteSum){{0}, sum.lower, sum.upper, sum.endless};
    return read_terms(&out->terms, frame, 1, &sum.term);
}

static Value sum_for(Value n, void *context) {
    const Sum *sum = ((const DirectValues *)context)->data;
    const Int at = int_of_value(n), low = bound_at(sum->lower, at), high = bound_at(sum->upper, at);
    if (!sum->endless && int_compare(high, low) < 0)
        return int_is(int_sub(low, high), 1) ? small(0) : NULL;
    const Value term = substitute(sum->term, sum->n, n);
    const Value end = sum->endless ? SYM(infinity) : integer(high);
    const Value value = definite_sum(term, sum->k, integer(low), end);
    const Value range = call_of(SYM(_range), VALUES(integer(low), end));
    return value != NULL ? value : call_of(SYM(sum), VALUES(term, equation_of(sum->k, range)));
}

static Value direct_sum_at(const DirectValues *self, Int n) {
    DirectValues direct = *self;
    return value_or_null(FAILURE_UNDEFINED, sum_for, integer(n), &direct);
}

DirectValues direct_sums(const Sum *sum) {
    const Bound a = sum->lower, b = sum->upper;
    Onset first = {0};
    // Where the bounds, before they are rounded, come within 2 of each other.
    const Int offset =
        int_sub(int_mul(b.offset, int_of(a.divisor)), int_mul(a.offset, int_of(b.divisor)));
    const Line gap = {b.slope * a.divisor - a.slope * b.divisor, offset};
    if (!sum->endless && gap.slope > 0)
        onset_decide(&first,
                     line_plus(gap, a.divisor * b.divisor * (a.divisor * b.divisor == 1 ? 1 : 2)));
    return (DirectValues){direct_sum_at, sum, sum->n, first.from};
}

Value fold_terms(Combination *combine, Mapper *term, void *context, Value low, int64_t count) {
    enum { BLOCK = 32 };
    poll_interrupt();
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    Value parts[BLOCK];
    size_t used = 0;
    // By halves, which keeps the sizes of the operands balanced.
    if (count > BLOCK) {
        parts[used++] = fold_terms(combine, term, context, low, count / 2);
        parts[used++] =
            fold_terms(combine, term, context, add(low, small(count / 2)), count - count / 2);
    }
    for (; count <= BLOCK && (int64_t)used < count; used++)
        parts[used] = term(add(low, small((int64_t)used)), context);
    const Value flat = list_of(used, parts), result = combine(flat->count, flat->items);
    scope_sweep(scope);
    return pool_return(mark, result);
}

static Value substituted(Value at, void *term_and_index) {
    const Value *pair = term_and_index;
    return substitute(pair[0], pair[1], at);
}

Value fold_range(Combination *combine, Value term, Value k, Value low, int64_t count) {
    return fold_terms(combine, substituted, (Value[]){term, k}, low, count);
}

void require_no_pole(const TermFrame *frame, Sum sum) {
    const Int low = bound_at(sum.lower, int_of(0)), high = bound_at(sum.upper, int_of(0));
    for (size_t i = 0; i < frame->divisors.count; i++) {
        const Frac divisor = frame->divisors.at[i];
        for (size_t j = 0; j < divisor.count; j++) {
            Int root;
            if (find_integer_root(&root, divisor.factors[j].base, VAR_K) &&
                int_compare(root, low) >= 0 && (sum.endless || int_compare(root, high) <= 0))
                fail_undefined("division by zero: the term has a pole at %s = %s",
                               symbol_name(sum.k), int_to_decimal(root));
        }
    }
}
