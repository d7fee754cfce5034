// What a bound name is. Sums, products, RootOf, evalAt, and the `$` and procedures of held text all
// hide their names in one way, so `has`, `indets`, `subs` and evaluation know none of them by name.
#ifndef CINQ_EXPR_BINDER_H
#define CINQ_EXPR_BINDER_H

#include "expr/custom.h"
#include "expr/symbol.h"

// A call taken apart, as three lists.
typedef struct {
    Value names;
    Value inside;  // The parts in which the names are bound.
    Value outside; // The others, such as the range.
} Binding;

typedef struct Binder {
    const char *name;
    // Gives false if this call binds nothing.
    bool (*open)(Binding *out, Value call);
    // The call with other parts, not evaluated.
    Value (*close)(Value call, Binding binding);
    // Its name runs through numbers.
    bool has_index;
    // The list of its arguments that must be names, and yet are free, as x is in diff(f(x), x).
    Value (*variables)(Value call);
} Binder;

void binders_install(void);

// NULL unless v is a call that may bind.
static inline const Binder *binder_of(Value v) {
    return kind_of(v) == KIND_CALL && is_symbol(v->items[0]) ? symbol_of(v->items[0])->binder
                                                             : NULL;
}

// Gives false unless v is a call that binds.
bool binding_of(Binding *out, Value v);
bool binds_names(Value v);
// Renames those of the names that occur in what is about to enter, or outside.
Binding binding_avoiding(Value call, Binding binding, Value arriving);
// Maps the inside, with the names in force, and evaluates the call again if any part is new.
Value binding_map(Value call, Binding binding, Mapper *mapper, void *context);
// The list of the variables of diff and its like; empty for any other value.
Value variables_of_call(Value v);

// The names in force: those that are bound around what is being computed, innermost first.
typedef enum {
    NAME_INDEX,   // It stands for the numbers of a range, or of a list.
    NAME_NATURAL, // It is free, but the result is to hold for each natural number.
    NAME_HIDDEN,  // It is bound in some other way, which hides what is known of it outside.
    // These have no name. The index of a sum has a value; or indices count as plain names.
    NAME_ASSIGNED,
    NAME_SHIELD,
} NameRole;

typedef struct BoundName {
    NameRole role;
    Value name;
    Value low, high; // Either may be NULL.
    const struct BoundName *outer;
} BoundName;

// The entries lie on the stack. Whoever handles a failure puts this back.
extern const BoundName *names_in_force;

static inline void name_enter(BoundName *entry) {
    entry->outer = names_in_force;
    names_in_force = entry;
}

static inline void name_leave(const BoundName *entry) {
    names_in_force = entry->outer;
}

// An index over a range a..b, or over anything else, of which nothing is then known.
BoundName index_over(Value name, Value domain);
// The innermost entry that has the name, or NULL.
const BoundName *name_in_force(Value name);
// The list of the indices in force that occur in v; and whether there is one.
Value indices_in(Value v);
bool has_index(Value v);
// Whether a sum or a product is under way around this computation.
bool is_inside_sum(void);

#endif
