// Lattice reduction (Lenstra, Lenstra and Lovasz, 1982), on the rows of a matrix over Z.
#ifndef CINQ_LINALG_LLL_H
#define CINQ_LINALG_LLL_H

#include "linalg/matrix.h"

// A basis of the lattice that the rows generate: fewer rows if they are dependent. It is reduced in
// exact arithmetic, with every |mu| at most 1/2 and with delta = 99/100.
Matrix lll_reduce(Matrix rows);

// Its stages, which work in place. The first two use doubles, drop the rows that become zero, and
// give false if doubles did not suffice. One takes the top bits first, and is the faster; the other
// copes with rows of any sizes.
bool lll_feed(Matrix *rows);
bool lll_scaled(Matrix *rows);
// Does all that they left undone, by the two below.
void lll_finish(Matrix *rows, bool is_nearly_reduced);
// These two require independent rows. With floats of so many bits; gives false if they were too
// few.
bool lll_precise(Matrix basis, size_t precision);
// With integers alone. Gives the Gram determinants of the first 0, 1, ... rows.
const Int *lll_exact(Matrix basis);

// Floats aim a little higher, so that exact arithmetic finds little to do.
#define LLL_FLOAT_DELTA 0.995
// Floats that make more exchanges than this are too short.
double lll_most_exchanges(Matrix rows);

static inline Int *lattice_row(Matrix a, size_t row) {
    return matrix_at(a, row, 0);
}

// A copy as mpz_t, one array for each row; and back, with the copy cleared.
mpz_ptr *lattice_unpack(Matrix a);
void lattice_pack(Matrix a, mpz_ptr *rows);

#endif
