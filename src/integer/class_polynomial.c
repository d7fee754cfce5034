// The roots of Hilbert's class polynomial are the values of j at the reduced forms. Those of one
// genus make a factor whose coefficients are sums of square roots of the discriminant's divisors.
// The other genera give the same sums with other signs, so the terms can be told apart, rounded,
// and taken modulo the prime (Atkin and Morain, "Elliptic curves and primality proving", 1993).
#include <math.h>
#include <mpfr.h>

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/mpfr_cache.h"
#include "integer/discriminants.h"
#include "integer/modular.h"

enum { GUARD_BITS = 96, J_EXCESS_BITS = 4 }; // |j| < 2^4/|q|.

// In fixed point, with `bits` bits after the point.
typedef struct {
    Int re, im;
    size_t bits;
} Complex;

static Complex one(size_t bits) {
    return (Complex){int_shift_left(int_of(1), bits), int_of(0), bits};
}

// a + k*b.
static Complex plus(Complex a, int64_t k, Complex b) {
    return (Complex){int_add(a.re, int_mul(int_of(k), b.re)),
                     int_add(a.im, int_mul(int_of(k), b.im)), a.bits};
}

static Complex times(Complex a, Complex b) {
    poll_interrupt();
    return (Complex){int_shift_right(int_sub(int_mul(a.re, b.re), int_mul(a.im, b.im)), a.bits),
                     int_shift_right(int_add(int_mul(a.re, b.im), int_mul(a.im, b.re)), a.bits),
                     a.bits};
}

static Complex over(Complex a, Complex b) {
    const Complex conjugate = {b.re, int_neg(b.im), b.bits}, top = times(a, conjugate);
    const Int norm = times(b, conjugate).re;
    return (Complex){int_div(int_shift_left(top.re, a.bits), norm),
                     int_div(int_shift_left(top.im, a.bits), norm), a.bits};
}

static Complex cubed(Complex a) {
    return times(times(a, a), a);
}

typedef struct {
    int64_t a, b;
    unsigned genus; // A bit for each factor of the discriminant whose character is -1.
    bool is_paired; // With (a, -b, c), whose j is the conjugate.
} Form;

typedef ARRAY(Form) Forms;

static Forms reduced_forms(const Discriminant *d) {
    Forms forms = {0};
    for (int64_t a = 1; 3 * a * a <= -d->value; a++) {
        for (int64_t b = d->value & 1; b <= a; b += 2) {
            const int64_t c = (b * b - d->value) / (4 * a);
            if (b * b - 4 * a * c != d->value || c < a)
                continue;
            Form form = {a, b, 0, b > 0 && b < a && a < c};
            for (size_t i = 0; i < d->count; i++) {
                const int character = mpz_si_kronecker(d->factors[i], MPZ(int_of(a)));
                if ((character ? character : mpz_si_kronecker(d->factors[i], MPZ(int_of(c)))) < 0)
                    form.genus |= 1U << i;
            }
            ARRAY_PUSH(forms, form);
        }
    }
    return forms;
}

static Int fixed_product(mpfr_srcptr a, mpfr_srcptr b, size_t bits) {
    mpfr_t product;
    mpz_t rounded;
    mpfr_init2(product, (mpfr_prec_t)bits);
    mpz_init(rounded);
    mpfr_mul(product, a, b, MPFR_RNDN);
    mpfr_mul_2ui(product, product, bits, MPFR_RNDN);
    mpfr_get_z(rounded, product, MPFR_RNDN);
    return int_take_mpz(rounded);
}

// q = exp(2*pi*i*tau) and 1/q, for tau = (b + sqrt(D))/(2*a).
static void find_nome(Complex q[2], Form form, int32_t d, size_t bits) {
    mpfr_t angle, size, cosine, sine;
    mpfr_inits2((mpfr_prec_t)bits, angle, size, cosine, sine, (mpfr_ptr)NULL);
    WITH_MPFR_CACHE(mpfr_const_pi(angle, MPFR_RNDN));
    mpfr_div_si(angle, angle, form.a, MPFR_RNDN);
    mpfr_sqrt_ui(size, (unsigned)-d, MPFR_RNDN);
    mpfr_mul(size, size, angle, MPFR_RNDN);
    WITH_MPFR_CACHE(mpfr_exp(size, size, MPFR_RNDN));
    // Half a turn is exact; MPFR would work hard to round its sine.
    mpfr_mul_si(angle, angle, form.b % form.a, MPFR_RNDN);
    WITH_MPFR_CACHE(mpfr_sin_cos(sine, cosine, angle, MPFR_RNDN));
    mpfr_mul_si(size, size, form.b == form.a ? -1 : 1, MPFR_RNDN);
    q[1] = (Complex){fixed_product(size, cosine, bits), int_neg(fixed_product(size, sine, bits)),
                     bits};
    mpfr_ui_div(size, 1, size, MPFR_RNDN);
    q[0] = (Complex){fixed_product(size, cosine, bits), fixed_product(size, sine, bits), bits};
}

// The product of all 1 - q^k, by Euler's pentagonal numbers.
static Complex euler_product(Complex q) {
    Complex sum = one(q.bits), power = q, term = q; // q^k and q^(k*(3*k - 1)/2).
    for (int sign = -1; int_bits(term.re) > 2 || int_bits(term.im) > 2; sign = -sign) {
        const Complex second = times(term, power), next_power = times(power, q);
        sum = plus(plus(sum, sign, term), sign, second);
        term = times(times(second, power), next_power);
        power = next_power;
    }
    return sum;
}

// j = (256*f + 1)^3/f, where f = q*(E(q^2)/E(q))^24.
static Complex j_invariant(Form form, int32_t d, size_t bits) {
    Complex q[2];
    find_nome(q, form, d, bits);
    Complex ratio = cubed(over(euler_product(times(q[0], q[0])), euler_product(q[0])));
    for (int i = 0; i < 3; i++)
        ratio = times(ratio, ratio);
    return times(over(cubed(plus(one(bits), 256, times(q[0], ratio))), ratio), q[1]);
}

static Poly times_roots(Poly f, Complex j, bool with_conjugate) {
    const Int unit = one(j.bits).re, norm = times(j, (Complex){j.re, int_neg(j.im), j.bits}).re;
    const Int linear[] = {int_neg(j.re), unit},
              quadratic[] = {norm, int_mul(j.re, int_of(-2)), unit};
    const size_t length = with_conjugate ? 3 : 2;
    Int *factor = scratch_copy(with_conjugate ? quadratic : linear, length, sizeof *factor);
    const Poly g = poly_from_vector(f.ring, factor, length);
    if (f.length == 0)
        return g;
    const Poly product = poly_mul(f, g);
    Int *coeffs = NEW(Int, product.length);
    for (size_t i = 0; i < product.length; i++)
        coeffs[i] = int_shift_right(*(const Int *)poly_coeff(product, i), j.bits);
    return poly_from_vector(f.ring, coeffs, product.length);
}

static size_t precision_for(Forms forms, int32_t d) {
    double sizes[1 << MOST_GENUS_FACTORS] = {0}, greatest = 0;
    for (const Form *form = forms.at; form < forms.at + forms.count; form++) {
        const double size = M_PI * sqrt(-d) / (double)form->a / M_LN2 + J_EXCESS_BITS;
        greatest = fmax(greatest, sizes[form->genus] += (1 + form->is_paired) * size);
    }
    return (size_t)greatest + GUARD_BITS;
}

// The part of the principal genus's polynomial that is a multiple of the square root of a divisor,
// times twice the number of genera. The divisor is the product of a subset of the factors.
static Poly part_for(const Ring *field, const Discriminant *d, const Int *roots, const Poly *genera,
                     unsigned subset, size_t bits) {
    int64_t divisor = 1, negatives = 0;
    Int root = int_of(1), real_root;
    for (size_t i = 0; i < d->count; i++) {
        if (subset >> i & 1)
            divisor *= d->factors[i], negatives += d->factors[i] < 0,
                root = int_mul(root, roots[i]);
    }
    if (divisor < 0)
        return poly_zero(field);
    Poly sum = poly_zero(ring_integers());
    for (unsigned genus = 0; genus < 1U << d->count; genus++)
        sum = (__builtin_parity(genus & subset) ? poly_sub : poly_add)(sum, genera[genus]);
    int_root(&real_root, int_shift_left(int_of(divisor), 2 * bits), 2);
    void *coeffs = ring_vector(field, sum.length);
    for (size_t i = 0; i < sum.length; i++) {
        const Int halves = int_div(int_shift_left(*(const Int *)poly_coeff(sum, i), 2), real_root);
        const Int rounded = int_shift_right(int_add(halves, int_of(1)), 1);
        field->ops->from_int(field, ring_at(field, coeffs, i),
                             int_mul(negatives % 4 == 0 ? rounded : int_neg(rounded), root));
    }
    return poly_from_vector(field, coeffs, sum.length);
}

Poly class_polynomial_factor(const Ring *field, const Discriminant *d, const Int *roots) {
    const Scope scope = scope_open();
    const Forms forms = reduced_forms(d);
    const size_t bits = precision_for(forms, d->value);
    Poly *genera = NEW(Poly, (size_t)1 << d->count), sum = poly_zero(field);
    for (unsigned genus = 0; genus < 1U << d->count; genus++)
        genera[genus] = poly_zero(ring_integers());
    for (const Form *form = forms.at; form < forms.at + forms.count; form++) {
        const Complex j = j_invariant(*form, d->value, bits);
        genera[form->genus] = times_roots(genera[form->genus], j, form->is_paired);
    }
    mpfr_cache_clear(); // This may be a worker thread, which keeps nothing.
    for (unsigned subset = 0; subset < 1U << d->count; subset++)
        sum = poly_add(sum, part_for(field, d, roots, genera, subset, bits));
    return poly_return(scope, poly_monic(sum));
}
