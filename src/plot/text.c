// A figure in the terminal. A Braille pattern has 2 by 4 dots, which are about square.
#include <string.h>

#include "base/text.h"
#include "plot/figure.h"

enum { USUAL_ROWS = 20, MOST_ROWS = 24, LEAST_ROWS = 6, MOST_COLUMNS = 90, LEAST_COLUMNS = 16 };
enum { MOST_BOLD_DOTS = 300, BRAILLE = 0x2800 };

typedef struct {
    unsigned dots;
    const char *sign; // Stands in place of the dots.
    bool is_precious; // It shows a point or text, which a label should not cover.
} Cell;

typedef struct {
    bool unicode;
    size_t rows, columns;
    Cell cells[MOST_ROWS][MOST_COLUMNS];
} Canvas;

static const char *either(const Canvas *canvas, const char *unicode, const char *ascii) {
    return canvas->unicode ? unicode : ascii;
}

static size_t place_among(double fraction, size_t places) {
    return size_min((size_t)(fraction * (double)places), places - 1);
}

static Cell *cell_at(Canvas *canvas, Point p) {
    return &canvas->cells[place_among(1 - p.y, canvas->rows)][place_among(p.x, canvas->columns)];
}

static const char *sign_of_trace(size_t number) {
    static const char *const signs[] = {"*", "+", "x", "#", "@", "%", "=", "&"};
    return signs[number % COUNT_OF(signs)];
}

static void put_dot(Canvas *canvas, Point p, size_t number) {
    static const unsigned bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    Cell *cell = cell_at(canvas, p);
    cell->dots |=
        bits[place_among(1 - p.y, 4 * canvas->rows) % 4][place_among(p.x, 2 * canvas->columns) % 2];
    if (!canvas->unicode)
        cell->sign = sign_of_trace(number);
}

static void put_lines(Canvas *canvas, Trace lines, size_t number) {
    for (size_t i = 1; i < lines.points.count; i++) {
        const Point a = lines.points.at[i - 1], b = lines.points.at[i];
        if (isnan(a.y) || isnan(b.y))
            continue;
        const int steps = 1 + (int)fmax(fabs(b.x - a.x) * 2 * (double)canvas->columns,
                                        fabs(b.y - a.y) * 4 * (double)canvas->rows);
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

// Sets of points that the legend names differ in their sign.
static const char *sign_of_dots(const Canvas *canvas, const Figure *figure, size_t number) {
    static const char *const signs[][2] = {{"●", "o"}, {"○", "O"}, {"◆", "v"}, {"□", "^"}};
    size_t rank = 0;
    bool has_unnamed = false;
    if (figure->traces.at[number].label == NULL)
        return signs[0][!canvas->unicode];
    for (size_t i = 0; i < figure->traces.count; i++) {
        const Trace *trace = &figure->traces.at[i];
        rank += trace->dotted && trace->label != NULL && i < number;
        has_unnamed |= trace->dotted && trace->label == NULL;
    }
    return signs[(rank + has_unnamed) % COUNT_OF(signs)][!canvas->unicode];
}

static void put_curve(Canvas *canvas, const Figure *figure, size_t number) {
    const Trace *trace = &figure->traces.at[number];
    const Point size = {2 * (double)canvas->columns, 4 * (double)canvas->rows};
    const Trace lines = lines_in_style(trace_lines(figure, trace), trace->style.line, size,
                                       canvas->unicode ? 3 : 7);
    put_lines(canvas, lines, number);
    if (figure->traces.count > 1 && trace->label != NULL)
        mark_lines(canvas, lines, number, figure->traces.count);
}

static void put_points(Canvas *canvas, const Figure *figure, size_t number) {
    const Trace dots = trace_dots(figure, &figure->traces.at[number]);
    const char *sign = sign_of_dots(canvas, figure, number);
    for (size_t i = 0; i < dots.points.count; i++) {
        put_dot(canvas, dots.points.at[i], number);
        if (dots.points.count <= MOST_BOLD_DOTS)
            *cell_at(canvas, dots.points.at[i]) = (Cell){.sign = sign, .is_precious = true};
    }
}

// How much would be lost under text of that length.
static size_t ink_in(const Cell *cells, size_t length) {
    size_t ink = 0;
    for (size_t i = 0; i < length; i++)
        ink += cells[i].is_precious ? MOST_COLUMNS : cells[i].dots != 0 || cells[i].sign != NULL;
    return ink;
}

static Cell *cells_from(Canvas *canvas, double row, double column, size_t length) {
    return &canvas->cells[(size_t)fmax(0, fmin(row, (double)canvas->rows - 1))]
                         [(size_t)fmax(0, fmin(column, (double)(canvas->columns - length)))];
}

static Cell *room_for(Canvas *canvas, Point p, size_t length, bool beside) {
    const double row = (double)place_among(1 - p.y, canvas->rows),
                 column = (double)place_among(p.x, canvas->columns), back = (double)length;
    const Point moves[] = {
        {2, 0},      {-back - 1, 0}, {1, 0},     {-back, 0},           {1, -1},
        {-back, -1}, {1, 1},         {-back, 1}, {(1 - back) / 2, -1}, {(1 - back) / 2, 1}};
    Cell *best = cells_from(canvas, row, column, length);
    for (size_t i = 0, least = SIZE_MAX; beside && i < COUNT_OF(moves); i++) {
        Cell *cells = cells_from(canvas, row + moves[i].y, column + moves[i].x, length);
        if (ink_in(cells, length) < least)
            least = ink_in(cells, length), best = cells;
    }
    return best;
}

static void put_note(Canvas *canvas, const Figure *figure, Note note) {
    const Point p = figure_place(figure, note.place);
    if (isnan(p.y))
        return;
    const size_t length = size_min(canvas->columns, utf8_count(note.text, strlen(note.text)));
    Cell *cells = room_for(canvas, p, length, note.beside);
    for (size_t i = 0; i < length; i++) {
        const size_t size = utf8_offset(note.text, strlen(note.text), 1);
        cells[i] = (Cell){.sign = formatted("%.*s", (int)size, note.text), .is_precious = true};
        note.text += size;
    }
}

static void fill_if_empty(Cell *cell, const char *sign) {
    if (cell->dots == 0 && cell->sign == NULL)
        cell->sign = sign;
}

static void put_zero_lines(Canvas *canvas, const Figure *figure) {
    const Point origin = {axis_fraction(figure->x, 0), axis_fraction(figure->y, 0)};
    for (size_t i = 0; origin.y > 0 && origin.y < 1 && i < canvas->columns; i++)
        fill_if_empty(&canvas->cells[place_among(1 - origin.y, canvas->rows)][i],
                      either(canvas, "┈", "."));
    for (size_t j = 0; origin.x > 0 && origin.x < 1 && j < canvas->rows; j++)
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
        label =
            place_among(1 - ticks.at[i].fraction, canvas->rows) == row ? ticks.at[i].text : label;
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
    text_format(out, "%s%s\n%s\n", *x.name != '\0' ? " " : "", x.name, labels.chars);
}

static size_t widest(Ticks ticks) {
    size_t width = 0;
    for (size_t i = 0; i < ticks.count; i++)
        width = size_max(width, strlen(ticks.at[i].text));
    return width;
}

static void write_title(Text *out, const Canvas *canvas, const char *title, size_t margin) {
    const size_t length = size_min(canvas->columns, utf8_count(title, strlen(title)));
    text_format(out, "%*s%s", (int)(margin + 2 + (canvas->columns - length) / 2), "", title);
    end_line(out);
}

static void write_legend(Text *out, const Canvas *canvas, const Figure *figure, size_t margin) {
    for (size_t i = 0; i < figure->traces.count; i++) {
        const Trace *trace = &figure->traces.at[i];
        if (trace->label != NULL)
            text_format(out, "%*s %s  %s\n", (int)margin, "",
                        trace->dotted ? sign_of_dots(canvas, figure, i) : sign_of_trace(i),
                        trace->label);
    }
}

// Sizes the canvas, and gives the ticks of the heights. Their width takes from the canvas, whose
// shape may change the ticks in turn.
static Ticks fit_canvas(Canvas *canvas, Figure *figure, size_t columns) {
    const Figure given = *figure;
    for (size_t margin = 1;; margin++) {
        const size_t taken = margin + 6 + strlen(given.x.name);
        const size_t room =
            size_min(MOST_COLUMNS, size_max(columns, taken + LEAST_COLUMNS) - taken);
        const Point most = {2 * (double)room, 4.0 * (given.equal_scales ? MOST_ROWS : USUAL_ROWS)};
        *figure = given;
        const Point size =
            figure_fit(figure, (Point){2.0 * LEAST_COLUMNS, 4.0 * LEAST_ROWS}, most, (Point){2, 4});
        canvas->columns = (size_t)size.x / 2;
        canvas->rows = (size_t)size.y / 4;
        const Ticks ticks = axis_ticks(figure->y, size_max(4, canvas->rows / 2));
        if (widest(ticks) <= margin)
            return ticks;
    }
}

static void put_figure(Canvas *canvas, const Figure *figure) {
    for (size_t i = 0; i < figure->traces.count; i++)
        put_curve(canvas, figure, i);
    for (size_t i = 0; i < figure->traces.count; i++)
        put_points(canvas, figure, i);
    for (size_t i = 0; i < figure->notes.count; i++)
        put_note(canvas, figure, figure->notes.at[i]);
    put_zero_lines(canvas, figure);
}

const char *figure_as_text(const Figure *figure, size_t columns, bool unicode) {
    Figure shown = *figure;
    Canvas *canvas = NEW(Canvas, 1);
    canvas->unicode = unicode;
    const Ticks ticks = fit_canvas(canvas, &shown, columns);
    const size_t margin = widest(ticks);
    put_figure(canvas, &shown);
    Text out = text_new();
    if (shown.title != NULL)
        write_title(&out, canvas, shown.title, margin);
    if (*shown.y.name != '\0')
        text_format(&out, "%*s %s\n", (int)margin, "", shown.y.name);
    for (size_t row = 0; row < canvas->rows; row++)
        write_row(&out, canvas, row, ticks, margin);
    write_x_axis(&out, canvas, shown.x, margin);
    if (shown.traces.count > 1 || shown.needs_legend)
        write_legend(&out, canvas, &shown, margin);
    return out.chars;
}
