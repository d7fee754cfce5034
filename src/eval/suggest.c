#include "eval/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/progress.h"
#include "eval/builtin.h"
#include "print/print.h"

enum { LONGEST_NAME = 40, MOST_EDITS = 2 };

// The edits that turn a into b, a swap of neighbours being one, and case being ignored.
static size_t edit_distance(const char *a, const char *b) {
    const size_t m = strlen(a), n = strlen(b);
    size_t d[LONGEST_NAME + 1][LONGEST_NAME + 1];
    if (m > LONGEST_NAME || n > LONGEST_NAME || size_max(m, n) - size_min(m, n) > MOST_EDITS)
        return SIZE_MAX;
    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            d[i][j] = i + j;
            if (i > 0 && j > 0) {
                const bool differ =
                    tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
                d[i][j] =
                    size_min(size_min(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + differ);
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = size_min(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[m][n];
}

// What other systems call things.
static const char *translation(const char *name) {
    static const char *const pairs[][2] = {{"len", "nops"},
                                           {"Length", "nops"},
                                           {"factorial", "fact"},
                                           {"log", "ln"},
                                           {"Log", "ln"},
                                           {"evalf", "float"},
                                           {"FactorInteger", "ifactor"},
                                           {"factorint", "ifactor"},
                                           {"PrimeQ", "isprime"},
                                           {"Together", "normal"},
                                           {"Apart", "partfrac"},
                                           {"apart", "partfrac"},
                                           {"seq", "f(i) $ i = a..b"},
                                           {"range", "f(i) $ i = a..b"},
                                           {"subst", "subs"},
                                           {"deriv", "diff"},
                                           {"whattype", "domtype"},
                                           {"evalb", "bool"},
                                           {"printf", "print"},
                                           {"exit", "quit"},
                                           {"unassign", "delete"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if (strcmp(name, pairs[i][0]) == 0)
            return pairs[i][1];
    }
    return NULL;
}

// Short names such as f or u2 are nearly always meant.
const char *closest_function(const char *name) {
    const char *best = translation(name);
    const size_t length = strlen(name);
    if (best != NULL || length < 3)
        return best;
    size_t least = 1 + (length < 4 ? 0 : length < 8 ? 1 : MOST_EDITS);
    const ValueList symbols = symbols_all();
    for (size_t i = 0; i < symbols.count; i++) {
        const Symbol *candidate = symbol_of(symbols.at[i]);
        if (candidate->builtin == NULL || candidate->builtin->summary == NULL)
            continue;
        const size_t distance = edit_distance(name, candidate->name);
        if (distance < least ||
            (distance == least && best != NULL && strcmp(candidate->name, best) < 0))
            best = candidate->name, least = distance;
    }
    return best;
}

bool is_first_remark(Node *node) {
    const bool is_first = node_place(node).source != NULL && !node->is_remarked;
    node->is_remarked = true;
    return is_first;
}

static bool first_remark(const Node *node, Value name) {
    if (node_place(node).source == NULL || symbol_of(name)->remarked)
        return false;
    symbol_of(name)->remarked = true;
    return true;
}

static void begin_hint(const Node *node) {
    const Place place = node_place(node);
    const Position position = place_position(place);
    fflush(stdout);
    progress_erase();
    fprintf(stderr, "%s:%zu:%zu: Hint: ", source_name(place.source), position.line,
            position.column);
}

void suggest_for_call(const Node *call) {
    const Value name = call->child[0]->datum;
    const char *meant = first_remark(call, name) ? closest_function(symbol_name(name)) : NULL;
    if (meant == NULL)
        return;
    begin_hint(call);
    fprintf(stderr, "%s is not defined; did you mean %s?\n", symbol_name(name), meant);
}

void suggest_for_index(const Node *index) {
    const Value name = index->child[0]->datum;
    const bool capital = isupper((unsigned char)symbol_name(name)[0]);
    const char *meant =
        capital && first_remark(index, name) ? closest_function(symbol_name(name)) : NULL;
    if (meant == NULL)
        return;
    begin_hint(index);
    fprintf(stderr, "a call takes round brackets: %s(...)\n",
            strcmp(meant, "Factor") == 0 ? "factor" : meant);
}

void suggest_for_statement(const Node *statement) {
    if (statement->kind != NODE_EQUAL)
        return;
    const Node *left = statement->child[0];
    const bool is_function =
        left->kind == NODE_CALL && left->count == 2 && left->child[1]->kind == NODE_NAME;
    const Node *name = is_function ? left->child[0] : left;
    if (name->kind != NODE_NAME || !is_variable(name->datum) ||
        (is_function && symbol_of(name->datum)->builtin != NULL))
        return;
    begin_hint(statement);
    fprintf(stderr, "= makes an equation; to assign, write %s := %s%s...\n",
            print_brief(name->datum), is_function ? print_brief(left->child[1]->datum) : "",
            is_function ? " -> " : "");
}
