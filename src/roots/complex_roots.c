// No precision tells a root on an axis from one beside it, so gcds first split f into square-free
// pieces, each of which has no root on an axis or else is symmetric about it. An isolated root of a
// symmetric piece whose disc meets the axis is its own mirror image, and so lies on the axis.
// Newton's iteration then adds digits.
#include "roots/complex_roots.h"

#include "base/failure.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "factor/factor.h"
#include "poly/number_field.h"
#include "poly/zpoly.h"
#include "roots/secular.h"

enum { FIRST_BITS = 48, PARALLEL_WORK = 1 << 12 };

typedef struct {
    size_t multiplicity, bits;
    bool mirror_real, mirror_imaginary; // The roots are symmetric about these axes.
    Evaluator f, derivative;
    const Disc *discs;
    ComplexRoot *roots; // With multiplicity 0 for one that is left to its conjugate.
} Piece;

static bool meets_axis(const Disc *disc, mpfr_srcptr distance) {
    return mpfr_zero_p(distance) || part_log2(distance) <= disc->radius;
}

// The other roots are so far off that |f(z)| is about |slope| times the distance to this one.
static bool is_accurate(const Disc *disc, const Point *z, double log_value, double log_error) {
    if (rough_log2(point_difference(z, &disc->centre)) > disc->radius + 2)
        fail_unable("Newton's iteration left the disc of its root");
    return log_value + 2 - rough_log2(disc->slope) <= log_error;
}

// `vanishing` says which of the real and the imaginary part is known to be zero.
static void polish(Point *z, const Piece *piece, const Disc *disc, const bool vanishing[2]) {
    const Rough centre = point_rough(&disc->centre);
    const double size = rough_log2(centre), noise = evaluator_noise(&piece->f, centre) + 1;
    const double lost = fmax(noise - rough_log2(disc->slope) - size, 0) + 8;
    for (double bits = fmax(FIRST_BITS, size - disc->radius);;) {
        double smallest = INFINITY;
        for (size_t k = 0; k < 2; k++) {
            if (vanishing[k])
                mpfr_set_zero(k == 0 ? z->re : z->im, 1);
            else
                smallest = fmin(smallest, part_log2(k == 0 ? z->re : z->im));
        }
        const double goal = smallest - (double)piece->bits - 1;
        bits = fmax(bits, fmin(2 * bits, size - goal));
        const size_t precision = (size_t)(bits + lost);
        Point value = evaluate_at(&piece->f, z, precision, NULL);
        const double bound = fmax(rough_log2(point_rough(&value)), noise - (double)precision) + 1;
        if (is_accurate(disc, z, bound, goal)) {
            point_clear(&value);
            return;
        }
        Point slope = evaluate_at(&piece->derivative, z, precision, NULL);
        point_newton_step(z, &value, &slope);
        point_clear(&slope);
        point_clear(&value);
    }
}

static void finish_root(void *context, size_t i) {
    const Piece *piece = context;
    const Disc *disc = &piece->discs[i];
    const bool vanishing[] = {piece->mirror_imaginary && meets_axis(disc, disc->centre.re),
                              piece->mirror_real && meets_axis(disc, disc->centre.im)};
    if (piece->mirror_real && !vanishing[1] && mpfr_sgn(disc->centre.im) < 0)
        return;
    progress("roots: digits of %zu of %zu", i + 1, piece->f.degree);
    Point z = point_new((size_t)mpfr_get_prec(disc->centre.re));
    mpfr_set(z.re, disc->centre.re, MPFR_RNDN);
    mpfr_set(z.im, disc->centre.im, MPFR_RNDN);
    if (!rough_is_zero(disc->value)) {
        point_move(&z, rough_sub(ROUGH_ZERO, rough_mul(disc->value, rough_invert(disc->slope))));
        polish(&z, piece, disc, vanishing);
    }
    piece->roots[i] = (ComplexRoot){z, piece->multiplicity};
}

static ComplexRoot conjugate(ComplexRoot root) {
    mpfr_t im;
    mpfr_init2(im, mpfr_get_prec(root.value.im));
    mpfr_neg(im, root.value.im, MPFR_RNDN);
    *root.value.im = *im;
    return root;
}

static void solve_piece(ComplexRoots *roots, GaussianPoly f, Piece piece) {
    if (f.re.length <= 1 && f.im.length <= 1)
        return;
    piece.f = evaluator_new(f);
    piece.derivative = evaluator_new((GaussianPoly){poly_derivative(f.re), poly_derivative(f.im)});
    piece.discs = isolate_complex_roots(&piece.f);
    const size_t n = piece.f.degree;
    piece.roots = NEW(ComplexRoot, n);
    (n * piece.bits >= PARALLEL_WORK ? parallel_for : serial_for)(n, finish_root, &piece);
    for (size_t i = 0; i < n; i++) {
        if (piece.roots[i].multiplicity == 0)
            continue;
        ARRAY_PUSH(*roots, piece.roots[i]);
        if (piece.mirror_real && !mpfr_zero_p(piece.roots[i].value.im))
            ARRAY_PUSH(*roots, conjugate(piece.roots[i]));
    }
}

// f(i^turns*x).
static GaussianPoly rotate(GaussianPoly f, size_t turns) {
    const size_t length = size_max(f.re.length, f.im.length);
    Int *re = NEW(Int, length), *im = NEW(Int, length);
    for (size_t k = 0; k < length; k++) {
        const Int a = zpoly_coeff(f.re, k), b = zpoly_coeff(f.im, k);
        const Int cycle[] = {a, int_neg(b), int_neg(a), b};
        re[k] = cycle[k * turns % 4], im[k] = cycle[(k * turns + 3) % 4];
    }
    return (GaussianPoly){zpoly_from_ints(re, length), zpoly_from_ints(im, length)};
}

// Takes the greatest factor with real coefficients out of f, which then has no real root.
static GaussianPoly take_real_factor(GaussianPoly *f) {
    const Poly real = zpoly_gcd_cofactors(&f->re, &f->im, f->re, f->im);
    return (GaussianPoly){real, poly_zero(ring_integers())};
}

static void solve_squarefree(ComplexRoots *roots, GaussianPoly f, Piece piece) {
    f = rotate(f, 1);
    const GaussianPoly symmetric = take_real_factor(&f);
    solve_piece(roots, rotate(f, 3), piece);
    piece.mirror_imaginary = true;
    solve_piece(roots, rotate(symmetric, 3), piece);
}

static Poly over_gaussian_field(GaussianPoly f) {
    const Poly t = poly_x(ring_rationals());
    const Ring *field = ring_number_field(poly_add(poly_mul(t, t), poly_one(t.ring)));
    return poly_add(poly_convert(field, f.re),
                    poly_scale(poly_convert(field, f.im), number_field_generator(field)));
}

// A multiple of a polynomial over Q(i).
static GaussianPoly over_gaussian_integers(Poly f) {
    const Poly both = qpoly_primitive(
        NULL, poly_from_vector(ring_rationals(), scratch_copy(f.coeffs, f.length, f.ring->size),
                               2 * f.length));
    return (GaussianPoly){poly_deflate(both, 2), poly_deflate(poly_shift_right(both, 1), 2)};
}

ComplexRoots complex_roots(GaussianPoly f, size_t bits) {
    ComplexRoots roots = {0};
    const Poly real = take_real_factor(&f).re;
    size_t zeros = 0;
    while (int_is_zero(zpoly_coeff(real, zeros)))
        zeros++;
    if (zeros > 0)
        ARRAY_PUSH(roots, (ComplexRoot){point_new(0), zeros});
    Factorization parts = poly_squarefree_parts(poly_shift_right(real, zeros));
    for (size_t i = 0; i < parts.factors.count; i++) {
        const Factor part = parts.factors.at[i];
        solve_squarefree(
            &roots, (GaussianPoly){part.poly, poly_zero(real.ring)},
            (Piece){.multiplicity = part.multiplicity, .bits = bits, .mirror_real = true});
    }
    if (f.re.length <= 1 && f.im.length <= 1)
        return roots;
    parts = poly_squarefree_parts(over_gaussian_field(f));
    for (size_t i = 0; i < parts.factors.count; i++) {
        const Factor part = parts.factors.at[i];
        solve_squarefree(&roots, over_gaussian_integers(part.poly),
                         (Piece){.multiplicity = part.multiplicity, .bits = bits});
    }
    return roots;
}
