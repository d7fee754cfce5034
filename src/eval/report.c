// Describing a failure. This must work when memory has run out, so it writes to a fixed buffer.
#include <stdarg.h>
#include <string.h>

#include "base/text.h"
#include "eval/procedure.h"
#include "syntax/parse.h"

enum { BYTES_EACH_SIDE = 70, NAME_BYTES = 120, CALLS_EACH_END = 3 };

PRINTF_LIKE(2, 3) static void append(char *report, const char *format, ...) {
    const size_t used = strlen(report);
    va_list values;
    va_start(values, format);
    vsnprintf(report + used, REPORT_SIZE - used, format, values);
    va_end(values);
}

static size_t character_start(const char *text, size_t offset) {
    while (offset > 0 && (text[offset] & 0xC0) == 0x80)
        offset--;
    return offset;
}

static void append_place(char *report, Place place) {
    const char *name = source_name(place.source);
    const size_t length = strlen(name),
                 cut = length > NAME_BYTES ? character_start(name, length - NAME_BYTES) : 0;
    const Position position = place_position(place);
    append(report, "%s%s:%zu:%zu", cut > 0 ? "..." : "", name + cut, position.line,
           position.column);
}

static void append_source_line(char *report, Place place) {
    const char *text = source_text(place.source);
    const Position line = place_position(place);
    const bool cut_left = place.offset - line.start > BYTES_EACH_SIDE,
               cut_right = line.end - place.offset > BYTES_EACH_SIDE;
    const size_t start =
        cut_left ? character_start(text, place.offset - BYTES_EACH_SIDE) : line.start;
    const size_t end = cut_right ? character_start(text, place.offset + BYTES_EACH_SIDE) : line.end;
    append(report, "  %s", cut_left ? "..." : "");
    for (size_t i = start; i < end; i++)
        append(report, "%c", (unsigned char)text[i] < ' ' || text[i] == 0x7F ? ' ' : text[i]);
    const size_t column = utf8_count(text + start, place.offset - start) + (cut_left ? 3 : 0);
    append(report, "%s\n  %*s^\n", cut_right ? "..." : "", (int)column, "");
}

static bool is_users(const CallRecord *call) {
    return call->procedure != NULL && !tree_in_library(procedure_node(call->procedure)->tree);
}

static void append_call(char *report, const CallRecord *call) {
    const Value name = call->procedure->items[PROCEDURE_NAME];
    append(report, "  in %.40s", name != NULL ? symbol_name(name) : "a procedure without a name");
    if (node_place(call->site).source != NULL) {
        append(report, ", called at ");
        append_place(report, node_place(call->site));
    }
    append(report, "\n");
}

// The innermost and the outermost calls of the user's procedures.
static void append_calls(char *report) {
    size_t total = 0, seen = 0;
    for (size_t i = 0; i < call_depth; i++)
        total += is_users(&call_stack[i]);
    for (size_t i = call_depth; i-- > 0;) {
        if (!is_users(&call_stack[i]))
            continue;
        if (seen < CALLS_EACH_END || total - seen <= CALLS_EACH_END ||
            total == 2 * CALLS_EACH_END + 1)
            append_call(report, &call_stack[i]);
        else if (seen == CALLS_EACH_END)
            append(report, "  ... %zu more calls ...\n", total - 2 * (size_t)CALLS_EACH_END);
        seen++;
    }
}

// A failure inside the library is blamed on the user's call of it.
static Place failure_place(void) {
    Place place = syntax_error_place.source != NULL ? syntax_error_place : node_place(current_node);
    for (size_t i = call_depth; place.source == NULL && i-- > 0;)
        place = node_place(call_stack[i].site);
    return place;
}

void failure_report(char report[REPORT_SIZE]) {
    const Place place = failure_place();
    report[0] = '\0';
    if (place.source != NULL) {
        append_place(report, place);
        append(report, ": ");
    }
    append(report, "Error: %s\n", last_failure()->message);
    if (place.source != NULL)
        append_source_line(report, place);
    append_calls(report);
}
