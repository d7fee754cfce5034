// Abbott, "Quadratic interval refinement for real roots" (2006). The secant says which of 2^k equal
// parts should hold the root. If the signs confirm it, k doubles; if not, it is halved.
#include "base/interrupt.h"
#include "poly/zpoly.h"
#include "roots/real_roots.h"

// From low/den to (low + step)/den, with den^degree*f at the two ends.
typedef struct {
    Int low, step, den;
    Int values[2];
} Bracket;

// The sum of coeffs[k]*num^k*den^(count - 1 - k), by halves.
static Int scaled_value(const Int *coeffs, size_t count, Int num, Int den) {
    if (count == 1)
        return coeffs[0];
    poll_interrupt();
    const Scope scope = scope_open();
    const size_t half = count / 2;
    const Int low = int_mul(scaled_value(coeffs, half, num, den), int_pow(den, count - half));
    const Int high =
        int_mul(scaled_value(coeffs + half, count - half, num, den), int_pow(num, half));
    return int_return(scope, int_add(low, high));
}

static Int value_at(Poly f, Int num, Int den) {
    return scaled_value(f.coeffs, f.length, num, den);
}

// Gives false, and leaves the bracket alone, if the secant misleads.
static bool cut(Bracket *b, Poly f, size_t bits) {
    const Int fall = int_abs(int_sub(b->values[0], b->values[1]));
    const Int nearest = int_div(int_add(int_shift_left(int_abs(b->values[0]), bits + 1), fall),
                                int_add(fall, fall));
    const Int index = bits == 1 ? int_of(1) : nearest, den = int_shift_left(b->den, bits);
    const Int middle = int_add(int_shift_left(b->low, bits), int_mul(index, b->step));
    const Int value = value_at(f, middle, den);
    if (int_is_zero(value)) {
        *b = (Bracket){.low = middle, .den = den};
        return true;
    }
    const bool is_above = int_sign(value) == int_sign(b->values[0]);
    const Int other = (is_above ? int_add : int_sub)(middle, b->step);
    const Int other_value = value_at(f, other, den);
    if (int_sign(other_value) == int_sign(value))
        return false;
    *b = (Bracket){is_above ? middle : other, b->step, den, {value, value}};
    b->values[is_above] = other_value;
    if (int_is_zero(other_value))
        *b = (Bracket){.low = other, .den = den};
    return true;
}

Interval interval_narrow(Interval around, Poly f, Rat width) {
    if (rat_compare(around.low, around.high) == 0)
        return around;
    const Scope scope = scope_open();
    Bracket b = {.den = int_lcm(rat_den(around.low), rat_den(around.high))};
    b.low = rat_mul(around.low, rat_from_int(b.den)).num;
    b.step = int_sub(rat_mul(around.high, rat_from_int(b.den)).num, b.low);
    b.values[0] = value_at(f, b.low, b.den);
    b.values[1] = value_at(f, int_add(b.low, b.step), b.den);
    for (size_t bits = 1;;) {
        const size_t missing =
            int_bits(int_div(int_mul(b.step, rat_den(width)), int_mul(b.den, width.num)));
        if (missing == 0)
            break;
        bits = size_min(bits, missing);
        bits = cut(&b, f, bits) ? 2 * bits : bits / 2;
        int_keep(scope, b.low), int_keep(scope, b.step), int_keep(scope, b.den);
        int_keep(scope, b.values[0]), int_keep(scope, b.values[1]);
        scope_sweep(scope);
    }
    around = (Interval){rat_keep(scope, rat_of(b.low, b.den)),
                        rat_keep(scope, rat_of(int_add(b.low, b.step), b.den))};
    scope_sweep(scope);
    return around;
}
