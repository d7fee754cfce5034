#include "cli/handout.h"

#include <string.h>

#include "cli/answer.h"
#include "cli/bookmark.h"
#include "eval/output.h"
#include "print/step.h"

static const HandoutFormat *format;
// The block that more of the same would join, or NULL. It points into the format.
static const Delimiters *open_block;

static void close_block(void) {
    const Delimiters *block = open_block;
    open_block = NULL;
    output_directly(block != NULL ? block->close : "");
}

static void continue_block(const Delimiters *block, const char *markup) {
    if (open_block != block) {
        close_block();
        output_directly(block->open);
        open_block = block;
    }
    output_directly(markup);
}

static void add_block(const Delimiters *block, const char *markup) {
    close_block();
    continue_block(block, markup);
    close_block();
}

static const char *prose(const char *words) {
    Text text = text_new();
    for (; strchr(words, '\n') != NULL; words = strchr(words, '\n') + 1)
        format->markup->write_prose(&text, formatted("%.*s ", (int)strcspn(words, "\n"), words));
    format->markup->write_prose(&text, words);
    return text.chars;
}

static void add_verbatim(const Delimiters *block, const char *chars) {
    Text text = text_new();
    format->write_verbatim(&text, chars);
    if (*chars != '\0')
        continue_block(block, text.chars);
}

static void add_input(const char *lines) {
    add_verbatim(&format->input, lines);
}

static void add_text(const char *text) {
    add_verbatim(&format->printed, text);
}

static void add_value(Value v) {
    add_block(&format->result, markup_formula(format->markup, v, LAYOUT_DISPLAYED));
}

static void add_step(size_t depth, const char *step) {
    const char *markup = step_as_markup(format->markup, step);
    close_block();
    output_directly(formatted("%s%s%s", format->open_step(depth), markup, format->close_step));
}

static void add_figure(const Figure *figure) {
    add_block(&format->figure, format->draw(figure));
}

static const Document document = {.add_step = add_step,
                                  .add_figure = add_figure,
                                  .add_value = add_value,
                                  .add_text = add_text,
                                  .add_input = add_input};

static void add_labelled(const Delimiters *block, const char *label, const char *words) {
    add_block(block,
              formatted("%s%s%s %s", format->label.open, label, format->label.close, prose(words)));
}

typedef struct {
    Session *session;
    const Outline *outline;
    const Passage *title, *passage;
    Value answers; // A record, by the number of the exercise in this outline.
} Handout;

// A first line of commentary is the title, unless its paragraph goes on.
static const Passage *title_of(const Outline *outline) {
    const Passage *first = outline->passages.at;
    if (outline->passages.count == 0 || first->kind != PASSAGE_COMMENTARY)
        return NULL;
    const bool goes_on = outline->passages.count > 1 && first[1].kind == PASSAGE_COMMENTARY &&
                         first[1].step == 0 && *first[1].text != '\0';
    return goes_on || *first->text == '\0' ? NULL : first;
}

static void begin(void *context) {
    const Handout *handout = context;
    const Passage *title = handout->title;
    output_directly(format->head.open);
    if (format->head.close != NULL) {
        output_directly(prose(title != NULL ? title->text : "cinq"));
        output_directly(format->head.close);
    }
    if (title != NULL)
        add_block(&format->title, prose(title->text));
}

static void add_exercise(Handout *handout, const Exercise *exercise) {
    add_labelled(&format->exercise, formatted("Exercise %zu.", exercise->number),
                 exercise->question);
    const Value before = bookmark_take();
    store(&handout->answers->items[exercise->number - 1], answer_expected(exercise));
    bookmark_restore(before, handout->outline);
}

static void add_passage(void *context) {
    Handout *handout = context;
    const Passage *passage = handout->passage;
    if (passage == handout->outline->passages.at || passage[-1].step != passage->step)
        close_block();
    if (passage->kind == PASSAGE_HEADING)
        add_block(&format->heading, prose(passage->text));
    else if (passage->kind == PASSAGE_EXERCISE)
        add_exercise(handout, &passage->exercise);
    else if (passage->kind == PASSAGE_CODE)
        outline_run(handout->outline, passage, handout->session);
    else if (*passage->text == '\0')
        close_block();
    else if (passage != handout->title)
        continue_block(&format->paragraph, formatted("%s\n", prose(passage->text)));
}

// One of the two sections at the end, if some exercise has anything for it.
static void add_appendix(const Handout *handout, bool of_hints) {
    bool begun = false;
    for (size_t i = 0; i < handout->outline->passages.count; i++) {
        const Exercise *exercise = &handout->outline->passages.at[i].exercise;
        if (exercise->question == NULL)
            continue;
        const char *words = of_hints ? exercise->hint : exercise->solution;
        const Value answer = of_hints ? NULL : handout->answers->items[exercise->number - 1];
        if (words == NULL && answer == NULL)
            continue;
        if (!begun)
            add_block(&format->heading, of_hints ? "Hints" : "Solutions");
        begun = true;
        add_labelled(&format->paragraph, formatted("%zu.", exercise->number),
                     words != NULL ? words : "");
        if (answer != NULL)
            add_value(answer);
    }
}

static void add_appendices(void *handout) {
    add_appendix(handout, true);
    add_appendix(handout, false);
}

static void end(void *unused) {
    (void)unused;
    close_block();
    output_directly(format->foot);
}

static void add_outline(Handout *handout, const Outline *outline) {
    handout->outline = outline;
    handout->answers = object_new(KIND_RECORD, outline->exercises, 0);
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    for (size_t i = 0; i < outline->passages.count && session_goes_on(handout->session); i++) {
        handout->passage = &outline->passages.at[i];
        session_try(handout->session, add_passage, handout);
        pool_drain(mark);
        scope_sweep(scope);
    }
    if (session_goes_on(handout->session))
        session_try(handout->session, add_appendices, handout);
}

void handout_write(Session *session, const HandoutFormat *wanted, size_t count,
                   const Outline *outlines) {
    Handout handout = {.session = session, .title = title_of(&outlines[count - 1])};
    format = wanted;
    session->echo = true;
    if (!session_try(session, begin, &handout))
        return;
    output_document = &document;
    for (size_t i = 0; i < count; i++)
        add_outline(&handout, &outlines[i]);
    output_document = NULL;
    session_try(session, end, NULL);
}
