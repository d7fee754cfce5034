// Resultants in Z[x]: by the subresultant sequence for low degrees, and otherwise modulo as many
// primes as Hadamard's bound asks for (Collins, 1967 and 1971). The primes are so small that a step
// of Euclid's algorithm is exact in doubles, and needs no inverse.
#include "arith/crt.h"
#include "arith/cutoffs.h"
#include "arith/doubles.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "poly/text.h"
#include "poly/zgcd.h"

enum { PRIME_BITS = 26, MOST_BITS = 1 << 25, PRIMES_PER_TASK = 64 };

static bool both_degrees_odd(size_t a_length, size_t b_length) {
    return a_length % 2 == 0 && b_length % 2 == 0;
}

Int zpoly_resultant_subresultants(Poly a, Poly b) {
    const Scope scope = scope_open();
    Int g = int_of(1), h = int_of(1);
    bool negative = false;
    STEP(STEPS_RESULTANT,
         "Subresultants of $%s$ and $%s$: each is a pseudo-remainder, less a known factor",
         poly_text(a), poly_text(b));
    while (b.length > 1) {
        const size_t gap = a.length - b.length;
        negative ^= both_degrees_odd(a.length, b.length);
        Poly quotient, remainder;
        zpoly_pseudo_divide(&quotient, &remainder, a, b);
        a = poly_keep(scope, b);
        const Int known = int_mul(g, int_pow(h, gap));
        b = zpoly_unscale(remainder, known);
        STEP(STEPS_RESULTANT, "The pseudo-remainder $%s$, divided by $%s$, is $%s$",
             poly_text(remainder), int_text(known), poly_text(b));
        g = zpoly_lead(a);
        h = int_keep(scope, gap == 0 ? h : int_divexact(int_pow(g, gap), int_pow(h, gap - 1)));
        poly_return(scope, b);
    }
    if (a.length == 1)
        return int_of(1);
    const Int last = int_divexact(int_pow(zpoly_lead(b), a.length - 1), int_pow(h, a.length - 2));
    return int_return(scope, negative ? int_neg(last) : last);
}

// Balanced residues, with zeros on both sides.
typedef struct {
    double *at;
    size_t length;
} Image;

static double balance(double a, double p) {
    return a - double_round(a / p) * p;
}

// The exponent is nearly always 1 or 2.
static uint64_t times_power(uint64_t a, uint64_t base, size_t exponent, const WordModulus *m) {
    return word_mul(a,
                    exponent == 1   ? base
                    : exponent == 2 ? base * base
                                    : word_pow(base, exponent, m),
                    m);
}

static uint64_t residue(double a, const WordModulus *m) {
    return (uint64_t)(a < 0 ? a + (double)m->n : a);
}

static Image image_of(Poly a, uint64_t p) {
    double *at = doubles_new(1, a.length + 3 * DOUBLES_BLOCK) + DOUBLES_BLOCK;
    for (size_t i = 0; i < a.length; i++)
        at[i] = balance((double)int_mod_word(zpoly_coeff(a, i), p), (double)p);
    return (Image){at, a.length};
}

// Replaces a by a multiple of its remainder, and gives the multiplier. Two terms of the quotient go
// at a time.
static uint64_t pseudo_reduce(Image *a, Image b, const WordModulus *m) {
    const DoubleKernels *kernels = double_kernels();
    const double p = (double)m->n, lead = b.at[b.length - 1], next = b.at[b.length - 2];
    if (a->length > b.length + 1) { // Scaling all of a at each step would cost too much.
        const double inverse = balance((double)word_invert(residue(lead, m), m->n), p);
        for (; a->length > b.length + 1; a->length--) {
            poll_interrupt();
            const double c[] = {1, -balance(a->at[a->length - 1] * inverse, p), 0};
            kernels->combine_modulo(a->at + (a->length - b.length), b.at, c, p,
                                    doubles_padded(b.length));
        }
    }
    const double top = a->at[b.length];
    const double c[] = {balance(lead * lead, p),
                        balance(top * next - lead * a->at[b.length - 1], p),
                        balance(-lead * top, p)};
    kernels->combine_modulo(a->at, b.at, c, p, doubles_padded(b.length + 1));
    while (a->length > 0 && a->at[a->length - 1] == 0)
        a->length--;
    return residue(c[0], m);
}

// With m*a = q*b + r, res(a, b) is lead(b)^(deg a - deg r)*res(b, r)/m^(deg b) up to sign. The
// divisor grows by the product of all m so far each time that the degree falls by 1.
static uint64_t resultant_modulo(Image a, Image b, const WordModulus *m) {
    uint64_t value = 1, divisor = 1, multipliers = 1;
    bool negative = false;
    while (b.length > 1) {
        poll_interrupt();
        Image r = a;
        multipliers = word_mul(multipliers, pseudo_reduce(&r, b, m), m);
        if (r.length == 0)
            return 0;
        negative ^= both_degrees_odd(a.length, b.length);
        value = times_power(value, residue(b.at[b.length - 1], m), a.length - r.length, m);
        divisor = times_power(divisor, multipliers, b.length - r.length, m);
        a = b;
        b = r;
    }
    value = word_mul(value, word_pow(residue(b.at[0], m), a.length - 1, m), m);
    value = word_mul(value, word_invert(divisor, m->n), m);
    return negative ? word_sub(0, value, m) : value;
}

typedef struct {
    Poly a, b;
    ARRAY(uint64_t) primes;
    uint64_t *residues;
} Images;

static void compute_images(void *context, size_t task) {
    const Images *images = context;
    const size_t first = task * PRIMES_PER_TASK;
    if (task % 16 == 15)
        progress("resultant: prime %zu of %zu", first, images->primes.count);
    const Scope scope = scope_open();
    for (size_t i = first; i < size_min(first + PRIMES_PER_TASK, images->primes.count); i++) {
        const WordModulus m = word_modulus(images->primes.at[i]);
        images->residues[i] =
            resultant_modulo(image_of(images->a, m.n), image_of(images->b, m.n), &m);
        scope_sweep(scope);
    }
}

static double hadamard_bits(Poly a, Poly b) {
    return (int_log2(zpoly_norm_squared(a)) * (double)poly_degree(b) +
            int_log2(zpoly_norm_squared(b)) * (double)poly_degree(a)) /
           2;
}

Int zpoly_resultant_modular(Poly a, Poly b) {
    const Scope scope = scope_open();
    const Int leads = int_mul(zpoly_lead(a), zpoly_lead(b));
    Images images = {.a = a, .b = b};
    uint64_t p = (UINT64_C(1) << PRIME_BITS) - 1;
    for (double missing = hadamard_bits(a, b) + 2; missing > 0; p -= 2) {
        poll_interrupt();
        if (word_is_prime(p) && int_mod_word(leads, p) != 0) {
            ARRAY_PUSH(images.primes, p);
            missing -= int_log2(int_from_word(p));
        }
    }
    STEP(STEPS_RESULTANT,
         "Hadamard's bound is $2^%.0f$: Euclid's algorithm modulo %zu primes below $2^%d$, then "
         "Chinese remainders",
         hadamard_bits(a, b) + 1, images.primes.count, PRIME_BITS);
    images.residues = NEW(uint64_t, images.primes.count);
    parallel_for((images.primes.count + PRIMES_PER_TASK - 1) / PRIMES_PER_TASK, compute_images,
                 &images);
    const Crt crt = crt_new(images.primes.at, images.primes.count);
    const uint64_t **residues = NEW(const uint64_t *, crt.count);
    for (size_t i = 0; i < crt.count; i++)
        residues[i] = &images.residues[i];
    return int_return(scope, crt_combine(&crt, residues, 0));
}

Int zpoly_resultant(Poly a, Poly b) {
    if (a.length == 0 || b.length == 0)
        return int_of(0);
    if (a.length < b.length) {
        const Int swapped = zpoly_resultant(b, a);
        return both_degrees_odd(a.length, b.length) ? int_neg(swapped) : swapped;
    }
    const double bits = hadamard_bits(a, b);
    int_require_bits(bits);
    return b.length < ZRESULTANT_MODULAR_LENGTH || bits > MOST_BITS
               ? zpoly_resultant_subresultants(a, b)
               : zpoly_resultant_modular(a, b);
}
