// The stages of factoring in several variables.
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/polyvalue.h"
#include "factor/factor.h"
#include "factor/polytope.h"
#include "factor/separable.h"
#include "factor/series.h"
#include "mpoly/text.h"

// The first argument, with the named variables first. Results go back in the same kind.
static Frame read_in(const Call *call, MPoly *f, Value variables, Value domain) {
    const Value given = arg_polynomial(call, 0);
    const bool is_poly = is_poly_value(given);
    const Value expression = is_poly ? poly_value_expression(given) : given;
    if (is_poly && domain == NULL)
        domain = poly_value_domain(given);
    return read_mpolys(call, f, 1, &expression, variables, domain);
}

static Value in_same_kind(const Call *call, const Frame *frame, MPoly a) {
    const Value expression = frame_expression(frame, a);
    return is_poly_value(call->args[0])
               ? poly_value_of(expression, poly_value_variables(call->args[0]), frame->domain)
               : expression;
}

static Value sepfactor(const Call *call) {
    MPoly f;
    const Frame frame = read_in(call, &f, arg_variable(call, 1), arg_domain(call, 2));
    require_field(call, &frame);
    if (mpoly_is_zero(f))
        call_fail(call, "the polynomial must not be zero");
    const SeparableFactors parts = mpoly_separable(f, 0);
    Value *items = NEW(Value, parts.count);
    for (size_t i = 0; i < parts.count; i++)
        items[i] = list_of(VALUES(in_same_kind(call, &frame, parts.at[i].poly),
                                  small((int64_t)parts.at[i].inflation),
                                  small((int64_t)parts.at[i].multiplicity)));
    return list_of(parts.count, items);
}

static Value two_variables(const Call *call, Value first, Value second) {
    if (first == second)
        call_fail(call, "the two variables must differ");
    return list_of(VALUES(first, second));
}

static PolyList factors_at_zero(const Call *call, MPoly f) {
    const Poly base = mpoly_to_poly(mpoly_coefficient(f, 1, 0), 0);
    if (base.length == 0 || poly_degree(base) < mpoly_degree(f, 0))
        call_fail(call, "the leading coefficient must not vanish at 0");
    const unsigned topics = steps_mute();
    const Factorization found = poly_factor(base, METHOD_DEFAULT);
    steps_unmute(topics);
    PolyList factors = {0};
    for (size_t i = 0; i < found.factors.count; i++) {
        if (found.factors.at[i].multiplicity > 1)
            call_fail(call, "the polynomial must be square-free at 0");
        ARRAY_PUSH(factors, poly_monic(found.factors.at[i].poly));
    }
    STEP(STEPS_FACTOR, "At $%s = 0$ the factors are $%s$, which Hensel's lemma lifts",
         steps_variable(1), polys_text(factors.at, factors.count));
    return factors;
}

static Value seriesfactor(const Call *call) {
    const Value variables = two_variables(call, arg_variable(call, 1), arg_variable(call, 2));
    const size_t order = (size_t)arg_small(call, 3, 1, INT32_MAX);
    MPoly f;
    const Frame frame = read_in(call, &f, variables, arg_domain(call, 4));
    require_field(call, &frame);
    if (frame.count > 2)
        call_fail(call, "expected a polynomial in two variables, without parameters");
    if (f.ring->kind == RING_INTEGERS)
        f = mpoly_convert(ring_rationals(), f);
    const PolyList factors = factors_at_zero(call, f);
    Value *items = NEW(Value, factors.count);
    const Plane *lifted =
        factors.count == 0 ? NULL : series_lift(mpoly_plane(f, 1), factors, order, LIFT_BY_SIZE);
    for (size_t i = 0; i < factors.count; i++)
        items[i] = in_same_kind(call, &frame, mpoly_from_plane(lifted[i], 2, 1));
    return list_of(factors.count, items);
}

static Value newtonpolygon(const Call *call) {
    const Value given = arg_polynomial(call, 0);
    const Value named = call->count == 1 && is_poly_value(given) ? poly_value_variables(given)
                        : call->count == 1                       ? list_of(0, NULL)
                                                                 : arg_list(call, 1);
    if (named->count != 2)
        call_fail(call, "expected a list of two variables");
    MPoly f;
    read_in(call, &f, two_variables(call, named->items[0], named->items[1]), NULL);
    const Polygon polygon = newton_polygon(f);
    Value *items = NEW(Value, polygon.count);
    for (size_t i = 0; i < polygon.count; i++)
        items[i] = list_of(VALUES(small(polygon.at[i].x), small(polygon.at[i].y)));
    return list_of(polygon.count, items);
}

static const Builtin builtins[] = {
    {"sepfactor", 2, 3, sepfactor, "sepfactor(f, x [, ring])",
     "The separable decomposition [[G, q, m], ...]: f is the product of the G(x^q)^m and of "
     "something free of x.",
     "sepfactor((x^3 + t)*(x + 1)^2, x, IntMod(3))", "[[x + 1, 1, 2], [t + x, 3, 1]]",
     .steps = STEPS_FACTOR},
    {"seriesfactor", 4, 5, seriesfactor, "seriesfactor(F, y, x, k [, ring])",
     "The factors of F over the power series in x, monic in y and modulo x^k. At x = 0, F must "
     "keep its degree and be square-free.",
     "seriesfactor(y^2 - x - 1, y, x, 3)", "[x^2/8 - x/2 + y - 1, -x^2/8 + x/2 + y + 1]",
     .steps = STEPS_FACTOR},
    {"newtonpolygon", 1, 2, newtonpolygon, "newtonpolygon(F, [x, y])",
     "The vertices of the convex hull of the exponents, anticlockwise from the least.",
     "newtonpolygon(1 + x*y + x^3 + y^2, [x, y])", "[[0, 0], [3, 0], [0, 2]]"},
};

const Topic topic_several_variables = TOPIC("Factoring in several variables", builtins);
