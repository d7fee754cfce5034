// Congruences and arithmetic functions.
#include "base/interrupt.h"
#include "builtins/integer_args.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "integer/divisors.h"
#include "integer/power.h"
#include "integer/prime.h"

NUMERIC(jacobi) {
    const Int a = arg_int(call, 0), n = arg_int(call, 1);
    if (int_sign(n) < 0 || !int_is_odd(n))
        arg_fail(call, 1, "an odd positive integer");
    return small(int_jacobi(a, n));
}

NUMERIC(legendre) {
    const Int a = arg_int(call, 0), p = arg_int(call, 1);
    if (!int_is_odd(p) || !int_is_prime(p))
        arg_fail(call, 1, "an odd prime");
    return small(int_jacobi(a, p));
}

NUMERIC(ichrem) {
    const size_t count = arg_list(call, 0)->count;
    Int *residues = NEW(Int, count), *moduli = NEW(Int, count);
    if (!ints_of_list(residues, count, call->args[0]))
        arg_fail(call, 0, "a list of integers");
    bool valid = ints_of_list(moduli, count, call->args[1]);
    for (size_t i = 0; i < count; i++)
        valid = valid && int_sign(moduli[i]) > 0;
    if (!valid)
        arg_fail(call, 1, "a list of positive integers, one for each residue");
    const Scope scope = scope_open();
    Int x = int_of(0), m = int_of(1);
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        if (!int_congruences_merge(&x, &m, residues[i], moduli[i]))
            return SYM(FAIL);
        x = int_keep(scope, x);
        m = int_return(scope, m);
    }
    return integer(x);
}

NUMERIC(order) {
    const Int a = arg_int(call, 0), n = arg_positive(call, 1);
    return int_is(int_gcd(a, n), 1) ? integer(int_order(a, n)) : SYM(FAIL);
}

NUMERIC(primroot) {
    const Int least = call->count > 1 ? arg_int(call, 0) : int_of(1);
    Int root;
    return int_primitive_root(&root, least, arg_positive(call, call->count - 1)) ? integer(root)
                                                                                 : SYM(FAIL);
}

NUMERIC(msqrts) {
    const Int a = arg_int(call, 0);
    const IntArray roots = int_sqrts_mod(a, arg_positive(call, 1));
    return list_of_ints(roots.count, roots.at);
}

NUMERIC(sqrtmodp) {
    const Int a = arg_int(call, 0), p = arg_int(call, 1);
    if (!int_is_prime(p))
        arg_fail(call, 1, "a prime");
    Int root;
    return int_sqrt_mod_prime(&root, a, p) ? integer(root) : SYM(FAIL);
}

NUMERIC(phi) {
    if (int_is_zero(arg_int(call, 0)))
        arg_fail(call, 0, "an integer other than 0");
    return integer(euler_phi(int_factor(arg_int(call, 0))));
}

NUMERIC(lambda) {
    return integer(carmichael_lambda(int_factor(arg_positive(call, 0))));
}

NUMERIC(moebius) {
    return small(moebius_mu(int_factor(arg_positive(call, 0))));
}

NUMERIC(divisors) {
    if (call->args[0] == small(0))
        return list_of(1, call->args);
    const IntArray all = divisors_of(int_factor(arg_int(call, 0)));
    return list_of_ints(all.count, all.at);
}

NUMERIC(primedivisors) {
    if (call->args[0] == small(0))
        return list_of(1, call->args);
    const PrimePowers powers = int_factor(arg_int(call, 0));
    Int *primes = NEW(Int, powers.count);
    for (size_t i = 0; i < powers.count; i++)
        primes[i] = powers.at[i].prime;
    return list_of_ints(powers.count, primes);
}

NUMERIC(omega) {
    return small((int64_t)int_factor(arg_int(call, 0)).count);
}

NUMERIC(big_omega) {
    const PrimePowers powers = int_factor(arg_positive(call, 0));
    uint64_t count = 0;
    for (size_t i = 0; i < powers.count; i++)
        count += powers.at[i].exponent;
    return small((int64_t)count);
}

static Value sum_of_powers(Int n, int64_t k) {
    return int_is_zero(n) ? small(0) : integer(divisor_sum(int_factor(n), (uint64_t)k));
}

NUMERIC(tau) {
    return sum_of_powers(arg_int(call, 0), 0);
}

NUMERIC(sigma) {
    const Int n = arg_int(call, 0);
    return sum_of_powers(n, call->count > 1 ? arg_small(call, 1, 0, INT_SMALL_MAX) : 1);
}

NUMERIC(ispower) {
    const Int n = arg_int(call, 0);
    Int root = n;
    uint64_t k = int_bits(n) > 1 ? int_perfect_power(&root, int_abs(n)) : 1;
    for (; int_sign(n) < 0 && k % 2 == 0; k /= 2)
        root = int_mul(root, root);
    if (k == 1)
        return SYM(FALSE);
    return sequence_of(VALUES(integer(int_sign(n) < 0 ? int_neg(root) : root), small((int64_t)k)));
}

NUMERIC(issqr) {
    return boolean(mpz_perfect_square_p(MPZ(arg_int(call, 0))) != 0);
}

NUMERIC(fibonacci) {
    return integer(int_fibonacci((uint64_t)arg_small(call, 0, 0, INT_SMALL_MAX)));
}

#define NUMLIB .library = "numlib"

static const Builtin builtins[] = {
    {"jacobi", 2, 2, jacobi, "jacobi(a, n)", "The Jacobi symbol, for an odd positive n.",
     "jacobi(2, 15), jacobi(7, 15)", "1, -1", NUMLIB},
    {"legendre", 2, 2, legendre, "legendre(a, p)", "The Legendre symbol, for an odd prime p.",
     "legendre(2, 7), legendre(3, 7)", "1, -1", NUMLIB},
    {"ichrem", 2, 2, ichrem, "ichrem([a...], [m...])",
     "The least x >= 0 that is each a modulo its m, or FAIL. The m need not be coprime.",
     "ichrem([2, 3, 2], [3, 5, 7])", "23", NUMLIB},
    {"order", 2, 2, order, "order(a, n)",
     "The multiplicative order of a modulo n, or FAIL if a is no unit.", "order(10, 49)", "42",
     NUMLIB},
    {"primroot", 1, 2, primroot, "primroot([a,] n)",
     "The least primitive root modulo n from 1 (or a) on, or FAIL if there is none.",
     "primroot(41), primroot(8)", "6, FAIL", NUMLIB},
    {"msqrts", 2, 2, msqrts, "msqrts(a, n)", "The list of all square roots of a modulo n.",
     "msqrts(4, 15)", "[2, 7, 8, 13]", NUMLIB},
    {"sqrtmodp", 2, 2, sqrtmodp, "sqrtmodp(a, p)",
     "The least square root of a modulo the prime p, or FAIL.", "sqrtmodp(2, 17)", "6", NUMLIB},
    {"phi", 1, 1, phi, "phi(n)", "Euler's function: the number of units modulo n.", "phi(20)", "8",
     NUMLIB},
    {"lambda", 1, 1, lambda, "lambda(n)",
     "Carmichael's function: the greatest order of a unit modulo n.", "lambda(561)", "80", NUMLIB},
    {"moebius", 1, 1, moebius, "moebius(n)",
     "(-1)^k for a product of k distinct primes, and 0 otherwise.", "moebius(30), moebius(12)",
     "-1, 0", NUMLIB},
    {"divisors", 1, 1, divisors, "divisors(n)", "The list of positive divisors.", "divisors(12)",
     "[1, 2, 3, 4, 6, 12]", NUMLIB},
    {"primedivisors", 1, 1, primedivisors, "primedivisors(n)", "The list of prime divisors.",
     "primedivisors(360)", "[2, 3, 5]", NUMLIB},
    {"numprimedivisors", 1, 1, omega, "numprimedivisors(n)",
     "The number of distinct prime divisors.", "numprimedivisors(360)", "3", NUMLIB},
    {"omega", 1, 1, omega, "omega(n)", "The same as numprimedivisors(n).", "omega(360)", "3",
     NUMLIB},
    {"Omega", 1, 1, big_omega, "Omega(n)", "The number of prime factors, with multiplicity.",
     "Omega(360)", "6", NUMLIB},
    {"numdivisors", 1, 1, tau, "numdivisors(n)", "The number of positive divisors.",
     "numdivisors(360)", "24", NUMLIB},
    {"tau", 1, 1, tau, "tau(n)", "The same as numdivisors(n).", "tau(360)", "24", NUMLIB},
    {"sumdivisors", 1, 1, sigma, "sumdivisors(n)", "The sum of the positive divisors.",
     "sumdivisors(28)", "56", NUMLIB},
    {"sigma", 1, 2, sigma, "sigma(n [, k])",
     "The sum of the k-th powers of the positive divisors; k is 1 by default.", "sigma(6, 2)", "50",
     NUMLIB},
    {"ispower", 1, 1, ispower, "ispower(n)",
     "The sequence a, k with n = a^k and the greatest k >= 2, or FALSE.", "ispower(6^10)", "6, 10",
     NUMLIB},
    {"issqr", 1, 1, issqr, "issqr(n)", "Whether n is the square of an integer.",
     "issqr(49), issqr(50)", "TRUE, FALSE", NUMLIB},
    {"fibonacci", 1, 1, fibonacci, "fibonacci(n)", "The n-th Fibonacci number.", "fibonacci(50)",
     "12586269025", NUMLIB},
};

const Topic topic_numlib = TOPIC("Congruences and arithmetic functions", builtins);
