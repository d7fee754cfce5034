// Factor modulo a prime, lift, and recombine. The default method first takes apart what shows in
// the shape of f: a polynomial in x^k, and cyclotomic factors.
#include "factor/zfactor.h"

#include <inttypes.h>

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "factor/finite.h"
#include "factor/reduction.h"
#include "factor/special.h"
#include "poly/text.h"
#include "poly/zpoly.h"

static size_t valuation(Poly f) {
    size_t zeros = 0;
    while (int_is_zero(zpoly_coeff(f, zeros)))
        zeros++;
    return zeros;
}

// The greatest k for which f is a polynomial in x^k.
static size_t deflation(Poly f) {
    size_t k = f.length - 1;
    for (size_t i = 1; i < f.length && k > 1; i++)
        k = int_is_zero(zpoly_coeff(f, i)) ? k : word_gcd(k, i);
    return size_max(k, 1);
}

// Yun's algorithm (1976).
static void add_squarefree_parts(Factorization *parts, Poly f) {
    Poly rest, slope;
    zpoly_gcd_cofactors(&rest, &slope, f, poly_derivative(f));
    for (size_t multiplicity = 1; rest.length > 1; multiplicity++) {
        poll_interrupt();
        const Poly part =
            zpoly_gcd_cofactors(&rest, &slope, rest, poly_sub(slope, poly_derivative(rest)));
        factorization_add(parts, part, multiplicity);
    }
}

Factorization zpoly_squarefree(Poly f) {
    const size_t zeros = valuation(f);
    f = poly_shift_right(f, zeros);
    const size_t k = deflation(f);
    Factorization inner = factorization_new(f.ring, f.ring->one);
    Factorization parts = factorization_new(f.ring, f.ring->one);
    add_squarefree_parts(&inner, poly_deflate(f, k));
    bool has_x = zeros == 0;
    for (size_t i = 0; i < inner.factors.count; i++) {
        const size_t multiplicity = inner.factors.at[i].multiplicity;
        if (!has_x && zeros < multiplicity)
            factorization_add(&parts, poly_x(f.ring), zeros);
        has_x = has_x || zeros <= multiplicity;
        const Poly part = poly_inflate(inner.factors.at[i].poly, k);
        factorization_add(&parts, poly_shift_left(part, zeros == multiplicity), multiplicity);
    }
    if (!has_x)
        factorization_add(&parts, poly_x(f.ring), zeros);
    return parts;
}

static PolyList recombine(Reduction r, FactorMethod method) {
    if (method == METHOD_VIRY)
        return recombine_viry_auto(r);
    const bool is_easy = r.factors.count <= ZFACTOR_SUBSET_FACTORS &&
                         factor_precision_bits(r.f, r.f.length / 2) <= ZFACTOR_SUBSET_BITS;
    return method == METHOD_ZASSENHAUS || (method == METHOD_DEFAULT && is_easy)
               ? recombine_zassenhaus(r)
               : recombine_van_hoeij(r);
}

static void add_quadratic_factors(PolyList *factors, Poly f) {
    const Int a = zpoly_lead(f), b = zpoly_coeff(f, 1);
    const Int d = int_sub(int_mul(b, b), int_mul(int_of(4), int_mul(a, zpoly_coeff(f, 0))));
    Int root = int_of(0);
    const bool splits = int_sign(d) > 0 && int_root(&root, d, 2);
    STEP(STEPS_FACTOR, "The discriminant of $%s$ is $%s$, %s", poly_text(f), int_text(d),
         splits ? "a square, so it has two rational roots" : "no square, so it is irreducible");
    if (!splits)
        ARRAY_PUSH(*factors, f);
    for (int i = 0; splits && i < 2; i++, root = int_neg(root)) {
        const Int coeffs[] = {int_add(b, root), int_add(a, a)};
        ARRAY_PUSH(*factors,
                   zpoly_primitive(zpoly_from_ints(scratch_copy(coeffs, 2, sizeof(Int)), 2)));
    }
}

// Adds the factors of h(x^q), and frees all else. Unless q is 1, h is irreducible and q a prime.
// Requires h(0) not 0.
static void add_factors(PolyList *factors, Poly h, uint64_t q, FactorMethod method) {
    if (h.length <= 1)
        return;
    if (h.length == 2 && q == 1) {
        ARRAY_PUSH(*factors, h);
        return;
    }
    if ((h.length - 1) * q == 2 && method == METHOD_DEFAULT) {
        add_quadratic_factors(factors, poly_inflate(h, q));
        return;
    }
    const Scope scope = scope_open();
    STEP(STEPS_FACTOR, "Factor $%s$ over Z", poly_text(poly_inflate(h, q)));
    steps_indent();
    const Reduction r = q == 1 ? reduction_choose(h, method) : reduction_of_inflated(h, q);
    PolyList found = r.factors.count == 0 ? r.factors : recombine(r, method);
    if (found.count == 0 && q == 1)
        STEP(STEPS_FACTOR, "No degree is possible, so it is irreducible");
    else if (found.count == 0)
        STEP(STEPS_FACTOR,
             "Norms show that a root of $%s$ is not $b^%" PRIu64
             "$ for any b in its field, so this is irreducible (Capelli)",
             poly_text(h), q);
    if (found.count == 0)
        ARRAY_PUSH(found, r.f);
    steps_outdent();
    poly_list_keep(scope, found);
    scope_sweep(scope);
    for (size_t i = 0; i < found.count; i++)
        ARRAY_PUSH(*factors, found.at[i]);
}

// g(x/c), made primitive.
static Poly with_roots_times(Poly g, Rat c) {
    if (rat_is_int(c) && int_is(c.num, 1))
        return g;
    Int *coeffs = NEW(Int, g.length);
    for (size_t i = 0; i < g.length; i++) {
        poll_interrupt();
        const Scope scope = scope_open();
        if (!int_is_zero(zpoly_coeff(g, i)))
            coeffs[i] =
                int_return(scope, int_mul(int_mul(zpoly_coeff(g, i), int_pow(rat_den(c), i)),
                                          int_pow(c.num, g.length - 1 - i)));
    }
    return zpoly_from_ints(coeffs, g.length);
}

// The k-th power of a root of unity of order m*d, for d dividing k, has order m if k/d is prime to
// m. Adds the polynomials of c times those roots.
static void add_inflated_cyclotomic(PolyList *factors, uint64_t m, size_t k, Rat c) {
    for (size_t d = 1; d <= k; d++) {
        if (k % d != 0 || word_gcd(m, k / d) != 1)
            continue;
        ARRAY_PUSH(*factors, with_roots_times(zpoly_cyclotomic(m * d), c));
        STEP(STEPS_FACTOR, "The roots of unity of order %" PRIu64 "%s give the factor $%s$", m * d,
             rat_is_int(c) && int_is(c.num, 1) ? "" : formatted(", times $%s$,", rat_text(c)),
             poly_text(factors->at[factors->count - 1]));
    }
}

// Adds the factors of h(x^k) for an irreducible h, one prime of k at a time. Those of x^k - c^k and
// x^k + c^k are known.
static void add_inflated(PolyList *factors, Poly h, size_t k) {
    if (k == 1) {
        ARRAY_PUSH(*factors, h);
        return;
    }
    Int num, den;
    if (h.length == 2 && int_root(&num, int_abs(zpoly_coeff(h, 0)), k) &&
        int_root(&den, zpoly_lead(h), k)) {
        add_inflated_cyclotomic(factors, int_sign(zpoly_coeff(h, 0)) < 0 ? 1 : 2, k,
                                rat_of(num, den));
        return;
    }
    size_t q = 2;
    while (k % q != 0)
        q++;
    PolyList parts = {0};
    add_factors(&parts, h, q, METHOD_DEFAULT);
    for (size_t i = 0; i < parts.count; i++)
        add_inflated(factors, parts.at[i], k / q);
}

// The roots of unity are among the roots whose inverses are roots too.
static void add_structured_factors(PolyList *factors, Poly f) {
    const size_t k = deflation(f);
    Poly general = poly_deflate(f, k), mirrored;
    PolyList deflated = {0};
    if (k > 1)
        STEP(STEPS_FACTOR,
             "$%s$ is $h(%s^%zu)$ with h = $%s$: factor h, then put the power back one prime at a "
             "time",
             poly_text(f), steps_variable(0), k, poly_text(general));
    if (f.length > ZFACTOR_CYCLOTOMIC_DEGREE) {
        Poly reciprocal = zpoly_gcd_cofactors(&general, &mirrored, general,
                                              poly_reverse(general, general.length));
        const OrderList orders = zpoly_remove_cyclotomic(&reciprocal);
        for (size_t i = 0; i < orders.count; i++)
            add_inflated_cyclotomic(factors, orders.at[i], k, rat_small(1));
        add_factors(&deflated, reciprocal, 1, METHOD_DEFAULT);
    }
    add_factors(&deflated, general, 1, METHOD_DEFAULT);
    for (size_t i = 0; i < deflated.count; i++)
        add_inflated(factors, deflated.at[i], k);
}

// Moves the factor x, if there is one, from f to the list.
static PolyList take_x(Poly *f) {
    PolyList factors = {0};
    if (int_is_zero(zpoly_coeff(*f, 0))) {
        ARRAY_PUSH(factors, poly_x(f->ring));
        *f = poly_shift_right(*f, 1);
    }
    return factors;
}

PolyList zpoly_factor_squarefree(Poly f, FactorMethod method) {
    PolyList factors = take_x(&f);
    if (method == METHOD_DEFAULT && f.length > 3)
        add_structured_factors(&factors, f);
    else
        add_factors(&factors, f, 1, method);
    return factors;
}

// A root times the leading coefficient is an integer below twice the largest coefficient (Cauchy).
PolyList zpoly_linear_factors(Poly f) {
    PolyList factors = take_x(&f), local = {0};
    if (f.length == 2)
        ARRAY_PUSH(factors, f);
    if (f.length <= 2)
        return factors;
    uint64_t p = 100;
    const Poly image = next_good_image(f, &p, 1);
    const unsigned topics = steps_mute();
    const Factorization roots = finite_roots(image);
    steps_unmute(topics);
    const size_t count = roots.factors.count;
    STEP(STEPS_FACTOR, "Modulo %" PRIu64 ", $%s$ has %zu roots", p, poly_text(f), count);
    if (count == 0)
        return factors;
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(local, roots.factors.at[i].poly);
    if (count + 1 < f.length)
        ARRAY_PUSH(local, poly_quo(image, poly_product(image.ring, local.at, count)));
    Lifting lifting = lifting_new(f, local);
    lifting_raise_to_bits(&lifting, (double)zpoly_bits(f) + 2);
    const Ring *ring = ring_residues(lifting.modulus);
    const Scope scope = scope_open();
    for (size_t i = 0; i < count; i++) {
        const Poly candidate = factor_candidate(f, lifted_product(ring, &lifting, &i, 1));
        const bool divides = zpoly_divide(&f, f, candidate);
        STEP(STEPS_FACTOR, "The candidate $%s$ %s", poly_text(candidate),
             divides ? "divides" : "does not divide");
        if (divides)
            ARRAY_PUSH(factors, candidate);
        poly_list_keep(scope, factors);
        poly_return(scope, f);
    }
    return factors;
}
