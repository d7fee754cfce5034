// Lenstra, "Factoring integers with elliptic curves" (1987). A point is multiplied by all the
// prime powers up to B1. Modulo a prime p for which the curve's order is smooth, it reaches
// infinity, and p divides its z. Suyama's curves have orders that 12 divides.
#include "integer/ecm.h"

#include <inttypes.h>
#include <math.h>

#include "arith/cutoffs.h"
#include "arith/sieve.h"
#include "base/clock.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "integer/power.h"
#include "poly/text.h"

enum { CHUNK_BITS = 1 << 13, P_MINUS_1_BASE = 1000003, P_MINUS_1_BASES = 20 };

// The product of the next prime powers, or 1 when there are none left.
static Int next_multiplier(Sieve *sieve, uint64_t b1) {
    mpz_t product;
    mpz_init2(product, CHUNK_BITS + 128);
    mpz_set_ui(product, 1);
    for (uint64_t p; mpz_size(product) < CHUNK_BITS / 64 && (p = sieve_next(sieve)) != 0;) {
        uint64_t power = p;
        while (power <= b1 / p)
            power *= p;
        mpz_mul_ui(product, product, power);
    }
    return int_take_mpz(product);
}

// With u = sigma^2 - 5 and v = 4*sigma, x = u^3/v^3 and (A + 2)/4 = (v - u)^3*(3*u + v)/(16*u^3*v).
static XCurve *suyama_curves(const Montgomery *m, uint64_t sigma) {
    XCurve *curve = xcurve_new(m);
    const Scope scope = scope_open();
    Int parts[4][MAX_LANES];
    for (size_t lane = 0; lane < m->lanes; lane++) {
        const Int s = int_from_word(sigma + lane);
        const Int u = int_sub(int_mul(s, s), int_of(5)), v = int_shift_left(s, 2);
        parts[0][lane] = int_mul(int_pow(int_sub(v, u), 3), int_add(int_mul(u, int_of(3)), v));
        parts[1][lane] = int_pow(u, 3);
        parts[2][lane] = int_shift_left(int_mul(parts[1][lane], v), 4);
        parts[3][lane] = int_pow(v, 3);
    }
    Lanes values = mont_alloc(m, 4);
    for (size_t i = 0; i < 4; i++)
        mont_set(m, values + i * m->words, parts[i]);
    xcurve_normalise(curve, values, values + 2 * m->words, 2);
    mont_copy(m, curve->a24, values);
    mont_copy(m, curve->x, values + m->words);
    xcurve_sweep(scope, curve);
    return curve;
}

typedef struct {
    Int n;
    size_t digits;
    EcmRun run;
    Stage2Plan plan;
    size_t width; // Curves in a batch.
    double started;
    atomic_uint_least64_t taken, finished;
    atomic_uint_least64_t winner; // The first curve known to succeed, or the number of curves.
    struct Find {
        uint64_t curve;
        Int factor;
        int stage;
    } * finds; // One for each thread.
} Campaign;

static void report(const Campaign *campaign, double fraction) {
    const double elapsed = wall_seconds() - campaign->started, all = (double)campaign->run.curves;
    const double done = (double)campaign->finished + fraction;
    progress("ECM on %zu digits, B1 = %" PRIu64 ": %.0f of %.0f curves, %.0f s left",
             campaign->digits, campaign->run.b1, (double)campaign->finished, all,
             fmax(0, elapsed * (all - done) / done));
}

// Gives up, with false, once a curve before these has succeeded. The campaign may be NULL.
static bool stage1(XCurve *curve, uint64_t b1, const Campaign *campaign, uint64_t index) {
    const Scope outer = scope_open();
    Sieve *sieve = sieve_new(2, b1);
    const Scope scope = scope_open();
    double bits = 0;
    for (Int k; !xcurve_is_spent(curve) && !int_is(k = next_multiplier(sieve, b1), 1);) {
        if (campaign != NULL && campaign->winner < index)
            return false;
        xcurve_advance(curve, k);
        bits += (double)int_bits(k);
        // Stage 1 has B1/ln(2) bits, and takes about half of the time.
        if (campaign != NULL)
            report(campaign, (double)curve->m->lanes * bits * log(2) / 2 / (double)b1);
        xcurve_sweep(scope, curve);
    }
    xcurve_sweep(outer, curve);
    return true;
}

// Both stages on one group, giving a divisor of n.
typedef Int Trial(Int n, uint64_t seed, uint64_t b1, uint64_t b2);

static Int finish_trial(XCurve *curve, uint64_t b1, uint64_t b2, Scope scope) {
    if (!xcurve_is_spent(curve)) {
        const Stage2Plan plan = stage2_plan(curve->m->n, b1, b2, STAGE2_AUTOMATIC);
        stage2_run(curve, &plan);
    }
    return int_return(scope, curve->divisors[0]);
}

static Int curve_trial(Int n, uint64_t sigma, uint64_t b1, uint64_t b2) {
    const Scope scope = scope_open();
    XCurve *curve = suyama_curves(mont_new(n, 1), sigma);
    stage1(curve, b1, NULL, 0);
    return finish_trial(curve, b1, b2, scope);
}

// For a trial that met all the primes at once: looks for lower bounds at which it meets only some.
static Int separate(Trial *trial, Int n, uint64_t seed, uint64_t b1, uint64_t b2) {
    for (uint64_t low = 0, high = size_max(b1, b2); high - low > 1;) {
        const uint64_t bound = size_min(4 * low + 4, low + (high - low) / 2);
        const Int divisor = trial(n, seed, size_min(b1, bound), bound);
        if (int_is(divisor, 1))
            low = bound;
        else if (int_equal(divisor, n))
            high = bound;
        else
            return divisor;
    }
    return n;
}

// Runs `count` curves side by side, and says whether one of them succeeded.
static bool run_batch(Campaign *campaign, uint64_t index, size_t count, struct Find *find) {
    const Int n = campaign->n;
    const EcmRun *run = &campaign->run;
    XCurve *curve = suyama_curves(mont_new(n, count > 1 ? mont_widest(n) : 1), run->sigma + index);
    for (size_t lane = count; lane < curve->m->lanes; lane++)
        curve->divisors[lane] = n;
    if (!stage1(curve, run->b1, campaign, index))
        return false;
    int stages[MAX_LANES];
    bool is_settled = false; // No curve after a success needs stage 2.
    for (size_t lane = 0; lane < count; lane++) {
        stages[lane] = int_is(curve->divisors[lane], 1) ? 2 : 1;
        if (is_settled)
            curve->divisors[lane] = n;
        is_settled |= !int_is(curve->divisors[lane], 1) && !int_equal(curve->divisors[lane], n);
    }
    stage2_run(curve, &campaign->plan);
    for (size_t lane = 0; lane < count; lane++) {
        Int divisor = curve->divisors[lane];
        if (int_equal(divisor, n))
            divisor = separate(curve_trial, n, run->sigma + index + lane, run->b1, run->b2);
        if (!int_is(divisor, 1) && !int_equal(divisor, n)) {
            *find = (struct Find){index + lane, divisor, stages[lane]};
            return true;
        }
    }
    campaign->finished += count;
    return false;
}

static void take_batches(void *context, size_t thread) {
    Campaign *campaign = context;
    struct Find *find = &campaign->finds[thread];
    const size_t lanes = campaign->width;
    const Scope scope = scope_open();
    for (uint64_t i; (i = atomic_fetch_add(&campaign->taken, lanes)) < campaign->winner;) {
        if (run_batch(campaign, i, size_min(lanes, campaign->run.curves - i), find)) {
            uint_least64_t known = campaign->winner;
            while (find->curve < known &&
                   !atomic_compare_exchange_weak(&campaign->winner, &known, find->curve))
                continue;
        }
        int_return(scope, find->factor);
    }
}

static void tell_find(const EcmRun *run, const struct Find *find) {
    steps_indent();
    if (find->curve > 0)
        step_add("%" PRIu64 " curve%s nothing", find->curve, find->curve > 1 ? "s find" : " finds");
    step_add("Suyama's curve with $sigma = %" PRIu64 "$ finds $%s$ in stage %d",
             run->sigma + find->curve, int_text(find->factor), find->stage);
    step_add("Modulo that factor, the point reaches infinity when multiplied by the prime powers "
             "up to B1%s",
             find->stage == 2 ? " and one larger number" : "");
    steps_outdent();
}

uint64_t ecm_run(Int *factor, Int n, EcmRun run) {
    STEP(STEPS_IFACTOR,
         "ECM with $B1 = %" PRIu64 "$ and $B2 = %" PRIu64 "$, on %" PRIu64 " curve%s", run.b1,
         run.b2, run.curves, run.curves > 1 ? "s" : "");
    const Scope scope = scope_open();
    const bool is_long = run.b1 * int_bits(n) >= ECM_PARALLEL_WORK;
    const size_t threads = size_max(1, is_long ? size_min(parallel_threads(), run.curves) : 1);
    Campaign campaign = {.n = n, .digits = int_digits(n), .run = run, .winner = run.curves};
    campaign.width = size_min(mont_widest(n), (run.curves - 1) / threads + 1);
    campaign.plan = stage2_plan(n, run.b1, run.b2, run.stage2);
    campaign.finds = NEW(struct Find, threads);
    campaign.started = wall_seconds();
    parallel_for(threads, take_batches, &campaign);
    for (const struct Find *find = campaign.finds; find < campaign.finds + threads; find++) {
        if (find->curve != campaign.winner || int_is_zero(find->factor))
            continue;
        *factor = int_keep(scope, find->factor);
        if (steps_wanted(STEPS_IFACTOR))
            tell_find(&run, find);
    }
    if (campaign.winner == run.curves) {
        steps_indent();
        STEP(STEPS_IFACTOR, "No factor");
        steps_outdent();
    }
    scope_sweep(scope);
    return campaign.winner;
}

// For factors of each size, a good B1, and about the expected number of curves.
static const struct {
    uint32_t digits, b1, curves;
} levels[] = {{8, 120, 8},           {10, 300, 8},           {12, 700, 8},
              {14, 1500, 16},        {16, 3000, 24},         {18, 6000, 48},
              {20, 11000, 80},       {22, 22000, 128},       {25, 50000, 288},
              {27, 110000, 352},     {30, 250000, 640},      {32, 500000, 800},
              {35, 1000000, 1360},   {40, 3000000, 3360},    {45, 11000000, 6400},
              {50, 43000000, 11200}, {55, 110000000, 25600}, {60, 260000000, 60000}};

static uint64_t default_b2(uint64_t b1) {
    return size_max(ECM_B2_RATIO * b1, (uint64_t)(pow((double)b1, 1.5) / ECM_B2_DIVISOR));
}

// About the number of curves that find a factor of the size for which B1 is best.
static uint64_t default_curves(uint64_t b1) {
    size_t level = 0;
    while (level + 1 < COUNT_OF(levels) && levels[level + 1].b1 <= b1)
        level++;
    return levels[level].curves;
}

EcmSearch ecm_search_new(void) {
    Random random = random_new(0);
    return (EcmSearch){0, 0, ECM_LEAST_SIGMA + random_below(&random, UINT32_MAX), UINT64_MAX};
}

uint64_t ecm_search_b1(const EcmSearch *search) {
    return levels[search->level].b1;
}

bool ecm_search(Int *factor, Int n, EcmSearch *search, double digits) {
    while (levels[search->level].digits <= digits && search->curves_left > 0) {
        const uint64_t b1 = ecm_search_b1(search), wanted = levels[search->level].curves;
        const uint64_t curves = size_min(wanted - search->curves_done, search->curves_left);
        const EcmRun run = {b1, default_b2(b1), search->sigma, curves, STAGE2_AUTOMATIC};
        // A curve that succeeds is run again, as it may hold another factor.
        const uint64_t failures = ecm_run(factor, n, run);
        search->sigma += failures;
        search->curves_done += failures;
        search->curves_left -= failures;
        if (failures < curves)
            return true;
        search->curves_done = 0;
        search->level += search->level + 1 < COUNT_OF(levels);
    }
    return false;
}

bool ecm_with_defaults(Int *factor, Int n, EcmRun run) {
    EcmSearch search = ecm_search_new();
    search.sigma = run.sigma = run.sigma != 0 ? run.sigma : search.sigma;
    if (run.b1 == 0 && run.b2 == 0) {
        search.curves_left = run.curves != 0 ? run.curves : search.curves_left;
        return ecm_search(factor, n, &search, INFINITY);
    }
    if (run.b1 == 0) {
        for (run.b1 = 2; default_b2(run.b1) < run.b2 && 2 * run.b1 <= ECM_MAX_B1;)
            run.b1 += run.b1 / 8 + 1;
    }
    run.b2 = run.b2 != 0 ? run.b2 : default_b2(run.b1);
    run.curves = run.curves != 0 ? run.curves : default_curves(run.b1);
    return ecm_run(factor, n, run) < run.curves;
}

// The units modulo p are the points of the singular curve with A = -2, where t has
// x = (t + 1)^2/(t - 1)^2. So p - 1 borrows its stage 2.
static Int unit_trial(Int n, uint64_t base, uint64_t b1, uint64_t b2) {
    const Scope outer = scope_open();
    const Montgomery *m = mont_new(n, 1);
    XCurve *curve = xcurve_new(m);
    const XPoint p = xpoint_new(curve);
    mont_set(m, p.x, (Int[]){int_from_word(base)});
    Sieve *sieve = sieve_new(2, b1);
    const Scope scope = scope_open();
    for (Int k; !int_is(k = next_multiplier(sieve, b1), 1); scope_sweep(scope))
        mont_pow(m, p.x, p.x, &k);
    mont_sub(m, p.z, p.x, m->one);
    mont_add(m, p.x, p.x, m->one);
    xcurve_normalise(curve, p.x, p.z, 1);
    mont_square(m, curve->x, p.x);
    return finish_trial(curve, b1, b2, outer);
}

Int p_minus_1(Int n, uint64_t b1, uint64_t b2) {
    progress("p - 1, B1 = %" PRIu64, b1);
    Int divisor = n;
    for (uint64_t i = 0; i < P_MINUS_1_BASES && int_equal(divisor, n); i++) {
        divisor = unit_trial(n, P_MINUS_1_BASE + i, b1, b2);
        if (int_equal(divisor, n))
            divisor = separate(unit_trial, n, P_MINUS_1_BASE + i, b1, b2);
    }
    STEP(STEPS_IFACTOR, "Pollard's p - 1 with $B1 = %" PRIu64 "$ and $B2 = %" PRIu64 "$ finds %s",
         b1, b2, int_is(divisor, 1) ? "nothing" : formatted("$%s$", int_text(divisor)));
    return divisor;
}
