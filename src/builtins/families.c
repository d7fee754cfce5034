// Polynomials made to order.
#include <math.h>

#include "base/heap.h"
#include "base/interrupt.h"
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "eval/eval.h"
#include "expr/number.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"
#include "factor/special.h"

enum { DEFAULT_DEGREE = 5, DEFAULT_TERMS = 6, COEFFICIENT_BOUND = 999, BYTES_PER_TERM = 32 };

typedef struct {
    Frame frame;
    Value variables;
    uint64_t degree;
    size_t terms;
    uint64_t *exponents;
    Random random;
} Order;

// All the monomials, from the greatest; or else random ones, the greatest first if it is `forced`.
static void choose_monomials(Order *order, bool dense, bool forced) {
    const size_t vars = order->frame.count;
    order->exponents = scratch_alloc(order->terms, vars * sizeof(uint64_t));
    for (size_t i = 0; i < order->terms; i++) {
        poll_interrupt();
        for (size_t v = vars, index = i; v-- > 0; index /= order->degree + 1) {
            order->exponents[i * vars + v] = dense || (forced && i == 0)
                                                 ? order->degree - index % (order->degree + 1)
                                                 : random_below(&order->random, order->degree + 1);
        }
    }
}

static Collected with_random_coefficients(Order *order) {
    const Ring *ring = order->frame.ring;
    void *coeffs = ring_vector(ring, order->terms);
    for (size_t i = 0; i < order->terms; i++) {
        poll_interrupt();
        if (order->frame.domain != NULL) {
            ring->ops->random(ring, ring_at(ring, coeffs, i), &order->random);
        } else {
            const uint64_t drawn = random_below(&order->random, 2 * COEFFICIENT_BOUND + 1);
            ((Int *)coeffs)[i] = int_of((int64_t)drawn - COEFFICIENT_BOUND);
        }
    }
    const MPoly a =
        mpoly_from_terms(ring, order->frame.count, order->terms, coeffs, order->exponents);
    return (Collected){order->variables, order->frame.domain, a, NULL};
}

static Collected with_coefficients_from(const Call *call, const Order *order, Value generator) {
    const Builder coeffs = builder_new();
    for (size_t i = 0; i < order->terms; i++) {
        poll_interrupt();
        const Value c = value_plain(apply(generator, 0, NULL));
        if (kind_of(c) == KIND_SEQUENCE || is_poly_value(c))
            call_fail(call, "Coeffs must give a coefficient, not %s", describe_kind(c));
        builder_add(coeffs, c);
    }
    Collected a;
    if (!collected_from_terms(&a, order->variables, order->frame.domain, order->terms,
                              builder_list(coeffs)->items, order->exponents))
        call_fail(call, "the coefficients must be free of the variables");
    return a;
}

// Makes the coefficient of the first monomial 1.
static Value made_monic(const Order *order, Value p) {
    const Frame frame = frame_of(1, &p, NULL, NULL);
    RatFun a = frame_ratfun(&frame, p);
    MPoly top = a.num, monomial = mpoly_one(top.ring, frame.count);
    for (size_t v = 0; v < frame.declared; v++) {
        top = mpoly_coefficient(top, v, order->degree);
        monomial = mpoly_mul_power(monomial, v, order->degree);
    }
    a.num = mpoly_add(a.num, mpoly_mul(mpoly_sub(a.den, top), monomial));
    return frame_wrap_ratfun(&frame, ratfun_of(a.num, a.den));
}

static Value randpoly(const Call *call) {
    const bool listed = call->count == 2 || (call->count == 1 && !domain_kind(call->args[0]));
    const Value variables = listed ? arg_list(call, 0) : list_of(VALUES(symbol("z")));
    if (variables->count == 0)
        arg_fail(call, 0, "a list of variables");
    Order order = {frame_of(0, NULL, variables, arg_domain(call, listed)), variables,
                   (uint64_t)option_small(call, "Degree", 0, INT_SMALL_MAX, DEFAULT_DEGREE)};
    const bool dense = call_option(call, "Terms") == SYM(infinity);
    const bool monic = call_option(call, "Monic") != NULL;
    const double terms = dense ? pow((double)order.degree + 1, variables->count)
                               : (double)option_small(call, "Terms", 1, INT32_MAX, DEFAULT_TERMS);
    heap_require(terms * (double)(BYTES_PER_TERM * variables->count + order.frame.ring->size));
    order.terms = (size_t)llround(terms);
    order.random = (Random){int_word(int_of_value(apply_library("random", 0, NULL)))};
    choose_monomials(&order, dense, monic);
    const Value generator = call_option(call, "Coeffs");
    const Value p = poly_value_from_collected(
        generator == NULL ? with_random_coefficients(&order)
                          : with_coefficients_from(call, &order, generator));
    return monic ? made_monic(&order, p) : p;
}

static Value cyclotomic(const Call *call) {
    const uint64_t n = (uint64_t)arg_small(call, 0, 1, INT_SMALL_MAX);
    const Value variables = list_of(VALUES(arg_variable(call, 1)));
    return poly_value_from_poly(zpoly_cyclotomic(n), variables, NULL);
}

static const Builtin builtins[] = {
    {"cyclotomic", 2, 2, cyclotomic, "cyclotomic(n, x)",
     "The poly whose roots are the primitive n-th roots of unity.", "cyclotomic(12, x)",
     "poly(x^4 - x^2 + 1, [x])", .library = "polylib"},
    {"randpoly", 0, 2, randpoly,
     "randpoly([vars] [, ring] [, Degree = n] [, Terms = k] [, Coeffs = f] [, Monic])",
     "A poly of k random terms (6, or all with infinity) of degree at most n (5) in each variable "
     "(z). Its coefficients are f(), or random in the ring, or in -999..999. SEED decides it.",
     "degree(randpoly([x], IntMod(7), Degree = 9, Terms = infinity, Monic))", "9",
     .library = "polylib", .options = "Degree= Terms= Coeffs= Monic"},
};

const Topic topic_families = TOPIC("Families of polynomials", builtins);
