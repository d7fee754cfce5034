// The way back is the explicit Chinese remainder theorem of Bernstein and Sorenson, "Modular
// exponentiation via the explicit Chinese remainder theorem" (2007); the use of matrix products
// follows Doliskani, Giorgi, Lebreton and Schost, "Simultaneous conversions with the residue number
// system using linear algebra" (2018).
#include "arith/rns.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

#include "arith/kernels.h"
#include "base/interrupt.h"

enum { STRIP = 16 };

static size_t padded(size_t n) {
    return n + -n % RNS_BLOCK;
}

static size_t table_length(const Rns *rns) {
    return rns->primes + rns->digits * rns->residues_width +
           (2 * rns->primes + 2) * rns->digits_width;
}

static void place_tables(Rns *rns) {
    rns->scales = scratch_alloc(table_length(rns), sizeof(double));
    rns->to_residues = rns->scales + rns->primes;
    rns->to_digits = rns->to_residues + rns->digits * rns->residues_width;
}

Rns *rns_new(Int n) {
    const size_t bits = int_bits(n);
    if (bits > RNS_MOST_BITS)
        return NULL;
    Rns *rns = NEW(Rns, 1);
    rns->modulus = n;
    rns->limbs = (bits + 63) / 64;
    rns->primes = ntt_primes_for(2 * bits + RNS_TERM_BITS + 1);
    // So that no sum in a conversion reaches 2^51.
    rns->digit_bits = 51 - RNS_HALF_BITS - word_bits(3 * rns->primes + 1);
    rns->digits = bits / rns->digit_bits + 1;
    rns->residues_width = padded(2 * rns->primes);
    rns->digits_width = padded(rns->digits + 1);
    place_tables(rns);
    return rns;
}

static void fill_powers(const Rns *rns, size_t prime, const WordModulus *m) {
    uint64_t power = 1;
    for (size_t j = 0; j < rns->digits; j++) {
        double *halves = rns->to_residues + j * rns->residues_width + 2 * prime;
        const double w = ntt_symmetric(power, m);
        halves[1] = nearbyint(w / (1 << RNS_HALF_BITS));
        halves[0] = w - halves[1] * (1 << RNS_HALF_BITS);
        power = word_mul(power, UINT64_C(1) << rns->digit_bits, m);
    }
}

static void fill_digits(const Rns *rns, size_t row, Int a) {
    double *digits = rns->to_digits + row * rns->digits_width;
    const mpz_srcptr z = MPZ(a);
    for (size_t j = 0; j < rns->digits; j++)
        digits[j] = (double)int_bit_field(a, j * rns->digit_bits, rns->digit_bits);
    long above, below;
    const double ratio = mpz_get_d_2exp(&above, z) / mpz_get_d_2exp(&below, MPZ(rns->modulus));
    digits[rns->digits] = ldexp(ratio, (int)(above - below));
}

static void fill_tables(const Rns *rns) {
    const NttPrime *primes = ntt_primes(rns->primes, 0);
    memset(rns->scales, 0, table_length(rns) * sizeof(double));
    Int product = int_of(1);
    for (size_t i = 0; i < rns->primes; i++)
        product = int_mul(product, int_from_word(primes[i].word.n));
    for (size_t i = 0; i < rns->primes; i++) {
        const WordModulus *m = &primes[i].word;
        const Int others = int_divexact(product, int_from_word(m->n));
        const Int weight = int_mod(others, rns->modulus);
        rns->scales[i] = ntt_symmetric(word_invert(int_mod_word(others, m->n), m->n), m);
        fill_powers(rns, i, m);
        fill_digits(rns, 2 * i, weight);
        fill_digits(rns, 2 * i + 1, int_mod(int_shift_left(weight, RNS_HALF_BITS), rns->modulus));
    }
    fill_digits(rns, 2 * rns->primes, int_mod(int_neg(product), rns->modulus));
    fill_digits(rns, 2 * rns->primes + 1, rns->modulus);
}

// The tables are made apart, since making them may fail, and no failure may hold the lock.
const Rns *rns_ready(Rns *rns) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    if (rns->ready)
        return rns;
    const Scope scope = scope_open();
    const Rns *draft = rns_new(rns->modulus);
    fill_tables(draft);
    pthread_mutex_lock(&lock);
    if (!rns->ready)
        memcpy(rns->scales, draft->scales, table_length(rns) * sizeof(double));
    rns->ready = true;
    pthread_mutex_unlock(&lock);
    scope_sweep(scope);
    return rns;
}

static NttResidues residues_new(const Rns *rns, size_t count) {
    const size_t stride = padded(count) + RNS_BLOCK;
    return (NttResidues){scratch_zeroed(rns->primes * stride, sizeof(double)), rns->primes, stride,
                         1, count};
}

static NttResidues part_of(NttResidues r, size_t first, size_t count) {
    r.rows += first, r.count = count;
    return r;
}

// The second matrix is converted a strip of columns at a time.
void rns_matrix_mul(const Rns *rns, mp_limb_t *out, const mp_limb_t *a, const mp_limb_t *b,
                    ProductShape shape) {
    const Scope scope = scope_open();
    const Kernels *level = kernels();
    const NttPrime *primes = ntt_primes(0, 0);
    const NttResidues left = residues_new(rns, shape.rows * shape.inner);
    const NttResidues right = residues_new(rns, shape.inner * STRIP);
    const NttResidues sums = residues_new(rns, shape.rows * STRIP);
    level->from_big(left, a, rns);
    for (size_t column = 0; column < shape.columns; column += STRIP) {
        const size_t width = size_min(STRIP, shape.columns - column);
        for (size_t k = 0; k < shape.inner; k++) {
            const ptrdiff_t entry = (ptrdiff_t)k * shape.step + (ptrdiff_t)column;
            level->from_big(part_of(right, k * STRIP, width), b + entry * (ptrdiff_t)rns->limbs,
                            rns);
        }
        for (size_t i = 0; i < rns->primes; i++) {
            poll_interrupt();
            level->matrix_mul_values(&primes[i], sums.rows + i * sums.stride,
                                     left.rows + i * left.stride, right.rows + i * right.stride,
                                     (ProductShape){shape.rows, shape.inner, STRIP, STRIP});
        }
        for (size_t row = 0; row < shape.rows; row++)
            level->to_big(out + (row * shape.columns + column) * rns->limbs,
                          part_of(sums, row * STRIP, width), rns);
    }
    scope_sweep(scope);
}
