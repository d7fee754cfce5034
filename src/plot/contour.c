// An implicit curve, by marching squares: the curve crosses each side of a grid's cell whose ends
// have opposite signs, and the crossings in a cell are joined.
#include "plot/curve.h"

enum { CELLS = 120, BISECTIONS = 7 };

typedef struct {
    Point place;
    double value;
} Corner;

static Corner corner_at(Field f, Point place) {
    return (Corner){place, f.at(f.context, place)};
}

static Point midway(Point a, Point b) {
    return (Point){a.x / 2 + b.x / 2, a.y / 2 + b.y / 2};
}

// The sign changes at a pole or a jump too, but there the gap between the values does not close.
static bool find_crossing(Point *crossing, Field f, Corner a, Corner b) {
    const double gap = fabs(a.value - b.value);
    if (isnan(gap) || (a.value < 0) == (b.value < 0))
        return false;
    for (int i = 0; i < BISECTIONS; i++) {
        const Corner middle = corner_at(f, midway(a.place, b.place));
        *((middle.value < 0) == (a.value < 0) ? &a : &b) = middle;
    }
    *crossing = midway(a.place, b.place);
    return fabs(a.value - b.value) < gap / 2;
}

// The corners go round the cell. With four crossings, the centre tells which pairs belong together.
static void cross_cell(Trace *trace, Field f, const Corner corners[4]) {
    Point crossings[4];
    size_t count = 0;
    for (size_t i = 0; i < 4; i++)
        count += find_crossing(&crossings[count], f, corners[i], corners[(i + 1) % 4]);
    const size_t turn =
        count == 4 && (corner_at(f, midway(corners[0].place, corners[2].place)).value < 0) !=
                          (corners[0].value < 0);
    for (size_t i = 0; i + 1 < count; i += 2) {
        ARRAY_PUSH(trace->points, crossings[i + turn]);
        ARRAY_PUSH(trace->points, crossings[(i + turn + 1) % 4]);
        ARRAY_PUSH(trace->points, PEN_UP);
    }
}

Trace contour_trace(Field f, Axis x, Axis y) {
    Trace trace = {.joined = true};
    Corner rows[2][CELLS + 1];
    for (size_t j = 0; j <= CELLS; j++) {
        Corner *row = rows[j % 2];
        const Corner *below = rows[1 - j % 2];
        for (size_t i = 0; i <= CELLS; i++) {
            row[i] =
                corner_at(f, (Point){axis_at(x, (double)i / CELLS), axis_at(y, (double)j / CELLS)});
            if (i > 0 && j > 0)
                cross_cell(&trace, f, (Corner[]){below[i - 1], below[i], row[i], row[i - 1]});
        }
    }
    return trace;
}
