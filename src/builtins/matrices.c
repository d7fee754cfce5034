// Making matrices, and the library `linalg`.
#include "base/interrupt.h"
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/polyvalue.h"
#include "expr/set.h"
#include "expr/walk.h"
#include "matrices/linear.h"

static bool is_list_of_rows(Value v) {
    return kind_of(v) == KIND_LIST && v->count > 0 && kind_of(v->items[0]) == KIND_LIST;
}

// A flat list is a column.
static Value as_matrix(Value v, Value domain) {
    if (is_matrix_value(v))
        return domain == NULL ? v
                              : matrix_value_of(matrix_value_rows(v), matrix_value_columns(v),
                                                matrix_value_entries(v), domain);
    if (kind_of(v) != KIND_LIST)
        fail("a matrix is made from a list of rows, not from %s", describe_kind(v));
    return is_list_of_rows(v) ? matrix_value_from_rows(v, domain)
                              : matrix_value_of(v->count, v->count > 0, v->items, domain);
}

static size_t dimension_of(Value v) {
    if (!is_small(v) || small_of(v) < 0 || small_of(v) >= MAX_OPERANDS)
        fail("the dimension of a matrix must be an integer from 0 to %d", MAX_OPERANDS - 1);
    return (size_t)small_of(v);
}

// What the rows leave out stays zero.
static void fill_from_rows(Value *entries, size_t rows, size_t columns, Value list) {
    for (size_t i = 0; i < list->count; i++) {
        const Value row = list->items[i];
        if (i >= rows || kind_of(row) != KIND_LIST || row->count > columns)
            fail("the rows do not fit a matrix of size %zu by %zu", rows, columns);
        for (size_t j = 0; j < row->count; j++)
            entries[i * columns + j] = row->items[j];
    }
}

static void fill_from_list(Value *entries, size_t rows, size_t columns, Value list, bool diagonal) {
    if (is_list_of_rows(list) && !diagonal) {
        fill_from_rows(entries, rows, columns, list);
        return;
    }
    const bool may_be_short = diagonal || rows == 1 || columns == 1;
    const size_t room = diagonal ? size_min(rows, columns) : rows * columns;
    if (list->count > room || (list->count < room && !may_be_short))
        fail("%u entries do not fit a matrix of size %zu by %zu", list->count, rows, columns);
    for (size_t i = 0; i < list->count; i++)
        entries[diagonal ? i * columns + i : i] = list->items[i];
}

static void fill_from_function(Value *entries, size_t rows, size_t columns, Value f,
                               bool diagonal) {
    for (size_t i = 0; i < rows * columns; i++) {
        const size_t mark = pool_mark();
        const Value place[] = {small((int64_t)(i / columns) + 1),
                               small((int64_t)(i % columns) + 1)};
        if (!diagonal || place[0] == place[1])
            entries[i] = pool_return(mark, apply_function(f, diagonal ? 1 : 2, place));
    }
}

static Value construct(size_t count, const Value *args, Value domain) {
    const bool diagonal = count == 4 && args[3] == symbol("Diagonal");
    if (count == 0 || count > 3U + diagonal)
        fail("a matrix is made from (rows), or from (m, n [, entries [, Diagonal]])");
    if (count == 1)
        return as_matrix(args[0], domain);
    const size_t rows = dimension_of(args[0]), columns = dimension_of(args[1]);
    Value *entries = matrix_entries_new(rows, columns);
    if (count > 2)
        (kind_of(args[2]) == KIND_LIST ? fill_from_list : fill_from_function)(
            entries, rows, columns, args[2], diagonal);
    return matrix_value_of(rows, columns, entries, domain);
}

static Value matrix(const Call *call) {
    return construct(call->count, call->args, NULL);
}

static Value spell_maker(Value self) {
    return held_call_of(symbol("Dom::Matrix"), 1, self->items);
}

static Value apply_maker(Value self, size_t count, const Value *args) {
    const Scope scope = scope_open();
    const Value plain = value_plain(compound(KIND_LIST, count, args));
    const Value a = construct(plain->count, plain->items, self->items[0]);
    scope_sweep(scope);
    return a;
}

static Value matrices_over(const Call *call) {
    static const Class maker = {
        .name = "Dom::Matrix(ring)", .spell = spell_maker, .apply = apply_maker};
    const Value domain = arg_domain(call, 0);
    return domain == NULL ? symbol("matrix") : custom_new(&maker, 1, &domain, 0);
}

static Value identity(const Call *call) {
    return matrix_value_scalar(dimension_of(call->args[0]), small(1), NULL);
}

static Value arg_matrix(const Call *call, size_t i) {
    if (!is_matrix_value(call->args[i]) && !is_list_of_rows(call->args[i]))
        arg_fail(call, i, "a matrix");
    return as_matrix(call->args[i], NULL);
}

static Value arg_square(const Call *call) {
    const Value a = arg_matrix(call, 0);
    if (matrix_value_rows(a) != matrix_value_columns(a))
        call_fail(call, "the matrix must be square, not of size %zu by %zu", matrix_value_rows(a),
                  matrix_value_columns(a));
    return a;
}

static Value nrows(const Call *call) {
    return small((int64_t)matrix_value_rows(arg_matrix(call, 0)));
}

static Value ncols(const Call *call) {
    return small((int64_t)matrix_value_columns(arg_matrix(call, 0)));
}

static Value transpose(const Call *call) {
    return matrix_value_transpose(arg_matrix(call, 0));
}

static Value det(const Call *call) {
    return linear_determinant(arg_square(call));
}

static Value rank(const Call *call) {
    return small((int64_t)linear_rank(arg_matrix(call, 0)));
}

static Value nullspace(const Call *call) {
    const Value a = arg_matrix(call, 0);
    return linear_kernel(linear_reduce(a), matrix_value_columns(a));
}

static Value gauss_jordan(const Call *call) {
    const Value a = arg_matrix(call, 0);
    const Reduced reduced = linear_reduce(a);
    if (call_option(call, "All") == NULL)
        return reduced.matrix;
    Value *pivots = NEW(Value, reduced.rank);
    for (size_t i = 0; i < reduced.rank; i++)
        pivots[i] = small((int64_t)reduced.pivots[i] + 1);
    const bool square = matrix_value_rows(a) == matrix_value_columns(a);
    return list_of(VALUES(reduced.matrix, small((int64_t)reduced.rank),
                          square ? linear_determinant(a) : SYM(FAIL),
                          set_of(reduced.rank, pivots)));
}

// The general solution, with the caller's names for the free unknowns.
static Value with_free_names(const Call *call, Value solution, Value kernel) {
    const Value names = arg_list(call, 2);
    if (names->count < kernel->count || matrix_value_columns(solution) != 1)
        call_fail(call, "names need one right side, and %u of them", kernel->count);
    for (size_t i = 0; i < kernel->count; i++)
        solution = add(solution, mul(names->items[i], kernel->items[i]));
    return solution;
}

static Value matlinsolve(const Call *call) {
    Value system = arg_matrix(call, 0);
    size_t unknowns = matrix_value_columns(system);
    if (call->count > 1) {
        const Value b = kind_of(call->args[1]) == KIND_LIST ? as_matrix(call->args[1], NULL)
                                                            : arg_matrix(call, 1);
        if (matrix_value_rows(b) != matrix_value_rows(system))
            call_fail(call, "the dimensions do not match: the sides have %zu and %zu rows",
                      matrix_value_rows(system), matrix_value_rows(b));
        system = linear_join(system, b);
    } else if (unknowns-- == 0) {
        arg_fail(call, 0, "a matrix whose last column is the right side");
    }
    const Reduced reduced = linear_reduce(system);
    const Value solution = linear_solution(reduced, unknowns);
    if (solution == NULL)
        return list_of(0, NULL);
    if (reduced.rank == unknowns || call_option(call, "Special") != NULL)
        return solution;
    if (call_option(call, "Unique") != NULL)
        return SYM(NIL);
    const Value kernel = linear_kernel(reduced, unknowns);
    return call->count > 2 ? with_free_names(call, solution, kernel)
                           : list_of(VALUES(solution, kernel));
}

static Value hilbert(const Call *call) {
    const size_t n = dimension_of(call->args[0]);
    Value *entries = matrix_entries_new(n, n), *reciprocals = NEW(Value, 2 * n);
    for (size_t i = 0; i < 2 * n; i++)
        reciprocals[i] = fraction(1, (int64_t)i + 1);
    for (size_t i = 0; i < n * n; i++)
        entries[i] = reciprocals[i / n + i % n];
    return matrix_value_of(n, n, entries, arg_domain(call, 1));
}

static Value sylvester(const Call *call) {
    const Value polys[] = {arg_polynomial(call, 0), arg_polynomial(call, 1)};
    const Value x = call->count > 2 ? call->args[2] : NULL;
    const Frame frame = frame_of(2, polys, x, NULL);
    if (frame.count == 0)
        call_fail(call, "the polynomials have no variable");
    const size_t var = x == NULL || kind_of(x) == KIND_LIST ? 0 : (size_t)frame_find(&frame, x);
    RatFun f[2];
    size_t degrees[2];
    for (size_t k = 0; k < 2; k++) {
        f[k] = frame_ratfun(&frame, polys[k]);
        bool hidden = false; // As in sin(x).
        for (size_t i = 0; i < frame.count; i++)
            hidden |= i != var && value_has(frame.generators[i], frame.generators[var]);
        if (hidden || mpoly_is_zero(f[k].num) || mpoly_degree(f[k].den, var) > 0)
            call_fail(call, "expected two polynomials that are not zero");
        degrees[k] = (size_t)mpoly_degree(f[k].num, var);
    }
    const size_t n = degrees[0] + degrees[1];
    Value *entries = matrix_entries_new(n, n), *row = entries;
    for (size_t k = 0; k < 2; row += n * degrees[1 - k], k++) {
        for (size_t j = 0; j <= degrees[k]; j++) {
            poll_interrupt();
            const MPoly c = mpoly_coefficient(f[k].num, var, degrees[k] - j);
            const Value entry = frame_quotient(&frame, ratfun_of(c, f[k].den));
            for (size_t i = 0; i < degrees[1 - k]; i++)
                row[i * n + i + j] = entry;
        }
    }
    return matrix_value_of(n, n, entries, frame.domain);
}

static const Builtin builtins[] = {
    {"matrix", 1, 4, matrix, "matrix([[...], ...]), matrix(m, n [, entries [, Diagonal]])",
     "A matrix, from its rows; a flat list gives a column. The entries may be a list or a function "
     "of the row and the column, and are 0 by default. A[i, j] is an entry, or with ranges a "
     "block. The inverse of a singular matrix is FAIL.",
     "matrix([[1, 2], [3, 4]])^(-1), matrix(2, 2, (i, j) -> i^j)",
     "matrix([[-2, 1], [3/2, -1/2]]), matrix([[1, 1], [2, 4]])", .at_index = INDEX_AS_NAME},
    {"Dom::Matrix", 0, 1, matrices_over, "Dom::Matrix([ring])",
     "The function that makes matrices over a ring, from the same arguments as matrix.",
     "Dom::Matrix(IntMod(7))([[1, 2], [3, 4]])^2", "Dom::Matrix(IntMod(7))([[0, 3], [1, 1]])"},
    {"matrix::identity", 1, 1, identity, "matrix::identity(n)", "The identity matrix.",
     "matrix::identity(2)", "matrix([[1, 0], [0, 1]])"},
    {"nrows", 1, 1, nrows, "nrows(A)", "The number of rows.", "nrows(matrix(2, 3))", "2",
     .library = "linalg", .at_index = INDEX_AS_NAME},
    {"ncols", 1, 1, ncols, "ncols(A)", "The number of columns.", "ncols(matrix(2, 3))", "3",
     .library = "linalg", .at_index = INDEX_AS_NAME},
    {"transpose", 1, 1, transpose, "transpose(A)", "The transpose.", "transpose(matrix([a, b]))",
     "matrix([[a, b]])", .library = "linalg", .at_index = INDEX_AS_NAME},
    {"det", 1, 1, det, "det(A)", "The determinant.", "det(matrix([[a, b], [c, d]]))", "a*d - b*c",
     .library = "linalg", .at_index = INDEX_AS_NAME},
    {"rank", 1, 1, rank, "rank(A)", "The rank, for generic values of the parameters.",
     "rank(matrix([[sqrt(2), 2], [1, sqrt(2)]]))", "1", .library = "linalg"},
    {"nullspace", 1, 1, nullspace, "nullspace(A)",
     "A list of columns that are a basis of the v with A*v = 0.",
     "nullspace(matrix([[1, a], [2, 2*a]]))", "[matrix([[-a], [1]])]", .library = "linalg"},
    {"gaussJordan", 1, 1, gauss_jordan, "gaussJordan(A [, All])",
     "The reduced row echelon form. All gives the list of it, the rank, the determinant or FAIL, "
     "and the set of the columns of the pivots.",
     "gaussJordan(matrix([[1, 2, 3], [4, 5, 6]]))", "matrix([[1, 0, -1], [0, 1, 2]])",
     .library = "linalg", .options = "All"},
    {"matlinsolve", 1, 3, matlinsolve, "matlinsolve(A [, b [, [names]]] [, Special|Unique])",
     "The X with A*X = b, or [] if there is none; b is by default the last column of A. If there "
     "are many: [X, nullspace(A)], or the general one in the names; X alone with Special, and NIL "
     "with Unique.",
     "matlinsolve(matrix([[1, 2], [3, 4]]), matrix([5, 6]))", "matrix([[-4], [9/2]])",
     .library = "linalg", .options = "Special Unique"},
    {"hilbert", 1, 2, hilbert, "hilbert(n [, ring])", "The matrix of the 1/(i + j - 1).",
     "hilbert(2)", "matrix([[1, 1/2], [1/2, 1/3]])", .library = "linalg"},
    {"sylvester", 2, 3, sylvester, "sylvester(f, g [, x])",
     "Sylvester's matrix, whose determinant is the resultant.", "sylvester(x^2 + a, x + b, x)",
     "matrix([[1, 0, a], [1, b, 0], [0, 1, b]])", .library = "linalg"},
};

const Topic topic_matrices = TOPIC("Matrices", builtins);
