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
#include "factor/sum_test.h"
#include "poly/text.h"
#include "poly/zpoly.h"

enum { QUIET_COLUMNS = 2, PATIENCE = 8 };

typedef struct {
    size_t *members;
    size_t count, degree;
} Class;

typedef struct {
    Reduction reduction;
    Lifting lifting;
    Knapsack knapsack;
    SumTests tests;
    size_t refuted; // The number of classes when they last failed to give the factors.
    PolyList found;
} Solver;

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

static bool are_plausible(const Solver *s, const Class *classes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!s->reduction.degrees[classes[i].degree] ||
            sum_tests_passed(s->tests, classes[i].members, classes[i].count) < s->tests.count)
            return false;
    }
    return true;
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
        if (zpoly_divide(&p->rest, p->rest, g)) {
            STEP(STEPS_FACTOR, "A class gives the factor $%s$", poly_text(g));
            ARRAY_PUSH(p->found, g);
        } else {
            p->images.at[left++] = p->images.at[i];
        }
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

// A tree of classes is cheaper to lift than the tree of all factors. Gives up beyond `most` bits.
static bool lift_and_divide(Pending *p, double reached, double most) {
    Lifting lifting = {0};
    while (p->images.count > 1) {
        const double enough = fmin(most, factor_precision_bits(p->rest, degree_to_show(p)));
        if (reached > enough)
            return false;
        if (lifting.count != p->images.count)
            lifting = lifting_new(p->rest, p->images);
        lifting_raise_to_bits(&lifting, fmin(enough, fmax(1.5 * reached, likely_bits(p))));
        reached = int_log2(lifting.modulus);
        const Ring *ring = ring_residues(lifting.modulus);
        Poly *products = NEW(Poly, lifting.count);
        for (size_t i = 0; i + 1 < lifting.count; i++)
            products[i] = lifted_product(ring, &lifting, &i, 1);
        divide_out(p, products);
    }
    return true;
}

static bool find_factors(Pending *p, const Solver *s, const Class *classes, size_t count) {
    const Lifting *lifting = &s->lifting;
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(p->images, lifted_product(s->reduction.factors.at[0].ring, lifting,
                                             classes[i].members, classes[i].count));
    const double bits = int_log2(lifting->modulus), most = PATIENCE * fmax(bits, likely_bits(p));
    if (bits < 0.8 * likely_bits(p))
        return lift_and_divide(p, 0, most);
    const Ring *ring = ring_residues(lifting->modulus);
    Poly *products = NEW(Poly, count);
    for (size_t i = 0; i + 1 < count; i++)
        products[i] = lifted_product(ring, lifting, classes[i].members, classes[i].count);
    divide_out(p, products);
    return lift_and_divide(p, bits, most);
}

static const char *classes_text(const Class *classes, size_t count) {
    Text text = text_new();
    for (size_t i = 0; i < count; i++)
        text_format(&text, "%s%s", i > 0 ? ", " : "",
                    subset_text(classes[i].members, classes[i].count));
    return text.chars;
}

static bool give_factors(Solver *s, const Class *classes, size_t count) {
    Pending p = {.rest = s->reduction.f};
    STEP(STEPS_FACTOR, "The lattice sorts the lifted factors into classes: $%s$",
         classes_text(classes, count));
    if (count > 1 && !find_factors(&p, s, classes, count)) {
        STEP(STEPS_FACTOR, "Not every class gives a factor, so the search goes on");
        s->refuted = count;
        return false;
    }
    STEP(STEPS_FACTOR, "The last class leaves $%s$, which is irreducible", poly_text(p.rest));
    ARRAY_PUSH(p.found, p.rest);
    s->found = p.found;
    return true;
}

// One class is a proof. Several are worth the work of a trial only once the lattice has settled.
static bool try_classes(Solver *s, bool settled) {
    const Scope scope = scope_open();
    size_t *class_of = NEW(size_t, s->lifting.count);
    const size_t count = knapsack_classes(&s->knapsack, class_of);
    if (count == 1 || (settled && count > 1 && count != s->refuted)) {
        const Class *classes = collect_classes(&s->reduction, class_of, count);
        if (are_plausible(s, classes, count) && give_factors(s, classes, count))
            return true;
    }
    scope_sweep(scope);
    return false;
}

// A column adds a row, so it must bring more than that row will hold.
static size_t bits_of_use(size_t rank) {
    return 14 + rank / 8;
}

// Feeds the lattice all that the present precision has to give.
static bool solve_at_precision(Solver *s, CoefficientBounds *bounds) {
    LogDerivatives *derivatives = log_derivatives(&s->lifting, bounds);
    const size_t count = s->lifting.count;
    Coefficient c = {.values = NEW(Int, count)};
    s->refuted = 0;
    for (size_t quiet = 0;
         log_derivatives_next(derivatives, &c, bits_of_use(s->knapsack.basis.count));) {
        ARRAY_PUSH(s->tests,
                   sum_test_new(c.values, count, s->lifting.modulus, (double)c.spare_bits));
        quiet = knapsack_learn(&s->knapsack, c.values, s->lifting.modulus, c.spare_bits) ? quiet + 1
                                                                                         : 0;
        STEP(STEPS_FACTOR,
             "Coefficient %zu of f*g'/g has %zu bits to spare; LLL leaves the rows $%s$", c.index,
             c.spare_bits, knapsack_text(&s->knapsack));
        if (try_classes(s, quiet >= QUIET_COLUMNS))
            return true;
    }
    return try_classes(s, true);
}

// A row can be dropped once the determinant has grown by the bound, and by the slope of LLL.
static double bits_to_solve(size_t rank) {
    const double r = (double)rank;
    return r * (log2(r) / 2 + 1 + r / 40) + 32;
}

static Knapsack first_lattice(const Reduction *r) {
    const size_t count = r->factors.count;
    size_t *weights = NEW(size_t, count);
    for (size_t i = 0; r->leaders != NULL && i < count; i++)
        weights[i] = (r->factors.at[i].length - 1) / (r->factors.at[r->leaders[i]].length - 1);
    return knapsack_new(count, r->leaders, weights);
}

PolyList recombine_van_hoeij(Reduction reduction) {
    Solver s = {.reduction = reduction,
                .lifting = lifting_new(reduction.f, reduction.factors),
                .knapsack = first_lattice(&reduction)};
    STEP(STEPS_FACTOR,
         "Van Hoeij: a true factor is a row of %zu zeros and ones, one for each lifted factor g, "
         "that keeps the sums of the coefficients of f*g'/g small",
         reduction.factors.count);
    CoefficientBounds *bounds = coefficient_bounds(reduction.f);
    lifting_raise_to_bits(&s.lifting, precision_to_spare(bounds, KNAPSACK_COLUMNS,
                                                         bits_to_solve(s.knapsack.basis.count)));
    while (!solve_at_precision(&s, bounds))
        lifting_raise(&s.lifting, 2 * s.lifting.exponent);
    return s.found;
}
