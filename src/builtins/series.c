// Series expansions.
#include "builtins/series.h"

#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"

enum { DEFAULT_ORDER = 6 };

static Value arg_function(const Call *call) {
    if (is_poly_value(call->args[0]) && poly_value_domain(call->args[0]) == NULL)
        return poly_value_expression(call->args[0]);
    return is_series_value(call->args[0]) ? call->args[0] : arg_scalar(call, 0);
}

// x, or x = a.
static Vicinity arg_place(const Call *call) {
    const Value given = call->args[1];
    const bool has_point = is_equation(given);
    const Vicinity place = {has_point ? given->items[1] : given,
                            has_point ? given->items[2] : small(0),
                            call_option(call, "Left") != NULL ? -1 : 1};
    if (call_option(call, "Left") != NULL && call_option(call, "Right") != NULL)
        call_fail(call, "Left and Right exclude each other");
    if (is_variable(place.variable) && is_expression(place.point)) {
        if (place.point == SYM(infinity) || value_equal(place.point, neg(SYM(infinity))))
            return (Vicinity){place.variable, SYM(infinity), place.point == SYM(infinity) ? 1 : -1};
        if (!value_has(place.point, place.variable) && !value_has(place.point, SYM(infinity)))
            return place;
    }
    arg_fail(call, 1, "a name x, or an equation x = a for a point a");
}

static Value series(const Call *call) {
    const Value f = arg_function(call);
    const Vicinity place = arg_place(call);
    const int64_t order = call->count > 2 ? arg_small(call, 2, 1, MAX_OPERANDS / 2) : DEFAULT_ORDER;
    const Value s = series_of(f, place, order, call->option_count > 0);
    return s != NULL ? s : call_unevaluated(call);
}

static Value taylor(const Call *call) {
    const Value s = series(call);
    if (!is_series_value(s))
        return s;
    int64_t log_power = 0;
    const Puiseux a = series_read(s, series_place(s), &log_power);
    if (a.low < 0 || a.den > 1 || log_power > 0 || value_has(s, log_symbol()))
        call_fail(call, "there is no Taylor series at this point; try series");
    return s;
}

static Value big_o(const Call *call) {
    const Value f = arg_function(call);
    return call->count == 1 ? error_term(f) : error_term_at(f, arg_place(call));
}

Value coeff_of_series(const Call *call) {
    const Vicinity place = series_place(call->args[0]);
    const Puiseux a = series_read(call->args[0], place, &(int64_t){0});
    const bool has_name = call->count > 1 && call->args[1] == place.variable;
    if (call->count == 1U + has_name) {
        const Builder all = builder_new();
        for (size_t k = 0; k < a.terms.count; k++) {
            if (a.terms.at[k] != small(0) || call_option(call, "All") != NULL)
                builder_add(all, place_coefficient(place, a.terms.at[k]));
        }
        return sequence_of(builder_list(all)->count, builder_list(all)->items);
    }
    if (call->count > 2U + has_name || !is_rational(call->args[call->count - 1]))
        call_fail(call, "a series takes its own variable and a rational exponent");
    const Value step = mul(call->args[call->count - 1], small(a.den));
    if (real_compare(step, small(a.order)) >= 0)
        return SYM(FAIL);
    return is_small(step) ? place_coefficient(place, puiseux_coefficient(a, small_of(step)))
                          : small(0);
}

Value lcoeff_of_series(const Call *call) {
    const Vicinity place = series_place(call->args[0]);
    const Puiseux a = series_read(call->args[0], place, &(int64_t){0});
    return a.terms.count == 0 ? SYM(FAIL) : place_coefficient(place, a.terms.at[0]);
}

static const Builtin builtins[] = {
    {"series", 2, 3, series, "series(f, x [= a] [, n] [, Left|Right])",
     "The series of f at x = a, which is 0 by default and may be infinite, up to n powers (6) from "
     "the leading term. It may have poles, roots and logarithms. Series take + - * / ^, exp, ln, "
     "sin, cos, diff, subs, coeff and expr.",
     "series(1/sin(x), x, 4), series(x/(x + 1), x = infinity, 3)",
     "1/x + x/6 + O(x^3), 1 - 1/x + 1/x^2 + O(1/x^3)", .options = "Left Right"},
    {"taylor", 2, 3, taylor, "taylor(f, x [= a] [, n])",
     "As series, but it is an error unless the result is a power series.",
     "taylor(ln(x), x = 1, 2)", "(x - 1) - (x - 1)^2/2 + O((x - 1)^3)"},
    {"O", 1, 2, big_o, "O(f [, x = a] [, Left])",
     "An error term of the size of f near a point: by default, where f is small.",
     "1/(1 - x) + O(x^3)", "1 + x + x^2 + O(x^3)", .options = "Left"},
};

const Topic topic_series = TOPIC("Series", builtins);
