// The layout of a figure, which all vector formats share.
#include "plot/canvas.h"

#include <string.h>

// In pixels: the window, the margins around it, and a line of the legend below it.
enum { WIDTH = 600, HEIGHT = 420, LEFT = 90, RIGHT = 40, TOP = 40, BOTTOM = 56, LEGEND_LINE = 20 };

static Point pixel_of(Point p) {
    return (Point){LEFT + p.x * WIDTH, TOP + (1 - p.y) * HEIGHT};
}

// Okabe and Ito's colours, which colour-blind readers can tell apart.
static unsigned colour_of(size_t number) {
    static const unsigned colours[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                       0xe69f00, 0x56b4e9, 0x000000};
    return colours[number % COUNT_OF(colours)];
}

static void draw_axes(Canvas *canvas, const Figure *figure) {
    const Format *format = canvas->format;
    const Ticks across = axis_ticks(figure->x, 11), up = axis_ticks(figure->y, 11);
    for (size_t i = 0; i < across.count; i++) {
        const Tick tick = across.at[i];
        const Point foot = pixel_of((Point){tick.fraction, 0});
        format->grid_line(canvas, (Point){foot.x, TOP}, foot, strcmp(tick.text, "0") == 0);
        format->label(canvas, (Point){foot.x, foot.y + 18}, ANCHOR_MIDDLE, tick.text);
    }
    for (size_t i = 0; i < up.count; i++) {
        const Tick tick = up.at[i];
        const Point end = pixel_of((Point){1, tick.fraction});
        format->grid_line(canvas, (Point){LEFT, end.y}, end, strcmp(tick.text, "0") == 0);
        format->label(canvas, (Point){LEFT - 8, end.y + 4}, ANCHOR_END, tick.text);
    }
    format->frame(canvas, (Point){LEFT, TOP}, (Point){WIDTH, HEIGHT});
    format->label(canvas, (Point){LEFT + WIDTH / 2.0, TOP + HEIGHT + 40}, ANCHOR_MIDDLE,
                  figure->x.name);
    format->label(canvas, (Point){LEFT - 4, TOP - 12}, ANCHOR_START, figure->y.name);
}

static void draw_trace(Canvas *canvas, const Figure *figure, size_t number) {
    const Trace lines = trace_lines(figure, &figure->traces.at[number]),
                dots = trace_dots(figure, &figure->traces.at[number]);
    for (size_t i = 0; i < lines.points.count; i++)
        lines.points.at[i] = pixel_of(lines.points.at[i]);
    if (lines.points.count > 0)
        canvas->format->lines(canvas, lines.points.count, lines.points.at,
                              (Stroke){colour_of(number), 2});
    for (size_t i = 0; i < dots.points.count; i++)
        canvas->format->dot(canvas, pixel_of(dots.points.at[i]), dots.points.count > 300 ? 1.5 : 4,
                            colour_of(number));
}

const char *figure_drawn(const Figure *figure, const Format *format) {
    const size_t legend = figure->traces.at[0].label != NULL ? figure->traces.count : 0;
    Canvas canvas = {format,
                     {LEFT + WIDTH + RIGHT, (double)(TOP + HEIGHT + BOTTOM + legend * LEGEND_LINE)},
                     text_new()};
    format->open(&canvas);
    draw_axes(&canvas, figure);
    for (size_t i = 0; i < figure->traces.count; i++)
        draw_trace(&canvas, figure, i);
    for (size_t i = 0; i < legend; i++) {
        const double y = (double)(TOP + HEIGHT + BOTTOM + i * LEGEND_LINE);
        format->dash(&canvas, (Point){LEFT, y}, 24, (Stroke){colour_of(i), 2});
        format->label(&canvas, (Point){LEFT + 32, y + 4}, ANCHOR_START, figure->traces.at[i].label);
    }
    format->close(&canvas);
    return canvas.out.chars;
}
