// The `matrix` value. Its entries are expressions, or else elements of one domain.
#ifndef CINQ_MATRICES_MATRIXVALUE_H
#define CINQ_MATRICES_MATRIXVALUE_H

#include "expr/custom.h"
#include "linalg/matrix.h"

extern const Class matrix_class;

static inline bool is_matrix_value(Value v) {
    return class_of(v) == &matrix_class;
}

// Room for the entries, in scratch memory, all 0. Fails at once if they cannot be held.
Value *matrix_entries_new(size_t rows, size_t columns);
// From entries, row after row, which are converted to the domain. If that is NULL, it is the domain
// of the elements among them, if any. Fails on an entry that does not suit.
Value matrix_value_of(size_t rows, size_t columns, const Value *entries, Value domain);
// From a list of rows. Fails unless they are lists of one length.
Value matrix_value_from_rows(Value rows, Value domain);
// c times the identity.
Value matrix_value_scalar(size_t size, Value c, Value domain);

size_t matrix_value_rows(Value a);
size_t matrix_value_columns(Value a);
// NULL by default.
Value matrix_value_domain(Value a);
// Counted from 0; valid while a lives.
Value matrix_value_entry(Value a, size_t row, size_t column);
// The list of the rows; and the entries, row after row, in scratch memory.
Value matrix_value_to_rows(Value a);
Value *matrix_value_entries(Value a);
Value matrix_value_block(Value a, size_t row, size_t column, size_t rows, size_t columns);
Value matrix_value_transpose(Value a);

// A view, valid while a lives: over the domain's ring, or by default over Z if all entries are
// integers and otherwise over Q. Gives false if some entry is not rational.
bool matrix_value_read(Matrix *out, Value a);
// For a over the domain's ring, or by default over Z or Q.
Value matrix_value_from_matrix(Matrix a, Value domain);

#endif
