#include "arith/ntt.h"

#include <string.h>

#include "arith/cutoffs.h"
#include "arith/kernels.h"
#include "base/failure.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/scratch.h"

// Rows start on cache lines, and are a line apart so that a vector may be read across their end.
enum { LINE = 64, SIZE_STEPS = 16 };

NttPlan ntt_plan(size_t length, size_t bits, bool cyclic) {
    if (length > (size_t)1 << NTT_MAX_DEPTH)
        fail_as(FAILURE_MEMORY, "out of memory: the product is too long");
    const size_t size = (size_t)1 << word_bits(size_max(length, NTT_MIN_SIZE) - 1);
    const size_t step = size_max(size / SIZE_STEPS, NTT_MIN_SIZE);
    const size_t points = (length + step - 1) / step * step;
    // Truncation does not pay for the last step.
    return (NttPlan){ntt_primes_for(bits), size,
                     cyclic || points + size / SIZE_STEPS >= size ? size : points};
}

static size_t stride_of(const NttPlan *plan) {
    return plan->size + LINE / sizeof(double);
}

static size_t row_offset(const NttPlan *plan, const void *spectrum, size_t prime) {
    return -(uintptr_t)spectrum % LINE / sizeof(double) + prime * stride_of(plan);
}

static double *row_at(const NttPlan *plan, void *spectrum, size_t prime) {
    return (double *)spectrum + row_offset(plan, spectrum, prime);
}

static const double *row_get(const NttPlan *plan, const void *spectrum, size_t prime) {
    return (const double *)spectrum + row_offset(plan, spectrum, prime);
}

void *ntt_spectrum(const NttPlan *plan) {
    return scratch_alloc(plan->primes * stride_of(plan) + LINE / sizeof(double), sizeof(double));
}

typedef struct {
    const NttPlan *plan;
    const NttPrime *primes;
    void *spectrum;
    const uint64_t *words;
    size_t count;
} Job;

static void for_each_prime(void (*task)(void *context, size_t prime), Job job) {
    job.primes = ntt_primes(job.plan->primes, job.plan->size);
    if (job.plan->size >= NTT_PARALLEL_SIZE / (job.plan->primes / GARNER_PRIMES + 1)) {
        parallel_for(job.plan->primes, task, &job);
        return;
    }
    poll_interrupt();
    for (size_t i = 0; i < job.plan->primes; i++)
        task(&job, i);
}

// Without words, the row holds the coefficients already.
static void forward_row(void *context, size_t i) {
    const Job *job = context;
    const size_t filled = size_max(job->count + -job->count % NTT_MIN_SIZE, NTT_MIN_SIZE);
    double *row = row_at(job->plan, job->spectrum, i);
    if (job->words != NULL)
        kernels()->load(&job->primes[i], row, job->words, job->count);
    memset(row + job->count, 0, (filled - job->count) * sizeof *row);
    kernels()->forward(&job->primes[i], row, job->plan->size, filled, job->plan->points);
}

static void inverse_row(void *context, size_t i) {
    const Job *job = context;
    kernels()->inverse(&job->primes[i], row_at(job->plan, job->spectrum, i), job->plan->size,
                       job->plan->points);
}

void *ntt_forward(const NttPlan *plan, const uint64_t *a, size_t n) {
    void *spectrum = ntt_spectrum(plan);
    for_each_prime(forward_row, (Job){.plan = plan, .spectrum = spectrum, .words = a, .count = n});
    return spectrum;
}

void *ntt_forward_big(const NttPlan *plan, const mp_limb_t *a, size_t n, const Rns *rns) {
    void *spectrum = ntt_spectrum(plan);
    const NttResidues r = {row_at(plan, spectrum, 0), plan->primes, stride_of(plan), 1, n};
    kernels()->from_big(r, a, rns);
    for_each_prime(forward_row, (Job){.plan = plan, .spectrum = spectrum, .count = n});
    return spectrum;
}

void ntt_add(const NttPlan *plan, void *out, const void *a, const void *b) {
    for (size_t i = 0; i < plan->primes; i++)
        kernels()->add_values(ntt_primes(0, 0) + i, row_at(plan, out, i), row_get(plan, a, i),
                              row_get(plan, b, i), plan->points);
}

void ntt_multiply(const NttPlan *plan, void *out, const void *a, const void *b, bool accumulate) {
    for (size_t i = 0; i < plan->primes; i++) {
        poll_interrupt();
        kernels()->multiply_values(ntt_primes(0, 0) + i, row_at(plan, out, i), row_get(plan, a, i),
                                   row_get(plan, b, i), plan->points, accumulate);
    }
}

static NttResidues invert(const NttPlan *plan, void *spectrum, size_t first, size_t count) {
    for_each_prime(inverse_row, (Job){.plan = plan, .spectrum = spectrum});
    return (NttResidues){row_at(plan, spectrum, 0) + first, plan->primes, stride_of(plan),
                         plan->size, count};
}

void ntt_to_words(const NttPlan *plan, uint64_t *out, void *spectrum, size_t first, size_t count,
                  const WordModulus *m) {
    kernels()->to_words(out, invert(plan, spectrum, first, count), m);
}

void ntt_to_big(const NttPlan *plan, mp_limb_t *out, void *spectrum, size_t first, size_t count,
                const Rns *rns) {
    kernels()->to_big(out, invert(plan, spectrum, first, count), rns);
}

// An integer modulo 2^192.
typedef struct {
    uint64_t low;
    uint128 high;
} Triple;

static inline Triple triple_add(Triple a, Triple b) {
    const uint64_t low = a.low + b.low;
    return (Triple){low, a.high + b.high + (low < b.low)};
}

static inline Triple coefficient_at(const NttResidues *r, const NttPrime *primes, size_t at) {
    Triple value = {0};
    for (size_t i = r->primes; i-- > 0;) {
        const int64_t digit = (int64_t)r->rows[i * r->stride + at];
        const uint64_t p = primes[i].word.n;
        const int128 low = (int128)((uint128)value.low * p) + digit;
        value = (Triple){(uint64_t)low, value.high * p + (uint128)(low >> 64)};
    }
    return value;
}

// Adds up the slots from number `at`, giving out a digit at each.
static void gather(mp_limb_t *out, const NttResidues *r, const NttPrime *primes, size_t at,
                   NttLayout layout) {
    const size_t bits = layout.digit_bits;
    const uint64_t mask = UINT64_MAX >> (64 - bits);
    Triple carry = {0};
    uint128 pending = 0;
    for (size_t slot = 0, filled = 0, limb = 0; limb < layout.limbs; slot++) {
        if (slot < layout.slots)
            carry = triple_add(carry, coefficient_at(r, primes, at + slot));
        pending |= (uint128)(carry.low & mask) << filled;
        carry = (Triple){(uint64_t)((carry.high << 64 | carry.low) >> bits), carry.high >> bits};
        filled += bits;
        if (filled >= 64) {
            out[limb++] = (uint64_t)pending;
            pending >>= 64, filled -= 64;
            if (limb % 4096 == 0)
                poll_interrupt();
        }
    }
}

void ntt_to_integers(const NttPlan *plan, mp_limb_t *out, void *spectrum, size_t first,
                     size_t count, NttLayout layout) {
    const NttResidues r = invert(plan, spectrum, first * layout.slots, count * layout.slots);
    const NttPrime *primes = ntt_primes(0, 0);
    kernels()->to_digits(r);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        gather(out + i * layout.limbs, &r, primes, i * layout.slots, layout);
    }
}

void ntt_mul_limbs(mp_limb_t *out, const mp_limb_t *a, size_t na, const mp_limb_t *b, size_t nb) {
    if (na < nb) {
        ntt_mul_limbs(out, b, nb, a, na);
        return;
    }
    if (nb < NTT_INTEGER_LIMBS) {
        mpn_mul(out, a, (mp_size_t)na, b, (mp_size_t)nb);
        return;
    }
    const NttPlan plan = ntt_plan(na + nb - 1, 128 + word_bits(nb), false);
    void *x = ntt_forward(&plan, a, na), *y = a == b && na == nb ? x : ntt_forward(&plan, b, nb);
    ntt_multiply(&plan, x, x, y, false);
    ntt_to_integers(&plan, out, x, 0, 1, (NttLayout){na + nb, na + nb - 1, 64});
    if (y != x)
        scratch_free(y);
    scratch_free(x);
}
