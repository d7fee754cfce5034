// Pairs are taken by the strategy of Giovini, Mora, Niesi, Robbiano and Traverso, "One sugar cube,
// please" (1991). Over Q and parameters no fraction is formed.
#include "groebner/buchberger.h"

#include "base/progress.h"
#include "base/steps.h"
#include "base/text.h"
#include "groebner/division.h"
#include "groebner/pairs.h"

typedef struct {
    System all;      // The generators, then what was found.
    System divisors; // The active ones, the shortest first.
    Pairs pairs;
    size_t allowance;
} Completion;

// Ends the dividend, which began after the scope opened, and sweeps that.
static bool reduce(Sparse *out, Completion *work, Dividend *f, Scope scope) {
    const bool finished = dividend_reduce(f, work->allowance, NULL) && f->work <= work->allowance;
    work->allowance -= finished ? f->work : 0;
    *out = dividend_finish(f);
    if (finished && out->length > 0)
        *out = sparse_primitive(&work->all, *out);
    sparse_keep(&work->all, scope, *out);
    scope_sweep(scope);
    return finished;
}

static void choose_divisors(Completion *work) {
    const Indices members = system_by_length(&work->all, work->pairs.active);
    work->divisors.polys.count = 0;
    for (size_t i = 0; i < members.count; i++)
        ARRAY_PUSH(work->divisors.polys, work->all.polys.at[members.at[i]]);
    scratch_free(members.at);
}

// Members are numbered from 1 as they join the basis.
static void tell(const Completion *work, CriticalPair pair, Sparse r, size_t generators) {
    const System *all = &work->all;
    const char *source =
        pair.second == NO_PARTNER
            ? formatted("Generator %zu", pair.first + 1)
            : formatted("S(g%zu, g%zu), for the lcm $%s$,", pair.first + 1 - generators,
                        pair.second + 1 - generators, monomial_text(all, pair.lcm));
    if (r.length == 0)
        step_add("%s reduces to 0", source);
    else
        step_add("%s reduces to g%zu = $%s$", source, all->polys.count + 1 - generators,
                 sparse_text(all, r));
}

static bool complete(Completion *work) {
    const size_t generators = work->all.polys.count;
    while (work->pairs.waiting.count > 0) {
        const CriticalPair pair = pairs_take_one(&work->pairs);
        progress("Buchberger: %zu polynomials, %zu pairs to go", work->pairs.active.count,
                 work->pairs.waiting.count);
        const Sparse *polys = work->all.polys.at;
        const Scope scope = scope_open();
        Dividend f = dividend_new(&work->divisors);
        if (pair.second == NO_PARTNER)
            dividend_add(&f, work->all.ring->one, MONOMIAL_ONE, polys[pair.first]);
        else
            dividend_add_pair(&f, polys[pair.first], polys[pair.second]);
        Sparse r;
        if (!reduce(&r, work, &f, scope))
            return false;
        if (steps_wanted(STEPS_GROEBNER))
            tell(work, pair, r, generators);
        if (r.length == 0)
            continue;
        ARRAY_PUSH(work->all.polys, r);
        pairs_add(&work->pairs, r.terms[0], size_max(pair.sugar, sparse_degree(&work->all, r)));
        choose_divisors(work);
    }
    return true;
}

// From the least up, so that each is divided by polynomials that are reduced already.
static bool reduce_tails(System *basis, Completion *work) {
    const Indices minimal = system_minimal(&work->all, work->pairs.active);
    work->divisors.polys.count = 0;
    for (size_t i = minimal.count; i-- > 0;) {
        const Scope scope = scope_open();
        Dividend f = dividend_new(&work->divisors);
        dividend_add(&f, work->all.ring->one, MONOMIAL_ONE, work->all.polys.at[minimal.at[i]]);
        Sparse r;
        if (!reduce(&r, work, &f, scope))
            return false;
        ARRAY_PUSH(work->divisors.polys, r);
    }
    for (size_t i = minimal.count; i-- > 0;)
        ARRAY_PUSH(basis->polys, work->divisors.polys.at[i]);
    STEP(STEPS_GROEBNER,
         "No pair is left (the criteria spared %zu). Dividing the members by each "
         "other leaves a reduced basis of %zu",
         work->pairs.discarded, minimal.count);
    return true;
}

bool buchberger(System *basis, const System *generators, size_t limit, bool homogenise) {
    const Scope scope = scope_open();
    Completion work = {system_copy(generators, homogenise), system_like(generators),
                       .allowance = limit};
    work.pairs = pairs_new(&work.all);
    STEP(STEPS_GROEBNER,
         "Buchberger's algorithm%s:", homogenise ? ", on the homogenised ideal" : "");
    steps_indent();
    bool finished = complete(&work);
    steps_outdent();
    if (homogenise)
        system_dehomogenise(&work.all, work.pairs.active);
    *basis = system_like(generators);
    finished = finished && reduce_tails(basis, &work);
    *basis = system_return(scope, *basis);
    return finished;
}
