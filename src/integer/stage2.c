// The differences x(giant) - x(baby) are multiplied together. For a small B2 they are taken one
// by one, where a pair holds a prime (Montgomery, 1987). For a large B2 their whole product is the
// resultant of two polynomials (Montgomery's thesis, 1992; Zimmermann and Dodson, "20 years of
// ECM", 2006).
#include "integer/stage2.h"

#include <math.h>

#include "arith/cutoffs.h"
#include "arith/sieve.h"
#include "base/interrupt.h"
#include "poly/modulus.h"
#include "poly/points.h"

enum { GIANT_BLOCK = 256, PRODUCTS = 4 };

// Strides with few babies for their size, and the number of those, phi(D)/2.
static const struct {
    uint32_t stride, babies;
} strides[] = {{6, 1},          {30, 4},         {60, 8},          {120, 16},     {210, 24},
               {420, 48},       {630, 72},       {1050, 120},      {2310, 240},   {4620, 480},
               {9240, 960},     {19110, 2016},   {39270, 3840},    {79170, 8064}, {159390, 15840},
               {330330, 31680}, {690690, 63360}, {1345890, 126720}};

static Stage2Plan plan_with(size_t choice, uint64_t b1, uint64_t b2) {
    const uint64_t d = strides[choice].stride, first = size_max(1, (b1 + d / 2) / d);
    return (Stage2Plan){d, first, (b2 + d / 2) / d + 1 - first, strides[choice].babies, NULL};
}

// In products modulo n, beside what does not depend on the stride.
static double plan_cost(Stage2Plan plan, bool by_pairs) {
    const double babies = (double)plan.baby_count, giants = (double)plan.giant_count;
    if (by_pairs)
        return (double)plan.stride + 4 * babies + 10 * giants;
    return log2(babies + 1) * babies * (STAGE2_FIXED_BLOCKS + ceil(giants / babies));
}

static size_t row_words(const Stage2Plan *plan) {
    return (plan->baby_count + 63) / 64;
}

static const uint64_t *find_pairs(const Stage2Plan *plan, uint64_t b1, uint64_t b2) {
    uint64_t *pairs = NEW(uint64_t, plan->giant_count * row_words(plan));
    const Scope scope = scope_open();
    const uint64_t half = plan->stride / 2;
    uint32_t *place = NEW(uint32_t, half + 1), count = 0;
    for (uint64_t b = 1; b < half; b += 2) {
        if (b % 3 != 0 && word_gcd(b, plan->stride) == 1)
            place[b] = count++;
    }
    uint64_t giant = plan->first_giant * plan->stride, *row = pairs;
    Sieve *sieve = sieve_new(size_max(b1, half) + 1, b2);
    for (uint64_t p = sieve_next(sieve); p != 0; p = sieve_next(sieve)) {
        for (; p > giant + half; giant += plan->stride)
            row += row_words(plan);
        const uint32_t baby = place[p > giant ? p - giant : giant - p];
        row[baby / 64] |= UINT64_C(1) << baby % 64;
    }
    scope_sweep(scope);
    return pairs;
}

Stage2Plan stage2_plan(Int n, uint64_t b1, uint64_t b2, Stage2Method method) {
    if (b2 <= b1)
        return (Stage2Plan){0};
    const bool by_pairs =
        method == STAGE2_AUTOMATIC ? b2 - b1 < STAGE2_POLYNOMIAL_FROM : method == STAGE2_PAIRS;
    const size_t most_babies = by_pairs ? STAGE2_PAIRED_BABIES : STAGE2_TREE_BITS / int_bits(n);
    Stage2Plan plan = plan_with(0, b1, b2);
    for (size_t i = 1; i < COUNT_OF(strides) && strides[i].babies <= most_babies; i++) {
        const Stage2Plan other = plan_with(i, b1, b2);
        if (strides[i].stride <= b2 && plan_cost(other, by_pairs) < plan_cost(plan, by_pairs))
            plan = other;
    }
    if (by_pairs)
        plan.pairs = find_pairs(&plan, b1, b2);
    return plan;
}

// A prime that divides the stride, or lies below half of it, shows when a step is normalised.
static Lanes baby_steps(XCurve *curve, const Stage2Plan *plan) {
    const Montgomery *m = curve->m;
    Lanes x = mont_alloc(m, plan->baby_count);
    const Scope scope = scope_open();
    Lanes z = mont_alloc(m, plan->baby_count);
    XWalk walks[2] = {xwalk_new(curve, 1, 6), xwalk_new(curve, 5, 6)};
    for (size_t i = 0, count = 0; count < plan->baby_count; i++) {
        XWalk *walk = &walks[i % 2];
        if (word_gcd(3 * i + 1 + i % 2, plan->stride) == 1) {
            mont_copy(m, x + count * m->words, walk->now.x);
            mont_copy(m, z + count++ * m->words, walk->now.z);
        }
        xwalk_step(curve, walk);
    }
    xcurve_normalise(curve, x, z, plan->baby_count);
    xcurve_sweep(scope, curve);
    return x;
}

// Several running products, so that one multiplication need not wait for the last.
static void multiply_row(XCurve *curve, Lanes products, ConstLanes giant, ConstLanes babies,
                         const uint64_t *row, size_t words) {
    const Montgomery *m = curve->m;
    size_t turn = 0;
    for (size_t w = 0; w < words; w++) {
        for (uint64_t bits = row[w]; bits != 0; bits &= bits - 1, turn = (turn + 1) % PRODUCTS) {
            poll_interrupt();
            const size_t baby = 64 * w + (size_t)__builtin_ctzll(bits);
            Lanes product = products + turn * m->words;
            // The product takes the difference of the last turn, which is ready.
            mont_mul(m, product, product, curve->t[2 + turn]);
            mont_sub(m, curve->t[2 + turn], giant, babies + baby * m->words);
        }
    }
}

static void run_by_pairs(XCurve *curve, const Stage2Plan *plan) {
    const Montgomery *m = curve->m;
    ConstLanes babies = baby_steps(curve, plan);
    Lanes giants = mont_alloc(m, size_min(GIANT_BLOCK, plan->giant_count));
    Lanes products = mont_alloc(m, PRODUCTS);
    for (size_t i = 0; i < PRODUCTS; i++)
        mont_copy(m, products + i * m->words, m->one);
    XWalk walk = xwalk_new(curve, plan->first_giant * plan->stride, plan->stride);
    for (size_t done = 0; done < plan->giant_count; done += GIANT_BLOCK) {
        const size_t count = size_min(GIANT_BLOCK, plan->giant_count - done);
        xwalk_take(curve, &walk, giants, count);
        for (size_t i = 0; i < PRODUCTS; i++)
            mont_copy(m, curve->t[2 + i], m->one);
        for (size_t i = 0; i < count; i++)
            multiply_row(curve, products, giants + i * m->words, babies,
                         plan->pairs + (done + i) * row_words(plan), row_words(plan));
        for (size_t i = 0; i < PRODUCTS; i++)
            mont_mul(m, products, products, curve->t[2 + i]);
    }
    for (size_t i = 1; i < PRODUCTS; i++)
        mont_mul(m, products, products, products + i * m->words);
    for (size_t lane = 0; lane < m->lanes; lane++) {
        if (int_is(curve->divisors[lane], 1))
            curve->divisors[lane] = mont_gcd(m, products, lane);
    }
}

// The values keep their factor R, which changes no gcd.
static void *to_ring(const Ring *ring, const Montgomery *m, ConstLanes x, size_t count) {
    void *vector = ring_vector(ring, count);
    const Scope scope = scope_open();
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        const Int value = int_from_limbs(x + i * m->words, m->limbs, false);
        ring->ops->from_int(ring, ring_at(ring, vector, i), value);
        scope_sweep(scope);
    }
    return vector;
}

// For a curve of one lane.
static void run_by_polynomials(XCurve *curve, const Stage2Plan *plan) {
    const Montgomery *m = curve->m;
    const Ring *ring = ring_residues(m->n);
    const size_t degree = plan->baby_count;
    Lanes steps = baby_steps(curve, plan);
    const void *babies = to_ring(ring, m, steps, degree);
    const PolyModulus modulus = poly_modulus(poly_from_roots(ring, babies, degree));
    XWalk walk = xwalk_new(curve, plan->first_giant * plan->stride, plan->stride);
    Poly product = poly_one(ring);
    const Scope scope = scope_open();
    for (size_t done = 0; done < plan->giant_count && !xcurve_is_spent(curve); done += degree) {
        const size_t count = size_min(degree, plan->giant_count - done);
        xwalk_take(curve, &walk, steps, count);
        const Poly giants = poly_from_roots(ring, to_ring(ring, m, steps, count), count);
        const Poly reduced = count == degree ? poly_sub(giants, modulus.poly) : giants;
        product = poly_keep(scope, done == 0 ? reduced : poly_mulmod(product, reduced, &modulus));
        xcurve_sweep(scope, curve);
    }
    if (xcurve_is_spent(curve))
        return;
    const void *values = poly_evaluate_many(product, babies, degree), *total = ring->one;
    for (size_t i = 0; i < degree; i++) {
        poll_interrupt();
        total = ring_mul(ring, total, ring_get(ring, values, i));
    }
    curve->divisors[0] = int_gcd(ring->ops->to_rat(ring, total).num, m->n);
}

static void run_lane_by_lane(XCurve *curve, const Stage2Plan *plan) {
    Int a24[MAX_LANES], x[MAX_LANES];
    mont_get(curve->m, a24, curve->a24);
    mont_get(curve->m, x, curve->x);
    for (size_t lane = 0; lane < curve->m->lanes; lane++) {
        if (!int_is(curve->divisors[lane], 1))
            continue;
        const Scope scope = scope_open();
        XCurve *single = xcurve_new(mont_new(curve->m->n, 1));
        mont_set(single->m, single->a24, &a24[lane]);
        mont_set(single->m, single->x, &x[lane]);
        run_by_polynomials(single, plan);
        curve->divisors[lane] = int_return(scope, single->divisors[0]);
    }
}

void stage2_run(XCurve *curve, const Stage2Plan *plan) {
    if (plan->stride == 0 || xcurve_is_spent(curve))
        return;
    const Scope scope = scope_open();
    if (plan->pairs != NULL)
        run_by_pairs(curve, plan);
    else
        run_lane_by_lane(curve, plan);
    xcurve_sweep(scope, curve);
}
