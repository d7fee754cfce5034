#include "support/rings.h"

#include "base/cpu.h"
#include "factor/finite.h"
#include "ring/galois.h"

const Ring *sample_ring(size_t index) {
    // The characteristic is 2^bits + offset.
    static const struct {
        size_t bits;
        int offset;
        size_t degree;
    } rings[FINITE_RINGS] = {
        {1, 0, 1},    {1, 1, 1},   {3, -1, 1},     {12, 2353, 1}, {21, 868667, 1}, {22, -3, 1},
        {32, -5, 1},  {32, 15, 1}, {52, -47, 1},   {60, -93, 1},  {63, -25, 1},    {63, 29, 1},
        {64, -59, 1}, {64, 13, 1}, {128, -159, 1}, {255, -19, 1}, {1, 0, 2},       {1, 0, 8},
        {1, 1, 4},    {3, -1, 1},  {61, -1, 3},    {64, 13, 2},   {1, 0, 40},      {2, 0, 1},
        {32, 0, 1},   {64, -1, 1}, {64, 0, 1},     {330, -1, 1}};
    const Ring *ring = ring_residues(
        int_add(int_shift_left(int_of(1), rings[index].bits), int_of(rings[index].offset)));
    if (index < PRIME_FIELDS || index >= FIELDS)
        return ring;
    const size_t degree = rings[index].degree;
    return ring_galois(ring, finite_first_irreducible(ring, degree).coeffs, degree);
}

Poly random_monic(const Ring *ring, size_t degree, Random *random) {
    return poly_add(poly_monomial(ring, ring->one, degree), poly_random(ring, degree, random));
}

void at_each_level(void (*body)(Random *random), Random *random) {
    const CpuLevel before = cpu_level();
    for (CpuLevel level = CPU_GENERIC; level < CPU_LEVELS && cpu_force(level); level++)
        body(random);
    cpu_force(before);
}
