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

typedef struct {
    const char *label;
    bool joined, dotted; // Lines run between its points; a dot marks each.
    ARRAY(Point) points;
} Trace;

typedef struct {
    double low, high;
    const char *name;
} Axis;

typedef struct {
    Axis x, y;
    ARRAY(Trace) traces;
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
// Chooses the window that holds all the points.
void figure_fit(Figure *figure);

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

// text.c: lines of at most so many columns, in Braille patterns or in ASCII.
const char *figure_as_text(const Figure *figure, size_t columns, bool unicode);
// svg.c
const char *figure_as_svg(const Figure *figure);
// latex.c: a `picture` as wide as an article's text. It needs the packages pict2e and color.
const char *figure_as_latex(const Figure *figure);

#endif
