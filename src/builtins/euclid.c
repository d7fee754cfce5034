// Division, gcds and resultants of polynomials.
#include "base/interrupt.h"
#include "builtins/groebner.h"
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "decide/enclosure.h"
#include "decide/hidden.h"
#include "eval/eval.h"
#include "eval/suggest.h"
#include "expr/algebra.h"
#include "expr/inexact.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "integer/modular.h"
#include "poly/zpoly.h"
#include "simplify/adjoin.h"
#include "solve/generic.h"

// Two polynomials whose leading coefficients are truly not zero, even with radicals among them.
typedef struct {
    Frame frame;
    RatFun f, g;
} Pair;

// Gives false unless the first `count` arguments are polynomials in the variables, which by default
// are all the unknowns.
static bool read_pair(Pair *pair, const Call *call, size_t count, Value variables) {
    const Value values[] = {arg_polynomial(call, 0), arg_polynomial(call, count - 1)};
    pair->frame = frame_of(count, values, variables, NULL);
    if (variables == NULL && !pair->frame.is_poly && !frame_declare_unknowns(&pair->frame))
        return false;
    const Frame *frame = &pair->frame;
    if (frame_hides_a_variable(frame) && (variables != NULL || frame->is_poly))
        return false;
    RatFun *parts[] = {&pair->f, &pair->g};
    for (size_t i = 0; i < count; i++) {
        *parts[i] = frame_ratfun(frame, values[i]);
        for (size_t v = 0; v < frame->declared; v++) {
            if (mpoly_degree(parts[i]->den, v) > 0)
                return false;
        }
        *parts[i] = frame_drop_hidden_zeros(frame, *parts[i]);
    }
    return true;
}

static void divide_pair(RatFun *quotient, RatFun *remainder, const Pair *pair) {
    const Frame *frame = &pair->frame;
    MPoly a = pair->f.num, b = pair->g.num, q, r;
    if (mpoly_is_zero(b))
        fail_division_by_zero();
    if (mpoly_vars(a) > 1 && mpoly_divide(&q, a, b)) {
        *quotient = ratfun_from_mpoly(q);
        *remainder = ratfun_from_mpoly(mpoly_zero(a.ring, frame->count));
    } else if (mpoly_is_constant(mpoly_leading_part(NULL, b, frame->declared))) {
        const bool needs_fractions =
            a.ring->kind == RING_INTEGERS && !ring_is_one(b.ring, mpoly_lead(b));
        const Ring *ring = needs_fractions ? ring_rationals() : a.ring;
        mpoly_divrem(&q, &r, mpoly_convert(ring, a), mpoly_convert(ring, b));
        *quotient = ratfun_from_mpoly(q), *remainder = ratfun_from_mpoly(r);
    } else {
        const MPoly scale = mpoly_pseudo_divrem(&q, &r, a, b, frame->declared);
        *quotient = ratfun_of(q, scale), *remainder = ratfun_of(r, scale);
    }
    *quotient = ratfun_mul(*quotient, ratfun_of(pair->g.den, pair->f.den));
    *remainder = ratfun_div(*remainder, ratfun_from_mpoly(pair->f.den));
}

static bool read_dense_pair(Frame *frame, Poly *out, const Call *call) {
    for (size_t i = 0; i < 2; i++) {
        if (!is_poly_value(call->args[i]) || !poly_value_dense(&out[i], call->args[i], NULL))
            return false;
    }
    *frame = read_polys(call, out, 2, call->args, NULL, NULL);
    return true;
}

// Gives NULL unless the arguments are dense polys over a domain.
static Value divide_dense(const Call *call) {
    Frame frame;
    Poly f[2], q, r;
    if (call->count > 2 || !read_dense_pair(&frame, f, call) || frame.domain == NULL)
        return NULL;
    poly_divrem(&q, &r, f[0], f[1]);
    if (call_option(call, "Exact") != NULL && r.length > 0)
        return SYM(FAIL);
    if (call->option_count > 0)
        return frame_wrap_poly(&frame, call_option(call, "Rem") != NULL ? r : q);
    return sequence_of(VALUES(frame_wrap_poly(&frame, q), frame_wrap_poly(&frame, r)));
}

static Value optional_argument(const Call *call, size_t i) {
    return i < call->count ? call->args[i] : NULL;
}

static Value divide(const Call *call) {
    if (kind_of(call->args[1]) == KIND_LIST)
        return divide_by_list(call);
    if (call_names_order(call))
        call_fail(call, "an order needs a list of divisors");
    if (call->option_count > 1)
        call_fail(call, "give at most one of Quo, Rem and Exact");
    const Value dense = divide_dense(call);
    Pair pair;
    if (dense != NULL || !read_pair(&pair, call, 2, optional_argument(call, 2)))
        return dense != NULL ? dense : SYM(FAIL);
    const Frame *frame = &pair.frame;
    const bool exact = call_option(call, "Exact") != NULL;
    if (exact && frame->count == frame->declared && !ratfun_is_zero(pair.g)) {
        MPoly f, g, q;
        ratfun_to_mpoly(&f, pair.f), ratfun_to_mpoly(&g, pair.g);
        const Ring *ring = frame->domain == NULL ? ring_rationals() : frame->ring;
        return mpoly_divide(&q, mpoly_convert(ring, f), mpoly_convert(ring, g))
                   ? frame_wrap(frame, q)
                   : SYM(FAIL);
    }
    RatFun q, r;
    divide_pair(&q, &r, &pair);
    if (exact && !ratfun_is_zero(frame_drop_hidden_zeros(frame, r)))
        return SYM(FAIL);
    if (call->option_count > 0)
        return frame_wrap_collected(frame, call_option(call, "Rem") != NULL ? r : q);
    return sequence_of(VALUES(frame_wrap_collected(frame, q), frame_wrap_collected(frame, r)));
}

// The variable named by argument i, or else the first.
static size_t main_variable(const Call *call, const Frame *frame, size_t i) {
    if (i < call->count && kind_of(call->args[i]) != KIND_LIST)
        return (size_t)frame_find(frame, call->args[i]);
    if (frame->declared == 0)
        call_fail(call, "constants need a variable to be named");
    return i < call->count && call->args[i]->count > 0
               ? (size_t)frame_find(frame, call->args[i]->items[0])
               : 0;
}

// What is free of var: a coefficient, or a poly in the other variables.
static Value without_variable(const Frame *frame, RatFun a, size_t var) {
    if (!frame->is_poly || (frame->declared == 1 && frame->count > 1))
        return frame->algebraic && frame->domain == NULL ? quotient_form(frame_quotient(frame, a))
                                                         : frame_quotient(frame, a);
    Value *values = NEW(Value, frame->declared);
    values[var] = small(0);
    if (frame->count > frame->declared || frame->count == 1)
        return poly_value_evaluate(frame_wrap_ratfun(frame, a), values);
    Frame rest = *frame;
    size_t *map = NEW(size_t, frame->count);
    for (size_t v = 0; v < frame->count; v++)
        values[map[v] = v - (v > var)] = frame->generators[v];
    rest.generators = values, rest.declared = --rest.count;
    return frame_wrap_ratfun(&rest, (RatFun){mpoly_rename(a.num, rest.count, map),
                                             mpoly_rename(a.den, rest.count, map)});
}

static RatFun over_power(MPoly num, MPoly den, int64_t exponent) {
    return ratfun_of(num, mpoly_pow(den, exponent < 0 ? 0 : (uint64_t)exponent));
}

static Value pdivide(const Call *call) {
    Pair pair;
    if (!read_pair(&pair, call, 2, optional_argument(call, 2)))
        return SYM(FAIL);
    const Frame *frame = &pair.frame;
    const size_t var = main_variable(call, frame, 2);
    const int64_t steps = mpoly_degree(pair.f.num, var) - mpoly_degree(pair.g.num, var) + 1;
    MPoly q, r;
    const MPoly m = mpoly_pseudo_divide(&q, &r, pair.f.num, pair.g.num, var);
    const RatFun unit = over_power(mpoly_one(m.ring, frame->count), pair.g.den, steps);
    const Value parts[] = {
        without_variable(frame, ratfun_mul(ratfun_from_mpoly(m), unit), var),
        frame_wrap_collected(frame,
                             ratfun_mul(ratfun_of(mpoly_mul(q, pair.g.den), pair.f.den), unit)),
        frame_wrap_collected(frame, ratfun_mul(ratfun_of(r, pair.f.den), unit))};
    return call->option_count == 0 ? sequence_of(3, parts)
                                   : parts[call_option(call, "Rem") != NULL ? 2 : 1];
}

// Modulo a composite number the determinant is taken over Z.
static MPoly eliminate(const Frame *frame, MPoly f, const MPoly *g, size_t var) {
    const Ring *ring = frame_has_zero_divisors(frame) ? ring_integers() : f.ring;
    const MPoly a = mpoly_convert(ring, f);
    return mpoly_convert(f.ring, g == NULL ? mpoly_discriminant(a, var)
                                           : mpoly_resultant(a, mpoly_convert(ring, *g), var));
}

static Value resultant(const Call *call) {
    if (call->count == 4)
        arg_list(call, 2);
    Pair pair;
    const size_t place = call->count == 4 ? 3 : 2;
    if (!read_pair(&pair, call, 2, optional_argument(call, place)))
        return SYM(FAIL);
    const size_t var = main_variable(call, &pair.frame, place);
    const MPoly f = pair.f.num, g = pair.g.num;
    const RatFun scaled =
        over_power(eliminate(&pair.frame, f, &g, var), pair.f.den, mpoly_degree(g, var));
    const RatFun unit =
        over_power(mpoly_one(f.ring, mpoly_vars(f)), pair.g.den, mpoly_degree(f, var));
    return without_variable(&pair.frame, ratfun_mul(scaled, unit), var);
}

static Value discrim(const Call *call) {
    Pair pair;
    if (!read_pair(&pair, call, 1, optional_argument(call, 1)))
        return SYM(FAIL);
    const size_t var = main_variable(call, &pair.frame, 1);
    const int64_t n = mpoly_degree(pair.f.num, var);
    if (n < 1)
        arg_fail(call, 0, "a polynomial of degree at least 1");
    return without_variable(
        &pair.frame,
        over_power(eliminate(&pair.frame, pair.f.num, NULL, var), pair.f.den, 2 * n - 2), var);
}

static Value gcd_of_rationals(const Call *call, bool greatest) {
    Int num = int_of(!greatest), den = int_of(greatest);
    for (size_t i = 0; i < call->count; i++) {
        poll_interrupt();
        const Rat a = rat_of_value(call->args[i]);
        num = (greatest ? int_gcd_with_steps : int_lcm)(num, a.num);
        den = (greatest ? int_lcm : int_gcd)(den, rat_den(a));
    }
    return call->count == 0 ? small(!greatest) : rational(rat_of(num, den));
}

// Constants such as exp(2) and exp(1) are parameters to the algorithm, though they may be related.
static bool has_related_constants(Frame *with_unknowns, const Frame *frame) {
    *with_unknowns = *frame;
    if (frame->domain != NULL || (!frame->is_poly && !frame_declare_unknowns(with_unknowns)))
        return false;
    for (size_t v = with_unknowns->declared; v < frame->count; v++) {
        const Value x = with_unknowns->generators[v];
        if (!is_symbol(x) && !is_algebraic_number(x) && is_constant(x))
            return true;
    }
    return false;
}

// Gives NULL where relations between the constants leave a doubt.
static Value with_related_constants(const Frame *frame, Value args, bool greatest) {
    RatFun result = ratfun_from_rat(frame->count, rat_small(!greatest));
    for (size_t i = 0; i < args->count; i++) {
        const RatFun f = frame_ratfun(frame, args->items[i]);
        const MPoly generic = mpoly_gcd(result.num, f.num);
        MPoly common = generic;
        if (!specialise_gcd(&common, frame, result.num, f.num) ||
            (!greatest && !mpoly_equal(common, generic)))
            return NULL;
        result = greatest ? (RatFun){common, i == 0 ? f.den : mpoly_lcm(result.den, f.den)}
                          : (RatFun){mpoly_lcm(result.num, f.num),
                                     i == 0 ? f.den : mpoly_gcd(result.den, f.den)};
    }
    return frame_wrap_ratfun(frame, result);
}

static Value exact_gcd_or_lcm(const Call *call, Value args, bool greatest) {
    const Frame given = frame_of(args->count, args->items, NULL, NULL);
    Frame frame = given;
    require_field(call, &frame);
    if (has_related_constants(&frame, &given))
        return with_related_constants(&frame, args, greatest);
    frame = given;
    const RatFun *read = frame_read_adjoining(&frame, args->count, args->items);
    require_exact(call, &frame);
    MPoly num = mpoly_from_int(frame.ring, frame.count, int_of(!greatest));
    MPoly den = mpoly_from_int(frame.ring, frame.count, int_of(greatest));
    for (size_t i = 0; i < args->count; i++) {
        num = (greatest ? mpoly_gcd : mpoly_lcm)(num, read[i].num);
        den = (greatest ? mpoly_lcm : mpoly_gcd)(den, read[i].den);
    }
    return wrap_like(&given, frame_wrap_ratfun(&frame, (RatFun){num, den}));
}

// Other systems take the variable as a third argument.
static void check_third_argument(const Call *call) {
    const Value last = call->count == 3 ? call->args[2] : small(0);
    if (is_variable(last) && current_node != NULL && current_node->count == 4 &&
        kind_of(call->args[0]) == KIND_SUM && value_has(call->args[0], last) &&
        value_has(call->args[1], last))
        warn_at(current_node, "%s takes %s for a third polynomial; write %s(f, g)",
                call->builtin->name, symbol_name(last), call->builtin->name);
}

static Value gcd_or_lcm(const Call *call, bool greatest) {
    check_third_argument(call);
    bool all_rational = true;
    for (size_t i = 0; i < call->count; i++)
        all_rational &= is_rational(arg_polynomial(call, i));
    if (all_rational)
        return gcd_of_rationals(call, greatest);
    const Value given = list_of(call->count, call->args), exact = with_exact_coefficients(given);
    const Value result = exact_gcd_or_lcm(call, with_relations_shown(exact, NULL), greatest);
    if (result == NULL)
        return call_unevaluated(call);
    return exact == given ? result : monic_with_floats(result);
}

static Value gcd(const Call *call) {
    Frame frame;
    Poly f[2];
    if (call->count != 2 || !read_dense_pair(&frame, f, call) || f[0].ring->kind == RING_RATIONALS)
        return gcd_or_lcm(call, true);
    require_field(call, &frame);
    return frame_wrap_poly(&frame, (frame.domain == NULL ? zpoly_gcd : poly_gcd)(f[0], f[1]));
}

static Value lcm(const Call *call) {
    return gcd_or_lcm(call, false);
}

// The gcd of the coefficients in the declared variables.
static RatFun content_of(const Call *call, Pair *pair) {
    const Frame *frame = &pair->frame;
    if (frame->algebraic)
        pair->f = *frame_read_adjoining(&pair->frame, 1, call->args);
    require_exact(call, frame);
    require_field(call, frame);
    MPoly content = pair->f.num;
    if (frame->count == frame->declared && frame->domain == NULL) {
        Rat unit;
        mpoly_primitive_integral(&unit, content);
        content = mpoly_from_int(frame->ring, frame->count, int_abs(unit.num));
    }
    for (size_t v = 0; v < frame->declared; v++)
        content = mpoly_content(content, v);
    return (RatFun){content, pair->f.den};
}

static Value content(const Call *call) {
    Pair pair;
    if (!read_pair(&pair, call, 1, optional_argument(call, 1)))
        return SYM(FAIL);
    const RatFun c = content_of(call, &pair);
    return frame_quotient(&pair.frame, c);
}

static Value primpart(const Call *call) {
    Pair pair;
    if (!read_pair(&pair, call, 1, optional_argument(call, 1)))
        return SYM(FAIL);
    const Frame given = pair.frame;
    const RatFun c = content_of(call, &pair);
    const MPoly f = pair.f.num;
    return wrap_like(&given,
                     frame_wrap(&pair.frame, mpoly_is_zero(f) ? f : mpoly_divexact(f, c.num)));
}

static const Builtin builtins[] = {
    {"divide", 2, 3, divide, "divide(f, g [, [vars]] [, Quo | Rem | Exact])",
     "The quotient and the remainder, or the part asked for. Exact gives the quotient, or FAIL if "
     "there is a remainder. divide(f, [g...] [, [vars]] [, order]) gives a list of quotients and "
     "the remainder, by default for LexOrder.",
     "divide(x^3 + 2, x - 1), divide(x^2 - y^2, x + y, Exact)", "x^2 + x + 1, 3, x - y",
     .options = "Quo Rem Exact " ORDER_OPTIONS},
    {"pdivide", 2, 3, pdivide, "pdivide(f, g [, [x]] [, Quo | Rem])",
     "b, q, r with b*f = q*g + r, where b is lcoeff(g)^(degree(f) - degree(g) + 1).",
     "pdivide(x^2, 2*x + 1)", "4, 2*x - 1, 1", .options = "Quo Rem"},
    {"gcd", 0, ANY_COUNT, gcd, "gcd(f, g, ...)",
     "The greatest common divisor: over Q with a positive leading coefficient and the gcd of the "
     "contents, over other fields monic.",
     "gcd(2*x^2 - 2*y^2, 4*x + 4*y), gcd(4/3, 6)", "2*x + 2*y, 2/3", .steps = STEPS_GCD},
    {"lcm", 0, ANY_COUNT, lcm, "lcm(f, g, ...)", "The least common multiple.",
     "lcm(x^2 - 1, 2*x + 2)", "2*x^2 - 2"},
    {"content", 1, 2, content, "content(f [, [vars]])", "The gcd of the coefficients.",
     "content(6*x + 4), content(a*x + a^2, [x])", "2, a"},
    {"primpart", 1, 2, primpart, "primpart(f [, [vars]])", "f divided by its content.",
     "primpart(6*x + 4)", "3*x + 2", .library = "polylib"},
    {"resultant", 2, 4, resultant, "resultant(f, g [, x])",
     "The determinant of Sylvester's matrix with respect to x, by default the first variable.",
     "resultant(x^2 + y^2 - 1, x - y, x)", "2*y^2 - 1", .library = "polylib",
     .steps = STEPS_RESULTANT},
    {"discrim", 1, 2, discrim, "discrim(f [, x])", "The discriminant with respect to x.",
     "discrim(a*x^2 + b*x + c, x)", "b^2 - 4*a*c", .library = "polylib", .steps = STEPS_RESULTANT},
};

const Topic topic_euclid = TOPIC("Division, gcds and resultants", builtins);
