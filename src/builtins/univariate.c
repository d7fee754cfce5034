#include "builtins/univariate.h"

#include "expr/algebra.h"
#include "expr/collected.h"
#include "expr/generator.h"
#include "expr/walk.h"
#include "mpoly/fractions.h"

Frame checked_frame(const Call *call, size_t count, const Value *values, Value variable,
                    Value domain) {
    for (size_t i = 0; i < count; i++) {
        if (class_of(values[i]) == NULL && !is_scalar(values[i]))
            call_fail(call, "expected a polynomial, not %s", describe_kind(values[i]));
    }
    return frame_of(count, values, variable, domain);
}

Univariate univariate_of(Frame frame, size_t var) {
    const Ring *ring = frame.count > 1        ? ring_fractions(frame.ring, frame.count)
                       : frame.domain == NULL ? ring_rationals()
                                              : frame.ring;
    return (Univariate){frame, var, ring};
}

static bool hides_the_variable(const Univariate *u) {
    for (size_t i = 0; i < u->frame.count; i++) {
        if (i != u->var && value_has(u->frame.generators[i], u->frame.generators[u->var]))
            return true;
    }
    return false;
}

// Floats are read as multiples of the generator 1.0, which must not be taken for an unknown.
static RatFun without_floats(const Frame *frame, RatFun a) {
    const size_t unit = (size_t)frame_find(frame, float_generator());
    if (!ratfun_substitute(&a, a, unit, ratfun_from_rat(frame->count, rat_small(1))))
        fail_division_by_zero();
    return a;
}

Poly univariate_read(const Call *call, const Univariate *u, Value v) {
    const Frame *frame = &u->frame;
    Poly a;
    if (frame->count <= 1 && frame_poly(&a, frame, v))
        return a.ring == u->ring ? a : poly_convert(u->ring, a);
    return univariate_from_ratfun(call, u, frame_ratfun(frame, v));
}

Poly univariate_from_ratfun(const Call *call, const Univariate *u, RatFun f) {
    const Frame *frame = &u->frame;
    MPoly whole;
    if (frame->count <= 1 && ratfun_to_mpoly(&whole, f))
        return mpoly_to_poly(mpoly_convert(u->ring, whole), 0);
    if (mpoly_degree(f.den, u->var) > 0 || hides_the_variable(u))
        call_fail(call, "expected a polynomial, not a quotient or another function");
    return fractions_split(u->ring, frame->inexact ? without_floats(frame, f) : f, u->var);
}

Value univariate_wrap(const Univariate *u, Poly a) {
    const Frame *frame = &u->frame;
    if (frame->count <= 1)
        return frame_wrap_poly(frame, a);
    RatFun f = fractions_join(a, u->var);
    if (frame->inexact)
        f = ratfun_mul(f, frame_ratfun(frame, float_generator()));
    return (frame->declared == 0 ? frame_wrap_ratfun : frame_wrap_collected)(frame, f);
}
