#include "integer/split.h"

#include <inttypes.h>
#include <math.h>

#include "arith/cutoffs.h"
#include "base/progress.h"
#include "integer/rho.h"
#include "integer/siqs.h"
#include "integer/trial.h"
#include "integer/word_split.h"
#include "poly/text.h"

static Int split_by_trial(Int n, SplitEffort *effort) {
    PrimePowers found = {0};
    for (const Scope scope = scope_open();; scope_sweep(scope), found = (PrimePowers){0}) {
        const uint64_t first = effort->trial_bound + 1, last = first + size_min(first, 1 << 24);
        progress("trial division from %" PRIu64, first);
        trial_divide(&found, &n, first, last);
        if (found.count > 0)
            break;
        effort->trial_bound = last;
    }
    STEP(STEPS_IFACTOR, "Trial division finds $%s$", int_text(found.at[0].prime));
    return found.at[0].prime;
}

static bool try_p_minus_1(Int *factor, Int n, uint64_t b1, SplitEffort *effort) {
    if (b1 <= effort->p_minus_1_bound)
        return false;
    *factor = p_minus_1(n, b1, P_MINUS_1_B2_RATIO * b1);
    if (int_is(*factor, 1))
        effort->p_minus_1_bound = b1;
    return !int_is(*factor, 1) && !int_equal(*factor, n);
}

static Int split_by_p_minus_1(Int n, SplitEffort *effort) {
    Int factor = int_of(1);
    for (uint64_t b1 = 1000; b1 <= ECM_MAX_B1 && !int_equal(factor, n); b1 *= 4) {
        if (try_p_minus_1(&factor, n, b1, effort))
            return factor;
    }
    STEP(STEPS_IFACTOR, "Every base meets all the primes at once, so ECM takes over");
    ecm_search(&factor, n, &effort->ecm, INFINITY);
    return factor;
}

// ECM's time depends on the factor, and the sieve's on the number. So ECM goes first, for about a
// tenth of the time that the sieve would take. This is the size of factor that it then reaches.
static double depth_before_sieve(Int n) {
    if (int_bits(n) < SIQS_FROM_BITS || int_bits(n) > SIQS_MOST_BITS)
        return INFINITY;
    const double offset = mont_widest(n) == MAX_LANES ? ECM_WIDE_DEPTH_OFFSET : ECM_DEPTH_OFFSET;
    const double digits = int_log2(n) * log10(2);
    return fmax(ECM_DEPTH_PERCENT * digits / 100 - offset, fmin(0.35 * digits, ECM_LEAST_DEPTH));
}

// A run of p - 1 comes after every five digits of ECM.
static Int split_automatically(Int n, SplitEffort *effort) {
    const double depth = depth_before_sieve(n);
    Int factor;
    for (int reach = 15;; reach += 5) {
        if (ecm_search(&factor, n, &effort->ecm,
                       reach < ECM_MOST_DIGITS ? fmin(reach, depth) : depth))
            return factor;
        if (reach >= depth)
            return siqs_split(n);
        if (try_p_minus_1(&factor, n, P_MINUS_1_B1_RATIO * ecm_search_b1(&effort->ecm), effort))
            return factor;
    }
}

Int int_split(Int n, SplitMethod method, SplitEffort *effort) {
    Int factor = n;
    switch (method) {
    case SPLIT_TRIAL:
        return split_by_trial(n, effort);
    case SPLIT_RHO:
        rho_split(&factor, n, UINT64_MAX);
        return factor;
    case SPLIT_P_MINUS_1:
        return split_by_p_minus_1(n, effort);
    case SPLIT_ECM:
        ecm_search(&factor, n, &effort->ecm, INFINITY);
        return factor;
    case SPLIT_SIQS:
        if (int_bits(n) >= SIQS_LEAST_BITS)
            return siqs_split(n);
        break;
    case SPLIT_AUTOMATIC:
        if (!int_fits_word(n))
            return split_automatically(n, effort);
    }
    factor = int_from_word(word_split(int_word(n)));
    STEP(STEPS_IFACTOR, "It fits a machine word: rho and small curves find $%s$", int_text(factor));
    return factor;
}
