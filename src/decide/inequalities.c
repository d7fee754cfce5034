// Fourier-Motzkin elimination. Each range gives up to two inequalities, in which a monomial counts
// as a variable. With one more variable t for the expression, all the others are eliminated, and
// what remains bounds t.
#include "decide/inequalities.h"

#include "base/interrupt.h"
#include "decide/decide.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/order.h"
#include "expr/walk.h"

enum { CONSTANT, TARGET, FIRST_MONOMIAL, MOST_COLUMNS = 24, MOST_ROWS = 300 };

// A linear form that is at least 0.
typedef struct {
    Rat at[MOST_COLUMNS];
} Row;

typedef ARRAY(Row) Rows;

typedef struct {
    ValueList monomials;
    Rows rows;
} System;

static size_t column_of(System *s, Value term) {
    if (is_number(term))
        return CONSTANT;
    const Value monomial = without_coefficient(term);
    size_t i = 0;
    while (i < s->monomials.count && !value_equal(s->monomials.at[i], monomial))
        i++;
    if (i == s->monomials.count)
        ARRAY_PUSH(s->monomials, monomial);
    return FIRST_MONOMIAL + i;
}

static bool read_row(Row *out, System *s, Value v) {
    *out = (Row){0};
    const Value *terms = NULL;
    for (size_t i = 0, count = terms_of(&v, &terms); i < count; i++) {
        const size_t column = column_of(s, terms[i]);
        if (column >= MOST_COLUMNS || !is_rational(coefficient_of(terms[i])))
            return false;
        out->at[column] = rat_of_value(coefficient_of(terms[i]));
    }
    return true;
}

static bool is_bound_further_in(Value v, const BoundName *entry) {
    for (const BoundName *e = names_in_force; e != entry; e = e->outer) {
        if (e->name != NULL && e->role != NAME_NATURAL && value_has(v, e->name))
            return true;
    }
    return false;
}

static void add_fact(System *s, const BoundName *entry, Value lesser, Value greater) {
    if (lesser == NULL || greater == NULL || !is_expression(lesser) || !is_expression(greater))
        return;
    const Value both = list_of(VALUES(lesser, greater));
    Row row;
    if (!value_has(both, SYM(infinity)) && !is_bound_further_in(both, entry) &&
        read_row(&row, s, sub(greater, lesser)))
        ARRAY_PUSH(s->rows, row);
}

static Row scaled_sum(Rat p, const Row *a, Rat q, const Row *b) {
    Row sum;
    for (size_t j = 0; j < MOST_COLUMNS; j++)
        sum.at[j] = rat_add(rat_mul(p, a->at[j]), rat_mul(q, b->at[j]));
    return sum;
}

// Rows that are left out beyond the limit only weaken the bounds.
static Rows eliminate(Rows rows, size_t column) {
    Rows kept = {0};
    for (size_t i = 0; i < rows.count && kept.count < MOST_ROWS; i++) {
        poll_interrupt();
        const Rat p = rows.at[i].at[column];
        if (int_is_zero(p.num))
            ARRAY_PUSH(kept, rows.at[i]);
        for (size_t j = 0; j < rows.count && int_sign(p.num) > 0; j++) {
            const Rat q = rows.at[j].at[column];
            if (int_sign(q.num) < 0)
                ARRAY_PUSH(kept, scaled_sum(rat_neg(q), &rows.at[i], p, &rows.at[j]));
        }
    }
    return kept;
}

// What slope*t + offset >= 0 leaves.
static Possibilities signs_within(Rat slope, Rat offset, bool is_integer_valued) {
    if (int_is_zero(slope.num))
        return REAL_SIGNS;
    const bool is_lower = int_sign(slope.num) > 0;
    Rat slack = rat_div(offset, is_lower ? slope : rat_neg(slope));
    if (is_integer_valued)
        slack = rat_from_int(rat_floor(slack));
    if (int_sign(slack.num) > 0)
        return REAL_SIGNS;
    return (is_lower ? MAY_BE_POSITIVE : MAY_BE_NEGATIVE) |
           (int_is_zero(slack.num) ? MAY_BE_ZERO : 0);
}

// The monomials that no fact mentions must be real for reasons of their own, and bring their signs.
static bool add_signs_of_monomials(System *s, size_t first, Value v) {
    for (size_t i = first; i < s->monomials.count; i++) {
        const Value monomial = s->monomials.at[i];
        const Possibilities p = value_equal(monomial, v) ? ANY_NUMBER : possibilities_of(monomial);
        if (!is_surely(p, ANY_REAL))
            return false;
        Row row = {0};
        row.at[FIRST_MONOMIAL + i] =
            rat_small(is_surely(p, ANY_NONNEGATIVE) - is_surely(p, ANY_NONPOSITIVE));
        ARRAY_PUSH(s->rows, row);
    }
    return true;
}

static Possibilities project(Value v, bool is_integer_valued) {
    System s = {0};
    for (const BoundName *e = names_in_force; e != NULL; e = e->outer) {
        add_fact(&s, e, e->low, e->name);
        add_fact(&s, e, e->name, e->high);
    }
    const size_t mentioned = s.monomials.count;
    Row definition;
    if (s.rows.count == 0 || !read_row(&definition, &s, v) ||
        FIRST_MONOMIAL + s.monomials.count > MOST_COLUMNS ||
        !add_signs_of_monomials(&s, mentioned, v))
        return ANY_SIGN;
    definition.at[TARGET] = rat_small(-1);
    ARRAY_PUSH(s.rows, definition);
    ARRAY_PUSH(s.rows, scaled_sum(rat_small(-1), &definition, rat_small(0), &definition));
    for (size_t i = 0; i < s.monomials.count; i++)
        s.rows = eliminate(s.rows, FIRST_MONOMIAL + i);
    Possibilities signs = REAL_SIGNS;
    for (size_t i = 0; i < s.rows.count; i++)
        signs &=
            signs_within(s.rows.at[i].at[TARGET], s.rows.at[i].at[CONSTANT], is_integer_valued);
    return signs;
}

Possibilities signs_by_inequalities(Value v, bool is_integer_valued) {
    if (names_in_force == NULL)
        return ANY_SIGN;
    const Scope scope = scope_open();
    const size_t mark = pool_mark();
    const Possibilities signs = project(v, is_integer_valued);
    pool_drain(mark);
    scope_sweep(scope);
    return signs;
}
