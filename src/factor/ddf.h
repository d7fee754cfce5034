// What the methods of distinct-degree factorisation share.
#ifndef CINQ_FACTOR_DDF_H
#define CINQ_FACTOR_DDF_H

#include "factor/frobenius.h"

// What is left to factor has no factor of a degree up to `done`.
typedef struct {
    Poly rest;
    size_t done;
    bool first_only;
    DegreeParts parts;
} Search;

bool search_goes_on(const Search *s);
// Moves a factor of `from` to the parts, unless it is constant.
void search_take(Search *s, Poly *from, Poly product, size_t degree);
// Takes the product of the factors whose degrees are the next `count` out of the rest.
Poly search_find(Search *s, Poly multiple, size_t count);
void search_keep(Scope scope, const Search *s);
// Sweeps the scope, and gives the parts.
DegreeParts search_finish(Scope scope, Search *s);
void search_report(const Search *s);

#endif
