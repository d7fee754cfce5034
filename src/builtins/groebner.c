// Groebner bases, and division by several polynomials.
#include "builtins/groebner.h"

#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "decide/hidden.h"
#include "expr/collected.h"
#include "expr/inexact.h"
#include "expr/walk.h"
#include "groebner/groebner.h"
#include "groebner/parameters.h"
#include "simplify/adjoin.h"
#include "solve/generic.h"

static const char *const order_names[] = {[ORDER_LEX] = "LexOrder",
                                          [ORDER_DEGREE] = "DegreeOrder",
                                          [ORDER_DEGREE_REVERSE] = "DegInvLexOrder"};

bool call_names_order(const Call *call) {
    for (size_t i = 0; i < COUNT_OF(order_names); i++) {
        if (call_option(call, order_names[i]) != NULL)
            return true;
    }
    return false;
}

static Ordering order_of(const Call *call, OrderKind otherwise) {
    size_t named = 0;
    for (size_t i = 0; i < COUNT_OF(order_names); i++) {
        if (call_option(call, order_names[i]) != NULL)
            otherwise = (OrderKind)i, named++;
    }
    if (named > 1)
        call_fail(call, "give at most one order");
    return (Ordering){otherwise, 0};
}

// Polynomials in the declared generators of a frame, over the field of the others.
typedef struct {
    Frame frame;
    MPolyList polys;
    bool had_floats;
} PolyFamily;

static Value arg_polynomials(const Call *call, size_t i) {
    if (!is_collection(call->args[i]))
        arg_fail(call, i, "a list of polynomials");
    return call->args[i];
}

// NULL if the call has no such argument.
static Value arg_variables(const Call *call, size_t i) {
    if (i < call->count && kind_of(call->args[i]) != KIND_LIST)
        arg_fail(call, i, "a list of variables, LexOrder, DegreeOrder or DegInvLexOrder");
    return i < call->count ? call->args[i] : NULL;
}

static Frame frame_for(const Call *call, size_t count, const Value *values, Value variables) {
    Frame frame = frame_of(count, values, variables, NULL);
    if (variables == NULL && !frame.is_poly && !frame_declare_unknowns(&frame))
        call_fail(call, "expected polynomials, not radicals of the variables");
    if (frame_hides_a_variable(&frame))
        call_fail(call, "expected polynomials in the variables");
    if (frame.domain != NULL)
        require_exact(call, &frame);
    require_field(call, &frame);
    if (frame.is_poly && variables != NULL) {
        bool same = variables->count == frame.declared;
        for (size_t v = 0; v < frame.declared && same; v++)
            same = frame_find(&frame, variables->items[v]) == (ptrdiff_t)v;
        if (!same)
            call_fail(call, "the variables must be those of the polys");
    }
    return frame;
}

static RatFun *read_polynomials(const Call *call, Frame *frame, Value list) {
    const RatFun *read =
        frame->is_poly ? NULL : frame_read_adjoining(frame, list->count, list->items);
    require_exact(call, frame);
    RatFun *polys = NEW(RatFun, list->count);
    for (size_t i = 0; i < list->count; i++) {
        polys[i] = read != NULL ? read[i] : frame_ratfun(frame, list->items[i]);
        const uint64_t *below = mpoly_degrees(polys[i].den);
        for (size_t v = 0; v < frame->declared; v++) {
            if (below[v] > 0)
                call_fail(call, "expected a polynomial, not a quotient");
        }
    }
    return polys;
}

static void require_generic_bases(const Call *call, const Frame *frame, size_t count,
                                  const RatFun *polys) {
    const Ring *field = field_with_parameters(frame->ring, 0);
    MPolyList all = {0};
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(all, parameters_gather(field, ratfun_from_mpoly(polys[i].num)));
    if (!bases_specialise(frame, all, frame->declared))
        fail_unable("%s: cannot decide, because the coefficients are related; simplify them first",
                    call->builtin->name);
}

static PolyFamily read_family(const Call *call, size_t count, const Value *values,
                              Value variables) {
    const Value given = list_of(count, values), exact = with_exact_coefficients(given);
    const Value list = with_relations_shown(exact, variables);
    PolyFamily family = {frame_for(call, count, list->items, variables),
                         .had_floats = exact != given};
    Frame *frame = &family.frame;
    RatFun *polys = read_polynomials(call, frame, list);
    const bool may_relate = !has_free_parameters_only(frame) && frame->count > frame->declared;
    const Ring *field = field_with_parameters(frame->ring, frame->count - frame->declared);
    for (size_t i = 0; i < count; i++) {
        if (may_relate)
            polys[i].num = without_hidden_zeros(frame, polys[i].num);
        ARRAY_PUSH(family.polys, parameters_gather(field, polys[i]));
    }
    if (may_relate)
        require_generic_bases(call, frame, count, polys);
    return family;
}

static Value wrap(const PolyFamily *family, MPoly a) {
    const Frame *frame = &family->frame;
    const Value v = a.ring->kind == RING_FRACTIONS
                        ? frame_wrap_collected(frame, parameters_spread(a))
                        : frame_wrap(frame, a);
    return family->had_floats ? with_float_coefficients(v) : v;
}

static Value wrap_all(const PolyFamily *family, size_t count, const MPoly *polys) {
    Value *values = NEW(Value, count);
    for (size_t i = 0; i < count; i++)
        values[i] = wrap(family, polys[i]);
    return list_of(count, values);
}

static PolyFamily read_generators(const Call *call, Value variables) {
    const Value list = arg_polynomials(call, 0);
    return read_family(call, list->count, list->items, variables);
}

static Value gbasis(const Call *call) {
    const PolyFamily family = read_generators(call, arg_variables(call, 1));
    const MPolyList basis = groebner_basis(family.polys, order_of(call, ORDER_DEGREE_REVERSE));
    const Value exact = wrap_all(&(PolyFamily){family.frame}, basis.count, basis.at);
    return family.had_floats ? map_parts(exact, MAPPING(monic_with_floats)) : exact;
}

static Value dimension(const Call *call) {
    const PolyFamily family = read_generators(call, arg_variables(call, 1));
    return small(family.polys.count == 0 ? (int64_t)family.frame.declared
                                         : groebner_dimension(family.polys));
}

static void rename_all(MPolyList polys, const size_t *map) {
    for (size_t i = 0; i < polys.count; i++)
        polys.at[i] = mpoly_rename(polys.at[i], mpoly_vars(polys.at[i]), map);
}

static void name_in_steps(const Frame *frame, const size_t *old_numbers) {
    const char **names = NEW(const char *, frame->count);
    for (size_t v = 0; v < frame->count; v++) {
        const Value x = frame->generators[v < frame->declared ? old_numbers[v] : v];
        names[v] = is_symbol(x) ? symbol_name(x) : NULL;
    }
    steps_name_variables(names, frame->count);
}

static bool *eliminated_variables(const Call *call, const Frame *frame) {
    const Value given = call->args[1];
    const bool several = is_collection(given);
    bool *eliminated = NEW(bool, frame->count);
    for (size_t i = 0; i < (several ? given->count : 1); i++) {
        const Value x = several ? given->items[i] : given;
        const ptrdiff_t var = frame_find(frame, x);
        if (var < 0 ? !is_variable(x) : (size_t)var >= frame->declared)
            arg_fail(call, 1, "a list of variables of the polynomials");
        if (var >= 0)
            eliminated[var] = true;
    }
    return eliminated;
}

static Value eliminate(const Call *call) {
    const PolyFamily family = read_generators(call, NULL);
    const size_t vars = family.frame.declared;
    const bool *eliminated = eliminated_variables(call, &family.frame);
    Ordering order = order_of(call, ORDER_DEGREE_REVERSE);
    for (size_t v = 0; v < vars; v++)
        order.eliminated += eliminated[v];
    size_t *there = NEW(size_t, vars), *back = NEW(size_t, vars);
    for (size_t v = 0, first = 0, last = order.eliminated; v < vars; v++)
        back[there[v] = eliminated[v] ? first++ : last++] = v;
    rename_all(family.polys, there);
    name_in_steps(&family.frame, back);
    const MPolyList basis = groebner_eliminate(family.polys, order);
    rename_all(basis, back);
    return wrap_all(&family, basis.count, basis.at);
}

// The dividend is the last of the family, and is not counted in it.
static PolyFamily read_division(const Call *call, MPoly *dividend) {
    const Value divisors = arg_polynomials(call, 1);
    Value *values = NEW(Value, divisors->count + 1);
    for (size_t i = 0; i <= divisors->count; i++)
        values[i] = i < divisors->count ? divisors->items[i] : arg_polynomial(call, 0);
    PolyFamily family = read_family(call, divisors->count + 1, values, arg_variables(call, 2));
    *dividend = family.polys.at[--family.polys.count];
    return family;
}

static Value normalf(const Call *call) {
    MPoly f;
    const PolyFamily family = read_division(call, &f);
    return wrap(&family,
                groebner_divide(NULL, f, family.polys, order_of(call, ORDER_DEGREE_REVERSE)));
}

Value divide_by_list(const Call *call) {
    const bool quo = call_option(call, "Quo") != NULL, rem = call_option(call, "Rem") != NULL;
    const bool exact = call_option(call, "Exact") != NULL;
    if (quo + rem + exact > 1)
        call_fail(call, "give at most one of Quo, Rem and Exact");
    MPoly f;
    const PolyFamily family = read_division(call, &f);
    MPoly *q = rem ? NULL : NEW(MPoly, family.polys.count);
    const MPoly r = groebner_divide(q, f, family.polys, order_of(call, ORDER_LEX));
    if (rem)
        return wrap(&family, r);
    if (exact && !mpoly_is_zero(r))
        return SYM(FAIL);
    const Value quotients = wrap_all(&family, family.polys.count, q);
    return quo || exact ? quotients : sequence_of(VALUES(quotients, wrap(&family, r)));
}

static Value spoly(const Call *call) {
    const PolyFamily family = read_family(
        call, VALUES(arg_polynomial(call, 0), arg_polynomial(call, 1)), arg_variables(call, 2));
    return wrap(&family, groebner_s_polynomial(family.polys.at[0], family.polys.at[1],
                                               order_of(call, ORDER_DEGREE_REVERSE)));
}

static const Builtin builtins[] = {
    {"gbasis", 1, 2, gbasis, "gbasis(L [, [vars]] [, order])",
     "The reduced Groebner basis, by falling leading term: primitive over Q, otherwise monic. The "
     "order is LexOrder, DegreeOrder or DegInvLexOrder, the default. Unlisted names are "
     "parameters.",
     "groebner::gbasis([x^2 + y^2 - 1, x - 2*y], LexOrder)", "[x - 2*y, 5*y^2 - 1]",
     .library = "groebner", .options = ORDER_OPTIONS, .steps = STEPS_GROEBNER},
    {"normalf", 2, 3, normalf, "normalf(f, L [, [vars]] [, order])",
     "The remainder of f by the list. For a Groebner basis it is 0 just when f is in the ideal.",
     "groebner::normalf(x^3, [x - 2*y, 5*y^2 - 1])", "8*y/5", .library = "groebner",
     .options = ORDER_OPTIONS},
    {"spoly", 2, 3, spoly, "spoly(f, g [, [vars]] [, order])",
     "The S-polynomial m*f/lt(f) - m*g/lt(g), where m is the lcm of the leading monomials.",
     "groebner::spoly(x^2 - y, 2*x*y - 1)", "-y^2 + x/2", .library = "groebner",
     .options = ORDER_OPTIONS},
    {"dimension", 1, 2, dimension, "dimension(L [, [vars]])",
     "The dimension of the set of common zeros: 0 if it is finite, and -1 if it is empty.",
     "groebner::dimension([x*y, x*z])", "2", .library = "groebner", .options = ORDER_OPTIONS,
     .steps = STEPS_GROEBNER},
    {"eliminate", 2, 2, eliminate, "eliminate(L, [vars] [, order])",
     "The reduced basis of the polynomials of the ideal that are free of these variables.",
     "groebner::eliminate([x - t^2, y - t^3], [t])", "[x^3 - y^2]", .library = "groebner",
     .options = ORDER_OPTIONS, .steps = STEPS_GROEBNER},
};

const Topic topic_groebner = TOPIC("Groebner bases", builtins);
