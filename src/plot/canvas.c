// The layout of a figure, which all vector formats share.
#include "plot/canvas.h"

#include <string.h>

// In pixels: the largest window, the margins around it, and a line above or below it.
enum { WIDTH = 600, HEIGHT = 420, LEFT = 90, RIGHT = 40, TOP = 40, BOTTOM = 56, LINE = 20 };
enum { LEAST_SIDE = 120, LETTER_WIDTH = 8, LETTER_HEIGHT = 10, INK_CELL = 4 };
enum {
    INK_COLUMNS = (LEFT + WIDTH + RIGHT) / INK_CELL,
    INK_ROWS = (TOP + HEIGHT + BOTTOM + LINE) / INK_CELL
};

typedef struct {
    Canvas canvas;
    Figure figure;
    Point corner, size;              // Of the window.
    bool ink[INK_ROWS][INK_COLUMNS]; // Where something is drawn, for labels to keep clear.
} Page;

static Point pixel_of(const Page *page, Point p) {
    return (Point){page->corner.x + p.x * page->size.x, page->corner.y + (1 - p.y) * page->size.y};
}

static double width_of(const char *text) {
    return LETTER_WIDTH * (double)utf8_count(text, strlen(text));
}

static bool *ink_at(Page *page, double x, double y) {
    return &page->ink[(size_t)fmax(0, fmin(y / INK_CELL, INK_ROWS - 1))]
                     [(size_t)fmax(0, fmin(x / INK_CELL, INK_COLUMNS - 1))];
}

static void ink_line(Page *page, Point a, Point b) {
    const int steps = 1 + (int)(hypot(b.x - a.x, b.y - a.y) / 2);
    for (int k = 0; k <= steps; k++)
        *ink_at(page, a.x + (b.x - a.x) * k / steps, a.y + (b.y - a.y) * k / steps) = true;
}

static void draw_axes(Page *page) {
    Canvas *canvas = &page->canvas;
    const Format *format = canvas->format;
    const Figure *figure = &page->figure;
    const Ticks across = axis_ticks(figure->x, size_max(4, (size_t)page->size.x / 60 + 1)),
                up = axis_ticks(figure->y, size_max(4, (size_t)page->size.y / 42 + 1));
    for (size_t i = 0; i < across.count; i++) {
        const Point foot = pixel_of(page, (Point){across.at[i].fraction, 0});
        const bool is_zero = strcmp(across.at[i].text, "0") == 0,
                   is_short = figure->hides_grid && !is_zero;
        format->grid_line(canvas, (Point){foot.x, is_short ? foot.y - 5 : page->corner.y}, foot,
                          is_zero || is_short);
        format->label(canvas, (Point){foot.x, foot.y + 18}, ANCHOR_MIDDLE, across.at[i].text);
    }
    for (size_t i = 0; i < up.count; i++) {
        const Point foot = pixel_of(page, (Point){0, up.at[i].fraction});
        const bool is_zero = strcmp(up.at[i].text, "0") == 0,
                   is_short = figure->hides_grid && !is_zero;
        format->grid_line(canvas, foot, (Point){foot.x + (is_short ? 5 : page->size.x), foot.y},
                          is_zero || is_short);
        format->label(canvas, (Point){foot.x - 8, foot.y + 4}, ANCHOR_END, up.at[i].text);
    }
    format->frame(canvas, page->corner, page->size);
    const Point below = pixel_of(page, (Point){0.5, 0});
    format->label(canvas, (Point){below.x, below.y + 40}, ANCHOR_MIDDLE, figure->x.name);
    format->label(canvas, (Point){page->corner.x - 4, page->corner.y - 12}, ANCHOR_START,
                  figure->y.name);
}

static Stroke stroke_of(Style style) {
    return (Stroke){style.colour, style.line_width > 0 ? style.line_width : 2};
}

static double gap_of(Style style) {
    return 4 + stroke_of(style).width;
}

static void draw_lines(Page *page, const Trace *trace) {
    const Trace lines = lines_in_style(trace_lines(&page->figure, trace), trace->style.line,
                                       page->size, gap_of(trace->style));
    Point *points = lines.points.at;
    for (size_t i = 1; i < lines.points.count; i++) {
        points[i] = pixel_of(page, points[i]);
        if (!isnan(points[i - 1].y) && !isnan(points[i].y))
            ink_line(page, points[i - 1], points[i]);
    }
    if (lines.points.count > 0)
        page->canvas.format->lines(&page->canvas, lines.points.count, points,
                                   stroke_of(trace->style));
}

static void draw_dots(Page *page, const Trace *trace) {
    const Trace dots = trace_dots(&page->figure, trace);
    const double usual = dots.points.count > 300 ? 3 : 8,
                 width = trace->style.dot_width > 0 ? trace->style.dot_width : usual;
    for (size_t i = 0; i < dots.points.count; i++) {
        const Point centre = pixel_of(page, dots.points.at[i]);
        page->canvas.format->dot(&page->canvas, centre, width / 2, trace->style.colour);
        *ink_at(page, centre.x, centre.y) = true;
    }
}

// How much text would cover, or leave the window, if it started there.
static size_t ink_under(Page *page, Point start, double width) {
    size_t ink = 0;
    for (int across = -2; across <= width + 2; across += 2) {
        for (int up = -2; up <= LETTER_HEIGHT + 2; up += 2) {
            const Point p = {start.x + across, start.y - up};
            ink += *ink_at(page, p.x, p.y) || p.x < page->corner.x || p.y < page->corner.y ||
                   p.x > page->corner.x + page->size.x || p.y > page->corner.y + page->size.y;
        }
    }
    return ink;
}

// Sides go from -1 to 1, rightwards and upwards.
static Point start_beside(Point p, Point side, double width) {
    return (Point){p.x + 9 * side.x + (side.x - 1) * width / 2,
                   p.y - 8 * side.y + (1 - side.y) * LETTER_HEIGHT / 2};
}

static Point clearest_side(Page *page, Point p, double width) {
    static const Point sides[] = {{1, 1}, {-1, 1}, {1, -1}, {-1, -1},
                                  {1, 0}, {-1, 0}, {0, 1},  {0, -1}};
    Point best = sides[0];
    for (size_t i = 0, least = SIZE_MAX; i < COUNT_OF(sides); i++) {
        const size_t ink = ink_under(page, start_beside(p, sides[i], width), width);
        if (ink < least)
            least = ink, best = sides[i];
    }
    return best;
}

static void draw_note(Page *page, Note note) {
    const Point p = pixel_of(page, figure_place(&page->figure, note.place));
    if (isnan(p.y))
        return;
    const double width = width_of(note.text);
    const Point side = note.beside ? clearest_side(page, p, width) : (Point){1, 1},
                start = note.beside ? start_beside(p, side, width)
                                    : (Point){fmax(0, fmin(p.x, page->canvas.size.x - width)), p.y};
    // The width is a guess, so the text is anchored at its end that is nearest to the point.
    const Anchor anchor = side.x > 0 ? ANCHOR_START : side.x < 0 ? ANCHOR_END : ANCHOR_MIDDLE;
    page->canvas.format->label(&page->canvas, (Point){start.x + (1 - side.x) * width / 2, start.y},
                               anchor, note.text);
    for (int up = 0; up <= LETTER_HEIGHT; up += 2)
        ink_line(page, (Point){start.x, start.y - up}, (Point){start.x + width, start.y - up});
}

static void draw_legend_line(Canvas *canvas, const Trace *trace, Point start) {
    enum { LENGTH = 24 };
    const Style style = trace->style;
    const int pieces = style.line == LINE_SOLID ? 1 : style.line == LINE_DASHED ? 2 : 4;
    const double piece = style.line == LINE_SOLID ? LENGTH : style.line == LINE_DASHED ? 9 : 0.3;
    for (int i = 0; trace->joined && i < pieces; i++)
        canvas->format->dash(canvas,
                             (Point){start.x + i * (LENGTH - piece) / fmax(1, pieces - 1), start.y},
                             piece, stroke_of(style));
    if (trace->dotted)
        canvas->format->dot(canvas, (Point){start.x + LENGTH / 2.0, start.y}, 4, style.colour);
    canvas->format->label(canvas, (Point){start.x + LENGTH + 8, start.y + 4}, ANCHOR_START,
                          trace->label);
}

static void draw_legend(Page *page) {
    const Figure *figure = &page->figure;
    Point start = {page->corner.x, page->corner.y + page->size.y + BOTTOM};
    for (size_t i = 0; i < figure->traces.count; i++) {
        if (figure->traces.at[i].label != NULL)
            start.x =
                fmax(LEFT, fmin(start.x, LEFT + WIDTH - width_of(figure->traces.at[i].label)));
    }
    for (size_t i = 0; i < figure->traces.count; i++) {
        if (figure->traces.at[i].label == NULL)
            continue;
        draw_legend_line(&page->canvas, &figure->traces.at[i], start);
        start.y += LINE;
    }
}

static Page *page_of(const Figure *figure, const Format *format) {
    Page *page = NEW(Page, 1);
    page->figure = *figure;
    page->size = figure_fit(&page->figure, (Point){LEAST_SIDE, LEAST_SIDE}, (Point){WIDTH, HEIGHT},
                            (Point){2, 2});
    page->corner =
        (Point){LEFT + (WIDTH - page->size.x) / 2, figure->title != NULL ? TOP + LINE : TOP};
    double height = page->corner.y + page->size.y + BOTTOM;
    for (size_t i = 0; i < figure->traces.count; i++)
        height += figure->traces.at[i].label != NULL ? LINE : 0;
    page->canvas = (Canvas){format, {LEFT + WIDTH + RIGHT, height}, text_new()};
    return page;
}

const char *figure_drawn(const Figure *figure, const Format *format) {
    Page *page = page_of(figure, format);
    format->open(&page->canvas);
    if (figure->title != NULL)
        format->title(&page->canvas, (Point){LEFT + WIDTH / 2.0, LINE + 6}, figure->title);
    draw_axes(page);
    for (size_t i = 0; i < figure->traces.count; i++)
        draw_lines(page, &figure->traces.at[i]);
    for (size_t i = 0; i < figure->traces.count; i++)
        draw_dots(page, &figure->traces.at[i]);
    for (size_t i = 0; i < figure->notes.count; i++)
        draw_note(page, figure->notes.at[i]);
    draw_legend(page);
    format->close(&page->canvas);
    return page->canvas.out.chars;
}
