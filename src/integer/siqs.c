// Pomerance, "The quadratic sieve factoring algorithm" (1985). Squares that are small modulo n are
// sieved for those that have only small primes. Some product of these is a square on both sides,
// x^2 = y^2, and then gcd(x - y, n) is a proper factor at least half of the time.
#include "integer/siqs.h"

#include <inttypes.h>
#include <math.h>

#include "arith/cutoffs.h"
#include "base/clock.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "integer/power.h"
#include "integer/siqs_sieve.h"
#include "poly/text.h"

enum { SPARE_RELATIONS = 16, LONGEST_ROUND = 32 };

typedef struct {
    const FactorBase *base;
    FamilySource source;
    RelationGraph graph;
    size_t threads, families_done;
    Siever **sievers;
    double started;
    // The round under way.
    size_t family_count;
    Family *families;
    Relations *found;
    atomic_size_t taken;
} Harvest;

static void take_families(void *context, size_t thread) {
    Harvest *harvest = context;
    for (size_t i; (i = harvest->taken++) < harvest->family_count;) {
        Relations found = relations_new();
        sieve_family(harvest->sievers[thread], harvest->families[i], &found);
        harvest->found[i] = found;
    }
}

static void run_round(Harvest *harvest, size_t count) {
    const Scope scope = scope_open();
    harvest->family_count = count;
    harvest->families = NEW(Family, count);
    harvest->found = NEW(Relations, count);
    harvest->taken = 0;
    for (size_t i = 0; i < count; i++)
        harvest->families[i] = family_next(&harvest->source);
    parallel_for(harvest->threads, take_families, harvest);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        relation_graph_add(&harvest->graph, &harvest->found[i]);
    }
    harvest->families_done += count;
    scope_sweep(scope);
}

// The work that is left, for each unit done. Full relations come at a steady rate; cycles come as
// the square of the time, or faster with two large primes.
static double work_left(const Harvest *harvest, size_t wanted) {
    const double power = harvest->base->cofactor_bound > harvest->base->large_bound ? 2.6 : 1.9;
    const double full = (double)harvest->graph.full_count + 1;
    const double cycles = fmax(0, (double)harvest->graph.closing.count - full);
    double time = 1;
    while (full * time + cycles * pow(time, power) < (double)wanted)
        time *= 1.02;
    return time - 1;
}

// Rounds are long, so that threads seldom wait for each other, but shorten towards the end.
static void gather(Harvest *harvest, size_t wanted) {
    const size_t digits = int_digits(harvest->base->n), threads = harvest->threads;
    while (harvest->graph.closing.count < wanted) {
        const double left = work_left(harvest, wanted);
        if (harvest->graph.full_count > 0)
            progress("SIQS on %zu digits: %zu of %zu relations, %.0f s left", digits,
                     harvest->graph.closing.count, wanted,
                     left * (wall_seconds() - harvest->started));
        const size_t each =
            (size_t)(fmin(left, 1) * (double)harvest->families_done / 3 / (double)threads);
        run_round(harvest, threads * size_max(1, size_min(each, LONGEST_ROUND)));
    }
    STEP(STEPS_IFACTOR,
         "Sieving %zu polynomials gives %zu smooth squares, and %zu more by pairing large primes",
         harvest->families_done << (harvest->source.count - 1), harvest->graph.full_count,
         harvest->graph.closing.count - harvest->graph.full_count);
}

Int siqs_split(Int n) {
    if (int_bits(n) > SIQS_MOST_BITS)
        fail_unable("the quadratic sieve takes up to 110 digits, not %zu", int_digits(n));
    Int factor;
    const FactorBase *base = factor_base_new(n, &factor);
    if (base == NULL) {
        STEP(STEPS_IFACTOR, "The sieve's factor base holds the divisor $%s$", int_text(factor));
        return factor;
    }
    STEP(STEPS_IFACTOR,
         "Quadratic sieve on $%" PRIu32 "*n$, with a factor base of %zu primes up to %" PRIu32,
         base->multiplier, base->count + 1, base->primes[base->count - 1]);
    Harvest harvest = {.base = base, .source = family_source_new(base)};
    harvest.graph = relation_graph_new();
    harvest.threads = int_bits(n) < SIQS_PARALLEL_BITS ? 1 : parallel_threads();
    harvest.sievers = NEW(Siever *, harvest.threads);
    for (size_t i = 0; i < harvest.threads; i++)
        harvest.sievers[i] = siever_new(&harvest.source);
    harvest.started = wall_seconds();
    steps_indent();
    for (size_t wanted = FIRST_ODD_FACTOR + base->count + SPARE_RELATIONS;;
         wanted = harvest.graph.closing.count + SPARE_RELATIONS) {
        gather(&harvest, wanted);
        const Scope scope = scope_open();
        if (relation_graph_split(&factor, &harvest.graph, base))
            break;
        scope_sweep(scope);
    }
    steps_outdent();
    return factor;
}
