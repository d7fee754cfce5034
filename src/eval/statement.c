// Running blocks and conditions.
#include "base/failure.h"
#include "decide/conditions.h"
#include "eval/guard.h"
#include "eval/runners.h"
#include "expr/symbol.h"
#include "print/print.h"

// An index is some number, whose form is not its own: only the facts can decide.
static Value decided_by_facts(Value condition) {
    const Value truth = condition_reduce(condition);
    if (truth != SYM(TRUE) && truth != SYM(FALSE))
        fail_needing_index();
    return truth;
}

static Value decided(Value condition) {
    if (names_in_force != NULL && has_index(condition))
        return decided_by_facts(condition);
    const Value truth = condition_decide(condition);
    if (truth == NULL)
        fail_unable("cannot decide the condition %s", print_brief(condition));
    return truth;
}

static bool certain(Value truth) {
    if (truth == SYM(UNKNOWN))
        fail_unable("cannot decide a condition that is UNKNOWN");
    return truth == SYM(TRUE);
}

bool value_holds(Value condition) {
    return certain(decided(condition));
}

static bool are_equal(Value a, Value b) {
    if (names_in_force != NULL && (has_index(a) || has_index(b)))
        return decided_by_facts(equation_of(a, b)) == SYM(TRUE);
    return same_form(a, b);
}

static Value compare(const Node *node, Activation *activation) {
    const Value a = evaluate(node->child[0], activation), b = evaluate(node->child[1], activation);
    if (is_small(a) && is_small(b)) {
        // Which of less, equal and greater satisfy each relation, as bits.
        static const uint8_t satisfying[NODE_KINDS] = {
            [NODE_EQUAL] = 2,   [NODE_UNEQUAL] = 5, [NODE_LESS] = 1,
            [NODE_LEEQUAL] = 3, [NODE_GREATER] = 4, [NODE_GEEQUAL] = 6};
        return boolean(satisfying[node->kind] >>
                           ((small_of(a) >= small_of(b)) + (small_of(a) > small_of(b))) &
                       1);
    }
    current_node = node;
    if (node->kind == NODE_EQUAL || node->kind == NODE_UNEQUAL)
        return boolean(are_equal(a, b) == (node->kind == NODE_EQUAL));
    const bool strict = node->kind == NODE_LESS || node->kind == NODE_GREATER,
               reversed = node->kind >= NODE_GREATER;
    return decided(
        call_of(strict ? SYM(_less) : SYM(_leequal), VALUES(reversed ? b : a, reversed ? a : b)));
}

static Value short_circuit(const Node *node, Activation *activation) {
    const Value decisive = boolean(node->kind == NODE_OR);
    Value result = boolean(node->kind == NODE_AND);
    for (size_t i = 0; i < node->count && result != decisive; i++) {
        const Value truth = evaluate_truth(node->child[i], activation);
        if (truth == decisive || truth == SYM(UNKNOWN))
            result = truth;
    }
    return result;
}

Value evaluate_truth(const Node *node, Activation *activation) {
    if (node->kind >= NODE_EQUAL && node->kind <= NODE_GEEQUAL)
        return compare(node, activation);
    if (node->kind == NODE_AND || node->kind == NODE_OR)
        return short_circuit(node, activation);
    if (node->kind == NODE_NOT)
        return logic_not(evaluate_truth(node->child[0], activation));
    const Value condition = evaluate(node, activation);
    current_node = node;
    return decided(condition);
}

// What the condition read is let go, so that the statements after it may update lists in place.
bool condition_holds(const Node *node, Activation *activation) {
    const size_t mark = pool_mark();
    const Value truth = evaluate_truth(node, activation);
    pool_drain(mark);
    current_node = node;
    return certain(truth);
}

// `break` and `next` leave the value of the statement before them.
Value run_block(const Node *node, Activation *activation) {
    const size_t mark = pool_mark();
    Value last = null_value();
    for (size_t i = 0; i < node->count && activation->flow == FLOW_ON; i++) {
        const Node *statement = node->child[i];
        if (statement->run == run_jump) {
            run_jump(statement, activation);
        } else {
            pool_drain(mark);
            last = evaluate_statement(statement, activation);
        }
    }
    return last;
}

Value run_if(const Node *node, Activation *activation) {
    size_t i = 0;
    for (; i + 1 < node->count; i += 2) {
        if (condition_holds(node->child[i], activation))
            return evaluate_statement(node->child[i + 1], activation);
    }
    return i < node->count ? evaluate_statement(node->child[i], activation) : null_value();
}

// From the branch that matches, it falls through until `break`; `next` looks for another match.
Value run_case(const Node *node, Activation *activation) {
    const Value subject = evaluate(node->child[0], activation);
    Value last = null_value();
    bool matched = false;
    for (size_t i = 1; i < node->count && activation->flow == FLOW_ON; i += 2) {
        const bool otherwise = i + 1 == node->count;
        matched = matched || otherwise || are_equal(subject, evaluate(node->child[i], activation));
        if (!matched)
            continue;
        const Node *body = node->child[otherwise ? i : i + 1];
        const Value v = evaluate_statement(body, activation);
        last = body->run == run_jump ? last : v;
        if (activation->flow == FLOW_NEXT) {
            activation->flow = FLOW_ON;
            matched = false;
        }
    }
    if (activation->flow == FLOW_BREAK)
        activation->flow = FLOW_ON;
    return last;
}

Value run_jump(const Node *node, Activation *activation) {
    activation->flow = node->kind == NODE_BREAK ? FLOW_BREAK : FLOW_NEXT;
    return null_value();
}

Value run_stray_jump(const Node *node, Activation *activation) {
    (void)activation;
    current_node = node;
    fail("%s must be a statement of a loop or of a case", operators[node->kind].sign);
}

Value run_quit(const Node *node, Activation *activation) {
    (void)node, (void)activation;
    fail_as(FAILURE_QUIT, "quit");
}
