#include "plot/scene.h"

static Axis united(Axis a, Axis b) {
    return (Axis){fmin(a.low, b.low), fmax(a.high, b.high), a.name != NULL ? a.name : b.name};
}

static Axis shared(Axis a, Axis b) {
    return (Axis){fmax(a.low, b.low), fmin(a.high, b.high), a.name};
}

static Axis widened(Axis axis, double value) {
    return united(axis, (Axis){value, value, NULL});
}

Shape shape_of_points(Trace trace) {
    Shape shape = {.kind = SHAPE_POINTS, .x = NO_RANGE, .y = NO_RANGE, .trace = trace};
    for (size_t i = 0; i < trace.points.count; i++) {
        shape.x = widened(shape.x, trace.points.at[i].x);
        shape.y = widened(shape.y, trace.points.at[i].y);
    }
    return shape;
}

// Ranges that were asked for are shown as they are; extents get a margin where they stick out.
static Axis side_of_window(Axis given, Axis ranges, Axis extents, const char *name) {
    Axis side = given;
    if (isnan(side.low) && isnan(ranges.low)) {
        side = axis_padded(extents);
    } else if (isnan(side.low)) {
        const Axis padded = axis_padded(united(ranges, extents));
        side.low = extents.low < ranges.low ? padded.low : ranges.low;
        side.high = extents.high > ranges.high ? padded.high : ranges.high;
    }
    side.name = given.name != NULL ? given.name : ranges.name != NULL ? ranges.name : name;
    return side;
}

static void choose_window(Figure *figure, const Scene *scene) {
    Axis x_ranges = NO_RANGE, y_ranges = NO_RANGE, xs = NO_RANGE, ys = NO_RANGE, heights = NO_RANGE;
    for (size_t i = 0; i < scene->shapes.count; i++) {
        const Shape *shape = &scene->shapes.at[i];
        const bool is_graph = shape->kind == SHAPE_GRAPH, is_contour = shape->kind == SHAPE_CONTOUR;
        Axis *x = is_graph || is_contour ? &x_ranges : &xs;
        Axis *y = is_graph ? &heights : is_contour ? &y_ranges : &ys;
        *x = united(*x, shape->x);
        *y = united(*y, shape->y);
    }
    for (size_t i = 0; i < figure->notes.count; i++) {
        xs = widened(xs, figure->notes.at[i].place.x);
        ys = widened(ys, figure->notes.at[i].place.y);
    }
    figure->x = side_of_window(figure->x, x_ranges, xs, "x");
    figure->y =
        side_of_window(figure->y, y_ranges, isnan(y_ranges.low) ? united(ys, heights) : ys, "y");
}

// It goes far enough to leave the window, even one that equal scales have lengthened.
static Trace extended(const Shape *shape, Axis x, Axis y) {
    const Point a = shape->trace.points.at[0], b = shape->trace.points.at[1];
    const double length = hypot(b.x - a.x, b.y - a.y);
    const Point way = {(b.x - a.x) / length, (b.y - a.y) / length};
    const double nearest = (axis_at(x, 0.5) - a.x) * way.x + (axis_at(y, 0.5) - a.y) * way.y;
    const double reach = 2 * hypot(axis_span(x), axis_span(y));
    const double least = shape->kind == SHAPE_RAY ? 0 : -INFINITY;
    Trace trace = {.joined = true};
    for (int side = -1; side <= 1; side += 2) {
        const double time = fmax(least, nearest + reach * side);
        ARRAY_PUSH(trace.points, (Point){a.x + time * way.x, a.y + time * way.y});
    }
    return trace;
}

// The terminal marks a curve of the legend at some of its points, so it needs many.
static Trace subdivided(Trace trace) {
    const int pieces = 1 + (int)(200 / trace.points.count);
    Trace fine = {.joined = true};
    ARRAY_PUSH(fine.points, trace.points.at[0]);
    for (size_t i = 1; i < trace.points.count; i++) {
        const Point a = trace.points.at[i - 1], b = trace.points.at[i];
        for (int k = 1; k <= pieces; k++)
            ARRAY_PUSH(fine.points,
                       (Point){a.x + (b.x - a.x) * k / pieces, a.y + (b.y - a.y) * k / pieces});
    }
    return fine;
}

static Trace trace_of(const Shape *shape, Axis x, Axis y) {
    const Axis across = shared(shape->x, x), up = shared(shape->y, y);
    const Trace nothing = {.joined = true};
    switch (shape->kind) {
    case SHAPE_GRAPH:
        return axis_is_drawable(across) ? graph_trace(shape->f, across, y) : nothing;
    case SHAPE_CONTOUR:
        return axis_is_drawable(across) && axis_is_drawable(up)
                   ? contour_trace(shape->f, across, up)
                   : nothing;
    case SHAPE_PARAMETRIC:
        return parametric_trace(shape->f, shape->g, shape->t, x, y);
    case SHAPE_POINTS:
        return shape->trace.label != NULL && !shape->trace.dotted ? subdivided(shape->trace)
                                                                  : shape->trace;
    default:
        return subdivided(extended(shape, x, y));
    }
}

Figure scene_figure(const Scene *scene) {
    // Okabe and Ito's colours, which colour-blind readers can tell apart.
    static const unsigned palette[] = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                       0xe69f00, 0x56b4e9, 0x000000};
    Figure figure = scene->figure;
    choose_window(&figure, scene);
    for (size_t i = 0, used = 0; i < scene->shapes.count; i++) {
        const Shape *shape = &scene->shapes.at[i];
        Trace trace = trace_of(shape, figure.x, figure.y);
        trace.label = shape->trace.label;
        trace.style = shape->trace.style;
        if (!shape->has_colour)
            trace.style.colour = palette[used++ % COUNT_OF(palette)];
        ARRAY_PUSH(figure.traces, trace);
    }
    return figure;
}
