#include "expr/walk.h"

#include "base/failure.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "expr/algebra.h"
#include "expr/binder.h"
#include "expr/memo.h"
#include "expr/order.h"
#include "expr/set.h"
#include "expr/table.h"

Value (*apply_function)(Value head, size_t count, const Value *args) = call_of;

size_t parts_of(Value v, const Value **parts) {
    if (kind_of(v) < KIND_SUM || (class_of(v) != NULL && class_of(v)->opaque))
        return 0;
    v = kind_of(v) == KIND_TABLE ? table_pairs(v) : v;
    *parts = v->items;
    return v->count;
}

// As in MuPAD, the number comes last.
static Value operands_of_product(Value v) {
    const Value operands = object_new(KIND_LIST, v->count, 0);
    const size_t shift = is_number(v->items[0]);
    for (size_t i = 0; i < v->count; i++)
        object_set(operands, i, v->items[(i + shift) % v->count]);
    return operands;
}

Value operands_of(Value v) {
    switch (kind_of(v)) {
    case KIND_INTEGER:
    case KIND_FLOAT:
    case KIND_STRING:
    case KIND_SYMBOL:
        return compound(KIND_LIST, 1, &v);
    case KIND_LIST:
        return v;
    case KIND_PRODUCT:
        return operands_of_product(v);
    case KIND_CALL:
        return compound(KIND_LIST, v->count - 1, v->items + 1);
    case KIND_TABLE:
        return table_equations(v);
    default:
        if (class_of(v) != NULL && class_of(v)->operands != NULL)
            return class_of(v)->operands(v);
        if (class_of(v) != NULL && class_of(v)->opaque)
            return compound(KIND_LIST, 1, &v);
        return compound(KIND_LIST, v->count, v->items);
    }
}

size_t operand_count(Value v) {
    if (kind_of(v) == KIND_TABLE)
        return table_size(v);
    return kind_of(v) >= KIND_SUM && kind_of(v) <= KIND_SET ? v->count - (v->kind == KIND_CALL)
                                                            : operands_of(v)->count;
}

static Value table_with(Value equations) {
    for (size_t i = 0; i < equations->count; i++) {
        if (!is_equation(equations->items[i]))
            fail("the operands of a table must be equations");
    }
    return table_of(equations->count, equations->items);
}

Value with_operands(Value v, Value operands) {
    const Value flat = list_of(operands->count, operands->items);
    switch (kind_of(v)) {
    case KIND_RATIONAL:
        return apply_function(SYM(_divide), flat->count, flat->items);
    case KIND_COMPLEX:
        return add(operands->items[0], mul(imaginary_unit(), operands->items[1]));
    case KIND_POWER:
        return apply_function(SYM(_power), flat->count, flat->items);
    case KIND_TABLE:
        return table_with(flat);
    case KIND_CUSTOM:
        fail("the operands of %s cannot be changed", describe_kind(v));
    case KIND_CALL:
        return (has_flag(v, IS_HELD) ? held_call_of : apply_function)(v->items[0], flat->count,
                                                                      flat->items);
    default:
        return kind_of(v) < KIND_SUM
                   ? operands->items[0]
                   : rebuild(compound(v->kind, flat->count, flat->items), flat->items);
    }
}

static Value searchable(Value v) {
    return class_of(v) != NULL && class_of(v)->contents != NULL ? class_of(v)->contents(v) : v;
}

static bool is_among(Value name, Value names) {
    for (size_t i = 0; i < names->count; i++) {
        if (names->items[i] == name)
            return true;
    }
    return false;
}

typedef struct {
    Value part;
    Memo memo;
} Search;

static Value search_in(Value v, void *context) {
    Search *search = context;
    if (value_equal(v, search->part))
        return SYM(TRUE);
    if (kind_of(v) < KIND_SUM)
        return SYM(FALSE);
    check_stack();
    poll_interrupt();
    Binding b;
    if (binding_of(&b, v) && is_among(search->part, b.names))
        v = b.outside;
    const Value *parts = NULL;
    for (size_t i = 0, n = parts_of(searchable(v), &parts); i < n; i++) {
        if (memo_apply(&search->memo, search_in, parts[i], search) == SYM(TRUE))
            return SYM(TRUE);
    }
    return SYM(FALSE);
}

bool value_has(Value v, Value part) {
    const size_t mark = pool_mark();
    const bool found = search_in(v, &(Search){part, {0}}) == SYM(TRUE);
    pool_drain(mark);
    return found;
}

bool value_has_any(Value v, Value parts) {
    for (size_t i = 0; i < parts->count; i++) {
        if (value_has(v, parts->items[i]))
            return true;
    }
    return false;
}

typedef struct {
    Builder names;
    Memo memo;
} NameCollection;

static Value collect_names(Value v, void *context) {
    NameCollection *found = context;
    check_stack();
    poll_interrupt();
    if (is_variable(v))
        builder_add(found->names, v);
    Binding b;
    if (binding_of(&b, v)) {
        const Value inner = set_minus(free_names(b.inside), set_of(b.names->count, b.names->items));
        builder_add(found->names, sequence_of(inner->count, inner->items));
        v = b.outside;
    }
    const Value *parts = NULL;
    for (size_t i = kind_of(v) == KIND_CALL, n = parts_of(searchable(v), &parts); i < n; i++)
        memo_apply(&found->memo, collect_names, parts[i], found);
    return v;
}

Value free_names(Value v) {
    const size_t mark = pool_mark();
    NameCollection found = {builder_new(), {0}};
    collect_names(v, &found);
    return pool_return(mark,
                       set_of(builder_list(found.names)->count, builder_list(found.names)->items));
}

Value difference_of_sides(Value v) {
    const bool has_sides = is_equation(v) || is_call_with(v, SYM(_unequal), 2) ||
                           is_call_with(v, SYM(_less), 2) || is_call_with(v, SYM(_leequal), 2);
    return has_sides ? sub(v->items[1], v->items[2]) : v;
}

static Value table_from_pairs(size_t count, const Value *pairs) {
    const Builder equations = builder_new();
    for (size_t i = 0; i < count; i++)
        builder_add(equations, call_of(SYM(_equal), 2, pairs + 2 * i));
    return table_of(count, builder_list(equations)->items);
}

static Value rebuild_call(Value model, const Value *parts) {
    if (has_flag(model, IS_HELD))
        return held_call_of(parts[0], model->count - 1, parts + 1);
    if (parts[0] == SYM(_equal) || parts[0] == SYM(_unequal)) // A side may be a sequence.
        return compound(KIND_CALL, model->count, parts);
    const Value args = list_of(model->count - 1, parts + 1);
    return apply_function(parts[0], args->count, args->items);
}

Value rebuild(Value model, const Value *parts) {
    switch (kind_of(model)) {
    case KIND_SUM:
    case KIND_PRODUCT: {
        const Value flat = list_of(model->count, parts);
        return (model->kind == KIND_SUM ? add_all : mul_all)(flat->count, flat->items);
    }
    case KIND_POWER:
        return power(parts[0], parts[1]);
    case KIND_CALL:
        return rebuild_call(model, parts);
    case KIND_SEQUENCE:
        return sequence_of(model->count, parts);
    case KIND_LIST:
        return list_of(model->count, parts);
    case KIND_SET:
        return set_of(model->count, parts);
    case KIND_TABLE:
        return table_from_pairs(table_size(model), parts);
    default:
        return model;
    }
}

Value call_transformation(Value v, void *function) {
    return (*(Transformation **)function)(v);
}

Value map_parts(Value v, Mapper *mapper, void *context) {
    check_stack();
    poll_interrupt();
    if (class_of(v) != NULL)
        return class_of(v)->map != NULL ? class_of(v)->map(v, mapper, context) : v;
    Binding b;
    if (binding_of(&b, v)) {
        b.outside = map_parts(b.outside, mapper, context);
        return binding_map(v, b, mapper, context);
    }
    const Value *parts = NULL;
    const size_t count = parts_of(v, &parts), mark = pool_mark();
    Value mapped = NULL;
    for (size_t i = 0; i < count; i++) {
        const Value part = mapper(parts[i], context);
        if (part != parts[i] && mapped == NULL)
            mapped = compound(KIND_RECORD, count, parts);
        if (part != parts[i])
            store(&mapped->items[i], part);
    }
    return mapped == NULL ? v : pool_return(mark, rebuild(v, mapped->items));
}

// Statements stay held: running them is evaluation, not simplification.
static Value unhold(Value v) {
    const Value head = v->items[0];
    const Value args =
        map_parts(compound(KIND_LIST, v->count - 1, v->items + 1), MAPPING(value_plain));
    for (size_t i = KNOWN__plus; i <= KNOWN__divide; i++) {
        if (head == known_symbols[i])
            return apply_function(head, args->count, args->items);
    }
    if (is_symbol(head) && symbol_of(head)->function != NULL)
        return apply_function(head, args->count, args->items);
    const bool is_statement =
        is_symbol(head) && symbol_name(head)[0] == '_' && is_scalar(call_of(head, 0, NULL));
    return is_statement ? v : call_of(head, args->count, args->items);
}

Value value_plain(Value v) {
    if (!has_flag(v, HAS_HELD | HAS_DRESSED))
        return v;
    if (class_of(v) != NULL && class_of(v)->plain != NULL)
        return class_of(v)->plain(v);
    return has_flag(v, IS_HELD) ? unhold(v) : map_parts(v, MAPPING(value_plain));
}

Value value_undressed(Value v) {
    if (!has_flag(v, HAS_DRESSED))
        return v;
    if (class_of(v) != NULL && class_of(v)->plain != NULL)
        return class_of(v)->plain(v);
    return map_parts(v, MAPPING(value_undressed));
}

const char *describe_kind(Value v) {
    static const char *const kinds[] = {
        "an integer", "a fraction", "a float", "a complex number", "a string",   "a name",
        "a sum",      "a product",  "a power", "a relation",       "a sequence", "a list",
        "a set",      "a table",    "a value", "a record"};
    if (is_symbol(v) && symbol_of(v)->is_protected)
        return symbol_name(v);
    if (kind_of(v) == KIND_SEQUENCE && v->count == 0)
        return "null()";
    if (kind_of(v) == KIND_CALL && (is_scalar(v) || has_flag(v, IS_HELD)))
        return "a call";
    if (class_of(v) != NULL)
        return formatted("a value of type %s", class_of(v)->name);
    if (is_call_of(v, SYM(_range)))
        return "a range";
    return kinds[kind_of(v)];
}
