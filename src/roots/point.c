#include "roots/point.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "poly/zpoly.h"

enum { DOUBLE_BITS = 53, MOST_BITS = 1 << 30 };

// MPFR is quickest just below a whole number of words.
static mpfr_prec_t rounded_up(size_t precision) {
    if (precision > MOST_BITS)
        fail_unable("the roots need too high a precision");
    return (mpfr_prec_t)(precision | 63);
}

Point point_new(size_t precision) {
    Point z;
    mpfr_inits2(rounded_up(precision), z.re, z.im, NULL);
    mpfr_set_zero(z.re, 1);
    mpfr_set_zero(z.im, 1);
    return z;
}

void point_clear(Point *z) {
    mpfr_clears(z->re, z->im, NULL);
}

Rough point_rough(const Point *z) {
    if (!mpfr_number_p(z->re) || !mpfr_number_p(z->im))
        fail_unable("the roots are out of the range of floats");
    long re_exponent = 0, im_exponent = 0;
    const double re = mpfr_get_d_2exp(&re_exponent, z->re, MPFR_RNDN);
    const double im = mpfr_get_d_2exp(&im_exponent, z->im, MPFR_RNDN);
    return rough_add(rough_scaled(re, 0, re_exponent), rough_scaled(0, im, im_exponent));
}

Rough point_difference(const Point *a, const Point *b) {
    Point gap = point_new(DOUBLE_BITS);
    mpfr_sub(gap.re, a->re, b->re, MPFR_RNDN);
    mpfr_sub(gap.im, a->im, b->im, MPFR_RNDN);
    const Rough rough = point_rough(&gap);
    point_clear(&gap);
    return rough;
}

static void move_part(mpfr_ptr x, double step, int64_t scale, mpfr_prec_t precision) {
    mpfr_t exact;
    mpfr_init2(exact, DOUBLE_BITS);
    mpfr_set_d(exact, step, MPFR_RNDN);
    mpfr_mul_2si(exact, exact, scale * ROUGH_STEP, MPFR_RNDN);
    if (precision > mpfr_get_prec(x))
        mpfr_prec_round(x, precision, MPFR_RNDN);
    mpfr_add(x, x, exact, MPFR_RNDN);
    mpfr_clear(exact);
}

void point_move(Point *z, Rough step) {
    if (rough_is_zero(step))
        return;
    const double below = fmax(rough_log2(point_rough(z)) - rough_log2(step), 0);
    const mpfr_prec_t precision = rounded_up((size_t)below + DOUBLE_BITS + 4);
    move_part(z->re, step.re, step.scale, precision);
    move_part(z->im, step.im, step.scale, precision);
}

void point_newton_step(Point *z, const Point *value, const Point *slope) {
    const size_t precision = (size_t)mpfr_get_prec(value->re);
    Point next = point_new(precision), norm = point_new(precision);
    mpfr_fmma(norm.re, slope->re, slope->re, slope->im, slope->im, MPFR_RNDN);
    mpfr_fmma(next.re, value->re, slope->re, value->im, slope->im, MPFR_RNDN);
    mpfr_fmms(next.im, value->im, slope->re, value->re, slope->im, MPFR_RNDN);
    mpfr_div(next.re, next.re, norm.re, MPFR_RNDN);
    mpfr_div(next.im, next.im, norm.re, MPFR_RNDN);
    mpfr_sub(next.re, z->re, next.re, MPFR_RNDN);
    mpfr_sub(next.im, z->im, next.im, MPFR_RNDN);
    point_clear(&norm);
    point_clear(z);
    *z = next;
}

double part_log2(mpfr_srcptr x) {
    return mpfr_regular_p(x) ? (double)mpfr_get_exp(x) - 1 : -INFINITY;
}

Evaluator evaluator_new(GaussianPoly f) {
    const size_t length = size_max(f.re.length, f.im.length);
    const Evaluator e = {length - 1, NEW(Point, length), NEW(Rough, length), NEW(Rough, length)};
    for (size_t k = 0; k < length; k++) {
        poll_interrupt();
        const Int re = zpoly_coeff(f.re, k), im = zpoly_coeff(f.im, k);
        e.exact[k] = point_new(size_max(64, size_max(int_bits(re), int_bits(im))));
        mpfr_set_z(e.exact[k].re, MPZ(re), MPFR_RNDN);
        mpfr_set_z(e.exact[k].im, MPZ(im), MPFR_RNDN);
        e.rough[k] = point_rough(&e.exact[k]);
        e.sizes[k] = rough_abs(e.rough[k]);
    }
    return e;
}

static Rough horner(const Rough *coeffs, size_t degree, Rough z) {
    Rough value = coeffs[degree];
    for (size_t k = degree; k-- > 0;)
        value = rough_add(rough_mul(value, z), coeffs[k]);
    return value;
}

// A step of Horner's rule rounds z, a product and a sum: less than 8 units in the last place of the
// value that it would have if nothing cancelled.
double evaluator_noise(const Evaluator *f, Rough z) {
    return rough_log2(horner(f->sizes, f->degree, rough_abs(z))) + log2((double)f->degree + 1) + 3;
}

Rough evaluate_roughly(const Evaluator *f, Rough z) {
    return horner(f->rough, f->degree, z);
}

// value *= z; `spare` is overwritten.
static void multiply(Point *value, const Point *z, Point *spare) {
    if (!mpfr_zero_p(z->im)) {
        mpfr_mul(spare->re, value->im, z->im, MPFR_RNDN);
        mpfr_mul(spare->im, value->re, z->im, MPFR_RNDN);
    }
    mpfr_mul(value->re, value->re, z->re, MPFR_RNDN);
    mpfr_mul(value->im, value->im, z->re, MPFR_RNDN);
    if (!mpfr_zero_p(z->im)) {
        mpfr_sub(value->re, value->re, spare->re, MPFR_RNDN);
        mpfr_add(value->im, value->im, spare->im, MPFR_RNDN);
    }
}

Point evaluate_at(const Evaluator *f, const Point *z, size_t precision, bool *exact) {
    Point value = point_new(precision), at = point_new(precision), spare = point_new(precision);
    mpfr_clear_flags();
    mpfr_set(at.re, z->re, MPFR_RNDN);
    mpfr_set(at.im, z->im, MPFR_RNDN);
    for (size_t k = f->degree + 1; k-- > 0;) {
        poll_interrupt();
        multiply(&value, &at, &spare);
        if (!mpfr_zero_p(f->exact[k].re))
            mpfr_add(value.re, value.re, f->exact[k].re, MPFR_RNDN);
        if (!mpfr_zero_p(f->exact[k].im))
            mpfr_add(value.im, value.im, f->exact[k].im, MPFR_RNDN);
    }
    if (mpfr_overflow_p() || mpfr_underflow_p())
        fail_unable("the roots are out of the range of floats");
    if (exact != NULL)
        *exact = !mpfr_inexflag_p();
    point_clear(&at);
    point_clear(&spare);
    return value;
}
