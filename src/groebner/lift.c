// The first prime shows the shape of the result, and the way to it; the others follow that way, in
// parallel. An unlucky prime is one that does otherwise, and if they are many, the first one was.
#include "groebner/lift.h"

#include "arith/crt.h"
#include "arith/reconstruct.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "base/steps.h"
#include "groebner/division.h"
#include "groebner/f4.h"
#include "groebner/fglm.h"
#include "ring/residues.h"

// The largest primes for which each algorithm has its fastest kernels.
enum { F4_PRIME_BITS = 31, FGLM_PRIME_BITS = 50 };

typedef struct {
    const System *source;
    const Staircase *staircase; // NULL for F4.
    Monomials *target;
    bool scaled;
    Random random;
    uint64_t prime; // The last one used.

    Trace trace;
    Route route;
    System model; // The result for the first prime.
    ARRAY(uint64_t) primes;
    ARRAY(const uint64_t *) images; // The coefficients of the result, for each prime.
    size_t unlucky;
    System lifted; // The polynomials that have been reconstructed,
    size_t done;   // and the number of terms that they have in the model.
} Lift;

static uint64_t residue(const Rat *integer, uint64_t p) {
    return int_mod_word(integer->num, p);
}

static System image_of(const System *source, uint64_t p) {
    System image = {.ring = ring_word_residues(p), .table = source->table};
    for (size_t i = 0; i < source->polys.count; i++) {
        const Sparse f = source->polys.at[i];
        uint64_t *coeffs = NEW(uint64_t, f.length);
        for (size_t k = 0; k < f.length; k++) {
            poll_interrupt();
            coeffs[k] = residue((const Rat *)f.coeffs + k, p);
        }
        ARRAY_PUSH(image.polys, (Sparse){f.length, f.terms, coeffs});
    }
    return image;
}

static bool keeps_leads(const System *system, uint64_t p) {
    for (size_t i = 0; i < system->polys.count; i++) {
        if (residue(system->polys.at[i].coeffs, p) == 0)
            return false;
    }
    return true;
}

static uint64_t prime_after(const Lift *lift, uint64_t p) {
    do
        p = word_next_prime(p);
    while (!keeps_leads(lift->source, p));
    return p;
}

// Leaves room above for millions of primes of the same length.
static uint64_t random_place(Lift *lift) {
    const uint64_t eighth = UINT64_C(1)
                            << ((lift->staircase == NULL ? F4_PRIME_BITS : FGLM_PRIME_BITS) - 3);
    return 4 * eighth + random_below(&lift->random, 3 * eighth);
}

// The polynomial in the last variable that follows the leading term.
static Poly tail_poly(const Ring *ring, const uint64_t *coeffs, size_t degree) {
    return poly_reverse(
        poly_from_vector(ring, scratch_copy(coeffs + 1, degree, sizeof *coeffs), degree), degree);
}

// Takes a basis in shape position, in which each polynomial has degree + 1 coefficients.
static void scale_tail(uint64_t *coeffs, const Ring *ring, const uint64_t *last, size_t degree) {
    const Poly f = poly_add(poly_monomial(ring, ring->one, degree), tail_poly(ring, last, degree));
    const Poly g = poly_rem(poly_mul(tail_poly(ring, coeffs, degree), poly_derivative(f)), f);
    for (size_t k = 0; k < degree; k++)
        coeffs[degree - k] = k < g.length ? *(const uint64_t *)poly_coeff(g, k) : 0;
}

static bool is_to_scale(const Lift *lift, const System *result) {
    return lift->scaled && lift->staircase != NULL &&
           basis_is_in_shape_position(result, lift->staircase->size);
}

static System compute(Lift *lift, uint64_t p, bool record) {
    const System image = image_of(lift->source, p);
    if (lift->staircase == NULL)
        return f4(&image, record ? &lift->trace : NULL);
    const System basis =
        fglm(&image, lift->staircase, lift->target, record ? &lift->route : &(Route){0});
    for (size_t i = 0, last = basis.polys.count - 1; i < last && is_to_scale(lift, &basis); i++)
        scale_tail(basis.polys.at[i].coeffs, image.ring, basis.polys.at[last].coeffs,
                   lift->staircase->size);
    return basis;
}

static void learn(Lift *lift) {
    *lift = (Lift){lift->source, lift->staircase, lift->target,
                   lift->scaled, lift->random,    .prime = prime_after(lift, lift->prime)};
    lift->model = compute(lift, lift->prime, true);
    lift->lifted = (System){.ring = ring_rationals(), .table = lift->model.table};
    uint64_t *image = NEW(uint64_t, system_terms(&lift->model));
    ARRAY_PUSH(lift->primes, lift->prime);
    ARRAY_PUSH(lift->images, image);
    for (size_t i = 0; i < lift->model.polys.count; i++) {
        const Sparse f = lift->model.polys.at[i];
        ring_copy(lift->model.ring, image, f.coeffs, f.length);
        image += f.length;
    }
}

typedef struct {
    const Lift *lift;
    uint64_t prime, *image;
    bool lucky;
} Replay;

static void replay(void *context, size_t index) {
    Replay *task = (Replay *)context + index;
    const Lift *lift = task->lift;
    const Scope scope = scope_open();
    const System image = image_of(lift->source, task->prime);
    task->lucky = lift->staircase == NULL
                      ? trace_replay(task->image, &lift->trace, &image)
                      : fglm_replay(task->image, &image, lift->staircase, &lift->route);
    if (task->lucky && is_to_scale(lift, &lift->model)) {
        const size_t degree = lift->staircase->size, last = lift->model.polys.count - 1;
        for (size_t i = 0; i < last; i++)
            scale_tail(task->image + i * (degree + 1), image.ring,
                       task->image + last * (degree + 1), degree);
    }
    scope_sweep(scope);
}

static void add_primes(Lift *lift) {
    const size_t threads = parallel_threads();
    const size_t count = (lift->primes.count / 6 / threads + 1) * threads;
    Replay *tasks = NEW(Replay, count);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        lift->prime = prime_after(lift, lift->prime);
        tasks[i] = (Replay){lift, lift->prime, NEW(uint64_t, system_terms(&lift->model)), false};
    }
    progress("Groebner basis: %zu primes, %zu of %zu polynomials known", lift->primes.count,
             lift->lifted.polys.count, lift->model.polys.count);
    parallel_for(count, replay, tasks);
    for (size_t i = 0; i < count; i++) {
        lift->unlucky += !tasks[i].lucky;
        if (tasks[i].lucky) {
            ARRAY_PUSH(lift->primes, tasks[i].prime);
            ARRAY_PUSH(lift->images, tasks[i].image);
        }
    }
}

typedef struct {
    const Lift *lift;
    Crt crt;
    Int scale; // What the Chinese remainders are multiplied by.
} Combiner;

// Scaling the weights of the primes, once, spares a long product for each coefficient.
static Int scaled_coefficient(void *combiner, size_t i, Int denominator) {
    Combiner *c = combiner;
    if (!int_equal(c->scale, denominator)) {
        crt_scale(&c->crt, int_divexact(denominator, c->scale));
        c->scale = denominator;
    }
    return crt_combine(&c->crt, c->lift->images.at, c->lift->done + i);
}

static bool reconstruct(Sparse *out, const Lift *lift, Crt crt, Sparse model) {
    Int *numerators = NEW(Int, model.length);
    const ResidueVector residues = {.count = model.length,
                                    .modulus = crt.modulus,
                                    .scaled_residue = scaled_coefficient,
                                    .source = &(Combiner){lift, crt, int_of(1)}};
    if (!reconstruct_vector(&(CommonDenominator){0, int_of(1)}, numerators, residues))
        return false;
    Rat *coeffs = NEW(Rat, model.length);
    *out = (Sparse){0, NEW(Monomial, model.length), coeffs};
    for (size_t i = 0; i < model.length; i++) {
        if (int_is_zero(numerators[i]))
            continue;
        coeffs[out->length] = rat_from_int(numerators[i]);
        out->terms[out->length++] = model.terms[i];
    }
    return true;
}

static bool reconstruct_more(Lift *lift) {
    const Scope outer = scope_open();
    const Crt crt = crt_new(lift->primes.at, lift->primes.count);
    while (lift->lifted.polys.count < lift->model.polys.count) {
        const Sparse model = lift->model.polys.at[lift->lifted.polys.count];
        Sparse f;
        const Scope scope = scope_open();
        if (!reconstruct(&f, lift, crt, model))
            break;
        sparse_keep(&lift->lifted, scope, f);
        scope_sweep(scope);
        ARRAY_PUSH(lift->lifted.polys, f);
        lift->done += model.length;
    }
    system_return(outer, lift->lifted);
    return lift->lifted.polys.count == lift->model.polys.count;
}

// Whether f is a multiple of the monic g. Either may have zeros among its coefficients.
static bool is_multiple(const System *system, Sparse f, Sparse g) {
    const uint64_t *a = f.coeffs, *b = g.coeffs;
    for (size_t i = 0, k = 0; i < f.length || k < g.length;) {
        const int order = i == f.length   ? -1
                          : k == g.length ? 1
                                          : monomial_order(system->table, f.terms[i], g.terms[k]);
        const uint64_t left = order >= 0 ? a[i++] : 0, right = order <= 0 ? b[k++] : 0;
        if (left != word_mul(a[0], right, &system->ring->word))
            return false;
    }
    return true;
}

static bool agrees_at_new_prime(Lift *lift) {
    uint64_t p = 0;
    while (p == 0 || !keeps_leads(&lift->lifted, p) ||
           (p >= lift->primes.at[0] && p <= lift->prime))
        p = prime_after(lift, random_place(lift));
    const unsigned topics = steps_mute();
    const System expected = compute(lift, p, false), image = image_of(&lift->lifted, p);
    steps_unmute(topics);
    bool agrees = image.polys.count == expected.polys.count;
    for (size_t i = 0; i < image.polys.count && agrees; i++)
        agrees = is_multiple(&image, image.polys.at[i], expected.polys.at[i]);
    STEP(STEPS_GROEBNER, "Check: a new computation modulo %llu %s", (unsigned long long)p,
         agrees ? "agrees" : "disagrees");
    return agrees;
}

static bool holds_generators(const Lift *lift) {
    for (size_t i = 0; i < lift->source->polys.count; i++) {
        const Scope scope = scope_open();
        if (sparse_remainder(NULL, &lift->lifted, lift->source->polys.at[i]).length > 0)
            return false;
        scope_sweep(scope);
    }
    STEP(STEPS_GROEBNER, "Check: the generators reduce to 0 over Q");
    return true;
}

static bool try_primes(Lift *lift) {
    learn(lift);
    do {
        add_primes(lift);
        if (lift->unlucky > lift->primes.count)
            return false;
    } while (!reconstruct_more(lift));
    STEP(STEPS_GROEBNER,
         "Chinese remainders and rational reconstruction from %zu primes give the "
         "coefficients over Q",
         lift->primes.count);
    return agrees_at_new_prime(lift) && (lift->staircase != NULL || holds_generators(lift));
}

// The primes depend on the coefficients, so that no input is unlucky by design.
static Random random_for(const System *source) {
    Random random = random_new(0);
    for (size_t i = 0; i < source->polys.count; i++) {
        const Sparse f = source->polys.at[i];
        for (size_t k = 0; k < f.length; k++)
            random.state = random_word(&random) + residue((const Rat *)f.coeffs + k, UINT64_MAX);
    }
    return random;
}

static System lift_basis(Lift lift, uint64_t start) {
    const Scope scope = scope_open();
    lift.random = random_for(lift.source);
    lift.prime = start != 0 ? start : random_place(&lift);
    while (!try_primes(&lift)) {
        STEP(STEPS_GROEBNER, "The first prime was unlucky");
        scope_sweep(scope);
    }
    return system_return(scope, lift.lifted);
}

System f4_rational(const System *generators, uint64_t start) {
    return lift_basis((Lift){.source = generators}, start);
}

System fglm_rational(const System *basis, const Staircase *staircase, Monomials *target,
                     bool scaled, uint64_t start) {
    return lift_basis(
        (Lift){.source = basis, .staircase = staircase, .target = target, .scaled = scaled}, start);
}
