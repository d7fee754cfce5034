// A figure as a LaTeX picture. Every line ends in %, since a space would shift what follows it.
#include "plot/canvas.h"
#include "print/tex_names.h"

// The widest figure, with a paragraph's indent, then fits the 345 points of an article's line.
static const double POINTS_IN_PIXEL = 0.45;

static void write_place(Canvas *canvas, const char *command, Point p) {
    text_format(&canvas->out, "\\%s(%.1f,%.1f)", command, p.x, canvas->size.y - p.y);
}

static void write_colour(Canvas *canvas, unsigned colour) {
    text_format(&canvas->out, "\\color[rgb]{%.3f,%.3f,%.3f}", (colour >> 16) / 255.0,
                (colour >> 8 & 0xFF) / 255.0, (colour & 0xFF) / 255.0);
}

static void write_opening(Canvas *canvas) {
    text_format(&canvas->out,
                "{\\setlength{\\unitlength}{%gpt}%%\n\\begin{picture}(%.0f,%.0f)%%\n"
                "\\normalfont\\fontsize{7}{8}\\selectfont\\roundcap\\roundjoin%%\n",
                POINTS_IN_PIXEL, canvas->size.x, canvas->size.y);
}

static void write_lines(Canvas *canvas, size_t count, const Point *points, Stroke stroke) {
    text_add(&canvas->out, "\\put(0,0){");
    write_colour(canvas, stroke.colour);
    text_format(&canvas->out, "\\linethickness{%.2fpt}%%\n", stroke.width * POINTS_IN_PIXEL);
    for (size_t i = 1; i < count; i++) {
        if (isnan(points[i].y))
            continue;
        write_place(canvas, isnan(points[i - 1].y) ? "moveto" : "lineto", points[i]);
        text_add(&canvas->out, i % 4 == 0 ? "%\n" : "");
    }
    text_add(&canvas->out, "\\strokepath}%\n");
}

static void write_grid_line(Canvas *canvas, Point from, Point to, bool strong) {
    write_lines(canvas, 3, (Point[]){PEN_UP, from, to}, (Stroke){strong ? 0x888888 : 0xe4e4e4, 1});
}

static void write_frame(Canvas *canvas, Point corner, Point size) {
    const Point far = {corner.x + size.x, corner.y + size.y};
    const Point path[] = {PEN_UP, corner, {far.x, corner.y}, far, {corner.x, far.y}, corner};
    write_lines(canvas, COUNT_OF(path), path, (Stroke){0x000000, 1});
}

static void write_label(Canvas *canvas, Point place, Anchor anchor, const char *label) {
    write_place(canvas, "put", place);
    text_format(&canvas->out, "{\\makebox[0pt][%c]{", "lcr"[anchor]);
    tex_write_text(&canvas->out, "textsf", label);
    text_add(&canvas->out, "}}%\n");
}

static void write_title(Canvas *canvas, Point middle, const char *title) {
    text_add(&canvas->out, "{\\fontsize{9}{10}\\selectfont");
    write_label(canvas, middle, ANCHOR_MIDDLE, title);
    text_add(&canvas->out, "}%\n");
}

static void write_dash(Canvas *canvas, Point from, double length, Stroke stroke) {
    write_lines(canvas, 3, (Point[]){PEN_UP, from, {from.x + length, from.y}}, stroke);
}

static void write_dot(Canvas *canvas, Point centre, double radius, unsigned colour) {
    write_place(canvas, "put", centre);
    text_add(&canvas->out, "{");
    write_colour(canvas, colour);
    text_format(&canvas->out, "\\circle*{%.1f}}%%\n", 2 * radius);
}

static void write_closing(Canvas *canvas) {
    text_add(&canvas->out, "\\end{picture}}\n");
}

const char *figure_as_latex(const Figure *figure) {
    static const Format latex = {write_opening, write_grid_line, write_frame,
                                 write_label,   write_title,     write_lines,
                                 write_dash,    write_dot,       write_closing};
    return figure_drawn(figure, &latex);
}
