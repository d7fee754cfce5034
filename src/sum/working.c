#include "sum/working.h"

#include "sum/text.h"

enum { MOST_UNKNOWNS = 10, LONGEST_SIDE = 300 };

static Frac coefficient_at(Frac a, size_t var, int64_t exponent) {
    if (exponent < 0)
        return frac_small(frac_vars(a), 0);
    return frac_div(frac_from_mpoly(mpoly_coefficient(frac_numerator(a), var, (uint64_t)exponent)),
                    frac_from_mpoly(frac_denominator(a)));
}

static const char *factored_text(Frac a) {
    return frac_text(frac_factor(a));
}

static int64_t degree_of_sides(GosperEquation e) {
    int64_t degree = 0;
    for (size_t j = 0; j < e.count; j++)
        degree = frac_degree(e.sides[j], e.var) > degree ? frac_degree(e.sides[j], e.var) : degree;
    return degree;
}

static bool is_sum_text(const char *text) {
    for (int nesting = 0; *text != '\0'; text++) {
        nesting += (*text == '(') - (*text == ')');
        if (nesting == 0 && *text == ' ')
            return true;
    }
    return false;
}

// The sum of the items, each times its unknown. The first of the sides has none.
static const char *combination_text(size_t count, const Frac *items, bool are_sides) {
    Text sum = text_new();
    for (size_t i = 0; i < count; i++) {
        const Frac c = frac_factor(items[i]);
        const bool is_negative = int_sign(c.unit.num) < 0, is_bare = are_sides && i == 0;
        if (frac_is_zero(c))
            continue;
        const Frac size = is_negative && !is_bare ? frac_neg(c) : c;
        if (!is_bare)
            text_add(&sum,
                     (const char *[]){"", "-", " + ", " - "}[2 * (sum.length > 0) + is_negative]);
        if (is_bare || !frac_is_one(size))
            text_format(&sum,
                        is_bare                        ? "%s"
                        : is_sum_text(frac_text(size)) ? "(%s)*"
                                                       : "%s*",
                        frac_text(size));
        if (!is_bare)
            text_format(&sum, "%c%zu", are_sides ? 'C' : 'x', i);
    }
    return sum.length > 0 ? sum.chars : "0";
}

static int64_t show_second_case(GosperEquation e, int64_t degree) {
    const char *k = steps_variable(e.var);
    const Frac lead = frac_lead(e.a, e.var), next_a = coefficient_at(e.a, e.var, degree - 1),
               next_b = coefficient_at(e.before, e.var, degree - 1);
    const Frac special = frac_div(frac_sub(next_b, next_a), lead);
    const int64_t usual = degree_of_sides(e) - degree + 1;
    step_add(
        "Case 2: a and b have the same degree, %d, and the same leading coefficient, $lambda = %s$",
        (int)degree, factored_text(lead));
    step_add("Case 2a: the degree of c, less that of a, plus 1, is $%d - %d + 1 = %d$",
             (int)degree_of_sides(e), (int)degree, (int)usual);
    const bool is_degree =
        frac_is_number(special) && rat_is_int(special.unit) && int_sign(special.unit.num) >= 0;
    step_add("Case 2b: the second coefficients of $a(%s)$ and $b(%s - 1)$ are $A = %s$ and $B = "
             "%s$, and $(B - A)/lambda = %s$%s",
             k, k, factored_text(next_a), factored_text(next_b), factored_text(special),
             is_degree ? "" : ", which is no degree");
    return is_degree && int_compare(special.unit.num, int_of(usual)) > 0
               ? checked_distance(special.unit.num)
               : usual;
}

static int64_t show_degree_bound(GosperEquation e) {
    const int64_t first = frac_degree(e.a, e.var), second = frac_degree(e.before, e.var);
    if (first == second && frac_equal(frac_lead(e.a, e.var), frac_lead(e.before, e.var)))
        return show_second_case(e, first);
    const int64_t greater = first > second ? first : second;
    step_add("Case 1: a and b differ in %s. The degree of c, less the greater of theirs, is $%d - "
             "%d = %d$",
             first != second ? "degree" : "their leading coefficients", (int)degree_of_sides(e),
             (int)greater, (int)(degree_of_sides(e) - greater));
    return degree_of_sides(e) - greater;
}

static void show_system(GosperEquation e, size_t unknowns) {
    const Frac k = frac_variable(frac_vars(e.a), e.var), next = frac_add_rat(k, rat_small(1));
    Frac *images = NEW(Frac, unknowns), *row = NEW(Frac, unknowns + e.count);
    int64_t top = degree_of_sides(e);
    for (size_t i = 0; i < unknowns; i++) {
        images[i] = frac_sub(frac_mul(e.a, frac_pow(next, (int64_t)i)),
                             frac_mul(e.before, frac_pow(k, (int64_t)i)));
        if (!frac_is_zero(images[i]) && frac_degree(images[i], e.var) > top)
            top = frac_degree(images[i], e.var);
    }
    for (int64_t power = top; power >= 0; power--) {
        for (size_t i = 0; i < unknowns + e.count; i++)
            row[i] = coefficient_at(i < unknowns ? images[i] : e.sides[i - unknowns], e.var, power);
        step_add_working(1, "a row of Gosper's system",
                         formatted("At $%s^%d$: $%s = %s$", steps_variable(e.var), (int)power,
                                   combination_text(unknowns, row, false),
                                   combination_text(e.count, row + unknowns, true)));
    }
}

static const char *general_polynomial(const char *k, size_t unknowns) {
    Text sum = text_new();
    text_add(&sum, unknowns == 0 ? "0" : "x0");
    for (size_t i = 1; i < unknowns; i++)
        text_format(&sum, " + x%zu*%s%s", i, k, i > 1 ? formatted("^%zu", i) : "");
    return sum.chars;
}

static bool is_worth_writing(GosperEquation e, int64_t degree) {
    size_t terms = 0;
    for (size_t j = 0; j < e.count; j++)
        terms += frac_numerator(e.sides[j]).length;
    return steps_are_whole() ||
           (degree + (int64_t)e.count <= MOST_UNKNOWNS && terms <= LONGEST_SIDE);
}

void show_gosper_equation(GosperEquation e) {
    const char *k = steps_variable(e.var);
    step_add("2. Gosper's form, $a(%s)*c(%s + 1)/(b(%s)*c(%s))$, has $a(%s) = %s$, $b(%s) = %s$ "
             "and $c(%s) = %s$",
             k, k, k, k, k, frac_text(e.a), k, frac_text(frac_shift(e.before, e.var, int_of(1))), k,
             combination_text(e.count, e.sides, true));
    step_add("3. Seek a polynomial with $a(%s)*x(%s + 1) - b(%s - 1)*x(%s) = c(%s)$", k, k, k, k,
             k);
    steps_indent();
    const int64_t degree = show_degree_bound(e);
    const size_t unknowns = degree < 0 ? 0 : (size_t)degree + 1;
    if (degree < 0 && e.count == 1) {
        step_add("No polynomial has a negative degree");
    } else if (is_worth_writing(e, degree)) {
        step_add("So take $x(%s) = %s$, and compare the coefficients", k,
                 general_polynomial(k, unknowns));
        show_system(e, unknowns);
    } else {
        step_add("So x has degree at most %d, and the linear system has %zu unknowns", (int)degree,
                 unknowns + e.count - 1);
    }
    steps_outdent();
}

void show_gosper_solution(GosperEquation e, Frac x, const Frac *weights) {
    if (frac_is_zero(weights[0]))
        return;
    Text text = text_new();
    text_format(&text, "A solution is $x(%s) = %s$", steps_variable(e.var),
                factored_text(frac_div(x, weights[0])));
    for (size_t j = 1; j < e.count; j++)
        text_format(&text, ", $C%zu = %s$", j, factored_text(frac_div(weights[j], weights[0])));
    step_add_working(1, "Gosper's solution", text.chars);
}
