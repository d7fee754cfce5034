#include "eval/saved_form.h"

#include "base/interrupt.h"
#include "eval/procedure.h"
#include "expr/factored.h"
#include "expr/float.h"
#include "expr/number.h"
#include "expr/table.h"
#include "expr/walk.h"

static Value saved_float(Value v) {
    return call_of(symbol("_float"), VALUES(string_of(float_identifying_digits(v)),
                                            small(mpfr_get_prec(float_mpfr(v)))));
}

static Value saved_number(Value v) {
    if (is_real(v))
        return is_float(v) ? saved_float(v) : v;
    return has_flag(v, HAS_FLOAT)
               ? call_of(symbol("_complex"),
                         VALUES(saved_number(real_part(v)), saved_number(imaginary_part(v))))
               : v;
}

// The same structure, not made canonical.
static Value with_parts(Value v, Value (*save)(Value)) {
    const Value copy = object_new(kind_of(v), v->count, 0);
    for (size_t i = 0; i < v->count; i++)
        object_set(copy, i, save(v->items[i]));
    copy->flags |= v->flags & IS_HELD;
    return copy;
}

static size_t widest_float(Value v) {
    check_stack();
    if (is_float(v))
        return (size_t)mpfr_get_prec(float_mpfr(v));
    size_t bits = 0;
    for (size_t i = 0; has_flag(v, HAS_FLOAT) && kind_of(v) != KIND_TABLE && i < v->count; i++)
        bits = size_max(bits, v->items[i] == NULL ? 0 : widest_float(v->items[i]));
    return bits;
}

// Reading `form` makes the floats of v anew, so it must be done at their precision.
static Value at_precision_of(Value v, Value form) {
    const size_t bits = widest_float(v);
    return bits == 0 ? form
                     : call_of(symbol("_digits"),
                               VALUES(small((int64_t)float_digits_of_bits(bits)), form));
}

// The held calls of a class's spelling are there to be evaluated.
static Value saved_spelling(Value v) {
    check_stack();
    return has_flag(v, IS_HELD) || kind_of(v) == KIND_LIST ? with_parts(v, saved_spelling)
                                                           : saved_form(v);
}

static Value saved_procedure(Value v) {
    const Value name = v->items[PROCEDURE_NAME], memory = v->items[PROCEDURE_MEMORY];
    const Value text = procedure_spell_with(v, saved_form);
    if (name == NULL && memory == NULL)
        return text;
    return call_of(symbol("_procedure"),
                   VALUES(text, name != NULL ? name : SYM(NIL),
                          saved_form(memory != NULL ? table_equations(memory) : list_of(0, NULL))));
}

Value saved_form(Value v) {
    check_stack();
    poll_interrupt();
    if (is_number(v))
        return saved_number(v);
    if (kind_of(v) < KIND_SUM || is_call_of(v, SYM(_kept)))
        return v;
    if (has_flag(v, IS_HELD))
        return at_precision_of(v, call_of(symbol("hold"), 1, &v));
    if (is_procedure(v))
        return saved_procedure(v);
    if (class_of(v) == &factored_class)
        return call_of(symbol("Factored"), VALUES(saved_form(operands_of(v))));
    if (kind_of(v) == KIND_TABLE)
        return call_of(symbol("table"), VALUES(saved_form(table_equations(v))));
    if (class_of(v) == NULL)
        return with_parts(v, saved_form);
    const Value spelt = class_of(v)->spell(v);
    return at_precision_of(spelt, saved_spelling(spelt));
}
