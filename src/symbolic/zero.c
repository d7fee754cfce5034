#include "symbolic/zero.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/table.h"
#include "expr/walk.h"
#include "symbolic/elementary.h"
#include "symbolic/expand.h"
#include "symbolic/numeric.h"
#include "symbolic/rootof.h"
#include "symbolic/simplify.h"
#include "symbolic/subs.h"

enum { SAMPLE_POINTS = 4, SMALL_FACTORS_BELOW = 1000 };

// Things that equal expressions replace, each by one value.
typedef struct {
    Value box; // Owns the table of them.
    Random random;
    bool negative;
    Value result;
} Replacing;

static Value replacement(Replacing *r, Value key, Value otherwise) {
    const Value known = table_get(r->box->items[0], key);
    if (known == NULL)
        table_put(&r->box->items[0], key, otherwise);
    return known != NULL ? pooled(known) : otherwise;
}

static Replacing replacing_new(size_t stream) {
    return (Replacing){.box = compound(KIND_RECORD, VALUES(table_new())), .random = {stream}};
}

static bool is_unknown(Value v) {
    return is_variable(v) || (kind_of(v) == KIND_CALL && is_symbol(v->items[0]) &&
                              (symbol_of(v->items[0])->builtin == NULL ||
                               v->items[0] == SYM(_index) || v->items[0] == SYM(diff)));
}

static Value sample_part(Value v, void *context) {
    Replacing *r = context;
    if (is_unknown(v)) {
        const int64_t size = 1 + (int64_t)random_below(&r->random, 1 << 22);
        return replacement(r, v, fraction(r->negative ? -size : size, 1000003));
    }
    if (root_variable(v) != NULL) {
        const Value names = free_names(v), list = compound(KIND_LIST, names->count, names->items);
        return substitute_all(v, list->count, list->items, map_parts(list, sample_part, r)->items);
    }
    if (kind_of(v) != KIND_CALL)
        return map_parts(v, sample_part, r);
    const Value args = map_parts(compound(KIND_LIST, v->count - 1, v->items + 1), sample_part, r);
    return apply_function(v->items[0], args->count, args->items);
}

static void take_sample(void *context) {
    Replacing *r = context;
    r->result = to_float(roots_spread(sample_part(r->result, r)));
    // With a RootOf there is a value for each root, and none may vanish.
    if (kind_of(r->result) == KIND_SET)
        r->result = mul_all(r->result->count, r->result->items);
}

static bool has_value_somewhere(Value v) {
    for (size_t i = 0; i < (is_constant(v) ? 1 : SAMPLE_POINTS); i++) {
        Replacing r = replacing_new(i);
        r.negative = i % 2 == 1, r.result = v;
        if (attempt_catching(FAILURES_OF_INPUT, take_sample, &r) && is_number(r.result) &&
            !is_zero(r.result))
            return true;
    }
    return false;
}

// The logarithm of a positive integer, as a sum over its small factors and the rest.
static Value split_logarithm(Int n) {
    Value sum = small(0);
    for (int64_t p = 2; p < SMALL_FACTORS_BELOW && !int_is(n, 1); p++) {
        while (int_divide(&n, n, int_of(p)))
            sum = add(sum, ln_of(small(p)));
    }
    return add(sum, ln_of(integer(n)));
}

// Removes the commonest relations among calls: logarithms of rationals are split, and sines and
// cosines become rational functions of the tangent of half the angle.
static Value without_relations(Value v) {
    v = map_parts(v, MAPPING(without_relations));
    if (is_call_with(v, SYM(ln), 1) && is_rational(v->items[1]) && real_sign(v->items[1]) > 0) {
        const Rat r = rat_of_value(v->items[1]);
        return sub(split_logarithm(r.num), split_logarithm(rat_den(r)));
    }
    if (!is_call_with(v, SYM(sin), 1) && !is_call_with(v, SYM(cos), 1))
        return v;
    const Value t = call_of(symbol("tan(./2)"), 1, v->items + 1), square = power(t, small(2));
    return quotient(v->items[0] == SYM(sin) ? mul(small(2), t) : sub(small(1), square),
                    add(small(1), square));
}

static bool has_independent_generators(Value v) {
    const Frame frame = frame_of(1, &v, NULL, NULL);
    for (size_t i = 0; i < frame.count; i++) {
        if (!is_variable(frame.generators[i]) && frame.generators[i] != SYM(PI))
            return false;
    }
    return true;
}

static ZeroVerdict judge(Value v) {
    v = normal(v);
    if (is_number(v))
        return is_zero(v) ? ZERO_YES : ZERO_NO;
    if (has_independent_generators(v) || has_value_somewhere(v))
        return ZERO_NO;
    if (is_zero(normal(without_relations(expand(v)))) || surely_equal(v, small(0)))
        return ZERO_YES;
    return ZERO_UNDECIDED;
}

ZeroVerdict judge_zero(Value v) {
    if (is_number(v))
        return is_zero(v) ? ZERO_YES : ZERO_NO;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const ZeroVerdict verdict = judge(v);
    pool_drain(mark);
    scope_sweep(scope);
    return verdict;
}

bool is_identically_zero(Value v) {
    const ZeroVerdict verdict = judge_zero(v);
    if (verdict == ZERO_UNDECIDED)
        fail_unable("cannot decide whether an expression is zero; simplify the input first");
    return verdict == ZERO_YES;
}
