#include "eval/misreads.h"

#include <string.h>

#include "base/interrupt.h"
#include "base/text.h"
#include "eval/runners.h"
#include "eval/suggest.h"
#include "eval/summand.h"
#include "expr/binder.h"
#include "expr/function.h"
#include "expr/number.h"
#include "expr/walk.h"
#include "print/print.h"

#define INFINITIES "inf Inf oo Infinity infty"
#define PIS "pi Pi"
#define BASES "e E"

static void warn_of_constant(const Node *node, Value name) {
    const char *spelling = symbol_name(name), *meant = "exp(1), and its powers exp(x)";
    if (!is_word_of(BASES, spelling))
        meant = is_word_of(PIS, spelling) ? "PI" : "infinity";
    symbol_of(name)->remarked = true;
    warn_at(node, "%s is a name without a value; the constant is written %s", spelling, meant);
}

static Value run_suspect_name(const Node *node, Activation *activation) {
    if (symbol_of(node->datum)->value == NULL && name_in_force(node->datum) == NULL)
        warn_of_constant(node, node->datum);
    return run_global(node, activation);
}

// The node, or any operand of its arithmetic, may be one of the words.
static void suspect(Node *node, const char *words) {
    check_stack();
    if (node->run == run_global && is_word_of(words, symbol_name(node->datum)))
        node->run = run_suspect_name;
    for (size_t i = 0; node->kind >= NODE_PLUS && node->kind < NODE_POWER && i < node->count; i++)
        suspect(node->child[i], words);
}

static void watch_call(Node *call) {
    const Node *head = call->child[0];
    if (head->kind != NODE_NAME || call->count < 2)
        return;
    if (is_word_of("sin cos tan exp", symbol_name(head->datum)))
        suspect(call->child[1], PIS);
    if (head->datum == SYM(ln) && call->child[1]->kind == NODE_NAME)
        suspect(call->child[1], BASES);
    // As in series(f, x = inf).
    for (size_t i = 2; i < call->count; i++) {
        if (call->child[i]->kind == NODE_EQUAL)
            suspect(call->child[i]->child[1], INFINITIES);
    }
}

void watch_for_misreads(Node *node) {
    const Place place = node_place(node);
    if (place.source == NULL)
        return;
    if (node->kind == NODE_EQUAL && place.offset > 0 &&
        strncmp(source_text(place.source) + place.offset - 1, "!=", 2) == 0)
        warn_at(node, "!= is read as a factorial and then =; write <> for not equal, or n! = ... "
                      "for the factorial");
    for (size_t i = 0; node->kind == NODE_RANGE && i < node->count; i++)
        suspect(node->child[i], INFINITIES " " PIS);
    if (node->kind == NODE_POWER && node->child[0]->kind == NODE_NAME &&
        node->child[1]->kind != NODE_CONSTANT)
        suspect(node->child[0], BASES);
    if (node->kind == NODE_CALL)
        watch_call(node);
}

// Whether the name stands in v other than as the function of a call.
static bool is_operand_of(Value name, Value v) {
    check_stack();
    const Value *parts = NULL;
    const size_t count = value_has(v, name) ? parts_of(v, &parts) : 0;
    for (size_t i = kind_of(v) == KIND_CALL; i < count; i++) {
        if (is_operand_of(name, parts[i]))
            return true;
    }
    return v == name;
}

// (f + g)(x) applies a sum of functions, but in (x + 1)(y) and (a + b)(c + d) the names are
// unknowns.
static bool has_unknown(Value head, Value args) {
    const Value names = free_names(head);
    const bool has_sum = args->count == 1 && kind_of(args->items[0]) == KIND_SUM;
    for (size_t i = 0; i < names->count; i++) {
        const Symbol *name = symbol_of(names->items[i]);
        if (name->builtin == NULL && name->value == NULL &&
            (is_operand_of(names->items[i], args) || is_word_of("x y z t n k", name->name) ||
             (has_sum && !is_word_of("f g h F G H", name->name))))
            return true;
    }
    return false;
}

void check_odd_call(const Node *call, Value head, size_t count, const Value *args) {
    const Node *typed = call->child[0];
    if (node_place(call).source == NULL || count != 1 || call->count != 2)
        return;
    bool is_product = false;
    if (is_number(head) || head == SYM(PI)) // A procedure may well be handed a constant function.
        is_product = typed->kind != NODE_LOCAL || spells_name(call->child[1], typed->datum);
    else if (is_symbol(head))
        is_product = is_operand_of(head, *args) || name_in_force(head) != NULL;
    else if (is_operation(head))
        is_product = has_unknown(head, list_of(count, args));
    if (is_product && is_operation(head) && typed->count == 0)
        warn_at(call,
                "%s is an expression, not a function: write subs(%s, x = ...) for a value, or * "
                "for a product",
                print_brief(typed->datum), print_brief(typed->datum));
    else if (is_product)
        warn_at(call,
                "this is read as a call of a function; a product needs its sign, as in a*(b + c)");
}

void check_remembered(const Node *target, Value key, Value v) {
    const Value *members = NULL;
    const size_t count = members_of(&key, &members);
    bool has_parameter = false;
    for (size_t i = 0; i < count; i++)
        has_parameter |= is_variable(members[i]) && value_has(v, members[i]) &&
                         target->count == count + 1 && target->child[i + 1]->datum == members[i];
    if (has_parameter)
        warn_at(target,
                "this gives a value to one call alone; a function is written %s := %s%s%s -> ...",
                print_brief(target->child[0]->datum), count > 1 ? "(" : "", print_brief(key),
                count > 1 ? ")" : "");
}

void check_list_product(const Node *node, Value factors) {
    for (size_t i = 0; i < factors->count; i++) {
        if (class_of(factors->items[i]) != NULL && class_of(factors->items[i])->is_entrywise)
            warn_at(node, "each entry of the list is multiplied by the matrix; a vector is written "
                          "matrix([a, b])");
    }
}

// Among other names, e is likely to be one more.
void check_float_result(Value v) {
    const Value names = is_number(v) ? list_of(0, NULL) : free_names(v);
    for (size_t i = 0; i < names->count; i++) {
        const Symbol *name = symbol_of(names->items[i]);
        if (!name->remarked &&
            (is_word_of(PIS, name->name) || (names->count == 1 && is_word_of(BASES, name->name))))
            warn_of_constant(current_node, names->items[i]);
    }
}
