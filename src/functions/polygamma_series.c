#include "functions/polygamma_series.h"

#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/function.h"

// The sum of psi(c, order + k)*rest^k/k! from k = first on, by Horner's rule.
static Jet polygamma_terms(const LocalArgument *u, int64_t order, size_t first) {
    u->rest.terms.at[0] = small(0);
    Jet sum = jet_new(u->count);
    for (size_t k = u->count; k-- > 0;) {
        sum = jet_mul(sum, u->rest.terms, u->count);
        const Value n = small((int64_t)k);
        if (k >= first)
            sum.at[0] = quotient_form(quotient(psi_of(u->c, add(n, small(order))), fact_of(n)));
    }
    return sum;
}

// The function at f, from its value at f + shift.
static Value across_poles(Value f, int64_t order, int64_t shift) {
    const Value moved = add(f, small(shift));
    if (order < 0)
        return quotient(gamma_of(moved), progression_product(f, small(1), (size_t)shift));
    const Value weight = mul(power(small(-1), small(order + 1)), fact_of(small(order)));
    const Jet poles = jet_new((size_t)shift);
    for (int64_t k = 0; k < shift; k++)
        poles.at[k] = mul(weight, power(add(f, small(k)), small(-order - 1)));
    return add(psi_of(moved, small(order)), add_all(poles.count, poles.at));
}

Puiseux series_of_polygamma(Expansion *e, Value f, int64_t order) {
    LocalArgument u;
    if (!split_at_limit(&u, e, f))
        return puiseux_constant(small(0));
    if (is_small(u.c) && small_of(u.c) <= 0)
        return expand_at(e, across_poles(f, order, 1 - small_of(u.c)));
    if (order >= 0)
        return local_series(&u, polygamma_terms(&u, order, 0));
    return expansion_scale(e, gamma_of(u.c),
                           local_series(&u, jet_exp(polygamma_terms(&u, -1, 1), u.count)));
}
