#include "print/box.h"

#include <string.h>

#include "base/interrupt.h"
#include "base/text.h"

static long greater(long a, long b) {
    return a > b ? a : b;
}

static void add_glyph(Box *box, Glyph glyph) {
    ARRAY_PUSH(box->glyphs, glyph);
    box->width = greater(box->width, glyph.x + 1);
    box->above = greater(box->above, glyph.y);
    box->below = greater(box->below, -glyph.y);
}

void box_write(Box *box, long x, long y, const char *text) {
    for (size_t left = strlen(text); left > 0; x++) {
        const size_t size = utf8_offset(text, size_min(left, 4), 1);
        Glyph glyph = {x, y, {0}};
        memcpy(glyph.bytes, text, size);
        add_glyph(box, glyph);
        text += size, left -= size;
    }
}

Box box_of_text(const char *text, long rank) {
    Box box = {0};
    box_write(&box, 0, 0, text);
    for (size_t i = 0; i < box.glyphs.count && rank >= 0; i++) {
        if (box.glyphs.at[i].bytes[0] == ' ')
            ARRAY_PUSH(box.seams, (Seam){(long)i + 1, rank});
    }
    return box;
}

void box_place(Box *box, long x, long y, const Box *part) {
    poll_interrupt();
    for (size_t i = 0; i < part->glyphs.count; i++) {
        Glyph glyph = part->glyphs.at[i];
        glyph.x += x, glyph.y += y;
        add_glyph(box, glyph);
    }
}

void box_append(Box *box, const Box *part) {
    for (size_t i = 0; i < part->seams.count; i++)
        ARRAY_PUSH(box->seams,
                   (Seam){box->width + part->seams.at[i].x, part->seams.at[i].rank + 1});
    box_place(box, box->width, 0, part);
    scratch_free(part->glyphs.at);
    scratch_free(part->seams.at);
}

void box_append_text(Box *box, const char *text) {
    box_write(box, box->width, 0, text);
}

void box_add_seam(Box *box) {
    ARRAY_PUSH(box->seams, (Seam){box->width, 0});
}

// The best seam that leaves the line a third full, or else the last that fits; -1 if none does.
static long choose_seam(const Box *box, size_t *next, long start, long columns) {
    while (*next < box->seams.count && box->seams.at[*next].x <= start)
        ++*next;
    Seam best = {-1, 0};
    for (size_t i = *next; i < box->seams.count && box->seams.at[i].x <= start + columns; i++) {
        if (best.x < start + columns / 3 || box->seams.at[i].rank <= best.rank)
            best = box->seams.at[i];
    }
    return best.x;
}

typedef struct {
    const Box *box;
    const Glyph **cells; // Row by row from the top; NULL for a blank.
} Grid;

static const Glyph **cell(Grid grid, long x, long y) {
    return &grid.cells[(grid.box->above - y) * grid.box->width + x];
}

static bool is_blank(Grid grid, long x, long y) {
    return *cell(grid, x, y) == NULL || (*cell(grid, x, y))->bytes[0] == ' ';
}

// The end of what row y holds between two columns.
static long row_end(Grid grid, long start, long end, long y) {
    while (end > start && is_blank(grid, end - 1, y))
        end--;
    return end;
}

// Gives the number of rows.
static long render_columns(Text *text, Grid grid, long start, long end, bool cut) {
    long top = grid.box->above, bottom = -grid.box->below;
    while (top > 0 && row_end(grid, start, end, top) == start)
        top--;
    while (bottom < 0 && row_end(grid, start, end, bottom) == start)
        bottom++;
    for (long y = top; y >= bottom; y--) {
        for (long x = start, last = cut && y == 0 ? end : row_end(grid, start, end, y); x < last;
             x++)
            text_add(text, is_blank(grid, x, y) ? " " : (*cell(grid, x, y))->bytes);
        text_add(text, cut && y == 0 ? "\\\n" : "\n");
    }
    return top - bottom + 1;
}

const char *box_render(const Box *box, long columns) {
    const Grid grid = {box,
                       NEW(const Glyph *, (size_t)(box->width * (box->above + box->below + 1)))};
    for (size_t i = 0; i < box->glyphs.count; i++)
        *cell(grid, box->glyphs.at[i].x, box->glyphs.at[i].y) = &box->glyphs.at[i];
    Text text = text_new();
    size_t next = 0;
    for (long start = 0, end = 0; start < box->width; start = end) {
        poll_interrupt();
        const long seam =
            box->width - start <= columns ? box->width : choose_seam(box, &next, start, columns);
        end = seam >= 0 ? seam : start + columns - 1;
        if (render_columns(&text, grid, start, end, seam < 0) > 1 && end < box->width)
            text_add(&text, "\n");
    }
    return text.chars;
}
