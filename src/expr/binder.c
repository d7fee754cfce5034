#include "expr/binder.h"

#include "expr/number.h"
#include "expr/order.h"
#include "expr/subs.h"
#include "expr/walk.h"

const BoundName *names_in_force;

static Value items_from(Value v, size_t first) {
    return compound(KIND_LIST, v->count - first, v->items + first);
}

static Value call_like(Value model, size_t count, const Value *args) {
    return (has_flag(model, IS_HELD) ? held_call_of : call_of)(model->items[0], count, args);
}

// head(body, name = domain, ...) or head(body, name in domain, ...).
static bool open_indexed(Binding *out, Value call) {
    const Value over = call->count > 2 ? call->items[2] : small(0);
    if ((!is_equation(over) && !is_call_with(over, SYM(_in), 2)) || !is_symbol(over->items[1]))
        return false;
    *out = (Binding){list_of(1, &over->items[1]), compound(KIND_LIST, 1, &call->items[1]),
                     items_from(call, 2)};
    object_set(out->outside, 0, over->items[2]);
    return true;
}

static Value with_arguments(Value call, Value body, Value binder, size_t count, const Value *rest) {
    Value *args = NEW(Value, count + 2);
    args[0] = body;
    args[1] = binder;
    for (size_t i = 0; i < count; i++)
        args[i + 2] = rest[i];
    return call_like(call, count + 2, args);
}

static Value close_indexed(Value call, Binding b) {
    const Value over = call_like(call->items[2], VALUES(b.names->items[0], b.outside->items[0]));
    return with_arguments(call, b.inside->items[0], over, b.outside->count - 1,
                          b.outside->items + 1);
}

// head(body, name, ...).
static bool open_named(Binding *out, Value call) {
    if (call->count < 3 || !is_symbol(call->items[2]))
        return false;
    *out = (Binding){list_of(1, &call->items[2]), compound(KIND_LIST, 1, &call->items[1]),
                     items_from(call, 3)};
    return true;
}

static Value close_named(Value call, Binding b) {
    return with_arguments(call, b.inside->items[0], b.names->items[0], b.outside->count,
                          b.outside->items);
}

// The text of a procedure: lists of parameters, locals, saved names and options, then the body. The
// lists are inside, so renaming reaches them. Options are no free names either.
static bool open_procedure(Binding *out, Value call) {
    enum { SAVED = 3, BODY = 5 };
    const Builder names = builder_new();
    for (size_t part = 1; part < BODY; part++) {
        if (call->count != BODY + 1 || kind_of(call->items[part]) != KIND_LIST)
            return false;
        for (size_t i = 0; i < call->items[part]->count && part != SAVED; i++) {
            Value name = call->items[part]->items[i];
            if (kind_of(name) == KIND_CALL && name->count > 1) // It has a default or a type.
                name = name->items[1];
            if (is_symbol(name))
                builder_add(names, name);
        }
    }
    *out = (Binding){builder_list(names), items_from(call, 1), list_of(0, NULL)};
    return true;
}

static Value close_procedure(Value call, Binding b) {
    return call_like(call, b.inside->count, b.inside->items);
}

static Value later_arguments(Value call) {
    const Builder names = builder_new();
    for (size_t i = 2; i < call->count; i++) {
        if (is_symbol(call->items[i]))
            builder_add(names, call->items[i]);
    }
    return builder_list(names);
}

void binders_install(void) {
    static const Binder binders[] = {
        {"sum", open_indexed, close_indexed, true, later_arguments},
        {"product", open_indexed, close_indexed, true, later_arguments},
        {"_seqgen", open_indexed, close_indexed, true, NULL},
        {"_seqstep", open_indexed, close_indexed, true, NULL},
        {"evalAt", open_indexed, close_indexed, false, NULL},
        {"RootOf", open_named, close_named, false, NULL},
        {"_procdef", open_procedure, close_procedure, false, NULL},
        {"diff", NULL, NULL, false, later_arguments},
    };
    for (size_t i = 0; i < COUNT_OF(binders); i++)
        symbol_of(symbol(binders[i].name))->binder = &binders[i];
}

bool binding_of(Binding *out, Value v) {
    const Binder *binder = binder_of(v);
    return binder != NULL && binder->open != NULL && binder->open(out, v);
}

bool binds_names(Value v) {
    Binding b;
    return binding_of(&b, v);
}

Value variables_of_call(Value v) {
    const Binder *binder = binder_of(v);
    const bool has_some = binder != NULL && binder->variables != NULL && !has_flag(v, IS_HELD);
    return has_some ? binder->variables(v) : list_of(0, NULL);
}

BoundName index_over(Value name, Value domain) {
    BoundName index = {.role = NAME_INDEX, .name = name};
    if (domain != NULL && is_call_with(domain, SYM(_range), 2) && !has_flag(domain, HAS_HELD)) {
        index.low = domain->items[1];
        index.high = domain->items[2];
    }
    return index;
}

// Held text is not evaluated, and it alone has several names, so the first name is enough.
static Value map_inside(Value call, Binding b, Mapper *mapper, void *context) {
    BoundName entry = {.role = NAME_HIDDEN, .name = b.names->count > 0 ? b.names->items[0] : NULL};
    if (binder_of(call)->has_index)
        entry = index_over(entry.name, b.outside->items[0]);
    name_enter(&entry);
    Value inside = b.inside;
    for (size_t i = 0; i < b.inside->count; i++) {
        const Value part = mapper(b.inside->items[i], context);
        if (part == b.inside->items[i])
            continue;
        if (inside == b.inside)
            inside = items_from(b.inside, 0);
        object_set(inside, i, part);
    }
    name_leave(&entry);
    return inside;
}

static Value rename_part(Value v, void *lists) {
    const Value *names = lists;
    return substitute_all(v, names[0]->count, names[0]->items, names[1]->items);
}

Binding binding_avoiding(Value call, Binding binding, Value arriving) {
    const Value old = binding.names, others = list_of(VALUES(arriving, binding.outside));
    for (size_t i = 0; i < old->count; i++) {
        if (!value_has(others, old->items[i]))
            continue;
        const Value taken = list_of(VALUES(binding.names, binding.inside, others));
        binding.names = items_from(binding.names, 0);
        object_set(binding.names, i, fresh_name(symbol_name(old->items[i]), taken));
    }
    if (binding.names != old)
        binding.inside = map_inside(call, binding, rename_part, (Value[]){old, binding.names});
    return binding;
}

static bool has_same_items(Value a, Value b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = a->items[i] == b->items[i];
    return same;
}

// The term of an empty sum or product may be undefined, so it is not looked at.
static bool has_empty_range(Value call, Binding b) {
    if ((!is_call_with(call, SYM(sum), 2) && !is_call_with(call, SYM(product), 2)) ||
        has_flag(call, HAS_HELD))
        return false;
    const BoundName index = index_over(NULL, b.outside->items[0]);
    return index.low != NULL && is_real(index.low) && is_real(index.high) &&
           real_compare(index.low, index.high) > 0;
}

Value binding_map(Value call, Binding binding, Mapper *mapper, void *context) {
    Binding old = binding;
    binding_of(&old, call);
    binding.inside = has_empty_range(call, binding) ? list_of(VALUES(small(1)))
                                                    : map_inside(call, binding, mapper, context);
    if (has_same_items(binding.names, old.names) && has_same_items(binding.inside, old.inside) &&
        has_same_items(binding.outside, old.outside))
        return call;
    const Value changed = binder_of(call)->close(call, binding);
    return rebuild(changed, changed->items);
}

const BoundName *name_in_force(Value name) {
    const BoundName *entry = names_in_force;
    while (entry != NULL && entry->name != name)
        entry = entry->outer;
    return entry;
}

// A natural number that is no index does not hide one.
static bool is_open_index(const BoundName *index) {
    for (const BoundName *e = names_in_force; e != index; e = e->outer) {
        if (e->name == index->name && e->role != NAME_NATURAL)
            return false;
    }
    return index->role == NAME_INDEX;
}

Value indices_in(Value v) {
    const Builder found = builder_new();
    for (const BoundName *e = names_in_force; e != NULL && e->role != NAME_SHIELD; e = e->outer) {
        if (is_open_index(e) && value_has(v, e->name))
            builder_add(found, e->name);
    }
    return builder_list(found);
}

bool has_index(Value v) {
    for (const BoundName *e = names_in_force; e != NULL && e->role != NAME_SHIELD; e = e->outer) {
        if (is_open_index(e) && value_has(v, e->name))
            return true;
    }
    return false;
}

bool is_inside_sum(void) {
    const BoundName *entry = names_in_force;
    while (entry != NULL && (entry->role == NAME_HIDDEN || entry->role == NAME_SHIELD))
        entry = entry->outer;
    return entry != NULL;
}
