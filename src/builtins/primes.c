// Common divisors, and primes.
#include <math.h>

#include "arith/sieve.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "builtins/integer_args.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "integer/prime.h"
#include "integer/proof.h"
#include "poly/text.h"

static Value fold(const Call *call, Int result, Int (*combine)(Int a, Int b)) {
    const Scope scope = scope_open();
    for (size_t i = 0; i < call->count; i++) {
        poll_interrupt();
        result = int_return(scope, combine(result, arg_int(call, i)));
    }
    return integer(result);
}

NUMERIC(igcd) {
    return fold(call, int_of(0), int_gcd_with_steps);
}

NUMERIC(ilcm) {
    return fold(call, int_of(1), int_lcm);
}

NUMERIC(igcdex) {
    Int s, t;
    const Int a = arg_int(call, 0), b = arg_int(call, 1), g = int_gcdex(&s, &t, a, b);
    STEP(STEPS_GCD, "Bezout's identity: $%s = (%s)*(%s) + (%s)*(%s)$",
         int_text(int_gcd_with_steps(a, b)), int_text(s), int_text(a), int_text(t), int_text(b));
    return sequence_of(VALUES(integer(g), integer(s), integer(t)));
}

NUMERIC(isqrt) {
    const Int n = arg_int(call, 0);
    Int root;
    int_root(&root, int_abs(n), 2);
    return int_sign(n) < 0 ? complex_of(small(0), integer(root)) : integer(root);
}

NUMERIC(isprime) {
    return boolean(int_is_prime(arg_int(call, 0)));
}

NUMERIC(proveprime) {
    return boolean(int_prove_prime(arg_int(call, 0)));
}

NUMERIC(primecert) {
    const Int n = arg_int(call, 0);
    if (!int_is_prime(n))
        return SYM(FALSE);
    if (int_fits_word(n))
        return integer(n);
    const Certificate certificate = prime_certificate(n);
    ValueList steps = {0};
    for (const CertificateStep *s = certificate.at; s < certificate.at + certificate.count; s++)
        ARRAY_PUSH(steps, list_of(VALUES(integer(s->n), integer(s->t), integer(s->s), integer(s->a),
                                         list_of_ints(2, (Int[]){s->x, s->y}))));
    return list_of(steps.count, steps.at);
}

// What does not have the shape of a certificate proves nothing.
static Value checkprimecert(const Call *call) {
    const Value steps = call->args[0];
    if (is_integer(steps))
        return boolean(int_fits_word(int_of_value(steps)) && int_is_prime(int_of_value(steps)));
    if (kind_of(steps) != KIND_LIST && steps != SYM(FALSE))
        arg_fail(call, 0, "a certificate: an integer, or a list of steps [N, t, s, a, [x, y]]");
    Certificate certificate = {0};
    for (size_t i = 0; steps != SYM(FALSE) && i < steps->count; i++) {
        const Value step = steps->items[i];
        Int head[4], point[2];
        if (kind_of(step) != KIND_LIST || step->count != 5 ||
            !ints_of_list(head, 4, list_of(4, step->items)) ||
            !ints_of_list(point, 2, step->items[4]))
            return SYM(FALSE);
        ARRAY_PUSH(certificate,
                   (CertificateStep){head[0], head[1], head[2], head[3], point[0], point[1]});
    }
    return boolean(certificate_holds(certificate));
}

NUMERIC(nextprime) {
    return integer(int_next_prime(int_sub(arg_int(call, 0), int_of(1))));
}

NUMERIC(prevprime) {
    const Int n = arg_int(call, 0);
    return int_compare(n, int_of(2)) < 0 ? SYM(FAIL)
                                         : integer(int_previous_prime(int_add(n, int_of(1))));
}

NUMERIC(ithprime) {
    return integer(int_from_word(nth_prime(arg_small(call, 0, 1, INT64_C(1000000000000)))));
}

static Value primes(const Call *call) {
    const Value range = call->args[0];
    if (!is_call_with(range, SYM(_range), 2) || !is_integer(range->items[1]) ||
        !is_integer(range->items[2]))
        arg_fail(call, 0, "a range a..b of integers");
    const IntArray found =
        int_primes_between(int_of_value(range->items[1]), int_of_value(range->items[2]));
    return list_of_ints(found.count, found.at);
}

static const Builtin builtins[] = {
    {"igcd", 0, ANY_COUNT, igcd, "igcd(a, b, ...)", "The greatest common divisor of integers.",
     "igcd(12, 18, 8)", "2", .steps = STEPS_GCD},
    {"ilcm", 0, ANY_COUNT, ilcm, "ilcm(a, b, ...)", "The least common multiple of integers.",
     "ilcm(4, 6, 10)", "60"},
    {"igcdex", 2, 2, igcdex, "igcdex(a, b)",
     "The sequence g, s, t, where g = s*a + t*b is the greatest common divisor.", "igcdex(-10, 6)",
     "2, 1, 2", .steps = STEPS_GCD},
    {"isqrt", 1, 1, isqrt, "isqrt(n)", "The square root of an integer, rounded towards 0.",
     "isqrt(99), isqrt(-5)", "9, 2*I"},
    {"isprime", 1, 1, isprime, "isprime(n)",
     "The Baillie-PSW test: exact below 2^64, and with no known exception above.",
     "isprime(2^127 - 1), isprime(561)", "TRUE, FALSE", .steps = STEPS_PRIME},
    {"proveprime", 1, 1, proveprime, "proveprime(n)",
     "Whether n is prime, with a proof: from the factors of n - 1, or else by elliptic curves.",
     "proveprime(10^99 + 289), proveprime(2^128 + 1)", "TRUE, FALSE", .library = "numlib",
     .steps = STEPS_PRIME},
    {"primecert", 1, 1, primecert, "primecert(n)",
     "A certificate that n is prime, or FALSE: n itself below 2^64, and otherwise a list of steps "
     "[N, t, s, a, [x, y]], as PARI/GP writes them.",
     "primecert(97), primecert(2^89 - 1)[1][1]", "97, 618970019642690137449562111",
     .steps = STEPS_PRIME},
    {"checkprimecert", 1, 1, checkprimecert, "checkprimecert(c)",
     "Whether the certificate proves that its first N is prime.",
     "checkprimecert(primecert(2^127 - 1))", "TRUE"},
    {"nextprime", 1, 1, nextprime, "nextprime(n)", "The least prime that is at least n.",
     "nextprime(11), nextprime(10^6)", "11, 1000003"},
    {"prevprime", 1, 1, prevprime, "prevprime(n)", "The greatest prime that is at most n, or FAIL.",
     "prevprime(100)", "97", .library = "numlib"},
    {"ithprime", 1, 1, ithprime, "ithprime(i)", "The i-th prime.", "ithprime(1), ithprime(10^6)",
     "2, 15485863"},
    {"primes", 1, 1, primes, "primes(a..b)", "The list of the primes from a to b.",
     "primes(10..30)", "[11, 13, 17, 19, 23, 29]"},
};

const Topic topic_primes = TOPIC("Integers and primes", builtins);
