// What the reduced echelon form tells: solutions, kernels and inverses.
#include "matrices/linear.h"

#include "expr/algebra.h"
#include "expr/domain.h"
#include "linalg/rational.h"

Value linear_join(Value a, Value b) {
    const size_t rows = matrix_value_rows(a), left = matrix_value_columns(a);
    const size_t columns = left + matrix_value_columns(b);
    Value *entries = matrix_entries_new(rows, columns);
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++)
            entries[i * columns + j] =
                j < left ? matrix_value_entry(a, i, j) : matrix_value_entry(b, i, j - left);
    }
    const Value domain = matrix_value_domain(matrix_value_domain(a) != NULL ? a : b);
    return matrix_value_of(rows, columns, entries, domain);
}

Value linear_solution(Reduced system, size_t unknowns) {
    if (system.rank > 0 && system.pivots[system.rank - 1] >= unknowns)
        return NULL;
    const size_t sides = matrix_value_columns(system.matrix) - unknowns;
    Value *entries = matrix_entries_new(unknowns, sides);
    for (size_t i = 0; i < system.rank; i++) {
        for (size_t j = 0; j < sides; j++)
            entries[system.pivots[i] * sides + j] =
                matrix_value_entry(system.matrix, i, unknowns + j);
    }
    return matrix_value_of(unknowns, sides, entries, matrix_value_domain(system.matrix));
}

Value linear_kernel(Reduced system, size_t unknowns) {
    const Builder basis = builder_new();
    for (size_t column = 0, passed = 0; column < unknowns; column++) {
        if (passed < system.rank && system.pivots[passed] == column) {
            passed++;
            continue;
        }
        Value *entries = matrix_entries_new(unknowns, 1);
        entries[column] = small(1);
        for (size_t i = 0; i < passed; i++)
            entries[system.pivots[i]] = neg(matrix_value_entry(system.matrix, i, column));
        builder_add(basis,
                    matrix_value_of(unknowns, 1, entries, matrix_value_domain(system.matrix)));
        scratch_free(entries);
    }
    return builder_list(basis);
}

// There may be no unit to serve as a pivot, so the inverse is that over Q, reduced.
static Value inverse_of_residues(Value a) {
    Matrix residues;
    matrix_value_read(&residues, a);
    const Matrix lifted = matrix_convert(ring_integers(), residues);
    if (!int_is(int_gcd(qmatrix_determinant(lifted).num, residues.ring->characteristic), 1))
        return NULL;
    const Value inverse = linear_inverse(matrix_value_from_matrix(lifted, NULL));
    return matrix_value_of(lifted.rows, lifted.rows, matrix_value_entries(inverse),
                           matrix_value_domain(a));
}

Value linear_inverse(Value a) {
    if (linear_has_zero_divisors(a))
        return inverse_of_residues(a);
    const size_t n = matrix_value_rows(a);
    return linear_solution(linear_reduce(linear_join(a, matrix_value_scalar(n, small(1), NULL))),
                           n);
}
