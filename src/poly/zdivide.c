// Exact division and pseudo-division in Z[x].
#include "arith/cutoffs.h"
#include "arith/pack.h"
#include "base/failure.h"
#include "base/interrupt.h"
#include "poly/zpoly.h"

static bool divides(Int b, Int a) {
    Int quotient;
    return int_is_zero(a) || int_divide(&quotient, a, b);
}

static Int value_at_one(Poly a) {
    mpz_t sum;
    mpz_init(sum);
    for (size_t i = 0; i < a.length; i++)
        mpz_add(sum, sum, MPZ(zpoly_coeff(a, i)));
    return int_take_mpz(sum);
}

// The values at infinity, 0 and 1 rule out most false divisors.
static bool may_divide(Poly b, Poly a) {
    return b.length <= a.length && divides(zpoly_lead(b), zpoly_lead(a)) &&
           divides(zpoly_coeff(b, 0), zpoly_coeff(a, 0)) &&
           divides(value_at_one(b), value_at_one(a));
}

// Mignotte's bound on the coefficients of a true quotient.
static size_t quotient_bits(Poly a, Poly b) {
    return zpoly_bits(a) + word_bits(a.length) + (a.length - b.length);
}

static bool divide_classical(Poly *quotient, Poly a, Poly b) {
    const size_t top = b.length - 1, length = a.length - top, most_bits = quotient_bits(a, b);
    Int *q = NEW(Int, length);
    for (size_t k = a.length; k-- > 0;) {
        poll_interrupt();
        const size_t first = k < top ? 0 : k - top + 1, end = size_min(k + 1, length);
        Int known = int_of(0);
        if (first < end)
            a.ring->ops->dot(a.ring, &known, q + first, poly_coeff(b, k - first), -1, end - first);
        const Int rest = int_sub(zpoly_coeff(a, k), known);
        if (k < top
                ? !int_is_zero(rest)
                : !int_divide(&q[k - top], rest, zpoly_lead(b)) || int_bits(q[k - top]) > most_bits)
            return false;
    }
    *quotient = zpoly_from_ints(q, length);
    return true;
}

// Divides the values at 2^width. A quotient of the values is one of the polynomials if its digits
// are so small that its product with b has no carries.
static bool divide_packed(Poly *quotient, Poly a, Poly b) {
    const size_t spare = zpoly_bits(b) + word_bits(a.length) + 2;
    const size_t enough = quotient_bits(a, b) + spare;
    size_t width = size_max(zpoly_bits(a), zpoly_bits(b)) + word_bits(a.length) + 32;
    for (const Scope scope = scope_open();; scope_sweep(scope), width *= 2) {
        Int packed;
        if (!int_divide(&packed, ints_pack(a.coeffs, a.length, width),
                        ints_pack(b.coeffs, b.length, width)))
            return false;
        const size_t length = int_bits(packed) / width + 2;
        Int *digits = NEW(Int, length);
        ints_unpack(digits, length, packed, width);
        const Poly q = zpoly_from_ints(digits, length);
        if (zpoly_bits(q) + spare <= width || poly_equal(poly_mul(q, b), a)) {
            *quotient = q;
            return true;
        }
        if (width >= enough)
            return false;
    }
}

bool zpoly_divide(Poly *quotient, Poly a, Poly b) {
    if (b.length == 0)
        return false;
    if (a.length == 0 || poly_is_one(b)) {
        *quotient = a;
        return true;
    }
    const Scope scope = scope_open();
    const bool exact =
        may_divide(b, a) && (size_min(b.length, a.length - b.length) < ZDIVIDE_PACKED_LENGTH
                                 ? divide_classical(quotient, a, b)
                                 : divide_packed(quotient, a, b));
    if (exact)
        poly_keep(scope, *quotient);
    scope_sweep(scope);
    return exact;
}

Poly zpoly_divexact(Poly a, Poly b) {
    Poly quotient;
    if (b.length == 0)
        fail_division_by_zero();
    if (!zpoly_divide(&quotient, a, b))
        fail("the division of polynomials is not exact");
    return quotient;
}

Int zpoly_pseudo_divide(Poly *quotient, Poly *remainder, Poly a, Poly b) {
    if (b.length == 0)
        fail_division_by_zero();
    const Int m = int_pow(zpoly_lead(b), a.length < b.length ? 0 : a.length - b.length + 1);
    poly_divrem(quotient, remainder, zpoly_scale(a, m), b);
    return m;
}
