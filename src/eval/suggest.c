#include "eval/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/progress.h"
#include "base/text.h"
#include "eval/builtin.h"
#include "eval/foreign_names.h"
#include "print/print.h"
#include "syntax/parse.h"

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

// Whether it is the name of a function, but of none that cinq has.
static bool is_lacking(const char *spelling) {
    const bool is_name = strpbrk(spelling, " (") == NULL && name_as_token(spelling) == spelling;
    return is_name && symbol_of(symbol(spelling))->builtin == NULL;
}

// Short names such as f or u2 are nearly always meant.
const char *closest_function(const char *name) {
    const char *best = foreign_name(name);
    const size_t length = strlen(name);
    if (best != NULL || length < 3)
        return best != NULL && is_lacking(best) ? NULL : best;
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

static bool first_remark(const Node *node, Value name) {
    if (node_place(node).source == NULL || symbol_of(name)->remarked)
        return false;
    symbol_of(name)->remarked = true;
    return true;
}

static void say_at(const Node *node, const char *kind, const char *words) {
    const Place place = node_place(node);
    if (!warnings_are_wanted)
        return;
    const Position position = place_position(place);
    fflush(stdout);
    progress_erase();
    fprintf(stderr, "%s:%zu:%zu: %s: %s\n", source_name(place.source), position.line,
            position.column, kind, words);
}

void warn_at(const Node *node, const char *format, ...) {
    if (!is_first_remark(node))
        return;
    Text words = text_new();
    va_list values;
    va_start(values, format);
    text_format_list(&words, format, values);
    va_end(values);
    say_at(node, "Warning", words.chars);
}

void suggest_for_call(const Node *call) {
    const Value name = call->child[0]->datum;
    if (!first_remark(call, name))
        return;
    const char *meant = closest_function(symbol_name(name)),
               *lacked = foreign_name(symbol_name(name));
    if (meant != NULL)
        say_at(call, "Hint",
               formatted("%s is not defined; did you mean %s?", symbol_name(name), meant));
    else if (lacked != NULL)
        say_at(call, "Hint",
               formatted("%s is not defined; MuPAD calls it %s, which cinq lacks",
                         symbol_name(name), lacked));
}

void suggest_for_index(const Node *index) {
    const Value name = index->child[0]->datum;
    const bool capital = isupper((unsigned char)symbol_name(name)[0]);
    const char *meant =
        capital && first_remark(index, name) ? closest_function(symbol_name(name)) : NULL;
    if (meant != NULL)
        say_at(index, "Hint",
               formatted("a call takes round brackets: %s(...)",
                         strcmp(meant, "Factor") == 0 ? "factor" : meant));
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
    say_at(statement, "Hint",
           formatted(
               "= makes an equation; to assign, write %s := %s%s...", print_brief(name->datum),
               is_function ? print_brief(left->child[1]->datum) : "", is_function ? " -> " : ""));
}
