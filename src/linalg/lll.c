// Doubles do the work wherever they can, longer floats take over where they cannot, and exact
// arithmetic has the last word.
#include "linalg/lll.h"

#include "arith/pack.h"
#include "base/interrupt.h"

mpz_ptr *lattice_unpack(Matrix a) {
    mpz_ptr *rows = NEW(mpz_ptr, a.rows);
    for (size_t i = 0; i < a.rows; i++) {
        poll_interrupt();
        rows[i] = scratch_alloc(a.columns, sizeof(mpz_t));
        for (size_t j = 0; j < a.columns; j++)
            mpz_init_set(rows[i] + j, MPZ(lattice_row(a, i)[j]));
    }
    return rows;
}

void lattice_pack(Matrix a, mpz_ptr *rows) {
    for (size_t i = 0; i < a.rows; i++) {
        for (size_t j = 0; j < a.columns; j++)
            lattice_row(a, i)[j] = int_take_mpz(rows[i] + j);
    }
}

// Each true exchange lowers the product of the Gram determinants by 1/200 of itself.
double lll_most_exchanges(Matrix rows) {
    const size_t bits = ints_bits(rows.entries, rows.rows * rows.columns);
    return 200.0 * (double)(rows.rows * rows.rows) * (double)(bits + 32);
}

static bool is_independent_modulo(Matrix a, uint64_t p) {
    const Scope scope = scope_open();
    const Matrix image = matrix_convert(ring_residues(int_from_word(p)), a);
    const size_t rank = matrix_echelon(image).rank;
    scope_sweep(scope);
    return rank == a.rows;
}

static void reduce_precisely(Matrix basis) {
    for (size_t precision = 128; !lll_precise(basis, precision);)
        precision *= 2;
}

// Beside the identity the rows are independent, and with enough weight on them the relations come
// first. Those rows are dropped.
static Matrix without_relations(Matrix a, size_t weight_bits) {
    const Matrix wide = matrix_zero(a.ring, a.rows, a.columns + a.rows);
    for (size_t i = 0; i < a.rows; i++) {
        for (size_t j = 0; j < a.columns; j++)
            lattice_row(wide, i)[j] = int_shift_left(lattice_row(a, i)[j], weight_bits);
        lattice_row(wide, i)[a.columns + i] = int_of(1);
    }
    reduce_precisely(wide);
    a.rows = 0;
    for (size_t i = 0; i < wide.rows; i++) {
        bool is_zero = true;
        for (size_t j = 0; j < a.columns; j++) {
            lattice_row(a, a.rows)[j] = int_shift_right(lattice_row(wide, i)[j], weight_bits);
            is_zero = is_zero && int_is_zero(lattice_row(wide, i)[j]);
        }
        a.rows += !is_zero;
    }
    return a;
}

void lll_finish(Matrix *rows, bool is_nearly_reduced) {
    uint64_t p = word_next_prime(UINT64_C(1) << 49);
    for (size_t weight_bits = 32; !is_independent_modulo(*rows, p); weight_bits *= 2) {
        *rows = without_relations(*rows, weight_bits);
        is_nearly_reduced = false;
        p = word_next_prime(p);
    }
    if (!is_nearly_reduced)
        reduce_precisely(*rows);
    lll_exact(*rows);
}

Matrix lll_reduce(Matrix rows) {
    const Scope scope = scope_open();
    rows.entries = scratch_copy(rows.entries, rows.rows * rows.columns, sizeof(Int));
    lll_finish(&rows, lll_feed(&rows) || lll_scaled(&rows));
    return matrix_return(scope, rows);
}
