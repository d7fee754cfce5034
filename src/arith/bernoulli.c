// From the tangent numbers, which need integers only (Brent and Harvey, 2013).
#include "arith/bernoulli.h"

#include "base/interrupt.h"

static mpz_t *tangent_numbers(size_t n) {
    mpz_t *tangent = NEW(mpz_t, n + 1);
    for (size_t k = 1; k <= n; k++) {
        poll_interrupt();
        mpz_init_set_ui(tangent[k], 1);
        if (k > 1)
            mpz_mul_ui(tangent[k], tangent[k - 1], k - 1);
    }
    for (size_t k = 2; k <= n; k++) {
        for (size_t j = k; j <= n; j++) {
            poll_interrupt();
            mpz_mul_ui(tangent[j], tangent[j], j - k + 2);
            mpz_addmul_ui(tangent[j], tangent[j - 1], j - k);
        }
    }
    return tangent;
}

Rat *even_bernoulli_numbers(size_t n) {
    Rat *bernoulli = NEW(Rat, n + 1);
    mpz_t *tangent = tangent_numbers(n);
    for (size_t k = 1; k <= n; k++) {
        poll_interrupt();
        const Int four = int_pow(int_of(4), k), factor = int_of((k % 2 == 1 ? 2 : -2) * (int64_t)k);
        bernoulli[k] = rat_of(int_mul(factor, int_take_mpz(tangent[k])),
                              int_mul(four, int_sub(four, int_of(1))));
    }
    return bernoulli;
}
