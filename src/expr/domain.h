// Coefficient domains as values: IntMod(7), Dom::GaloisField(2, 8)... and their elements. A new
// kind of domain is a DomainKind and a builtin that calls `domain_new`; arithmetic on elements,
// `K(e)`, `expr`, printing and `poly(f, K)` then work.
#ifndef CINQ_EXPR_DOMAIN_H
#define CINQ_EXPR_DOMAIN_H

#include "expr/custom.h"
#include "ring/ring.h"

typedef struct {
    const char *name; // A domain prints as a call of this name on its items.
    // Builds the ring in scratch memory. Every operation calls it, so it should be quick.
    const Ring *(*ring)(Value domain);
    // Gives false unless v is one of the ring's own constants, such as its generator. It is asked
    // about every name, call, complex number and fractional power. May be NULL; otherwise the last
    // item of a domain is a polynomial in its generator.
    bool (*constant)(Value domain, const Ring *ring, void *out, Value v);
    // An element as an ordinary expression in those constants.
    Value (*expression)(Value domain, const Ring *ring, const void *a);
    // Coefficients are given to the user as such expressions (as with IntMod), not as elements.
    bool plain_elements;
} DomainKind;

// The items say which domain of the kind it is; equal items make equal domains.
Value domain_new(const DomainKind *kind, size_t count, const Value *items);
// NULL if v is no domain.
const DomainKind *domain_kind(Value v);
const Ring *domain_ring(Value domain);
// Either may be NULL.
bool same_domain(Value a, Value b);

// The ring of a domain whose first item is a modulus.
const Ring *domain_residue_ring(Value domain);
// Requires n >= 2.
Value domain_int_mod(Int n);

// The items of an element are its domain and its expression.
extern const Class element_class;
// The element as the user sees it: of `element_class`, unless the kind has plain elements.
Value domain_element(Value domain, const Ring *ring, const void *a);
// Reads an element, or a rational expression in numbers and the domain's constants. Gives false if
// v is neither, and fails on a division by zero or on an element of another domain.
bool domain_read(Value domain, const Ring *ring, void *out, Value v);

#endif
