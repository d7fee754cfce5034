// Over numbers, the term is tried once with the index as a name. If nothing in it needs the index's
// value, the algorithms of summation take it from there, however long the range. Otherwise it is
// evaluated at each value, as under `$`. With symbolic bounds, what needs a value is kept as
// written.
#include "eval/summand.h"

#include "base/interrupt.h"
#include "decide/enclosure.h"
#include "eval/guard.h"
#include "eval/kept.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "eval/suggest.h"
#include "eval/variable.h"
#include "expr/algebra.h"
#include "expr/attempt.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "summation/summation.h"

typedef struct {
    const Builtin *builtin;
    const Node *call;
    Activation *activation;
    const Node *variable; // NULL if the index came as a value.
    Value typed;          // The index's name, which `name` is unless that clashed.
    Value name;
    Value relation, domain; // _equal or _in, and its right side; both NULL for a bare name.
    bool is_passed_on;      // The variable holds the name.
    bool is_foreign;        // Where the typed name stands in a value, it is not the index.
} IndexedCall;

static const Node *term_node(const IndexedCall *c) {
    return c->call->child[1];
}

static Value frame_of_local(const Node *local, size_t procedures, const Activation *activation) {
    Value frame = activation->frame;
    for (size_t hops = procedures; hops < local->hops; hops++)
        frame = frame_parent(frame);
    return frame;
}

static size_t parameter_count(Value frame) {
    return procedure_node(frame->items[0])->child[PART_PARAMETERS]->count;
}

static bool is_parameter(const Node *name, const Activation *activation) {
    return name->kind == NODE_LOCAL && activation->frame != NULL &&
           name->slot < parameter_count(frame_of_local(name, 0, activation));
}

// A variable that holds a name passes it on, unless an outer sum has put that name there.
static void read_variable(IndexedCall *c) {
    const Value held = *variable_place(c->variable, c->activation);
    c->is_passed_on = held != NULL && is_variable(held) &&
                      (c->activation->frame != NULL || is_settled(held)) &&
                      (name_in_force(held) == NULL || is_parameter(c->variable, c->activation));
    c->typed = c->is_passed_on ? held : c->variable->datum;
}

static bool read_index(IndexedCall *c) {
    const Node *over = c->call->child[2];
    if ((over->kind == NODE_EQUAL || over->kind == NODE_IN) && is_name_node(over->child[0])) {
        c->variable = over->child[0];
        read_variable(c);
        if (!is_variable(c->typed) || symbol_of(c->typed)->on_assign != NULL)
            return false;
        c->relation = operator_symbol(over->kind);
        c->domain = value_plain(evaluate(over->child[1], c->activation));
        return true;
    }
    const Value v = value_plain(evaluate(over, c->activation));
    const bool has_domain = is_equation(v) || is_call_with(v, SYM(_in), 2);
    c->typed = has_domain ? v->items[1] : v;
    c->relation = has_domain ? v->items[0] : NULL;
    c->domain = has_domain ? v->items[2] : NULL;
    c->is_passed_on = true;
    return is_variable(c->typed);
}

bool spells_name(const Node *node, Value name) {
    check_stack();
    bool found = is_name_node(node) && node->datum == name;
    for (size_t i = 0; i < node->count && !found; i++)
        found = spells_name(node->child[i], name);
    return found;
}

static bool arguments_have(const IndexedCall *c, Value frame) {
    const Activation *a = c->activation;
    if (frame == a->frame && a->args != NULL)
        return value_has(compound(KIND_LIST, a->count, a->args), c->typed);
    for (size_t i = 0; i < parameter_count(frame); i++) {
        if (frame->items[1 + i] != NULL && value_has(frame->items[1 + i], c->typed))
            return true;
    }
    return false;
}

// The value of a local in the node that holds the name because the procedure was given it; or NULL.
static Value callers_value(const IndexedCall *c, const Node *node, size_t procedures) {
    check_stack();
    const Activation *a = c->activation;
    if (node->run == run_args && procedures == 0)
        return arguments_have(c, a->frame) ? sequence_of(a->count, a->args) : NULL;
    if (node->kind == NODE_LOCAL && node->hops >= procedures && node->datum != c->typed) {
        const Value frame = frame_of_local(node, procedures, a), v = frame->items[1 + node->slot];
        return v != NULL && value_has(v, c->typed) && arguments_have(c, frame) ? v : NULL;
    }
    Value found = NULL;
    for (size_t i = 0; i < node->count && found == NULL; i++)
        found = callers_value(c, node->child[i], procedures + (node->kind == NODE_PROCEDURE));
    return found;
}

// A name that a procedure was given is its caller's. But a term that never spells its index, as in
// F -> sum(F, k = 0..n), can only mean the one in F, unless that is the index of an outer sum.
static bool has_foreign_name(const IndexedCall *c) {
    const bool is_outer_index = name_in_force(c->typed) != NULL;
    if (c->is_passed_on || c->activation->frame == NULL ||
        (!is_outer_index && !spells_name(term_node(c), c->typed)))
        return false;
    const Value given = callers_value(c, term_node(c), 0);
    if (given != NULL && given != c->typed && !is_outer_index)
        warn_at(
            term_node(c),
            "the %s in the procedure's arguments is not the index of its %s; if it is meant to be, "
            "pass the index as an argument too",
            symbol_name(c->typed), c->builtin->name);
    return given != NULL;
}

// The index steps aside for a name of the same spelling that comes from outside.
static void choose_name(IndexedCall *c) {
    c->name = c->typed;
    if (c->domain == NULL)
        return;
    c->is_foreign = has_foreign_name(c);
    if (!c->is_foreign && !value_has(c->domain, c->typed) && name_in_force(c->typed) == NULL)
        return;
    const Activation *a = c->activation;
    const Value taken =
        list_of(VALUES(c->typed, c->domain, quote(c->call), sequence_of(a->count, a->args)));
    c->name = fresh_name(symbol_name(c->typed), taken);
}

// Until the bindings are undone, the index stands for this value or name.
static void assign_index(const IndexedCall *c, Value v) {
    if (c->variable != NULL)
        variable_set(c->variable, c->activation, v == c->variable->datum ? NULL : v);
    if (c->is_passed_on)
        global_set(c->typed, v == c->typed ? NULL : v);
}

// A value that was made beforehand still has the name as it was typed.
static Value with_index(const IndexedCall *c, Value term, Value v) {
    return c->is_foreign || v == c->typed ? term : substitute(term, c->typed, v);
}

static Value term_at_name(const IndexedCall *c, Runner *run) {
    const Binder *binder = symbol_of(symbol(c->builtin->name))->binder;
    BoundName entry = index_over(c->name, c->domain);
    if (binder != NULL && !binder->has_index)
        entry.role = NAME_HIDDEN;
    assign_index(c, c->name);
    name_enter(&entry);
    const Value term = with_index(c, value_plain(run(term_node(c), c->activation)), c->name);
    name_leave(&entry);
    return term;
}

static Value run_whole(const Node *node, Activation *activation) {
    return evaluate(node, activation);
}

static Value try_at_name(Value unused, void *call) {
    (void)unused;
    return term_at_name(call, run_whole);
}

// Gives NULL if the term needs the values of its index.
static Value term_on_trial(IndexedCall *c, double terms) {
    const Summing trial = {c->name, terms, call_depth, summing};
    const Summing *outer = summing;
    summing = &trial;
    const Value term = value_or_null(FAILURES_OF_INPUT | FAILURE_NEEDS_INDEX, try_at_name, NULL, c);
    summing = outer;
    return term != NULL && is_expression(term) && !value_has(term, SYM(_kept)) ? term : NULL;
}

static Value evaluate_at(Value v, void *call) {
    const IndexedCall *c = call;
    assign_index(c, v);
    return with_index(c, value_plain(evaluate(term_node(c), c->activation)), v);
}

static Value substitute_at(Value v, void *call) {
    const IndexedCall *c = call;
    const Value term = term_at_name(c, evaluate_keeping);
    return is_call_of(term, SYM(_kept)) ? NULL : substitute(term, c->name, v);
}

// The term as a formula may have a value where its text has none: 1/m! is 0 for a negative m, and
// diff(f, k) needs a name. If not, the error is raised where it arises.
static Value term_at_value(Value v, void *call) {
    const unsigned kinds = FAILURE_USAGE | FAILURE_UNDEFINED;
    Value term = value_or_null(kinds, evaluate_at, v, call);
    if (term == NULL)
        term = value_or_null(kinds, substitute_at, v, call);
    return term != NULL ? term : evaluate_at(v, call);
}

static Value term_at_member(Value position, void *call) {
    return term_at_value(((const IndexedCall *)call)->domain->items[small_of(position)], call);
}

static Value run_through(IndexedCall *c, Value low, int64_t count, double terms) {
    const Summing loop = {NULL, terms, call_depth, summing};
    BoundName entry = {.role = NAME_ASSIGNED};
    summing = &loop;
    name_enter(&entry);
    const Value total =
        fold_terms(c->builtin->combine, is_collection(c->domain) ? term_at_member : term_at_value,
                   c, low, count);
    name_leave(&entry);
    summing = loop.outer;
    return total;
}

// The number of terms, if the index runs through values that can be listed; otherwise NULL.
static Value count_of_terms(Value *low, const IndexedCall *c) {
    *low = small(0);
    if (c->builtin->combine == NULL || c->domain == NULL || value_has(c->domain, c->typed))
        return NULL;
    if (c->relation == SYM(_in))
        return is_collection(c->domain) ? small(c->domain->count) : NULL;
    if (!is_call_with(c->domain, SYM(_range), 2) || !is_constant(c->domain->items[1]) ||
        !is_constant(c->domain->items[2]))
        return NULL;
    current_node = c->call;
    *low = rounded_bound(c->domain->items[1], false);
    return add(sub(rounded_bound(c->domain->items[2], true), *low), small(1));
}

// A last argument that is a name, as provesum's is, stands for a natural number in the others.
static Value later_arguments(const IndexedCall *c) {
    const Node *call = c->call;
    if (call->count <= 3)
        return null_value();
    Value rest = evaluate(call->child[call->count - 1], c->activation);
    BoundName natural = {NAME_NATURAL, is_variable(rest) ? rest : NULL, small(0)};
    name_enter(&natural);
    for (size_t i = call->count - 1; i-- > 3;)
        rest = sequence_of(VALUES(evaluate(call->child[i], c->activation), rest));
    name_leave(&natural);
    return rest;
}

static Value call_on_term(const IndexedCall *c, Value term, Value rest) {
    const Value over =
        c->domain != NULL ? call_of(c->relation, VALUES(c->name, c->domain)) : c->name;
    const Value args = list_of(VALUES(term, over, rest));
    current_node = c->call;
    return apply(symbol(c->builtin->name), args->count, args->items);
}

static Value call_over_numbers(IndexedCall *c, Value low, Value count, Value rest) {
    if (real_sign(count) <= 0)
        return c->builtin->combine(0, NULL);
    const bool may_run = is_small_between(count, 1, LONGEST_RUN);
    const double terms =
        may_run ? (double)small_of(count) * (summing != NULL ? summing->terms : 1) : 0;
    const bool is_on_trial = is_small_between(count, 1, LONGEST_RANGE);
    const Value term = is_on_trial ? term_on_trial(c, terms) : term_at_name(c, evaluate_keeping);
    if (term != NULL && (!may_run || !value_has(term, SYM(_kept))))
        return call_on_term(c, term, rest);
    return run_through(c, low, small_of(count), terms);
}

Value call_with_index(const Builtin *builtin, const Node *call, Activation *activation) {
    IndexedCall c = {.builtin = builtin, .call = call, .activation = activation};
    if (call->count < 3 || !read_index(&c))
        return NULL;
    const Scope scope = scope_open();
    const size_t mark = pool_mark(), bindings = binding_mark();
    const Value rest = later_arguments(&c);
    choose_name(&c);
    if (c.variable != NULL)
        bind_variable(c.variable, activation);
    bind_global(c.typed);
    Value low = NULL;
    const Value count = count_of_terms(&low, &c);
    const Value result = count != NULL && call->count == 3
                             ? call_over_numbers(&c, low, count, rest)
                             : call_on_term(&c, term_at_name(&c, evaluate_keeping), rest);
    pool_return(mark, result);
    unbind_to(bindings);
    scope_sweep(scope);
    return result;
}
