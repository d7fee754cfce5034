// Lattice reduction.
#include "arith/pack.h"
#include "base/interrupt.h"
#include "builtins/topics.h"
#include "linalg/lll.h"
#include "matrices/matrixvalue.h"

// The argument as a matrix value.
static Value arg_rows(const Call *call) {
    const Value rows = call->args[0];
    if (!is_matrix_value(rows) && kind_of(rows) != KIND_LIST)
        arg_fail(call, 0, "a matrix or a list of rows");
    return is_matrix_value(rows) ? rows : matrix_value_from_rows(rows, NULL);
}

// Rational rows are scaled to integers and back.
static Matrix reduce_rational(Matrix given) {
    Matrix a = matrix_zero(ring_integers(), given.rows, given.columns);
    const Int den = rats_clear(a.entries, given.entries, a.rows * a.columns);
    a = lll_reduce(a);
    const Matrix reduced = matrix_zero(given.ring, a.rows, a.columns);
    for (size_t i = 0; i < a.rows * a.columns; i++) {
        poll_interrupt();
        ((Rat *)reduced.entries)[i] = rat_of(((const Int *)a.entries)[i], den);
    }
    return reduced;
}

static Value reduced_rows(const Call *call, bool independent) {
    const Value rows = arg_rows(call);
    Matrix given;
    if (matrix_value_domain(rows) != NULL || !matrix_value_read(&given, rows))
        call_fail(call, "the entries must be integers or fractions");
    const Matrix a = given.ring->kind == RING_INTEGERS ? lll_reduce(given) : reduce_rational(given);
    if (independent && a.rows < given.rows)
        return SYM(FAIL);
    const Value reduced = matrix_value_from_matrix(a, NULL);
    return is_matrix_value(call->args[0]) ? reduced : matrix_value_to_rows(reduced);
}

static Value lll(const Call *call) {
    return reduced_rows(call, false);
}

static Value lllint(const Call *call) {
    return reduced_rows(call, true);
}

static const Builtin builtins[] = {
    {"lll", 1, 1, lll, "lll(B)",
     "An LLL-reduced basis, with delta = 99/100, of the lattice that the rows of a matrix or of a "
     "list of lists generate. Dependent rows give fewer rows.",
     "lll([[1, 0, 100], [0, 1, 101]])", "[[-1, 1, 1], [34, -33, 67]]"},
    {"lllint", 1, 1, lllint, "lllint(B)", "As lll, but FAIL if the rows are dependent.",
     "lllint([[1, 2], [2, 4]])", "FAIL"},
};

const Topic topic_lattices = TOPIC("Lattices", builtins);
