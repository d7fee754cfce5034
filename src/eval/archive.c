#include "eval/archive.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "eval/procedure.h"
#include "eval/runners.h"
#include "eval/variable.h"
#include "expr/order.h"
#include "expr/table.h"
#include "print/print.h"
#include "syntax/parse.h"

enum { FORMAT_VERSION = 1 };
static const char heading[] = "// cinq variables, format ";

static void add_assignment(Text *text, Value target, Value v) {
    text_format(text, has_flag(v, HAS_HELD) ? "%s := hold(%s):\n" : "%s := %s:\n",
                print_exact(target), print_exact(v));
}

static void add_variable(Text *text, Value name, Value v) {
    add_assignment(text, name, has_flag(v, HAS_HELD) ? v : settle(v));
    if (!is_procedure(v) || v->items[PROCEDURE_MEMORY] == NULL)
        return;
    const Value remembered = table_equations(v->items[PROCEDURE_MEMORY]);
    for (size_t i = 0; i < remembered->count; i++) {
        const Value *args = NULL, *sides = remembered->items[i]->items + 1;
        const size_t count = members_of(&sides[0], &args);
        add_assignment(text, call_of(name, count, args), sides[1]);
    }
}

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

// A variable that hides a library function goes last, since the other values may call that
// function.
void archive_write(const char *path, size_t count, const Value *names, const Value *values) {
    Text text = text_new();
    text_format(&text, "%s%d\n", heading, FORMAT_VERSION);
    for (int hiding = 0; hiding <= 1; hiding++) {
        for (size_t i = 0; i < count; i++) {
            if ((symbol_of(names[i])->builtin != NULL) == hiding)
                add_variable(&text, names[i], values[i]);
        }
    }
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

void archive_check_format(Value source) {
    const char *text = source_text(source);
    const long version =
        strncmp(text, heading, strlen(heading)) == 0 ? strtol(text + strlen(heading), NULL, 10) : 0;
    if (version > FORMAT_VERSION)
        fail("%.200s is in format %ld, which needs a later cinq", source_name(source), version);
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
        last = pool_return(mark, eval_statement(statement.node));
    call_depth--;
    return last;
}
