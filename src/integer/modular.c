#include "integer/modular.h"

#include <math.h>

#include "arith/montgomery.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "base/sort.h"
#include "integer/divisors.h"
#include "integer/power.h"
#include "integer/prime.h"
#include "poly/text.h"

static int compare_ints(const void *a, const void *b, void *unused) {
    (void)unused;
    poll_interrupt();
    return int_compare(*(const Int *)a, *(const Int *)b);
}

void int_sort(Int *items, size_t count) {
    sort_items(items, count, sizeof *items, compare_ints, NULL);
}

Int int_addmod(Int a, Int b, Int n) {
    return int_mod(int_add(a, b), n);
}

Int int_submod(Int a, Int b, Int n) {
    return int_mod(int_sub(a, b), n);
}

Int int_mulmod(Int a, Int b, Int n) {
    return int_mod(int_mul(a, b), n);
}

Int int_gcd_with_steps(Int a, Int b) {
    if (!steps_wanted(STEPS_GCD) || int_is_zero(a) || int_is_zero(b))
        return int_gcd(a, b);
    a = int_abs(a), b = int_abs(b);
    step_add("Euclid's algorithm on $%s$ and $%s$", int_text(a), int_text(b));
    steps_indent();
    for (const Scope scope = scope_open(); !int_is_zero(b);) {
        poll_interrupt();
        const Int q = int_div(a, b), r = int_mod(a, b);
        step_add("$%s = %s*%s + %s$", int_text(a), int_text(q), int_text(b), int_text(r));
        a = int_keep(scope, b);
        b = int_return(scope, r);
    }
    step_add("The last remainder before 0 is the gcd, $%s$", int_text(a));
    steps_outdent();
    return a;
}

int word_jacobi(uint64_t a, uint64_t n) {
    uint64_t flips = 0; // Counted in bit 1.
    while (a != 0) {
        const int twos = __builtin_ctzll(a);
        a >>= twos;
        const uint64_t least = a < n ? a : n;
        flips ^= (2 * (uint64_t)twos & (n ^ n >> 1)) ^ (a < n ? a & n : 0);
        a = a < n ? n - a : a - n;
        n = least;
    }
    return n != 1 ? 0 : 1 - (int)(flips & 2);
}

int int_jacobi(Int a, Int n) {
    if (int_fits_word(a) && int_fits_word(n))
        return word_jacobi(int_word(a), int_word(n));
    return mpz_jacobi(MPZ(a), MPZ(n));
}

// The least i below the limit with t^(2^i) = 1, or the limit.
static size_t squarings_to_one(Int t, Int p, size_t limit) {
    const Scope scope = scope_open();
    size_t i = 0;
    for (; i < limit && !int_is(t, 1); i++) {
        poll_interrupt();
        t = int_return(scope, int_mulmod(t, t, p));
    }
    scope_sweep(scope);
    return i;
}

SqrtModulus sqrt_modulus(Int p) {
    const size_t twos = mpz_scan1(MPZ(p), 1);
    const Int odd = int_shift_right(p, twos);
    Int generator = int_of(2);
    if (twos == 1 || mpz_perfect_square_p(MPZ(p)))
        return (SqrtModulus){p, odd, int_of(1), twos};
    while (int_jacobi(generator, p) != -1)
        generator = int_add(generator, int_of(1));
    return (SqrtModulus){p, odd, int_powmod(generator, odd, p), twos};
}

// Tonelli and Shanks, from a^((odd - 1)/2): x^2 = a*t throughout, and the order of t falls.
static Int shanks_root(Int a, Int half, const SqrtModulus *m) {
    const Int p = m->p;
    Int x = int_mulmod(a, half, p), t = int_mulmod(x, half, p), generator = m->generator;
    const Scope scope = scope_open();
    for (size_t i, twos = m->twos; (i = squarings_to_one(t, p, twos)) > 0 && i < twos; twos = i) {
        const Int b = int_powmod(generator, int_shift_left(int_of(1), twos - i - 1), p);
        generator = int_keep(scope, int_mulmod(b, b, p));
        t = int_keep(scope, int_mulmod(t, generator, p));
        x = int_return(scope, int_mulmod(x, b, p));
    }
    return x;
}

bool int_sqrt_many(Int *roots, const Int *squares, size_t count, const SqrtModulus *m) {
    Int exponents[MAX_LANES], moduli[MAX_LANES];
    for (size_t i = 0; i < MAX_LANES; i++)
        exponents[i] = i == 0 ? int_shift_right(m->odd, 1) : exponents[0], moduli[i] = m->p;
    int_powmod_many(roots, squares, exponents, moduli, count);
    for (size_t i = 0; i < count; i++) {
        roots[i] = int_abs(int_mods(shanks_root(squares[i], roots[i], m), m->p));
        if (!int_is_zero(int_submod(int_mul(roots[i], roots[i]), squares[i], m->p)))
            return false;
    }
    return true;
}

bool int_sqrt_mod_prime(Int *root, Int a, Int p) {
    *root = a = int_mod(a, p);
    if (int_bits(a) <= 1)
        return true;
    if (int_jacobi(a, p) != 1)
        return false;
    const Scope scope = scope_open();
    const SqrtModulus m = sqrt_modulus(p);
    const bool is_root = int_sqrt_many(root, &a, 1, &m);
    *root = int_return(scope, *root);
    return is_root;
}

// Newton's iteration x -> (x^2 + a)/(2*x), from a root x of the unit a modulo p (or 8).
static Int lift_root(Int x, Int a, Int q) {
    while (!int_is_zero(int_submod(int_mul(x, x), a, q))) {
        poll_interrupt();
        Int sum = int_add(int_mul(x, x), a), inverse = {0};
        if (int_is_odd(sum))
            sum = int_add(sum, q);
        int_invert(&inverse, x, q);
        x = int_mulmod(int_shift_right(sum, 1), inverse, q);
    }
    return x;
}

// The square roots modulo a prime power: all x = +-root modulo `period`, or none.
typedef struct {
    bool exist;
    Int root, period;
} RootClass;

static RootClass root_class(Int a, PrimePower power) {
    const Int p = power.prime;
    a = int_mod(a, int_pow(p, power.exponent));
    if (int_is_zero(a))
        return (RootClass){true, a, int_pow(p, (power.exponent + 1) / 2)};
    const uint64_t valuation = int_remove(&a, p), rest = power.exponent - valuation;
    const Int q = int_pow(p, rest), scale = int_pow(p, valuation / 2);
    Int x = int_of(1);
    if (valuation % 2 != 0 || (int_is(p, 2) ? int_word(a) % 8 != 1 : !int_sqrt_mod_prime(&x, a, p)))
        return (RootClass){.exist = false};
    const Int period = int_is(p, 2) && rest > 1 ? int_shift_right(q, 1) : q;
    return (RootClass){true, int_mul(scale, lift_root(x, a, q)), int_mul(scale, period)};
}

static IntArray combine_roots(IntArray roots, Int period, RootClass class) {
    IntArray combined = {0};
    const bool is_double = int_is_zero(int_addmod(class.root, class.root, class.period));
    for (size_t i = 0; i < roots.count; i++) {
        poll_interrupt();
        for (int sign = 1; sign >= (is_double ? 1 : -1); sign -= 2) {
            Int x = roots.at[i], m = period;
            int_congruences_merge(&x, &m, int_mul(int_of(sign), class.root), class.period);
            ARRAY_PUSH(combined, x);
        }
    }
    return combined;
}

IntArray int_sqrts_mod(Int a, Int n) {
    const PrimePowers powers = int_factor(n);
    RootClass *classes = NEW(RootClass, powers.count);
    IntArray roots = {0};
    double count_bits = int_log2(n);
    for (size_t i = 0; i < powers.count; i++) {
        classes[i] = root_class(a, powers.at[i]);
        if (!classes[i].exist)
            return roots;
        count_bits += !int_is_zero(classes[i].root) - int_log2(classes[i].period);
    }
    heap_require(exp2(fmin(count_bits, 100)) * 8);
    ARRAY_PUSH(roots, int_of(0));
    Int period = int_of(1);
    for (size_t i = 0; i < powers.count; i++) {
        roots = combine_roots(roots, period, classes[i]);
        period = int_mul(period, classes[i].period);
    }
    int_sort(roots.at, roots.count);
    for (size_t i = 0; int_compare(int_add(roots.at[i], period), n) < 0; i++) {
        poll_interrupt();
        ARRAY_PUSH(roots, int_add(roots.at[i], period));
    }
    return roots;
}

bool int_congruences_merge(Int *a, Int *m, Int b, Int n) {
    Int s, t, steps;
    const Int g = int_gcdex(&s, &t, *m, n), growth = int_divexact(n, g);
    if (!int_divide(&steps, int_sub(b, *a), g))
        return false;
    const Int x = int_add(*a, int_mul(*m, int_mulmod(steps, s, growth)));
    *m = int_mul(*m, growth);
    *a = int_mod(x, *m);
    return true;
}

Int int_order(Int a, Int n) {
    Int order = carmichael_lambda(int_factor(n));
    const PrimePowers powers = int_factor(order);
    for (size_t i = 0; i < powers.count; i++) {
        const Int p = powers.at[i].prime;
        order = int_divexact(order, int_pow(p, powers.at[i].exponent));
        const Scope scope = scope_open();
        for (Int x = int_powmod(a, order, n); !int_is(x, 1);) {
            poll_interrupt();
            order = int_keep(scope, int_mul(order, p));
            x = int_return(scope, int_powmod(x, p, n));
        }
    }
    return order;
}

static bool generates(Int a, Int n, Int size, PrimePowers size_factors) {
    bool is_generator = int_is(int_gcd(a, n), 1);
    for (size_t i = 0; i < size_factors.count && is_generator; i++) {
        poll_interrupt();
        is_generator = !int_is(int_powmod(a, int_divexact(size, size_factors.at[i].prime), n), 1);
    }
    return is_generator;
}

// True of 1, 2, 4, p^k and 2*p^k, which can be told without factoring.
static bool has_cyclic_units(Int n) {
    if (int_compare(n, int_of(4)) <= 0)
        return true;
    Int p;
    int_perfect_power(&p, int_is_odd(n) ? n : int_shift_right(n, 1));
    return int_is_odd(p) && int_is_prime(p);
}

bool int_primitive_root(Int *root, Int least, Int n) {
    if (!has_cyclic_units(n))
        return false;
    const Int size = euler_phi(int_factor(n));
    const PrimePowers size_factors = int_factor(size);
    while (!generates(least, n, size, size_factors))
        least = int_add(least, int_of(1));
    *root = least;
    return true;
}
