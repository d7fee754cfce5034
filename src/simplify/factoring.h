// Factoring expressions and polys, through the polynomials that they stand for.
#ifndef CINQ_SIMPLIFY_FACTORING_H
#define CINQ_SIMPLIFY_FACTORING_H

#include "expr/frame.h"
#include "factor/factor.h"

typedef struct {
    MPoly base;
    int64_t exponent;
} PolynomialPower;

// A value, or its factors, as a constant times powers of polynomials.
typedef struct {
    Frame frame;
    Value variables; // Of a poly; otherwise NULL.
    bool adjoined;   // The frame's domain is not the user's.
    Value constant;
    ARRAY(PolynomialPower) powers;
} PowerProduct;

// Reads f in its frame, whose ring is Z or a field and has no floats, and adjoins its radicals and
// the list of numbers. Unless it may stay in pieces, it is its numerator, then any denominator.
PowerProduct power_product_of(Frame frame, Value f, Value numbers, bool in_pieces);
// Leaves the numerator alone. Gives false if the denominator is not a constant.
bool drop_constant_denominator(PowerProduct *p);

// These three give a Factored.
Value factor_rational(Rat a);
Value irreducible_factors(PowerProduct p, FactorMethod method);
Value squarefree_factors(PowerProduct p);

// These two take a numerator. The second, in one variable and not zero, gives the list of the pairs
// [root, multiplicity], rising.
bool is_irreducible_polynomial(PowerProduct p);
Value roots_in_field(PowerProduct p);

#endif
