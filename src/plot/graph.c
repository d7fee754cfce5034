// The graph of a function. Even samples are refined where they differ much; a difference that does
// not shrink as the samples close in is a pole or a jump.
#include <stdlib.h>

#include "plot/curve.h"

enum { INTERVALS = 480, HALVINGS = 30, MOST_EXTRA_SAMPLES = 240, OUTLYING = INTERVALS / 16 };

// Of the window's height: neighbours that are closer than this are joined.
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
    Field f;
    Axis y;
    Trace trace;
    size_t allowance;
} Pen;

static bool may_be_joined(Axis y, Point a, Point b) {
    return fabs(a.y - b.y) < SMALL_RISE * axis_span(y) || (a.y > y.high && b.y > y.high) ||
           (a.y < y.low && b.y < y.low);
}

static void draw_on(Pen *pen, Point a, Point b, int halvings) {
    if (!may_be_joined(pen->y, a, b) && !(isnan(a.y) && isnan(b.y))) {
        if (halvings > 0 && pen->allowance > 0) {
            pen->allowance--;
            const Point middle = sample(pen->f, a.x / 2 + b.x / 2);
            draw_on(pen, a, middle, halvings - 1);
            draw_on(pen, middle, b, halvings - 1);
            return;
        }
        ARRAY_PUSH(pen->trace.points, PEN_UP);
    }
    ARRAY_PUSH(pen->trace.points, b);
}

Trace graph_trace(Field f, Axis x, Axis y) {
    Pen pen = {.f = f, .y = y, .trace.joined = true};
    Point last = sample(f, x.low);
    ARRAY_PUSH(pen.trace.points, last);
    for (size_t i = 1; i <= INTERVALS; i++) {
        const Point next = sample(f, axis_at(x, (double)i / INTERVALS));
        pen.allowance = MOST_EXTRA_SAMPLES;
        draw_on(&pen, last, next, HALVINGS);
        last = next;
    }
    return pen.trace;
}
