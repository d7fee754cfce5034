#include "sum/singularity.h"

#include <inttypes.h>

#include "base/interrupt.h"
#include "factor/factor.h"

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

Singularities singularities_of(ShiftOperator op) {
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

Shape shape_of(Singularities all, size_t vars) {
    Shape shape = {frac_small(vars, 1), frac_small(vars, 1)};
    for (size_t i = 0; i < all.count; i++)
        shape_include(&shape, &all.at[i]);
    return shape;
}

// The operator at a root of a class, modulo a large prime, with random values for the parameters.
typedef struct {
    const Ring *field;
    uint64_t root;
    Poly *coeffs;
    size_t precision;
} Image;

static Poly image_of(MPoly a, const Ring *field, const uint64_t *point) {
    a = mpoly_convert(field, a);
    for (size_t var = VAR_PARAMETERS; var < mpoly_vars(a); var++)
        a = mpoly_evaluate(a, var, &point[var]);
    return mpoly_to_poly(a, VAR_N);
}

static Image image_at(const Singularity *s, ShiftOperator op) {
    const size_t vars = mpoly_vars(s->base);
    Random random = random_new(op.order);
    uint64_t *point = NEW(uint64_t, vars);
    for (uint64_t p = word_next_prime(UINT64_C(1) << 60);; p = word_next_prime(p)) {
        const Ring *field = ring_residues(int_from_word(p));
        for (size_t var = 0; var < vars; var++)
            point[var] = random_below(&random, p);
        const RootList roots = poly_roots(image_of(s->base, field, point));
        if (roots.count == 0)
            continue;
        const Image image = {field, *(const uint64_t *)roots.at[0].value, NEW(Poly, op.order + 1),
                             0};
        for (size_t i = 0; i <= op.order; i++)
            image.coeffs[i] = image_of(frac_numerator(op.coeffs[i]), field, point);
        return image;
    }
}

static int64_t series_valuation(Poly a, size_t precision) {
    size_t valuation = 0;
    while (valuation < a.length && ring_is_zero(a.ring, poly_coeff(a, valuation)))
        valuation++;
    return (int64_t)(valuation < a.length ? valuation : precision);
}

// Carries all solutions across the class, as series in the distance from its points, without
// dividing. Gives the least valuation that they reach, less that of the divisors.
static int64_t least_growth(const Singularity *s, Image image, bool backwards) {
    const size_t order = (size_t)s->order, precision = image.precision;
    Poly *u = NEW(Poly, order * order), *c = NEW(Poly, order + 1);
    for (size_t i = 0; i < order * order; i++)
        u[i] = i % (order + 1) == 0 ? poly_one(image.field) : poly_zero(image.field);
    int64_t divided = 0, least = (int64_t)precision;
    for (int64_t step = 0; step < s->width; step++) {
        poll_interrupt();
        const uint64_t at = word_add(image.root, (uint64_t)(backwards ? s->width - 1 - step : step),
                                     &image.field->word);
        for (size_t i = 0; i <= order; i++)
            c[backwards ? order - i : i] =
                poly_truncate(poly_taylor_shift(image.coeffs[i], &at), precision);
        divided += series_valuation(c[order], precision);
        for (Poly *v = u; v < u + order * order; v += order) {
            Poly next = poly_zero(image.field);
            for (size_t i = 0; i < order; i++)
                next = poly_sub(next, poly_mul_low(c[i], v[i], precision));
            for (size_t i = 0; i < order; i++)
                v[i] = i + 1 < order ? poly_mul_low(c[order], v[i + 1], precision) : next;
        }
    }
    for (size_t i = 0; i < order * order; i++)
        least =
            series_valuation(u[i], precision) < least ? series_valuation(u[i], precision) : least;
    return least - divided;
}

void singularity_narrow(Singularity *s, ShiftOperator op) {
    const Scope scope = scope_open();
    const int64_t *table = coefficient_valuations(s, op);
    Image image = image_at(s, op);
    image.precision = 1;
    for (int64_t q = 0; q < s->width; q++)
        image.precision +=
            (size_t)(table[q * (s->order + 1)] + table[q * (s->order + 1) + s->order]);
    const int64_t least = least_growth(s, image, false), most = -least_growth(s, image, true);
    s->least = least > s->least ? least : s->least;
    s->most = most < s->most ? most : s->most;
    scope_abandon(scope);
}
