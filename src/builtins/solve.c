// Equations.
#include "solve/solve.h"

#include "base/interrupt.h"
#include "builtins/topics.h"
#include "decide/numeric.h"
#include "decide/rootof.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/inexact.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/set.h"
#include "expr/walk.h"
#include "summation/recurrences.h"

static Value as_list(Value v) {
    return is_collection(v) ? compound(KIND_LIST, v->count, v->items) : list_of(1, &v);
}

static Value side_of(const Call *call, Value v) {
    if (is_poly_value(v) && poly_value_domain(v) != NULL)
        call_fail(
            call,
            "solutions are complex numbers; for those in a ring, use roots or groebner::gbasis");
    v = is_poly_value(v) ? poly_value_expression(v) : v;
    if (is_call_of(v, SYM(_less)) || is_call_of(v, SYM(_leequal)))
        call_fail(call, "cannot solve inequalities");
    if (!is_expression(v))
        call_fail(call, "expected an equation or an expression, not %s", describe_kind(v));
    if (value_has(v, SYM(infinity)))
        call_fail(call, "an equation cannot hold infinity");
    return without_floats(v);
}

// What cancels in the difference of the two sides must be defined all the same.
static void add_equation(const Call *call, Equations *system, Value v) {
    const bool is_unequal = is_call_with(v, SYM(_unequal), 2);
    const bool has_sides = is_unequal || is_equation(v);
    const Value left = side_of(call, has_sides ? v->items[1] : v);
    const Value right = has_sides ? side_of(call, v->items[2]) : small(0);
    ValueList *list = is_unequal ? &system->nonzeros : &system->zeros;
    ARRAY_PUSH(*list, difference_of_sides(equation_of(left, right)));
    add_denominators(&system->nonzeros, left);
    add_denominators(&system->nonzeros, right);
}

static bool is_unknown(Value v) {
    return is_variable(v) ||
           (kind_of(v) == KIND_CALL && is_symbol(v->items[0]) &&
            (v->items[0] == SYM(_index) || symbol_of(v->items[0])->builtin == NULL));
}

static void collect_unknowns(Builder found, Value v) {
    const Value *parts = NULL;
    if (is_variable(v) || is_call_of(v, SYM(_index))) {
        builder_add(found, v);
    } else if (is_poly_value(v)) {
        collect_unknowns(found, poly_value_variables(v));
    } else if (binds_names(v)) {
        builder_add(found, sequence_of(free_names(v)->count, free_names(v)->items));
    } else {
        check_stack();
        for (size_t i = kind_of(v) == KIND_CALL, n = parts_of(v, &parts); i < n; i++)
            collect_unknowns(found, parts[i]);
    }
}

static Value unknowns_of(const Call *call, Value equations) {
    if (call->count == 1) {
        const Builder found = builder_new();
        collect_unknowns(found, equations);
        return as_list(set_of(builder_list(found)->count, builder_list(found)->items));
    }
    const Value unknowns = as_list(call->args[1]);
    for (size_t i = 0; i < unknowns->count; i++) {
        if (!is_unknown(unknowns->items[i]))
            arg_fail(call, 1, "a variable, or a set or a list of them");
    }
    return unknowns;
}

static Value as_equations(Value unknowns, Value values) {
    Value *equations = NEW(Value, unknowns->count);
    for (size_t v = 0; v < unknowns->count; v++)
        equations[v] = equation_of(unknowns->items[v], values->items[v]);
    return list_of(unknowns->count, equations);
}

static Value solve_equations(const Call *call) {
    const Value equations = as_list(call->args[0]);
    Equations system = {0};
    for (size_t i = 0; i < equations->count; i++)
        add_equation(call, &system, equations->items[i]);
    const Value unknowns = unknowns_of(call, equations), found = solve_system(system, unknowns);
    if (found == NULL)
        return NULL;
    const bool bare =
        call->count == 2 && !is_collection(call->args[0]) && !is_collection(call->args[1]);
    if (bare && found->count == 1 && value_equal(found->items[0], unknowns))
        return symbol("C_");
    Value *members = NEW(Value, found->count);
    for (size_t i = 0; i < found->count; i++)
        members[i] = bare ? found->items[i]->items[0] : as_equations(unknowns, found->items[i]);
    const Value set = set_of(found->count, members);
    return has_flag(equations, HAS_FLOAT) ? to_float(roots_spread(set)) : set;
}

static Value solve(const Call *call) {
    const Value set = is_call_of(call->args[0], symbol("rec")) ? solve_recurrence(call->args[0])
                                                               : solve_equations(call);
    return set != NULL ? set : call_unevaluated(call);
}

static Value root_of_polynomial(const Call *call) {
    const Value p = side_of(call, call->args[0]), names = free_names(p);
    if (call->count == 1 && names->count != 1)
        call_fail(call, "name the variable of the polynomial");
    return root_of(p, call->count > 1 ? arg_variable(call, 1) : names->items[0],
                   call->count > 2 ? call->args[2] : NULL);
}

static const Builtin builtins[] = {
    {"solve", 1, 2, solve, "solve(eq [, x]), solve({eqs} [, {vars}])",
     "The set of the complex solutions of polynomial or rational equations: values for solve(eq, "
     "x), otherwise lists of equations. Infinitely many are given only for a linear system.",
     "solve(x^2 = 3*x - 2, x), solve({x + y = 3, x*y = 2})",
     "{1, 2}, {[x = 1, y = 2], [x = 2, y = 1]}", .steps = STEPS_GROEBNER | STEPS_RECURRENCE},
    {"RootOf", 1, 3, root_of_polynomial, "RootOf(p, z [, i])",
     "Any root of p, the same one throughout a solution; or root number i, by rising real and then "
     "imaginary part. float gives their values.",
     "float(RootOf(z^2 - 2, z)), float(RootOf(z^3 - 2, z, 3))",
     "{-1.414213562, 1.414213562}, 1.25992105"},
};

const Topic topic_solve = TOPIC("Equations", builtins);
