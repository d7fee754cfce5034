#include "expr/radical.h"

#include "base/interrupt.h"
#include "expr/number.h"

enum { TRIAL_BOUND = 1 << 13 };

typedef struct {
    Int base;
    Rat exponent;
} Root;

typedef ARRAY(Root) RootList;

bool is_radical(Value v) {
    return kind_of(v) == KIND_POWER && is_rational(v->items[0]) && real_sign(v->items[0]) > 0 &&
           kind_of(v->items[1]) == KIND_RATIONAL;
}

static Rat times(Rat exponent, uint64_t k) {
    return rat_mul(exponent, rat_from_int(int_from_word(k)));
}

// The base has no prime factor below the trial bound, which limits k.
static Root without_perfect_power(Root root) {
    Int smaller;
    for (uint64_t k = 2; 13 * k <= int_bits(root.base) && mpz_perfect_power_p(MPZ(root.base));) {
        poll_interrupt();
        if (int_root(&smaller, root.base, k))
            root = (Root){smaller, times(root.exponent, k)};
        else
            k = word_next_prime(k);
    }
    return root;
}

// Adds a root, splitting bases as needed to keep them coprime.
static void insert(RootList *roots, Root root) {
    if (int_is(root.base, 1))
        return;
    check_stack();
    for (size_t i = 0; i < roots->count; i++) {
        const Root old = roots->at[i];
        const Int common = int_gcd(old.base, root.base);
        if (int_is(common, 1))
            continue;
        roots->at[i] = roots->at[--roots->count];
        insert(roots, (Root){common, rat_add(old.exponent, root.exponent)});
        insert(roots, (Root){int_divexact(old.base, common), old.exponent});
        insert(roots, (Root){int_divexact(root.base, common), root.exponent});
        return;
    }
    ARRAY_PUSH(*roots, without_perfect_power(root));
}

static void insert_factored(RootList *roots, Int n, Rat exponent) {
    for (int64_t d = 2; d < TRIAL_BOUND && int_compare(int_of(d * d), n) <= 0; d += 1 + d % 2) {
        poll_interrupt();
        if (int_mod_word(n, (uint64_t)d) != 0)
            continue;
        uint64_t multiplicity = 0;
        n = int_without_factor(&multiplicity, n, int_of(d));
        insert(roots, (Root){int_of(d), times(exponent, multiplicity)});
    }
    insert(roots, (Root){n, exponent});
}

static void join_by_exponent(RootList *groups, Root root) {
    for (size_t i = 0; i < groups->count; i++) {
        if (rat_compare(groups->at[i].exponent, root.exponent) == 0) {
            groups->at[i].base = int_mul(groups->at[i].base, root.base);
            return;
        }
    }
    ARRAY_PUSH(*groups, root);
}

Value radicals_reduce(ValueList *radicals) {
    RootList roots = {0}, groups = {0};
    for (size_t i = 0; i < radicals->count; i++) {
        const Rat base = rat_of_value(radicals->at[i]->items[0]);
        const Rat exponent = rat_of_value(radicals->at[i]->items[1]);
        insert_factored(&roots, base.num, exponent);
        insert_factored(&roots, rat_den(base), rat_neg(exponent));
    }
    Value coefficient = small(1);
    for (size_t i = 0; i < roots.count; i++) {
        const Root root = roots.at[i];
        const Int whole = rat_floor(root.exponent);
        coefficient = number_mul(coefficient, number_pow(integer(root.base), whole));
        if (!rat_is_int(root.exponent))
            join_by_exponent(&groups,
                             (Root){root.base, rat_sub(root.exponent, rat_from_int(whole))});
    }
    radicals->count = 0;
    for (size_t i = 0; i < groups.count; i++) {
        const Root root = groups.at[i];
        ARRAY_PUSH(*radicals,
                   compound(KIND_POWER, VALUES(integer(root.base), rational(root.exponent))));
    }
    return coefficient;
}
