#include "decide/rootof.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "decide/numeric.h"
#include "decide/numeric_roots.h"
#include "expr/algebra.h"
#include "expr/collected.h"
#include "expr/float.h"
#include "expr/inexact.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/subs.h"
#include "expr/walk.h"

enum { NUMBERING_DIGITS = 60, REMEMBERED = 8 };

Value root_variable(Value v) {
    const bool is_root = is_call_with(v, SYM(RootOf), 2) || is_call_with(v, SYM(RootOf), 3);
    return is_root && is_symbol(v->items[2]) ? v->items[2] : NULL;
}

static Collected polynomial_of(Value p, Value z) {
    Collected f;
    if (!collected_of(&f, p, z, NULL) || mpoly_degree(f.terms, 0) < 1)
        fail("RootOf needs a polynomial of degree at least 1 in %s", symbol_name(z));
    return f;
}

static size_t degree_of(Value root) {
    return (size_t)mpoly_degree(polynomial_of(root->items[1], root->items[2]).terms, 0);
}

Value root_of(Value p, Value z, Value index) {
    p = without_floats(p);
    const Collected f = polynomial_of(p, z);
    const int64_t degree = mpoly_degree(f.terms, 0);
    if (index != NULL && (!is_small(index) || small_of(index) < 1 || small_of(index) > degree))
        fail("the number of this root must be an integer from 1 to %lld", (long long)degree);
    if (degree > 1)
        return call_of(SYM(RootOf), index == NULL ? 2 : 3, (Value[]){p, z, index});
    return f.terms.length == 1
               ? small(0)
               : neg(quotient(collected_coefficient(f, 1), collected_coefficient(f, 0)));
}

static Value find_root(Value v) {
    check_stack();
    if (root_variable(v) != NULL)
        return v;
    const bool arithmetic = is_operation(v);
    Value root = NULL;
    for (size_t i = 0; arithmetic && i < v->count && root == NULL; i++)
        root = find_root(v->items[i]);
    return root;
}

static RatFun remainder_in(MPoly a, MPoly modulus) {
    MPoly r;
    const MPoly scale = mpoly_pseudo_divide(NULL, &r, a, modulus, 0);
    return ratfun_of(r, scale);
}

Value roots_reduce(Value v) {
    if (find_root(v) == NULL || has_flag(v, HAS_FLOAT))
        return v;
    v = quotient_form(v);
    const Frame outer = frame_of(1, &v, NULL, NULL);
    for (size_t i = 0; i < outer.count; i++) {
        const Value root = outer.generators[i];
        if (root_variable(root) == NULL)
            continue;
        const Value p = substitute(root->items[1], root->items[2], root);
        const Frame frame = frame_of(VALUES(v, p), root, NULL);
        const RatFun f = frame_ratfun(&frame, v);
        const MPoly modulus = frame_ratfun(&frame, p).num;
        v = frame_quotient(&frame,
                           ratfun_div(remainder_in(f.num, modulus), remainder_in(f.den, modulus)));
    }
    return quotient_form(v);
}

static bool has_constant_coefficients(Value v, Value z) {
    check_stack();
    if (!is_operation(v))
        return v == z || is_constant(v);
    for (size_t i = 0; i < v->count; i++) {
        if (!has_constant_coefficients(v->items[i], z))
            return false;
    }
    return true;
}

// A solution holds the same root many times, and its conjugates come next.
typedef struct {
    Value polynomial, variable;
    Value numbered, finest; // Lists of all the roots.
    size_t digits;          // Of the finest.
} Remembered;

static Remembered remembered[REMEMBERED];

static Remembered *find_remembered(Value root) {
    for (size_t i = 0; i < REMEMBERED; i++) {
        if (remembered[i].variable == root->items[2] &&
            value_equal(remembered[i].polynomial, root->items[1]))
            return &remembered[i];
    }
    return NULL;
}

bool is_constant_root(Value v) {
    return root_variable(v) != NULL && v->count == 4 &&
           (find_remembered(v) != NULL || has_constant_coefficients(v->items[1], v->items[2]));
}

typedef struct {
    Value polynomial, variable;
    size_t digits;
    Value roots;
} Search;

static void run_search(void *context) {
    Search *search = context;
    const Collected f = polynomial_of(search->polynomial, search->variable);
    const size_t count = (size_t)mpoly_degree(f.terms, 0) + 1;
    Value *coefficients = scratch_alloc(count, sizeof *coefficients);
    for (size_t k = 0; k < count; k++)
        coefficients[k] = small(0);
    for (size_t i = 0; i < f.terms.length; i++)
        coefficients[mpoly_exponent(f.terms, i, 0)] = collected_coefficient(f, i);
    search->roots = numeric_roots(count, coefficients);
}

static Value roots_to(Value root, size_t digits) {
    Search search = {root->items[1], root->items[2], digits, NULL};
    const size_t before = float_digits;
    float_digits = digits;
    const bool finished = attempt(run_search, &search);
    float_digits = before;
    if (!finished)
        fail_again(last_failure());
    return search.roots;
}

// Close real parts may sort otherwise at another precision, but a root must keep its number.
static Value in_order_of(Value numbered, Value finer) {
    Value *roots = scratch_copy(finer->items, finer->count, sizeof *roots);
    for (size_t i = 0; i < finer->count; i++) {
        const size_t mark = pool_mark();
        Value least = NULL;
        size_t nearest = i;
        for (size_t k = i; k < finer->count; k++) {
            poll_interrupt();
            const Value gap = sub(roots[k], numbered->items[i]);
            const Value distance =
                add(float_abs(float_of(real_part(gap))), float_abs(float_of(imaginary_part(gap))));
            if (least == NULL || real_compare(distance, least) < 0)
                least = distance, nearest = k;
        }
        for (const Value chosen = roots[nearest]; roots[i] != chosen; nearest--)
            roots[nearest] = roots[nearest - 1], roots[nearest - 1] = chosen;
        pool_drain(mark);
    }
    return list_of(finer->count, roots);
}

static Remembered *recall(Value root) {
    static size_t next;
    if (find_remembered(root) != NULL)
        return find_remembered(root);
    const Value roots = roots_to(root, NUMBERING_DIGITS);
    Remembered *entry = &remembered[next++ % REMEMBERED];
    store(&entry->polynomial, root->items[1]);
    store(&entry->numbered, roots), store(&entry->finest, roots);
    entry->variable = root->items[2], entry->digits = NUMBERING_DIGITS;
    return entry;
}

Value root_approximation(Value v, size_t digits) {
    Remembered *entry = recall(v);
    Value roots = pooled(entry->finest);
    if (entry->digits < digits) {
        const Value numbered = pooled(entry->numbered);
        roots = in_order_of(numbered, roots_to(v, digits));
        // Roots among the coefficients may have taken the entry meanwhile.
        if (entry->numbered == numbered)
            store(&entry->finest, roots), entry->digits = digits;
    }
    if (!is_small(v->items[3]) || small_of(v->items[3]) < 1 || small_of(v->items[3]) > roots->count)
        fail("there is no such root");
    return roots->items[small_of(v->items[3]) - 1];
}

// One that is to be numbered, and lies in no set within v; or NULL.
static Value find_open_root(Value v) {
    check_stack();
    if (root_variable(v) != NULL && v->count == 3 &&
        has_constant_coefficients(v->items[1], v->items[2]))
        return v;
    if (kind_of(v) == KIND_SET || is_constant_root(v))
        return NULL;
    const Value *parts = NULL;
    for (size_t i = 0, n = parts_of(v, &parts); i < n; i++) {
        const Value root = find_open_root(parts[i]);
        if (root != NULL)
            return root;
    }
    return NULL;
}

static Value spread_within(Value v) {
    check_stack();
    if (root_variable(v) != NULL)
        return v;
    return kind_of(v) == KIND_SET ? roots_spread(v) : map_parts(v, MAPPING(spread_within));
}

static void add_choices(Builder members, Value v) {
    const Value root = find_open_root(v);
    if (root == NULL) {
        builder_add(members, spread_within(v));
        return;
    }
    const size_t degree = degree_of(root), mark = pool_mark();
    recall(root);
    for (size_t i = 1; i <= degree; i++) {
        poll_interrupt();
        const Value numbered =
            call_of(SYM(RootOf), VALUES(root->items[1], root->items[2], small((int64_t)i)));
        add_choices(members, substitute(v, root, numbered));
        pool_drain(mark);
    }
}

Value roots_spread(Value v) {
    if (kind_of(v) == KIND_SEQUENCE)
        return map_parts(v, MAPPING(roots_spread));
    const bool is_set = kind_of(v) == KIND_SET;
    if (!is_set && find_open_root(v) == NULL)
        return spread_within(v);
    const Builder members = builder_new();
    for (size_t i = 0; i < (is_set ? v->count : 1); i++)
        add_choices(members, is_set ? v->items[i] : v);
    return set_of(builder_list(members)->count, builder_list(members)->items);
}
