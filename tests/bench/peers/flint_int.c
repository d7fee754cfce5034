// Factors the numbers in a file with FLINT. Prints the seconds and the sum of the greatest primes.
#include <stdio.h>
#include <time.h>

#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (file == NULL)
        return 2;
    fmpz_t n = {0}, sum = {0};
    double seconds = 0;
    while (fmpz_fread(file, n) > 0) {
        fmpz_factor_t factors;
        fmpz_factor_init(factors);
        const double start = now();
        fmpz_factor(factors, n);
        seconds += now() - start;
        const fmpz *greatest = factors->p;
        for (slong i = 1; i < factors->num; i++)
            greatest = fmpz_cmp(factors->p + i, greatest) > 0 ? factors->p + i : greatest;
        fmpz_add(sum, sum, greatest);
        fmpz_factor_clear(factors);
    }
    printf("%.3f %s\n", seconds, fmpz_get_str(NULL, 10, sum));
    return 0;
}
