// Lattice reduction (Lenstra, Lenstra and Lovasz, 1982), on the rows of a matrix over Z.
#ifndef CINQ_LINALG_LLL_H
#define CINQ_LINALG_LLL_H

#include "linalg/matrix.h"

// A basis of the lattice that the rows generate: fewer rows if they are dependent. It is reduced in
// exact arithmetic, with every |mu| at most 1/2 and with delta = 99/100.
Matrix lll_reduce(Matrix rows);

// Its stages, which work in place. In doubles, the top bits first: it drops the rows that become
// zero, and gives false if doubles did not suffice.
bool lll_feed(Matrix *rows);
// These two require independent rows. With floats of so many bits; gives false if they were too
// few.
bool lll_precise(Matrix basis, size_t precision);
// With integers alone. Gives the Gram determinants of the first 0, 1, ... rows.
const Int *lll_exact(Matrix basis);

static inline Int *lattice_row(Matrix a, size_t row) {
    return matrix_at(a, row, 0);
}

// A copy as mpz_t, one array for each row; and back, with the copy cleared.
mpz_ptr *lattice_unpack(Matrix a);
void lattice_pack(Matrix a, mpz_ptr *rows);

#endif
