// Floats.
#include "builtins/topics.h"
#include "decide/numeric.h"
#include "decide/rootof.h"

static Value numerical(const Call *call) {
    return to_float(roots_spread(sequence_of(call->count, call->args)));
}

static const Builtin builtins[] = {
    {"float", 1, ANY_COUNT, numerical, "float(e)",
     "e with its numbers and constants as floats of DIGITS digits.", "float(PI), float(x/4)",
     "3.141592654, 0.25*x", .at_index = INDEX_BETTER_AT_VALUE},
};

const Topic topic_numbers = TOPIC("Numbers", builtins);
