// FLINT's side of mv.sh. Takes the task, the modulus or 0, the number of variables, the file of
// inputs, and the number of threads. Modulo a prime, the task is factor.
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>

enum { DIGEST_PRIME = 32003, MOST_VARIABLES = 64 };

static const char *names[MOST_VARIABLES];
static slong vars, terms;
static ulong digest;
static double elapsed;

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

#define TIMED(call) (elapsed -= now(), (call), elapsed += now())

static const ulong *point(void) {
    static ulong coordinates[MOST_VARIABLES];
    for (slong v = 0; v < vars; v++)
        coordinates[v] = (ulong)v + 2;
    return coordinates;
}

static void record(slong length, ulong value) {
    terms += length;
    digest = (digest + value * value) % DIGEST_PRIME;
}

static void record_integral(const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t ctx) {
    nmod_t mod;
    nmod_init(&mod, DIGEST_PRIME);
    record(f->length, fmpz_mpoly_evaluate_all_nmod(f, point(), ctx, mod));
}

static const char *next_line(FILE *file) {
    static char *line;
    static size_t size;
    return getline(&line, &size, file) > 0 ? strtok(line, "\n") : NULL;
}

static void run_integral(const char *task, FILE *file) {
    fmpz_mpoly_ctx_t ctx;
    fmpz_mpoly_ctx_init(ctx, vars, ORD_LEX);
    fmpz_mpoly_t f, g, h;
    fmpz_mpoly_init(f, ctx), fmpz_mpoly_init(g, ctx);
    for (const char *line; (line = next_line(file)) != NULL;) {
        fmpz_mpoly_set_str_pretty(f, line, names, ctx);
        if (strcmp(task, "factor") == 0) {
            fmpz_mpoly_factor_t factors;
            fmpz_mpoly_factor_init(factors, ctx);
            TIMED(fmpz_mpoly_factor(factors, f, ctx));
            for (slong i = 0; i < factors->num; i++)
                record_integral(factors->poly + i, ctx);
            continue;
        }
        fmpz_mpoly_set_str_pretty(g, next_line(file), names, ctx);
        fmpz_mpoly_init(h, ctx);
        if (strcmp(task, "mul") == 0)
            TIMED(fmpz_mpoly_mul(h, f, g, ctx));
        else if (strcmp(task, "gcd") == 0)
            TIMED(fmpz_mpoly_gcd(h, f, g, ctx));
        else
            TIMED(fmpz_mpoly_resultant(h, f, g, 0, ctx));
        record_integral(h, ctx);
    }
}

static void run_modular(ulong modulus, FILE *file) {
    nmod_mpoly_ctx_t ctx;
    nmod_mpoly_ctx_init(ctx, vars, ORD_LEX, modulus);
    nmod_mpoly_t f;
    nmod_mpoly_init(f, ctx);
    for (const char *line; (line = next_line(file)) != NULL;) {
        nmod_mpoly_set_str_pretty(f, line, names, ctx);
        nmod_mpoly_factor_t factors;
        nmod_mpoly_factor_init(factors, ctx);
        TIMED(nmod_mpoly_factor(factors, f, ctx));
        for (slong i = 0; i < factors->num; i++)
            record(factors->poly[i].length,
                   nmod_mpoly_evaluate_all_ui(factors->poly + i, point(), ctx));
    }
}

int main(int argc, char **argv) {
    FILE *file = argc == 6 ? fopen(argv[4], "r") : NULL;
    if (file == NULL)
        return 2;
    const ulong modulus = strtoul(argv[2], NULL, 10);
    vars = strtol(argv[3], NULL, 10);
    flint_set_num_threads((int)strtol(argv[5], NULL, 10));
    static char spelt[MOST_VARIABLES][8];
    for (int v = 0; v < MOST_VARIABLES; v++) {
        snprintf(spelt[v], sizeof *spelt, "x%d", v + 1);
        names[v] = spelt[v];
    }
    if (modulus == 0)
        run_integral(argv[1], file);
    else
        run_modular(modulus, file);
    printf("%.4f %ld %lu\n", elapsed, terms, digest);
    return 0;
}
