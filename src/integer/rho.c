// Brent, "An improved Monte Carlo factorization algorithm" (1980): the walk y -> y^2 + c is
// compared with where it stood at the last power of two, and one gcd serves many steps.
#include "integer/rho.h"

#include <inttypes.h>

#include "arith/montgomery.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "poly/text.h"

enum { BATCH = 128 };

typedef struct {
    const Montgomery *m;
    Lanes c, y, anchor, product, saved, t;
} Walk;

// Holds y as a square, and adds c only when it is next squared.
static void advance(const Walk *walk, uint64_t steps) {
    for (; steps > 0; steps--) {
        poll_interrupt();
        mont_add(walk->m, walk->t, walk->y, walk->c);
        mont_square(walk->m, walk->y, walk->t);
        mont_sub(walk->m, walk->t, walk->y, walk->anchor);
        mont_mul(walk->m, walk->product, walk->product, walk->t);
    }
}

static Int take_batch(const Walk *walk, uint64_t steps) {
    mont_copy(walk->m, walk->saved, walk->y);
    mont_copy(walk->m, walk->product, walk->m->one);
    advance(walk, steps);
    Int divisor = mont_gcd(walk->m, walk->product, 0);
    if (!int_equal(divisor, walk->m->n))
        return divisor;
    mont_copy(walk->m, walk->y, walk->saved);
    do {
        advance(walk, 1);
        divisor = mont_gcd(walk->m, walk->t, 0);
    } while (int_is(divisor, 1));
    return divisor;
}

static Int find_cycle(const Walk *walk, uint64_t *steps) {
    const Scope scope = scope_open();
    for (uint64_t length = 1; *steps > 0; length *= 2) {
        progress("rho: %" PRIu64 " steps", length);
        mont_copy(walk->m, walk->anchor, walk->y);
        for (uint64_t done = 0; done < length && *steps != 0; done += BATCH) {
            const uint64_t count = size_min(size_min(BATCH, length), *steps);
            *steps -= count;
            const Int divisor = take_batch(walk, count);
            if (!int_is(divisor, 1))
                return divisor;
            scope_sweep(scope);
        }
    }
    return int_of(1);
}

bool rho_split(Int *factor, Int n, uint64_t steps) {
    const Montgomery *m = mont_new(n, 1);
    const Walk walk = {m,
                       mont_alloc(m, 1),
                       mont_alloc(m, 1),
                       mont_alloc(m, 1),
                       mont_alloc(m, 1),
                       mont_alloc(m, 1),
                       mont_alloc(m, 1)};
    const uint64_t allowed = steps;
    for (int64_t c = 1; steps > 0; c++) {
        mont_set(m, walk.c, (Int[]){int_of(c)});
        *factor = find_cycle(&walk, &steps);
        if (int_is(*factor, 1) || int_equal(*factor, n))
            continue;
        STEP(STEPS_IFACTOR,
             "Pollard's rho on $x^2 + %" PRId64 "$ finds $%s$ within %" PRIu64 " steps", c,
             int_text(*factor), allowed - steps);
        return true;
    }
    return false;
}
