// Sums and products inside others. The closed form of one sum holds where its range is not
// reversed, for a natural number in its bounds, and for generic parameters. An outer index is none
// of these by right: each is decided from the facts, or else the form gets a condition, or is
// withheld.
#include "base/interrupt.h"
#include "decide/conditions.h"
#include "decide/decide.h"
#include "decide/enclosure.h"
#include "decide/hidden.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/binder.h"
#include "expr/order.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/expand.h"
#include "summation/periodic.h"
#include "summation/summation.h"

typedef struct {
    Combination *combine;
    Value term, k, low, high;
} Series;

static Value count_of(Series s) {
    return expand(add(sub(s.high, s.low), small(1)));
}

static Value bounds_of(Series s) {
    return list_of(VALUES(s.low, s.high));
}

static Value by_algorithm(Value term, void *series) {
    const Series *s = series;
    return (s->combine == add_all ? definite_sum : definite_product)(term, s->k, s->low, s->high);
}

static bool has_inner_range(Value term) {
    return value_has(term, SYM(sum)) || value_has(term, SYM(product)) ||
           value_has(term, SYM(_kept));
}

// Puts in force, as natural numbers, those of the names that are not in force yet.
static void enter_naturals(Value names) {
    for (size_t i = 0; i < names->count; i++) {
        if (name_in_force(names->items[i]) != NULL)
            continue;
        BoundName *entry = NEW(BoundName, 1);
        *entry = (BoundName){NAME_NATURAL, names->items[i], small(0)};
        name_enter(entry);
    }
}

// The algorithms move k beyond its range and n through all natural numbers, so no more is said.
Value with_inner_sums_exact(Mapper *function, Value term, Value k, Value n, void *context) {
    const BoundName *outer = names_in_force;
    BoundName index = index_over(k, NULL);
    if (has_inner_range(term)) {
        enter_naturals(free_names(n));
        name_enter(&index);
    } else {
        names_in_force = NULL;
    }
    const Value result = function(term, context);
    names_in_force = outer;
    return result;
}

// `closed` unless the range is reversed.
static Value unless_empty(Series s, Value closed) {
    const Value condition = call_of(SYM(_leequal), VALUES(sub(s.low, small(1)), s.high));
    return call_of(SYM(piecewise), VALUES(list_of(VALUES(condition, closed)),
                                          list_of(VALUES(SYM(Otherwise), s.combine(0, NULL)))));
}

// An inner sum that comes out as a factor is outermost from then on, so it says when it is empty.
static Value with_ranges_guarded(Value v, void *naturals) {
    check_stack();
    const bool is_sum = is_call_with(v, SYM(sum), 2);
    if (!is_sum && !is_call_with(v, SYM(product), 2))
        return has_inner_range(v) && !binds_names(v) && !is_call_of(v, SYM(piecewise))
                   ? map_parts(v, with_ranges_guarded, naturals)
                   : v;
    const BoundName range =
        index_over(NULL, is_equation(v->items[2]) ? v->items[2]->items[2] : NULL);
    const Series s = {is_sum ? add_all : mul_all, .low = range.low, .high = range.high};
    if (s.low == NULL || value_has(bounds_of(s), SYM(infinity)) ||
        free_names(list_of(VALUES(s.low, s.high, naturals)))->count > free_names(naturals)->count)
        return v;
    const BoundName *outer = names_in_force;
    enter_naturals(naturals);
    const bool is_in_order = decide_in(count_of(s), ANY_NONNEGATIVE) == VERDICT_YES;
    names_in_force = outer;
    return is_in_order ? v : unless_empty(s, v);
}

// A term without the index may have a pole just where the range is empty, as 1/n has for k = 1..n.
static Value with_empty_range(Series s, Value closed) {
    const Value names = free_names(bounds_of(s));
    Rat slope;
    Value offset = NULL;
    if (value_has(s.term, s.k) || names->count != 1 || value_has(bounds_of(s), SYM(infinity)) ||
        !linear_parts(&slope, &offset, count_of(s), names->items[0]) || int_is_zero(slope.num))
        return closed;
    const Value n = names->items[0], root = neg(quotient(offset, rational(slope)));
    if (!is_integer(root) || real_sign(root) < 0 || substitute_if_defined(s.term, n, root) != NULL)
        return closed;
    return call_of(SYM(piecewise), VALUES(list_of(VALUES(equation_of(n, root), s.combine(0, NULL))),
                                          list_of(VALUES(SYM(Otherwise), closed))));
}

static Value generic_form(Series s) {
    const Value names = free_names(list_of(VALUES(s.k, s.low, s.high)));
    const Value term = with_relations_shown(s.term, names);
    const Value closed = with_inner_sums_exact(by_algorithm, term, s.k, bounds_of(s), &s);
    if (closed == NULL || !has_sound_denominators(closed))
        return NULL;
    return with_empty_range(
        s, has_inner_range(term) ? with_ranges_guarded(closed, free_names(bounds_of(s))) : closed);
}

// With the number of terms as the natural number, so that all other names are parameters.
static Value form_in_count(Series s) {
    const Value size = fresh_name("N", list_of(VALUES(s.term, s.k, s.low, s.high)));
    const bool is_endless = s.high == SYM(infinity);
    const Value term = substitute(s.term, s.k, add(s.k, s.low));
    const Value closed = generic_form(
        (Series){s.combine, term, s.k, small(0), is_endless ? s.high : sub(size, small(1))});
    return closed == NULL || is_endless ? closed : substitute_if_defined(closed, size, count_of(s));
}

// The names in force in v, but for one.
static Value moving_names(Value v, Value fixed) {
    const Value names = free_names(v);
    const Builder moving = builder_new();
    for (size_t i = 0; i < names->count; i++) {
        if (names->items[i] != fixed && name_in_force(names->items[i]) != NULL)
            builder_add(moving, names->items[i]);
    }
    return builder_list(moving);
}

static bool has_continuous_term(Series s, Value moving) {
    BoundName index = {NAME_INDEX, s.k, s.low, s.high};
    name_enter(&index);
    const bool continuous = is_continuous(s.term, moving);
    name_leave(&index);
    return continuous && (value_has(s.term, s.k) || is_regular(s.term, moving));
}

static bool has_whole_bounds(Series s) {
    return decide_in(s.low, ANY_INTEGER) == VERDICT_YES &&
           (s.high == SYM(infinity) || decide_in(s.high, ANY_INTEGER) == VERDICT_YES);
}

// Requires that the range is known not to be reversed.
static Value form_at_every_value(Value term, void *series) {
    const Series s = *(const Series *)series;
    Value n = natural_parameter(term, s.k, s.low, s.high);
    if (n != NULL && name_in_force(n) != NULL && decide_in(n, ANY_NATURAL) != VERDICT_YES)
        n = NULL;
    if (n == NULL && !has_whole_bounds(s))
        return NULL;
    const bool has_one_name = free_names(bounds_of(s))->count == 1;
    const Value closed = n == NULL && has_one_name ? form_in_count(s) : generic_form(s);
    const Value given =
        list_of(VALUES(call_of(SYM(sum), VALUES(term, equation_of(s.k, small(0)))), s.low, s.high));
    const Value moving = moving_names(given, has_one_name ? n : NULL);
    return closed != NULL && has_continuous_term(s, moving) && is_regular(closed, moving) ? closed
                                                                                          : NULL;
}

// A pole at every value of the outer index is still none if the range is then empty.
static Value conditional_form(Series s, Value count) {
    BoundName not_reversed = {NAME_NATURAL, count, small(0)};
    name_enter(&not_reversed);
    const Value closed = value_or_null(FAILURE_UNDEFINED, form_at_every_value, s.term, &s);
    name_leave(&not_reversed);
    return closed == NULL ? NULL : unless_empty(s, closed);
}

static Value inner_form(Series s) {
    const Value infinite = neg(SYM(infinity));
    if (value_has(s.low, SYM(infinity)) || value_equal(s.high, infinite))
        return moving_names(list_of(VALUES(s.term, s.high)), s.k)->count == 0 ? generic_form(s)
                                                                              : NULL;
    if (s.high == SYM(infinity))
        return form_at_every_value(s.term, &s);
    if (decide_in(sub(s.high, s.low), ANY_NEGATIVE) == VERDICT_YES)
        return s.combine(0, NULL);
    // A lower bound that is not whole is rounded up, which may take a term away.
    const Value count =
        decide_in(s.low, ANY_INTEGER) == VERDICT_YES ? count_of(s) : sub(s.high, s.low);
    if (decide_in(count, ANY_NONNEGATIVE) == VERDICT_YES)
        return value_or_null(FAILURE_UNDEFINED, form_at_every_value, s.term, &s);
    return has_whole_bounds(s) ? conditional_form(s, count) : NULL;
}

static Value inside_outer_ranges(Series s) {
    const BoundName *outer = names_in_force;
    for (const BoundName *e = outer; e != NULL; e = e->outer) {
        if (e->role == NAME_INDEX && e->low != NULL)
            enter_naturals(free_names(list_of(VALUES(e->low, e->high))));
    }
    enter_naturals(free_names(bounds_of(s)));
    const Value closed = inner_form(s);
    names_in_force = outer;
    return closed;
}

// For a term with the factor piecewise([a <= b, v], [Otherwise, 0]): b - a, and the term with v.
static Value take_condition(Value *term, Value k) {
    const Value whole = *term, *factors = NULL;
    for (size_t i = 0, count = factors_of(&whole, &factors); i < count; i++) {
        const Value f = factors[i];
        if (!is_call_with(f, SYM(piecewise), 2) || f->items[2]->items[0] != SYM(Otherwise) ||
            f->items[2]->items[1] != small(0) ||
            !is_call_with(f->items[1]->items[0], SYM(_leequal), 2) ||
            !value_has(f->items[1]->items[0], k))
            continue;
        *term = mul(quotient(whole, f), f->items[1]->items[1]);
        return neg(difference_of_sides(f->items[1]->items[0]));
    }
    return NULL;
}

// Where the term of a sum is 0 from some point of the range on, or up to it, the bound moves there.
static bool clip_range(Series *s) {
    Series clipped = *s;
    const Value margin = s->combine == add_all ? take_condition(&clipped.term, s->k) : NULL;
    Rat slope;
    Value offset = NULL;
    if (margin == NULL || !linear_parts(&slope, &offset, margin, s->k) || int_is_zero(slope.num) ||
        free_names(offset)->count == 0 || !has_whole_bounds(*s))
        return false;
    const Value edge = neg(quotient(offset, rational(slope)));
    const bool is_upper = int_sign(slope.num) < 0;
    const Value before = sub(edge, sub(s->low, small(1))),
                after = sub(add(s->high, small(1)), edge);
    if (decide_in(before, is_upper ? ANY_NONNEGATIVE : ANY_POSITIVE) != VERDICT_YES ||
        (s->high != SYM(infinity) &&
         decide_in(after, is_upper ? ANY_POSITIVE : ANY_NONNEGATIVE) != VERDICT_YES))
        return false;
    if (is_upper)
        clipped.high = floor_of(edge);
    else
        clipped.low = neg(floor_of(neg(edge)));
    *s = clipped;
    return true;
}

static Value outermost_form(Series s) {
    const BoundName *outer = names_in_force;
    enter_naturals(free_names(bounds_of(s)));
    Series clipped = s;
    const bool is_clipped = clip_range(&clipped);
    names_in_force = outer;
    return generic_form(is_clipped ? clipped : s);
}

// Each term is evaluated where it stands, with the facts in force, so nothing is assumed.
static Value term_by_term(Series s, Value count) {
    BoundName entry = {.role = NAME_ASSIGNED};
    name_enter(&entry);
    const Value total = fold_range(s.combine, s.term, s.k, s.low, small_of(count));
    name_leave(&entry);
    return total;
}

bool waits_for(Value v, Value k) {
    const Value *parts = NULL;
    if (is_call_of(v, SYM(_kept)))
        return value_has(v, k);
    for (size_t i = 0, count = value_has(v, SYM(_kept)) ? parts_of(v, &parts) : 0; i < count; i++) {
        if (waits_for(parts[i], k))
            return true;
    }
    return false;
}

static Value over_numbers(Series s) {
    const Value count = count_of(s);
    if (real_sign(count) <= 0)
        return s.combine(0, NULL);
    const bool is_text = waits_for(s.term, s.k);
    if (is_small_between(count, 1, is_text ? LONGEST_RUN : SHORT_RANGE))
        return term_by_term(s, count);
    Value closed = NULL;
    if (!is_text && is_inside_sum())
        closed = inside_outer_ranges(s);
    else if (!is_text)
        closed = generic_form(s);
    return closed == NULL && is_small_between(count, 1, LONGEST_RANGE) ? term_by_term(s, count)
                                                                       : closed;
}

// What is known of an outer name must not be taken for a fact about an index that hides it.
static Series with_own_index(Series s) {
    const Builder known = builder_new();
    for (const BoundName *e = names_in_force; e != NULL; e = e->outer) {
        const Value parts[] = {e->name, e->low, e->high};
        for (size_t i = 0; i < COUNT_OF(parts); i++) {
            if (parts[i] != NULL)
                builder_add(known, parts[i]);
        }
    }
    const Value call = call_of(SYM(sum), VALUES(s.term, equation_of(s.k, bounds_of(s))));
    Binding binding;
    if (!binding_of(&binding, call))
        return s;
    binding = binding_avoiding(call, binding, builder_list(known));
    return (Series){s.combine, binding.inside->items[0], binding.names->items[0], s.low, s.high};
}

Value over_range(Combination *combine, Value term, Value k, Value low, Value high) {
    const Series s = with_own_index(
        (Series){combine, term, k, rounded_bound(low, false), rounded_bound(high, true)});
    if (is_integer(s.low) && is_integer(s.high))
        return over_numbers(s);
    if (waits_for(term, k))
        return NULL;
    return is_inside_sum() ? inside_outer_ranges(s) : outermost_form(s);
}

static Value indefinite_form(Value term, void *series) {
    const Series *s = series;
    return (s->combine == add_all ? indefinite_sum : indefinite_product)(term, s->k);
}

Value over_name(Combination *combine, Value term, Value k) {
    if (waits_for(term, k))
        return NULL;
    Series s = {combine, with_relations_shown(term, list_of(1, &k)), k};
    const Value closed = with_inner_sums_exact(indefinite_form, s.term, k, small(0), &s);
    const bool holds = closed != NULL && has_sound_denominators(closed) &&
                       is_regular(closed, moving_names(closed, k));
    return holds ? closed : NULL;
}
