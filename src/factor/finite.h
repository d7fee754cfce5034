// Factoring in one variable over a finite field F_q. The caller makes sure that the ring is a field
// and that the polynomial is not zero. Factors are monic, and come in the order of `poly_compare`.
#ifndef CINQ_FACTOR_FINITE_H
#define CINQ_FACTOR_FINITE_H

#include "factor/factorization.h"

typedef enum {
    FINITE_DEFAULT,
    FINITE_BERLEKAMP,
    FINITE_CANTOR_ZASSENHAUS,
    FINITE_SHOUP,
} FiniteMethod;

Factorization finite_factor(Poly f, FiniteMethod method);
// The irreducible factors of a monic square-free f.
PolyList finite_factor_squarefree(Poly f, FiniteMethod method);
// The linear factors alone.
Factorization finite_roots(Poly f);
// False for a constant.
bool finite_is_irreducible(Poly f);
// A monic irreducible polynomial with few, small terms, which depends on its arguments alone.
Poly finite_first_irreducible(const Ring *field, size_t degree);

// The product of all the irreducible factors of one degree.
typedef struct {
    Poly product;
    size_t degree;
} DegreePart;

typedef ARRAY(DegreePart) DegreeParts;

// Requires f monic and square-free. The degrees rise.
DegreeParts finite_ddf(Poly f, FiniteMethod method);
// Requires f monic and square-free, with all its factors of this degree.
PolyList finite_edf(Poly f, size_t degree);
// Whether a monic f is fit for `finite_edf`.
bool finite_has_equal_degrees(Poly f, size_t degree);

#endif
