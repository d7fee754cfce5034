// Faugere, "A new efficient algorithm for computing Groebner bases (F4)" (1999). All the pairs of
// least degree are reduced at once, as the rows of a matrix that also holds a reducer for each of
// its monomials that has one.
#include "groebner/f4.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "base/sort.h"
#include "base/steps.h"
#include "groebner/pairs.h"

// The marks of the monomials of a matrix, until they are the numbers of their columns.
enum { UNSEEN, FREE, PIVOT };

// Until the columns are numbered, the rows hold monomials in their place.
typedef struct {
    const System *all;
    Macaulay matrix;
    MonomialList monomials;
    uint32_t *room; // The rows' columns are cut from blocks that double in size.
    size_t room_left, room_taken;
} Assembly;

static uint32_t *take_room(Assembly *m, size_t length) {
    enum { LARGEST_BLOCK = 1 << 18 };
    if (m->room_left < length) {
        m->room_left = size_max(length, size_min(m->room_taken, LARGEST_BLOCK));
        m->room = scratch_alloc(m->room_left, sizeof *m->room);
    }
    m->room += length, m->room_left -= length, m->room_taken += length;
    return m->room - length;
}

static Row multiple(Assembly *m, size_t source, Monomial lead) {
    Monomials *table = m->all->table;
    const Sparse f = m->all->polys.at[source];
    poll_interrupt();
    const Row row = {f.length, source, take_room(m, f.length), f.coeffs};
    monomials_scale(table, row.columns, f.terms, f.length,
                    monomial_quotient(table, lead, f.terms[0]));
    for (size_t i = 0; i < row.length; i++) {
        if (table->marks[row.columns[i]] == UNSEEN) {
            table->marks[row.columns[i]] = FREE;
            ARRAY_PUSH(m->monomials, row.columns[i]);
        }
    }
    return row;
}

static void add_row(Assembly *m, size_t source, Monomial lead) {
    const Row row = multiple(m, source, lead);
    ARRAY_PUSH(m->matrix.rows, row);
}

static void add_reducer(Assembly *m, size_t source, Monomial lead) {
    const Row row = multiple(m, source, lead);
    ARRAY_PUSH(m->matrix.reducers, row);
    m->all->table->marks[lead] = PIVOT;
}

typedef struct {
    size_t source, length;
    Monomial lead;
} Half;

static int compare_halves(const void *a, const void *b, void *table) {
    const Half *x = a, *y = b;
    return x->lead != y->lead       ? monomial_order(table, x->lead, y->lead)
           : x->length != y->length ? (x->length > y->length ? 1 : -1)
                                    : (x->source < y->source) - (x->source > y->source);
}

// Of the halves of pairs that have one lcm, the shortest is the reducer of the others.
static void add_pairs(Assembly *m, PairList pairs) {
    const Sparse *polys = m->all->polys.at;
    ARRAY(Half) halves = {0};
    for (size_t i = 0; i < pairs.count; i++) {
        const CriticalPair pair = pairs.at[i];
        if (pair.second == NO_PARTNER) {
            add_row(m, pair.first, pair.lcm);
        } else {
            ARRAY_PUSH(halves, (Half){pair.first, polys[pair.first].length, pair.lcm});
            ARRAY_PUSH(halves, (Half){pair.second, polys[pair.second].length, pair.lcm});
        }
    }
    sort_items(halves.at, halves.count, sizeof *halves.at, compare_halves, m->all->table);
    for (size_t i = 0; i < halves.count; i++) {
        const Half half = halves.at[i];
        if (i == 0 || half.lead != halves.at[i - 1].lead)
            add_reducer(m, half.source, half.lead);
        else if (half.source != halves.at[i - 1].source)
            add_row(m, half.source, half.lead);
    }
}

// Symbolic preprocessing.
static void add_reducers(Assembly *m, Indices members) {
    members = system_by_length(m->all, members);
    System divisors = system_like(m->all);
    for (size_t i = 0; i < members.count; i++)
        ARRAY_PUSH(divisors.polys, m->all->polys.at[members.at[i]]);
    for (size_t i = 0; i < m->monomials.count; i++) {
        poll_interrupt();
        const Monomial a = m->monomials.at[i];
        const ptrdiff_t k =
            divisors.table->marks[a] == PIVOT ? -1 : system_find_divisor(&divisors, a);
        if (k >= 0)
            add_reducer(m, members.at[k], a);
    }
}

static void renumber(RowList rows, const uint32_t *columns) {
    for (size_t r = 0; r < rows.count; r++) {
        poll_interrupt();
        const Row row = rows.at[r];
        for (size_t i = 0; i < row.length; i++)
            row.columns[i] = columns[row.columns[i]];
    }
}

// Afterwards `monomials` has the monomial of each column.
static void number_columns(Assembly *m) {
    uint32_t *marks = m->all->table->marks;
    Macaulay *matrix = &m->matrix;
    matrix->columns = m->monomials.count;
    monomials_sort(m->all->table, m->monomials.at, matrix->columns);
    Monomial *placed = NEW(Monomial, matrix->columns);
    for (size_t i = 0, pivot = 0, other = matrix->reducers.count; i < matrix->columns; i++) {
        const Monomial a = m->monomials.at[i];
        marks[a] = marks[a] == PIVOT ? pivot++ : other++;
        placed[marks[a]] = a;
    }
    renumber(matrix->reducers, marks);
    renumber(matrix->rows, marks);
    for (size_t i = 0; i < matrix->columns; i++)
        marks[placed[i]] = UNSEEN;
    m->monomials.at = placed;
    Row *reducers = NEW(Row, matrix->reducers.count);
    for (size_t i = 0; i < matrix->reducers.count; i++)
        reducers[matrix->reducers.at[i].columns[0]] = matrix->reducers.at[i];
    matrix->reducers.at = reducers;
}

// Adds the rows to the system, and keeps them for the scope's next sweep.
static void adopt(System *system, Scope scope, const Assembly *m, RowList rows) {
    for (size_t r = 0; r < rows.count; r++) {
        const Row row = rows.at[r];
        const Sparse f = {row.length, scratch_alloc(row.length, sizeof(Monomial)), row.coeffs};
        for (size_t i = 0; i < row.length; i++)
            f.terms[i] = m->monomials.at[row.columns[i]];
        ARRAY_PUSH(system->polys, sparse_keep(system, scope, f));
    }
    scope_keep(scope, system->polys.at);
}

static void tell(const Assembly *m, PairList pairs, RowList found) {
    const System *all = m->all;
    const size_t reducers = m->matrix.reducers.count;
    step_add(
        "Degree %llu, %zu %s: a %zu by %zu matrix. Its rank is %zu, and that of its reducers %zu",
        (unsigned long long)pairs.at[0].sugar, pairs.count,
        pairs.count == 1 ? "pair or generator" : "pairs or generators",
        m->matrix.rows.count + reducers, m->matrix.columns, reducers + found.count, reducers);
    steps_indent();
    for (size_t i = all->polys.count - found.count; i < all->polys.count; i++)
        step_add("New: $%s$", sparse_text(all, all->polys.at[i]));
    steps_outdent();
}

static void reduce_least_pairs(System *all, Pairs *pairs, Trace *trace) {
    const Scope scope = scope_open();
    const PairList taken = pairs_take_all(pairs);
    progress("F4: degree %llu, %zu pairs, %zu more to go", (unsigned long long)taken.at[0].sugar,
             taken.count, pairs->waiting.count);
    Assembly m = {.all = all};
    add_pairs(&m, taken);
    add_reducers(&m, pairs->active);
    number_columns(&m);
    const RowList found = macaulay_echelon(&m.matrix, &all->ring->word);
    adopt(all, scope, &m, found);
    if (steps_wanted(STEPS_GROEBNER))
        tell(&m, taken, found);
    // The greatest comes first, so that none is a multiple of an earlier one.
    for (size_t i = 0; i < found.count; i++)
        pairs_add(pairs, m.monomials.at[found.at[i].columns[0]], 0);
    if (trace != NULL)
        trace_record(trace, scope, &m.matrix, found, false);
    scope_sweep(scope);
}

static System reduced_basis(const System *all, Indices members, Trace *trace) {
    const Scope scope = scope_open();
    const Indices minimal = system_minimal(all, members);
    Assembly m = {.all = all};
    for (size_t i = 0; i < minimal.count; i++)
        add_row(&m, minimal.at[i], all->polys.at[minimal.at[i]].terms[0]);
    add_reducers(&m, minimal);
    number_columns(&m);
    const RowList reduced = macaulay_reduce_tails(&m.matrix, &all->ring->word);
    System basis = system_like(all);
    adopt(&basis, scope, &m, reduced);
    if (trace != NULL)
        trace_record(trace, scope, &m.matrix, reduced, true);
    scope_sweep(scope);
    return basis;
}

System f4(const System *generators, Trace *trace) {
    const bool homogenise = !ordering_is_graded(generators->table->order);
    System all = system_copy(generators, homogenise);
    STEP(STEPS_GROEBNER, "F4 modulo %llu%s:", (unsigned long long)all.ring->word.n,
         homogenise ? ", on the homogenised ideal" : "");
    steps_indent();
    Pairs pairs = pairs_new(&all);
    while (pairs.waiting.count > 0)
        reduce_least_pairs(&all, &pairs, trace);
    steps_outdent();
    if (homogenise)
        system_dehomogenise(&all, pairs.active);
    const System basis = reduced_basis(&all, pairs.active, trace);
    STEP(STEPS_GROEBNER,
         "No pair is left (the criteria spared %zu). Dividing the members by each "
         "other leaves a reduced basis of %zu",
         pairs.discarded, basis.polys.count);
    return basis;
}
