// Van Hoeij's form of Petkovsek's algorithm ("Finite singularities and hypergeometric solutions of
// linear recurrence equations", 1999). Along each class of singularities modulo 1, the recurrence
// bounds the valuations of a solution. A choice of their growth across each class, and of a rate at
// infinity, leaves a polynomial to be found.
#include "sum/hyper.h"

#include "base/interrupt.h"
#include "sum/extension.h"
#include "sum/kernel.h"
#include "sum/singularity.h"
#include "sum/telescope.h"
#include "sum/text.h"

// With more combinations of growths than this, it pays to narrow their bounds.
enum { FEW_COMBINATIONS = 100 };
// Trying a shape takes as much patience as so many choices.
enum { SHAPE_COST = 200 };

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

SpecialTerm special_with_ratio(Frac ratio, MPoly minimal) {
    ratio = frac_factor(ratio);
    const Frac moving = frac_part_with(ratio, VAR_N);
    SpecialTerm e = special_of(term_from_frac(frac_small(frac_vars(ratio), 1)));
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

// Solutions may grow like n!^slope*rate^n*n^d, where d is a root of the indicial polynomial.
typedef struct {
    Frac rate, indicial;
    MPoly minimal;
} Rate;

typedef struct {
    int64_t slope;
    ARRAY(Rate) rates;
} Edge;

typedef struct {
    ShiftOperator op;
    Singularities classes;
    MPoly minimal; // Not zero if the first two classes are conjugate.
    ARRAY(Edge) edges;
    SpecialTerms found;
    int64_t patience; // What is left of it.
} Search;

static void try_shape(Search *search, Shape shape, MPoly minimal) {
    const Frac ratio = frac_mul(shape.ratio, frac_shift_ratio(shape.multiplier, VAR_N));
    const ShiftOperator twist = twisted(search->op, ratio, frac_small(frac_vars(ratio), 0));
    const PolySolutionList list = polynomial_solutions(twist, VAR_N, 0, NULL, minimal);
    STEP(STEPS_RECURRENCE,
         "Try $%s$ times a term with the ratio $%s$ times a polynomial: %zu found",
         frac_text(shape.multiplier), frac_text(shape.ratio), list.count);
    for (size_t i = 0; i < list.count; i++) {
        SpecialTerm e = special_with_ratio(shape.ratio, minimal);
        const Frac polynomial = frac_part_with(frac_factor(frac_from_mpoly(list.at[i].x)), VAR_N);
        e.term.coefficient = frac_mul(shape.multiplier, polynomial);
        ARRAY_PUSH(search->found, e);
    }
}

static void add_edge(Search *search, int64_t slope) {
    const Frac roots = characteristic(search->op, rat_small(slope));
    const Frac growth = frac_pow(frac_variable(frac_vars(roots), VAR_N), slope);
    Edge edge = {.slope = slope};
    STEP(STEPS_RECURRENCE, "If $u(%s + 1)/u(%s)$ grows like $%s$, then %s is a root of $%s$",
         steps_variable(VAR_N), steps_variable(VAR_N),
         frac_text(frac_mul(growth, frac_variable(frac_vars(roots), VAR_K))), steps_variable(VAR_K),
         frac_text(roots));
    for (size_t i = 0; i < roots.count; i++) {
        const MPolyList p = mpoly_coefficients(roots.factors[i].base, VAR_K);
        Rate r = {.minimal = search->minimal};
        r.rate = p.count > 2
                     ? adjoin_root(&r.minimal, roots.factors[i].base, VAR_K)
                     : frac_neg(frac_div(frac_from_mpoly(p.at[0]), frac_from_mpoly(p.at[1])));
        const ShiftOperator twist =
            twisted(search->op, frac_mul(r.rate, growth), frac_small(frac_vars(roots), 0));
        r.indicial = indicial_polynomial(twist, VAR_N, r.minimal);
        ARRAY_PUSH(edge.rates, r);
    }
    ARRAY_PUSH(search->edges, edge);
}

// The mean of the roots of a polynomial in n, without its part in the algebraic number.
static Frac mean_root(MPoly p) {
    const int64_t degree = mpoly_degree(p, VAR_N);
    const MPoly next =
        mpoly_coefficient(mpoly_coefficient(p, VAR_N, (uint64_t)degree - 1), VAR_ROOT, 0);
    return frac_div(
        frac_from_mpoly(next),
        frac_from_mpoly(mpoly_times(mpoly_leading_coefficient(p, VAR_N), int_of(-degree))));
}

// Fuchs's relation: the growths across the classes add up to an exponent at infinity, modulo 1.
static bool has_exponent(Frac indicial, Frac exponent, int64_t degree) {
    for (size_t i = 0; i < indicial.count; i++) {
        const MPoly base = indicial.factors[i].base;
        if (mpoly_degree(base, VAR_N) != degree || mpoly_degree(base, VAR_ROOT) > 0)
            continue;
        const Frac gap = frac_sub(mean_root(base), exponent);
        if (frac_is_number(gap) && rat_is_int(gap.unit))
            return true;
    }
    return false;
}

static void try_growths(Search *search, Edge edge, Frac exponent) {
    const bool split = !mpoly_is_zero(search->minimal);
    for (size_t i = 0; i < edge.rates.count; i++) {
        const Rate r = edge.rates.at[i];
        if ((split && !mpoly_is_zero(r.minimal)) ||
            !has_exponent(r.indicial, exponent, split ? 2 : 1))
            continue;
        Shape shape = shape_of(search->classes, frac_vars(r.rate));
        shape.ratio = frac_mul(shape.ratio, frac_div(r.rate, frac_lead(shape.ratio, VAR_N)));
        search->patience -= SHAPE_COST;
        try_shape(search, shape, split ? search->minimal : r.minimal);
    }
}

// Whether the classes from the index on can make up what is left of the slope.
static bool slope_in_reach(Singularities classes, size_t index, int64_t slope) {
    int64_t least = 0, most = 0;
    for (size_t i = index; i < classes.count; i++) {
        least += classes.at[i].least * classes.at[i].degree;
        most += classes.at[i].most * classes.at[i].degree;
    }
    return least <= slope && slope <= most;
}

static void choose_growths(Search *search, Edge edge, size_t index, Frac exponent) {
    poll_interrupt();
    check_stack();
    if (--search->patience < 0 || !slope_in_reach(search->classes, index, edge.slope))
        return;
    if (index == search->classes.count) {
        try_growths(search, edge, exponent);
        return;
    }
    Singularity *s = &search->classes.at[index];
    const bool conjugate = index == 1 && !mpoly_is_zero(search->minimal);
    const int64_t most = conjugate ? s[-1].growth - 1 : s->most;
    for (s->growth = s->least;
         s->growth <= most && specials_dimension(search->found) < search->op.order; s->growth++) {
        const Scope scope = scope_open();
        const size_t before = search->found.count;
        Edge rest = edge;
        rest.slope -= s->growth * s->degree;
        choose_growths(search, rest, index + 1,
                       frac_sub(exponent, frac_scale(s->mean, rat_small(s->growth * s->degree))));
        if (search->found.count == before)
            scope_abandon(scope);
    }
}

static void search_edges(Search *search) {
    for (size_t i = 0; i < search->classes.count; i++) {
        search->classes.at[i].degree = mpoly_degree(search->classes.at[i].base, VAR_N);
        search->classes.at[i].mean = mean_root(search->classes.at[i].base);
    }
    for (size_t i = 0; i < search->edges.count; i++)
        choose_growths(search, search->edges.at[i], 0, frac_small(mpoly_vars(search->minimal), 0));
}

typedef ARRAY(Rat) Slopes;

// The powers of n by which shift quotients can grow, from the upper edges of the Newton polygon.
static Slopes newton_slopes(ShiftOperator op) {
    Slopes slopes = {0};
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
        ARRAY_PUSH(slopes, rat_neg(steepest));
    }
    return slopes;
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
    search_edges(search);
}

static const char *solution_text(SpecialTerm e) {
    const char *n = steps_variable(VAR_N);
    const Frac ratio = frac_mul(frac_mul(term_ratio(e.term, VAR_N), e.ratio),
                                frac_shift_ratio(e.term.coefficient, VAR_N));
    const char *root = mpoly_is_zero(e.minimal)
                           ? ""
                           : formatted(", where $%s = 0$", frac_text(frac_from_mpoly(e.minimal)));
    return formatted("A hypergeometric solution has the ratio $u(%s + 1)/u(%s) = %s$%s", n, n,
                     frac_text(ratio), root);
}

static Singularities narrow_singularities(ShiftOperator op) {
    const Singularities classes = singularities_of(op);
    double combinations = 1;
    for (size_t i = 0; i < classes.count; i++)
        combinations *= (double)(classes.at[i].most - classes.at[i].least + 1);
    for (size_t i = 0; i < classes.count && combinations > FEW_COMBINATIONS; i++)
        singularity_narrow(&classes.at[i], op);
    return classes;
}

SpecialTerms hypergeometric_solutions(ShiftOperator op) {
    return hypergeometric_search(op, INT64_MAX);
}

SpecialTerms hypergeometric_search(ShiftOperator op, int64_t patience) {
    if (op.order == 0)
        return (SpecialTerms){0};
    operator_normalise(&op);
    STEP(STEPS_SUM | STEPS_RECURRENCE, "Petkovsek's algorithm, in van Hoeij's form, on $%s = 0$",
         operator_text(op, "u", ""));
    steps_indent();
    const Singularities classes = narrow_singularities(op);
    Search search = {.patience = patience,
                     .op = op,
                     .classes = classes,
                     .minimal = mpoly_zero(ring_integers(), frac_vars(op.coeffs[0]))};
    const Slopes slopes = newton_slopes(op);
    for (size_t i = 0; i < slopes.count; i++) {
        if (rat_is_int(slopes.at[i]))
            add_edge(&search, int_small(slopes.at[i].num));
    }
    search_edges(&search);
    for (size_t i = 0; i < classes.count; i++) {
        if (mpoly_degree(classes.at[i].base, VAR_N) == 2)
            search_split(&search, classes, i);
    }
    for (size_t i = 0; i < search.found.count; i++)
        STEP(STEPS_SUM | STEPS_RECURRENCE, "%s", solution_text(search.found.at[i]));
    if (search.found.count == 0)
        STEP(STEPS_SUM | STEPS_RECURRENCE, "No hypergeometric solution is found");
    steps_outdent();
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

// By how many the powers of the roots are fewer than the roots.
static int64_t collisions(Frac rates, int64_t period) {
    const size_t vars = frac_vars(rates);
    MPoly roots = mpoly_one(ring_integers(), vars);
    for (size_t i = 0; i < rates.count; i++)
        roots = mpoly_mul(roots, rates.factors[i].base);
    if (mpoly_degree(roots, VAR_K) < 2)
        return 0;
    const MPoly power =
        mpoly_sub(mpoly_variable(roots.ring, vars, VAR_N),
                  mpoly_pow(mpoly_variable(roots.ring, vars, VAR_K), (uint64_t)period));
    const MPoly image = mpoly_resultant(roots, power, VAR_K);
    return mpoly_degree(mpoly_gcd(image, mpoly_derivative(image, VAR_N)), VAR_N);
}

bool may_interlace(ShiftOperator op, int64_t period) {
    const Slopes slopes = newton_slopes(op);
    int64_t *counts = NEW(int64_t, (size_t)period + 1);
    for (size_t i = 0; i < slopes.count; i++) {
        const Frac rates = characteristic(op, slopes.at[i]);
        for (int64_t d = 2; d <= period; d++)
            counts[d] += period % d == 0 ? collisions(rates, d) : 0;
    }
    for (int64_t d = 1; d < period; d++) {
        if (counts[d] >= counts[period])
            return false;
    }
    return true;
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
