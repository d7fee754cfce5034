#include "groebner/trace.h"

#include <string.h>

#include "base/interrupt.h"

static RowList useful_rows(const Macaulay *matrix, RowList results) {
    bool *useful = NEW(bool, matrix->rows.count);
    for (size_t i = 0; i < results.count; i++)
        useful[results.at[i].source] = true;
    RowList rows = {0};
    for (size_t i = 0; i < matrix->rows.count; i++) {
        if (useful[i])
            ARRAY_PUSH(rows, matrix->rows.at[i]);
    }
    return rows;
}

static void reach(bool *reached, Row row) {
    poll_interrupt();
    for (size_t i = 0; i < row.length; i++)
        reached[row.columns[i]] = true;
}

static void drop_unreached_reducers(Macaulay *matrix) {
    bool *reached = NEW(bool, matrix->columns);
    for (size_t i = 0; i < matrix->rows.count; i++)
        reach(reached, matrix->rows.at[i]);
    for (size_t i = 0; i < matrix->reducers.count; i++) {
        if (reached[i])
            reach(reached, matrix->reducers.at[i]);
        else
            matrix->reducers.at[i] = (Row){0};
    }
}

// Moves their columns to one block.
static void keep_columns(Scope scope, RowList rows) {
    size_t total = 0;
    for (size_t i = 0; i < rows.count; i++)
        total += rows.at[i].length;
    uint32_t *block = scratch_alloc(total, sizeof *block);
    scope_keep(scope, rows.at), scope_keep(scope, block);
    for (size_t i = 0; i < rows.count; block += rows.at[i++].length) {
        poll_interrupt();
        if (rows.at[i].length > 0)
            rows.at[i].columns =
                memcpy(block, rows.at[i].columns, rows.at[i].length * sizeof *block);
    }
}

void trace_record(Trace *trace, Scope scope, const Macaulay *matrix, RowList results,
                  bool is_last) {
    if (results.count == 0)
        return;
    TraceStep step = {*matrix, results, is_last};
    if (!is_last)
        step.matrix.rows = useful_rows(matrix, results);
    drop_unreached_reducers(&step.matrix);
    keep_columns(scope, step.matrix.reducers);
    keep_columns(scope, step.matrix.rows);
    keep_columns(scope, results);
    ARRAY_PUSH(*trace, step);
    scope_keep(scope, trace->at);
}

static RowList with_coefficients(RowList rows, uint64_t *const *coeffs) {
    rows.at = scratch_copy(rows.at, rows.count, sizeof *rows.at);
    for (size_t i = 0; i < rows.count; i++)
        rows.at[i].coeffs = coeffs[rows.at[i].source];
    return rows;
}

// Writes the entries of a row that lie in the model's columns; gives false if there are others.
static bool align(uint64_t *out, Row model, Row row) {
    size_t k = 0;
    for (size_t i = 0; i < model.length; i++)
        out[i] = k < row.length && row.columns[k] == model.columns[i] ? row.coeffs[k++] : 0;
    return k == row.length && out[0] != 0;
}

bool trace_replay(uint64_t *out, const Trace *trace, const System *generators) {
    ARRAY(uint64_t *) coeffs = {.at = NEW(uint64_t *, 0)};
    for (size_t i = 0; i < generators->polys.count; i++)
        ARRAY_PUSH(coeffs, generators->polys.at[i].coeffs);
    for (size_t s = 0; s < trace->count; s++) {
        const TraceStep *step = &trace->at[s];
        const Scope scope = scope_open();
        const Macaulay matrix = {step->matrix.columns,
                                 with_coefficients(step->matrix.reducers, coeffs.at),
                                 with_coefficients(step->matrix.rows, coeffs.at)};
        const RowList results = (step->is_last ? macaulay_reduce_tails : macaulay_echelon)(
            &matrix, &generators->ring->word);
        if (results.count != step->results.count)
            return false;
        for (size_t i = 0; i < results.count; i++) {
            const Row model = step->results.at[i];
            uint64_t *aligned = step->is_last ? out : scratch_alloc(model.length, sizeof *aligned);
            if (!align(aligned, model, results.at[i]))
                return false;
            if (step->is_last)
                out += model.length;
            else
                scope_keep(scope, aligned);
            ARRAY_PUSH(coeffs, aligned);
        }
        scope_sweep(scope);
    }
    return true;
}
