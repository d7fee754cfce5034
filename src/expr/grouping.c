#include "expr/grouping.h"

#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/table.h"

Value group_by_key(size_t count, const Value *items, Mapper *key, void *context) {
    const size_t mark = pool_mark();
    const Value box = table_box_new();
    for (size_t i = 0; i < count; i++) {
        poll_interrupt();
        const size_t turn = pool_mark();
        const Value own = key(items[i], context);
        Value *members = table_own_entry(&box->items[0], own);
        if (members != NULL)
            list_push(members, items[i]);
        else
            table_put(&box->items[0], own, compound(KIND_LIST, 1, &items[i]));
        pool_drain(turn);
    }
    const Value pairs = table_pairs(box->items[0]);
    const Value groups = object_new(KIND_LIST, pairs->count / 2, 0);
    for (size_t i = 0; i < groups->count; i++)
        object_set(groups, i, compound(KIND_LIST, 2, pairs->items + 2 * i));
    return pool_return(mark, groups);
}

Value factors_where(Value term, FactorTest *test, const void *context, bool passes) {
    const Value *factors = NULL;
    const size_t count = factors_of(&term, &factors);
    Value *chosen = scratch_alloc(count, sizeof *chosen);
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        if (test(factors[i], context) == passes)
            chosen[used++] = factors[i];
    }
    const Value product = used == count ? term : mul_all(used, chosen);
    scratch_free(chosen);
    return product;
}

typedef struct {
    FactorTest *test;
    const void *context;
} Criterion;

static Value monomial_of(Value term, void *criterion) {
    const Criterion *c = criterion;
    return factors_where(term, c->test, c->context, true);
}

Value group_terms_by(Value sum, FactorTest *test, const void *context) {
    const Value *terms = NULL;
    const size_t count = terms_of(&sum, &terms);
    const Value groups = group_by_key(count, terms, monomial_of, &(Criterion){test, context});
    const Builder pairs = builder_new();
    for (size_t i = 0; i < groups->count; i++) {
        const Value monomial = groups->items[i]->items[0], members = groups->items[i]->items[1];
        Value *rests = NEW(Value, members->count);
        for (size_t j = 0; j < members->count; j++)
            rests[j] = factors_where(members->items[j], test, context, false);
        builder_add(pairs, list_of(VALUES(monomial, add_all(members->count, rests))));
    }
    return builder_list(pairs);
}
