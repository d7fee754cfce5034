// An algebraic number that is not zero cannot be too small. Write it U/L with algebraic integers
// whose conjugates are at most u and l, in a field of degree D. The norm of U is an integer, so
// either U is zero or |U/L| >= 1/(u^(D - 1)*l), and a ball decides which. See Burnikel, Funke,
// Mehlhorn, Schirra and Schmitt, "A separation bound for real algebraic expressions" (2001).
#include "decide/zero_proof.h"

#include <math.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "decide/enclosure.h"
#include "decide/rootof.h"
#include "expr/algebra.h"
#include "expr/collected.h"
#include "expr/order.h"

enum { MOST_SEPARATION_BITS = 1 << 18 };

// The logarithms of u and l, to base 2.
typedef struct {
    double above, below;
} Height;

typedef struct {
    ValueList generators;
    double degree;   // A bound, without the roots of unity.
    Int unity_order; // They are all powers of one of this order.
} NumberField;

static bool root_polynomial(Collected *out, Value root) {
    return is_constant_root(root) && collected_of(out, root->items[1], root->items[2], NULL) &&
           out->parameters == NULL;
}

bool is_algebraic_constant(Value v) {
    check_stack();
    if (is_number(v))
        return !has_flag(v, HAS_FLOAT);
    if (kind_of(v) == KIND_POWER)
        return is_rational(exponent_of(v)) && is_algebraic_constant(base_of(v));
    if (!is_operation(v))
        return root_polynomial(&(Collected){0}, v);
    for (size_t i = 0; i < v->count; i++) {
        if (!is_algebraic_constant(v->items[i]))
            return false;
    }
    return true;
}

static void adjoin(NumberField *field, Value generator, double degree) {
    for (size_t i = 0; i < field->generators.count; i++) {
        if (value_equal(field->generators.at[i], generator))
            return;
    }
    ARRAY_PUSH(field->generators, generator);
    field->degree *= degree;
}

static double size_of_int(Int a) {
    return int_is_zero(a) ? 0 : int_log2(a);
}

static Height height_of_sum(Height a, Height b) {
    const double left = a.above + b.below, right = b.above + a.below;
    return (Height){fmax(left, right) + log2(1 + exp2(-fabs(left - right))), a.below + b.below};
}

static Height height_of(NumberField *field, Value v);

// The root times the leading coefficient of its polynomial over Z is an algebraic integer, which
// Cauchy's bound limits.
static Height height_of_root(NumberField *field, Value root) {
    Collected f;
    if (!root_polynomial(&f, root))
        fail_unable("this root has no polynomial over Q");
    Rat content;
    const MPoly p = mpoly_primitive_integral(&content, f.terms);
    double largest = 0;
    for (size_t i = 0; i < p.length; i++)
        largest = fmax(largest, size_of_int(*(const Int *)mpoly_coeff(p, i)));
    adjoin(field, root, (double)mpoly_degree(p, 0));
    return (Height){largest + 1, size_of_int(*(const Int *)mpoly_lead(p))};
}

// L times a q-th root of U/L is a q-th root of U*L^(q - 1).
static Height height_of_power(NumberField *field, Value base, Rat exponent) {
    if (base == small(-1)) {
        field->unity_order = int_lcm(field->unity_order, int_shift_left(rat_den(exponent), 1));
        return (Height){0, 0};
    }
    Height h = height_of(field, base);
    const double p = exp2(size_of_int(exponent.num)), q = exp2(int_log2(rat_den(exponent)));
    if (!rat_is_int(exponent))
        adjoin(field, list_of(VALUES(base, integer(rat_den(exponent)))), q);
    h.above = (h.above + (q - 1) * h.below) / q;
    return int_sign(exponent.num) > 0 ? (Height){p * h.above, p * h.below}
                                      : (Height){p * h.below, p * h.above};
}

static Height height_of(NumberField *field, Value v) {
    check_stack();
    if (is_rational(v))
        return (Height){size_of_int(rat_of_value(v).num), int_log2(rat_den(rat_of_value(v)))};
    if (v->kind == KIND_POWER)
        return height_of_power(field, base_of(v), rat_of_value(exponent_of(v)));
    if (v->kind == KIND_CALL)
        return height_of_root(field, v);
    if (v->kind == KIND_COMPLEX)
        field->unity_order = int_lcm(field->unity_order, int_of(4));
    Height h = height_of(field, v->items[0]);
    for (size_t i = 1; i < v->count; i++) {
        const Height next = height_of(field, v->items[i]);
        h = v->kind == KIND_PRODUCT ? (Height){h.above + next.above, h.below + next.below}
                                    : height_of_sum(h, next);
    }
    return h;
}

// The imaginary part is half of v minus its conjugate, in a field of at most the squared degree.
static bool is_too_small_for_its_height(Value v, bool imaginary_part_only) {
    NumberField field = {.degree = 1, .unity_order = int_of(2)};
    Height h = height_of(&field, v);
    double degree = field.degree * exp2(int_log2(field.unity_order) - 1);
    if (imaginary_part_only) {
        h = height_of_sum(h, h);
        degree *= field.degree;
    }
    const double gap = 1.001 * ((degree - 1) * h.above + h.below) + 8;
    if (!(gap < MOST_SEPARATION_BITS))
        return false;
    const size_t most = (size_t)(2 * gap + 4 * h.above) + 256;
    for (size_t bits = 128;; bits = size_min(8 * bits, most)) {
        ComplexBall z;
        if (!enclose_once(&z, v, bits))
            return false;
        if (imaginary_part_only)
            z.re = ball_small(0);
        if (magnitude_is_below(magnitude_add(ball_size(z.re), ball_size(z.im)), -(int64_t)gap))
            return true;
        if (cball_excludes_zero(z) || bits == most)
            return false;
    }
}

bool proves_algebraic_zero(Value v) {
    return is_number(v) ? is_zero(v) : is_too_small_for_its_height(v, false);
}

bool proves_algebraic_real(Value v) {
    return is_number(v) ? is_real(v) : is_too_small_for_its_height(v, true);
}
