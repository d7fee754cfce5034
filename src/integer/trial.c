#include "integer/trial.h"

#include "base/interrupt.h"
#include "integer/power.h"

// One long division serves as many primes as fit in a word.
void trial_divide(PrimePowers *found, Int *n, uint64_t first, uint64_t last) {
    if (found->at == NULL) // So that it is older than the scope.
        found->at = scratch_alloc(0, sizeof *found->at);
    Sieve *sieve = sieve_new(first, last);
    const Scope scope = scope_open();
    for (uint64_t p = sieve_next(sieve); p != 0 && !int_is(*n, 1);) {
        poll_interrupt();
        if (int_fits_word(*n) && int_word(*n) / p < p) {
            ARRAY_PUSH(*found, (PrimePower){*n, 1});
            *n = int_of(1);
            return;
        }
        uint64_t group[64], product = 1;
        size_t count = 0;
        for (; p != 0 && (uint128)product * p >> 64 == 0; p = sieve_next(sieve))
            product *= group[count++] = p;
        const uint64_t rest = int_mod_word(*n, product);
        for (size_t i = 0; i < count; i++) {
            if (rest % group[i] != 0)
                continue;
            const Int prime = int_from_word(group[i]);
            ARRAY_PUSH(*found, (PrimePower){prime, int_remove(n, prime)});
            *n = int_return(scope, *n);
        }
    }
}
