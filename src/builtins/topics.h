// The library, topic by topic, in the order of the reference manual.
#ifndef CINQ_BUILTINS_TOPICS_H
#define CINQ_BUILTINS_TOPICS_H

#include "eval/builtin.h"
#include "functions/families.h"

// Each is defined in the file of its name, as `const Topic topic_NAME`.
// clang-format off
#define TOPICS(X) \
    X(numbers) \
    X(functions) \
    X(rewriting) \
    X(polynomials) \
    X(euclid) \
    X(factoring) \
    X(several_variables) \
    X(lifting) \
    X(power_sums) \
    X(number_fields) \
    X(lattices) \
    X(congruences) \
    X(finite_fields) \
    X(families) \
    X(sums) \
    X(primes) \
    X(integer_factoring) \
    X(numlib) \
    X(curves) \
    X(groebner) \
    X(solve) \
    X(series) \
    X(matrices) \
    X(numeric_roots) \
    X(operands) \
    X(collections) \
    X(strings) \
    X(session) \
    X(files) \
    X(explain) \
    X(plot) \
    X(plot_objects) \
    X(help) \
    X(control) \
    X(operators)
// clang-format on

#define DECLARE_TOPIC(name) extern const Topic topic_##name;
TOPICS(DECLARE_TOPIC)

// Those of stdlib/, from the file that stdlib/embed.sh writes. The list ends in NULL.
extern const Topic *const library_topics[];

// The builtins of a family of mathematical functions, which last for ever.
Topic topic_of_family(const FunctionFamily *family);

// The topics one by one, and NULL after the last.
const Topic *topic_at(size_t index);

// Sets up the interpreter with all its functions. Call it once, after `scratch_install`.
void interpreter_install(void);

#endif
