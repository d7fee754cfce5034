// Gosper's algorithm (1978) and Zeilberger's (1991), as in Petkovsek, Wilf and Zeilberger's "A=B".
// A term is a rational function times H, of which only the shift quotients are needed.
#ifndef CINQ_SUM_TELESCOPE_H
#define CINQ_SUM_TELESCOPE_H

#include "sum/polysolve.h"

// ratio = a(k)*c(k + 1)/(b(k)*c(k)), where no a(k) has a factor of b(k + h) for h >= 0, a is
// coprime to c(k) and b to c(k + 1). Factors free of the variable are in a.
typedef struct {
    Frac a, b, c;
} GosperForm;

GosperForm gosper_form(Frac ratio, size_t var);
// With b and c monic.
GosperForm gosper_form_monic(GosperForm form, size_t var);

// Finds weights, free of the variable and not all zero, such that the sum of weights[j]*parts[j]*H
// is the difference of g*H. The last weight that is not zero comes as early as it can.
bool telescope(Frac *g, Frac *weights, size_t count, const Frac *parts, Frac ratio, size_t var);

// Decides whether r*H is the difference of some g*H.
bool gosper(Frac *g, Frac r, Frac ratio, size_t var);

// r*H, with H(n, k + 1)/H(n, k) and H(n + 1, k)/H(n, k), whose factors are linear in n and k.
typedef struct {
    Frac r;
    Frac ratios[2];
} Summand;

// The operator, in n, applied to the summand is the difference in k of g*H.
typedef struct {
    ShiftOperator op;
    Frac g;
} Telescoper;

// Whether the base is a polynomial in one integer combination of n and k.
bool is_integer_linear(MPoly base);
// The operator applied to r*H, over H.
Frac operator_apply(ShiftOperator op, Frac r, Frac ratio);
// a after b.
ShiftOperator operator_compose(ShiftOperator a, ShiftOperator b);
// Scaled to polynomials with no common factor, the last with a positive unit; gives the scale.
Frac operator_normalise(ShiftOperator *op);

// The difference of the two sides of the telescoping relation, over H.
Frac telescoper_error(Telescoper t, Summand f);
// One of least order, checked. Gives false if none has an order up to the limit.
bool zeilberger(Telescoper *out, Summand f, size_t max_order);

#endif
