// Sums, products and powers, always in canonical form. Like terms and like bases are merged, and a
// number distributes over a sum that is its only cofactor; nothing else expands. The operands may
// be any values: lists and equations work entry by entry, and custom values as their class says.
#ifndef CINQ_EXPR_ALGEBRA_H
#define CINQ_EXPR_ALGEBRA_H

#include "expr/custom.h"
#include "expr/number.h"
#include "expr/symbol.h"

// With many operands these take n log n, where a loop of `add` would be quadratic.
Value add_all(size_t count, const Value *terms);
Value mul_all(size_t count, const Value *factors);

Value add(Value a, Value b);
Value sub(Value a, Value b);
Value neg(Value a);
Value mul(Value a, Value b);
Value quotient(Value a, Value b);
Value power(Value base, Value exponent);
// a*(a + step)*(a + 2*step)..., with `count` factors.
Value progression_product(Value a, Value step, size_t count);

// For the long sum or product that *place owns, and an operand much shorter than it: these work in
// place if nothing else refers to it. The tests say whether they apply.
bool may_add_in_place(Value sum, Value operand);
void add_in_place(Value *place, Value operand);
bool may_mul_in_place(Value product, Value operand);
void mul_in_place(Value *place, Value operand);
// An operand for those two: the product of expressions, in which a number does not spread over a
// sum.
Value product_of_factors(size_t count, const Value *factors);

// Any value is base^exponent, if only with the exponent 1.
static inline Value base_of(Value v) {
    return kind_of(v) == KIND_POWER ? v->items[0] : v;
}

static inline Value exponent_of(Value v) {
    return kind_of(v) == KIND_POWER ? v->items[1] : small(1);
}

// Point to the terms or the factors of *v, of which it may be the only one; give their number.
size_t terms_of(const Value *v, const Value **terms);
size_t factors_of(const Value *v, const Value **factors);
// The numeric factor of a term, and the rest of it.
Value coefficient_of(Value term);
Value without_coefficient(Value term);
// The integer among the terms of a sum, if it is small; otherwise 0.
int64_t integer_term(Value v);
// Whether v is a real multiple of infinity.
bool is_real_infinity(Value v);
// The degree by which a term is placed in a sum.
double term_degree(Value term);
// Whether it prints with a minus sign in front; false of sums.
bool looks_negative(Value v);

// Whether sums and products take v as it is, as a number or as an unknown.
bool is_scalar(Value v);
// The same, but not a procedure.
static inline bool is_expression(Value v) {
    return is_scalar(v) && class_of(v) == NULL;
}

// Arithmetic where an operand is not scalar.
Value operate_mixed(Operation operation, Value a, Value b);

#endif
