// A figure as an SVG file.
#include <string.h>

#include "plot/canvas.h"

static void write_opening(Canvas *canvas) {
    text_format(&canvas->out,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                "viewBox=\"0 0 %.0f %.0f\" font-family=\"sans-serif\" font-size=\"13\" "
                "stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
                "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                canvas->size.x, canvas->size.y, canvas->size.x, canvas->size.y);
}

static void write_grid_line(Canvas *canvas, Point from, Point to, bool strong) {
    text_format(&canvas->out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n", from.x, from.y,
                to.x, to.y, strong ? "#888" : "#e4e4e4");
}

static void write_frame(Canvas *canvas, Point corner, Point size) {
    text_format(&canvas->out, "<path d=\"M%g %gh%gv%gh%gz\" fill=\"none\" stroke=\"black\"/>\n",
                corner.x, corner.y, size.x, size.y, -size.x);
}

static void write_label(Canvas *canvas, Point place, Anchor anchor, const char *label) {
    static const char *const anchors[] = {"start", "middle", "end"};
    Text *out = &canvas->out;
    text_format(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", place.x, place.y,
                anchors[anchor]);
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

static void write_title(Canvas *canvas, Point middle, const char *title) {
    text_add(&canvas->out, "<g font-size=\"17\">");
    write_label(canvas, middle, ANCHOR_MIDDLE, title);
    text_add(&canvas->out, "</g>\n");
}

static void write_lines(Canvas *canvas, size_t count, const Point *points, Stroke stroke) {
    text_format(&canvas->out, "<path fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.3g\" d=\"",
                stroke.colour, stroke.width);
    for (size_t i = 1; i < count; i++) {
        if (!isnan(points[i].y))
            text_format(&canvas->out, "%s%.1f %.1f", isnan(points[i - 1].y) ? "\nM" : "L",
                        points[i].x, points[i].y);
    }
    text_add(&canvas->out, "\"/>\n");
}

static void write_dash(Canvas *canvas, Point from, double length, Stroke stroke) {
    text_format(&canvas->out, "<path d=\"M%g %gh%g\" stroke=\"#%06x\" stroke-width=\"%.3g\"/>\n",
                from.x, from.y, length, stroke.colour, stroke.width);
}

static void write_dot(Canvas *canvas, Point centre, double radius, unsigned colour) {
    text_format(&canvas->out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.3g\" fill=\"#%06x\"/>\n",
                centre.x, centre.y, radius, colour);
}

static void write_closing(Canvas *canvas) {
    text_add(&canvas->out, "</svg>\n");
}

const char *figure_as_svg(const Figure *figure) {
    static const Format svg = {write_opening, write_grid_line, write_frame,
                               write_label,   write_title,     write_lines,
                               write_dash,    write_dot,       write_closing};
    return figure_drawn(figure, &svg);
}
