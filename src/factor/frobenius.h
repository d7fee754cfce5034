// The map a -> a^(q^k) of F_q[x]/(f), and what the methods of finite.h build on it.
#ifndef CINQ_FACTOR_FROBENIUS_H
#define CINQ_FACTOR_FROBENIUS_H

#include "factor/finite.h"
#include "poly/composer.h"

// Work on a smaller degree reports no progress.
enum { PROGRESS_DEGREE = 256 };

// It is a power or a composition with x^(q^k), whichever is cheaper.
typedef struct {
    PolyModulus modulus;
    size_t k;
    const Composer *composer;
} Frobenius;

// x^q modulo f, which the functions below call the image.
Poly frobenius_image(const PolyModulus *m);
// Takes x^(q^k), reduced, and about how many times the map will serve.
Frobenius frobenius_new(Poly image, size_t k, size_t uses, const PolyModulus *m);
Poly frobenius_apply(const Frobenius *map, Poly a);
// The sum of a^(q^i) for i below the degree.
Poly frobenius_trace(Poly a, size_t degree, Poly image, const PolyModulus *m);

// Those below require f monic, square-free and not constant; the image is modulo a multiple of f.

// ddf*.c. With `first_only`, it may stop as soon as it has any part.
DegreeParts ddf_plain(const PolyModulus *f, Poly image, bool first_only);
DegreeParts ddf_shoup(const PolyModulus *f, Poly image, bool first_only);
DegreeParts ddf_binary(Poly f, bool first_only);

// edf.c. For an a that lies in F_q modulo each factor of f, the product of about half of them.
Poly split_by_character(Poly a, const PolyModulus *f);
void edf_split(PolyList *factors, Poly f, size_t degree, Poly image, Random *random);

// berlekamp.c
PolyList berlekamp(const PolyModulus *f, Poly image);

#endif
