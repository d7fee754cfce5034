// Changing the order of a reduced basis of dimension zero, over any field.
#ifndef CINQ_GROEBNER_FGLM_H
#define CINQ_GROEBNER_FGLM_H

#include "groebner/staircase.h"

// A monomial that was looked at: a variable times the member `parent` of the new staircase.
typedef struct {
    size_t parent, var;
    bool is_lead;
} Visit;

typedef ARRAY(Visit) Route;

// The reduced basis in the order of `target`, monic and by falling leading term. Its polynomials
// have all the terms that they could, with zeros among the coefficients. Fills the empty route.
System fglm(const System *basis, const Staircase *staircase, Monomials *target, Route *route);
// The same for a basis with the same terms over another field, without touching any table: writes
// the coefficients, one polynomial after another. Gives false if the route does not suit.
bool fglm_replay(void *out, const System *basis, const Staircase *staircase, const Route *route);

#endif
