// A figure in the terminal. A Braille pattern has 2 by 4 dots, which are about square.
#include <string.h>

#include "base/text.h"
#include "plot/figure.h"

enum { ROWS = 20, MOST_COLUMNS = 90, LEAST_COLUMNS = 16, MOST_BOLD_DOTS = 300, BRAILLE = 0x2800 };

typedef struct {
    unsigned dots;
    const char *sign; // Stands in place of the dots.
} Cell;

typedef struct {
    bool unicode;
    size_t columns;
    Cell cells[ROWS][MOST_COLUMNS];
} Canvas;

static const char *either(const Canvas *canvas, const char *unicode, const char *ascii) {
    return canvas->unicode ? unicode : ascii;
}

static size_t place_among(double fraction, size_t places) {
    return size_min((size_t)(fraction * (double)places), places - 1);
}

static Cell *cell_at(Canvas *canvas, Point p) {
    return &canvas->cells[place_among(1 - p.y, ROWS)][place_among(p.x, canvas->columns)];
}

static const char *sign_of_trace(size_t number) {
    static const char *const signs[] = {"*", "+", "x", "#", "@", "%", "=", "&"};
    return signs[number % COUNT_OF(signs)];
}

static void put_dot(Canvas *canvas, Point p, size_t number) {
    static const unsigned bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    Cell *cell = cell_at(canvas, p);
    cell->dots |=
        bits[place_among(1 - p.y, 4 * (size_t)ROWS) % 4][place_among(p.x, 2 * canvas->columns) % 2];
    if (!canvas->unicode)
        cell->sign = sign_of_trace(number);
}

static void put_lines(Canvas *canvas, Trace lines, size_t number) {
    for (size_t i = 1; i < lines.points.count; i++) {
        const Point a = lines.points.at[i - 1], b = lines.points.at[i];
        if (isnan(a.y) || isnan(b.y))
            continue;
        const int steps = 1 + (int)fmax(fabs(b.x - a.x) * 2 * (double)canvas->columns,
                                        fabs(b.y - a.y) * 4 * ROWS);
        for (int k = 0; k <= steps; k++)
            put_dot(canvas, (Point){a.x + (b.x - a.x) * k / steps, a.y + (b.y - a.y) * k / steps},
                    number);
    }
}

// Braille curves look alike, so each carries its sign at a few places, which differ between curves.
static void mark_lines(Canvas *canvas, Trace lines, size_t number, size_t traces) {
    enum { MARKS = 3 };
    for (size_t k = 0; k < MARKS && lines.points.count > 0; k++) {
        const Point p =
            lines.points.at[lines.points.count * (k * traces + number + 1) / (MARKS * traces + 1)];
        if (!isnan(p.y))
            cell_at(canvas, p)->sign = sign_of_trace(number);
    }
}

static void put_trace(Canvas *canvas, const Figure *figure, size_t number) {
    const Trace lines = trace_lines(figure, &figure->traces.at[number]),
                dots = trace_dots(figure, &figure->traces.at[number]);
    put_lines(canvas, lines, number);
    if (figure->traces.count > 1)
        mark_lines(canvas, lines, number, figure->traces.count);
    for (size_t i = 0; i < dots.points.count; i++) {
        put_dot(canvas, dots.points.at[i], number);
        if (dots.points.count <= MOST_BOLD_DOTS)
            cell_at(canvas, dots.points.at[i])->sign = either(canvas, "●", "o");
    }
}

static void fill_if_empty(Cell *cell, const char *sign) {
    if (cell->dots == 0 && cell->sign == NULL)
        cell->sign = sign;
}

static void put_zero_lines(Canvas *canvas, const Figure *figure) {
    const Point origin = {axis_fraction(figure->x, 0), axis_fraction(figure->y, 0)};
    for (size_t i = 0; origin.y > 0 && origin.y < 1 && i < canvas->columns; i++)
        fill_if_empty(&canvas->cells[place_among(1 - origin.y, ROWS)][i], either(canvas, "┈", "."));
    for (size_t j = 0; origin.x > 0 && origin.x < 1 && j < ROWS; j++)
        fill_if_empty(&canvas->cells[j][place_among(origin.x, canvas->columns)],
                      either(canvas, "┊", ":"));
}

static void end_line(Text *out) {
    while (out->length > 0 && out->chars[out->length - 1] == ' ')
        out->length--;
    text_add_char(out, '\n');
}

static void write_row(Text *out, const Canvas *canvas, size_t row, Ticks ticks, size_t margin) {
    const char *label = NULL;
    for (size_t i = 0; i < ticks.count; i++)
        label = place_among(1 - ticks.at[i].fraction, ROWS) == row ? ticks.at[i].text : label;
    text_format(out, "%*s %s", (int)margin, label != NULL ? label : "",
                label != NULL ? either(canvas, "┤", "+") : either(canvas, "│", "|"));
    for (const Cell *cell = canvas->cells[row]; cell < canvas->cells[row] + canvas->columns;
         cell++) {
        if (cell->sign != NULL)
            text_add(out, cell->sign);
        else
            text_add_code_point(out, cell->dots != 0 ? BRAILLE + cell->dots : ' ');
    }
    end_line(out);
}

static void write_x_axis(Text *out, const Canvas *canvas, Axis x, size_t margin) {
    const Ticks ticks = axis_ticks(x, size_max(3, canvas->columns / 7));
    Text labels = text_new();
    text_format(out, "%*s %s", (int)margin, "", either(canvas, "└", "+"));
    for (size_t column = 0, next = 0; column < canvas->columns; column++) {
        const bool ticked =
            next < ticks.count && place_among(ticks.at[next].fraction, canvas->columns) == column;
        text_add(out, ticked ? either(canvas, "┬", "+") : either(canvas, "─", "-"));
        const char *label = ticked ? ticks.at[next++].text : "";
        const size_t centre = margin + 2 + column,
                     start = centre - size_min(centre, strlen(label) / 2);
        if (ticked && (start > labels.length || labels.length == 0))
            text_format(&labels, "%*s%s", (int)(start - labels.length), "", label);
    }
    text_format(out, " %s\n%s\n", x.name, labels.chars);
}

static size_t widest(Ticks ticks) {
    size_t width = 0;
    for (size_t i = 0; i < ticks.count; i++)
        width = size_max(width, strlen(ticks.at[i].text));
    return width;
}

const char *figure_as_text(const Figure *figure, size_t columns, bool unicode) {
    const Ticks ticks = axis_ticks(figure->y, ROWS / 2);
    const size_t margin = widest(ticks), taken = margin + 6 + strlen(figure->x.name);
    Canvas *canvas = NEW(Canvas, 1);
    canvas->unicode = unicode;
    canvas->columns = size_min(MOST_COLUMNS, size_max(columns, taken + LEAST_COLUMNS) - taken);
    for (size_t i = 0; i < figure->traces.count; i++)
        put_trace(canvas, figure, i);
    put_zero_lines(canvas, figure);
    Text out = text_new();
    if (*figure->y.name != '\0')
        text_format(&out, "%*s %s\n", (int)margin, "", figure->y.name);
    for (size_t row = 0; row < ROWS; row++)
        write_row(&out, canvas, row, ticks, margin);
    write_x_axis(&out, canvas, figure->x, margin);
    for (size_t i = 0; figure->traces.count > 1 && i < figure->traces.count; i++)
        text_format(&out, "%*s %s  %s\n", (int)margin, "", sign_of_trace(i),
                    figure->traces.at[i].label);
    return out.chars;
}
