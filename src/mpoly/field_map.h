// Carrying a problem to a finite field with enough points, and its answer back. Z and number fields
// are reduced modulo one prime after another, and a small finite field is extended.
#ifndef CINQ_MPOLY_FIELD_MAP_H
#define CINQ_MPOLY_FIELD_MAP_H

#include "linalg/matrix.h"
#include "mpoly/mpoly.h"

typedef struct {
    const Ring *source;
    // The image of a number field may be a product of fields. Its prime is random, so that an
    // element without an inverse is too unlikely to be met.
    const Ring *field;
    Matrix up, down; // Of an extension: the changes of coordinates.
} FieldMap;

// Where the maps come from.
typedef struct {
    const Ring *source;
    Random random;
    uint64_t prime; // The last one used.
} FieldSupply;

FieldSupply field_supply(const Ring *source);
// A finite source goes to a field of at least that size. The map lives in the scope that is open.
FieldMap field_map_next(FieldSupply *supply, double size);
MPoly field_map_apply(const FieldMap *map, MPoly a);
Poly field_map_apply_poly(const FieldMap *map, Poly a);

// What the images of one polynomial have shown. It starts as zeros.
typedef struct {
    MPoly image; // The last one.
    Poly residues;
    Int modulus;
} Recovery;

// Gives false if the image has other monomials than the last.
bool recovery_add(Recovery *recovery, const FieldMap *map, MPoly image);
// The polynomial over the source, if the images suggest one. Over Z, its coefficients are at least
// `slack` bits shorter than the modulus.
bool recovery_guess(MPoly *out, const Recovery *recovery, const FieldMap *map, size_t slack);
// Keeps what later images need.
void recovery_keep(Scope scope, Recovery *recovery);

enum { GUESS_SLACK = 4 };

// Far more bits than a modulus needs for a divisor of a: beyond them, some image was wrong.
double recovery_patience(MPoly a);

#endif
