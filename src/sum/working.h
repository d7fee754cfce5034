// Gosper's equation as a student would solve it, for `explain`: the cases of Zimmermann's notes,
// and the linear system of undetermined coefficients.
#ifndef CINQ_SUM_WORKING_H
#define CINQ_SUM_WORKING_H

#include "sum/frac.h"

// a(k)*x(k + 1) - before(k)*x(k) = sides[0] + C1*sides[1] + ..., all polynomials in the variable.
typedef struct {
    Frac a, before;
    size_t var, count;
    const Frac *sides;
} GosperEquation;

void show_gosper_equation(GosperEquation e);
// The solution is x/weights[0], and Cj is weights[j]/weights[0].
void show_gosper_solution(GosperEquation e, Frac x, const Frac *weights);

#endif
