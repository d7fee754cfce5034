// Tracing curves from the values of a function, which are NaN where it is undefined or not real.
#ifndef CINQ_PLOT_CURVE_H
#define CINQ_PLOT_CURVE_H

#include "plot/figure.h"

typedef struct {
    double (*at)(const void *context, Point p);
    const void *context;
} Field;

// These three are for a function of x alone. The heights that are worth showing leave out the
// approach to a pole; they are NaN if there is no real value.
Axis graph_heights(Field f, Axis x);
// The graph, which is not joined across a pole or a jump.
Trace graph_trace(Field f, Axis x, Axis y);
// Likewise the curve of the points (f(t), g(t)), for the window of x and y.
Trace parametric_trace(Field f, Field g, Axis t, Axis x, Axis y);

// Where f changes sign by passing through zero.
Trace contour_trace(Field f, Axis x, Axis y);

#endif
