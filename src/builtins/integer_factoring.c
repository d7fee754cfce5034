// Factoring integers.
#include <math.h>

#include "builtins/integer_args.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/factored.h"
#include "expr/float.h"
#include "integer/ecm.h"
#include "integer/power.h"
#include "integer/prime.h"
#include "integer/rho.h"
#include "poly/text.h"

enum { POLLARD_STEPS = 10000 };

static double option_seconds(const Call *call) {
    const Value seconds = call_option(call, "Seconds");
    if (seconds == NULL)
        return 0;
    if (!is_real(seconds) || real_sign(seconds) <= 0)
        call_fail(call, "Seconds must be a positive number");
    return fmax(mpfr_get_d(float_mpfr(float_of(seconds)), MPFR_RNDN), 1e-9);
}

static Value ifactor(const Call *call) {
    const Int n = arg_int(call, 0);
    const SplitMethod method = option_choice(call, "Method", "Trial Rho Pminus1 ECM SIQS");
    const PrimePowers powers = int_factor_by(n, method, option_seconds(call));
    ValueList items = {0};
    ARRAY_PUSH(items, small(int_sign(n)));
    for (size_t i = 0; i < powers.count; i++) {
        ARRAY_PUSH(items, integer(powers.at[i].prime));
        ARRAY_PUSH(items, small((int64_t)powers.at[i].exponent));
    }
    return factored_of(items.count, items.at);
}

// The methods need an odd composite that is no perfect power. For any other n, gives true and a
// factor, which is n itself if there is no proper one.
static bool needs_no_search(Int *factor, Int n) {
    *factor = n;
    if (int_bits(n) <= 1 || int_is_prime(n)) {
        STEP(STEPS_IFACTOR, "$%s$ has no proper factor", int_text(n));
        return true;
    }
    for (int p = 2; p <= 3; p++) {
        if (int_mod_word(n, p) == 0) {
            STEP(STEPS_IFACTOR, "$%s$ is a multiple of %d", int_text(n), p);
            *factor = int_of(p);
            return true;
        }
    }
    if (int_perfect_power(factor, n) == 1)
        return false;
    STEP(STEPS_IFACTOR, "$%s$ is a power of $%s$", int_text(n), int_text(*factor));
    return true;
}

// Argument i, or else the option; 0 if neither is given.
static uint64_t ecm_setting(const Call *call, size_t i, const char *name, int64_t least,
                            int64_t most) {
    if (i >= call->count)
        return (uint64_t)option_small(call, name, least, most, 0);
    if (call_option(call, name) != NULL)
        call_fail(call, "%s is given twice", name);
    return (uint64_t)arg_small(call, i, least, most);
}

static Value ecm(const Call *call) {
    const Int n = int_abs(arg_int(call, 0));
    EcmRun run = {.b1 = ecm_setting(call, 1, "B1", 2, ECM_MAX_B1)};
    run.sigma = ecm_setting(call, 2, "Sigma", ECM_LEAST_SIGMA, INT_SMALL_MAX);
    run.b2 = ecm_setting(call, 3, "B2", (int64_t)size_max(run.b1, 2), ECM_MAX_B2);
    run.curves = (uint64_t)option_small(call, "Curves", 1, INT_SMALL_MAX, 0);
    Int factor;
    if (needs_no_search(&factor, n))
        return int_equal(factor, n) ? SYM(FAIL) : integer(factor);
    return ecm_with_defaults(&factor, n, run) ? integer(factor) : SYM(FAIL);
}

static Value pollard(const Call *call) {
    const Int n = arg_positive(call, 0);
    const int64_t steps = call->count > 1 ? arg_small(call, 1, 1, INT_SMALL_MAX) : POLLARD_STEPS;
    Int factor;
    // One step of Floyd's form of the method, in which the limit is counted, is three of Brent's.
    if (!needs_no_search(&factor, n) && !rho_split(&factor, n, 3 * (uint64_t)steps))
        return SYM(FAIL);
    if (int_equal(factor, n))
        return integer(n);
    return sequence_of(VALUES(integer(factor), integer(int_divexact(n, factor))));
}

static Value mpqs(const Call *call) {
    const Int n = arg_positive(call, 0);
    return integer(int_is(n, 1) ? n : int_factor_by(n, SPLIT_SIQS, 0).at[0].prime);
}

static const Builtin builtins[] = {
    {"ifactor", 1, 1, ifactor, "ifactor(n [, Method = m] [, Seconds = t])",
     "The prime factors of n, as a Factored. The methods are Trial, Rho, Pminus1, ECM and SIQS; "
     "by default they take turns. After t seconds it warns, and keeps the rest as a factor.",
     "ifactor(-360), ifactor(2^64 + 1)", "-2^3*3^2*5, 274177*67280421310721",
     .options = "Method= Seconds=", .steps = STEPS_IFACTOR},
    {"ecm", 1, 4, ecm, "ecm(n [, B1 = b] [, B2 = b] [, Curves = c] [, Sigma = s])",
     "A proper factor of n by Lenstra's elliptic curve method, or FAIL. With no bounds it raises "
     "them until it succeeds. Sigma names the first curve, and the others follow it. Also "
     "ecm(n, B1 [, s [, B2]]).",
     "ecm(2^128 + 1, B1 = 11000, Sigma = 6)", "59649589127497217", .library = "numlib",
     .options = "B1= B2= Curves= Sigma=", .steps = STEPS_IFACTOR},
    {"pollard", 1, 2, pollard, "pollard(n [, m])",
     "Two factors of n, by m (10000) iterations of Pollard's rho method; n if it is prime; or "
     "FAIL.",
     "pollard(2^32 + 1)", "641, 6700417", .library = "numlib", .steps = STEPS_IFACTOR},
    {"mpqs", 1, 1, mpqs, "mpqs(n)", "The least prime factor of n, by the quadratic sieve.",
     "mpqs(2^101 - 1)", "7432339208719", .library = "numlib", .steps = STEPS_IFACTOR},
};

const Topic topic_integer_factoring = TOPIC("Factoring integers", builtins);
