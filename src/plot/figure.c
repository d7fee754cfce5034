#include "plot/figure.h"

#include "base/text.h"

bool axis_is_drawable(Axis axis) {
    const double size = fmax(fabs(axis.low), fabs(axis.high));
    return size < 1e300 && axis_span(axis) > fmax(1e-12 * size, 1e-300);
}

Axis axis_padded(Axis axis) {
    const double margin =
        axis_is_drawable(axis) ? axis_span(axis) / 25 : fmax(1, fabs(axis.low) / 10);
    return (Axis){axis.low - margin, axis.high + margin, axis.name};
}

static Axis lengthened(Axis axis, double span) {
    const double more = fmax(0, span - axis_span(axis)) / 2;
    return (Axis){axis.low - more, axis.high + more, axis.name};
}

static double whole_grains(double length, double least, double grain) {
    return fmax(least, grain * ceil(length / grain - 1e-6));
}

Point figure_fit(Figure *figure, Point least, Point most, Point grain) {
    if (!figure->equal_scales)
        return most;
    const double unit = fmax(axis_span(figure->x) / most.x, axis_span(figure->y) / most.y);
    const Point size = {whole_grains(axis_span(figure->x) / unit, least.x, grain.x),
                        whole_grains(axis_span(figure->y) / unit, least.y, grain.y)};
    figure->x = lengthened(figure->x, size.x * unit);
    figure->y = lengthened(figure->y, size.y * unit);
    return size;
}

// 1, 2 or 5 times a power of ten.
static double round_step(double least) {
    const double unit = pow(10, floor(log10(least)));
    return unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
}

Ticks axis_ticks(Axis axis, size_t most) {
    const double step = round_step(axis_span(axis) / (double)(most - 1));
    const double size = fmax(fabs(axis.low), fabs(axis.high));
    const int digits = (int)fmax(6, log10(size / step) + 2);
    Ticks ticks = {0};
    for (int64_t i = llround(ceil(axis.low / step - 1e-9));
         (double)i <= axis.high / step + 1e-9 && ticks.count < most; i++) {
        const double value = (double)i * step;
        ARRAY_PUSH(ticks, (Tick){fmin(1, fmax(0, axis_fraction(axis, value))),
                                 formatted("%.*g", digits, value)});
    }
    return ticks;
}

// Far-off points are brought nearer, so that differences stay finite.
static Point in_fractions(const Figure *figure, Point p) {
    const double far = 1e9;
    const Point q = {axis_fraction(figure->x, p.x), axis_fraction(figure->y, p.y)};
    return isnan(p.y) ? PEN_UP : (Point){fmin(far, fmax(-far, q.x)), fmin(far, fmax(-far, q.y))};
}

// Narrows the times to those at which a coordinate that goes from a to b lies between 0 and 1.
static void narrow(double *first, double *last, double a, double b) {
    if (a == b) {
        *last = a < 0 || a > 1 ? -1 : *last;
        return;
    }
    *first = fmax(*first, fmin(-a / (b - a), (1 - a) / (b - a)));
    *last = fmin(*last, fmax(-a / (b - a), (1 - a) / (b - a)));
}

static Point between(Point a, Point b, double time) {
    return (Point){fmin(1, fmax(0, a.x + time * (b.x - a.x))),
                   fmin(1, fmax(0, a.y + time * (b.y - a.y)))};
}

Trace trace_lines(const Figure *figure, const Trace *trace) {
    Trace lines = {0};
    bool pen_is_down = false;
    for (size_t i = 1; trace->joined && i < trace->points.count; i++) {
        const Point a = in_fractions(figure, trace->points.at[i - 1]),
                    b = in_fractions(figure, trace->points.at[i]);
        double first = 0, last = isnan(a.y) || isnan(b.y) ? -1 : 1;
        narrow(&first, &last, a.x, b.x);
        narrow(&first, &last, a.y, b.y);
        if (first <= last && !pen_is_down) {
            ARRAY_PUSH(lines.points, PEN_UP);
            ARRAY_PUSH(lines.points, between(a, b, first));
        }
        if (first <= last)
            ARRAY_PUSH(lines.points, between(a, b, last));
        pen_is_down = first <= last && last == 1;
    }
    return lines;
}

Point figure_place(const Figure *figure, Point p) {
    const Point q = in_fractions(figure, p);
    return q.x >= 0 && q.x <= 1 && q.y >= 0 && q.y <= 1 ? q : PEN_UP;
}

Trace trace_dots(const Figure *figure, const Trace *trace) {
    Trace dots = {0};
    for (size_t i = 0; trace->dotted && i < trace->points.count; i++) {
        const Point p = figure_place(figure, trace->points.at[i]);
        if (!isnan(p.y))
            ARRAY_PUSH(dots.points, p);
    }
    return dots;
}
