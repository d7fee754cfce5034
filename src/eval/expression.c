// Running operators. Each tries small integers first, and leaves the rest to src/expr.
#include "base/failure.h"
#include "base/interrupt.h"
#include "eval/misreads.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "eval/variable.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/set.h"

void evaluate_operands(Operands *operands, const Node *node, size_t first, Activation *activation) {
    check_stack();
    const size_t count = node->count - first;
    Value *values = count <= FEW_OPERANDS
                        ? operands->few
                        : payload_of(object_new(KIND_RECORD, 0, count * sizeof(Value)));
    bool flat = true;
    for (size_t i = 0; i < count; i++) {
        values[i] = evaluate(node->child[first + i], activation);
        flat &= kind_of(values[i]) != KIND_SEQUENCE;
    }
    const Value list = flat ? NULL : list_of(count, values);
    operands->count = flat ? count : list->count;
    operands->at = flat ? values : list->items;
    current_node = node;
}

Value run_constant(const Node *node, Activation *activation) {
    (void)activation;
    return pooled(node->datum);
}

Value run_value(const Node *node, Activation *activation) {
    return activation->frame == NULL ? settle(pooled(node->datum)) : pooled(node->datum);
}

Value run_float(const Node *node, Activation *activation) {
    (void)activation;
    current_node = node;
    return float_from_decimal(string_chars(node->datum));
}

Value run_collection(const Node *node, Activation *activation) {
    const size_t mark = pool_mark();
    Operands items;
    evaluate_operands(&items, node, 0, activation);
    Value (*const make)(size_t, const Value *) = node->kind == NODE_LIST  ? list_of
                                                 : node->kind == NODE_SET ? set_of
                                                                          : sequence_of;
    return pool_return(mark, make(items.count, items.at));
}

Value run_operator(const Node *node, Activation *activation) {
    Operands operands;
    evaluate_operands(&operands, node, 0, activation);
    return apply(operator_symbol(node->kind), operands.count, operands.at);
}

// The sides of an equation may be sequences.
Value run_relation(const Node *node, Activation *activation) {
    const Value left = evaluate(node->child[0], activation),
                right = evaluate(node->child[1], activation);
    return call_of(operator_symbol(node->kind), VALUES(left, right));
}

static Value finish_binary(const Node *node, Value a, Value b) {
    const Value operands = list_of(VALUES(a, b));
    current_node = node;
    return apply(operator_symbol(node->kind), operands->count, operands->items);
}

// The terms before number `i` add up to `total`, and term i is `term`.
static Value finish_sum(const Node *node, Activation *activation, size_t i, Value total,
                        Value term) {
    const size_t mark = pool_mark();
    Operands rest;
    evaluate_operands(&rest, node, i + 1, activation);
    if (kind_of(term) != KIND_SEQUENCE && rest.count + (i > 0) == 1)
        return pool_return(mark, i > 0 ? add(total, term) : add(term, rest.at[0]));
    const Value terms =
        list_of(VALUES(i > 0 ? total : null_value(), term, sequence_of(rest.count, rest.at)));
    return pool_return(mark, add_all(terms->count, terms->items));
}

Value run_plus(const Node *node, Activation *activation) {
    int64_t total = 0;
    for (size_t i = 0; i < node->count; i++) {
        const Value term = evaluate(node->child[i], activation);
        if (!is_small(term) || !fits_small(total + small_of(term)))
            return finish_sum(node, activation, i, small(total), term);
        total += small_of(term);
    }
    return small(total);
}

Value run_negate(const Node *node, Activation *activation) {
    const Value v = evaluate(node->child[0], activation);
    if (is_small(v))
        return small(-small_of(v));
    current_node = node;
    return neg(v);
}

static void gather_factors(Builder factors, const Node *node, size_t first, Activation *activation);

static bool all_scalar(Value list) {
    for (size_t i = 0; i < list->count; i++) {
        if (!is_scalar(list->items[i]))
            return false;
    }
    return true;
}

// Dividing by a product divides by each factor, so that 1/(4*(x - 2)) keeps its form.
static void gather_divisor(Builder factors, const Node *inversion, Activation *activation) {
    const Node *divisor = inversion->child[0];
    const Builder below = builder_new();
    if (divisor->kind == NODE_MULT)
        gather_factors(below, divisor, 0, activation);
    else
        builder_add(below, evaluate(divisor, activation));
    current_node = inversion;
    const Value parts = builder_list(below), above = builder_list(factors);
    if (all_scalar(parts) && all_scalar(above)) {
        for (size_t i = 0; i < parts->count; i++)
            builder_add(factors, power(parts->items[i], small(-1)));
        return;
    }
    const Value result =
        quotient(mul_all(above->count, above->items), mul_all(parts->count, parts->items));
    store(&factors.box->items[0], list_of(1, &result));
}

static void gather_factors(Builder factors, const Node *node, size_t first,
                           Activation *activation) {
    check_stack();
    for (size_t i = first; i < node->count; i++) {
        if (node->child[i]->kind == NODE_INVERT)
            gather_divisor(factors, node->child[i], activation);
        else
            builder_add(factors, evaluate(node->child[i], activation));
    }
    current_node = node;
}

// The factors before number `next` have been evaluated to `done`, which may be a sequence.
static Value finish_product(const Node *node, Activation *activation, size_t next, Value done) {
    const size_t mark = pool_mark();
    const Builder factors = builder_new();
    builder_add(factors, done);
    gather_factors(factors, node, next, activation);
    const Value product = mul_all(builder_list(factors)->count, builder_list(factors)->items);
    if (kind_of(product) == KIND_LIST)
        check_list_product(node, builder_list(factors));
    return pool_return(mark, product);
}

Value run_mult(const Node *node, Activation *activation) {
    Value product = evaluate(node->child[0], activation);
    for (size_t i = 1; i < node->count; i++) {
        if (!is_number(product) || node->child[i]->kind == NODE_INVERT)
            return finish_product(node, activation, i, product);
        const Value factor = evaluate(node->child[i], activation);
        int64_t word = 0;
        if (is_small(product) && is_small(factor) &&
            !__builtin_mul_overflow(small_of(product), small_of(factor), &word) &&
            fits_small(word)) {
            product = small(word);
        } else if (is_number(factor)) {
            current_node = node;
            product = number_mul(product, factor);
        } else {
            return finish_product(node, activation, i + 1, sequence_of(VALUES(product, factor)));
        }
    }
    return product;
}

static Value finish_power(const Node *node, Value base, Value exponent) {
    if (kind_of(base) == KIND_SEQUENCE || kind_of(exponent) == KIND_SEQUENCE)
        return finish_binary(node, base, exponent);
    current_node = node;
    return power(base, exponent);
}

Value run_power(const Node *node, Activation *activation) {
    const Value base = evaluate(node->child[0], activation);
    return finish_power(node, base, evaluate(node->child[1], activation));
}

// a^e mod n never forms the power, if all three are integers.
static Value run_power_mod(const Node *node, Activation *activation) {
    const Node *left = node->child[0];
    const Value base = evaluate(left->child[0], activation),
                exponent = evaluate(left->child[1], activation);
    const Value n = evaluate(node->child[1], activation);
    if (!is_integer(base) || !is_integer(exponent) || !is_integer(n) || real_sign(exponent) < 0 ||
        real_sign(n) <= 0)
        return finish_binary(node, finish_power(left, base, exponent), n);
    current_node = node;
    const Scope scope = scope_open();
    const Value residue =
        integer(int_powmod(int_of_value(base), int_of_value(exponent), int_of_value(n)));
    scope_sweep(scope);
    return residue;
}

static bool is_plain_division(Value a, Value b) {
    return is_small(a) && is_small(b) && small_of(a) >= 0 && small_of(b) > 0;
}

Value run_mod(const Node *node, Activation *activation) {
    if (node->child[0]->kind == NODE_POWER)
        return run_power_mod(node, activation);
    const Value a = evaluate(node->child[0], activation), b = evaluate(node->child[1], activation);
    return is_plain_division(a, b) ? small(small_of(a) % small_of(b)) : finish_binary(node, a, b);
}

Value run_div(const Node *node, Activation *activation) {
    const Value a = evaluate(node->child[0], activation), b = evaluate(node->child[1], activation);
    return is_plain_division(a, b) ? small(small_of(a) / small_of(b)) : finish_binary(node, a, b);
}

// x --> e evaluates e, with x standing for itself, and makes a procedure of the result.
Value run_unapply(const Node *node, Activation *activation) {
    const Node *names = node->child[0];
    const size_t mark = binding_mark();
    for (size_t i = 0; i < names->count; i++) {
        bind_variable(names->child[i], activation);
        variable_set(names->child[i], activation, NULL);
    }
    const Value body = evaluate(node->child[1], activation);
    unbind_to(mark);
    return procedure_of_expression(quote(names), body);
}
