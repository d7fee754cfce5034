// Series in rational powers of a small positive t, with an error term. Their coefficients may be
// rational functions of ln(t), and errors are meant up to a power of that.
#ifndef CINQ_SERIES_PUISEUX_H
#define CINQ_SERIES_PUISEUX_H

#include "series/jet.h"

#define SERIES_EXACT INT64_MAX

// Exponents are counted in steps of 1/den. The first and the last term are not 0, and lie below the
// order; `low` is the order if there are no terms.
typedef struct Puiseux {
    int64_t den, low, order;
    Jet terms;
    bool can_improve; // The order comes from the working length, not from the input.
} Puiseux;

// What stands for ln(t) in coefficients.
Value log_symbol(void);
// The degree of a coefficient in it.
int64_t log_degree(Value c);

static inline bool puiseux_is_zero(Puiseux a) {
    return a.terms.count == 0 && a.order == SERIES_EXACT;
}

// Restores the form above, after terms or the order have been changed.
Puiseux puiseux_trim(Puiseux a);
// Exactly c*t^exponent.
Puiseux puiseux_monomial(Value c, Value exponent);
Puiseux puiseux_constant(Value c);
// The same series in finer steps; and in the coarsest that it allows.
Puiseux puiseux_refine(Puiseux a, int64_t den);
Puiseux puiseux_coarsen(Puiseux a);
// With an order of at most so many steps.
Puiseux puiseux_cut(Puiseux a, int64_t order);
// 0 where there is no term.
Value puiseux_coefficient(Puiseux a, int64_t step);
// steps + length*den. Fails if that is too large.
int64_t puiseux_reach(Puiseux a, int64_t steps, int64_t length);

// Results are cut `length` whole powers of t beyond where they could start.
Puiseux puiseux_sum(size_t count, const Puiseux *parts, int64_t length);
Puiseux puiseux_mul(Puiseux a, Puiseux b, int64_t length);
// Requires exponent > 0.
Puiseux puiseux_pow(Puiseux a, Int exponent, int64_t length);

// In t, term by term. They give false where there is a logarithm, or would be one.
bool puiseux_derivative(Puiseux *out, Puiseux a);
bool puiseux_integral(Puiseux *out, Puiseux a);

#endif
