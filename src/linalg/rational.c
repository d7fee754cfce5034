// The determinant follows Abbott, Bronstein and Mulders, "Fast deterministic computation of
// determinants of dense matrices" (1999): the denominator of the solution of a random system is
// most of it, and Chinese remainders give the rest, up to Hadamard's bound.
//
// For the echelon form, a prime suggests the pivots, and lifting expresses the other columns by
// theirs. If that holds in every row and has the shape of an echelon form, the prime was right.
#include "linalg/rational.h"

#include <math.h>

#include "arith/crt.h"
#include "arith/cutoffs.h"
#include "arith/pack.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "linalg/dixon.h"

// Two unknowns rarely both miss a large factor of the common denominator.
enum { DIVISOR_UNKNOWNS = 2 };

static Matrix image_modulo(Matrix a, uint64_t p) {
    return matrix_convert(ring_residues(int_from_word(p)), a);
}

static bool invert_modulo(Matrix *inverse, Matrix a, uint64_t p) {
    const Matrix image = image_modulo(a, p), identity = matrix_zero(image.ring, a.rows, a.rows);
    for (size_t i = 0; i < a.rows; i++)
        *(uint64_t *)matrix_at(identity, i, i) = 1;
    return matrix_solve(inverse, image, identity);
}

static Int determinant_divisor(Matrix a, Matrix inverse) {
    Random random = random_new(0);
    const Matrix b = matrix_zero(a.ring, a.rows, 1);
    for (size_t i = 0; i < a.rows; i++)
        *(Int *)matrix_at(b, i, 0) = int_random_bits(&random, 20);
    return dixon_solve(a, inverse, b, size_min(a.rows, DIVISOR_UNKNOWNS)).den;
}

// The images of a result: of the determinant of a over a divisor, or of the product of a and b.
typedef struct {
    Matrix a, b;
    Int divisor;
    Crt crt;
    const uint64_t **residues;
} Images;

// Takes enough for integers of so many bits, modulo primes that do not divide the divisor.
static void take_images(Images *images, double bits, void (*task)(void *, size_t)) {
    const size_t count = (size_t)(bits + 2) / 62 + 1;
    uint64_t *primes = NEW(uint64_t, count), p = FIRST_MATRIX_PRIME - 1;
    for (size_t i = 0; i < count; i += int_mod_word(images->divisor, p) != 0) {
        poll_interrupt();
        primes[i] = p = word_next_prime(p);
    }
    images->crt = crt_new(primes, count);
    images->residues = NEW(const uint64_t *, count);
    parallel_for(count, task, images);
}

static void determinant_image(void *context, size_t i) {
    const Images *images = context;
    progress("determinant: prime %zu of %zu", i + 1, images->crt.count);
    const Scope scope = scope_open();
    const Matrix image = image_modulo(images->a, images->crt.primes[i].n);
    images->residues[i] =
        ring_div(image.ring, matrix_determinant(image), ring_from_int(image.ring, images->divisor));
    scope_keep(scope, images->residues[i]);
    scope_sweep(scope);
}

static void product_image(void *context, size_t i) {
    const Images *images = context;
    progress("product: prime %zu of %zu", i + 1, images->crt.count);
    const Scope scope = scope_open();
    const Matrix image = image_modulo(images->a, images->crt.primes[i].n);
    images->residues[i] = matrix_mul(image, matrix_convert(image.ring, images->b)).entries;
    scope_keep(scope, images->residues[i]);
    scope_sweep(scope);
}

Matrix zmatrix_mul(Matrix a, Matrix b) {
    const size_t size = size_min(size_min(a.rows, a.columns), b.columns);
    const size_t a_bits = zmatrix_bits(a), b_bits = zmatrix_bits(b);
    // Short entries take as many primes as long ones, so the two sides must be alike.
    if (size < MODULAR_PRODUCT_SIZE ||
        size_max(a_bits, b_bits) > size * (size_min(a_bits, b_bits) + 64) / 8 ||
        a_bits + b_bits > MODULAR_MATRIX_BITS * size)
        return matrix_mul(a, b);
    const Scope scope = scope_open();
    Images images = {.a = a, .b = b, .divisor = int_of(1)};
    take_images(&images, (double)(a_bits + b_bits + word_bits(a.columns)), product_image);
    const Matrix product = matrix_zero(a.ring, a.rows, b.columns);
    for (size_t i = 0; i < a.rows * b.columns; i++) {
        poll_interrupt();
        ((Int *)product.entries)[i] = crt_combine(&images.crt, images.residues, i);
    }
    return matrix_return(scope, product);
}

Int zmatrix_determinant_modular(Matrix a) {
    const Scope scope = scope_open();
    const double bits = fmin(hadamard_bits(a), hadamard_bits(matrix_transpose(a)));
    Int divisor = int_of(1);
    Matrix inverse;
    if (a.rows >= DETERMINANT_LIFTING_SIZE) {
        if (invert_modulo(&inverse, a, FIRST_MATRIX_PRIME))
            divisor = determinant_divisor(a, inverse);
        else if (qmatrix_rank(a) < a.rows)
            return int_return(scope, int_of(0));
    }
    Images images = {.a = a, .divisor = divisor};
    take_images(&images, fmax(bits - int_log2(divisor), 0), determinant_image);
    return int_return(scope, int_mul(divisor, crt_combine(&images.crt, images.residues, 0)));
}

// Some rows or columns, rising, and then the others.
typedef struct {
    const size_t *chosen, *others;
    size_t count, other_count;
} Choice;

static Choice pivots_of(Echelon e) {
    size_t *others = NEW(size_t, e.matrix.columns - e.rank);
    for (size_t j = 0, passed = 0; j < e.matrix.columns; j++) {
        if (passed < e.rank && e.pivots[passed] == j)
            passed++;
        else
            others[j - passed] = j;
    }
    return (Choice){e.pivots, others, e.rank, e.matrix.columns - e.rank};
}

static Matrix select_columns(Matrix a, const size_t *columns, size_t count) {
    const Matrix part = matrix_zero(a.ring, a.rows, count);
    for (size_t i = 0; i < a.rows * count; i++)
        ring_copy(a.ring, ring_at(a.ring, part.entries, i),
                  matrix_at(a, i / count, columns[i % count]), 1);
    return part;
}

static Matrix select_rows(Matrix a, const size_t *rows, size_t count) {
    const Matrix part = matrix_zero(a.ring, count, a.columns);
    for (size_t i = 0; i < count; i++)
        ring_copy(a.ring, matrix_at(part, i, 0), matrix_at(a, rows[i], 0), a.columns);
    return part;
}

static bool is_solution(MatrixQuotient x, Matrix a, Matrix b) {
    const Matrix product = zmatrix_mul(a, x.num);
    for (size_t i = 0; i < b.rows * b.columns; i++) {
        if (!int_equal(((const Int *)product.entries)[i],
                       int_mul(x.den, ((const Int *)b.entries)[i])))
            return false;
    }
    return true;
}

// Solves basis*x = rest, for columns that are independent modulo p. Gives false if it cannot be.
static bool express_columns(MatrixQuotient *x, Matrix basis, Matrix rest, uint64_t p) {
    *x = (MatrixQuotient){matrix_zero(basis.ring, basis.columns, rest.columns), int_of(1)};
    if (basis.columns == 0 || rest.columns == 0)
        return is_solution(*x, basis, rest);
    const Choice rows = pivots_of(matrix_echelon(matrix_transpose(image_modulo(basis, p))));
    const Matrix square = select_rows(basis, rows.chosen, rows.count);
    Matrix inverse;
    invert_modulo(&inverse, square, p);
    *x = dixon_solve(square, inverse, select_rows(rest, rows.chosen, rows.count), rows.count);
    return is_solution(*x, select_rows(basis, rows.others, rows.other_count),
                       select_rows(rest, rows.others, rows.other_count));
}

// Gives false if the prime is unlucky.
static bool echelon_from_prime(Echelon *e, Matrix a, uint64_t p) {
    *e = matrix_echelon(image_modulo(a, p));
    const Choice columns = pivots_of(*e);
    MatrixQuotient x;
    if (!express_columns(&x, select_columns(a, columns.chosen, columns.count),
                         select_columns(a, columns.others, columns.other_count), p))
        return false;
    e->matrix = matrix_zero(ring_rationals(), a.rows, a.columns);
    for (size_t i = 0; i < e->rank; i++) {
        *(Rat *)matrix_at(e->matrix, i, e->pivots[i]) = rat_small(1);
        for (size_t j = 0; j < columns.other_count; j++) {
            poll_interrupt();
            const Int num = *(const Int *)matrix_at(x.num, i, j);
            if (columns.others[j] < e->pivots[i] && !int_is_zero(num))
                return false;
            *(Rat *)matrix_at(e->matrix, i, columns.others[j]) = rat_of(num, x.den);
        }
    }
    return true;
}

Echelon zmatrix_echelon_modular(Matrix a) {
    const Scope scope = scope_open();
    Echelon e;
    for (uint64_t p = FIRST_MATRIX_PRIME; !echelon_from_prime(&e, a, p); p = word_next_prime(p))
        scope_sweep(scope);
    scope_keep(scope, e.pivots);
    matrix_return(scope, e.matrix);
    return e;
}

// Multiplies each row by its least denominator, and gives those in a new vector.
static Matrix clear_denominators(Matrix a, Int **scales) {
    a = matrix_convert(ring_rationals(), a);
    const Matrix whole = matrix_zero(ring_integers(), a.rows, a.columns);
    *scales = NEW(Int, a.rows);
    for (size_t i = 0; i < a.rows; i++)
        (*scales)[i] = rats_clear(matrix_at(whole, i, 0), matrix_at(a, i, 0), a.columns);
    return whole;
}

// Images and digits take a time that is quadratic in the length of the entries.
static bool images_pay(Matrix whole) {
    const double n = (double)size_min(whole.rows, whole.columns);
    return n >= MODULAR_MATRIX_SIZE && hadamard_bits(whole) < MODULAR_MATRIX_BITS * n * n * n * n;
}

Rat qmatrix_determinant(Matrix a) {
    Int *scales = NULL;
    const Matrix whole = clear_denominators(a, &scales);
    if (!images_pay(whole))
        return *(const Rat *)matrix_determinant(matrix_convert(ring_rationals(), a));
    Int scale = int_of(1);
    for (size_t i = 0; i < a.rows; i++)
        scale = int_mul(scale, scales[i]);
    return rat_of(zmatrix_determinant_modular(whole), scale);
}

Echelon qmatrix_echelon(Matrix a) {
    Int *scales = NULL;
    const Matrix whole = clear_denominators(a, &scales);
    return images_pay(whole) ? zmatrix_echelon_modular(whole)
                             : matrix_echelon(matrix_convert(ring_rationals(), a));
}

size_t qmatrix_rank(Matrix a) {
    Int *scales = NULL;
    const Matrix whole = clear_denominators(a, &scales);
    const size_t at_least = matrix_echelon(image_modulo(whole, FIRST_MATRIX_PRIME)).rank;
    if (at_least == size_min(a.rows, a.columns))
        return at_least;
    return qmatrix_echelon(a.columns <= a.rows ? whole : matrix_transpose(whole)).rank;
}

Matrix qmatrix_mul(Matrix a, Matrix b) {
    Int *row_scales = NULL, *column_scales = NULL;
    const Matrix left = clear_denominators(a, &row_scales);
    const Matrix right = matrix_transpose(clear_denominators(matrix_transpose(b), &column_scales));
    const Matrix whole = zmatrix_mul(left, right);
    const Matrix product = matrix_zero(ring_rationals(), a.rows, b.columns);
    for (size_t i = 0; i < a.rows; i++) {
        poll_interrupt();
        for (size_t j = 0; j < b.columns; j++)
            *(Rat *)matrix_at(product, i, j) = rat_of(*(const Int *)matrix_at(whole, i, j),
                                                      int_mul(row_scales[i], column_scales[j]));
    }
    return product;
}
