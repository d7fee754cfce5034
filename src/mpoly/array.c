// Products with word-size coefficients, slice by slice.
#include "arith/cutoffs.h"
#include "base/parallel.h"
#include "mpoly/heap.h"
#include "mpoly/mul.h"
#include "mpoly/slices.h"

typedef struct {
    uint32_t left, right;
} SlicePair;

// One slice of the product.
typedef struct {
    size_t first, end; // Among the pairs.
    size_t products;
} Job;

typedef struct {
    Box box;
    Sliced a, b;
    ARRAY(SlicePair) pairs;
    ARRAY(Job) jobs;
    size_t *task_starts; // Among the jobs.
    MPoly *results;      // Of the tasks.
} Plan;

static void list_jobs(Plan *plan) {
    ProductHeap heap = heap_of_products(plan->a.heads, 0, &plan->b.heads);
    uint64_t *monomial = NEW(uint64_t, plan->box.layout.words);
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

typedef struct {
    uint64_t *sums;
    uint8_t *marks;
    uint32_t *cells; // Those of a slice that may hold a term, falling.
    uint64_t *head;
    Draft terms;
} Worker;

// Which cells are used is unpredictable, so these two list them without branching on each.
static size_t list_marked(const Worker *worker, size_t least, size_t most) {
    size_t count = 0;
    for (size_t block = most / 8 + 1; block-- > least / 8;) {
        uint8_t marks[8];
        memcpy(marks, worker->marks + 8 * block, sizeof marks);
        if (memcmp(marks, (const uint8_t[8]){0}, sizeof marks) == 0)
            continue;
        for (size_t k = 8; k-- > 0; count += marks[k])
            worker->cells[count] = (uint32_t)(8 * block + k);
        memset(worker->marks + 8 * block, 0, sizeof marks);
    }
    return count;
}

static size_t list_nonzero(const Box *shared, const Worker *worker, size_t least, size_t most) {
    const Box box = *shared;
    size_t count = 0;
    for (size_t cell = most + 1; cell-- > least;) {
        worker->cells[count] = (uint32_t)cell;
        count += !box_sum_is_zero(&box, worker->sums + cell * box.limbs);
    }
    return count;
}

static void emit_cells(const Box *shared, Worker *worker, size_t count) {
    const Box box = *shared; // The stores below cannot touch a copy.
    const size_t words = box.layout.words;
    draft_reserve(&worker->terms, count);
    uint64_t *exps = worker->terms.poly.exps, *coeffs = worker->terms.poly.coeffs;
    size_t length = worker->terms.poly.length;
    for (size_t k = 0; k < count; k++) {
        const size_t cell = worker->cells[k];
        monomial_add(exps + length * words, worker->head, box.cell_monomials + cell * words, words);
        coeffs[length] = box_take_sum(shared, worker->sums + cell * box.limbs);
        length += coeffs[length] != 0;
    }
    worker->terms.poly.length = length;
}

static void run_job(const Plan *plan, Worker *worker, Job job) {
    const Sliced *a = &plan->a, *b = &plan->b;
    uint8_t *marks = job.products < plan->box.cell_count ? worker->marks : NULL;
    size_t least = SIZE_MAX, most = 0;
    for (size_t k = job.first; k < job.end; k++) {
        const SlicePair pair = plan->pairs.at[k];
        most = size_max(most, a->cells[a->starts[pair.left]] + b->cells[b->starts[pair.right]]);
        least = size_min(least, a->cells[a->starts[pair.left + 1] - 1] +
                                    b->cells[b->starts[pair.right + 1] - 1]);
        box_add_product(&plan->box, worker->sums, marks, a, pair.left, b, pair.right);
    }
    const SlicePair any = plan->pairs.at[job.first];
    monomial_add(worker->head, mpoly_monomial_at(a->heads, any.left),
                 mpoly_monomial_at(b->heads, any.right), plan->box.layout.words);
    emit_cells(&plan->box, worker,
               marks != NULL ? list_marked(worker, least, most)
                             : list_nonzero(&plan->box, worker, least, most));
}

static void run_task(void *context, size_t index) {
    const Plan *plan = context;
    Worker worker = {NEW(uint64_t, plan->box.cell_count * plan->box.limbs),
                     NEW(uint8_t, plan->box.cell_count + 8),
                     scratch_alloc(plan->box.cell_count + 1, sizeof(uint32_t)),
                     NEW(uint64_t, plan->box.layout.words),
                     draft_new(plan->box.ring, plan->box.layout, 0)};
    for (size_t k = plan->task_starts[index]; k < plan->task_starts[index + 1]; k++)
        run_job(plan, &worker, plan->jobs.at[k]);
    scratch_free(worker.sums);
    scratch_free(worker.marks);
    scratch_free(worker.cells);
    plan->results[index] = draft_finish(&worker.terms);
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
    Draft product = {plan->results[0], plan->results[0].length};
    size_t rest = 0;
    for (size_t task = 1; task < tasks; task++)
        rest += plan->results[task].length;
    draft_reserve(&product, rest);
    for (size_t task = 1; task < tasks; task++) {
        draft_append(&product, plan->results[task], 0, plan->results[task].length);
        scratch_free(plan->results[task].exps);
        scratch_free(plan->results[task].coeffs);
    }
    return draft_finish(&product);
}

bool mpoly_mul_array(MPoly *product, MPoly a, MPoly b, const uint64_t *degrees) {
    if (!mpoly_has_word_coefficients(a) || !mpoly_has_word_coefficients(b))
        return false;
    if (a.length < b.length) // The inner loop runs over the longer one.
        return mpoly_mul_array(product, b, a, degrees);
    const double products = (double)a.length * (double)b.length;
    Plan plan = {.box = box_new(a, degrees, products)};
    plan.a = box_slice(&plan.box, b);
    plan.b = box_slice(&plan.box, a);
    const double pairs = (double)plan.a.heads.length * (double)plan.b.heads.length;
    if (pairs * MPOLY_ARRAY_SHARING > products || pairs > MPOLY_ARRAY_MOST_PAIRS)
        return false;
    plan.box.limbs =
        size_min(sliced_norm_bits(&plan.a) + plan.b.bits, sliced_norm_bits(&plan.b) + plan.a.bits) /
            64 +
        1;
    list_jobs(&plan);
    if ((double)plan.jobs.count * (double)plan.box.cell_count > products * MPOLY_ARRAY_SCAN)
        return false;
    box_list_monomials(&plan.box);
    *product = run_tasks(&plan, products);
    return true;
}
