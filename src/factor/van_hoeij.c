// Recombination as a knapsack problem (van Hoeij, 2002), on logarithmic derivatives (Belabas, van
// Hoeij, Klueners and Steel, 2009). The lifting goes only as far as the lattice needs. Lifted
// factors that the lattice cannot tell apart lie in one true factor, so a class that gives a true
// factor gives an irreducible one.
#include <math.h>

#include "arith/cutoffs.h"
#include "base/sort.h"
#include "factor/knapsack.h"
#include "factor/log_derivative.h"
#include "factor/reduction.h"
#include "poly/zpoly.h"

enum { QUIET_COLUMNS = 2, LEAST_SPARE_BITS = 14 };

typedef struct {
    size_t *members;
    size_t count, degree;
} Class;

static int compare_degrees(const void *left, const void *right, void *unused) {
    (void)unused;
    const Class *a = left, *b = right;
    return (a->degree > b->degree) - (a->degree < b->degree);
}

// By rising degree.
static Class *collect_classes(const Reduction *r, const size_t *class_of, size_t count) {
    Class *classes = NEW(Class, count);
    for (size_t i = 0; i < r->factors.count; i++) {
        Class *c = &classes[class_of[i]];
        c->members = scratch_resize(c->members, c->count + 1, sizeof *c->members);
        c->members[c->count++] = i;
        c->degree += r->factors.at[i].length - 1;
    }
    sort_items(classes, count, sizeof *classes, compare_degrees, NULL);
    return classes;
}

// The classes that await their factors. The last is the largest, and is what remains at the end.
typedef struct {
    Poly rest;
    PolyList images; // Modulo p.
    PolyList found;
} Pending;

// Takes the products of all the classes but the last, at some precision.
static void divide_out(Pending *p, const Poly *products) {
    size_t left = 0;
    for (size_t i = 0; i < p->images.count; i++) {
        const Poly g = i + 1 < p->images.count ? factor_candidate(p->rest, products[i])
                                               : poly_zero(p->rest.ring);
        if (zpoly_divide(&p->rest, p->rest, g))
            ARRAY_PUSH(p->found, g);
        else
            p->images.at[left++] = p->images.at[i];
    }
    p->images.count = left;
}

static size_t degree_to_show(const Pending *p) {
    return p->images.at[p->images.count - 2].length - 1;
}

// Mignotte's bound is mostly far too high: a factor tends to have its share of the size of f.
static double likely_bits(const Pending *p) {
    const double lead = int_log2(zpoly_lead(p->rest));
    const double share = (double)degree_to_show(p) / (double)(p->rest.length - 1);
    return lead + ((double)zpoly_bits(p->rest) - lead) * share * 1.1 + 16;
}

// A tree of classes is cheaper to lift than the tree of all factors.
static bool lift_and_divide(Pending *p, double reached) {
    while (p->images.count > 1) {
        const double enough = factor_precision_bits(p->rest, degree_to_show(p));
        if (reached > enough)
            return false;
        Lifting lifting = lifting_new(p->rest, p->images);
        lifting_raise_to_bits(&lifting, fmin(enough, fmax(1.5 * reached, likely_bits(p))));
        reached = int_log2(lifting.modulus);
        const Ring *ring = ring_residues(lifting.modulus);
        Poly *products = NEW(Poly, lifting.count);
        for (size_t i = 0; i + 1 < lifting.count; i++)
            products[i] = poly_convert(ring, lifting_factor(&lifting, i));
        divide_out(p, products);
    }
    return true;
}

static bool find_factors(Pending *p, const Reduction *r, const Lifting *lifting,
                         const Class *classes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!r->degrees[classes[i].degree])
            return false;
        ARRAY_PUSH(p->images, lifted_product(r->factors.at[0].ring, lifting, classes[i].members,
                                             classes[i].count));
    }
    const double bits = int_log2(lifting->modulus);
    if (bits < 0.8 * likely_bits(p))
        return lift_and_divide(p, 0);
    const Ring *ring = ring_residues(lifting->modulus);
    Poly *products = NEW(Poly, count);
    for (size_t i = 0; i + 1 < count; i++)
        products[i] = lifted_product(ring, lifting, classes[i].members, classes[i].count);
    divide_out(p, products);
    return lift_and_divide(p, bits);
}

typedef struct {
    Reduction reduction;
    Lifting lifting;
    Knapsack knapsack;
    size_t refuted; // The number of classes when they last failed to give the factors.
    PolyList found;
} Solver;

static bool try_classes(Solver *s) {
    const Scope scope = scope_open();
    size_t *class_of = NEW(size_t, s->lifting.count);
    const size_t count =
        s->knapsack.basis.count == 1 ? 1 : knapsack_classes(&s->knapsack, class_of);
    if (count > 0 && count != s->refuted) {
        Pending p = {.rest = s->reduction.f};
        if (count == 1 || find_factors(&p, &s->reduction, &s->lifting,
                                       collect_classes(&s->reduction, class_of, count), count)) {
            ARRAY_PUSH(p.found, p.rest);
            s->found = p.found;
            return true;
        }
        s->refuted = count;
    }
    scope_sweep(scope);
    return false;
}

// Feeds the lattice all that the present precision has to give.
static bool solve_at_precision(Solver *s, CoefficientBounds *bounds) {
    LogDerivatives *derivatives = log_derivatives(&s->lifting, bounds);
    Int *values = NEW(Int, s->lifting.count);
    size_t quiet = 0, spare = 0;
    while ((spare = log_derivatives_next(derivatives, values, LEAST_SPARE_BITS)) > 0) {
        quiet = knapsack_learn(&s->knapsack, values, s->lifting.modulus, spare) ? quiet + 1 : 0;
        if ((s->knapsack.basis.count == 1 || quiet == QUIET_COLUMNS) && try_classes(s))
            return true;
    }
    return try_classes(s);
}

// A row can be dropped once the determinant has grown by the bound, and by the slope of LLL.
static double bits_to_solve(size_t count) {
    const double r = (double)count;
    return r * (log2(r) / 2 + 1 + r / 40) + 32;
}

PolyList recombine_van_hoeij(Reduction reduction) {
    const size_t count = reduction.factors.count;
    Solver s = {.reduction = reduction,
                .lifting = lifting_new(reduction.f, reduction.factors),
                .knapsack = knapsack_new(count)};
    CoefficientBounds *bounds = coefficient_bounds(reduction.f);
    lifting_raise_to_bits(&s.lifting,
                          precision_to_spare(bounds, KNAPSACK_COLUMNS, bits_to_solve(count)));
    while (!solve_at_precision(&s, bounds))
        lifting_raise(&s.lifting, 2 * s.lifting.exponent);
    return s.found;
}
