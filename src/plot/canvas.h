// What a vector format must be able to draw. Places are in pixels, from the top left corner.
#ifndef CINQ_PLOT_CANVAS_H
#define CINQ_PLOT_CANVAS_H

#include "base/text.h"
#include "plot/figure.h"

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

typedef struct {
    unsigned colour; // 0xRRGGBB
    double width;
} Stroke;

typedef struct Canvas Canvas;

typedef struct {
    void (*open)(Canvas *canvas);
    void (*grid_line)(Canvas *canvas, Point from, Point to, bool strong);
    void (*frame)(Canvas *canvas, Point corner, Point size);
    // The place is on the baseline. Whatever the text holds comes out as text.
    void (*label)(Canvas *canvas, Point place, Anchor anchor, const char *text);
    void (*title)(Canvas *canvas, Point middle, const char *text);
    // Each run of the points, of which there is at least one, follows a PEN_UP.
    void (*lines)(Canvas *canvas, size_t count, const Point *points, Stroke stroke);
    // A level line, for the legend.
    void (*dash)(Canvas *canvas, Point from, double length, Stroke stroke);
    void (*dot)(Canvas *canvas, Point centre, double radius, unsigned colour);
    void (*close)(Canvas *canvas);
} Format;

struct Canvas {
    const Format *format;
    Point size;
    Text out;
};

// Lays the figure out, and gives all that the format wrote.
const char *figure_drawn(const Figure *figure, const Format *format);

#endif
