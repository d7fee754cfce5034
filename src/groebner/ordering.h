// Orders on monomials. Variable 0 is the greatest.
#ifndef CINQ_GROEBNER_ORDERING_H
#define CINQ_GROEBNER_ORDERING_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    ORDER_LEX,
    ORDER_DEGREE,         // By total degree, then lexicographic.
    ORDER_DEGREE_REVERSE, // By total degree; then the less of the last variables, the greater.
} OrderKind;

typedef struct {
    OrderKind kind;
    // Monomials are compared in so many first variables, and only on a tie in the others.
    size_t eliminated;
} Ordering;

static inline bool ordering_is_graded(Ordering order) {
    return order.kind != ORDER_LEX && order.eliminated == 0;
}

#endif
