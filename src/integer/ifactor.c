// After trial division the number is a list of pieces. Each is tested, for a prime and for a
// perfect power, before any is split, and the smallest goes first. So whenever the work is stopped,
// all that was cheap to find has been found.
#include "integer/ifactor.h"

#include <inttypes.h>
#include <string.h>

#include "arith/cutoffs.h"
#include "base/clock.h"
#include "base/deadline.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "base/sort.h"
#include "integer/algebraic.h"
#include "integer/power.h"
#include "integer/prime.h"
#include "integer/split.h"
#include "integer/trial.h"
#include "integer/word_split.h"
#include "poly/text.h"

enum { LONGEST_REPORT = 1000 };

typedef struct {
    Int n;
    uint64_t exponent;
    bool is_tested; // It is composite, and no perfect power.
    SplitEffort effort;
} Piece;

// A step that is stopped loses the blocks that it made, so it changes the job only at its end.
typedef struct {
    Int n;
    SplitMethod method;
    double deadline; // Or 0.
    PrimePowers primes;
    ARRAY(Piece) pieces;
} Job;

static int compare_powers(const void *a, const void *b, void *unused) {
    (void)unused;
    return int_compare(((const PrimePower *)a)->prime, ((const PrimePower *)b)->prime);
}

static PrimePowers collected(PrimePowers powers) {
    sort_items(powers.at, powers.count, sizeof *powers.at, compare_powers, NULL);
    size_t count = 0;
    for (size_t i = 0; i < powers.count; i++) {
        if (count > 0 && int_equal(powers.at[count - 1].prime, powers.at[i].prime))
            powers.at[count - 1].exponent += powers.at[i].exponent;
        else
            powers.at[count++] = powers.at[i];
    }
    powers.count = count;
    return powers;
}

static const char *powers_text(PrimePowers powers) {
    Text text = text_new();
    for (size_t i = 0; i < powers.count; i++)
        monomial_text_add(&text, int_to_decimal(powers.at[i].prime), powers.at[i].exponent);
    return text.chars;
}

static void add_word_factors(PrimePowers *powers, uint64_t n, uint64_t exponent) {
    uint64_t primes[64];
    const size_t count = word_factor(primes, n);
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(*powers, (PrimePower){int_from_word(primes[i]), exponent});
}

// Goes further for a longer number, whose other tests cost more, and for as long as it finds
// primes.
static void divide_by_small_primes(void *context) {
    Job *job = context;
    Piece piece = job->pieces.at[0];
    PrimePowers found = {0};
    uint64_t done = 1, bound = size_max(TRIAL_LEAST_BOUND, TRIAL_BOUND_PER_BIT * int_bits(job->n));
    if (job->method > SPLIT_TRIAL && int_fits_word(job->n))
        bound = 3; // Or the method that was asked for would have nothing to show.
    while (done < bound && !int_is(piece.n, 1)) {
        const uint64_t last = size_min(bound, size_max(2 * done, TRIAL_FIRST_RANGE));
        const size_t before = found.count;
        progress("trial division from %" PRIu64, done);
        trial_divide(&found, &piece.n, done + 1, last);
        bound =
            found.count > before && last >= TRIAL_FIRST_RANGE ? size_max(bound, 2 * last) : bound;
        done = last;
    }
    STEP(STEPS_IFACTOR, "Trial division up to %" PRIu64 " finds %s", done,
         found.count > 0 ? formatted("$%s$", powers_text(found)) : "nothing");
    piece.effort.trial_bound = done;
    job->primes = found;
    job->pieces.at[0] = piece;
    job->pieces.count = !int_is(piece.n, 1);
}

static void replace_last(Job *job, const Int *parts, size_t count) {
    const size_t last = job->pieces.count - 1;
    Piece piece = job->pieces.at[last];
    piece.is_tested = false;
    for (size_t i = 0; i < count; i++) {
        piece.n = parts[i];
        ARRAY_PUSH(job->pieces, piece);
    }
    job->pieces.at[last] = job->pieces.at[--job->pieces.count];
}

static void split_by_algebra(void *context) {
    Job *job = context;
    const IntArray parts = algebraic_parts(job->n, job->pieces.at[0].n);
    replace_last(job, parts.at, parts.count);
}

static void test_last(Job *job) {
    Piece *piece = &job->pieces.at[job->pieces.count - 1];
    Int root;
    const uint64_t k = int_perfect_power(&root, piece->n);
    if (k > 1)
        STEP(STEPS_IFACTOR, "$%s = %s^%" PRIu64 "$", int_text(piece->n), int_text(root), k);
    const bool is_prime = int_is_prime(root);
    STEP(STEPS_IFACTOR, "$%s$ is %s", int_text(root), is_prime ? "prime" : "composite");
    *piece = (Piece){root, piece->exponent * k, true, piece->effort};
    if (is_prime) {
        ARRAY_PUSH(job->primes, (PrimePower){root, piece->exponent});
        job->pieces.count--;
    }
}

// A factor that divides the piece several times is taken out whole.
static void split_last(Job *job) {
    Piece *piece = &job->pieces.at[job->pieces.count - 1];
    STEP(STEPS_IFACTOR, "Looking for a factor of $n = %s$", int_text(piece->n));
    const Scope scope = scope_open();
    steps_indent();
    const Int factor = int_return(scope, int_split(piece->n, job->method, &piece->effort));
    steps_outdent();
    Int rest = piece->n;
    const uint64_t times = int_remove(&rest, factor);
    replace_last(job, (Int[]){int_pow(factor, times), rest}, 2);
}

static bool goes_first(const Piece *a, const Piece *b) {
    return a->is_tested != b->is_tested ? b->is_tested : int_compare(a->n, b->n) < 0;
}

static void advance(void *context) {
    Job *job = context;
    Piece *last = &job->pieces.at[job->pieces.count - 1];
    for (Piece *piece = job->pieces.at; piece < last; piece++) {
        if (goes_first(piece, last)) {
            const Piece other = *last;
            *last = *piece, *piece = other;
        }
    }
    if (int_fits_word(last->n) && job->method == SPLIT_AUTOMATIC && !steps_wanted(STEPS_IFACTOR)) {
        add_word_factors(&job->primes, int_word(last->n), last->exponent);
        job->pieces.count--;
    } else if (last->is_tested) {
        split_last(job);
    } else {
        test_last(job);
    }
}

// The request to stop is set aside meanwhile, or it would stop the report too.
static void report_found(PrimePowers primes) {
    const unsigned stops = pending_requests & (REQUEST_INTERRUPT | REQUEST_TIMEOUT);
    request_withdraw(stops);
    const char *found = powers_text(collected(primes));
    const size_t length = strlen(found), cut = length - size_min(length, LONGEST_REPORT);
    warn("the factors found so far are %s%s", cut > 0 ? "..." : "",
         cut > 0 && strchr(found + cut, '*') != NULL ? strchr(found + cut, '*') : found);
    request_post(stops);
}

// Gives false when the time is up. Any other failure goes on, once the user knows what was found.
static bool take_step(Job *job, void (*step)(void *job)) {
    if (job->deadline > 0 ? attempt_until(job->deadline, step, job) : attempt(step, job))
        return true;
    const Failure failure = *last_failure();
    if (failure.kind == FAILURE_CANCELLED && job->deadline > 0)
        return false;
    if ((failure.kind == FAILURE_INTERRUPT || failure.kind == FAILURE_TIMEOUT) &&
        job->primes.count > 0)
        report_found(job->primes);
    fail_again(&failure);
}

static void give_up(Job *job) {
    for (size_t i = 0; i < job->pieces.count; i++) {
        const Piece *piece = &job->pieces.at[i];
        warn("time is up: the factor of %zu digits %s composite", int_digits(piece->n),
             piece->is_tested ? "is" : "may be");
        ARRAY_PUSH(job->primes, (PrimePower){piece->n, piece->exponent});
    }
}

PrimePowers int_factor_by(Int n, SplitMethod method, double seconds) {
    Job job = {.n = int_abs(n), .method = method};
    if (int_bits(n) <= 1)
        return job.primes;
    if (int_fits_word(job.n) && method == SPLIT_AUTOMATIC && !steps_wanted(STEPS_IFACTOR)) {
        add_word_factors(&job.primes, int_word(n), 1);
        return collected(job.primes);
    }
    job.deadline = seconds > 0 ? wall_seconds() + seconds : 0;
    ARRAY_PUSH(job.pieces, (Piece){job.n, 1, false, {.ecm = ecm_search_new()}});
    bool has_time = take_step(&job, divide_by_small_primes);
    if (has_time && job.pieces.count > 0 && method == SPLIT_AUTOMATIC &&
        int_bits(job.pieces.at[0].n) > ALGEBRAIC_FROM_BITS)
        has_time = take_step(&job, split_by_algebra);
    while (has_time && job.pieces.count > 0)
        has_time = take_step(&job, advance);
    give_up(&job);
    return collected(job.primes);
}

PrimePowers int_factor(Int n) {
    return int_factor_by(n, SPLIT_AUTOMATIC, 0);
}
