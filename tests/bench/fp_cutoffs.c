// Prints the microseconds that short polynomials over finite fields take, without transforms and
// with them, and by each method of factoring, to place the cut-offs of arith/cutoffs.h.
#include <stdio.h>
#include <time.h>

#include "base/parallel.h"
#include "factor/finite.h"
#include "poly/modulus.h"
#include "ring/galois.h"

typedef struct {
    Poly a, b;
    PolyModulus m;
    FiniteMethod method;
} Operands;

static void multiply(const Operands *o) {
    poly_mul(o->a, o->b);
}

static void multiply_modulo(const Operands *o) {
    poly_mulmod(o->a, o->b, &o->m);
}

static void find_gcd(const Operands *o) {
    poly_gcd(o->m.poly, o->a);
}

static void factor(const Operands *o) {
    finite_factor(o->m.poly, o->method);
}

static double microseconds(void (*operation)(const Operands *o), const Operands *o) {
    const Scope scope = scope_open();
    double best = 1e300;
    for (size_t times = 1, trials = 0; trials < 3;) {
        const clock_t start = clock();
        for (size_t i = 0; i < times; i++, scope_sweep(scope))
            operation(o);
        const double spent = 1e6 * (double)(clock() - start) / CLOCKS_PER_SEC;
        if (spent < 500)
            times *= 2;
        else if (trials++, spent / (double)times < best)
            best = spent / (double)times;
    }
    return best;
}

static Operands operands_new(const Ring *ring, size_t n, FiniteMethod method) {
    Random random = random_new(n);
    const Poly a = poly_random(ring, n, &random), b = poly_random(ring, n, &random);
    return (Operands){a, b, poly_modulus(poly_add(poly_monomial(ring, ring->one, n), b)), method};
}

static void measure(const Ring *field, size_t n) {
    void (*const operations[])(const Operands *) = {multiply, multiply_modulo, find_gcd, factor};
    const Scope scope = scope_open();
    printf("%6zu", n);
    for (size_t i = 0; i < 2 * COUNT_OF(operations); i++) {
        Ring ring = *field;
        ring.transform_length = i % 2 == 0 ? SIZE_MAX : n;
        const Operands o = operands_new(&ring, n, FINITE_DEFAULT);
        printf("%s%9.2f", i % 2 == 0 ? " |" : "", microseconds(operations[i / 2], &o));
    }
    printf(" |");
    for (FiniteMethod method = FINITE_BERLEKAMP; method <= FINITE_SHOUP; method++) {
        const Operands o = operands_new(field, n, method);
        printf("%9.1f", microseconds(factor, &o));
    }
    printf("\n");
    scope_sweep(scope);
}

int main(void) {
    // The characteristic is 2^bits + offset.
    static const struct {
        size_t bits;
        int offset;
        size_t degree, longest;
    } fields[] = {{1, 0, 1, 64},    {12, 2353, 1, 256}, {31, -1, 1, 256}, {60, -93, 1, 256},
                  {127, -1, 1, 32}, {512, -569, 1, 32}, {1, 0, 8, 32},    {31, -1, 3, 32}};
    scratch_install();
    parallel_set_threads(1);
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        const size_t degree = fields[i].degree;
        const Ring *ring = ring_residues(
            int_add(int_shift_left(int_of(1), fields[i].bits), int_of(fields[i].offset)));
        if (degree > 1)
            ring = ring_galois(ring, finite_first_irreducible(ring, degree).coeffs, degree);
        printf("(2^%zu%+d)^%zu: length | product | modular product | gcd | factor | "
               "Berlekamp, Cantor-Zassenhaus, Shoup\n",
               fields[i].bits, fields[i].offset, degree);
        for (size_t n = 4; n <= fields[i].longest; n += n & (n - 1) ? n / 3 : n / 2)
            measure(ring, n);
    }
    return 0;
}
