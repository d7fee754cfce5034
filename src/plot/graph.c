// Graphs and parametric curves. Even samples are refined where they differ much; a difference that
// does not shrink as the samples close in is a pole or a jump.
#include <stdlib.h>

#include "plot/curve.h"

enum { INTERVALS = 480, HALVINGS = 30, MOST_EXTRA_SAMPLES = 240, OUTLYING = INTERVALS / 16 };

// Of the window's side: neighbours that are closer than this are joined.
static const double SMALL_RISE = 0.02;

static Point sample(Field f, double x) {
    return (Point){x, f.at(f.context, (Point){x, 0})};
}

static int compare_heights(const void *a, const void *b) {
    const Point *p = a, *q = b;
    return (p->y > q->y) - (p->y < q->y);
}

// Climbs from an extreme sample, upwards if `direction` is 1, and tells how much further it got.
static double further_climb(Field f, Axis x, Point start, double direction) {
    Point best = start;
    for (int i = 0; i < HALVINGS; i++) {
        const double stride = ldexp(axis_span(x) / INTERVALS, -i), from = best.x;
        for (int side = -1; side <= 1; side += 2) {
            const Point p = sample(f, fmin(x.high, fmax(x.low, from + side * stride)));
            best = (p.y - best.y) * direction > 0 ? p : best;
        }
    }
    return (best.y - start.y) * direction;
}

Axis graph_heights(Field f, Axis x) {
    ARRAY(Point) real = {0};
    for (size_t i = 0; i <= INTERVALS; i++) {
        const Point p = sample(f, axis_at(x, (double)i / INTERVALS));
        if (!isnan(p.y))
            ARRAY_PUSH(real, p);
    }
    if (real.count == 0)
        return (Axis){NAN, NAN, NULL};
    qsort(real.at, real.count, sizeof *real.at, compare_heights);
    const size_t last = real.count - 1, skipped = real.count * OUTLYING / INTERVALS;
    const Point lowest = real.at[0], highest = real.at[last];
    const Axis usual = {real.at[skipped].y, real.at[last - skipped].y, NULL};
    const double span = axis_span(usual);
    // A sample that falls on a pole but for rounding cannot be outdone, and stands far out.
    const bool sinks = further_climb(f, x, lowest, -1) > span || usual.low - lowest.y > 1e6 * span;
    const bool soars =
        further_climb(f, x, highest, 1) > span || highest.y - usual.high > 1e6 * span;
    return (Axis){sinks && span > 0 ? usual.low - span / 4 : lowest.y,
                  soars && span > 0 ? usual.high + span / 4 : highest.y, NULL};
}

typedef struct {
    Field f, g;
    Axis x, y;
    Trace trace;
    size_t allowance;
} Pen;

typedef struct {
    double time;
    Point place;
} Stop;

static Stop stop_at(const Pen *pen, double time) {
    const Point p = {sample(pen->f, time).y, sample(pen->g, time).y};
    return (Stop){time, isnan(p.x) || isnan(p.y) ? PEN_UP : p};
}

static bool are_near(Axis axis, double a, double b) {
    return fabs(a - b) < SMALL_RISE * axis_span(axis);
}

static bool are_beyond(Axis axis, double a, double b) {
    return (a > axis.high && b > axis.high) || (a < axis.low && b < axis.low);
}

static bool may_be_joined(const Pen *pen, Point a, Point b) {
    return (are_near(pen->x, a.x, b.x) && are_near(pen->y, a.y, b.y)) ||
           are_beyond(pen->x, a.x, b.x) || are_beyond(pen->y, a.y, b.y);
}

static void draw_on(Pen *pen, Stop a, Stop b, int halvings) {
    if (!may_be_joined(pen, a.place, b.place) && !(isnan(a.place.y) && isnan(b.place.y))) {
        if (halvings > 0 && pen->allowance > 0) {
            pen->allowance--;
            const Stop middle = stop_at(pen, a.time / 2 + b.time / 2);
            draw_on(pen, a, middle, halvings - 1);
            draw_on(pen, middle, b, halvings - 1);
            return;
        }
        ARRAY_PUSH(pen->trace.points, PEN_UP);
    }
    ARRAY_PUSH(pen->trace.points, b.place);
}

Trace parametric_trace(Field f, Field g, Axis t, Axis x, Axis y) {
    Pen pen = {.f = f, .g = g, .x = x, .y = y, .trace.joined = true};
    Stop last = stop_at(&pen, t.low);
    ARRAY_PUSH(pen.trace.points, last.place);
    for (size_t i = 1; i <= INTERVALS; i++) {
        const Stop next = stop_at(&pen, axis_at(t, (double)i / INTERVALS));
        pen.allowance = MOST_EXTRA_SAMPLES;
        draw_on(&pen, last, next, HALVINGS);
        last = next;
    }
    return pen.trace;
}

static double abscissa(const void *unused, Point p) {
    (void)unused;
    return p.x;
}

Trace graph_trace(Field f, Axis x, Axis y) {
    return parametric_trace((Field){abscissa, NULL}, f, x, x, y);
}
