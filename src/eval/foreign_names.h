// What Maple, Mathematica, PARI, Sage, SymPy, Maxima and MATLAB call things.
#ifndef CINQ_EVAL_FOREIGN_NAMES_H
#define CINQ_EVAL_FOREIGN_NAMES_H

// How MuPAD spells what another system calls so; or NULL.
const char *foreign_name(const char *name);

#endif
