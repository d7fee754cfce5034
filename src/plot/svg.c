// A figure as an SVG file.
#include <string.h>

#include "base/text.h"
#include "plot/figure.h"

// In pixels: the window, the margins around it, and a line of the legend below it.
enum { WIDTH = 600, HEIGHT = 420, LEFT = 90, RIGHT = 40, TOP = 40, BOTTOM = 56, LEGEND_LINE = 20 };

static double pixel_x(double fraction) {
    return LEFT + fraction * WIDTH;
}

static double pixel_y(double fraction) {
    return TOP + (1 - fraction) * HEIGHT;
}

// Okabe and Ito's colours, which colour-blind readers can tell apart.
static const char *colour_of(size_t number) {
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                          "#e69f00", "#56b4e9", "#000000"};
    return colours[number % COUNT_OF(colours)];
}

static void write_label(Text *out, double x, double y, const char *anchor, const char *label) {
    text_format(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    for (size_t left = strlen(label), size = 0; left > 0; label += size, left -= size) {
        unsigned code = 0;
        size = utf8_decode(&code, label, left);
        if (size == 0 || code == 0xFFFE || code == 0xFFFF) // XML has no such characters.
            code = REPLACEMENT_CHARACTER, size = size_max(size, 1);
        if (strchr("<>&\"'", *label) != NULL)
            text_format(out, "&#%d;", *label);
        else
            text_add_code_point(out, code < ' ' ? ' ' : code);
    }
    text_add(out, "</text>\n");
}

static void write_line(Text *out, Point from, Point to, const char *colour) {
    text_format(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n", from.x, from.y, to.x,
                to.y, colour);
}

static const char *grid_colour(Tick tick) {
    return strcmp(tick.text, "0") == 0 ? "#888" : "#e4e4e4";
}

static void write_axes(Text *out, const Figure *figure) {
    const Ticks across = axis_ticks(figure->x, 11), up = axis_ticks(figure->y, 11);
    for (size_t i = 0; i < across.count; i++) {
        const double x = pixel_x(across.at[i].fraction);
        write_line(out, (Point){x, TOP}, (Point){x, TOP + HEIGHT}, grid_colour(across.at[i]));
        write_label(out, x, TOP + HEIGHT + 18, "middle", across.at[i].text);
    }
    for (size_t i = 0; i < up.count; i++) {
        const double y = pixel_y(up.at[i].fraction);
        write_line(out, (Point){LEFT, y}, (Point){LEFT + WIDTH, y}, grid_colour(up.at[i]));
        write_label(out, LEFT - 8, y + 4, "end", up.at[i].text);
    }
    text_format(out, "<path d=\"M%d %dh%dv%dh%dz\" fill=\"none\" stroke=\"black\"/>\n", LEFT, TOP,
                WIDTH, HEIGHT, -WIDTH);
    write_label(out, pixel_x(0.5), TOP + HEIGHT + 40, "middle", figure->x.name);
    write_label(out, LEFT - 4, TOP - 12, "start", figure->y.name);
}

static void write_trace(Text *out, const Figure *figure, size_t number) {
    const Trace lines = trace_lines(figure, &figure->traces.at[number]),
                dots = trace_dots(figure, &figure->traces.at[number]);
    if (lines.points.count > 0)
        text_format(out, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"2\" d=\"",
                    colour_of(number));
    for (size_t i = 1; i < lines.points.count; i++) {
        const Point p = lines.points.at[i];
        if (!isnan(p.y))
            text_format(out, "%s%.1f %.1f", isnan(lines.points.at[i - 1].y) ? "\nM" : "L",
                        pixel_x(p.x), pixel_y(p.y));
    }
    text_add(out, lines.points.count > 0 ? "\"/>\n" : "");
    for (size_t i = 0; i < dots.points.count; i++)
        text_format(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%s\" fill=\"%s\"/>\n",
                    pixel_x(dots.points.at[i].x), pixel_y(dots.points.at[i].y),
                    dots.points.count > 300 ? "1.5" : "4", colour_of(number));
}

const char *figure_as_svg(const Figure *figure) {
    const size_t legend = figure->traces.at[0].label != NULL ? figure->traces.count : 0;
    const size_t width = LEFT + WIDTH + RIGHT,
                 height = TOP + HEIGHT + BOTTOM + legend * LEGEND_LINE;
    Text out = text_new();
    text_format(&out,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
                "viewBox=\"0 0 %zu %zu\" font-family=\"sans-serif\" font-size=\"13\" "
                "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
                "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                width, height, width, height);
    write_axes(&out, figure);
    for (size_t i = 0; i < figure->traces.count; i++)
        write_trace(&out, figure, i);
    for (size_t i = 0; i < legend; i++) {
        const size_t y = TOP + HEIGHT + BOTTOM + i * LEGEND_LINE;
        text_format(&out, "<path d=\"M%d %zuh24\" stroke=\"%s\" stroke-width=\"2\"/>\n", LEFT, y,
                    colour_of(i));
        write_label(&out, LEFT + 32, (double)y + 4, "start", figure->traces.at[i].label);
    }
    text_add(&out, "</svg>\n");
    return out.chars;
}
