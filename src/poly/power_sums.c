// For f = x^d + a_1*x^(d - 1) + ..., the identities are s_j + a_1*s_(j - 1) + ... + a_(j - 1)*s_1 +
// j*a_j = 0, where a_j is 0 beyond d.
#include "poly/power_sums.h"

#include "base/interrupt.h"

// a_1*s_(j - 1) + ..., with so many terms. `top` points to the coefficient 1.
static void known_terms(const Ring *ring, void *out, const void *top, const void *sums, size_t j,
                        size_t terms) {
    poll_interrupt();
    if (terms > 0)
        ring->ops->dot(ring, out, (const char *)top - terms * ring->size,
                       ring_get(ring, sums, j - terms), 1, terms);
}

void *poly_power_sums(Poly f, size_t order) {
    const Ring *ring = f.ring;
    const size_t degree = f.length - 1;
    const Poly monic = poly_monic(f);
    void *sums = ring_vector(ring, order + 1);
    ring->ops->from_int(ring, sums, int_from_word(degree));
    for (size_t j = 1; j <= order; j++) {
        void *s = ring_at(ring, sums, j);
        known_terms(ring, s, poly_lead(monic), sums, j, size_min(j - 1, degree));
        if (j <= degree)
            ring->ops->addmul(ring, s, poly_coeff(monic, degree - j),
                              ring_from_int(ring, int_from_word(j)), 1);
        ring_negate(ring, s, s, 1);
    }
    return sums;
}

Poly poly_from_power_sums(const Ring *ring, const void *sums, size_t degree) {
    void *coeffs = ring_vector(ring, degree + 1), *top = ring_at(ring, coeffs, degree);
    ring_copy(ring, top, ring->one, 1);
    for (size_t j = 1; j <= degree; j++) {
        void *a = ring_at(ring, coeffs, degree - j);
        known_terms(ring, a, top, sums, j, j - 1);
        const void *total = ring_add(ring, a, ring_get(ring, sums, j));
        ring_copy(ring, a, ring_div(ring, total, ring_from_int(ring, int_of(-(int64_t)j))), 1);
    }
    return poly_from_vector(ring, coeffs, degree + 1);
}
