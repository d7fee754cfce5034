#include "integer/dependencies.h"
#include "integer/siqs.h"
#include "integer/siqs_sieve.h"
#include "support/integers.h"

static Int semiprime(Random *random, size_t bits) {
    return int_mul(random_prime(random, bits / 2), random_prime(random, bits - bits / 2 + 1));
}

TEST(the_sieve_splits_semiprimes_of_every_small_size) {
    const Scope scope = scope_open();
    for (size_t bits = SIQS_LEAST_BITS; bits < 120; bits++) {
        const Int n = semiprime(random, bits);
        assert_proper_factor(siqs_split(n), n);
        scope_sweep(scope);
    }
}

TEST(threads_share_the_sieve) {
    parallel_set_threads(3);
    const Int p = random_prime(random, 40), n = int_mul(int_mul(p, p), random_prime(random, 72));
    assert_proper_factor(siqs_split(n), n);
}

static void check_relations(const Relations *found, const FactorBase *base) {
    for (const Relation *r = found->items.at; r < found->items.at + found->items.count; r++) {
        Int product = int_mul(int_of(r->large[0]), int_of(r->large[1]));
        for (const uint32_t *f = found->factors.at + r->first; f < found->factors.at + r->end;
             f++) {
            const int64_t odd = *f < FIRST_ODD_FACTOR ? 0 : base->primes[*f - FIRST_ODD_FACTOR];
            product = int_mul(product, int_of(*f == FACTOR_MINUS_1 ? -1
                                              : *f == FACTOR_2     ? 2
                                                                   : odd));
        }
        const Int root = int_from_limbs(r->root, COUNT_OF(r->root), false);
        assert_int_same(int_sub(int_mul(root, root), base->kn), product);
    }
}

// At a size that has buckets, several blocks and two large primes.
TEST(every_level_finds_the_same_true_relations) {
    Int factor;
    const FactorBase *base = factor_base_new(semiprime(random, 246), &factor);
    FamilySource source = family_source_new(base);
    const Family family = family_next(&source);
    size_t count = 0, doubles = 0;
    FOR_EACH_LEVEL(level) {
        Relations found = relations_new();
        sieve_family(siever_new(&source), family, &found);
        check_relations(&found, base);
        assert_true(level == CPU_GENERIC || found.items.count == count);
        count = found.items.count;
        for (size_t i = 0; i < count; i++)
            doubles += found.items.at[i].large[0] > 1;
    }
    assert_true(count > 50 && doubles > 0);
}

TEST(cycles_of_two_large_primes_make_squares) {
    Int factor;
    const Int n = semiprime(random, 130);
    FactorBase base = *factor_base_new(n, &factor);
    base.cofactor_bound = (uint64_t)base.large_bound * base.large_bound / 16;
    FamilySource source = family_source_new(&base);
    Siever *siever = siever_new(&source);
    RelationGraph graph = relation_graph_new();
    while (graph.closing.count < base.count + 40) {
        Relations found = relations_new();
        sieve_family(siever, family_next(&source), &found);
        relation_graph_add(&graph, &found);
        const size_t count = graph.relations.items.count;
        relation_graph_add(&graph, &found);
        assert_int_equal(graph.relations.items.count, count);
    }
    assert_true(relation_graph_split(&factor, &graph, &base));
    assert_proper_factor(factor, n);
}

static void check_dependencies(const SparseVectors *vectors, const uint64_t *sets) {
    uint64_t *sums = NEW(uint64_t, vectors->length), used = 0;
    for (size_t i = 0; i < vectors->count; i++) {
        used |= sets[i];
        for (size_t j = vectors->starts.at[i]; j < vectors->starts.at[i + 1]; j++)
            sums[vectors->places.at[j]] ^= sets[i];
    }
    for (size_t place = 0; place < vectors->length; place++)
        assert_int_equal(sums[place], 0);
    assert_true(__builtin_popcountll(used) >= 48);
}

TEST(both_methods_find_dependencies) {
    for (size_t length = 500; length < 4000; length = 2 * length + 1) {
        SparseVectors vectors = sparse_vectors_new(length);
        while (vectors.count < length + 70) {
            for (size_t place = random_below(random, 3); place < length;
                 place += 1 + random_below(random, place / 2 + 3))
                ARRAY_PUSH(vectors.places, (uint32_t)place);
            sparse_vectors_close(&vectors);
        }
        check_dependencies(&vectors, dependencies_by_elimination(&vectors));
        check_dependencies(&vectors, dependencies_by_lanczos(&vectors, random));
        check_dependencies(&vectors, dependencies_of(&vectors));
    }
}

TEST(equal_rows_do_not_defeat_lanczos) {
    enum { LENGTH = 4000, COPIES = 400 };
    SparseVectors vectors = sparse_vectors_new(LENGTH + COPIES);
    while (vectors.count < LENGTH + COPIES + 70) {
        for (uint32_t place = random_below(random, 300); place < LENGTH;
             place += 1 + random_below(random, 300)) {
            ARRAY_PUSH(vectors.places, place);
            if (place < COPIES)
                ARRAY_PUSH(vectors.places, LENGTH + place);
        }
        sparse_vectors_close(&vectors);
    }
    check_dependencies(&vectors, dependencies_of(&vectors));
}

RUN_TESTS(cmocka_unit_test(equal_rows_do_not_defeat_lanczos),
          cmocka_unit_test(the_sieve_splits_semiprimes_of_every_small_size),
          cmocka_unit_test(threads_share_the_sieve),
          cmocka_unit_test(every_level_finds_the_same_true_relations),
          cmocka_unit_test(cycles_of_two_large_primes_make_squares),
          cmocka_unit_test(both_methods_find_dependencies))
