// Making polynomials and taking them apart.
#include "base/heap.h"
#include "base/interrupt.h"
#include "base/sort.h"
#include "builtins/polyargs.h"
#include "builtins/series.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/walk.h"

static Value residues(const Call *call) {
    if (!is_integer(call->args[0]) || real_compare(call->args[0], small(2)) < 0)
        arg_fail(call, 0, "an integer greater than 1");
    return domain_int_mod(arg_int(call, 0));
}

static bool is_list_at(const Call *call, size_t i) {
    return i < call->count && kind_of(call->args[i]) == KIND_LIST;
}

// Reads e or [e1, e2, ...].
static void read_exponents(const Call *call, uint64_t *out, size_t vars, Value v) {
    const bool several = kind_of(v) == KIND_LIST;
    if ((several ? v->count : 1) != vars)
        call_fail(call, "a term needs one exponent for each variable");
    for (size_t i = 0; i < vars; i++) {
        const Value e = several ? v->items[i] : v;
        if (!is_small(e) || small_of(e) < 0)
            call_fail(call, "an exponent must be an integer from 0 to 2^62 - 1");
        out[i] = (uint64_t)small_of(e);
    }
}

static Value poly_from_list(const Call *call, Value list, Value variables, Value domain) {
    if (variables == NULL)
        call_fail(call, "a list of terms needs a list of variables");
    const size_t vars = variables->count;
    Value *coeffs = NEW(Value, list->count);
    uint64_t *exponents = NEW(uint64_t, list->count * vars);
    for (size_t i = 0; i < list->count; i++) {
        const Value term = list->items[i];
        const bool is_pair = kind_of(term) == KIND_LIST && term->count == 2;
        coeffs[i] = is_pair ? term->items[0] : term;
        if (is_poly_value(coeffs[i]))
            call_fail(call, "a coefficient cannot be a poly");
        read_exponents(call, exponents + i * vars, vars,
                       is_pair ? term->items[1] : small((int64_t)i));
    }
    Collected a;
    return collected_from_terms(&a, variables, domain, list->count, coeffs, exponents)
               ? poly_value_from_collected(a)
               : SYM(FAIL);
}

static Value poly_in_domain(const Call *call) {
    const Value f = call->args[0], variables = is_list_at(call, 1) ? call->args[1] : NULL;
    const size_t ring_place = variables == NULL ? 1 : 2;
    if (variables == NULL ? call->count > 2 : variables->count == 0)
        arg_fail(call, 1, "a list of variables");
    Value domain = arg_domain(call, ring_place);
    if (kind_of(f) == KIND_LIST)
        return poly_from_list(call, f, variables, domain);
    if (is_poly_value(f) && call->count == ring_place)
        domain = poly_value_domain(f);
    const Value p = poly_value_of(arg_polynomial(call, 0), variables, domain);
    if (p != NULL && poly_value_variables(p)->count == 0)
        call_fail(call, "a constant needs a list of variables");
    return p == NULL ? SYM(FAIL) : p;
}

// The integers are no domain of their own, but a condition on the coefficients.
static Value poly(const Call *call) {
    const Value p = poly_in_domain(call);
    if (!is_poly_value(p) || call->args[call->count - 1] != symbol("Dom::Integer"))
        return p;
    const Collected a = poly_value_collected(p, NULL);
    return a.parameters == NULL && a.terms.ring->kind == RING_INTEGERS ? p : SYM(FAIL);
}

static Value as_expression(Value v) {
    if (is_poly_value(v))
        return poly_value_expression(v);
    if (is_series_value(v))
        return series_expression(v);
    return class_of(v) == &element_class ? v->items[1] : map_parts(v, MAPPING(as_expression));
}

static Value expr(const Call *call) {
    return as_expression(call->args[0]);
}

// Argument 0 as a polynomial in `variables`, which may be NULL. Gives false if it is none.
static bool view(Collected *out, const Call *call, Value variables) {
    Value f = arg_polynomial(call, 0), domain = NULL;
    if (is_poly_value(f) &&
        (variables == NULL || value_equal(variables, poly_value_variables(f)))) {
        *out = poly_value_collected(f, NULL);
        return true;
    }
    if (is_poly_value(f))
        domain = poly_value_domain(f), f = poly_value_expression(f);
    return collected_of(out, f, variables, domain);
}

// For calls f(p [, variables], ...) with `more` arguments after the variables.
static bool view_before(Collected *out, const Call *call, size_t more) {
    if (call->count <= 1 + more)
        return view(out, call, NULL);
    return view(out, call, is_list_at(call, 1) ? call->args[1] : list_of(1, &call->args[1]));
}

static ptrdiff_t position(Value list, Value x) {
    for (size_t i = 0; i < list->count; i++) {
        if (value_equal(list->items[i], x))
            return (ptrdiff_t)i;
    }
    return -1;
}

static size_t arg_position(const Call *call, size_t i, Value variables) {
    if (position(variables, call->args[i]) < 0)
        arg_fail(call, i, "one of the variables of the polynomial");
    return (size_t)position(variables, call->args[i]);
}

static bool is_dense_poly(Poly *out, Value v) {
    return is_poly_value(v) && poly_value_dense(out, v, NULL);
}

static Value total_degree(MPoly a) {
    if (mpoly_total_degree(a) < INT_SMALL_MAX)
        return small(a.length == 0 ? 0 : mpoly_total_degree(a));
    Int most = int_of(0);
    for (size_t i = 0; i < a.length; i++) {
        Int sum = int_of(0);
        for (size_t v = 0; v < mpoly_vars(a); v++)
            sum = int_add(sum, int_from_word(mpoly_exponent(a, i, v)));
        most = int_compare(sum, most) > 0 ? sum : most;
    }
    return integer(most);
}

static Value degree(const Call *call) {
    Poly dense;
    if (call->count == 1 && is_dense_poly(&dense, call->args[0]))
        return small(dense.length == 0 ? 0 : poly_degree(dense));
    const bool in_one = call->count == 3 || (call->count == 2 && !is_list_at(call, 1));
    const bool is_own = in_one && is_poly_value(call->args[0]) &&
                        position(poly_value_variables(call->args[0]), call->args[1]) >= 0;
    Collected a;
    if (!view_before(&a, call, call->count == 3 || is_own))
        return SYM(FAIL);
    if (!in_one || a.terms.length == 0)
        return total_degree(a.terms);
    return small(mpoly_degree(a.terms, arg_position(call, call->count - 1, a.variables)));
}

static Value zero_of(Collected a) {
    const Ring *ring = a.terms.ring;
    return a.domain == NULL || a.parameters != NULL
               ? small(0)
               : domain_element(a.domain, ring, ring_vector(ring, 1));
}

static Value coefficient_at(Collected a, const uint64_t *exponents) {
    for (size_t i = 0; i < a.terms.length; i++) {
        size_t v = 0;
        while (v < a.variables->count && mpoly_exponent(a.terms, i, v) == exponents[v])
            v++;
        if (v == a.variables->count)
            return collected_coefficient(a, i);
    }
    return zero_of(a);
}

// The coefficient of one variable's power, as a polynomial in the others.
static Value coefficient_in(const Call *call, Collected a, size_t var, uint64_t exponent) {
    if (a.variables->count == 0)
        return exponent == 0 ? coefficient_at(a, &exponent) : small(0);
    if (a.variables->count == 1)
        return coefficient_at(a, &exponent);
    ValueList others = {0}, coeffs = {0};
    ARRAY(uint64_t) exponents = {0};
    for (size_t v = 0; v < a.variables->count; v++) {
        if (v != var)
            ARRAY_PUSH(others, a.variables->items[v]);
    }
    for (size_t i = 0; i < a.terms.length; i++) {
        if (mpoly_exponent(a.terms, i, var) != exponent)
            continue;
        ARRAY_PUSH(coeffs, collected_coefficient(a, i));
        for (size_t v = 0; v < others.count; v++)
            ARRAY_PUSH(exponents, mpoly_exponent(a.terms, i, v + (v >= var)));
    }
    collected_from_terms(&a, compound(KIND_LIST, others.count, others.at), a.domain, coeffs.count,
                         coeffs.at, exponents.at);
    return is_poly_value(call->args[0]) ? poly_value_from_collected(a) : collected_expression(a);
}

static Value all_coefficients(const Call *call, Collected a) {
    const Builder out = builder_new();
    if (call_option(call, "All") == NULL) {
        for (size_t i = 0; i < a.terms.length; i++)
            builder_add(out, collected_coefficient(a, i));
    } else if (a.variables->count != 1) {
        call_fail(call, "All needs a polynomial in one variable");
    } else {
        heap_require((double)mpoly_degree(a.terms, 0) * sizeof(Value));
        for (size_t i = a.terms.length, k = 0; i > 0; k++) {
            poll_interrupt();
            builder_add(out, mpoly_exponent(a.terms, i - 1, 0) == k ? collected_coefficient(a, --i)
                                                                    : zero_of(a));
        }
    }
    const Value list = builder_list(out);
    return list->count == 0 ? zero_of(a) : sequence_of(list->count, list->items);
}

static Value dense_coefficient(Value p, Poly a, uint64_t k) {
    const Frame frame = {.domain = poly_value_domain(p), .is_poly = true};
    return frame_wrap_element(&frame, a.ring,
                              k < a.length ? poly_coeff(a, k) : ring_vector(a.ring, 1));
}

// coeff(f [, variables] [, x], n).
static Value one_coefficient(const Call *call) {
    const Value f = call->args[0];
    const size_t last = call->count - 1;
    const uint64_t n = (uint64_t)arg_small(call, last, -INT_SMALL_MAX, INT_SMALL_MAX);
    const bool has_list = is_list_at(call, 1), has_name = last == 2U + has_list;
    if (last > 2U + has_list)
        arg_fail(call, 1, "a list of variables");
    const bool is_own = is_poly_value(f) && !has_list &&
                        (!has_name || position(poly_value_variables(f), call->args[1]) >= 0);
    Poly dense;
    if (is_own && is_dense_poly(&dense, f))
        return dense_coefficient(f, dense, n);
    Collected a;
    if (!(is_own ? view(&a, call, NULL) : view_before(&a, call, 1)))
        return SYM(FAIL);
    return coefficient_in(call, a, has_name ? arg_position(call, last - 1, a.variables) : 0, n);
}

static Value coeff(const Call *call) {
    if (is_series_value(call->args[0]))
        return coeff_of_series(call);
    const Value last = call->args[call->count - 1];
    const bool by_vector = call->count > 1 && kind_of(last) == KIND_LIST && last->count > 0 &&
                           is_integer(last->items[0]);
    if (!by_vector && (call->count > 2 || (call->count == 2 && is_number(last))))
        return one_coefficient(call);
    Collected a;
    if (!view_before(&a, call, by_vector))
        return SYM(FAIL);
    if (!by_vector)
        return all_coefficients(call, a);
    uint64_t *exponents = NEW(uint64_t, a.variables->count);
    read_exponents(call, exponents, a.variables->count, last);
    return coefficient_at(a, exponents);
}

typedef struct {
    MPoly terms;
    bool is_reversed;
} Grading;

static int by_degree(const void *left, const void *right, void *context) {
    const Grading *g = context;
    int128 excess = 0, last = 0;
    for (size_t v = 0; v < mpoly_vars(g->terms); v++) {
        const int128 gap = (int128)mpoly_exponent(g->terms, *(const size_t *)left, v) -
                           mpoly_exponent(g->terms, *(const size_t *)right, v);
        excess += gap, last = gap != 0 ? gap : last;
    }
    return excess != 0 ? (excess < 0) - (excess > 0) : g->is_reversed ? (last > 0) - (last < 0) : 0;
}

// That of the term of this rank, in the order that the call names.
static Value ranked_coefficient(const Call *call, Collected a, size_t rank) {
    if (call->option_count > 1)
        call_fail(call, "expected at most one order");
    if (call->option_count == 0 || call_option(call, "LexOrder") != NULL)
        return collected_coefficient(a, rank);
    Grading grading = {a.terms, call_option(call, "DegInvLexOrder") != NULL};
    size_t *order = NEW(size_t, a.terms.length);
    for (size_t i = 0; i < a.terms.length; i++)
        order[i] = i;
    sort_items(order, a.terms.length, sizeof *order, by_degree, &grading);
    return collected_coefficient(a, order[rank]);
}

static Value lcoeff(const Call *call) {
    if (is_series_value(call->args[0]))
        return lcoeff_of_series(call);
    Poly dense;
    if (call->count == 1 && is_dense_poly(&dense, call->args[0]))
        return dense_coefficient(call->args[0], dense, dense.length - 1);
    Collected a;
    if (!view_before(&a, call, 0))
        return SYM(FAIL);
    return a.terms.length == 0 ? zero_of(a) : ranked_coefficient(call, a, 0);
}

static Value tcoeff(const Call *call) {
    Collected a;
    if (!view_before(&a, call, 0))
        return SYM(FAIL);
    return a.terms.length == 0 ? zero_of(a) : ranked_coefficient(call, a, a.terms.length - 1);
}

static Value nterms(const Call *call) {
    Collected a;
    return view_before(&a, call, 0) ? small((int64_t)a.terms.length) : SYM(FAIL);
}

static Value nthcoeff(const Call *call) {
    const size_t n = (size_t)arg_small(call, call->count - 1, 1, INT_SMALL_MAX);
    Collected a;
    return view_before(&a, call, 1) && n <= a.terms.length ? ranked_coefficient(call, a, n - 1)
                                                           : SYM(FAIL);
}

static Value poly2list(const Call *call) {
    Collected a;
    if (!view_before(&a, call, 0))
        return SYM(FAIL);
    const size_t vars = a.variables->count;
    const Value list = object_new(KIND_LIST, a.terms.length, 0);
    Value *exponents = NEW(Value, vars + 1);
    exponents[0] = small(0);
    for (size_t i = 0; i < a.terms.length; i++) {
        poll_interrupt();
        for (size_t v = 0; v < vars; v++)
            exponents[v] = small((int64_t)mpoly_exponent(a.terms, i, v));
        object_set(list, i,
                   list_of(VALUES(collected_coefficient(a, i),
                                  vars > 1 ? list_of(vars, exponents) : exponents[0])));
    }
    return list;
}

static Value evalp(const Call *call) {
    const bool has_list = is_list_at(call, 1) && call->count > 2;
    Collected a;
    if (!view(&a, call, has_list ? call->args[1] : NULL))
        return SYM(FAIL);
    Value *values = NEW(Value, a.variables->count);
    for (size_t i = 1 + has_list; i < call->count; i++) {
        const bool several = is_list_at(call, i);
        for (size_t k = 0; k < (several ? call->args[i]->count : 1); k++) {
            const Value equation = several ? call->args[i]->items[k] : call->args[i];
            if (!is_equation(equation))
                arg_fail(call, i, "an equation x = value");
            const ptrdiff_t var = position(a.variables, equation->items[1]);
            if (var >= 0)
                values[var] = equation->items[2];
            else if (is_poly_value(call->args[0]))
                arg_fail(call, i, "an equation for a variable of the poly");
        }
    }
    const Value result = poly_value_evaluate(poly_value_from_collected(a), values);
    return is_poly_value(call->args[0]) ? result : as_expression(result);
}

typedef struct {
    size_t count; // Of the function and its further arguments.
    const Value *args;
} Applied;

static Value apply_to_coefficient(Value c, void *context) {
    const Applied *applied = context;
    Value *args = scratch_copy(applied->args, applied->count, sizeof *args);
    args[0] = c;
    return apply_function(applied->args[0], applied->count, args);
}

static Value mapcoeffs(const Call *call) {
    const bool has_list = is_list_at(call, 1) && call->count > 2;
    Collected a;
    if (!view(&a, call, has_list ? call->args[1] : NULL))
        return SYM(FAIL);
    Applied applied = {call->count - 1 - has_list, call->args + 1 + has_list};
    const Value p =
        poly_value_map_coefficients(poly_value_from_collected(a), apply_to_coefficient, &applied);
    return is_poly_value(call->args[0]) ? p : as_expression(p);
}

#define ORDERS "LexOrder DegreeOrder DegInvLexOrder"

static const Builtin builtins[] = {
    {"poly", 1, 3, poly, "poly(f [, [x, ...]] [, ring])",
     "f as a polynomial, or FAIL. f may be a list [a0, a1, ...] or [[c, exponents], ...]. Names "
     "that are not listed are coefficients.",
     "poly((x + 5)^2, IntMod(7)), poly([[a, 2], [1, 0]], [x])",
     "poly(x^2 + 3*x - 3, [x], IntMod(7)), poly(a*x^2 + 1, [x])"},
    {"IntMod", 1, 1, residues, "IntMod(n)",
     "The integers modulo n as a ring of coefficients, with symmetric residues.",
     "poly(6*x + 9, IntMod(7))", "poly(-x + 2, [x], IntMod(7))"},
    {"expr", 1, 1, expr, "expr(p)", "A poly, or an element of a domain, as an expression.",
     "expr(poly([1, 2], [x]))", "2*x + 1", .at_index = INDEX_AS_NAME},
    {"degree", 1, 3, degree, "degree(f [, [vars]] [, x])",
     "The total degree, or the degree in x. That of zero is 0.",
     "degree(x^3*y + y), degree(x^3*y + y, x)", "4, 3"},
    {"coeff", 1, 4, coeff, "coeff(f [, [vars]] [, x] [, n] [, All])",
     "The coefficient of x^n, or of a list of exponents; without n, the coefficients that are not "
     "zero. All gives every one, from the constant up.",
     "coeff(a*x^2 + 3, x, 2), [coeff(5*x^2 + 3)]", "a, [5, 3]", .options = "All",
     .at_index = INDEX_AS_COEFFICIENT},
    {"lcoeff", 1, 2, lcoeff, "lcoeff(f [, [vars]] [, order])",
     "The coefficient of the leading term, in LexOrder (the default), DegreeOrder or "
     "DegInvLexOrder.",
     "lcoeff(2*x + 3*y^2), lcoeff(2*x + 3*y^2, DegreeOrder)", "2, 3", .options = ORDERS},
    {"tcoeff", 1, 2, tcoeff, "tcoeff(f [, [vars]] [, order])", "The coefficient of the last term.",
     "tcoeff(2*x^3 + 5*x)", "5", .options = ORDERS},
    {"nterms", 1, 2, nterms, "nterms(f [, [vars]])", "The number of terms that are not zero.",
     "nterms((x + y + 1)^2)", "6"},
    {"nthcoeff", 2, 3, nthcoeff, "nthcoeff(f [, [vars]], n [, order])",
     "The coefficient of the n-th term, or FAIL.", "nthcoeff(7*x^9 + 4*x^2 + 1, 2)", "4",
     .options = ORDERS},
    {"poly2list", 1, 2, poly2list, "poly2list(f [, [vars]])",
     "The list of [coefficient, exponents] of the terms.", "poly2list(3*x*y^2 + 1)",
     "[[3, [1, 2]], [1, [0, 0]]]"},
    {"evalp", 2, ANY_COUNT, evalp, "evalp(f [, [vars]], x = v, ...)",
     "The polynomial with values for some of its variables.", "evalp(poly(x^2 + y), x = 3)",
     "poly(y + 9, [y])"},
    {"mapcoeffs", 2, ANY_COUNT, mapcoeffs, "mapcoeffs(f [, [vars]], g, ...)",
     "The polynomial with g(c, ...) for each coefficient c.", "mapcoeffs(7*x^2 + 9, modp, 5)",
     "2*x^2 + 4"},
};

const Topic topic_polynomials = TOPIC("Polynomials", builtins);
