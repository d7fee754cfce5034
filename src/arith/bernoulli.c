// From the tangent numbers, which need integers only (Brent and Harvey, 2013).
#include "arith/bernoulli.h"

#include "base/interrupt.h"

Rat *even_bernoulli_numbers(size_t n) {
    Int *tangent = NEW(Int, n + 1);
    Rat *bernoulli = NEW(Rat, n + 1);
    const Scope scope = scope_open();
    Tracer keep = tracer_keeping(scope);
    for (size_t k = 1; k <= n; k++)
        tangent[k] = k == 1 ? int_of(1) : int_mul(int_from_word(k - 1), tangent[k - 1]);
    for (size_t k = 2; k <= n; k++) {
        poll_interrupt();
        for (size_t j = k; j <= n; j++)
            tangent[j] = int_add(int_mul(int_from_word(j - k), tangent[j - 1]),
                                 int_mul(int_from_word(j - k + 2), tangent[j]));
        int_trace(tangent, n + 1, &keep);
        scope_sweep(scope);
    }
    for (size_t k = 1; k <= n; k++) {
        const Int four = int_pow(int_of(4), k), factor = int_of((k % 2 == 1 ? 2 : -2) * (int64_t)k);
        bernoulli[k] = rat_of(int_mul(factor, tangent[k]), int_mul(four, int_sub(four, int_of(1))));
    }
    return bernoulli;
}
