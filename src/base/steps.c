// Steps are told apart by their formats. Worker threads run only while no topic is shown, and then
// nothing here is written.
#include "base/steps.h"

#include <stdio.h>
#include <string.h>

#include "base/scratch.h"
#include "base/text.h"

// How often a step may show below one parent, and in all.
enum { MOST_IN_A_ROW = 6, MOST_IN_ALL = 24, LESSON_PATIENCE = 4 };
enum { MAX_DEPTH = 16, MAX_KINDS = 256, MAX_NAMES = 32, NAME_SIZE = 32 };

typedef struct {
    const char *format;
    size_t depth, in_a_row, in_all;
} StepKind;

unsigned steps_topics;
StepListener *steps_listener;

static struct {
    bool is_whole;
    size_t depth, shown;
    size_t hidden_from; // Steps this deep belong to one that was left out. Zero if none was.
    size_t left_out[MAX_DEPTH];
    size_t kind_count;
    StepKind kinds[MAX_KINDS];
    char names[MAX_NAMES][NAME_SIZE];
    char generator[NAME_SIZE];
} state;

static void report_left_out(size_t from) {
    for (size_t depth = MAX_DEPTH; depth-- > from;) {
        const size_t count = state.left_out[depth];
        state.left_out[depth] = 0;
        if (count > 0)
            steps_listener(depth, formatted("(%zu more such step%s)", count, count > 1 ? "s" : ""));
    }
}

static bool is_worn_out(const char *format, size_t depth, size_t patience) {
    StepKind *own = NULL;
    for (StepKind *kind = state.kinds; kind < state.kinds + state.kind_count; kind++) {
        if (kind->depth > depth)
            kind->in_a_row = 0;
        if (kind->format == format)
            own = kind;
    }
    if (own == NULL && state.kind_count == MAX_KINDS)
        return true;
    if (own == NULL)
        *(own = &state.kinds[state.kind_count++]) = (StepKind){.format = format};
    own->depth = depth;
    return ++own->in_a_row > patience * MOST_IN_A_ROW || ++own->in_all > patience * MOST_IN_ALL;
}

// Gives whether the step is to be shown, and says how many before it were not.
static bool admit(const char *kind, size_t depth, size_t patience) {
    if (state.hidden_from != 0 && depth >= state.hidden_from)
        return false;
    const bool hidden = !state.is_whole && is_worn_out(kind, depth, patience);
    report_left_out(depth + hidden);
    state.left_out[depth] += hidden;
    state.hidden_from = hidden ? depth + 1 : 0;
    return !hidden;
}

static void show(size_t depth, const char *text) {
    const unsigned topics = steps_mute();
    state.shown++;
    steps_listener(depth, text);
    steps_unmute(topics);
}

void step_add(const char *format, ...) {
    const size_t depth = size_min(state.depth, MAX_DEPTH - 1);
    const Scope scope = scope_open();
    if (admit(format, depth, 1)) {
        Text text = text_new();
        va_list values;
        va_start(values, format);
        text_format_list(&text, format, values);
        va_end(values);
        show(depth, text.chars);
    }
    scope_sweep(scope);
}

void step_add_working(size_t level, const char *kind, const char *text) {
    const size_t depth = size_min(state.depth + level, MAX_DEPTH - 1);
    if (admit(kind, depth, LESSON_PATIENCE))
        show(depth, text);
}

void steps_make_whole(void) {
    state.is_whole = true;
}

bool steps_are_whole(void) {
    return state.is_whole && steps_listener != NULL;
}

size_t steps_shown(void) {
    return state.shown;
}

void steps_indent(void) {
    if (steps_topics != 0)
        state.depth++;
}

void steps_outdent(void) {
    if (steps_topics != 0 && state.depth > 0)
        state.depth--;
}

unsigned steps_mute(void) {
    const unsigned topics = steps_topics;
    if (topics != 0)
        steps_topics = 0;
    return topics;
}

void steps_unmute(unsigned topics) {
    if (topics != 0)
        steps_topics = topics;
}

void steps_name_variables(const char *const *names, size_t count) {
    for (size_t i = 0; i < MAX_NAMES && steps_topics != 0; i++) {
        if (i < count && (names[i] == NULL || strlen(names[i]) >= NAME_SIZE))
            snprintf(state.names[i], NAME_SIZE, "u%zu", i + 1);
        else
            snprintf(state.names[i], NAME_SIZE, "%s", i < count ? names[i] : "");
    }
}

const char *steps_variable(size_t index) {
    if (index < MAX_NAMES && state.names[index][0] != '\0')
        return state.names[index];
    return index == 0 ? "x" : formatted("x%zu", index + 1);
}

void steps_name_generator(const char *name) {
    if (steps_topics != 0)
        snprintf(state.generator, NAME_SIZE, "%s",
                 name != NULL && strlen(name) < NAME_SIZE ? name : "");
}

const char *steps_generator(void) {
    if (state.generator[0] != '\0')
        return state.generator;
    for (size_t i = 0; i < MAX_NAMES; i++) {
        if (strcmp(state.names[i], "a") == 0)
            return "alpha";
    }
    return "a";
}

unsigned steps_enter(unsigned topics) {
    const unsigned outer = steps_topics;
    if (outer == 0 && topics != 0) {
        steps_topics = topics;
        state.depth = 0;
        steps_name_variables(NULL, 0);
        steps_name_generator(NULL);
    }
    return outer;
}

void steps_leave(unsigned outer) {
    steps_topics = outer;
}

void steps_finish(void) {
    if (steps_listener != NULL)
        report_left_out(0);
    memset(&state, 0, sizeof state);
}
