// Shoup, "A new polynomial factorization algorithm and its implementation" (1995). An irreducible
// polynomial divides x^(q^i) - x^(q^j) if its degree divides i - j. With the baby steps j below l
// and the giant steps i = l, 2l, ..., one product covers an interval of l degrees.
#include <math.h>

#include "arith/cutoffs.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "base/steps.h"
#include "factor/ddf.h"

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
            search_take(s, &found, found, found.length - 1);
        else
            search_take(s, &found, poly_gcd(found, poly_add(giant, steps->babies[j])), degree);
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
    Poly found = search_find(s, product, count * steps->l);
    for (size_t i = 0; i < count; i++, s->done += steps->l) {
        if (found.length <= 2 * (s->done + 1))
            search_take(s, &found, found, found.length - 1);
        if (found.length == 1)
            continue;
        const Poly part = i + 1 == count ? found : poly_gcd(found, steps->intervals[i]);
        found = poly_quo(found, part);
        split_interval(s, part, steps, steps->giants[i]);
    }
}

DegreeParts ddf_shoup(const PolyModulus *f, Poly image, bool first_only) {
    Search s = {.rest = f->poly, .first_only = first_only};
    const Scope scope = scope_open();
    if (!search_goes_on(&s))
        return search_finish(scope, &s);
    Steps steps = {.l = (size_t)ceil(sqrt((double)f->poly.length / 3))};
    STEP(STEPS_FACTOR, "Shoup's method: %zu baby steps, then a giant step for each %zu degrees",
         steps.l, steps.l);
    steps.babies = baby_steps(f, image, steps.l);
    const Scope stage = scope_open();
    while (search_goes_on(&s)) {
        prepare(stage, &steps, &s);
        const Scope loop = scope_open();
        do {
            search_report(&s);
            const size_t left = ((s.rest.length - 1) / 2 - s.done - 1) / steps.l + 1;
            search_batch(&s, &steps, size_min(left, steps.l < 8 ? 1 : DDF_BATCH));
            search_keep(loop, &s);
            poly_return(loop, steps.babies[steps.l + 1]);
            // A smaller modulus pays only if enough steps are left to use it.
        } while (search_goes_on(&s) && (4 * s.rest.length > 3 * steps.modulus.poly.length ||
                                        s.rest.length / 2 < s.done + 3 * DDF_BATCH * steps.l / 2));
    }
    return search_finish(scope, &s);
}
