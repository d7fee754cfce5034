// Groebner bases: their defining properties, and each algorithm against the others.
#include "support/check.h"

#include "arith/crt.h"
#include "arith/reconstruct.h"
#include "base/cpu.h"
#include "base/parallel.h"
#include "groebner/buchberger.h"
#include "groebner/f4.h"
#include "groebner/fglm.h"
#include "groebner/groebner.h"
#include "groebner/lift.h"
#include "groebner/parameters.h"
#include "ring/galois.h"

static const Ordering graded = {ORDER_DEGREE_REVERSE, 0}, lex = {ORDER_LEX, 0};

static const Ring *random_word_field(Random *random) {
    static const uint64_t primes[] = {2,
                                      2,
                                      3,
                                      7,
                                      32003,
                                      2147483647,
                                      2147483659,
                                      4294967291,
                                      4503599627370449,
                                      4611686018427387847,
                                      9223372036854775783U,
                                      18446744073709551557U};
    return ring_residues(int_from_word(primes[random_below(random, COUNT_OF(primes))]));
}

static Ordering random_order(Random *random, size_t vars) {
    return (Ordering){(OrderKind)random_below(random, 3),
                      random_below(random, 4) == 0 ? random_below(random, vars + 1) : 0};
}

static MPoly random_poly(Random *random, const Ring *ring, size_t vars, size_t terms,
                         size_t degree) {
    uint64_t *exponents = NEW(uint64_t, terms * vars);
    void *coeffs = ring_vector(ring, terms);
    for (size_t i = 0; i < terms; i++) {
        for (size_t k = random_below(random, degree + 2); k > 0; k -= 1 + (k > degree))
            exponents[i * vars + random_below(random, vars)]++;
        ring->ops->random(ring, ring_at(ring, coeffs, i), random);
    }
    return mpoly_from_terms(ring, vars, terms, coeffs, exponents);
}

static MPolyList random_ideal(Random *random, const Ring *ring, size_t vars, size_t degree) {
    MPolyList polys = {0};
    for (size_t i = size_max(1, vars - 1 + random_below(random, 5) / 2); i > 0; i--)
        ARRAY_PUSH(polys, random_poly(random, ring, vars, 2 + random_below(random, 4), degree));
    return polys;
}

static MPolyList cyclic(const Ring *ring, size_t n) {
    MPolyList polys = {0};
    for (size_t k = 1; k <= n; k++) {
        MPoly sum = mpoly_from_int(ring, n, int_of(k == n ? -1 : 0));
        for (size_t i = 0; i < (k == n ? 1 : n); i++) {
            MPoly term = mpoly_one(ring, n);
            for (size_t j = 0; j < k; j++)
                term = mpoly_mul_power(term, (i + j) % n, 1);
            sum = mpoly_add(sum, term);
        }
        ARRAY_PUSH(polys, sum);
    }
    return polys;
}

static void assert_same(MPolyList a, MPolyList b) {
    assert_int_equal(a.count, b.count);
    for (size_t i = 0; i < a.count && i < b.count; i++)
        assert_true(mpoly_equal(a.at[i], b.at[i]));
}

static void assert_same_systems(System a, System b) {
    assert_same(system_write(&a), system_write(&b));
}

static void assert_reduced_basis(MPolyList basis, MPolyList generators, Ordering order) {
    for (size_t i = 0; i < generators.count; i++)
        assert_true(mpoly_is_zero(groebner_divide(NULL, generators.at[i], basis, order)));
    for (size_t i = 0; i < basis.count; i++) {
        for (size_t k = 0; k < i; k++) {
            const MPoly s = groebner_s_polynomial(basis.at[i], basis.at[k], order);
            assert_true(mpoly_is_zero(groebner_divide(NULL, s, basis, order)));
        }
        const MPolyList later = {basis.at + i + 1, basis.count - i - 1, 0};
        assert_true(mpoly_equal(groebner_divide(NULL, basis.at[i], later, order), basis.at[i]));
    }
}

static System by_buchberger(const System *generators, bool homogenise) {
    System basis;
    assert_true(buchberger(&basis, generators, SIZE_MAX, homogenise));
    return basis;
}

TEST(generators_and_s_polynomials_reduce_to_zero) {
    const Ring *two = ring_residues(int_of(2));
    const Ring *others[] = {ring_rationals(), ring_galois(two, (uint64_t[]){1, 1, 1}, 2),
                            ring_residues(int_sub(int_shift_left(int_of(1), 89), int_of(1))),
                            field_with_parameters(ring_integers(), 1)};
    for (size_t round = 0; round < 400; round++) {
        const Scope scope = scope_open();
        const Ring *ring = round % 8 < 4 ? others[round % 8] : random_word_field(random);
        const bool slow = ring->kind == RING_FRACTIONS;
        const size_t vars = 1 + random_below(random, slow ? 2 : 4);
        const MPolyList generators = random_ideal(random, ring, vars, vars < 3 ? 3 : 2);
        const Ordering order = random_order(random, vars);
        assert_reduced_basis(groebner_basis(generators, order), generators, order);
        scope_sweep(scope);
    }
}

TEST(f4_agrees_with_buchberger) {
    const CpuLevel best = cpu_level();
    for (size_t round = 0; round < 1500; round++) {
        cpu_force((CpuLevel)(round % (best + 1)));
        const Scope scope = scope_open();
        const size_t vars = 1 + random_below(random, 5);
        const Ordering order = random_order(random, vars);
        const size_t degree = vars < 3 || (vars < 5 && ordering_is_graded(order)) ? 3 : 2;
        const System system =
            system_read(random_ideal(random, random_word_field(random), vars, degree), order);
        assert_same_systems(f4(&system, NULL), by_buchberger(&system, !ordering_is_graded(order)));
        scope_sweep(scope);
    }
    cpu_force(best);
}

TEST(kernels_and_threads_agree) {
    const CpuLevel best = cpu_level();
    const MPolyList generators = cyclic(ring_residues(int_of(2147483647)), 7);
    parallel_set_threads(1);
    const MPolyList expected = groebner_basis(generators, graded);
    assert_int_equal(expected.count, 209);
    for (CpuLevel level = CPU_GENERIC; cpu_force(level); level++) {
        parallel_set_threads(2 + level);
        assert_same(groebner_basis(generators, graded), expected);
    }
    cpu_force(best);
    parallel_set_threads(0);
}

// Starting from the prime 2, many of the first primes are unlucky.
TEST(lifting_survives_unlucky_primes) {
    for (size_t round = 0; round < 150; round++) {
        const Scope scope = scope_open();
        const size_t vars = 2 + random_below(random, 2);
        const Ordering order = random_order(random, vars);
        const System system = system_read(random_ideal(random, ring_rationals(), vars, 2), order);
        assert_same_systems(f4_rational(&system, round % 3 == 0 ? 0 : 1),
                            by_buchberger(&system, !ordering_is_graded(order)));
        scope_sweep(scope);
    }
}

// x*y - 1 and x*y - 1 + c*y agree modulo each of the many primes that divide c.
TEST(the_check_finds_out_a_run_of_unlucky_primes) {
    const Ring *q = ring_rationals();
    Int c = int_of(1);
    for (uint64_t p = 2; p < 500; p = word_next_prime(p))
        c = int_mul(c, int_from_word(p));
    const MPoly y = mpoly_variable(q, 2, 1),
                f = mpoly_sub(mpoly_mul_power(y, 0, 1), mpoly_one(q, 2));
    MPoly generators[] = {f, mpoly_add(f, mpoly_scale(y, ring_from_int(q, c)))};
    const System system = system_read((MPolyList){generators, 2, 2}, graded);
    const System basis = f4_rational(&system, 1);
    assert_int_equal(basis.polys.count, 1);
    assert_true(mpoly_is_one(sparse_write(&basis, basis.polys.at[0])));
}

TEST(fglm_agrees_with_buchberger) {
    size_t changed = 0;
    for (size_t round = 0; round < 300; round++) {
        const Scope scope = scope_open();
        const Ring *ring = round % 4 == 0 ? ring_rationals() : random_word_field(random);
        const size_t vars = 1 + random_below(random, 3);
        const System system =
            system_read(random_ideal(random, ring, vars, vars < 3 ? 3 : 2), graded);
        const System basis = by_buchberger(&system, false);
        Staircase staircase;
        assert_int_equal(basis_has_dimension_zero(&basis), basis_dimension(&basis) == 0);
        if (basis_has_dimension_zero(&basis) && staircase_of(&staircase, &basis, 100)) {
            const Ordering order = random_order(random, vars);
            Monomials *target = monomials_new(vars, order);
            System again = system_read(system_write(&basis), order);
            assert_same_systems(ring_is_finite(ring) ? fglm(&basis, &staircase, target, &(Route){0})
                                                     : fglm_rational(&basis, &staircase, target,
                                                                     false, round % 8 / 4),
                                by_buchberger(&again, !ordering_is_graded(order)));
            changed++;
        }
        scope_sweep(scope);
    }
    assert_true(changed > 100);
}

TEST(a_large_basis_over_q_is_a_basis) {
    const MPolyList generators = cyclic(ring_rationals(), 5);
    assert_reduced_basis(groebner_basis(generators, lex), generators, lex);
    assert_int_equal(groebner_basis(cyclic(ring_rationals(), 6), graded).count, 45);
    assert_int_equal(groebner_dimension(cyclic(ring_rationals(), 4)), 1);
}

TEST(division_multiplies_back) {
    for (size_t round = 0; round < 300; round++) {
        const Ring *ring = round % 2 == 0 ? ring_rationals() : random_word_field(random);
        const size_t vars = 1 + random_below(random, 4);
        const Ordering order = random_order(random, vars);
        const MPolyList divisors = random_ideal(random, ring, vars, 2);
        const MPoly f = random_poly(random, ring, vars, 8, 4);
        MPoly *quotients = NEW(MPoly, divisors.count),
              sum = groebner_divide(quotients, f, divisors, order);
        assert_true(mpoly_equal(sum, groebner_divide(NULL, f, divisors, order)));
        for (size_t i = 0; i < divisors.count; i++)
            sum = mpoly_add(sum, mpoly_mul(quotients[i], divisors.at[i]));
        assert_true(mpoly_equal(sum, f));
    }
}

static MPolyList inflated(MPolyList polys, uint64_t n) {
    MPolyList out = {0};
    for (size_t i = 0; i < polys.count; i++) {
        const MPoly a = polys.at[i];
        uint64_t *exponents = NEW(uint64_t, a.length * mpoly_vars(a));
        for (size_t k = 0; k < a.length * mpoly_vars(a); k++)
            exponents[k] = n * mpoly_exponent(a, k / mpoly_vars(a), k % mpoly_vars(a));
        ARRAY_PUSH(out, mpoly_from_terms(a.ring, mpoly_vars(a), a.length, a.coeffs, exponents));
    }
    return out;
}

// Raising all variables to one power commutes with taking the basis.
TEST(exponents_may_outgrow_their_fields) {
    static const uint64_t powers[] = {31, 9000, 600000000, UINT64_C(1) << 50};
    for (size_t round = 0; round < 80; round++) {
        const MPolyList generators = random_ideal(random, random_word_field(random), 3, 2);
        const Ordering order = random_order(random, 3);
        const uint64_t n = powers[round % COUNT_OF(powers)];
        assert_same(groebner_basis(inflated(generators, n), order),
                    inflated(groebner_basis(generators, order), n));
    }
}

// The largest set of variables in which no generator lies, by trying them all.
TEST(the_dimension_of_monomials_is_their_largest_free_set) {
    enum { VARS = 7 };
    for (size_t round = 0; round < 200; round++) {
        MPolyList monomials = {0};
        for (size_t i = 1 + random_below(random, 9); i > 0; i--)
            ARRAY_PUSH(monomials, random_poly(random, ring_rationals(), VARS, 1, 4));
        int expected = -1;
        for (unsigned set = 0; set < 1U << VARS; set++) {
            bool is_free = true;
            for (size_t i = 0; i < monomials.count; i++) {
                unsigned support = 0;
                for (size_t v = 0; v < VARS; v++)
                    support |= (unsigned)(mpoly_degree(monomials.at[i], v) != 0) << v;
                is_free &= (support & ~set) != 0 || mpoly_is_zero(monomials.at[i]);
            }
            expected =
                is_free && __builtin_popcount(set) > expected ? __builtin_popcount(set) : expected;
        }
        assert_int_equal(groebner_dimension(monomials), expected);
    }
}

TEST(fractions_come_back_from_their_residues) {
    for (size_t round = 0; round < 60; round++) {
        const size_t count = 2 + random_below(random, 130), bits = 24 + random_below(random, 40);
        const size_t room = count * bits - RECONSTRUCTION_MARGIN - 4,
                     above = random_below(random, room);
        const Rat a =
            rat_of(int_sub(int_random_bits(random, above), int_random_bits(random, above)),
                   int_add(int_random_bits(random, room - above), int_of(1)));
        uint64_t *primes = NEW(uint64_t, count);
        const uint64_t **images = NEW(const uint64_t *, count);
        for (size_t i = 0; i < count; i++) {
            primes[i] = word_next_prime(i == 0 ? UINT64_C(1) << bits : primes[i - 1]);
            images[i] = ring_from_rat(ring_residues(int_from_word(primes[i])), a);
        }
        Crt r = crt_new(primes, count);
        Rat found;
        assert_true(rat_reconstruct(&found, crt_combine(&r, images, 0), r.modulus));
        assert_int_equal(rat_compare(found, a), 0);
        assert_false(rat_reconstruct(&found, int_random_below(random, r.modulus), r.modulus));
        crt_scale(&r, rat_den(a));
        assert_int_same(crt_combine(&r, images, 0), a.num);
    }
}

RUN_TESTS(cmocka_unit_test(generators_and_s_polynomials_reduce_to_zero),
          cmocka_unit_test(f4_agrees_with_buchberger), cmocka_unit_test(kernels_and_threads_agree),
          cmocka_unit_test(lifting_survives_unlucky_primes),
          cmocka_unit_test(the_check_finds_out_a_run_of_unlucky_primes),
          cmocka_unit_test(fglm_agrees_with_buchberger),
          cmocka_unit_test(a_large_basis_over_q_is_a_basis),
          cmocka_unit_test(division_multiplies_back),
          cmocka_unit_test(exponents_may_outgrow_their_fields),
          cmocka_unit_test(the_dimension_of_monomials_is_their_largest_free_set),
          cmocka_unit_test(fractions_come_back_from_their_residues))
