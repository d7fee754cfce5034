#include "groebner/pairs.h"

#include <string.h>

#include "base/interrupt.h"

Pairs pairs_new(const System *generators) {
    Pairs pairs = {.table = generators->table,
                   .waiting.at = NEW(CriticalPair, 0),
                   .members.at = NEW(Member, 0),
                   .active.at = NEW(size_t, 0)};
    for (size_t i = 0; i < generators->polys.count; i++) {
        const Sparse f = generators->polys.at[i];
        ARRAY_PUSH(pairs.members, (Member){f.terms[0], 0});
        ARRAY_PUSH(pairs.waiting,
                   (CriticalPair){i, NO_PARTNER, f.terms[0], sparse_degree(generators, f)});
    }
    return pairs;
}

static bool has_lcm(const Pairs *pairs, uint64_t *room, size_t member, Monomial lead,
                    Monomial lcm) {
    const Monomials *table = pairs->table;
    monomial_lcm_key(table, room, pairs->members.at[member].lead, lead);
    for (size_t w = 0; w < table->words; w++) {
        if (room[w] != (monomial_key(table, lcm)[w] & table->variables[w]))
            return false;
    }
    return true;
}

// The chain criterion: a pair goes if the newcomer's pairs with its two members have smaller lcms.
static void discard_chained(Pairs *pairs, Monomial lead, uint64_t *room) {
    size_t kept = 0;
    for (size_t i = 0; i < pairs->waiting.count; i++) {
        const CriticalPair pair = pairs->waiting.at[i];
        if (pair.second == NO_PARTNER || !monomial_is_factor(pairs->table, lead, pair.lcm) ||
            has_lcm(pairs, room, pair.first, lead, pair.lcm) ||
            has_lcm(pairs, room, pair.second, lead, pair.lcm))
            pairs->waiting.at[kept++] = pair;
    }
    pairs->waiting.count = kept;
}

// Finds the places in `active` of the partners whose lcm with the newcomer is minimal, and gives
// their number. A coprime partner is not needed, and being active it cannot rule out another.
static size_t choose_partners(const Pairs *pairs, size_t *chosen, Monomial lead, uint64_t *lcms) {
    const Monomials *table = pairs->table;
    size_t count = 0;
    for (size_t i = 0; i < pairs->active.count; i++) {
        uint64_t *lcm = lcms + i * table->words;
        bool needed =
            monomial_lcm_key(table, lcm, pairs->members.at[pairs->active.at[i]].lead, lead);
        for (size_t k = 0; k < count && needed; k++)
            needed = !key_divides(table, lcms + chosen[k] * table->words, lcm);
        if (!needed)
            continue;
        size_t kept = 0;
        for (size_t k = 0; k < count; k++) {
            if (!key_divides(table, lcm, lcms + chosen[k] * table->words))
                chosen[kept++] = chosen[k];
        }
        chosen[kept] = i;
        count = kept + 1;
    }
    return count;
}

static void add_pair(Pairs *pairs, size_t first, size_t second) {
    const Member a = pairs->members.at[first], b = pairs->members.at[second];
    const Monomial lcm = monomial_lcm(pairs->table, a.lead, b.lead);
    ARRAY_PUSH(pairs->waiting,
               (CriticalPair){first, second, lcm,
                              pairs->table->degrees[lcm] + size_max(a.excess, b.excess)});
}

void pairs_add(Pairs *pairs, Monomial lead, uint64_t sugar) {
    poll_interrupt();
    const Monomials *table = pairs->table;
    const size_t newcomer = pairs->members.count,
                 before = pairs->waiting.count + pairs->active.count;
    const uint64_t degree = table->degrees[lead];
    ARRAY_PUSH(pairs->members, (Member){lead, size_max(sugar, degree) - degree});
    uint64_t *lcms = scratch_alloc(pairs->active.count + 1, table->words * sizeof *lcms);
    size_t *chosen = scratch_alloc(pairs->active.count, sizeof *chosen);
    discard_chained(pairs, lead, lcms);
    for (size_t i = 0, count = choose_partners(pairs, chosen, lead, lcms); i < count; i++)
        add_pair(pairs, pairs->active.at[chosen[i]], newcomer);
    scratch_free(chosen), scratch_free(lcms);
    if (lead == MONOMIAL_ONE)
        pairs->waiting.count = 0;
    pairs->discarded += before - pairs->waiting.count;

    size_t kept = 0;
    for (size_t i = 0; i < pairs->active.count; i++) {
        if (!monomial_is_factor(table, lead, pairs->members.at[pairs->active.at[i]].lead))
            pairs->active.at[kept++] = pairs->active.at[i];
    }
    pairs->active.count = kept;
    ARRAY_PUSH(pairs->active, newcomer);
}

static size_t least_pair(const Pairs *pairs) {
    const CriticalPair *at = pairs->waiting.at;
    size_t least = 0;
    for (size_t i = 1; i < pairs->waiting.count; i++) {
        if (at[i].sugar != at[least].sugar
                ? at[i].sugar < at[least].sugar
                : monomial_order(pairs->table, at[i].lcm, at[least].lcm) < 0)
            least = i;
    }
    return least;
}

CriticalPair pairs_take_one(Pairs *pairs) {
    const size_t least = least_pair(pairs);
    CriticalPair *place = pairs->waiting.at + least;
    const CriticalPair pair = *place;
    memmove(place, place + 1, (--pairs->waiting.count - least) * sizeof pair);
    return pair;
}

PairList pairs_take_all(Pairs *pairs) {
    const uint64_t sugar = pairs->waiting.at[least_pair(pairs)].sugar;
    PairList taken = {0};
    size_t kept = 0;
    for (size_t i = 0; i < pairs->waiting.count; i++) {
        if (pairs->waiting.at[i].sugar == sugar)
            ARRAY_PUSH(taken, pairs->waiting.at[i]);
        else
            pairs->waiting.at[kept++] = pairs->waiting.at[i];
    }
    pairs->waiting.count = kept;
    return taken;
}
