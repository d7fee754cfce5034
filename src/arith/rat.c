// Sums and products take gcds of the parts, not of the results (Henrici, 1956).
#include "arith/rat.h"

#include "base/failure.h"

static Rat with_positive_denominator(Int num, Int den) {
    if (int_is_zero(den))
        fail_division_by_zero();
    return int_sign(den) < 0 ? rat_from_coprime(int_neg(num), int_neg(den))
                             : rat_from_coprime(num, den);
}

Rat rat_of(Int num, Int den) {
    const Int g = int_gcd(num, den);
    return with_positive_denominator(int_divexact(num, g), int_divexact(den, g));
}

Rat rat_neg(Rat a) {
    return (Rat){int_neg(a.num), a.den_or_zero};
}

Rat rat_add(Rat a, Rat b) {
    if (rat_is_int(a) && rat_is_int(b))
        return rat_from_int(int_add(a.num, b.num));
    const Int g = int_gcd(rat_den(a), rat_den(b));
    const Int a_rest = int_divexact(rat_den(a), g), b_rest = int_divexact(rat_den(b), g);
    const Int num = int_add(int_mul(a.num, b_rest), int_mul(b.num, a_rest));
    const Int h = int_gcd(num, g);
    return rat_from_coprime(int_divexact(num, h), int_mul(a_rest, int_divexact(rat_den(b), h)));
}

Rat rat_sub(Rat a, Rat b) {
    return rat_add(a, rat_neg(b));
}

Rat rat_mul(Rat a, Rat b) {
    if (rat_is_int(a) && rat_is_int(b))
        return rat_from_int(int_mul(a.num, b.num));
    const Int g = int_gcd(a.num, rat_den(b)), h = int_gcd(b.num, rat_den(a));
    return rat_from_coprime(int_mul(int_divexact(a.num, g), int_divexact(b.num, h)),
                            int_mul(int_divexact(rat_den(a), h), int_divexact(rat_den(b), g)));
}

Rat rat_div(Rat a, Rat b) {
    return rat_mul(a, with_positive_denominator(rat_den(b), b.num));
}

Rat rat_pow(Rat a, int64_t exponent) {
    if (exponent < 0)
        a = with_positive_denominator(rat_den(a), a.num);
    const uint64_t magnitude = exponent < 0 ? -(uint64_t)exponent : (uint64_t)exponent;
    return rat_from_coprime(int_pow(a.num, magnitude), int_pow(rat_den(a), magnitude));
}

int rat_compare(Rat a, Rat b) {
    if (int_equal(a.den_or_zero, b.den_or_zero))
        return int_compare(a.num, b.num);
    const Scope scope = scope_open();
    const int order = int_compare(int_mul(a.num, rat_den(b)), int_mul(b.num, rat_den(a)));
    scope_sweep(scope);
    return order;
}

Int rat_floor(Rat a) {
    return int_div(a.num, rat_den(a));
}

void rat_trace(Rat *a, size_t count, Tracer *tracer) {
    for (size_t i = 0; i < count; i++) {
        int_trace(&a[i].num, 1, tracer);
        int_trace(&a[i].den_or_zero, 1, tracer);
    }
}

Rat rat_keep(Scope scope, Rat a) {
    return (Rat){int_keep(scope, a.num), int_keep(scope, a.den_or_zero)};
}
