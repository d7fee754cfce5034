#include "builtins/topics.h"

#include "decide/zero_proof.h"
#include "eval/eval.h"
#include "simplify/simplify.h"

#define TOPIC_ADDRESS(name) &topic_##name,
#define EMPTY_TOPIC(name) {0},

static Topic of_families[] = {FAMILIES(EMPTY_TOPIC)};

const Topic *topic_at(size_t index) {
    static const Topic *const in_c[] = {TOPICS(TOPIC_ADDRESS)};
    if (index < COUNT_OF(in_c))
        return in_c[index];
    index -= COUNT_OF(in_c);
    return index < COUNT_OF(of_families) ? &of_families[index]
                                         : library_topics[index - COUNT_OF(of_families)];
}

void interpreter_install(void) {
    const size_t mark = pool_mark();
    eval_install();
    functions_install();
    zero_simplifier = simplify;
    for (size_t i = 0; i < COUNT_OF(of_families); i++)
        of_families[i] = topic_of_family(family_at(i));
    for (size_t i = 0; topic_at(i) != NULL; i++)
        topic_install(topic_at(i));
    pool_drain(mark);
}
