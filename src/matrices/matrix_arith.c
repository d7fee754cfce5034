// Sums, products and powers of matrix values.
#include "base/failure.h"
#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/frame.h"
#include "expr/order.h"
#include "linalg/rational.h"
#include "matrices/linear.h"

static bool is_entry(Value v) {
    return class_of(v) == NULL ? is_scalar(v) : class_of(v) == &element_class;
}

static Value domain_in(Value v) {
    if (is_matrix_value(v))
        return matrix_value_domain(v);
    return class_of(v) == &element_class ? v->items[0] : NULL;
}

static Value common_domain(Value a, Value b) {
    if (domain_in(a) != NULL && domain_in(b) != NULL && !value_equal(domain_in(a), domain_in(b)))
        fail("the operands are over different rings");
    return domain_in(domain_in(a) != NULL ? a : b);
}

static noreturn void fail_sizes(const char *verb, Value a, Value b) {
    fail("matrices of size %zu by %zu and %zu by %zu cannot be %s: the dimensions do not match",
         matrix_value_rows(a), matrix_value_columns(a), matrix_value_rows(b),
         matrix_value_columns(b), verb);
}

static size_t square_size(Value a, const char *purpose) {
    if (matrix_value_rows(a) != matrix_value_columns(a))
        fail("%s needs a square matrix, not one of size %zu by %zu", purpose, matrix_value_rows(a),
             matrix_value_columns(a));
    return matrix_value_rows(a);
}

// b is a matrix of the size of a, or one entry.
static Value entrywise(Value (*operation)(Value, Value), Value a, Value b) {
    const size_t rows = matrix_value_rows(a), columns = matrix_value_columns(a);
    const Value domain = common_domain(a, b);
    Value *entries = matrix_value_entries(a);
    for (size_t i = 0; i < rows * columns; i++) {
        poll_interrupt();
        entries[i] = operation(
            entries[i], is_matrix_value(b) ? matrix_value_entry(b, i / columns, i % columns) : b);
    }
    return matrix_value_of(rows, columns, entries, domain);
}

static Value sum(Value a, Value b) {
    if (b == small(0))
        return a;
    if (!is_matrix_value(b))
        b = matrix_value_scalar(square_size(a, "adding a scalar"), b, NULL);
    if (matrix_value_rows(a) != matrix_value_rows(b) ||
        matrix_value_columns(a) != matrix_value_columns(b))
        fail_sizes("added", a, b);
    return entrywise(add, a, b);
}

static Value symbolic_product(Value a, Value b) {
    const size_t rows = matrix_value_rows(a), inner = matrix_value_columns(a);
    const size_t columns = matrix_value_columns(b);
    Value *entries = matrix_entries_new(rows, columns), *terms = NEW(Value, inner);
    for (size_t i = 0; i < rows * columns; i++) {
        poll_interrupt();
        const size_t mark = pool_mark();
        for (size_t k = 0; k < inner; k++)
            terms[k] =
                mul(matrix_value_entry(a, i / columns, k), matrix_value_entry(b, k, i % columns));
        entries[i] = pool_return(mark, quotient_form(add_all(inner, terms)));
    }
    return matrix_value_of(rows, columns, entries, NULL);
}

static Value over(Value a, Value domain) {
    if (domain == NULL || matrix_value_domain(a) != NULL)
        return a;
    return matrix_value_of(matrix_value_rows(a), matrix_value_columns(a), matrix_value_entries(a),
                           domain);
}

static Value product(Value a, Value b) {
    if (!is_matrix_value(b))
        return entrywise(mul, a, b);
    if (matrix_value_columns(a) != matrix_value_rows(b))
        fail_sizes("multiplied", a, b);
    const Value domain = common_domain(a, b);
    Matrix left, right;
    if (!matrix_value_read(&left, over(a, domain)) || !matrix_value_read(&right, over(b, domain)))
        return symbolic_product(a, b);
    const bool whole = left.ring->kind == RING_INTEGERS && right.ring->kind == RING_INTEGERS;
    return matrix_value_from_matrix((domain != NULL ? matrix_mul
                                     : whole        ? zmatrix_mul
                                                    : qmatrix_mul)(left, right),
                                    domain);
}

static Value matrix_power(Value a, Value exponent) {
    const size_t n = square_size(a, "a power or an inverse");
    if (!is_integer(exponent))
        fail("the exponent of a matrix must be an integer");
    if (exponent == small(0))
        return matrix_value_scalar(n, small(1), matrix_value_domain(a));
    a = real_sign(exponent) < 0 ? linear_inverse(a) : a;
    if (a == NULL)
        return SYM(FAIL);
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    Value result = a;
    for (size_t bit = int_bits(int_of_value(exponent)) - 1; bit-- > 0;) {
        result = product(result, result);
        result =
            pool_return(mark, int_bit(int_of_value(exponent), bit) ? product(result, a) : result);
        scope_sweep(scope);
    }
    return result;
}

static Value operate(Operation operation, Value a, Value b) {
    if (operation == OPERATION_POW)
        return is_matrix_value(a) ? matrix_power(a, b) : NULL;
    if (operation == OPERATION_DIV) {
        b = power(b, small(-1));
        if (b == SYM(FAIL))
            return b;
    }
    return (operation == OPERATION_ADD ? sum : product)(is_matrix_value(a) ? a : b,
                                                        is_matrix_value(a) ? b : a);
}

Value linear_operate(Operation operation, Value a, Value b) {
    if ((!is_matrix_value(a) && !is_entry(a)) || (!is_matrix_value(b) && !is_entry(b)))
        return NULL;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Value result = operate(operation, a, b);
    scope_sweep(scope);
    return result == NULL ? NULL : pool_return(mark, result);
}
