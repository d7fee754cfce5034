// A table that gives each monomial a number, so that a term's monomial takes four bytes and equal
// monomials are equal numbers. It belongs to the scope in which it was made, however it grows.
//
// A monomial's key is its exponents and degrees, packed in fields in the sequence in which the
// order looks at them: keys add when monomials multiply, and compare word by word. The top bit of
// each field is clear. When a product would set one, the table widens all its fields.
#ifndef CINQ_GROEBNER_MONOMIALS_H
#define CINQ_GROEBNER_MONOMIALS_H

#include "base/scratch.h"
#include "groebner/ordering.h"

typedef uint32_t Monomial;
typedef ARRAY(Monomial) MonomialList;

enum { NO_MONOMIAL, MONOMIAL_ONE };

// Holds the sum of the exponents of the variables from `first` to `end` - 1.
typedef struct {
    size_t first, end;
    bool reversed;
} KeyField;

typedef struct {
    Ordering order;
    size_t vars;
    // `vars`, and if the order is not graded one more, which is the least and serves to homogenise.
    size_t width;
    ARRAY(KeyField) fields;
    size_t *field_of; // For each variable.
    size_t bits, words;
    uint64_t guards;     // The top bits of the fields of a word.
    uint64_t *reversals; // For each word, the fields in which more is less.
    uint64_t *variables; // And those that hold single exponents.

    size_t count, capacity;
    uint64_t *keys, *degrees;
    uint32_t *marks; // One for each monomial, for an algorithm to use and to leave at 0.
    Monomial *slots;
    unsigned shift;
    uint64_t *exponents; // Room for `width` of them.
} Monomials;

Monomials *monomials_new(size_t vars, Ordering order);

// These take and give `width` exponents.
Monomial monomial_of(Monomials *table, const uint64_t *exponents);
void monomial_exponents(const Monomials *table, uint64_t *out, Monomial a);
uint64_t monomial_exponent(const Monomials *table, Monomial a, size_t var);
Monomial monomial_power(Monomials *table, size_t var, uint64_t exponent);
// The same monomial in another table with as many variables, without the homogenising one.
Monomial monomial_import(Monomials *table, const Monomials *source, Monomial a);

static inline const uint64_t *monomial_key(const Monomials *table, Monomial a) {
    return table->keys + (size_t)a * table->words;
}

static inline int monomial_order(const Monomials *table, Monomial a, Monomial b) {
    const uint64_t *x = monomial_key(table, a), *y = monomial_key(table, b);
    for (size_t w = 0; w < table->words; w++) {
        if (x[w] != y[w])
            return (x[w] ^ table->reversals[w]) > (y[w] ^ table->reversals[w]) ? 1 : -1;
    }
    return 0;
}

static inline bool key_divides(const Monomials *table, const uint64_t *a, const uint64_t *b) {
    for (size_t w = 0; w < table->words; w++) {
        if (((b[w] - a[w]) & table->guards) != 0)
            return false;
    }
    return true;
}

// Whether a divides b.
static inline bool monomial_is_factor(const Monomials *table, Monomial a, Monomial b) {
    return key_divides(table, monomial_key(table, a), monomial_key(table, b));
}

// The key of the lcm, but with zeros for the degrees. Gives false if a and b are coprime.
bool monomial_lcm_key(const Monomials *table, uint64_t *out, Monomial a, Monomial b);

Monomial monomial_lcm(Monomials *table, Monomial a, Monomial b);
Monomial monomial_product(Monomials *table, Monomial a, Monomial b);
// Requires that b divide a.
Monomial monomial_quotient(Monomials *table, Monomial a, Monomial b);
// out[i] = factor*a[i].
void monomials_scale(Monomials *table, Monomial *out, const Monomial *a, size_t n, Monomial factor);
// From the greatest to the least.
void monomials_sort(Monomials *table, Monomial *a, size_t n);

#endif
