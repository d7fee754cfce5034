// Running loops and the operator $. Each turn releases what the one before it held.
#include "base/failure.h"
#include "base/heap.h"
#include "base/interrupt.h"
#include "decide/conditions.h"
#include "decide/numeric.h"
#include "eval/guard.h"
#include "eval/runners.h"
#include "eval/variable.h"
#include "expr/algebra.h"
#include "expr/inexact.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "print/print.h"

typedef struct {
    const Node *node, *body;
    Activation *activation;
    size_t mark;
    Scope scope;
    Value last;
} Loop;

static Loop loop_begin(const Node *node, size_t body, Activation *activation) {
    return (Loop){node, node->child[body], activation, pool_mark(), scope_open(), null_value()};
}

// Runs the body once, and gives whether the loop goes on.
static inline bool loop_turn(Loop *loop) {
    pool_drain(loop->mark);
    scope_sweep(loop->scope);
    current_node = loop->node;
    poll_interrupt();
    loop->last = evaluate_statement(loop->body, loop->activation);
    const Flow flow = loop->activation->flow;
    if (flow == FLOW_BREAK || flow == FLOW_NEXT)
        loop->activation->flow = FLOW_ON;
    return flow == FLOW_ON || flow == FLOW_NEXT;
}

Value run_while(const Node *node, Activation *activation) {
    Loop loop = loop_begin(node, 1, activation);
    while (condition_holds(node->child[0], activation) && loop_turn(&loop))
        continue;
    return loop.last;
}

Value run_repeat(const Node *node, Activation *activation) {
    Loop loop = loop_begin(node, 0, activation);
    while (loop_turn(&loop) && !condition_holds(node->child[1], activation))
        continue;
    return loop.last;
}

// The operands of a list are its entries, whatever an index in them turns out to be.
static Value items_to_run_through(Value v) {
    if (kind_of(v) != KIND_LIST && kind_of(v) != KIND_SEQUENCE)
        refuse_index_in(v);
    return operands_of(v);
}

Value run_for_in(const Node *node, Activation *activation) {
    const Value items = items_to_run_through(evaluate(node->child[1], activation));
    Loop loop = loop_begin(node, 2, activation);
    for (size_t i = 0; i < items->count; i++) {
        variable_set(node->child[0], activation, items->items[i]);
        if (!loop_turn(&loop))
            break;
    }
    return loop.last;
}

static int order_of(Value a, Value b, const Node *node) {
    if (is_small(a) && is_small(b))
        return (small_of(a) > small_of(b)) - (small_of(a) < small_of(b));
    int order = 0;
    current_node = node;
    if (find_order(&order, a, b) && kind_of(a) != KIND_STRING)
        return order;
    refuse_index_in(list_of(VALUES(a, b)));
    fail("the bounds and the step must be real numbers: cannot compare %s with %s", print_brief(a),
         print_brief(b));
}

static Value evaluate_step(const Node *node, Activation *activation, bool may_fall) {
    const Value step = value_plain(evaluate(node, activation));
    const int sign = order_of(step, small(0), node);
    if (sign == 0 || (sign < 0 && !may_fall))
        fail_on(node, may_fall ? "the step must not be 0" : "the step must be positive");
    return step;
}

// first + count*step. Floats are taken for the decimals that were typed, and rounded once.
static Value stepped(Value first, Value step, int64_t count) {
    const Value offset = mul(small(count), step);
    if (!is_real(first) || !is_real(step) || (!is_float(first) && !is_float(offset)))
        return add(first, offset);
    return float_of(add(without_floats(first), mul(small(count), without_floats(step))));
}

// A float that was computed, such as a tenth of float(PI), may miss the end in its guard digits. So
// the end is moved out by that much, but by less than a step.
static Value end_within_reach(Value first, Value end, Value step) {
    const Value all = list_of(VALUES(first, end, step));
    if (!has_flag(all, HAS_FLOAT) || !is_constant(first) || !is_constant(end) || !is_constant(step))
        return end;
    const Value span = without_floats(to_float(add(abs_of(first), abs_of(end))));
    const Value noise = mul(span, power(small(10), small(-(int64_t)float_digits - 6)));
    const Value stride = without_floats(to_float(step));
    if (!is_rational(noise) || !is_rational(stride) ||
        real_compare(mul(small(2), noise), abs_of(stride)) > 0)
        return end;
    return add(without_floats(end), mul(small(real_sign(stride)), noise));
}

// The body may change the index, and the next turn goes on from there.
Value run_for(const Node *node, Activation *activation) {
    const Node *name = node->child[0];
    const int direction = node->kind == NODE_FOR ? 1 : -1;
    const Value first = value_plain(evaluate(node->child[1], activation));
    const Value given_end = value_plain(evaluate(node->child[2], activation));
    const Value step = mul(small(direction), evaluate_step(node->child[3], activation, false));
    const bool is_plain = is_small(first) && is_small(given_end) && is_small(step);
    const Value end = is_plain ? given_end : end_within_reach(first, given_end, step);
    Value *place = variable_place(name, activation), index = first;
    Loop loop = loop_begin(node, 4, activation);
    for (int64_t turns = 1;; turns++) {
        const bool inside = order_of(index, end, node) * direction <= 0;
        variable_set(name, activation, index);
        if (!inside || !loop_turn(&loop))
            return loop.last;
        index = *place != NULL ? *place : name->datum;
        if (is_small(index) && is_small(step) && fits_small(small_of(index) + small_of(step)))
            index = small(small_of(index) + small_of(step));
        else if (has_flag(step, HAS_FLOAT) && value_equal(index, stepped(first, step, turns - 1)))
            index = stepped(first, step, turns);
        else
            index = add(index, step);
    }
}

// The values that an index takes: those of a list, or first + i*step.
typedef struct {
    size_t count;
    Value list, first, step;
} Progression;

static size_t checked_length(Value length) {
    refuse_index_in(length);
    if (!is_integer(length))
        fail("the right side of $ must be a count, a..b, i = a..b or i in L, not %s",
             print_brief(length));
    if (real_sign(length) <= 0)
        return 0;
    if (!is_small(length) || small_of(length) > MAX_OPERANDS)
        fail_unable("too many operands: the limit is 2^30");
    heap_require(2.0 * sizeof(Value) * (double)small_of(length));
    return (size_t)small_of(length);
}

static Progression progression_of_range(Value range, Value step) {
    range = value_plain(range);
    if (!is_call_with(range, SYM(_range), 2))
        fail("$ needs a range a..b here, not %s", print_brief(range));
    const Value ratio = quotient(sub(end_within_reach(range->items[1], range->items[2], step),
                                     without_floats(range->items[1])),
                                 without_floats(step));
    refuse_index_in(ratio);
    const Value steps = find_floor(ratio);
    if (steps == NULL)
        fail("the length of the range %s is not a number", print_brief(range));
    return (Progression){checked_length(add(steps, small(1))), NULL, range->items[1], step};
}

static Value progression_at(const Progression *p, size_t i) {
    return p->list != NULL ? p->list->items[i] : stepped(p->first, p->step, (int64_t)i);
}

// With no body, gives the values themselves.
static Value generate(const Progression *values, const Node *name, const Node *body,
                      Activation *activation) {
    const Builder results = builder_new();
    const size_t bindings = binding_mark(), mark = pool_mark();
    const Scope scope = scope_open();
    if (body != NULL)
        bind_variable(name, activation);
    for (size_t i = 0; i < values->count; i++) {
        poll_interrupt();
        if (body != NULL)
            variable_set(name, activation, progression_at(values, i));
        builder_add(results, body != NULL ? evaluate(body, activation) : progression_at(values, i));
        pool_drain(mark);
        scope_sweep(scope);
    }
    unbind_to(bindings);
    return sequence_of(builder_list(results)->count, builder_list(results)->items);
}

static Value repeat_value(const Node *node, Activation *activation) {
    const Value count = value_plain(evaluate(node->child[1], activation));
    current_node = node;
    const size_t length = checked_length(count);
    const Value item = length == 0 ? null_value() : evaluate(node->child[0], activation);
    const Value copies = object_new(KIND_LIST, length, 0);
    for (size_t i = 0; i < length; i++)
        object_set(copies, i, item);
    return sequence_of(length, copies->items);
}

Value run_generate(const Node *node, Activation *activation) {
    const bool has_step = node->kind == NODE_GENERATE_STEP, has_body = node->count - has_step == 2;
    const Node *right = node->child[has_body];
    const bool indexed = has_body && (right->kind == NODE_EQUAL || right->kind == NODE_IN) &&
                         is_name_node(right->child[0]);
    if (has_step && has_body && (!indexed || right->kind == NODE_IN))
        fail_on(node, "step needs a range: f $ i = a..b step s");
    if (has_body && !indexed)
        return repeat_value(node, activation);
    const Value domain = evaluate(indexed ? right->child[1] : right, activation);
    const Value step =
        has_step ? evaluate_step(node->child[node->count - 1], activation, true) : small(1);
    current_node = node;
    const Value list = indexed && right->kind == NODE_IN ? items_to_run_through(domain) : NULL;
    const Progression values = list != NULL ? (Progression){.count = list->count, .list = list}
                                            : progression_of_range(domain, step);
    return generate(&values, indexed ? right->child[0] : NULL, indexed ? node->child[0] : NULL,
                    activation);
}
