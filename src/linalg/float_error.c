// How far the Gram-Schmidt lengths in doubles can be trusted. Both bounds rest on X, the computed
// inverse of L; the rounding errors follow Higham, "Accuracy and stability of numerical
// algorithms", chapters 3 and 19.
#include <float.h>
#include <math.h>

#include "arith/doubles.h"
#include "base/interrupt.h"
#include "base/scratch.h"
#include "linalg/float_lll.h"

static double length_of(const double *row, size_t width) {
    return sqrt(double_kernels()->dot(row, row, doubles_padded(width)));
}

// The rows are the columns of X.
static RealRows inverse_columns(RealRows triangle) {
    const RealRows x = real_rows(triangle.count, triangle.count);
    for (size_t i = 0; i < x.count; i++) {
        poll_interrupt();
        const size_t first = i - i % DOUBLES_BLOCK;
        for (size_t k = i; k < x.count; k++) {
            const double known = double_kernels()->dot(triangle.at[k] + first, x.at[i] + first,
                                                       doubles_padded(k) - first);
            x.at[i][k] = ((k == i) - known) / triangle.at[k][k];
        }
    }
    return x;
}

// L is the exact factor of a basis whose rows b_i have moved by at most epsilon*|b_i|, and the
// coordinate i of a vector v is at most |v| times the length of column i of X. The dot products of
// the reflections run in 8 lanes. The bound holds when it is small.
static double worst_case_error(RealRows x, RealRows basis) {
    double sum = 0;
    for (size_t i = 0; i < x.count; i++)
        sum += length_of(x.at[i], x.width) * length_of(basis.at[i], basis.width);
    return sum * (double)x.count * ((double)basis.width / 4 + 20) * DBL_EPSILON;
}

// Row k of X*B, in long doubles. Gives a bound on the length of its error.
static double product_row(double *out, RealRows x, RealRows basis, size_t k) {
    double size = 0;
    for (size_t i = 0; i <= k; i++)
        size += fabs(x.at[i][k]) * length_of(basis.at[i], basis.width);
    for (size_t j = 0; j < basis.width; j++) {
        long double sum = 0;
        for (size_t i = 0; i <= k; i++)
            sum += (long double)x.at[i][k] * basis.at[i][j];
        out[j] = (double)sum;
    }
    return size * (double)(k + 2) * (double)LDBL_EPSILON;
}

// X is triangular, so the Gram-Schmidt lengths of M = X*B are those of B over those in L. They are
// at least the least singular value of M, which is near 1 if M*transpose(M) is near the identity.
static double measured_error(RealRows x, RealRows basis) {
    const RealRows m = real_rows(basis.count, basis.width);
    double rounding = 0, deviation = 0;
    for (size_t k = 0; k < m.count; k++) {
        poll_interrupt();
        rounding = hypot(rounding, product_row(m.at[k], x, basis, k));
        for (size_t i = 0; i <= k; i++) {
            const double gap =
                double_kernels()->dot(m.at[i], m.at[k], doubles_padded(m.width)) - (i == k);
            deviation += 2 * gap * gap;
        }
    }
    return rounding + sqrt(deviation) + 1e-6;
}

double triangle_error(RealRows triangle, RealRows basis) {
    const Scope scope = scope_open();
    const RealRows x = inverse_columns(triangle);
    double error = worst_case_error(x, basis);
    if (!(error < 0.02))
        error = measured_error(x, basis);
    scope_sweep(scope);
    return error;
}
