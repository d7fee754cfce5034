#include "solve/generic.h"

#include "base/interrupt.h"
#include "base/steps.h"
#include "decide/decide.h"
#include "groebner/groebner.h"

// Whether no relation can hold between this generator and others.
static bool is_free_parameter(Value generator) {
    return is_variable(generator) || generator == SYM(PI) || is_call_of(generator, SYM(_index));
}

bool has_free_parameters_only(const Frame *frame) {
    for (size_t v = frame->declared; v < frame->count; v++) {
        if (!is_free_parameter(frame->generators[v]))
            return false;
    }
    return true;
}

MPoly without_hidden_zeros(const Frame *frame, MPoly a) {
    for (MPoly rest = a, monomial; !mpoly_is_zero(rest);) {
        const MPoly c = mpoly_leading_part(&monomial, rest, frame->declared),
                    term = mpoly_mul(c, monomial);
        rest = mpoly_sub(rest, term);
        if (decide_zero(frame_expression(frame, c)) == VERDICT_YES)
            a = mpoly_sub(a, term);
    }
    return a;
}

bool leads_are_not_zero(const Frame *frame, MPolyList polys, size_t vars) {
    const size_t parameters = frame->count - frame->declared;
    Value *generators = NEW(Value, vars + parameters);
    for (size_t v = 0; v < vars + parameters; v++)
        generators[v] = v < vars ? small(1) : frame->generators[frame->declared + v - vars];
    const Frame wider = {frame->domain, frame->ring, vars + parameters, generators,
                         .declared = vars};
    for (size_t i = 0; i < polys.count; i++) {
        if (decide_zero(frame_expression(&wider, mpoly_leading_part(NULL, polys.at[i], vars))) !=
            VERDICT_NO)
            return false;
    }
    return true;
}

// They are if no leading coefficient vanishes in a basis with the parameters as last variables:
// Kalkbrener, "On the stability of Groebner bases under specializations" (1997).
bool bases_specialise(const Frame *frame, MPolyList polys, size_t vars) {
    const unsigned topics = steps_mute();
    const bool safe =
        leads_are_not_zero(frame, groebner_basis(polys, (Ordering){ORDER_LEX, 0}), vars);
    steps_unmute(topics);
    return safe;
}

// Drops the leading terms in var that vanish. Gives false if one may or may not.
static bool find_true_lead(MPoly *a, const Frame *frame, size_t var) {
    while (!mpoly_is_zero(*a)) {
        const uint64_t degree = (uint64_t)mpoly_degree(*a, var);
        const MPoly c = mpoly_coefficient(*a, var, degree);
        const Verdict verdict = decide_zero(frame_expression(frame, c));
        if (verdict != VERDICT_YES)
            return verdict == VERDICT_NO;
        *a = mpoly_sub(*a,
                       mpoly_mul(c, mpoly_pow(mpoly_variable(a->ring, frame->count, var), degree)));
    }
    return true;
}

// Euclid's algorithm in var, which divides by nothing that it has not found to be non-zero.
static bool careful_gcd(MPoly *gcd, const Frame *frame, MPoly a, MPoly b, size_t var) {
    if (!find_true_lead(&a, frame, var))
        return false;
    while (find_true_lead(&b, frame, var)) {
        poll_interrupt();
        if (mpoly_is_zero(b)) {
            *gcd = a;
            return true;
        }
        MPoly r;
        mpoly_pseudo_divide(NULL, &r, a, b, var);
        a = b;
        b = mpoly_is_zero(r) ? r : mpoly_divexact(r, mpoly_content(r, var));
        if (!mpoly_is_zero(r) &&
            decide_zero(frame_expression(frame, mpoly_content(r, var))) != VERDICT_NO)
            b = r;
    }
    return false;
}

bool specialise_gcd(MPoly *gcd, const Frame *frame, MPoly a, MPoly b) {
    const MPoly generic = *gcd;
    for (size_t var = 0; var < frame->declared; var++) {
        MPoly found;
        if (!careful_gcd(&found, frame, a, b, var))
            return false;
        if (mpoly_degree(found, var) == mpoly_degree(generic, var))
            continue;
        if (frame->declared > 1)
            return false;
        *gcd = mpoly_is_zero(found)
                   ? found
                   : mpoly_normal(NULL, mpoly_divexact(found, mpoly_content(found, var)));
    }
    return true;
}
