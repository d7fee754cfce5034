// piecewise, whose branches take values only if they can be reached. Its syntax and its help are
// with the statements.
#include "decide/conditions.h"
#include "functions/families.h"

static Value replace_in_branches(Value call, Mapper *mapper, void *context) {
    return piecewise_of(call->count - 1, call->items + 1, mapper, context);
}

static const Function functions[] = {
    {"piecewise", 1, ANY_COUNT, .takes_any_value = true, .replace = replace_in_branches},
};

const FunctionFamily family_piecewise = FAMILY("Evaluation and errors", functions);
