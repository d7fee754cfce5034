// Floats.
#include "builtins/topics.h"
#include "decide/numeric.h"
#include "decide/rootof.h"
#include "eval/eval.h"
#include "eval/misreads.h"
#include "eval/suggest.h"

static Value numerical(const Call *call) {
    const bool has_digits = call->count == 2 && is_small_between(call->args[1], 1, INT_SMALL_MAX);
    if (has_digits && current_node != NULL && current_node->count == 3)
        warn_at(current_node, "float takes no number of digits; set DIGITS := %d first",
                (int)size_min((size_t)small_of(call->args[1]), INT32_MAX));
    const Value v = to_float(roots_spread(sequence_of(call->count, call->args)));
    check_float_result(v);
    return v;
}

static const Builtin builtins[] = {
    {"float", 1, ANY_COUNT, numerical, "float(e)",
     "e with its numbers and constants as floats of DIGITS digits.", "float(PI), float(x/4)",
     "3.141592654, 0.25*x", .at_index = INDEX_BETTER_AT_VALUE},
};

const Topic topic_numbers = TOPIC("Numbers", builtins);
