// A scene: shapes of any kinds, which become a figure once their common window is known.
#ifndef CINQ_PLOT_SCENE_H
#define CINQ_PLOT_SCENE_H

#include "plot/curve.h"

typedef enum {
    SHAPE_GRAPH,      // Of f, over x.
    SHAPE_CONTOUR,    // Of f, over x and y.
    SHAPE_PARAMETRIC, // (f, g), over t.
    SHAPE_POINTS,     // Those of its trace.
    SHAPE_RAY,        // From the first of its two points through the second.
    SHAPE_LINE,       // Through both, without end.
} ShapeKind;

// An extent that is yet to be found, or a side of the window that is left to the shapes.
#define NO_RANGE ((Axis){NAN, NAN, NULL})

typedef struct {
    ShapeKind kind;
    Field f, g;
    Axis t, x, y; // Where x or y is not a range that it is drawn over, it is the shape's extent.
    Trace trace;
    const char *formula; // What a legend may call it, or NULL.
    bool has_colour;     // Otherwise it gets the next of a palette.
} Shape;

typedef struct {
    Figure figure; // Without its traces. Its axes may lack their ranges and their names.
    ARRAY(Shape) shapes;
} Scene;

// The points must be finite, or PEN_UP.
Shape shape_of_points(Trace trace);
// The window holds all the shapes and notes, but a contour sets the heights of the graphs.
Figure scene_figure(const Scene *scene);

#endif
