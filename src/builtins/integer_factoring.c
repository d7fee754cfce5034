// Factoring integers.
#include "builtins/integer_args.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/factored.h"
#include "expr/float.h"

static Value ifactor(const Call *call) {
    const Int n = arg_int(call, 0);
    const SplitMethod method = option_choice(call, "Method", "Trial Rho Pminus1 ECM SIQS");
    const PrimePowers powers = int_factor_by(n, method, 0);
    ValueList items = {0};
    ARRAY_PUSH(items, small(int_sign(n)));
    for (size_t i = 0; i < powers.count; i++) {
        ARRAY_PUSH(items, integer(powers.at[i].prime));
        ARRAY_PUSH(items, small((int64_t)powers.at[i].exponent));
    }
    return factored_of(items.count, items.at);
}

static const Builtin builtins[] = {
    {"ifactor", 1, 1, ifactor, "ifactor(n [, Method = m] [, Seconds = t])",
     "The prime factors of n, as a Factored. The methods are Trial, Rho, Pminus1, ECM and SIQS; "
     "by default they take turns. After t seconds it warns, and keeps the rest as a factor.",
     "ifactor(-360), ifactor(2^64 + 1)", "-2^3*3^2*5, 274177*67280421310721",
     .options = "Method= Seconds="},
};

const Topic topic_integer_factoring = TOPIC("Factoring integers", builtins);
