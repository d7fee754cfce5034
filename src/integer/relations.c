// Lenstra and Manasse, "Factoring with two large primes" (1994).
#include "integer/relations.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "integer/dependencies.h"
#include "integer/modular.h"
#include "poly/text.h"

Relations relations_new(void) {
    Relations relations = {0};
    relations.items.at = NEW(Relation, 0);
    relations.factors.at = NEW(uint32_t, 0);
    return relations;
}

void relations_add(Relations *relations, Relation relation, const uint32_t *factors, size_t count) {
    relation.first = (uint32_t)relations->factors.count;
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(relations->factors, factors[i]);
    relation.end = (uint32_t)relations->factors.count;
    ARRAY_PUSH(relations->items, relation);
}

RelationGraph relation_graph_new(void) {
    RelationGraph graph = {
        .relations = relations_new(), .roots = word_map_new(0), .vertices = word_map_new(0)};
    graph.closing.at = NEW(uint32_t, 0);
    ARRAY_PUSH(graph.leaders, 0); // Vertices count from 1.
    return graph;
}

static uint32_t leader_of(RelationGraph *graph, uint32_t prime) {
    uint64_t *place = word_map_at(&graph->vertices, prime);
    if (*place == 0) {
        *place = graph->leaders.count;
        ARRAY_PUSH(graph->leaders, (uint32_t)*place);
    }
    uint32_t *leaders = graph->leaders.at, vertex = (uint32_t)*place;
    while (leaders[vertex] != vertex)
        vertex = leaders[vertex] = leaders[leaders[vertex]];
    return vertex;
}

void relation_graph_add(RelationGraph *graph, const Relations *more) {
    for (const Relation *r = more->items.at; r < more->items.at + more->items.count; r++) {
        if ((*word_map_at(&graph->roots, r->root[0]))++ > 0)
            continue;
        const uint32_t u = leader_of(graph, r->large[0]), v = leader_of(graph, r->large[1]);
        if (u == v)
            ARRAY_PUSH(graph->closing, (uint32_t)graph->relations.items.count);
        graph->leaders.at[size_max(u, v)] = (uint32_t)size_min(u, v);
        graph->full_count += r->large[1] == 1;
        relations_add(&graph->relations, *r, more->factors.at + r->first, r->end - r->first);
    }
}

typedef struct {
    uint32_t degree;
    uint32_t edge, parent; // The sums modulo 2 of those that are left: for a leaf, its own.
    uint32_t rank;         // A vertex is plucked before its parent. A root has 0.
} Vertex;

static uint32_t end_of(const RelationGraph *graph, uint32_t edge, int side) {
    return (uint32_t)word_map_get(&graph->vertices, graph->relations.items.at[edge].large[side]);
}

// Gives each vertex of the forest its parent, by plucking leaves.
static const Vertex *rooted_forest(const RelationGraph *graph) {
    Vertex *vertices = NEW(Vertex, graph->leaders.count);
    for (uint32_t edge = 0, closed = 0; edge < graph->relations.items.count; edge++) {
        poll_interrupt();
        if (closed < graph->closing.count && graph->closing.at[closed] == edge) {
            closed++;
            continue;
        }
        const uint32_t ends[2] = {end_of(graph, edge, 0), end_of(graph, edge, 1)};
        for (int side = 0; side < 2; side++) {
            Vertex *v = &vertices[ends[side]];
            v->degree++, v->edge ^= edge, v->parent ^= ends[1 - side];
        }
    }
    for (uint32_t start = 1, rank = 0; start < graph->leaders.count; start++) {
        for (uint32_t leaf = start; vertices[leaf].degree == 1; leaf = vertices[leaf].parent) {
            Vertex *v = &vertices[leaf], *parent = &vertices[v->parent];
            v->degree = 0, v->rank = ++rank;
            parent->degree--, parent->edge ^= v->edge, parent->parent ^= leaf;
        }
    }
    return vertices;
}

// The relations of each cycle.
static SparseVectors find_cycles(const RelationGraph *graph) {
    const Vertex *vertices = rooted_forest(graph);
    SparseVectors cycles = sparse_vectors_new(graph->relations.items.count);
    for (size_t i = 0; i < graph->closing.count; i++) {
        poll_interrupt();
        const uint32_t edge = graph->closing.at[i];
        ARRAY_PUSH(cycles.places, edge);
        for (uint32_t u = end_of(graph, edge, 0), v = end_of(graph, edge, 1); u != v;) {
            uint32_t *lower = vertices[u].rank - 1 < vertices[v].rank - 1 ? &u : &v;
            ARRAY_PUSH(cycles.places, vertices[*lower].edge);
            *lower = vertices[*lower].parent;
        }
        sparse_vectors_close(&cycles);
    }
    return cycles;
}

// For each cycle, the small factors that it has to an odd power.
static SparseVectors odd_factors(const SparseVectors *cycles, const Relations *relations,
                                 size_t factor_count) {
    SparseVectors vectors = sparse_vectors_new(factor_count);
    bool *is_odd = NEW(bool, factor_count);
    for (size_t i = 0; i < cycles->count; i++) {
        poll_interrupt();
        const size_t start = vectors.places.count;
        for (size_t j = cycles->starts.at[i]; j < cycles->starts.at[i + 1]; j++) {
            const Relation *r = &relations->items.at[cycles->places.at[j]];
            for (size_t k = r->first; k < r->end; k++) {
                is_odd[relations->factors.at[k]] ^= true;
                ARRAY_PUSH(vectors.places, relations->factors.at[k]);
            }
        }
        size_t kept = start;
        for (size_t j = start; j < vectors.places.count; j++) {
            const uint32_t factor = vectors.places.at[kept] = vectors.places.at[j];
            kept += is_odd[factor];
            is_odd[factor] = false;
        }
        vectors.places.count = kept;
        sparse_vectors_close(&vectors);
    }
    return vectors;
}

// Multiplies the relations whose mark has this bit, into x^2 = y^2. A factor goes into y every
// second time that it is met.
static void square_roots(Int roots[2], const RelationGraph *graph, const FactorBase *base,
                         const uint64_t *marks, unsigned bit) {
    const Relations *relations = &graph->relations;
    bool *small_is_odd = NEW(bool, FIRST_ODD_FACTOR + base->count);
    bool *large_is_odd = NEW(bool, graph->leaders.count);
    const Scope scope = scope_open();
    Int x = int_of(1), y = x;
    for (uint32_t i = 0; i < relations->items.count; i++) {
        if ((marks[i] >> bit & 1) == 0)
            continue;
        poll_interrupt();
        const Relation *r = &relations->items.at[i];
        for (size_t k = r->first; k < r->end; k++) {
            const uint32_t f = relations->factors.at[k];
            if (!(small_is_odd[f] ^= true) && f != FACTOR_MINUS_1)
                y = int_mul(y, int_of(f == FACTOR_2 ? 2 : base->primes[f - FIRST_ODD_FACTOR]));
        }
        for (int side = 0; side < 2; side++) {
            if (!(large_is_odd[end_of(graph, i, side)] ^= true))
                y = int_mul(y, int_of(r->large[side]));
        }
        const Int root = int_from_limbs(r->root, COUNT_OF(r->root), false);
        x = int_keep(scope, int_mulmod(x, root, base->n));
        y = int_return(scope, int_mod(y, base->n));
    }
    roots[0] = x, roots[1] = y;
}

bool relation_graph_split(Int *factor, const RelationGraph *graph, const FactorBase *base) {
    const SparseVectors cycles = find_cycles(graph);
    const SparseVectors vectors =
        odd_factors(&cycles, &graph->relations, FIRST_ODD_FACTOR + base->count);
    const uint64_t *sets = dependencies_of(&vectors);
    uint64_t *marks = NEW(uint64_t, graph->relations.items.count);
    sparse_combine(marks, &cycles, sets);
    progress("SIQS: square roots");
    for (unsigned bit = 0; bit < 64; bit++) {
        Int roots[2];
        square_roots(roots, graph, base, marks, bit);
        *factor = int_gcd(int_sub(roots[0], roots[1]), base->n);
        if (int_is(*factor, 1) || int_equal(*factor, base->n))
            continue;
        STEP(STEPS_IFACTOR, "Their product says that $%s^2 = %s^2$ modulo n", int_text(roots[0]),
             int_text(roots[1]));
        STEP(STEPS_IFACTOR, "The gcd of n and the difference of these roots is $%s$",
             int_text(*factor));
        return true;
    }
    return false;
}
