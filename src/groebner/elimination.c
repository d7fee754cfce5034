// Rows are reduced in dense batches. Each thread takes a batch through the pivots that are known;
// then, batch after batch, the rows that are not zero become pivots. Every row is reduced in full:
// nothing is left to chance.
#include "groebner/elimination.h"

#include <string.h>

#include "arith/scatter.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"

// The entries in the reducers from which threads pay.
enum { SHARED_ENTRIES = 1 << 16 };

typedef struct {
    const Macaulay *matrix;
    const WordModulus *p;
    Scatter *scatter;
    Row *pivots; // For each column; of length 0 if it has none.
    size_t threads;
    BatchColumn **batches; // One for each thread, zero between uses.
    RowList rows;          // Those being reduced,
    size_t next;           // from this one on.
    Row *reduced;          // For their results, when only tails are reduced.
} Elimination;

static Elimination elimination_new(const Macaulay *matrix, const WordModulus *p) {
    Elimination e = {matrix, p, scatter_for(p), NEW(Row, matrix->columns), .rows = matrix->rows};
    size_t entries = 0;
    for (size_t i = 0; i < matrix->reducers.count; i++)
        entries += (e.pivots[i] = matrix->reducers.at[i]).length;
    e.threads =
        entries < SHARED_ENTRIES ? 1 : size_min(parallel_threads(), e.rows.count / BATCH + 1);
    e.batches = NEW(BatchColumn *, e.threads);
    for (size_t t = 0; t < e.threads; t++)
        e.batches[t] = batch_new(matrix->columns);
    return e;
}

static size_t batch_size(const Elimination *e, size_t thread) {
    return size_min(BATCH, e->rows.count - (e->next + thread * BATCH));
}

// Gives the first column that it fills.
static size_t load(const Elimination *e, size_t thread, size_t skipped) {
    BatchColumn *batch = e->batches[thread];
    size_t first = e->matrix->columns;
    for (size_t k = 0; k < batch_size(e, thread); k++) {
        const Row row = e->rows.at[e->next + thread * BATCH + k];
        for (size_t i = skipped; i < row.length; i++) {
            batch[row.columns[i]].at[k] = row.coeffs[i];
            first = size_min(first, row.columns[i]);
        }
    }
    return first;
}

static void clear_column(const Elimination *e, BatchColumn *batch, size_t column) {
    const Row pivot = e->pivots[column];
    poll_interrupt();
    e->scatter(batch, pivot.columns + 1, pivot.coeffs + 1, pivot.length - 1, &batch[column], e->p);
    memset(&batch[column], 0, sizeof *batch);
}

// Clears the columns that have pivots, and reduces the entries of the others.
static void sweep(const Elimination *e, BatchColumn *batch, size_t first) {
    for (size_t column = first; column < e->matrix->columns; column++) {
        if (!batch_column_is_clear(&batch[column]) && batch_column_reduce(&batch[column], e->p) &&
            e->pivots[column].length > 0)
            clear_column(e, batch, column);
    }
}

// Moves the entries of a lane to a new row, after `skipped` places.
static Row extract(const Elimination *e, BatchColumn *batch, size_t lane, size_t skipped) {
    const size_t first = e->matrix->reducers.count, end = e->matrix->columns;
    Row row = {.length = skipped};
    for (size_t column = first; column < end; column++)
        row.length += batch[column].at[lane] != 0;
    if (row.length == 0)
        return row;
    row.columns = scratch_alloc(row.length, sizeof *row.columns);
    row.coeffs = scratch_alloc(row.length, sizeof *row.coeffs);
    for (size_t column = first, i = skipped; i < row.length; column++) {
        row.columns[i] = column;
        row.coeffs[i] = batch[column].at[lane];
        batch[column].at[lane] = 0;
        i += row.coeffs[i] != 0;
    }
    return row;
}

// The entries have not been reduced, and some may vanish.
static Row made_monic(Row row, const WordModulus *p) {
    uint64_t inverse = 0;
    size_t length = 0;
    for (size_t i = 0; i < row.length; i++) {
        inverse = inverse != 0 ? inverse : word_invert(word_reduce(row.coeffs[i], p), p->n);
        row.columns[length] = row.columns[i];
        row.coeffs[length] = word_mul(row.coeffs[i], inverse, p);
        length += row.coeffs[length] != 0;
    }
    row.length = length;
    return row;
}

static void take_pivots(const Elimination *e, size_t thread) {
    BatchColumn *batch = e->batches[thread];
    for (size_t k = 0; k < batch_size(e, thread); k++) {
        Row row = made_monic(extract(e, batch, k, 0), e->p);
        if (row.length == 0)
            continue;
        row.source = e->next + thread * BATCH + k;
        e->pivots[row.columns[0]] = row;
        if (batch_column_reduce(&batch[row.columns[0]], e->p))
            clear_column(e, batch, row.columns[0]);
    }
}

static void reduce_batch(void *context, size_t thread) {
    const Elimination *e = context;
    sweep(e, e->batches[thread], load(e, thread, 0));
}

static void reduce_batch_of_tails(void *context, size_t thread) {
    const Elimination *e = context;
    sweep(e, e->batches[thread], load(e, thread, 1));
    for (size_t k = 0; k < batch_size(e, thread); k++) {
        const size_t i = e->next + thread * BATCH + k;
        const Row row = extract(e, e->batches[thread], k, 1), old = e->rows.at[i];
        row.columns[0] = old.columns[0], row.coeffs[0] = old.coeffs[0];
        e->reduced[i] = (Row){row.length, old.source, row.columns, row.coeffs};
    }
}

// Gives the number of batches.
static size_t run_round(Elimination *e, void (*task)(void *, size_t)) {
    const size_t batches = size_min(e->threads, (e->rows.count - e->next + BATCH - 1) / BATCH);
    parallel_for(batches, task, e);
    return batches;
}

static RowList reduce_tails(Elimination *e, RowList rows) {
    e->rows = rows;
    e->reduced = NEW(Row, rows.count);
    for (e->next = 0; e->next < rows.count;)
        e->next += BATCH * run_round(e, reduce_batch_of_tails);
    return (RowList){e->reduced, rows.count, rows.count};
}

static RowList rows_return(Scope scope, RowList rows) {
    scope_keep(scope, rows.at);
    for (size_t i = 0; i < rows.count; i++)
        scope_keep(scope, rows.at[i].columns), scope_keep(scope, rows.at[i].coeffs);
    scope_sweep(scope);
    return rows;
}

RowList macaulay_echelon(const Macaulay *matrix, const WordModulus *p) {
    const Scope scope = scope_open();
    Elimination e = elimination_new(matrix, p);
    while (e.next < e.rows.count) {
        if (matrix->reducers.count > 0)
            progress("F4: row %zu of %zu, in %zu columns", e.next, e.rows.count, matrix->columns);
        const size_t batches = run_round(&e, reduce_batch);
        for (size_t t = 0; t < batches; t++) {
            if (t > 0)
                sweep(&e, e.batches[t], matrix->reducers.count);
            take_pivots(&e, t);
        }
        e.next += batches * BATCH;
    }
    RowList found = {0};
    for (size_t column = matrix->reducers.count; column < matrix->columns; column++) {
        if (e.pivots[column].length > 0)
            ARRAY_PUSH(found, e.pivots[column]);
    }
    return rows_return(scope, reduce_tails(&e, found));
}

RowList macaulay_reduce_tails(const Macaulay *matrix, const WordModulus *p) {
    const Scope scope = scope_open();
    Elimination e = elimination_new(matrix, p);
    return rows_return(scope, reduce_tails(&e, matrix->rows));
}
