// The items of a series are its variable, its point and its coefficients.
#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/function.h"
#include "expr/order.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "series/series.h"

enum { FIRST_COEFFICIENT = 2 };

typedef struct {
    int64_t direction, den, low, order, log_power;
    bool unplaced;
} Shape;

static const Shape *shape_of(Value s) {
    return custom_data(s);
}

static Value with_shape(size_t count, const Value *items, Shape shape) {
    const Value s = custom_new(&series_class, count, items, sizeof shape);
    *(Shape *)custom_data(s) = shape;
    return s;
}

static Puiseux view(Value s) {
    const Shape *shape = shape_of(s);
    const Jet terms = {s->items + FIRST_COEFFICIENT, s->count - FIRST_COEFFICIENT};
    return (Puiseux){shape->den, shape->low, shape->order, terms, false};
}

static bool is_laurent(Puiseux a, int64_t log_power) {
    for (size_t k = 0; k < a.terms.count; k++) {
        if (value_has(a.terms.at[k], log_symbol()))
            return false;
    }
    return a.den == 1 && log_power == 0;
}

// A Laurent series in -t.
static Puiseux mirrored(Puiseux a) {
    const Jet terms = jet_new(a.terms.count);
    for (size_t k = 0; k < terms.count; k++)
        terms.at[k] =
            (a.low + (int64_t)k) % 2 == 0 ? a.terms.at[k] : quotient_form(neg(a.terms.at[k]));
    a.terms = terms;
    return a;
}

Value series_new(Puiseux a, Vicinity place, int64_t log_power) {
    a = puiseux_coarsen(a);
    // An error term alone keeps its side, for the terms that are to be added to it.
    if (place.direction < 0 && place.point != SYM(infinity) && a.terms.count > 0 &&
        is_laurent(a, log_power))
        a = mirrored(a), place.direction = 1;
    const Jet items = jet_new(a.terms.count + FIRST_COEFFICIENT);
    items.at[0] = place.variable, items.at[1] = place.point;
    for (size_t k = 0; k < a.terms.count; k++)
        items.at[FIRST_COEFFICIENT + k] = a.terms.at[k];
    return with_shape(items.count, items.at,
                      (Shape){place.direction, a.den, a.low, a.order, log_power, false});
}

Value series_unplaced(Value s) {
    Shape shape = *shape_of(s);
    shape.unplaced = true;
    return with_shape(s->count, s->items, shape);
}

bool series_is_unplaced(Value s) {
    return shape_of(s)->unplaced;
}

Vicinity series_place(Value s) {
    return (Vicinity){s->items[0], s->items[1], (int)shape_of(s)->direction};
}

Puiseux series_read(Value s, Vicinity place, int64_t *log_power) {
    const Vicinity own = series_place(s);
    *log_power = shape_of(s)->log_power;
    if (own.variable != place.variable)
        fail("the series have different variables");
    if (!value_equal(own.point, place.point) ||
        (own.direction != place.direction &&
         (own.point == SYM(infinity) || !is_laurent(view(s), *log_power))))
        fail("the series are at different points, or on different sides of one");
    return own.direction == place.direction ? view(s) : mirrored(view(s));
}

Value series_map_coefficients(Value s, Mapper *mapper, void *context) {
    Puiseux a = view(s);
    const Jet mapped = jet_new(a.terms.count);
    bool changed = false;
    for (size_t k = 0; k < mapped.count; k++) {
        mapped.at[k] = a.terms.at[k] == small(0) ? small(0) : mapper(a.terms.at[k], context);
        mapped.at[k] = value_plain(mapped.at[k]);
        if (!is_expression(mapped.at[k]))
            fail("a coefficient of a series cannot be %s", describe_kind(mapped.at[k]));
        changed |= mapped.at[k] != a.terms.at[k];
    }
    a.terms = mapped;
    return changed ? series_new(puiseux_trim(a), series_place(s), shape_of(s)->log_power) : s;
}

// t, or at infinity its inverse.
static Value base_at(Vicinity place) {
    return mul(small(place.direction),
               place.point == SYM(infinity) ? place.variable : sub(place.variable, place.point));
}

Value place_power(Vicinity place, Value exponent) {
    return power(base_at(place), place.point == SYM(infinity) ? neg(exponent) : exponent);
}

Value place_coefficient(Vicinity place, Value c) {
    if (is_number(c))
        return c;
    const Value logarithm = ln_of(base_at(place));
    return substitute(c, log_symbol(), place.point == SYM(infinity) ? neg(logarithm) : logarithm);
}

// c*t, with the number kept from spreading over a sum.
static Value held_term(Value c, Value t) {
    if (!is_number(c) || kind_of(t) != KIND_SUM)
        return mul(c, t);
    if (c == small(1))
        return held_call_of(SYM(_plus), t->count, t->items);
    return compound(KIND_PRODUCT, VALUES(c, t));
}

static ValueList terms_with(Value (*product)(Value, Value), Value s) {
    const Vicinity place = series_place(s);
    const Puiseux a = view(s);
    ValueList terms = {0};
    for (size_t k = 0; k < a.terms.count; k++) {
        poll_interrupt();
        if (a.terms.at[k] != small(0))
            ARRAY_PUSH(terms, product(place_coefficient(place, a.terms.at[k]),
                                      place_power(place, fraction(a.low + (int64_t)k, a.den))));
    }
    return terms;
}

Value series_expression(Value s) {
    const ValueList terms = terms_with(mul, s);
    return add_all(terms.count, terms.at);
}

Value series_error_size(Value s) {
    const Shape *shape = shape_of(s);
    const Vicinity place = series_place(s);
    return mul(place_power(place, fraction(shape->order, shape->den)),
               power(ln_of(base_at(place)), small(shape->log_power)));
}

// Whether O(...) alone, after the terms, is read back at the right place.
static bool shows_its_place(Value s) {
    const Shape *shape = shape_of(s);
    const Value point = s->items[1];
    if (shape->unplaced)
        return true;
    if (shape->direction < 0 || free_names(point)->count > 0)
        return false;
    if (point != small(0))
        return point == SYM(infinity) ? shape->order > 0 : shape->order != 0;
    if (shape->order == 0 && (shape->log_power > 0 || free_names(s)->count > 1))
        return false;
    return shape->order > 0 || s->count > FIRST_COEFFICIENT;
}

static Value spell_error(Value s) {
    const Vicinity place = series_place(s);
    const bool at_infinity = place.point == SYM(infinity);
    const Value point = at_infinity ? mul(small(place.direction), place.point) : place.point;
    const Value args[] = {series_error_size(s), equation_of(place.variable, point), symbol("Left")};
    return held_call_of(symbol("O"),
                        shows_its_place(s) ? 1 : 2 + (place.direction < 0 && !at_infinity), args);
}

static Value spell(Value self) {
    ValueList terms = terms_with(held_term, self);
    ARRAY_PUSH(terms, spell_error(self));
    return terms.count == 1 ? terms.at[0] : held_call_of(SYM(_plus), terms.count, terms.at);
}

static Value description(Value s) {
    const Shape *shape = shape_of(s);
    return list_of(VALUES(small(shape->direction), small(shape->den), small(shape->low),
                          small(shape->order), small(shape->log_power),
                          sequence_of(s->count, s->items)));
}

static int compare(Value a, Value b) {
    return value_compare(description(a), description(b));
}

static Value operands(Value self) {
    ValueList terms = terms_with(mul, self);
    const Puiseux a = view(self);
    ARRAY_PUSH(terms, series_new((Puiseux){.den = a.den, .low = a.order, .order = a.order},
                                 series_place(self), shape_of(self)->log_power));
    return list_of(terms.count, terms.at);
}

const Class series_class = {.name = "Series::Puiseux",
                            .spell = spell,
                            .compare = compare,
                            .operands = operands,
                            .operate = series_operate,
                            .map = series_map};
