// Van Hoeij's form of Petkovsek's algorithm ("Finite singularities and hypergeometric solutions of
// linear recurrence equations", 1999). Along each class of singularities modulo 1, the recurrence
// bounds the valuations of a solution. A choice of their growth across each class, and of a rate at
// infinity, leaves a polynomial to be found.
#include "sum/hyper.h"

#include <inttypes.h>

#include "base/interrupt.h"
#include "sum/kernel.h"
#include "sum/telescope.h"

// Position q is the root of base(n - q), and the singular ones lie from 0 to width - 1.
typedef struct {
    MPoly base;
    int64_t width, order;
    // Lower bounds at each position below width + order, for a solution that has the valuation 0
    // far to the left, and for one that has it far to the right.
    int64_t *left, *right;
    int64_t least, most, growth;
} Singularity;

typedef ARRAY(Singularity) Singularities;

static int64_t least_of(const int64_t *values, int64_t count) {
    int64_t least = INT64_MAX;
    for (int64_t i = 0; i < count; i++)
        least = values[i] < least ? values[i] : least;
    return least;
}

// The valuations of the coefficients, position by position.
static int64_t *coefficient_valuations(const Singularity *s, ShiftOperator op) {
    int64_t *table = NEW(int64_t, (size_t)(s->width * (s->order + 1)));
    for (int64_t i = 0; i <= s->order; i++) {
        const Frac c = op.coeffs[i];
        for (int64_t q = 0; q < s->width && frac_is_zero(c); q++)
            table[q * (s->order + 1) + i] = INT32_MAX;
        for (size_t j = 0; j < c.count; j++) {
            Int h;
            if (find_shift(&h, s->base, c.factors[j].base, VAR_N) && int_sign(h) <= 0 &&
                int_compare(h, int_of(-s->width)) > 0)
                table[-int_small(h) * (s->order + 1) + i] = c.factors[j].exponent;
        }
    }
    return table;
}

// The bound at q + unknown that the relation at q gives.
static int64_t bound_from(const int64_t *valuations, const int64_t *bounds, int64_t order,
                          int64_t unknown) {
    int64_t least = INT64_MAX;
    for (int64_t i = 0; i <= order; i++) {
        if (i != unknown && valuations[i] + bounds[i] < least)
            least = valuations[i] + bounds[i];
    }
    return least - valuations[unknown];
}

static void bound_valuations(Singularity *s, ShiftOperator op) {
    const int64_t order = s->order, *table = coefficient_valuations(s, op);
    s->left = NEW(int64_t, (size_t)(s->width + order));
    s->right = NEW(int64_t, (size_t)(s->width + order));
    for (int64_t q = 0, back = s->width - 1; q < s->width; q++, back--) {
        s->left[q + order] = bound_from(table + q * (order + 1), s->left + q, order, order);
        s->right[back] = bound_from(table + back * (order + 1), s->right + back, order, 0);
    }
    s->least = least_of(s->left + s->width, order);
    s->most = -least_of(s->right, order);
}

static void include_singularity(Singularities *all, MPoly base, int64_t order) {
    for (size_t i = 0; i < all->count; i++) {
        Singularity *s = &all->at[i];
        Int h;
        if (!find_shift(&h, s->base, base, VAR_N))
            continue;
        const int64_t q = -checked_distance(h);
        s->base = q < 0 ? base : s->base;
        s->width = q < 0 ? s->width - q : q >= s->width ? q + 1 : s->width;
        return;
    }
    ARRAY_PUSH(*all, (Singularity){.base = base, .width = 1, .order = order});
}

// Requires a normalised operator.
static Singularities singularities_of(ShiftOperator op) {
    Singularities all = {0};
    for (size_t end = 0; end <= op.order; end += op.order) {
        const Frac c = frac_part_with(op.coeffs[end], VAR_N);
        for (size_t j = 0; j < c.count; j++)
            include_singularity(&all, c.factors[j].base, (int64_t)op.order);
    }
    for (size_t i = 0; i < all.count; i++)
        bound_valuations(&all.at[i], op);
    return all;
}

static int64_t valuation_bound(const Singularity *s, int64_t q) {
    return s->left[q] > s->right[q] + s->growth ? s->left[q] : s->right[q] + s->growth;
}

static Frac factor_at(const Singularity *s, int64_t q, int64_t exponent) {
    return frac_shift(frac_from_factor((FracFactor){s->base, exponent}), VAR_N, int_of(-q));
}

// A solution is multiplier*polynomial*H, where H has the ratio.
typedef struct {
    Frac ratio, multiplier;
} Shape;

// The gamma function that makes the growth stands where it leaves the least to the multiplier.
static void shape_include(Shape *shape, const Singularity *s) {
    int64_t step = -1, saving = 0, best = 0;
    for (int64_t q = 0; q < s->width + s->order; q++) {
        saving += imaxabs(valuation_bound(s, q) - s->growth) - imaxabs(valuation_bound(s, q));
        if (saving > best) {
            best = saving;
            step = q;
        }
    }
    FracList factors = {0};
    ARRAY_PUSH(factors, shape->multiplier);
    for (int64_t q = 0; q < s->width + s->order; q++) {
        const int64_t exponent = valuation_bound(s, q) - (q > step ? s->growth : 0);
        if (exponent != 0)
            ARRAY_PUSH(factors, factor_at(s, q, exponent));
    }
    shape->multiplier = frac_product(factors.count, factors.at);
    shape->ratio = frac_mul(shape->ratio, factor_at(s, step, s->growth));
}

static Shape shape_of(Singularities all, size_t vars) {
    Shape shape = {frac_small(vars, 1), frac_small(vars, 1)};
    for (size_t i = 0; i < all.count; i++)
        shape_include(&shape, &all.at[i]);
    return shape;
}

// The operator on y that op is on y*H, for H with this ratio, over H; with one more entry, `side`.
static ShiftOperator twisted(ShiftOperator op, Frac ratio, Frac side) {
    const ShiftOperator twist = {op.order, NEW(Frac, op.order + 2)};
    Frac shift = frac_small(frac_vars(ratio), 1);
    for (size_t i = 0; i <= op.order; i++) {
        twist.coeffs[i] = frac_mul(op.coeffs[i], shift);
        shift = frac_mul(frac_shift(shift, VAR_N, int_of(1)), ratio);
    }
    twist.coeffs[op.order + 1] = side;
    const Frac common = frac_pow(frac_common(op.order + 2, twist.coeffs), -1);
    for (size_t i = 0; i <= op.order + 1; i++)
        twist.coeffs[i] = frac_mul(twist.coeffs[i], common);
    return twist;
}

Extra extra_with_ratio(Frac ratio, MPoly minimal) {
    ratio = frac_factor(ratio);
    const Frac moving = frac_part_with(ratio, VAR_N);
    Extra e = extra_of(term_from_frac(frac_small(frac_vars(ratio), 1)));
    AtomList gammas = {0};
    e.minimal = minimal;
    e.term.growth[VAR_N] = frac_lead(ratio, VAR_N);
    for (size_t i = 0; i < moving.count; i++) {
        const Frac base = frac_from_factor((FracFactor){moving.factors[i].base, 1});
        const Frac monic = frac_div(base, frac_lead(base, VAR_N));
        const int64_t exponent = moving.factors[i].exponent;
        Argument a;
        if (frac_has(base, VAR_ROOT) || !argument_of(&a, monic)) {
            e.ratio = frac_mul(e.ratio, frac_pow(monic, exponent));
            continue;
        }
        ARRAY_PUSH(gammas, gamma_atom(a, exponent));
        a.slopes[VAR_N] = 0;
        if (!argument_is_integer(a))
            ARRAY_PUSH(gammas, gamma_atom(a, -exponent));
    }
    e.term = term_with_atoms(e.term, gammas);
    return e;
}

// The polynomial, in k, of the limits of u(n + 1)/(u(n)*n^slope).
static Frac characteristic(ShiftOperator op, Rat slope) {
    const size_t vars = frac_vars(op.coeffs[0]);
    Frac total = frac_small(vars, 0);
    Rat top = rat_small(0);
    for (size_t i = 0; i <= op.order; i++) {
        if (frac_is_zero(op.coeffs[i]))
            continue;
        const Rat degree = rat_add(rat_small(frac_degree(op.coeffs[i], VAR_N)),
                                   rat_mul(slope, rat_small((int64_t)i)));
        const int order = frac_is_zero(total) ? 1 : rat_compare(degree, top);
        if (order < 0)
            continue;
        const Frac term = frac_mul(frac_lead(op.coeffs[i], VAR_N),
                                   frac_pow(frac_variable(vars, VAR_K), (int64_t)i));
        total = order > 0 ? term : frac_add(total, term);
        top = degree;
    }
    total = frac_part_with(frac_factor(total), VAR_K);
    const MPoly k = mpoly_variable(ring_integers(), vars, VAR_K);
    return frac_div(total, frac_from_factor((FracFactor){k, frac_exponent(total, k)}));
}

typedef struct {
    int64_t slope;
    Frac polynomial;
} Rate;

typedef struct {
    ShiftOperator op;
    Singularities classes;
    MPoly minimal; // Not zero if the first two classes are conjugate.
    ARRAY(Rate) rates;
    Extras found;
} Search;

static void try_shape(Search *search, Shape shape, MPoly minimal) {
    const Frac ratio = frac_mul(shape.ratio, frac_shift_ratio(shape.multiplier, VAR_N));
    const ShiftOperator twist = twisted(search->op, ratio, frac_small(frac_vars(ratio), 0));
    const PolySolutionList list = polynomial_solutions(twist, VAR_N, 0, NULL, minimal);
    for (size_t i = 0; i < list.count; i++) {
        Extra e = extra_with_ratio(shape.ratio, minimal);
        Frac polynomial = frac_from_mpoly(list.at[i].x);
        polynomial = frac_part_with(frac_factor(polynomial), VAR_N);
        e.term.coefficient = frac_mul(shape.multiplier, polynomial);
        ARRAY_PUSH(search->found, e);
    }
}

static Frac rates_for(Search *search, int64_t slope) {
    for (size_t i = 0; i < search->rates.count; i++) {
        if (search->rates.at[i].slope == slope)
            return search->rates.at[i].polynomial;
    }
    const Frac polynomial = characteristic(search->op, rat_small(slope));
    ARRAY_PUSH(search->rates, (Rate){slope, polynomial});
    return polynomial;
}

static void try_growths(Search *search) {
    int64_t slope = 0;
    for (size_t i = 0; i < search->classes.count; i++)
        slope += search->classes.at[i].growth * mpoly_degree(search->classes.at[i].base, VAR_N);
    const Frac rates = rates_for(search, slope);
    for (size_t i = 0; i < rates.count; i++) {
        const MPolyList p = mpoly_coefficients(rates.factors[i].base, VAR_K);
        MPoly minimal = search->minimal;
        if (p.count > 2 && !mpoly_is_zero(minimal))
            continue;
        const Frac rate =
            p.count > 2 ? adjoin_root(&minimal, rates.factors[i].base, VAR_K)
                        : frac_neg(frac_div(frac_from_mpoly(p.at[0]), frac_from_mpoly(p.at[1])));
        Shape shape = shape_of(search->classes, frac_vars(rate));
        shape.ratio = frac_mul(shape.ratio, frac_div(rate, frac_lead(shape.ratio, VAR_N)));
        try_shape(search, shape, minimal);
    }
}

static void choose_growths(Search *search, size_t index) {
    poll_interrupt();
    if (index == search->classes.count) {
        try_growths(search);
        return;
    }
    Singularity *s = &search->classes.at[index];
    const bool conjugate = index == 1 && !mpoly_is_zero(search->minimal);
    const int64_t most = conjugate ? s[-1].growth - 1 : s->most;
    for (s->growth = s->least;
         s->growth <= most && extras_dimension(search->found) < search->op.order; s->growth++)
        choose_growths(search, index + 1);
}

// Lets the two roots of a quadratic class grow differently.
static void search_split(Search *search, Singularities classes, size_t split) {
    const size_t vars = mpoly_vars(search->minimal);
    Frac root = adjoin_root(&search->minimal, classes.at[split].base, VAR_N);
    search->classes = (Singularities){0};
    for (int conjugate = 0; conjugate < 2; conjugate++) {
        Singularity s = classes.at[split];
        const Frac linear = frac_factor(frac_sub(frac_variable(vars, VAR_N), root));
        s.base = frac_part_with(linear, VAR_N).factors[0].base;
        ARRAY_PUSH(search->classes, s);
        root = frac_at(root, VAR_ROOT, frac_neg(frac_variable(vars, VAR_ROOT)));
    }
    for (size_t i = 0; i < classes.count; i++) {
        if (i != split)
            ARRAY_PUSH(search->classes, classes.at[i]);
    }
    choose_growths(search, 0);
}

Extras hypergeometric_solutions(ShiftOperator op) {
    if (op.order == 0)
        return (Extras){0};
    operator_normalise(&op);
    const Singularities classes = singularities_of(op);
    Search search = {.op = op,
                     .classes = classes,
                     .minimal = mpoly_zero(ring_integers(), frac_vars(op.coeffs[0]))};
    choose_growths(&search, 0);
    for (size_t i = 0; i < classes.count; i++) {
        if (mpoly_degree(classes.at[i].base, VAR_N) == 2)
            search_split(&search, classes, i);
    }
    return search.found;
}

bool particular_solution(Term *out, ShiftOperator op, Term side) {
    const size_t vars = term_vars(side);
    const ShiftOperator twist = twisted(op, term_ratio(side, VAR_N), side.coefficient);
    const Frac right = twist.coeffs[op.order + 1];
    // A rational solution also solves the homogeneous equation of the next order.
    Frac kills_right[] = {frac_neg(frac_shift(right, VAR_N, int_of(1))), right};
    ShiftOperator homogeneous = operator_compose((ShiftOperator){1, kills_right}, twist);
    operator_normalise(&homogeneous);
    const Frac bound = shape_of(singularities_of(homogeneous), vars).multiplier;
    const ShiftOperator cleared =
        twisted(twist, frac_shift_ratio(bound, VAR_N), frac_div(right, bound));
    const MPoly polynomial = frac_numerator(cleared.coeffs[op.order + 1]);
    const PolySolutionList list =
        polynomial_solutions(cleared, VAR_N, 1, &polynomial, mpoly_zero(polynomial.ring, vars));
    if (list.count == 0 || mpoly_is_zero(list.at[list.count - 1].weights[0]))
        return false;
    const PolySolution s = list.at[list.count - 1];
    *out = term_with_coefficient(
        side, frac_mul(bound, frac_div(frac_from_mpoly(s.x), frac_from_mpoly(s.weights[0]))));
    return true;
}

// Whether the powers of the roots are fewer than the roots.
static bool powers_collide(Frac rates, int64_t period) {
    const size_t vars = frac_vars(rates);
    MPoly roots = mpoly_one(ring_integers(), vars);
    for (size_t i = 0; i < rates.count; i++)
        roots = mpoly_mul(roots, rates.factors[i].base);
    if (mpoly_degree(roots, VAR_K) < 2)
        return false;
    const MPoly power =
        mpoly_sub(mpoly_variable(roots.ring, vars, VAR_N),
                  mpoly_pow(mpoly_variable(roots.ring, vars, VAR_K), (uint64_t)period));
    const MPoly image = mpoly_resultant(roots, power, VAR_K);
    return mpoly_degree(mpoly_gcd(image, mpoly_derivative(image, VAR_N)), VAR_N) > 0;
}

bool may_interlace(ShiftOperator op, int64_t period) {
    // Walks along the upper edges of the Newton polygon.
    for (size_t i = 0, next = 0; i < op.order; i = next) {
        Rat steepest = rat_small(0);
        for (size_t j = i + 1; j <= op.order; j++) {
            const int64_t rise =
                frac_degree(op.coeffs[j], VAR_N) - frac_degree(op.coeffs[i], VAR_N);
            const Rat slope = rat_of(int_of(rise), int_from_word(j - i));
            if (!frac_is_zero(op.coeffs[j]) && (next == i || rat_compare(slope, steepest) >= 0)) {
                next = j;
                steepest = slope;
            }
        }
        if (powers_collide(characteristic(op, rat_neg(steepest)), period))
            return true;
    }
    return false;
}

ShiftOperator operator_section(ShiftOperator op, int64_t period) {
    const size_t order = op.order, vars = frac_vars(op.coeffs[0]);
    // The coordinates of u(n + step) on u(n)... u(n + order - 1).
    Frac *u = NEW(Frac, order), *matrix = NEW(Frac, order * (order + 1));
    for (size_t i = 0; i < order; i++)
        u[i] = frac_small(vars, i == 0);
    for (size_t step = 0; step <= order * (size_t)period; step++) {
        poll_interrupt();
        for (size_t i = 0; i < order && step % (size_t)period == 0; i++)
            matrix[i * (order + 1) + step / (size_t)period] = u[i];
        const Frac carry = frac_div(frac_shift(u[order - 1], VAR_N, int_of(1)), op.coeffs[order]);
        for (size_t i = order; i-- > 0;)
            u[i] = frac_sub(i > 0 ? frac_shift(u[i - 1], VAR_N, int_of(1)) : frac_small(vars, 0),
                            frac_mul(carry, op.coeffs[i]));
    }
    const MPoly *relation = fraction_kernel(order, order + 1, matrix).at[0];
    ShiftOperator section = {order, NEW(Frac, order + 1)};
    for (size_t j = 0; j <= order; j++)
        section.coeffs[j] = frac_from_mpoly(relation[j]);
    while (frac_is_zero(section.coeffs[section.order]))
        section.order--;
    return section;
}
