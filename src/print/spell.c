#include "print/spell.h"

#include "base/interrupt.h"
#include "expr/algebra.h"
#include "expr/table.h"

static Value held_product(Value factors) {
    if (factors->count <= 1)
        return factors->count == 0 ? small(1) : factors->items[0];
    return held_operator(NODE_MULT, factors->count, factors->items);
}

static bool is_reciprocal(Value v) {
    return kind_of(v) == KIND_POWER && looks_negative(exponent_of(v));
}

static Value reciprocal(Value v) {
    const Value exponent = neg(exponent_of(v));
    return exponent == small(1) ? base_of(v) : compound(KIND_POWER, VALUES(base_of(v), exponent));
}

static void place_number(Builder above, Builder below, Value c) {
    const bool imaginary = kind_of(c) == KIND_COMPLEX && is_zero(real_part(c));
    const Value size = imaginary ? imaginary_part(c) : c;
    const bool is_fraction = kind_of(size) == KIND_RATIONAL;
    if ((is_fraction ? size->items[0] : size) != small(1))
        builder_add(above, is_fraction ? size->items[0] : size);
    if (is_fraction)
        builder_add(below, size->items[1]);
    if (imaginary)
        builder_add(above, SYM(I));
}

// A sign, then a numerator over a denominator.
static Value spell_term(Value term) {
    const bool negative = looks_negative(term);
    const Builder above = builder_new(), below = builder_new();
    const Value *factors = NULL;
    for (size_t i = 0, n = factors_of(&term, &factors); i < n; i++) {
        if (is_number(factors[i]))
            place_number(above, below, negative ? neg(factors[i]) : factors[i]);
        else if (is_reciprocal(factors[i]))
            builder_add(below, reciprocal(factors[i]));
        else
            builder_add(above, factors[i]);
    }
    Value spelt = held_product(builder_list(above));
    if (builder_list(below)->count > 0)
        spelt = held_operator(NODE_DIVIDE, VALUES(spelt, held_product(builder_list(below))));
    return negative ? held_operator(NODE_NEGATE, 1, &spelt) : spelt;
}

// Among the terms of top degree a positive one leads, as in n - k.
static size_t leading_term(Value sum) {
    const double degree = term_degree(sum->items[0]);
    for (size_t i = 0; i < sum->count && term_degree(sum->items[i]) == degree; i++) {
        if (!looks_negative(sum->items[i]))
            return i;
    }
    return 0;
}

static void add_term(Builder terms, Value term) {
    if (kind_of(term) == KIND_COMPLEX && !is_zero(real_part(term))) {
        builder_add(terms, real_part(term));
        term = complex_of(small(0), imaginary_part(term));
    }
    builder_add(terms, term);
}

static Value spell_sum(Value sum) {
    const Value *parts = NULL;
    const size_t count = terms_of(&sum, &parts), first = count > 1 ? leading_term(sum) : 0;
    const Builder terms = builder_new();
    add_term(terms, parts[first]);
    for (size_t i = 0; i < count; i++) {
        if (i != first)
            add_term(terms, parts[i]);
    }
    return held_operator(NODE_PLUS, builder_list(terms)->count, builder_list(terms)->items);
}

static Value spell_power(Value v) {
    const Value exponent = exponent_of(v);
    if (is_reciprocal(v))
        return spell_term(v);
    if (kind_of(exponent) == KIND_RATIONAL && exponent->items[0] == small(1) &&
        exponent->items[1] == small(2))
        return call_of(SYM(sqrt), 1, v->items);
    return held_operator(NODE_POWER, 2, v->items);
}

// The parser reads a*b/c as a product with an inverted factor. Gives NULL if there is none.
static Value as_division(Value call) {
    const size_t count = call->count - 1;
    const Value *factors = call->items + 1;
    if (operator_of_call(call) == NODE_INVERT)
        return held_operator(NODE_DIVIDE, VALUES(small(1), factors[0]));
    for (size_t i = count; operator_of_call(call) == NODE_MULT && i-- > 1;) {
        if (!is_call_with(factors[i], SYM(_invert), 1))
            continue;
        const Value dividend = held_product(compound(KIND_LIST, i, factors));
        const Value rest = compound(KIND_LIST, count - i, factors + i);
        object_set(rest, 0, held_operator(NODE_DIVIDE, VALUES(dividend, factors[i]->items[1])));
        return held_product(rest);
    }
    return NULL;
}

// One step towards a call or a collection. Gives NULL if v is one already, or is an atom.
static Value respell(Value v) {
    switch (kind_of(v)) {
    case KIND_INTEGER:
    case KIND_FLOAT:
        return looks_negative(v) ? spell_term(v) : NULL;
    case KIND_COMPLEX:
        return is_zero(real_part(v)) ? spell_term(v) : spell_sum(v);
    case KIND_RATIONAL:
    case KIND_PRODUCT:
        return spell_term(v);
    case KIND_SUM:
        return spell_sum(v);
    case KIND_POWER:
        return spell_power(v);
    case KIND_CALL:
        return is_call_with(v, SYM(_kept), 2) ? v->items[1] : as_division(v);
    case KIND_SEQUENCE:
        return v->count == 0 ? call_of(symbol("null"), 0, NULL) : NULL;
    case KIND_TABLE:
        return call_of(symbol("table"), table_size(v), table_equations(v)->items);
    case KIND_CUSTOM:
        return class_of(v)->spell(v);
    default:
        return NULL;
    }
}

static bool are_lists(const Value *parts, size_t count) {
    return count == 0 || (kind_of(parts[0]) == KIND_LIST && are_lists(parts + 1, count - 1));
}

// A call written out by hand, such as _procdef(1, 2, 3, 4, 5), may have no syntax.
static NodeKind syntax_of_call(Value call) {
    const NodeKind kind = operator_of_call(call);
    const bool well_formed = kind == NODE_PROCEDURE
                                 ? are_lists(call->items + 1, PART_BODY)
                                 : kind != NODE_UNAPPLY || are_lists(call->items + 1, 1);
    return well_formed && kind != NODE_PARAMETER ? kind : NODE_CALL;
}

Spelling spell(Value v) {
    check_stack();
    poll_interrupt();
    for (Value next = respell(v); next != NULL; next = respell(v))
        v = next;
    if (kind_of(v) < KIND_SUM)
        return (Spelling){.kind = NODE_CONSTANT, .whole = v};
    if (kind_of(v) != KIND_CALL) {
        const NodeKind kind = v->kind == KIND_LIST  ? NODE_LIST
                              : v->kind == KIND_SET ? NODE_SET
                                                    : NODE_SEQUENCE;
        return (Spelling){kind, v, v->count, v->items};
    }
    const NodeKind kind = syntax_of_call(v);
    const size_t head = kind != NODE_CALL;
    return (Spelling){kind, v, v->count - head, v->items + head};
}

Precedence spelling_precedence(Spelling s) {
    if (s.kind == NODE_CONSTANT && is_number(s.whole))
        return BINDS_ITERATE; // A number cannot be called or indexed, nor touch a dot.
    if (s.kind == NODE_PROCEDURE && is_arrow(s))
        return BINDS_ARROW;
    return s.kind < NODE_PLUS ? BINDS_CALL : operators[s.kind].precedence;
}

bool is_arrow(Spelling procedure) {
    const Value options = procedure.parts[PART_OPTIONS], names = procedure.parts[PART_PARAMETERS];
    for (size_t i = 0; i < names->count; i++) {
        if (!is_symbol(names->items[i]))
            return false;
    }
    return options->count == 1 && options->items[0] == symbol("arrow") &&
           procedure.parts[PART_LOCALS]->count + procedure.parts[PART_SAVED]->count == 0;
}

Precedence operand_precedence(NodeKind kind, size_t i) {
    const Precedence own = operators[kind].precedence;
    if (kind == NODE_ASSIGN)
        return i == 0 ? BINDS_COMMA : own;
    const bool chains = operators[kind].fixity == INFIX && own != BINDS_POWER &&
                        own != BINDS_RELATION && own != BINDS_RANGE && own != BINDS_SUM &&
                        own != BINDS_COMMA;
    return i == 0 && chains ? own : own + 1;
}

static bool are_rows(size_t count, const Value *rows, size_t length) {
    for (size_t i = 0; i < count; i++) {
        if (kind_of(rows[i]) != KIND_LIST || rows[i]->count != length)
            return false;
    }
    return count > 0 && length > 0;
}

static bool is_rectangle(Value v) {
    return kind_of(v) == KIND_LIST && v->count > 0 && kind_of(v->items[0]) == KIND_LIST &&
           are_rows(v->count, v->items, v->items[0]->count);
}

bool has_range(Spelling big_operator) {
    const Value index = big_operator.parts[2];
    return is_equation(index) && is_call_with(index->items[2], SYM(_range), 2);
}

Notation notation_of(Spelling s) {
    const Value head = s.kind == NODE_CALL ? s.parts[0] : NULL;
    if (s.count == 2 && (head == SYM(sqrt) || head == SYM(abs)))
        return head == SYM(sqrt) ? NOTATION_ROOT : NOTATION_ABS;
    if (s.count == 3 && head == SYM(binomial))
        return NOTATION_BINOMIAL;
    if (s.count == 3 && (head == SYM(sum) || head == SYM(product)))
        return NOTATION_BIG_OPERATOR;
    if (s.count == 2 && head == symbol("matrix") && is_rectangle(s.parts[1]))
        return NOTATION_MATRIX;
    return head == SYM(piecewise) && are_rows(s.count - 1, s.parts + 1, 2) ? NOTATION_CASES
                                                                           : NOTATION_CALL;
}

Precedence displayed_precedence(Spelling s) {
    const Notation notation = notation_of(s);
    if (notation == NOTATION_BIG_OPERATOR || notation == NOTATION_CASES)
        return notation == NOTATION_CASES ? BINDS_ARROW : BINDS_NEGATION;
    return notation == NOTATION_ROOT ? BINDS_POWER : spelling_precedence(s);
}
