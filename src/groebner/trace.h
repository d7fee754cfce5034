// What a run of F4 found useful, so that another prime needs only the linear algebra, and none of
// the rows that vanished. After Traverso, "Groebner trace algorithms" (1988).
#ifndef CINQ_GROEBNER_TRACE_H
#define CINQ_GROEBNER_TRACE_H

#include "groebner/elimination.h"
#include "groebner/system.h"

typedef struct {
    Macaulay matrix;
    RowList results; // They are the next polynomials; only their columns are recorded.
    bool is_last;    // The results are the reduced basis.
} TraceStep;

typedef ARRAY(TraceStep) Trace;

// Records a step, and keeps what it needs of the matrix and the results for the scope's next sweep.
void trace_record(Trace *trace, Scope scope, const Macaulay *matrix, RowList results, bool is_last);
// For generators with the same terms, over another prime: writes the coefficients of the basis, one
// polynomial after another. Gives false if the elimination takes another course.
bool trace_replay(uint64_t *out, const Trace *trace, const System *generators);

#endif
