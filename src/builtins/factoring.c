// Factoring numbers, polynomials and rational functions.
#include "simplify/factoring.h"
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/factored.h"
#include "factor/factor.h"
#include "simplify/adjoin.h"

static Value numbers_to_adjoin(const Call *call) {
    const Value given = call_option(call, "Adjoin");
    const bool several = given != NULL && is_collection(given);
    const Value list =
        several ? list_of(given->count, given->items) : list_of(given != NULL, &given);
    for (size_t i = 0; i < list->count; i++) {
        if (!is_algebraic_number(list->items[i]))
            call_fail(call, "Adjoin takes numbers such as sqrt(2) and I, or a list of them");
    }
    return list;
}

// Unless it may stay in pieces, the argument is its numerator, then any denominator.
static PowerProduct read_product(const Call *call, bool in_pieces) {
    const Value f = arg_polynomial(call, 0);
    const Frame frame = frame_of(1, &f, NULL, arg_domain(call, 1));
    if (frame.inexact)
        require_exact(call, &frame);
    require_field(call, &frame);
    const Value numbers = numbers_to_adjoin(call);
    if (frame.domain != NULL && numbers->count > 0)
        call_fail(call, "Adjoin needs rational coefficients, not another ring");
    if (frame.domain != NULL)
        require_exact(call, &frame);
    return power_product_of(frame, f, numbers, in_pieces);
}

static Value factor(const Call *call) {
    const FactorMethod method =
        option_choice(call, "Method", "Berlekamp CantorZassenhaus Shoup Zassenhaus Viry VanHoeij") +
        1;
    if (is_rational(call->args[0]) && arg_domain(call, 1) == NULL &&
        call_option(call, "Adjoin") == NULL)
        return factor_rational(rat_of_value(call->args[0]));
    steps_unmute(steps_mute() & ~(unsigned)STEPS_IFACTOR); // Radicals factor their bases.
    const PowerProduct p = read_product(call, true);
    require_method(p.frame.ring, method);
    return irreducible_factors(p, method);
}

static Value sqrfree(const Call *call) {
    return squarefree_factors(read_product(call, false));
}

static PowerProduct read_polynomial(const Call *call) {
    PowerProduct p = read_product(call, false);
    if (p.frame.algebraic)
        call_fail(call, "cannot decide where there are roots of unknowns");
    if (!drop_constant_denominator(&p))
        call_fail(call, "expected a polynomial, not a quotient");
    return p;
}

static Value irreducible(const Call *call) {
    return boolean(is_irreducible_polynomial(read_polynomial(call)));
}

static Value roots(const Call *call) {
    const PowerProduct p = read_polynomial(call);
    if ((p.variables != NULL ? p.frame.declared : p.frame.count) > 1)
        call_fail(call, "expected a polynomial in one variable; poly(f, [x]) names it");
    if (mpoly_is_zero(p.powers.at[0].base))
        call_fail(call, "every number is a root of the zero polynomial");
    return roots_in_field(p);
}

static Value every_other_item(const Call *call, size_t first) {
    const Value f = call->args[0];
    if (class_of(f) != &factored_class)
        arg_fail(call, 0, "a Factored");
    Value *items = NEW(Value, factored_length(f));
    for (size_t i = 0; i < factored_length(f); i++)
        items[i] = f->items[first + 2 * i];
    return list_of(factored_length(f), items);
}

static Value factors(const Call *call) {
    return every_other_item(call, 1);
}

static Value exponents(const Call *call) {
    return every_other_item(call, 2);
}

static const Builtin builtins[] = {
    {"factor", 1, 2, factor, "factor(f [, ring] [, Adjoin = a] [, Method = m])",
     "The irreducible factors of a rational number, a polynomial or a rational function, as a "
     "Factored. Adjoin extends Q by radicals or I. In one variable the methods are Berlekamp, "
     "CantorZassenhaus and Shoup over a finite field, and otherwise Zassenhaus, Viry and VanHoeij.",
     "factor(2*x^3 - 2), factor(x^2 + 1, IntMod(5))", "2*(x - 1)*(x^2 + x + 1), (x + 2)*(x - 2)",
     .options = "Adjoin= Method=", .steps = STEPS_FACTOR | STEPS_IFACTOR,
     .at_index = INDEX_BETTER_AT_VALUE},
    {"Factor", 1, 2, factor, "Factor(f [, ring] [, Adjoin = a] [, Method = m])",
     "The older name of factor.", "Factor(x^2 - 1)", "(x - 1)*(x + 1)",
     .options = "Adjoin= Method=", .steps = STEPS_FACTOR | STEPS_IFACTOR,
     .at_index = INDEX_BETTER_AT_VALUE},
    {"sqrfree", 1, 2, sqrfree, "sqrfree(f [, ring])",
     "The square-free decomposition: a Factored with one factor for each multiplicity.",
     "sqrfree(x^5 - x^3)", "(x^2 - 1)*x^3", .library = "polylib", .steps = STEPS_FACTOR},
    {"irreducible", 1, 2, irreducible, "irreducible(f [, ring] [, Adjoin = a])",
     "Whether f is no constant and has no proper factor, constants aside.",
     "irreducible(x^4 + 1), irreducible(x^4 + 1, IntMod(3))", "TRUE, FALSE",
     .options = "Adjoin=", .steps = STEPS_FACTOR},
    {"roots", 1, 2, roots, "roots(f [, ring] [, Adjoin = a])",
     "The roots in the field of the coefficients, rising, each with its multiplicity.",
     "roots(2*x^3 - x^2)", "[[0, 2], [1/2, 1]]", .options = "Adjoin=", .steps = STEPS_FACTOR},
    {"Factored::factors", 1, 1, factors, "Factored::factors(F)",
     "The list of the factors of a Factored, without its unit.", "Factored::factors(factor(360))",
     "[2, 3, 5]", .structural = true},
    {"Factored::exponents", 1, 1, exponents, "Factored::exponents(F)",
     "The list of their exponents.", "Factored::exponents(factor(360))", "[3, 2, 1]",
     .structural = true},
};

const Topic topic_factoring = TOPIC("Factoring", builtins);
