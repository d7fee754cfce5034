#include "factor/special.h"

#include <math.h>

#include "base/heap.h"
#include "base/interrupt.h"
#include "base/steps.h"
#include "integer/ifactor.h"
#include "poly/zpoly.h"

static PrimePowers primes_of(uint64_t m) {
    const unsigned topics = steps_mute();
    const PrimePowers primes = int_factor(int_from_word(m));
    steps_unmute(topics);
    return primes;
}

// Multiplies or divides a power series by 1 - x^d.
static void apply_binomial(Int *series, size_t length, uint64_t d, bool divide) {
    for (size_t i = d; i < length; i++) {
        poll_interrupt();
        const size_t k = divide ? i : length - 1 - (i - d);
        series[k] = (divide ? int_add : int_sub)(series[k], series[k - d]);
    }
}

// For a square-free m > 1 it is the product of (1 - x^(m/e))^moebius(e) over the divisors e.
Poly zpoly_cyclotomic(uint64_t m) {
    const Scope scope = scope_open();
    const PrimePowers primes = primes_of(m);
    uint64_t radical = 1, degree = 1;
    for (size_t i = 0; i < primes.count; i++) {
        radical *= int_word(primes.at[i].prime);
        degree *= int_word(primes.at[i].prime) - 1;
    }
    const uint64_t inflation = m / radical;
    heap_require((double)degree * (double)inflation * sizeof(Int));
    Int *series = NEW(Int, degree + 1);
    series[0] = int_of(m == 1 ? -1 : 1);
    for (uint64_t subset = 0; subset >> primes.count == 0; subset++) {
        uint64_t d = radical;
        for (size_t i = 0; i < primes.count; i++)
            d /= subset >> i & 1 ? int_word(primes.at[i].prime) : 1;
        apply_binomial(series, degree + 1, d, __builtin_parityll(subset));
    }
    return poly_return(scope, poly_inflate(zpoly_from_ints(series, degree + 1), inflation));
}

static size_t *totients(size_t count) {
    size_t *phi = NEW(size_t, count);
    for (size_t m = 0; m < count; m++)
        phi[m] = m;
    for (size_t p = 2; p < count; p++) {
        poll_interrupt();
        for (size_t m = phi[p] == p ? p : count; m < count; m += p)
            phi[m] -= phi[m] / p;
    }
    return phi;
}

// Whether the value at exp(2*pi*i/m) is lost in the rounding errors. The coefficients are at
// most 1.
static bool nearly_vanishes(const double *coeffs, size_t length, size_t m) {
    enum { LANES = 8 };
    const double angle = 2 * M_PI / (double)m, c = cos(LANES * angle), s = sin(LANES * angle);
    double re[LANES] = {0}, im[LANES] = {0}, total_re = 0, total_im = 0;
    for (size_t block = (length + LANES - 1) / LANES; block-- > 0;) {
        for (size_t i = 0; i < LANES; i++) {
            const double next = re[i] * c - im[i] * s + coeffs[block * LANES + i];
            im[i] = re[i] * s + im[i] * c;
            re[i] = next;
        }
    }
    const double c1 = cos(angle), s1 = sin(angle);
    for (size_t i = LANES; i-- > 0;) {
        const double next = total_re * c1 - total_im * s1 + re[i];
        total_im = total_re * s1 + total_im * c1 + im[i];
        total_re = next;
    }
    return fabs(total_re) + fabs(total_im) < 0x1p-50 * (double)((length + 16) * (length + 16));
}

static double *scaled_coefficients(Poly f) {
    const double bits = (double)zpoly_bits(f);
    double *coeffs = NEW(double, f.length + 8);
    for (size_t i = 0; i < f.length; i++) {
        long exponent = 0;
        const double mantissa = mpz_get_d_2exp(&exponent, MPZ(zpoly_coeff(f, i)));
        coeffs[i] = ldexp(mantissa, (int)fmax((double)exponent - bits, -200));
    }
    return coeffs;
}

// The value of a cyclotomic factor at 2 divides that of f.
static bool divides_at_two(Int value, size_t m) {
    const PrimePowers primes = primes_of(m);
    Int multiple = int_sub(int_shift_left(int_of(1), m), int_of(1)), quotient;
    for (size_t i = 0; i < primes.count; i++) {
        const Int lower = int_shift_left(int_of(1), m / int_word(primes.at[i].prime));
        value = int_mul(value, int_sub(lower, int_of(1)));
    }
    return int_divide(&quotient, value, multiple);
}

// Floats only suggest the orders, and division confirms them. A factor that is missed is still
// found by the general method. No order below 10^11 is 7 times its totient.
OrderList zpoly_remove_cyclotomic(Poly *f) {
    const Poly whole = *f;
    const size_t *phi = totients(7 * whole.length);
    const double *coeffs = scaled_coefficients(whole);
    const Int at_two = zpoly_evaluate(whole, int_of(2));
    OrderList orders = {0};
    for (size_t m = 1; m < 7 * f->length; m++) {
        poll_interrupt();
        if (phi[m] >= f->length || !nearly_vanishes(coeffs, whole.length, m))
            continue;
        const Scope scope = scope_open();
        const bool divides = divides_at_two(at_two, m) && zpoly_divide(f, *f, zpoly_cyclotomic(m));
        poly_return(scope, *f);
        if (divides)
            ARRAY_PUSH(orders, m);
    }
    return orders;
}

// f(x + sqrt(p))*f(x - sqrt(p)), for an f whose degrees all have one parity. In f(x + sqrt(p)), the
// coefficients of that parity are integers, and the others are multiples of sqrt(p).
static Poly norm_of_shift(Poly f, uint64_t p) {
    const size_t n = f.length - 1;
    mpz_ptr c = scratch_alloc(f.length, sizeof(mpz_t));
    for (size_t j = 0; j <= n; j++)
        mpz_init_set(c + j, MPZ(zpoly_coeff(f, j)));
    for (size_t i = 0; i < n; i++) {
        poll_interrupt();
        for (size_t j = n; j-- > i;)
            mpz_addmul_ui(c + j, c + j + 1, (n - j) % 2 == 0 ? p : 1);
    }
    Int *parts[] = {NEW(Int, f.length), NEW(Int, f.length)};
    for (size_t j = 0; j <= n; j++)
        parts[(n - j) % 2][j] = int_take_mpz(c + j);
    const Poly a = zpoly_from_ints(parts[0], f.length), b = zpoly_from_ints(parts[1], f.length);
    return poly_sub(poly_mul(a, a), zpoly_scale(poly_mul(b, b), int_from_word(p)));
}

Poly zpoly_swinnerton_dyer(size_t n) {
    heap_require(exp2(2 * (double)n + 2));
    const Scope scope = scope_open();
    Poly f = poly_x(ring_integers());
    for (uint64_t p = 2; n-- > 0; p = word_next_prime(p))
        f = poly_return(scope, norm_of_shift(f, p));
    return f;
}
