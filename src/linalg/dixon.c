// Dixon, "Exact solution of linear equations using p-adic expansions" (1982). With the inverse of a
// modulo p, each digit of x in base p costs two products by a vector:
//
//     digit = inverse*residual mod p;  residual = (residual - a*digit)/p.
//
// Enough digits determine the fractions. Before Cramer's rule says that there are enough, a guess
// num/den is right if a*num - den*b, which is 0 modulo p^k, is too small to be anything but 0.
#include "linalg/dixon.h"

#include <math.h>
#include <string.h>

#include "arith/pack.h"
#include "arith/reconstruct.h"
#include "arith/words.h"
#include "base/interrupt.h"
#include "base/progress.h"

typedef struct {
    size_t n, limbs;
    Int least;        // Of the entries of a.
    uint64_t *slices; // For each row and each limb, that limb of the entries less the least.
    Matrix inverse;
    size_t systems, wanted, steps;
    mpz_ptr residuals; // System after system.
    uint64_t *digits;  // Step after step, those of the wanted rows.
} Lifting;

static const Int *entries_of(Matrix a) {
    return a.entries;
}

size_t zmatrix_bits(Matrix a) {
    return ints_bits(a.entries, a.rows * a.columns);
}

double hadamard_bits(Matrix a) {
    const Scope scope = scope_open();
    double bits = 0;
    for (size_t i = 0; i < a.rows; i++) {
        poll_interrupt();
        Int square;
        a.ring->ops->dot(a.ring, &square, matrix_at(a, i, 0), matrix_at(a, i, 0), 1, a.columns);
        bits += int_is_zero(square) ? 0 : int_log2(square) / 2;
        scope_sweep(scope);
    }
    return bits * (1 + 1e-12) + 1;
}

static void slice(Lifting *l, Matrix a) {
    const size_t n = l->n;
    Int most = l->least = entries_of(a)[0];
    for (size_t i = 1; i < n * n; i++) {
        const Int entry = entries_of(a)[i];
        l->least = int_compare(entry, l->least) < 0 ? entry : l->least;
        most = int_compare(entry, most) > 0 ? entry : most;
    }
    l->limbs = (int_bits(int_sub(most, l->least)) + 63) / 64;
    l->slices = NEW(uint64_t, n * n * l->limbs);
    mpz_t shifted;
    mpz_init(shifted);
    for (size_t i = 0; i < n * n; i++) {
        mpz_sub(shifted, MPZ(entries_of(a)[i]), MPZ(l->least));
        for (size_t k = 0; k < mpz_size(shifted); k++)
            l->slices[(i / n * l->limbs + k) * n + i % n] = mpz_getlimbn(shifted, (mp_size_t)k);
    }
}

static Lifting lifting_new(Matrix a, Matrix inverse, Matrix b, size_t wanted) {
    Lifting l = {.n = a.rows, .inverse = inverse, .systems = b.columns, .wanted = wanted};
    slice(&l, a);
    l.digits = NEW(uint64_t, 1);
    l.residuals = scratch_alloc(l.n * l.systems, sizeof *l.residuals);
    for (size_t i = 0; i < l.n * l.systems; i++)
        mpz_init_set(l.residuals + i, MPZ(*(const Int *)matrix_at(b, i % l.n, i / l.n)));
    return l;
}

// Writes one row of a, less the least entry, times the digits, into limbs + 2 words.
static void multiply_row(mp_limb_t *out, const Lifting *l, size_t row, const uint64_t *digits) {
    uint128 carried = 0;
    for (size_t k = 0; k < l->limbs; k++) {
        const uint64_t *words = l->slices + (row * l->limbs + k) * l->n;
        uint64_t high = 0;
        for (size_t j = 0; j < l->n; j++)
            high += __builtin_add_overflow(carried, (uint128)words[j] * digits[j], &carried);
        out[k] = (uint64_t)carried;
        carried = carried >> 64 | (uint128)high << 64;
    }
    out[l->limbs] = (uint64_t)carried;
    out[l->limbs + 1] = (uint64_t)(carried >> 64);
}

static void lift_system(const Lifting *l, size_t system) {
    const mpz_ptr residual = l->residuals + system * l->n;
    const WordModulus *p = &l->inverse.ring->word;
    uint64_t *image = scratch_alloc(2 * l->n + l->limbs + 2, sizeof *image);
    uint64_t *digits = image + l->n, *product = digits + l->n;
    for (size_t i = 0; i < l->n; i++)
        image[i] = mpz_fdiv_ui(residual + i, p->n);
    int128 sum = 0;
    for (size_t i = 0; i < l->n; i++)
        sum += digits[i] = words_dot(matrix_at(l->inverse, i, 0), image, 1, l->n, p);
    mpz_t offset, view;
    mpz_init(offset);
    mpz_mul(offset, MPZ(l->least), MPZ(int_from_wide(sum)));
    for (size_t i = 0; i < l->n; i++) {
        poll_interrupt();
        multiply_row(product, l, i, digits);
        mpz_sub(residual + i, residual + i, mpz_roinit_n(view, product, (mp_size_t)l->limbs + 2));
        mpz_sub(residual + i, residual + i, offset);
        mpz_divexact_ui(residual + i, residual + i, p->n);
    }
    memcpy(l->digits + (l->steps * l->systems + system) * l->wanted, digits,
           l->wanted * sizeof *digits);
    mpz_clear(offset);
    scratch_free(image);
}

static void lift_to(Lifting *l, size_t steps, size_t most) {
    l->digits = scratch_resize(l->digits, steps, l->wanted * l->systems * sizeof *l->digits);
    for (; l->steps < steps; l->steps++) {
        progress("p-adic lifting: digit %zu of at most %zu", l->steps + 1, most);
        for (size_t s = 0; s < l->systems; s++)
            lift_system(l, s);
    }
}

// powers[k] is p^(2^k).
static Int from_digits(const uint64_t *digits, size_t stride, size_t count, const Int *powers) {
    if (count == 1)
        return int_from_word(*digits);
    const unsigned k = word_bits(count - 1) - 1;
    const size_t half = (size_t)1 << k;
    const Int high = from_digits(digits + half * stride, stride, count - half, powers);
    return int_add(int_mul(high, powers[k]), from_digits(digits, stride, half, powers));
}

typedef struct {
    const Lifting *lifting;
    Int modulus, powers[64];
} Digits;

static Int scaled_unknown(void *digits, size_t i, Int denominator) {
    const Digits *d = digits;
    const Lifting *l = d->lifting;
    const Scope scope = scope_open();
    const Int value = from_digits(l->digits + i, l->wanted * l->systems, l->steps, d->powers);
    return int_return(scope, int_mods(int_mul(value, denominator), d->modulus));
}

// The fractions that agree with the digits, if their parts have at most half the bits of p^steps.
static bool reconstruct(MatrixQuotient *x, const Lifting *l) {
    const Int p = l->inverse.ring->characteristic;
    Digits digits = {l, int_pow(p, l->steps), {p}};
    for (size_t k = 1; k < word_bits(l->steps); k++)
        digits.powers[k] = int_mul(digits.powers[k - 1], digits.powers[k - 1]);
    const size_t bits = (int_bits(digits.modulus) - 2) / 2, count = l->wanted * l->systems;
    const ResidueVector residues = {count, digits.modulus,
                                    int_sub(int_shift_left(int_of(1), bits), int_of(1)),
                                    scaled_unknown, &digits};
    CommonDenominator common = {0, int_of(1)};
    Int *numerators = NEW(Int, count);
    if (!reconstruct_vector(&common, numerators, residues))
        return false;
    *x = (MatrixQuotient){matrix_zero(ring_integers(), l->wanted, l->systems), common.denominator};
    for (size_t i = 0; i < count; i++)
        *(Int *)matrix_at(x->num, i % l->wanted, i / l->wanted) = numerators[i];
    return true;
}

static bool is_proved(MatrixQuotient x, Matrix a, Matrix b, double modulus_bits) {
    const size_t left = zmatrix_bits(a) + zmatrix_bits(x.num) + word_bits(a.rows);
    return (double)size_max(left, zmatrix_bits(b) + int_bits(x.den)) + 2 < modulus_bits;
}

MatrixQuotient dixon_solve(Matrix a, Matrix inverse, Matrix b, size_t wanted) {
    const Scope scope = scope_open();
    const double digit_bits = log2((double)inverse.ring->word.n);
    const double cramer_bits =
        hadamard_bits(matrix_transpose(a)) + (double)(zmatrix_bits(b) + word_bits(a.rows));
    const size_t most = (size_t)((2 * cramer_bits + 8) / digit_bits) + 1;
    Lifting l = lifting_new(a, inverse, b, wanted);
    MatrixQuotient x;
    for (size_t steps = wanted < a.rows ? most : 2 + (size_t)(32 / digit_bits);;
         steps += steps / 2) {
        lift_to(&l, size_min(steps, most), most);
        const Scope guess = scope_open();
        if (reconstruct(&x, &l) &&
            (steps >= most || is_proved(x, a, b, (double)steps * digit_bits)))
            break;
        if (steps >= most)
            fail_unable("the p-adic solution exceeds Cramer's bound");
        scope_sweep(guess);
    }
    int_keep(scope, x.den);
    matrix_return(scope, x.num);
    return x;
}
