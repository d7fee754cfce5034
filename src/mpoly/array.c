// Products with word-size coefficients. The terms are cut into slices that agree in their first
// variables, so that each slice of the product is a small box, summed in an array of accumulators.
#include "arith/cutoffs.h"
#include "base/parallel.h"
#include "mpoly/heap.h"
#include "mpoly/mul.h"

typedef struct {
    MPoly heads;    // One term for each slice, with the exponents of the box cleared.
    size_t *starts; // Of each slice among the terms, and then the end.
    uint32_t *cells;
    int64_t *coeffs;
    unsigned bits; // Of the largest coefficient.
} Sliced;

typedef struct {
    uint32_t left, right;
} SlicePair;

// One slice of the product.
typedef struct {
    size_t first, end; // Among the pairs.
    size_t products;
} Job;

typedef struct {
    const Ring *ring;
    Layout layout;
    Sliced a, b;
    size_t first_var, cell_count;
    const uint64_t *degrees;
    uint64_t *cell_monomials;
    size_t limbs; // Of an accumulator, in two's complement.
    ARRAY(SlicePair) pairs;
    ARRAY(Job) jobs;
    size_t *task_starts; // Among the jobs.
    MPoly *results;      // Of the tasks.
} Plan;

static int64_t signed_coefficient(const Ring *ring, const void *c) {
    if (ring->kind == RING_INTEGERS)
        return int_small(*(const Int *)c);
    const uint64_t residue = *(const uint64_t *)c;
    return (int64_t)(residue > ring->word.n / 2 ? residue - ring->word.n : residue);
}

static bool has_word_coefficients(MPoly a) {
    for (size_t i = 0; a.ring->kind == RING_INTEGERS && i < a.length; i++) {
        if (!int_is_small(((const Int *)a.coeffs)[i]))
            return false;
    }
    return a.length <= UINT32_MAX &&
           (a.ring->kind == RING_INTEGERS || a.ring->kind == RING_WORD_RESIDUE);
}

static Sliced slice(const Plan *plan, MPoly a) {
    Sliced out = {.starts = NEW(size_t, a.length + 1),
                  .cells = NEW(uint32_t, a.length),
                  .coeffs = NEW(int64_t, a.length)};
    Terms heads = terms_new(a.ring, a.layout, 0);
    uint64_t *exponents = NEW(uint64_t, mpoly_vars(a)), *head = NEW(uint64_t, a.layout.words);
    uint64_t magnitudes = 0;
    for (size_t i = 0; i < a.length; i++) {
        monomial_unpack(a.layout, exponents, mpoly_monomial_at(a, i));
        for (size_t v = plan->first_var; v < mpoly_vars(a); v++) {
            out.cells[i] = (uint32_t)(out.cells[i] * (plan->degrees[v] + 1) + exponents[v]);
            exponents[v] = 0;
        }
        monomial_pack(a.layout, head, exponents);
        const size_t count = heads.poly.length;
        if (i == 0 ||
            monomial_compare(head, mpoly_monomial_at(heads.poly, count - 1), a.layout.words) != 0) {
            out.starts[count] = i;
            terms_push(&heads, head, a.ring->one);
        }
        out.coeffs[i] = signed_coefficient(a.ring, mpoly_coeff(a, i));
        magnitudes |= (uint64_t)(out.coeffs[i] < 0 ? -out.coeffs[i] : out.coeffs[i]);
    }
    out.heads = terms_finish(&heads);
    out.starts[out.heads.length] = a.length;
    out.bits = word_bits(magnitudes);
    return out;
}

static void list_cell_monomials(Plan *plan) {
    const size_t words = plan->layout.words;
    uint64_t *monomials = plan->cell_monomials = NEW(uint64_t, plan->cell_count * words);
    size_t filled = 1;
    for (size_t v = plan->layout.vars; v-- > plan->first_var; filled *= plan->degrees[v] + 1) {
        const Field field = layout_field(plan->layout, v);
        for (size_t i = filled; i < filled * (plan->degrees[v] + 1); i++) {
            for (size_t w = 0; w < words; w++)
                monomials[i * words + w] = monomials[(i - filled) * words + w];
            monomials[i * words + field.word] += UINT64_C(1) << field.shift;
        }
    }
}

static void list_jobs(Plan *plan) {
    ProductHeap heap = heap_of_products(plan->a.heads, 0, &plan->b.heads);
    uint64_t *monomial = NEW(uint64_t, plan->layout.words);
    while (heap.size > 0) {
        Job job = {.first = plan->pairs.count};
        for (size_t k = heap_take(&heap, monomial); k-- > 0;) {
            const size_t i = heap.taken[k], j = heap.done[i] - 1;
            ARRAY_PUSH(plan->pairs, (SlicePair){(uint32_t)i, (uint32_t)j});
            job.products += (plan->a.starts[i + 1] - plan->a.starts[i]) *
                            (plan->b.starts[j + 1] - plan->b.starts[j]);
        }
        job.end = plan->pairs.count;
        ARRAY_PUSH(plan->jobs, job);
    }
}

// Inlined with constant `limbs` and `marks`, so that each combination is a loop of its own.
static inline __attribute__((always_inline)) void add_row(uint64_t *restrict sums,
                                                          uint8_t *restrict marks, size_t limbs,
                                                          int64_t c, const uint32_t *cells,
                                                          const int64_t *coeffs, size_t count) {
    for (size_t j = 0; j < count; j++) {
        uint64_t *sum = sums + cells[j] * limbs;
        if (marks != NULL)
            marks[cells[j]] = 1;
        if (limbs == 1) {
            sum[0] += (uint64_t)(c * coeffs[j]);
            continue;
        }
        const int128 product = (int128)c * coeffs[j];
        uint128 low = 0;
        memcpy(&low, sum, sizeof low);
        const bool carry = __builtin_add_overflow(low, (uint128)product, &low);
        memcpy(sum, &low, sizeof low);
        if (limbs == 3)
            sum[2] += carry + (uint64_t)(product >> 127);
    }
}

static inline __attribute__((always_inline)) void
add_pair(const Plan *plan, SlicePair pair, uint64_t *sums, uint8_t *marks, size_t limbs) {
    const Sliced *a = &plan->a, *b = &plan->b;
    const size_t first = b->starts[pair.right], count = b->starts[pair.right + 1] - first;
    for (size_t i = a->starts[pair.left]; i < a->starts[pair.left + 1]; i++) {
        poll_interrupt();
        if (marks == NULL)
            add_row(sums + a->cells[i] * limbs, NULL, limbs, a->coeffs[i], b->cells + first,
                    b->coeffs + first, count);
        else
            add_row(sums + a->cells[i] * limbs, marks + a->cells[i], limbs, a->coeffs[i],
                    b->cells + first, b->coeffs + first, count);
    }
}

// The accumulator as an element of the ring, which takes one word.
static uint64_t take_sum(const Plan *plan, uint64_t *sum) {
    const bool negative = sum[plan->limbs - 1] >> 63;
    const uint64_t sign = negative ? UINT64_MAX : 0;
    mp_limb_t limbs[3] = {sum[0], plan->limbs > 1 ? sum[1] : sign, plan->limbs > 2 ? sum[2] : sign};
    for (size_t k = 0; k < plan->limbs; k++)
        sum[k] = 0;
    if (plan->ring->kind == RING_INTEGERS && limbs[1] == sign && limbs[2] == sign &&
        limbs[0] >> 63 == negative)
        return (uint64_t)int_of((int64_t)limbs[0]).word;
    if (negative)
        mpn_neg(limbs, limbs, 3);
    if (plan->ring->kind == RING_INTEGERS)
        return (uint64_t)int_from_limbs(limbs, limbs[2] ? 3 : limbs[1] ? 2 : 1, negative).word;
    const WordModulus *m = &plan->ring->word;
    uint64_t residue = 0;
    for (size_t k = plan->limbs; k-- > 0;)
        residue = word_reduce((uint128)residue << 64 | limbs[k], m);
    return negative ? word_sub(0, residue, m) : residue;
}

typedef struct {
    uint64_t *sums;
    uint8_t *marks;
    uint64_t *head;
    Terms terms;
} Worker;

static inline void emit_cell(const Plan *plan, Worker *worker, size_t cell) {
    uint64_t *sum = worker->sums + cell * plan->limbs;
    if ((sum[0] | sum[plan->limbs / 2] | sum[plan->limbs - 1]) == 0)
        return;
    const uint64_t c = take_sum(plan, sum);
    if (c == 0)
        return;
    uint64_t *monomial = terms_push(&worker->terms, worker->head, &c);
    monomial_add(monomial, monomial, plan->cell_monomials + cell * plan->layout.words,
                 plan->layout.words);
}

static void emit_marked(const Plan *plan, Worker *worker, size_t least, size_t most) {
    for (size_t block = most / 8 + 1; block-- > least / 8;) {
        uint64_t any = 0;
        memcpy(&any, worker->marks + 8 * block, sizeof any);
        if (any == 0)
            continue;
        for (size_t cell = 8 * block + 8; cell-- > 8 * block;) {
            if (worker->marks[cell])
                emit_cell(plan, worker, cell);
        }
        memset(worker->marks + 8 * block, 0, 8);
    }
}

static void run_job(const Plan *plan, Worker *worker, Job job) {
    const Sliced *a = &plan->a, *b = &plan->b;
    uint8_t *marks = job.products < plan->cell_count ? worker->marks : NULL;
    size_t least = SIZE_MAX, most = 0;
    for (size_t k = job.first; k < job.end; k++) {
        const SlicePair pair = plan->pairs.at[k];
        most = size_max(most, a->cells[a->starts[pair.left]] + b->cells[b->starts[pair.right]]);
        least = size_min(least, a->cells[a->starts[pair.left + 1] - 1] +
                                    b->cells[b->starts[pair.right + 1] - 1]);
        if (plan->limbs == 1)
            add_pair(plan, pair, worker->sums, marks, 1);
        else if (plan->limbs == 2)
            add_pair(plan, pair, worker->sums, marks, 2);
        else
            add_pair(plan, pair, worker->sums, marks, 3);
    }
    const SlicePair any = plan->pairs.at[job.first];
    monomial_add(worker->head, mpoly_monomial_at(a->heads, any.left),
                 mpoly_monomial_at(b->heads, any.right), plan->layout.words);
    if (marks != NULL)
        emit_marked(plan, worker, least, most);
    for (size_t cell = most + 1; marks == NULL && cell-- > least;)
        emit_cell(plan, worker, cell);
}

static void run_task(void *context, size_t index) {
    const Plan *plan = context;
    Worker worker = {NEW(uint64_t, plan->cell_count * plan->limbs),
                     NEW(uint8_t, plan->cell_count + 8), NEW(uint64_t, plan->layout.words),
                     terms_new(plan->ring, plan->layout, 0)};
    for (size_t k = plan->task_starts[index]; k < plan->task_starts[index + 1]; k++)
        run_job(plan, &worker, plan->jobs.at[k]);
    scratch_free(worker.sums);
    scratch_free(worker.marks);
    plan->results[index] = terms_finish(&worker.terms);
}

static MPoly run_tasks(Plan *plan, double products) {
    const size_t threads = products < MPOLY_PARALLEL_PAIRS ? 1 : parallel_threads();
    const size_t tasks = threads == 1 ? 1 : 8 * threads;
    plan->task_starts = NEW(size_t, tasks + 1);
    plan->results = NEW(MPoly, tasks);
    double dealt = 0;
    for (size_t task = 1, k = 0; task <= tasks; task++) {
        while (k < plan->jobs.count &&
               (task == tasks || dealt < products * (double)task / (double)tasks))
            dealt += (double)plan->jobs.at[k++].products;
        plan->task_starts[task] = k;
    }
    if (tasks == 1)
        run_task(plan, 0);
    else
        parallel_for(tasks, run_task, plan);
    Terms product = {plan->results[0], plan->results[0].length};
    for (size_t task = 1; task < tasks; task++) {
        terms_append(&product, plan->results[task], 0, plan->results[task].length);
        scratch_free(plan->results[task].exps);
        scratch_free(plan->results[task].coeffs);
    }
    return terms_finish(&product);
}

// The bits of the sum of the absolute values of the coefficients.
static unsigned norm_bits(const Sliced *a) {
    uint128 norm = 0;
    for (size_t i = 0; i < a->starts[a->heads.length]; i++)
        norm += (uint64_t)(a->coeffs[i] < 0 ? -a->coeffs[i] : a->coeffs[i]);
    return norm >> 64 ? 64 + word_bits((uint64_t)(norm >> 64)) : word_bits((uint64_t)norm);
}

bool mpoly_mul_array(MPoly *product, MPoly a, MPoly b, const uint64_t *degrees) {
    if (!has_word_coefficients(a) || !has_word_coefficients(b))
        return false;
    if (a.length < b.length) // The inner loop runs over the longer one.
        return mpoly_mul_array(product, b, a, degrees);
    const double products = (double)a.length * (double)b.length;
    const double room = products < MPOLY_ARRAY_CELLS ? products : MPOLY_ARRAY_CELLS;
    Plan plan = {a.ring, a.layout, .first_var = mpoly_vars(a), .cell_count = 1, .degrees = degrees};
    while (plan.first_var > 0 &&
           (double)plan.cell_count * ((double)degrees[plan.first_var - 1] + 1) <= room)
        plan.cell_count *= degrees[--plan.first_var] + 1;
    plan.a = slice(&plan, b);
    plan.b = slice(&plan, a);
    const double pairs = (double)plan.a.heads.length * (double)plan.b.heads.length;
    if (pairs * MPOLY_ARRAY_SHARING > products || pairs > MPOLY_ARRAY_MOST_PAIRS)
        return false;
    plan.limbs =
        size_min(norm_bits(&plan.a) + plan.b.bits, norm_bits(&plan.b) + plan.a.bits) / 64 + 1;
    list_jobs(&plan);
    if ((double)plan.jobs.count * (double)plan.cell_count > products * MPOLY_ARRAY_SCAN)
        return false;
    list_cell_monomials(&plan);
    *product = run_tasks(&plan, products);
    return true;
}
