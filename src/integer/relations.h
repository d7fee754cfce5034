// Relations root^2 = (a product of small factors and of two large ones) modulo n, and how they
// combine into a congruence of squares.
#ifndef CINQ_INTEGER_RELATIONS_H
#define CINQ_INTEGER_RELATIONS_H

#include "integer/siqs_base.h"
#include "integer/word_map.h"

// Small factors go by these numbers; the base's odd primes follow.
enum { FACTOR_MINUS_1, FACTOR_2, FIRST_ODD_FACTOR };

typedef struct {
    mp_limb_t root[4];
    uint32_t large[2];   // Primes, or 1.
    uint32_t first, end; // In the list of all the small factors.
} Relation;

typedef struct {
    ARRAY(Relation) items;
    ARRAY(uint32_t) factors;
} Relations;

// They belong to the scope that is open now, however they grow.
Relations relations_new(void);
void relations_add(Relations *relations, Relation relation, const uint32_t *factors, size_t count);

// Each large prime is a vertex, and so is 1; each relation is an edge. Around a cycle, the large
// primes make a square.
typedef struct {
    Relations relations;
    WordMap roots, vertices;
    ARRAY(uint32_t) leaders; // Union-find on the vertices.
    ARRAY(uint32_t) closing; // The relations that closed a cycle. The others make a forest.
    size_t full_count;       // Those of them without a large prime.
} RelationGraph;

RelationGraph relation_graph_new(void);
// Leaves out the relations that it has already.
void relation_graph_add(RelationGraph *graph, const Relations *more);
// Looks for a proper factor of n, which is likely once there are more cycles than small factors.
bool relation_graph_split(Int *factor, const RelationGraph *graph, const FactorBase *base);

#endif
