// The rows of ../fp.sh modulo a word, in FLINT.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/nmod_poly.h>

static const mp_limb_t base = 999999999989;
static mp_limb_t seed, p;

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static void draw(nmod_poly_t f, slong n) {
    nmod_poly_zero(f);
    nmod_poly_set_coeff_ui(f, n, 1);
    for (slong i = 0; i < n; i++) {
        for (mp_limb_t rest = p; rest > 0; rest >>= 32) {
            seed = n_mulmod2(seed, 427419669081, base);
            f->coeffs[i] = (n_mulmod2(f->coeffs[i], base, p) + seed) % p;
        }
    }
}

int main(int count, char **args) {
    if (count != 6)
        return 2;
    seed = strtoul(args[1], NULL, 10), p = strtoul(args[3], NULL, 10);
    const slong n = strtol(args[4], NULL, 10), times = strtol(args[5], NULL, 10);
    const int is_mul = strcmp(args[2], "mul") == 0, is_gcd = strcmp(args[2], "gcd") == 0;
    nmod_poly_t f, g, h;
    nmod_poly_init(f, p), nmod_poly_init(g, p), nmod_poly_init(h, p);
    if (is_mul)
        draw(f, n), draw(g, n);
    double seconds = 0;
    mp_limb_t digest = 0;
    for (slong k = 0; k < times; k++) {
        if (is_gcd) {
            draw(h, 3 * n / 10), draw(f, n - 3 * n / 10), draw(g, n - 3 * n / 10);
            nmod_poly_mul(f, f, h), nmod_poly_mul(g, g, h);
        } else if (!is_mul) {
            draw(f, n);
        }
        nmod_poly_factor_t factors;
        nmod_poly_factor_init(factors);
        seconds -= now();
        if (is_mul || is_gcd)
            (is_mul ? nmod_poly_mul : nmod_poly_gcd)(h, f, g);
        else
            nmod_poly_factor(factors, f);
        seconds += now();
        if (is_mul || is_gcd)
            digest = (digest + nmod_poly_evaluate_nmod(h, 2)) % p;
        for (slong i = 0; i < factors->num; i++)
            digest += nmod_poly_degree(factors->p + i) * nmod_poly_degree(factors->p + i);
        nmod_poly_factor_clear(factors);
    }
    printf("%.4f %lu\n", seconds, digest);
    return 0;
}
