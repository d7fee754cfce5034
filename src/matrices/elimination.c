// Chooses the elimination for a matrix value: modular over Q, Gauss's over other fields, and free
// of fractions where the entries are expressions.
#include "base/failure.h"
#include "decide/decide.h"
#include "decide/numeric.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/inexact.h"
#include "integer/prime.h"
#include "linalg/rational.h"
#include "matrices/linear.h"
#include "mpoly/bareiss.h"

// A matrix of expressions, each row multiplied by the least denominator of its entries.
typedef struct {
    Frame frame;
    MPolyMatrix matrix;
    MPoly *scales;
} Cleared;

static Cleared clear_denominators(Value a) {
    const size_t rows = matrix_value_rows(a), columns = matrix_value_columns(a);
    const Value *entries = matrix_value_entries(a);
    const Cleared c = {frame_of(rows * columns, entries, NULL, NULL),
                       {rows, columns, NEW(MPoly, rows * columns)},
                       NEW(MPoly, rows)};
    RatFun *row = NEW(RatFun, columns);
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            row[j] = frame_ratfun(&c.frame, entries[i * columns + j]);
            c.scales[i] = j == 0 ? row[j].den : mpoly_lcm(c.scales[i], row[j].den);
        }
        for (size_t j = 0; j < columns; j++)
            c.matrix.entries[i * columns + j] =
                mpoly_mul(row[j].num, mpoly_divexact(c.scales[i], row[j].den));
    }
    return c;
}

static bool vanishes(MPoly a, const void *frame) {
    return is_identically_zero(frame_expression(frame, a));
}

static EliminationRules rules_for(const Frame *frame, bool reduces) {
    for (size_t i = 0; i < frame->count; i++) {
        if (!is_variable(frame->generators[i]))
            return (EliminationRules){.reduces = reduces, .vanishes = vanishes, .context = frame};
    }
    return (EliminationRules){.reduces = reduces};
}

static Value quotient_of(const Frame *frame, MPoly num, MPoly den) {
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    Value v = frame_quotient(frame, ratfun_of(num, den));
    v = frame->algebraic ? quotient_form(v) : v;
    scope_sweep(scope);
    return pool_return(mark, v);
}

static bool has_zero_divisors(const Ring *ring) {
    return (ring->kind == RING_WORD_RESIDUE || ring->kind == RING_BIG_RESIDUE) &&
           !int_is_prime(ring->characteristic);
}

bool linear_has_zero_divisors(Value a) {
    return matrix_value_domain(a) != NULL && has_zero_divisors(domain_ring(matrix_value_domain(a)));
}

static Value symbolic_determinant(Value a) {
    const Cleared c = clear_denominators(a);
    MPoly scale = c.scales[0];
    for (size_t i = 1; i < c.matrix.rows; i++)
        scale = mpoly_mul(scale, c.scales[i]);
    return quotient_of(&c.frame, mpoly_determinant(c.matrix), scale);
}

Value linear_determinant(Value a) {
    if (has_flag(a, HAS_FLOAT))
        return to_float(linear_determinant(without_floats(a)));
    Matrix m;
    if (!matrix_value_read(&m, a))
        return symbolic_determinant(a);
    if (matrix_value_domain(a) == NULL)
        return rational(qmatrix_determinant(m));
    const void *determinant =
        has_zero_divisors(m.ring)
            ? ring_from_rat(m.ring, qmatrix_determinant(matrix_convert(ring_integers(), m)))
            : matrix_determinant(m);
    return domain_element(matrix_value_domain(a), m.ring, determinant);
}

static Reduced symbolic_reduce(Value a) {
    const Cleared c = clear_denominators(a);
    const FractionFree e = bareiss_eliminate(c.matrix, rules_for(&c.frame, true));
    const size_t columns = c.matrix.columns;
    Value *entries = matrix_entries_new(c.matrix.rows, columns);
    for (size_t i = 0; i < e.rank; i++) {
        for (size_t j = e.pivots[i], next = i; j < columns; j++) {
            if (next < e.rank && e.pivots[next] == j)
                entries[i * columns + j] = small(next++ == i);
            else
                entries[i * columns + j] =
                    quotient_of(&c.frame, e.matrix.entries[i * columns + j], e.last_pivot);
        }
    }
    return (Reduced){matrix_value_of(c.matrix.rows, columns, entries, NULL), e.rank, e.pivots};
}

Reduced linear_reduce(Value a) {
    if (has_flag(a, HAS_FLOAT)) {
        const Reduced exact = linear_reduce(without_floats(a));
        return (Reduced){to_float(exact.matrix), exact.rank, exact.pivots};
    }
    Matrix m;
    if (!matrix_value_read(&m, a))
        return symbolic_reduce(a);
    if (has_zero_divisors(m.ring))
        fail("elimination needs a field, and the modulus %.60s is not prime",
             int_to_decimal(m.ring->characteristic));
    const Value domain = matrix_value_domain(a);
    const Echelon e = domain == NULL ? qmatrix_echelon(m) : matrix_echelon(m);
    return (Reduced){matrix_value_from_matrix(e.matrix, domain), e.rank, e.pivots};
}

size_t linear_rank(Value a) {
    if (matrix_value_domain(a) != NULL)
        return linear_reduce(a).rank;
    a = without_floats(a);
    Matrix m;
    if (matrix_value_read(&m, a))
        return qmatrix_rank(m);
    const Cleared c = clear_denominators(a);
    const EliminationRules rules = rules_for(&c.frame, false);
    const size_t full = size_min(c.matrix.rows, c.matrix.columns);
    if (rules.vanishes == NULL && mpoly_rank_at_random(c.matrix) == full)
        return full;
    return bareiss_eliminate(c.matrix, rules).rank;
}
