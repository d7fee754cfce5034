#include "arith/reconstruct.h"

#include <assert.h>
#include <stdlib.h>

#include "base/interrupt.h"

// A leap reads so many leading bits, and leaves the greater remainder at most LEAP_BITS shorter.
enum { LEADING_BITS = 62, LEAP_BITS = 32 };

// Two remainders, each being its multiplier times a modulo n.
typedef struct {
    mpz_t remainders[2], multipliers[2], spare;
} Euclid;

static void euclid_start(Euclid *e, Int n, Int a, int multiplier) {
    mpz_init_set(e->remainders[0], MPZ(n));
    mpz_init_set(e->remainders[1], MPZ(a));
    mpz_inits(e->multipliers[0], e->multipliers[1], e->spare, NULL);
    mpz_set_si(e->multipliers[1], multiplier);
}

static size_t bits_of(mpz_srcptr a) {
    return mpz_sizeinbase(a, 2);
}

static void transform(mpz_t *x, const int64_t m[4], mpz_ptr spare) {
    mpz_mul_si(spare, x[0], m[0]);
    (m[1] > 0 ? mpz_addmul_ui : mpz_submul_ui)(spare, x[1], (uint64_t)labs(m[1]));
    mpz_mul_si(x[1], x[1], m[3]);
    (m[2] > 0 ? mpz_addmul_ui : mpz_submul_ui)(x[1], x[0], (uint64_t)labs(m[2]));
    mpz_swap(x[0], spare);
}

// Lehmer's shortcut: the steps that the leading bits decide. Gives false if there are none.
static bool leap(Euclid *e) {
    if (bits_of(e->remainders[0]) < LEADING_BITS)
        return false;
    const size_t shift = bits_of(e->remainders[0]) - LEADING_BITS;
    mpz_tdiv_q_2exp(e->spare, e->remainders[0], shift);
    int64_t x = mpz_get_si(e->spare), m[] = {1, 0, 0, 1};
    mpz_tdiv_q_2exp(e->spare, e->remainders[1], shift);
    for (int64_t y = mpz_get_si(e->spare); y >> LEAP_BITS != 0;) {
        const int64_t q = x / y, rest = x - q * y, u = m[0] - q * m[2], v = m[1] - q * m[3];
        if (rest < labs(v) || y - rest < labs(v - m[3])) // Collins's condition.
            break;
        x = y, y = rest, m[0] = m[2], m[1] = m[3], m[2] = u, m[3] = v;
    }
    if (m[1] == 0)
        return false;
    transform(e->remainders, m, e->spare);
    transform(e->multipliers, m, e->spare);
    return true;
}

static void divide_once(Euclid *e) {
    mpz_tdiv_qr(e->spare, e->remainders[0], e->remainders[0], e->remainders[1]);
    mpz_submul(e->multipliers[0], e->spare, e->multipliers[1]);
    mpz_swap(e->remainders[0], e->remainders[1]);
    mpz_swap(e->multipliers[0], e->multipliers[1]);
}

Int int_remainder_within(Int *multiplier, Int n, Int a, Int bound) {
    const Scope scope = scope_open();
    const size_t near = int_bits(bound) + LEAP_BITS + 2;
    Euclid e;
    euclid_start(&e, n, a, multiplier != NULL);
    while (mpz_cmp(e.remainders[1], MPZ(bound)) > 0) {
        poll_interrupt();
        if (bits_of(e.remainders[1]) < near || !leap(&e))
            divide_once(&e);
    }
    if (multiplier != NULL)
        *multiplier = int_keep(scope, int_from_mpz(e.multipliers[1]));
    return int_return(scope, int_from_mpz(e.remainders[1]));
}

bool rat_reconstruct_within(Rat *out, Int a, Int n, Int bound) {
    Int den;
    const Int num = int_remainder_within(&den, n, int_mod(a, n), bound);
    *out = rat_of(num, den);
    // A common factor divides n, and cancelling it would spoil the congruence.
    return int_compare(int_abs(den), bound) <= 0 && int_equal(rat_den(*out), int_abs(den));
}

// A small fraction shows as a large quotient, which no leap passes: Monagan, "Maximal quotient
// rational reconstruction" (2004).
bool rat_reconstruct(Rat *out, Int a, Int n) {
    const Scope scope = scope_open();
    Euclid e;
    euclid_start(&e, n, int_abs(a), int_sign(a) < 0 ? -1 : 1);
    bool found = true;
    while (found && bits_of(e.remainders[0]) <= bits_of(e.remainders[1]) + RECONSTRUCTION_MARGIN) {
        poll_interrupt();
        found = mpz_sgn(e.remainders[1]) != 0;
        if (found && !leap(&e))
            divide_once(&e);
    }
    if (found)
        *out =
            rat_keep(scope, rat_of(int_from_mpz(e.remainders[1]), int_from_mpz(e.multipliers[1])));
    scope_sweep(scope);
    return found;
}

static bool next_fraction(Rat *out, const CommonDenominator *common, ResidueVector residues) {
    const Int a = residues.scaled_residue(residues.source, common->found, common->denominator);
    if (int_is_zero(residues.bound))
        return rat_reconstruct(out, a, residues.modulus);
    *out = rat_from_int(a);
    if (int_compare(int_abs(a), residues.bound) <= 0)
        return true;
    return rat_reconstruct_within(out, a, residues.modulus, residues.bound) &&
           int_compare(int_mul(common->denominator, rat_den(*out)), residues.bound) <= 0;
}

bool reconstruct_vector(CommonDenominator *common, Int *numerators, ResidueVector residues) {
    assert(numerators == NULL || common->found == 0);
    Rat *scaled = NEW(Rat, residues.count);
    for (; common->found < residues.count; common->found++) {
        poll_interrupt();
        Rat *c = &scaled[common->found];
        if (!next_fraction(c, common, residues))
            return false;
        if (!rat_is_int(*c))
            common->denominator = int_mul(common->denominator, rat_den(*c));
    }
    // Each numerator still lacks the denominators that were found after it.
    Int later = int_of(1);
    for (size_t i = residues.count; numerators != NULL && i-- > 0;) {
        numerators[i] = int_is(later, 1) ? scaled[i].num : int_mul(scaled[i].num, later);
        if (!rat_is_int(scaled[i]))
            later = int_mul(later, rat_den(scaled[i]));
    }
    return true;
}
