// Lattice reduction.
#include "arith/pack.h"
#include "base/interrupt.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "linalg/lll.h"

static Matrix arg_rows(const Call *call) {
    static const char wanted[] = "a matrix or a list of rows of one length, with rational entries";
    const Value rows = call->args[0];
    if (kind_of(rows) != KIND_LIST || (rows->count > 0 && kind_of(rows->items[0]) != KIND_LIST))
        arg_fail(call, 0, wanted);
    const Matrix a =
        matrix_zero(ring_rationals(), rows->count, rows->count == 0 ? 0 : rows->items[0]->count);
    for (size_t i = 0; i < a.rows; i++) {
        const Value row = rows->items[i];
        if (kind_of(row) != KIND_LIST || row->count != a.columns)
            arg_fail(call, 0, wanted);
        for (size_t j = 0; j < a.columns; j++) {
            if (!is_rational(row->items[j]))
                arg_fail(call, 0, wanted);
            *(Rat *)matrix_at(a, i, j) = rat_of_value(row->items[j]);
        }
    }
    return a;
}

static Value reduced_rows(const Call *call, bool independent) {
    const Matrix given = arg_rows(call);
    Matrix a = matrix_zero(ring_integers(), given.rows, given.columns);
    const Int den = rats_clear(a.entries, given.entries, a.rows * a.columns);
    a = lll_reduce(a);
    if (independent && a.rows < given.rows)
        return SYM(FAIL);
    Value *rows = NEW(Value, a.rows), *entries = NEW(Value, a.columns);
    for (size_t i = 0; i < a.rows; i++) {
        poll_interrupt();
        for (size_t j = 0; j < a.columns; j++)
            entries[j] = rational(rat_of(lattice_row(a, i)[j], den));
        rows[i] = list_of(a.columns, entries);
    }
    return list_of(a.rows, rows);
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
