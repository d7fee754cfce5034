// FLINT's side of zx.mu. The arguments are the task and the file of inputs.
#include <stdio.h>
#include <string.h>
#include <time.h>

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

enum { MOST_INPUTS = 10000 };

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + (double)t.tv_nsec / 1e9;
}

static void factor(fmpz_poly_factor_t factors, const fmpz_poly_t f) {
    fmpz_poly_factor_clear(factors);
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, f);
}

int main(int argc, char **argv) {
    static fmpz_poly_t inputs[MOST_INPUTS + 1];
    static fmpz_poly_factor_t factors[MOST_INPUTS];
    FILE *file = argc == 3 ? fopen(argv[2], "r") : NULL;
    if (file == NULL)
        return 2;
    int count = 0, runs = 0;
    while (count < MOST_INPUTS && fmpz_poly_fread(file, inputs[count]) > 0)
        fmpz_poly_factor_init(factors[count++]);
    const int is_resultant = strcmp(argv[1], "resultant") == 0;
    fmpz_t digest = {0}, value = {0}, two = {2};
    const double start = now();
    for (; runs == 0 || now() - start < 0.2; runs++) {
        if (is_resultant)
            fmpz_poly_resultant(digest, inputs[0], inputs[1]);
        for (int i = 0; i < count && !is_resultant; i++)
            factor(factors[i], inputs[i]);
    }
    const double seconds = (now() - start) / runs;
    for (int i = 0; i < count; i++) {
        for (slong j = 0; j < factors[i]->num; j++) {
            fmpz_poly_evaluate_fmpz(value, factors[i]->p + j, two);
            fmpz_add(digest, digest, value);
        }
    }
    printf("%f %lu\n", seconds, fmpz_fdiv_ui(digest, 1000003));
    return 0;
}
