#include "builtins/topics.h"

#include "eval/eval.h"

#define TOPIC_ADDRESS(name) &topic_##name,

const Topic *topic_at(size_t index) {
    static const Topic *const in_c[] = {TOPICS(TOPIC_ADDRESS)};
    return index < COUNT_OF(in_c) ? in_c[index] : library_topics[index - COUNT_OF(in_c)];
}

void interpreter_install(void) {
    const size_t mark = pool_mark();
    eval_install();
    for (size_t i = 0; topic_at(i) != NULL; i++)
        topic_install(topic_at(i));
    pool_drain(mark);
}
