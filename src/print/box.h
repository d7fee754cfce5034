// Boxes of characters, from which two-dimensional output is put together. Rows count upwards from
// the baseline.
#ifndef CINQ_PRINT_BOX_H
#define CINQ_PRINT_BOX_H

#include "base/scratch.h"

typedef struct {
    long x, y;
    char bytes[5];
} Glyph;

// A column before which a line may be broken. Lower ranks are better places.
typedef struct {
    long x, rank;
} Seam;

typedef struct {
    long width, above, below;
    ARRAY(Glyph) glyphs;
    ARRAY(Seam) seams;
} Box;

// One row. If `rank` is not negative, it may be broken after each space.
Box box_of_text(const char *text, long rank);
// Draws text, or another box without its seams, at that place, and grows to hold it.
void box_write(Box *box, long x, long y, const char *text);
void box_place(Box *box, long x, long y, const Box *part);
// Moves a part to the right end, on the same baseline. Its seams become a rank worse.
void box_append(Box *box, const Box *part);
void box_append_text(Box *box, const char *text);
void box_add_seam(Box *box);

// The lines, broken to the width. Where no seam fits, a line is cut and ends in a backslash.
const char *box_render(const Box *box, long columns);

#endif
