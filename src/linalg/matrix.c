#include "linalg/matrix.h"

#include <string.h>

#include "base/heap.h"
#include "base/interrupt.h"
#include "ring/transform.h"

Matrix matrix_zero(const Ring *ring, size_t rows, size_t columns) {
    heap_require((double)rows * (double)columns * (double)ring->size);
    return (Matrix){ring, rows, columns, ring_vector(ring, rows * columns)};
}

Matrix matrix_keep(Scope scope, Matrix a) {
    Tracer tracer = tracer_keeping(scope);
    ring_trace_vector(a.ring, a.entries, a.rows * a.columns, &tracer);
    return a;
}

Matrix matrix_return(Scope scope, Matrix a) {
    matrix_keep(scope, a);
    scope_sweep(scope);
    return a;
}

Matrix matrix_convert(const Ring *ring, Matrix a) {
    if (ring == a.ring)
        return a;
    const Matrix image = matrix_zero(ring, a.rows, a.columns);
    for (size_t i = 0; i < a.rows; i++) {
        poll_interrupt();
        ring_convert(ring, matrix_at(image, i, 0), a.ring, matrix_at(a, i, 0), a.columns);
    }
    return image;
}

Matrix matrix_transpose(Matrix a) {
    const Matrix t = matrix_zero(a.ring, a.columns, a.rows);
    for (size_t i = 0; i < a.rows; i++) {
        poll_interrupt();
        for (size_t j = 0; j < a.columns; j++)
            ring_copy(a.ring, matrix_at(t, j, i), matrix_at(a, i, j), 1);
    }
    return t;
}

Matrix matrix_mul(Matrix a, Matrix b) {
    const Scope scope = scope_open();
    const Matrix product = matrix_zero(a.ring, a.rows, b.columns);
    if (a.rows > 0 && a.columns > 0 && b.columns > 0)
        ring_matrix_mul(a.ring, product.entries, a.entries, b.entries,
                        (ProductShape){a.rows, a.columns, b.columns, (ptrdiff_t)b.columns});
    return matrix_return(scope, product);
}

static Matrix matrix_copy(Matrix a) {
    a.entries = scratch_copy(a.entries, a.rows * a.columns, a.ring->size);
    return a;
}

// Brings an entry that is not zero to this place from below, if there is one, by adding its row.
static bool find_pivot(Matrix a, size_t row, size_t column) {
    size_t i = row;
    while (i < a.rows && ring_is_zero(a.ring, matrix_at(a, i, column)))
        i++;
    void *pivot = matrix_at(a, row, column);
    if (i > row && i < a.rows)
        a.ring->ops->add(a.ring, pivot, pivot, matrix_at(a, i, column), a.columns - column);
    return i < a.rows;
}

// Makes the pivot 1, and clears its column in the other rows from `first` on.
static void eliminate(Matrix a, size_t row, size_t column, size_t first) {
    const Ring *ring = a.ring;
    const size_t width = a.columns - column;
    void *pivot = matrix_at(a, row, column), *factor = ring_vector(ring, 1);
    ring->ops->scale(ring, pivot, pivot, ring_div(ring, ring->one, pivot), width);
    for (size_t i = first; i < a.rows; i++) {
        void *entry = matrix_at(a, i, column);
        if (i == row || ring_is_zero(ring, entry))
            continue;
        poll_interrupt();
        memset(factor, 0, ring->size);
        ring->ops->sub(ring, factor, factor, entry, 1);
        ring->ops->addmul(ring, entry, pivot, factor, width);
    }
}

Echelon matrix_echelon(Matrix a) {
    Echelon e = {matrix_copy(a), 0, NEW(size_t, size_min(a.rows, a.columns))};
    const Scope scope = scope_open();
    for (size_t column = 0; column < a.columns && e.rank < a.rows; column++) {
        if (!find_pivot(e.matrix, e.rank, column))
            continue;
        eliminate(e.matrix, e.rank, column, 0);
        e.pivots[e.rank++] = column;
        matrix_return(scope, e.matrix);
    }
    return e;
}

Matrix matrix_kernel(Matrix a) {
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    const Echelon e = matrix_echelon(a);
    const Matrix basis = matrix_zero(ring, a.columns - e.rank, a.columns);
    for (size_t column = 0, passed = 0; column < a.columns; column++) {
        if (passed < e.rank && e.pivots[passed] == column) {
            passed++;
            continue;
        }
        ring_copy(ring, matrix_at(basis, column - passed, column), ring->one, 1);
        for (size_t i = 0; i < passed; i++) {
            void *entry = matrix_at(basis, column - passed, e.pivots[i]);
            ring->ops->sub(ring, entry, entry, matrix_at(e.matrix, i, column), 1);
        }
    }
    return matrix_return(scope, basis);
}

bool matrix_solve(Matrix *x, Matrix a, Matrix b) {
    const Ring *ring = a.ring;
    const Scope scope = scope_open();
    const Matrix joined = matrix_zero(ring, a.rows, a.columns + b.columns);
    for (size_t i = 0; i < a.rows; i++) {
        ring_copy(ring, matrix_at(joined, i, 0), matrix_at(a, i, 0), a.columns);
        ring_copy(ring, matrix_at(joined, i, a.columns), matrix_at(b, i, 0), b.columns);
    }
    const Echelon e = matrix_echelon(joined);
    if (e.rank > 0 && e.pivots[e.rank - 1] >= a.columns) {
        scope_sweep(scope);
        return false;
    }
    *x = matrix_zero(ring, a.columns, b.columns);
    for (size_t i = 0; i < e.rank; i++)
        ring_copy(ring, matrix_at(*x, e.pivots[i], 0), matrix_at(e.matrix, i, a.columns),
                  b.columns);
    matrix_return(scope, *x);
    return true;
}

void *matrix_determinant(Matrix a) {
    const Ring *ring = a.ring;
    const Matrix result = {ring, 1, 1, scratch_copy(ring->one, 1, ring->size)};
    const Scope scope = scope_open();
    a = matrix_copy(a);
    for (size_t k = 0; k < a.rows; k++) {
        const bool found = find_pivot(a, k, k);
        ring->ops->scale(ring, result.entries, result.entries, matrix_at(a, k, k), 1);
        if (!found)
            break;
        eliminate(a, k, k, k);
        matrix_keep(scope, result);
        matrix_return(scope, a);
    }
    return matrix_return(scope, result).entries;
}
