// Atkin and Morain, "Elliptic curves and primality proving" (1993). The descent chooses the orders.
// For each, a root j of the class polynomial gives a curve up to its twists, and the certificate's
// own check tells which twist has that order.
#include <inttypes.h>

#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "integer/curve.h"
#include "integer/descent.h"
#include "integer/proof.h"
#include "poly/modulus.h"
#include "poly/text.h"

enum { MOST_TRIES = 200 };

static Int residue_at(Poly f, size_t i) {
    return f.ring->ops->to_rat(f.ring, poly_coeff(f, i)).num;
}

// Of a monic f with distinct linear factors. Half of the roots r make r + c a square.
static Int some_root(Poly f) {
    const Ring *field = f.ring;
    const Int n = field->characteristic, half = int_shift_right(n, 1);
    for (int64_t c = 0; f.length > 3 && c < MOST_TRIES; c++) {
        const PolyModulus modulus = poly_modulus(f);
        const Poly shift = poly_monomial(field, ring_from_int(field, int_of(c)), 0);
        const Poly power = poly_powmod(poly_add(poly_x(field), shift), half, &modulus);
        const Poly g = poly_gcd(poly_sub(power, poly_one(field)), f);
        if (g.length > 1 && g.length < f.length)
            f = 2 * g.length <= f.length + 1 ? g : poly_quo(f, g);
    }
    if (f.length == 2)
        return int_sub(n, residue_at(f, 0));
    const Int mean = int_mulmod(residue_at(f, 1), half, n);
    Int gap;
    if (f.length > 3 ||
        !int_sqrt_mod_prime(&gap, int_sub(int_mul(mean, mean), residue_at(f, 0)), n))
        fail_on_pseudoprime(n);
    return int_add(mean, gap);
}

// Neither a square nor, if that is asked, a cube.
static Int twisting_unit(Int n, bool is_for_cubes) {
    const Int third = int_div(n, int_of(3));
    Int g = int_of(2);
    while (int_jacobi(g, n) != -1 || (is_for_cubes && int_is(int_powmod(g, third, n), 1)))
        g = int_add(g, int_of(1));
    return g;
}

// Curves with the right j, one for each pair of quadratic twists. Gives their number.
static size_t find_curves(Curve curves[3], const Descent *descent) {
    const Int n = descent->n, zero = int_of(0);
    const int32_t d = descent->d.value;
    if (d >= -4) {
        const Int g = twisting_unit(n, d == -3);
        for (size_t i = 0; i < 3; i++)
            curves[i] = d == -3 ? (Curve){zero, int_pow(g, i), n} : (Curve){int_pow(g, i), zero, n};
        return d == -3 ? 3 : 2;
    }
    const Int j = some_root(class_polynomial_factor(ring_residues(n), &descent->d, descent->roots));
    const Int rest = int_sub(int_of(1728), j), k = int_mulmod(j, rest, n);
    curves[0] = (Curve){int_mulmod(k, int_of(3), n), int_mulmod(k, int_add(rest, rest), n), n};
    return 1;
}

static CertificateStep step_for(const Descent *descent) {
    Curve curves[3];
    const size_t count = find_curves(curves, descent);
    Int x = int_of(1);
    for (size_t try = 0; try < MOST_TRIES; try++) {
        const Curve curve = curves[try / 2 % count];
        do
            x = int_add(x, int_of(1));
        while (int_jacobi(curve_cubic(curve, x), curve.n) != (try % 2 == 0 ? 1 : -1));
        CurvePoint p;
        const Int a = curve_twist_through(&p, curve, x).a;
        const CertificateStep step = {descent->n, descent->t, descent->s, a, p.x, p.y};
        if (certificate_step_holds(&step))
            return step;
    }
    fail_on_pseudoprime(descent->n);
}

typedef struct {
    Descents descents;
    CertificateStep *steps;
} Proof;

static void complete_step(void *context, size_t i) {
    Proof *proof = context;
    progress("ECPP: curve %zu of %zu", i + 1, proof->descents.count);
    const Scope scope = scope_open();
    const CertificateStep step = proof->steps[i] = step_for(&proof->descents.at[i]);
    int_keep(scope, step.a);
    int_keep(scope, step.x);
    int_return(scope, step.y);
}

static void tell_descents(Descents descents) {
    step_add("Atkin and Morain's proof by elliptic curves, in %zu step%s", descents.count,
             descents.count > 1 ? "s" : "");
    steps_indent();
    for (const Descent *d = descents.at; d < descents.at + descents.count; d++)
        step_add("A curve of discriminant %" PRId32
                 " modulo $%s$ has $%s*%s$ points, and a point whose order is the last factor",
                 d->d.value, int_text(d->n), int_text(d->s), int_text(d->q));
    steps_outdent();
    step_add(
        "Each modulus is prime if that factor is; $%s$ is below $2^64$, where the test is exact",
        int_text(descents.at[descents.count - 1].q));
}

Certificate prime_certificate(Int n) {
    const unsigned topics = steps_mute();
    Proof proof = {.descents = descend(n)};
    proof.steps = NEW(CertificateStep, proof.descents.count);
    parallel_for(proof.descents.count, complete_step, &proof);
    steps_unmute(topics);
    if (steps_wanted(STEPS_PRIME))
        tell_descents(proof.descents);
    return (Certificate){proof.steps, proof.descents.count, proof.descents.count};
}
