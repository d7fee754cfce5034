// Distinct-degree factorisation. x^(q^i) - x^(q^j) is the product of the irreducible polynomials
// whose degree divides i - j. The plain method takes j = 0 and every i. Shoup's ("A new polynomial
// factorization algorithm and its implementation", 1995) takes the baby steps j below l and the
// giant steps i = l, 2l, ..., so that one product covers an interval of l degrees.
#include <math.h>

#include "arith/cutoffs.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "factor/frobenius.h"
#include "poly/text.h"

enum { PROGRESS_DEGREE = 256 };

// What is left to factor has no factor of a degree up to `done`.
typedef struct {
    Poly rest;
    size_t done;
    bool first_only;
    DegreeParts parts;
} Search;

static bool goes_on(const Search *s) {
    return 2 * (s->done + 1) < s->rest.length && !(s->first_only && s->parts.count > 0);
}

// Moves a factor of `from` to the parts.
static void take(Search *s, Poly *from, Poly product, size_t degree) {
    if (product.length <= 1)
        return;
    ARRAY_PUSH(s->parts, (DegreePart){product, degree});
    *from = poly_quo(*from, product);
}

static void search_keep(Scope scope, const Search *s) {
    poly_keep(scope, s->rest);
    scope_keep(scope, s->parts.at);
    for (size_t i = 0; i < s->parts.count; i++)
        poly_keep(scope, s->parts.at[i].product);
}

// A rest with no factor up to half its degree is irreducible.
static DegreeParts finish(Scope scope, Search *s) {
    if (s->rest.length > 1 && 2 * (s->done + 1) >= s->rest.length) {
        STEP(STEPS_FACTOR, "$%s$ has no factor up to half its degree, so it is irreducible",
             poly_text(s->rest));
        ARRAY_PUSH(s->parts, (DegreePart){s->rest, s->rest.length - 1});
    }
    search_keep(scope, s);
    scope_sweep(scope);
    return s->parts;
}

static void report(const Search *s) {
    poll_interrupt();
    if (s->rest.length > PROGRESS_DEGREE)
        progress("factors of degree %zu, in a rest of degree %zu", s->done + 1, s->rest.length - 1);
}

DegreeParts ddf_plain(const PolyModulus *f, Poly image, bool first_only) {
    Search s = {.rest = f->poly, .first_only = first_only};
    const Scope scope = scope_open();
    if (!goes_on(&s))
        return finish(scope, &s);
    const Poly x = poly_x(image.ring);
    const Frobenius map = frobenius_new(image, 1, f->poly.length / 3, f);
    const Scope loop = scope_open();
    for (Poly power = image; goes_on(&s); poly_return(loop, power)) {
        report(&s);
        power = s.done == 0 ? power : frobenius_apply(&map, power);
        const Poly product = poly_gcd(s.rest, poly_sub(power, x));
        s.done++;
        STEP(STEPS_FACTOR, "Degree %zu: $gcd(%s^(%s^%zu) - %s, f)$ = $%s$%s", s.done,
             steps_variable(0), int_text(x.ring->order), s.done, steps_variable(0),
             poly_text(product), product.length > 1 ? "; divide f by it" : "");
        take(&s, &s.rest, product, s.done);
        search_keep(loop, &s);
    }
    return finish(scope, &s);
}

// The steps, modulo a multiple of the rest.
typedef struct {
    PolyModulus modulus;
    size_t l;
    Poly *babies; // -x^(q^j) for j below l, then x^(q^l), then the last giant step.
    Multiplier *multipliers;
    Frobenius leap;
    // One batch of giant steps, which share a gcd, and the products over their intervals.
    Poly giants[DDF_BATCH], intervals[DDF_BATCH];
} Steps;

static Poly *baby_steps(const PolyModulus *f, Poly image, size_t l) {
    Poly *babies = NEW(Poly, l + 2);
    const Scope scope = scope_open();
    const Frobenius map = frobenius_new(image, 1, l, f);
    Poly power = poly_x(image.ring);
    for (size_t j = 0; j < l; j++) {
        if (f->poly.length > PROGRESS_DEGREE)
            progress("baby step %zu of %zu", j + 1, l);
        babies[j] = poly_keep(scope, poly_neg(power));
        power = j == 0 ? image : frobenius_apply(&map, power);
    }
    babies[l] = babies[l + 1] = poly_return(scope, power);
    return babies;
}

static void prepare_baby(void *context, size_t j) {
    Steps *steps = context;
    steps->multipliers[j] = multiplier_new(steps->babies[j], &steps->modulus);
}

static void share(const Steps *steps, size_t count, void (*task)(void *context, size_t index),
                  void *context) {
    if (steps->modulus.poly.length * steps->modulus.poly.ring->size >= DDF_PARALLEL_BYTES) {
        parallel_for(count, task, context);
        return;
    }
    for (size_t i = 0; i < count; i++)
        task(context, i);
}

// Sets the steps up modulo the rest, and frees what served the modulus before.
static void prepare(Scope scope, Steps *steps, const Search *s) {
    for (size_t j = 0; j < steps->l + 2; j++)
        steps->babies[j] = poly_keep(scope, poly_rem(steps->babies[j], s->rest));
    search_keep(scope, s);
    scope_sweep(scope);
    steps->modulus = poly_modulus(s->rest);
    steps->multipliers = NEW(Multiplier, steps->l);
    share(steps, steps->l, prepare_baby, steps);
    const size_t uses = (s->rest.length / 2 - s->done) / steps->l;
    steps->leap = frobenius_new(steps->babies[steps->l], steps->l, 2 * uses / 3, &steps->modulus);
}

static void multiply_interval(void *context, size_t i) {
    Steps *steps = context;
    const PolyModulus *m = &steps->modulus;
    const Scope scope = scope_open();
    const Multiplier giant = multiplier_new(steps->giants[i], m);
    Poly product = poly_add(giant.poly, steps->babies[0]);
    const Scope loop = scope_open();
    for (size_t j = 1; j < steps->l; j++) {
        const Multiplier difference = multiplier_add(giant, steps->multipliers[j], m);
        product = poly_return(loop, poly_mulmod_by(product, difference, m));
    }
    steps->intervals[i] = poly_return(scope, product);
}

// Takes apart the product of the factors whose degrees lie in the interval after `done`.
static void split_interval(Search *s, Poly found, const Steps *steps, Poly giant) {
    for (size_t j = steps->l; j-- > 0 && found.length > 1;) {
        const size_t degree = s->done + steps->l - j;
        if (found.length <= 2 * degree)
            take(s, &found, found, found.length - 1);
        else
            take(s, &found, poly_gcd(found, poly_add(giant, steps->babies[j])), degree);
    }
}

static void search_batch(Search *s, Steps *steps, size_t count) {
    Poly *last = &steps->babies[steps->l + 1];
    for (size_t i = 0; i < count; i++)
        *last = steps->giants[i] = s->done + i == 0 ? *last : frobenius_apply(&steps->leap, *last);
    share(steps, count, multiply_interval, steps);
    Poly product = steps->intervals[0];
    for (size_t i = 1; i < count; i++)
        product = poly_mulmod(product, steps->intervals[i], &steps->modulus);
    Poly found = poly_gcd(s->rest, product);
    s->rest = poly_quo(s->rest, found);
    if (found.length > 1)
        STEP(STEPS_FACTOR, "The factors of degree %zu to %zu multiply to $%s$", s->done + 1,
             s->done + count * steps->l, poly_text(found));
    for (size_t i = 0; i < count; i++, s->done += steps->l) {
        if (found.length <= 2 * (s->done + 1))
            take(s, &found, found, found.length - 1);
        if (found.length == 1)
            continue;
        const Poly part = i + 1 == count ? found : poly_gcd(found, steps->intervals[i]);
        found = poly_quo(found, part);
        split_interval(s, part, steps, steps->giants[i]);
    }
}

// Over F_2 a giant step is so many squarings, so short intervals cost little and save memory.
static size_t interval_length(Poly f) {
    const size_t balanced = (size_t)ceil(sqrt((double)f.length / 3));
    return ring_is_binary(f.ring) ? size_min(balanced, DDF_BINARY_INTERVAL) : balanced;
}

DegreeParts ddf_shoup(const PolyModulus *f, Poly image, bool first_only) {
    Search s = {.rest = f->poly, .first_only = first_only};
    const Scope scope = scope_open();
    if (!goes_on(&s))
        return finish(scope, &s);
    Steps steps = {.l = interval_length(f->poly)};
    STEP(STEPS_FACTOR, "Shoup's method: %zu baby steps, then a giant step for each %zu degrees",
         steps.l, steps.l);
    steps.babies = baby_steps(f, image, steps.l);
    const Scope stage = scope_open();
    while (goes_on(&s)) {
        prepare(stage, &steps, &s);
        const Scope loop = scope_open();
        do {
            report(&s);
            const size_t left = ((s.rest.length - 1) / 2 - s.done - 1) / steps.l + 1;
            search_batch(&s, &steps, size_min(left, steps.l < 8 ? 1 : DDF_BATCH));
            search_keep(loop, &s);
            poly_return(loop, steps.babies[steps.l + 1]);
            // A smaller modulus pays only if enough steps are left to use it.
        } while (goes_on(&s) && (4 * s.rest.length > 3 * steps.modulus.poly.length ||
                                 s.rest.length / 2 < s.done + 3 * DDF_BATCH * steps.l / 2));
    }
    return finish(scope, &s);
}
