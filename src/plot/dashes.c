// Dashed and dotted lines, cut here so that every medium has them.
#include "plot/figure.h"

typedef struct {
    Point from, to;
    bool is_taken;
} Segment;

typedef ARRAY(Segment) Segments;

static Segment reversed(Segment s) {
    return (Segment){s.to, s.from, s.is_taken};
}

static bool coincide(Point a, Point b) {
    return fabs(a.x - b.x) + fabs(a.y - b.y) < 1e-9;
}

// The free segment that goes on from the end of this one, turned the right way; or else `count`.
// A contour comes in pieces, row by row, so the search spreads outwards.
static size_t sequel_of(Segments all, size_t last) {
    for (size_t step = 2; step < 2 * all.count; step++) {
        const size_t i = step % 2 == 0 ? last + step / 2 : last - step / 2;
        if (i >= all.count || all.at[i].is_taken)
            continue;
        if (coincide(all.at[i].to, all.at[last].to))
            all.at[i] = reversed(all.at[i]);
        if (coincide(all.at[i].from, all.at[last].to))
            return i;
    }
    return all.count;
}

typedef struct {
    Trace trace;
    Point size;
    double dash, period;
    double phase; // How far the pen is into the period.
} Dasher;

static Point along(Segment s, double time) {
    return (Point){s.from.x + time * (s.to.x - s.from.x), s.from.y + time * (s.to.y - s.from.y)};
}

static void dash_along(Dasher *dasher, Segment s) {
    const double length =
        hypot((s.to.x - s.from.x) * dasher->size.x, (s.to.y - s.from.y) * dasher->size.y);
    for (int i = 0; length > 0 && i * dasher->period - dasher->phase < length; i++) {
        const double start = i * dasher->period - dasher->phase;
        if (start + dasher->dash < 0)
            continue;
        ARRAY_PUSH(dasher->trace.points, PEN_UP);
        ARRAY_PUSH(dasher->trace.points, along(s, fmax(0, start / length)));
        ARRAY_PUSH(dasher->trace.points, along(s, fmin(1, (start + dasher->dash) / length)));
    }
    dasher->phase = fmod(dasher->phase + length, dasher->period);
}

Trace lines_in_style(Trace lines, LineStyle style, Point size, double gap) {
    if (style == LINE_SOLID)
        return lines;
    Segments all = {0};
    for (size_t i = 1; i < lines.points.count; i++) {
        if (!isnan(lines.points.at[i - 1].y) && !isnan(lines.points.at[i].y))
            ARRAY_PUSH(all, (Segment){lines.points.at[i - 1], lines.points.at[i], false});
    }
    const double dash = style == LINE_DASHED ? gap : gap / 20;
    Dasher dasher = {.size = size, .dash = dash, .period = dash + gap};
    for (size_t first = 0; first < all.count; first++) {
        if (!all.at[first].is_taken && sequel_of(all, first) == all.count)
            all.at[first] = reversed(all.at[first]);
        dasher.phase = 0;
        for (size_t i = first; i < all.count && !all.at[i].is_taken; i = sequel_of(all, i)) {
            all.at[i].is_taken = true;
            dash_along(&dasher, all.at[i]);
        }
    }
    return dasher.trace;
}
