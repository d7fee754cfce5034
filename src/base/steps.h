// The steps that `explain` prints. An algorithm says what it did, in the terms of the lecture
// notes and with the actual values:
//
//     STEP(STEPS_FACTOR, "Square-free decomposition of $%s$", poly_text(f));
//     steps_indent();
//     STEP(STEPS_FACTOR, "gcd(f, f') = $%s$", poly_text(g));
//     steps_outdent();
//
// Between dollar signs stands a formula in cinq's syntax. It is printed as it is written, shortened
// if long, and typeset under --tex. A step that repeats is left out after a few times, with the
// steps indented below it. While steps are shown, `parallel_for` runs its tasks in order.
#ifndef CINQ_BASE_STEPS_H
#define CINQ_BASE_STEPS_H

#include <stdbool.h>
#include <stddef.h>

#include "base/failure.h"

// A builtin's record names the topics that it shows, so `factor` is silent about its many gcds.
typedef enum {
    STEPS_GCD = 1 << 0,
    STEPS_RESULTANT = 1 << 1,
    STEPS_FACTOR = 1 << 2,
    STEPS_IFACTOR = 1 << 3,
    STEPS_PRIME = 1 << 4,
    STEPS_SUM = 1 << 5,
    STEPS_RECURRENCE = 1 << 6,
    STEPS_GROEBNER = 1 << 7,
    STEPS_LESSON = 1 << 8, // A worked example of stdlib/, during which the algorithms are silent.
} StepTopic;

extern unsigned steps_topics;

static inline bool steps_wanted(StepTopic topic) {
    return (steps_topics & topic) != 0;
}

// The arguments are not evaluated unless the step is shown.
#define STEP(topic, ...) (steps_wanted(topic) ? step_add(__VA_ARGS__) : (void)0)
void step_add(const char *format, ...) PRINTF_LIKE(1, 2);

// A line of working, so many levels further in. More of one kind are shown than of other steps.
void step_add_working(size_t level, const char *kind, const char *text);
// Whether nothing is to be left out or shortened.
bool steps_are_whole(void);

void steps_indent(void);
void steps_outdent(void);

// Silences a subcomputation: `const unsigned topics = steps_mute(); ...; steps_unmute(topics);`
unsigned steps_mute(void);
void steps_unmute(unsigned topics);

// What `poly_text` and `mpoly_text` call the variables. `frame_of` gives its own. A NULL name
// stands for something that has none, such as sin(x).
void steps_name_variables(const char *const *names, size_t count);
// The name that was given, or else x, x2, x3...
const char *steps_variable(size_t index);

// The same for the generator of a field. With NULL it is a, or alpha if a variable has that name.
void steps_name_generator(const char *name);
const char *steps_generator(void);

// The interpreter's side. Steps go to the listener, until that is set to NULL.
typedef void StepListener(size_t depth, const char *text);
extern StepListener *steps_listener;
// Starts to show these topics, unless some are shown already. Gives what `steps_leave` needs.
unsigned steps_enter(unsigned topics);
void steps_leave(unsigned outer);
// Until the next `steps_finish`.
void steps_make_whole(void);
size_t steps_shown(void);
// Says what is still to be said of the steps left out, and forgets them.
void steps_finish(void);

#endif
