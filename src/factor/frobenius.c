#include "factor/frobenius.h"

#include "base/interrupt.h"

Poly frobenius_image(const PolyModulus *m) {
    return poly_powmod(poly_x(m->poly.ring), m->poly.ring->order, m);
}

// In modular products; a square is nearly free in characteristic 2, though not its reduction.
static double power_cost(const Ring *ring, size_t k) {
    return (double)k * int_log2(ring->order) * (ring->word.n == 2 ? 0.7 : 1.1);
}

Frobenius frobenius_new(Poly image, size_t k, size_t uses, const PolyModulus *m) {
    const bool composes =
        composer_cost(image.ring, m->poly.length - 1, uses) < power_cost(image.ring, k);
    return (Frobenius){*m, k, composes ? composer_new(image, uses, m) : NULL};
}

Poly frobenius_apply(const Frobenius *map, Poly a) {
    if (map->composer != NULL)
        return composer_apply(map->composer, a);
    const Scope scope = scope_open();
    for (size_t i = 0; i < map->k; i++)
        a = poly_return(scope, poly_powmod(a, a.ring->order, &map->modulus));
    return a;
}

// Von zur Gathen and Shoup, "Computing Frobenius maps and factoring polynomials" (1992): the sum of
// 2k terms is that of k plus its image under the k-th power of the map.
Poly frobenius_trace(Poly a, size_t degree, Poly image, const PolyModulus *m) {
    if (degree <= 1)
        return a;
    const Scope scope = scope_open();
    const Frobenius once = frobenius_new(image, 1, 2 * (size_t)__builtin_popcountll(degree), m);
    const Scope loop = scope_open();
    Poly sum = a;
    for (unsigned bit = word_bits(degree) - 1; bit-- > 0;) {
        poll_interrupt();
        const size_t k = degree >> (bit + 1);
        const Frobenius map = k == 1 ? once : frobenius_new(image, k, 2, m);
        sum = poly_add(sum, frobenius_apply(&map, sum));
        image = bit > 0 ? frobenius_apply(&map, image) : image;
        if (degree >> bit & 1) {
            sum = poly_add(a, frobenius_apply(&once, sum));
            image = bit > 0 ? frobenius_apply(&once, image) : image;
        }
        poly_keep(loop, image);
        poly_return(loop, sum);
    }
    return poly_return(scope, sum);
}
