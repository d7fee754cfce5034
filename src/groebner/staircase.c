#include "groebner/staircase.h"

#include "base/interrupt.h"

// The codimension is the least number of variables among which each leading monomial has one.
typedef enum { OPEN, CHOSEN, BARRED } Choice;

typedef struct {
    size_t count;
    Indices *supports; // The variables of each leading monomial.
    Choice *choices;
    size_t best;
} Cover;

// The number of its open variables, or SIZE_MAX if one is chosen.
static size_t freedom(const Cover *cover, Indices support) {
    size_t open = 0;
    for (size_t i = 0; i < support.count; i++) {
        if (cover->choices[support.at[i]] == CHOSEN)
            return SIZE_MAX;
        open += cover->choices[support.at[i]] == OPEN;
    }
    return open;
}

// Uncovered monomials that share no open variable need one each.
static size_t still_needed(const Cover *cover) {
    Indices claimed = {0};
    size_t needed = 0;
    for (size_t i = 0; i < cover->count; i++) {
        const Indices support = cover->supports[i];
        if (freedom(cover, support) == SIZE_MAX)
            continue;
        needed++;
        for (size_t k = 0; k < support.count; k++) {
            if (cover->choices[support.at[k]] == OPEN) {
                cover->choices[support.at[k]] = CHOSEN;
                ARRAY_PUSH(claimed, support.at[k]);
            }
        }
    }
    for (size_t i = 0; i < claimed.count; i++)
        cover->choices[claimed.at[i]] = OPEN;
    scratch_free(claimed.at);
    return needed;
}

// Branches on the uncovered monomial that leaves the least choice.
static void search(Cover *cover, size_t chosen) {
    check_stack();
    poll_interrupt();
    if (chosen + still_needed(cover) >= cover->best)
        return;
    Indices tightest = {0}, tried = {0};
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < cover->count; i++) {
        const size_t open = freedom(cover, cover->supports[i]);
        if (open < least)
            least = open, tightest = cover->supports[i];
    }
    if (least == SIZE_MAX)
        cover->best = chosen;
    for (size_t i = 0; i < tightest.count; i++) {
        const size_t var = tightest.at[i];
        if (cover->choices[var] != OPEN)
            continue;
        cover->choices[var] = CHOSEN;
        search(cover, chosen + 1);
        cover->choices[var] = BARRED;
        ARRAY_PUSH(tried, var);
    }
    for (size_t i = 0; i < tried.count; i++)
        cover->choices[tried.at[i]] = OPEN;
    scratch_free(tried.at);
}

static Indices support_of(const Monomials *table, Monomial a) {
    Indices support = {0};
    poll_interrupt();
    for (size_t v = 0; v < table->vars; v++) {
        if (monomial_exponent(table, a, v) > 0)
            ARRAY_PUSH(support, v);
    }
    return support;
}

ptrdiff_t basis_dimension(const System *basis) {
    const size_t vars = basis->table->vars, count = basis->polys.count;
    Cover cover = {count, NEW(Indices, count), NEW(Choice, vars), vars + 1};
    for (size_t i = 0; i < count; i++)
        cover.supports[i] = support_of(basis->table, basis->polys.at[i].terms[0]);
    search(&cover, 0);
    return (ptrdiff_t)vars - (ptrdiff_t)cover.best;
}

bool basis_has_dimension_zero(const System *basis) {
    size_t powers = 0;
    for (size_t i = 0; i < basis->polys.count; i++) {
        const size_t count = support_of(basis->table, basis->polys.at[i].terms[0]).count;
        if (count == 0)
            return false;
        powers += count == 1;
    }
    return powers == basis->table->vars;
}

bool basis_is_in_shape_position(const System *basis, size_t size) {
    return basis->table->degrees[basis->polys.at[basis->polys.count - 1].terms[0]] == size;
}

// While the staircase is built, the mark of a monomial is one more than its place.
static void place(Monomials *table, MonomialList *placed, Monomial a) {
    ARRAY_PUSH(*placed, a);
    table->marks[a] = placed->count;
}

static Border describe_border(const System *basis, const Monomial *variables, size_t size,
                              Monomial a) {
    Monomials *table = basis->table;
    for (size_t v = 0; v < table->vars; v++) {
        if (monomial_exponent(table, a, v) == 0)
            continue;
        const Monomial inner = monomial_quotient(table, a, variables[v]);
        if (table->marks[inner] > size)
            return (Border){-1, v, table->marks[inner] - 1, NULL};
    }
    const ptrdiff_t generator = system_find_divisor(basis, a);
    const Sparse g = basis->polys.at[generator];
    size_t *places = NEW(size_t, g.length);
    for (size_t i = 1; i < g.length; i++)
        places[i] = table->marks[g.terms[i]] - 1;
    return (Border){.generator = generator, .places = places};
}

bool staircase_of(Staircase *out, const System *basis, size_t limit) {
    Monomials *table = basis->table;
    const size_t vars = table->vars;
    Monomial *variables = NEW(Monomial, vars);
    for (size_t v = 0; v < vars; v++)
        variables[v] = monomial_power(table, v, 1);
    MonomialList placed = {0};
    place(table, &placed, MONOMIAL_ONE);
    for (size_t i = 0; i < placed.count * vars && placed.count <= limit; i++) {
        poll_interrupt();
        const Monomial a = monomial_product(table, placed.at[i / vars], variables[i % vars]);
        if (table->marks[a] == 0 && system_find_divisor(basis, a) < 0)
            place(table, &placed, a);
    }
    const size_t size = placed.count;
    *out = (Staircase){.size = size, .vars = vars, .times = NEW(size_t, vars * size)};
    for (size_t i = 0; i < vars * size && size <= limit; i++) {
        poll_interrupt();
        const Monomial a = monomial_product(table, placed.at[i % size], variables[i / size]);
        if (table->marks[a] == 0)
            place(table, &placed, a);
        out->times[i] = table->marks[a] - 1;
    }
    for (size_t i = size; i < placed.count; i++) {
        poll_interrupt();
        ARRAY_PUSH(out->border, describe_border(basis, variables, size, placed.at[i]));
    }
    for (size_t i = 0; i < placed.count; i++)
        table->marks[placed.at[i]] = 0;
    return size <= limit;
}
