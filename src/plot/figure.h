// A figure: curves and points in a window of the plane, ready to be drawn.
#ifndef CINQ_PLOT_FIGURE_H
#define CINQ_PLOT_FIGURE_H

#include <math.h>

#include "base/scratch.h"

typedef struct {
    double x, y;
} Point;

// Lifts the pen between two runs of a trace.
#define PEN_UP ((Point){NAN, NAN})

typedef enum { LINE_SOLID, LINE_DASHED, LINE_DOTTED } LineStyle;

typedef struct {
    unsigned colour; // 0xRRGGBB
    LineStyle line;
    double line_width, dot_width; // In pixels; 0 for the usual.
} Style;

typedef struct {
    const char *label;   // For the legend, or NULL.
    bool joined, dotted; // Lines run between its points; a dot marks each.
    Style style;
    ARRAY(Point) points;
} Trace;

// Text in the window.
typedef struct {
    Point place;
    const char *text;
    bool beside; // It names what is there, and stands where there is room. Else it starts there.
} Note;

typedef struct {
    double low, high;
    const char *name;
} Axis;

typedef struct {
    Axis x, y;
    const char *title; // Or NULL.
    bool equal_scales, hides_grid;
    bool needs_legend; // The terminal otherwise leaves out the legend of a lone trace.
    ARRAY(Trace) traces;
    ARRAY(Note) notes;
} Figure;

static inline double axis_span(Axis axis) {
    return axis.high - axis.low;
}

// The point that is so far along, from 0 to 1; and back.
static inline double axis_at(Axis axis, double fraction) {
    return axis.low * (1 - fraction) + axis.high * fraction;
}

static inline double axis_fraction(Axis axis, double value) {
    return (value - axis.low) / axis_span(axis);
}

// Whether doubles can tell the points of the axis apart.
bool axis_is_drawable(Axis axis);
// The axis with a margin, and of some width even if it had none.
Axis axis_padded(Axis axis);
// The size of the window on a medium: `most`, unless the scales are equal. Then it is a whole
// number of grains and at least `least`, and the axes are lengthened to fill it exactly.
Point figure_fit(Figure *figure, Point least, Point most, Point grain);

typedef struct {
    double fraction;
    const char *text;
} Tick;

typedef ARRAY(Tick) Ticks;

// At round values, and at most so many of them.
Ticks axis_ticks(Axis axis, size_t most);

// The trace's lines cut to the window, and its dots inside it, in fractions of the axes.
Trace trace_lines(const Figure *figure, const Trace *trace);
Trace trace_dots(const Figure *figure, const Trace *trace);
// The same for one point; PEN_UP if it is outside.
Point figure_place(const Figure *figure, Point p);

// dashes.c: such lines in a style, in a window of that size, where a gap has that length.
Trace lines_in_style(Trace lines, LineStyle style, Point size, double gap);

// text.c: lines of at most so many columns, in Braille patterns or in ASCII.
const char *figure_as_text(const Figure *figure, size_t columns, bool unicode);
// svg.c
const char *figure_as_svg(const Figure *figure);
// latex.c: a `picture` as wide as an article's text. It needs the packages pict2e and color.
const char *figure_as_latex(const Figure *figure);

#endif
