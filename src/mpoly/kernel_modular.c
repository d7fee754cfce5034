// 1. The matrix at one point, modulo a prime, shows which columns depend on those before them, and
//    on which rows. It can show too many such columns, but not too few.
// 2. For each of them, the dependence is found modulo one prime after another, until its
//    coefficients can be told from their residues.
// 3. If it holds on all the rows, over Z, the column does depend on the others. If not, some prime
//    or point was unlucky, and all starts again.
// Only the solution is interpolated, and not the minors of Cramer's rule, which are much larger.
#include "mpoly/kernel_modular.h"

#include "arith/cutoffs.h"
#include "arith/reconstruct.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "mpoly/field_map.h"
#include "mpoly/kernel_image.h"
#include "mpoly/packed.h"
#include "mpoly/support.h"
#include "poly/zpoly.h"

// The variables that occur in a matrix, numbered from 1 as in `kernel_image`. They come by falling
// degree, so that the lines are few and long. One that occurs only as x^2 stands for x^2.
typedef struct {
    size_t count;
    size_t *forward, *backward;  // From the old numbers to the new, and back.
    uint64_t *strides, *degrees; // By the old numbers; the degrees are divided by the strides.
} Variables;

typedef struct {
    MPolyMatrix matrix;
    Variables vars;
    FieldSupply supply;
    double patience; // Rises each time that all starts again.
} Problem;

static Variables variables_of(MPolyMatrix a) {
    const size_t vars = mpoly_vars(*a.entries);
    Variables x = {0, NEW(size_t, vars), NEW(size_t, vars + 1), NEW(uint64_t, vars),
                   NEW(uint64_t, vars)};
    for (size_t i = 0; i < a.rows * a.columns; i++) {
        const uint64_t *degrees = mpoly_degrees(a.entries[i]);
        for (size_t v = 0; v < vars; v++) {
            x.degrees[v] = size_max(x.degrees[v], degrees[v]);
            if (degrees[v] > 0)
                x.strides[v] = mpoly_stride(a.entries[i], v, x.strides[v]);
        }
    }
    for (size_t v = 0; v < vars; v++) {
        x.strides[v] = size_max(x.strides[v], 1);
        x.degrees[v] /= x.strides[v];
    }
    const size_t *order = monomials_order(x.degrees, vars, 1);
    for (size_t i = 0; i < vars && x.degrees[order[i]] > 0; i++)
        x.forward[order[i]] = ++x.count, x.backward[i + 1] = order[i];
    return x;
}

// A system has a variable besides that of its entries, even if none occurs.
static size_t system_vars(const Variables *x) {
    return size_max(x->count, 1) + 1;
}

static MPoly to_new_variables(MPoly a, const Variables *x) {
    for (size_t v = 0; v < mpoly_vars(a); v++)
        a = mpoly_deflate(a, v, x->strides[v]);
    return mpoly_rename(a, system_vars(x), x->forward);
}

static MPoly to_old_variables(MPoly a, const Variables *x, size_t vars) {
    a = mpoly_rename(a, vars, x->backward);
    for (size_t v = 0; v < vars; v++)
        a = mpoly_inflate(a, v, x->strides[v]);
    return a;
}

size_t mpoly_kernel_dimension(MPolyMatrix a) {
    const Variables x = variables_of(a);
    size_t longest = 0;
    for (size_t i = 0; i < a.rows * a.columns; i++)
        longest = size_max(longest, a.entries[i].length);
    return x.count > 0 && x.degrees[x.backward[1]] <= KERNEL_DEGREE_PER_TERM * longest ? x.count
                                                                                       : 0;
}

// Of dependent rows, the first are used.
static MPolyMatrix short_rows_first(MPolyMatrix a) {
    uint64_t *terms = NEW(uint64_t, a.rows);
    for (size_t i = 0; i < a.rows * a.columns; i++)
        terms[i / a.columns] += a.entries[i].length;
    const size_t *order = monomials_order(terms, a.rows, 1);
    MPoly *entries = NEW(MPoly, a.rows * a.columns);
    for (size_t i = 0; i < a.rows * a.columns; i++)
        entries[i] = *mpoly_entry(a, order[a.rows - 1 - i / a.columns], i % a.columns);
    return (MPolyMatrix){a.rows, a.columns, entries};
}

// Equations for one vector: `rank` rows, and one more column.
typedef struct {
    size_t rank;
    size_t *rows, *columns;
} Selection;

// For a column that depends on the first `rank` pivots.
static Selection select_for(Matrix image, const size_t *pivots, size_t rank, size_t column) {
    Selection s = {rank, NULL, NEW(size_t, rank + 1)};
    const Matrix across = matrix_transpose(image), part = matrix_zero(image.ring, rank, image.rows);
    for (size_t j = 0; j < rank; j++) {
        s.columns[j] = pivots[j];
        ring_copy(image.ring, matrix_at(part, j, 0), matrix_at(across, pivots[j], 0), image.rows);
    }
    s.columns[rank] = column;
    s.rows = matrix_echelon(part).pivots;
    return s;
}

static MPoly system_of(const Problem *p, Selection s) {
    MPolyList entries = {0};
    for (size_t i = 0; i < s.rank; i++) {
        for (size_t j = 0; j <= s.rank; j++)
            ARRAY_PUSH(entries, to_new_variables(*mpoly_entry(p->matrix, s.rows[i], s.columns[j]),
                                                 &p->vars));
    }
    return mpoly_from_coefficients(entries.count, entries.at, 0);
}

// The images are monic, so they are those of the solution over its leading coefficient.
typedef struct {
    Recovery recovery;
    CommonDenominator common;
} Fractions;

static Int scaled_coefficient(void *recovery, size_t i, Int denominator) {
    const Recovery *r = recovery;
    return int_mods(int_mul(zpoly_coeff(r->residues, i), denominator), r->modulus);
}

static bool guess_solution(MPoly *solution, Fractions *f, const FieldMap *map) {
    const ResidueVector residues = {.count = f->recovery.image.length,
                                    .modulus = f->recovery.modulus,
                                    .scaled_residue = scaled_coefficient,
                                    .source = &f->recovery};
    if (!reconstruct_vector(&f->common, NULL, residues))
        return false;
    Recovery whole = f->recovery;
    whole.residues = zpoly_mods(zpoly_scale(whole.residues, f->common.denominator), whole.modulus);
    return recovery_guess(solution, &whole, map, RECONSTRUCTION_MARGIN / 2);
}

// An unlucky prime gives no image, or one with other monomials. A wrong image shows only in that
// the modulus outgrows what the minors could need.
static bool solve_system(MPoly *solution, Problem *p, MPoly system, size_t rank) {
    const Fractions none = {.common = {0, int_of(1)}};
    const double patience = p->patience * (double)rank * recovery_patience(system);
    uint64_t *degrees = mpoly_degrees(system);
    Fractions f = none;
    const Scope scope = scope_open();
    for (double bits = 0; bits < patience; scope_sweep(scope)) {
        progress("linear system: %.0f bits", bits);
        const FieldMap map = field_map_next(&p->supply, 0);
        bits += int_log2(map.field->order);
        MPoly image;
        if (kernel_image(&image, field_map_apply(&map, system), rank, degrees, &p->supply.random)) {
            if (!recovery_add(&f.recovery, &map, mpoly_normal(NULL, image)))
                f = none;
            else if (guess_solution(solution, &f, &map))
                return true;
        }
        recovery_keep(scope, &f.recovery);
        int_keep(scope, f.common.denominator);
    }
    return false;
}

static bool annihilates(MPolyMatrix a, const MPoly *v) {
    MPoly *products = NEW(MPoly, a.columns);
    bool is_zero = true;
    const Scope scope = scope_open();
    for (size_t i = 0; i < a.rows && is_zero; i++, scope_sweep(scope)) {
        progress("linear system: checking row %zu of %zu", i + 1, a.rows);
        for (size_t j = 0; j < a.columns; j++)
            products[j] = mpoly_mul(*mpoly_entry(a, i, j), v[j]);
        is_zero = mpoly_is_zero(mpoly_sum(a.columns, products));
    }
    return is_zero;
}

static bool find_vector(MPoly *v, Problem *p, Selection s) {
    const size_t vars = mpoly_vars(*p->matrix.entries);
    MPoly solution = mpoly_one(ring_integers(), system_vars(&p->vars));
    if (s.rank > 0 && !solve_system(&solution, p, system_of(p, s), s.rank))
        return false;
    solution = mpoly_normal(NULL, solution);
    for (size_t j = 0; j < p->matrix.columns; j++)
        v[j] = mpoly_zero(solution.ring, vars);
    for (size_t j = 0; j <= s.rank; j++)
        v[s.columns[j]] = to_old_variables(mpoly_coefficient(solution, 0, j), &p->vars, vars);
    return !mpoly_is_zero(v[s.columns[s.rank]]) && annihilates(p->matrix, v);
}

static bool try_once(VectorList *basis, Problem *p) {
    const Ring *field = field_map_next(&p->supply, 0).field;
    const Matrix image = mpoly_matrix_at_random(p->matrix, field, &p->supply.random);
    const Echelon e = matrix_echelon(image);
    *basis = (VectorList){0};
    for (size_t column = 0, rank = 0; column < image.columns; column++) {
        if (rank < e.rank && e.pivots[rank] == column) {
            rank++;
            continue;
        }
        MPoly *v = NEW(MPoly, image.columns);
        if (!find_vector(v, p, select_for(image, e.pivots, rank, column)))
            return false;
        ARRAY_PUSH(*basis, v);
    }
    return true;
}

VectorList mpoly_kernel_modular(MPolyMatrix a) {
    Problem p = {short_rows_first(a), variables_of(a), field_supply(ring_integers()), 1};
    VectorList basis;
    for (const Scope scope = scope_open(); !try_once(&basis, &p); scope_sweep(scope))
        p.patience *= 2;
    return basis;
}
