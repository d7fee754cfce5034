#include "eval/archive.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/interrupt.h"
#include "base/progress.h"
#include "base/text.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "eval/saved_form.h"
#include "eval/variable.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "print/print.h"
#include "syntax/parse.h"

enum { FORMAT_VERSION = 2 };
static const char heading[] = "// cinq variables, format ";

// Nothing is saved that could not be read back, such as a value nested too deeply.
static void check_readable(const char *path, Text text) {
    Parser *parser = parser_open(source_new(path, text.chars, text.length), true);
    call_stack_push(NULL);
    const size_t mark = pool_mark();
    for (Statement statement; parser_next(parser, &statement); pool_drain(mark)) {
        resolve(statement.node, NULL);
        current_node = call_stack[call_depth - 1].site;
    }
    call_depth--;
}

void archive_warn_of_unsaved(size_t count, const Value *names, const Value *values) {
    const Value saved = compound(KIND_LIST, count, names);
    const Value mentioned = free_names(compound(KIND_LIST, count, values));
    for (size_t i = 0; i < mentioned->count; i++) {
        const Value name = mentioned->items[i];
        if (symbol_of(name)->value != NULL && symbol_of(name)->builtin == NULL &&
            !value_has(saved, name))
            warn("write: what is saved mentions %s, whose value is not saved with it",
                 print_brief(name));
    }
}

void archive_write(const char *path, size_t count, const Value *names, const Value *values) {
    Text text = text_new();
    text_format(&text, "%s%d\n", heading, FORMAT_VERSION);
    for (size_t i = 0; i < count; i++)
        text_format(&text, "%s := %s:\n", print_exact(names[i]),
                    print_exact(saved_form(values[i])));
    check_readable(path, text);
    file_replace(path, text.chars, text.length);
}

void archive_write_all(const char *path) {
    ValueList all = symbols_all(), names = {0}, values = {0};
    values_sort(all.at, all.count);
    for (size_t i = 0; i < all.count; i++) {
        const Symbol *name = symbol_of(all.at[i]);
        if (name->value != NULL && !name->is_protected && name->on_assign == NULL &&
            all.at[i] != symbol("ARGV")) {
            ARRAY_PUSH(names, all.at[i]);
            ARRAY_PUSH(values, pooled(name->value));
        }
    }
    archive_write(path, names.count, names.at, values.at);
}

// The heading may have passed through an editor that changes spaces.
static long format_of(Value source) {
    const char *text = source_text(source);
    for (const char *c = heading; *c != '\0'; c++, text++) {
        if (*c == ' ' && strncmp(text, "\xC2\xA0", 2) == 0)
            text++;
        else if (*c != *text)
            return 0;
    }
    return strtol(text, NULL, 10);
}

bool is_archive(Value source) {
    return format_of(source) > 0;
}

void archive_check_format(Value source) {
    if (format_of(source) > FORMAT_VERSION)
        fail("%.200s is in format %ld, which needs a later cinq", source_name(source),
             format_of(source));
}

static void hide_names(const Node *node) {
    check_stack();
    if (node->kind == NODE_NAME && symbol_of(node->datum)->value != NULL &&
        is_variable(node->datum) && symbol_of(node->datum)->on_assign == NULL) {
        bind_global(node->datum);
        global_set(node->datum, NULL);
    }
    for (size_t i = 0; i < node->count; i++)
        hide_names(node->child[i]);
}

// The node's value while each name in it stands for itself.
static Value literal_value(Node *node) {
    const size_t mark = binding_mark();
    hide_names(node);
    const Value v = eval_statement(node);
    unbind_to(mark);
    return v;
}

// Format 1 gives a procedure's memory as f(key) := value.
static Node *literal_target(Value tree, Node *target) {
    if (target->kind != NODE_CALL)
        return target;
    if (target->child[0]->datum == symbol("_name"))
        return node_leaf(tree, NODE_NAME, target->offset, literal_value(target));
    Node *call = node_new(tree, NODE_CALL, target->offset, target->count, target->child);
    for (size_t i = 1; i < call->count; i++)
        call->child[i] =
            node_leaf(tree, NODE_CONSTANT, target->offset, literal_value(target->child[i]));
    return call;
}

// The values go into a tree of their own: a procedure owns the one that it was read from.
Value archive_run_statement(Node *node) {
    if (node->kind != NODE_ASSIGN || !is_archive(tree_source(node->tree)))
        return eval_statement(node);
    const Value tree = tree_new(tree_source(node->tree), false);
    Node *value = node_leaf(tree, NODE_CONSTANT, node->offset, literal_value(node->child[1]));
    Node *target = literal_target(tree, node->child[0]);
    return eval_statement(node_new(tree, NODE_ASSIGN, node->offset, NODES(target, value)));
}

static Value find_source(const char *path) {
    const Value source = source_from_file(path), caller = node_place(current_node).source;
    const char *slash = caller == NULL ? NULL : strrchr(source_name(caller), '/');
    if (source != NULL || errno != ENOENT || slash == NULL || *path == '/')
        return source;
    Text beside = text_new();
    text_format(&beside, "%.*s/%s", (int)(slash - source_name(caller)), source_name(caller), path);
    return source_from_file(beside.chars);
}

Value archive_read(const char *path) {
    const Value source = find_source(path);
    if (source == NULL)
        fail("cannot read %.200s: %s", path, strerror(errno));
    archive_check_format(source);
    Parser *parser = parser_open(source, false);
    call_stack_push(NULL);
    const size_t mark = pool_mark();
    const Scope scope = scope_open();
    Value last = null_value();
    for (Statement statement; parser_next(parser, &statement); scope_sweep(scope))
        last = pool_return(mark, archive_run_statement(statement.node));
    call_depth--;
    return last;
}
