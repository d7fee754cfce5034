// Finding the generators of values.
#include "base/sort.h"
#include "base/steps.h"
#include "expr/algebra.h"
#include "expr/float.h"
#include "expr/generator.h"
#include "expr/order.h"
#include "expr/polyvalue.h"
#include "expr/table.h"
#include "expr/walk.h"
#include "mpoly/packed.h"

bool is_arithmetic(const Frame *frame, Value v) {
    return kind_of(v) == KIND_SUM || kind_of(v) == KIND_PRODUCT ||
           (kind_of(v) == KIND_POWER && is_integer(v->items[1]) && !is_symbol(v->items[0]) &&
            !(frame->inverses && real_sign(v->items[1]) < 0));
}

GeneratorPower generator_power(const Frame *frame, Value v) {
    const Value exponent = exponent_of(v), c = coefficient_of(exponent);
    if (exponent == small(1) || !is_rational(c))
        return (GeneratorPower){v, 1};
    Value times = is_integer(c) ? c : c->items[0];
    if (!is_small(times) && frame->inverses)
        return (GeneratorPower){v, 1};
    if (!is_small(times))
        fail_exponent();
    if (frame->inverses && small_of(times) < 0)
        times = number_neg(times);
    if (times == exponent)
        return (GeneratorPower){base_of(v), small_of(times)};
    const Value root = power(base_of(v), quotient(exponent, times));
    return kind_of(root) == KIND_POWER ? (GeneratorPower){root, small_of(times)}
                                       : (GeneratorPower){v, 1};
}

bool is_algebraic_generator(Value generator) {
    return kind_of(generator) == KIND_COMPLEX || kind_of(exponent_of(generator)) == KIND_RATIONAL;
}

Value float_generator(void) {
    return float_of(small(1));
}

bool frame_constant(const Frame *frame, void *out, Value v) {
    const DomainKind *kind = frame->domain == NULL ? NULL : domain_kind(frame->domain);
    return kind != NULL && kind->constant != NULL &&
           kind->constant(frame->domain, frame->ring, out, v);
}

ptrdiff_t frame_find(const Frame *frame, Value generator) {
    for (size_t i = 0; i < frame->count; i++) {
        if (frame->generators[i] == generator)
            return (ptrdiff_t)i;
    }
    for (size_t i = 0; i < frame->count && !is_symbol(generator); i++) {
        if (value_equal(frame->generators[i], generator))
            return (ptrdiff_t)i;
    }
    return -1;
}

typedef struct {
    Frame frame;
    ValueList found;
    void *constant;
    Value seen; // Owns a table of the generators, once they are many.
} Scan;

static bool is_noted(Scan *scan, Value generator) {
    if (scan->found.count < MANY_GENERATORS)
        return frame_find(&scan->frame, generator) >= 0;
    if (scan->seen == NULL) {
        scan->seen = table_box_new();
        for (size_t i = 0; i < scan->found.count; i++)
            table_put(&scan->seen->items[0], scan->found.at[i], SYM(TRUE));
    }
    if (table_get(scan->seen->items[0], generator) != NULL)
        return true;
    table_put(&scan->seen->items[0], generator, SYM(TRUE));
    return false;
}

static void note(Scan *scan, Value generator) {
    Frame *frame = &scan->frame;
    if (is_noted(scan, generator))
        return;
    if (is_float(generator) && frame->domain != NULL)
        fail("a float is not an element of this %s", domain_kind(frame->domain)->name);
    frame->algebraic |= is_algebraic_generator(generator);
    frame->inexact |= is_float(generator);
    ARRAY_PUSH(scan->found, generator);
    frame->generators = scan->found.at;
    frame->count++;
}

static void scan_expression(Scan *scan, Value v) {
    check_stack();
    poll_interrupt();
    if (is_rational(v))
        return;
    if (is_arithmetic(&scan->frame, v)) {
        for (size_t i = 0; i < v->count; i++)
            scan_expression(scan, v->items[i]);
    } else if (is_float(v)) {
        note(scan, float_generator());
    } else if (frame_constant(&scan->frame, scan->constant, v)) {
        return;
    } else if (kind_of(v) == KIND_COMPLEX) {
        note(scan, imaginary_unit());
        scan_expression(scan, v->items[0]);
        scan_expression(scan, v->items[1]);
    } else {
        const Value generator = generator_power(&scan->frame, v).base;
        if (!frame_constant(&scan->frame, scan->constant, generator))
            note(scan, generator);
    }
}

static void scan_value(Scan *scan, Value v) {
    if (is_poly_value(v) && !same_domain(poly_value_domain(v), scan->frame.domain)) {
        scan_expression(scan, poly_value_expression(v));
    } else if (is_poly_value(v)) {
        const Value parameters = poly_value_parameters(v);
        for (size_t i = 0; parameters != NULL && i < parameters->count; i++)
            scan_expression(scan, parameters->items[i]);
    } else if (is_expression(v)) {
        scan_expression(scan, v);
    } else if (class_of(v) != &element_class) {
        fail("expected an expression or a poly, not %s", describe_kind(v));
    }
}

static void declare(Scan *scan, Value variables) {
    const bool several = kind_of(variables) == KIND_LIST;
    for (size_t i = 0; i < (several ? variables->count : 1); i++) {
        const Value x = several ? variables->items[i] : variables;
        if (!is_expression(x) || is_number(x) || is_arithmetic(&scan->frame, x) ||
            generator_power(&scan->frame, x).exponent != 1 || (is_symbol(x) && !is_variable(x)))
            fail("the variable of a polynomial cannot be %s", describe_kind(x));
        if (frame_find(&scan->frame, x) >= 0)
            fail("the variables of a polynomial must be distinct");
        if (frame_constant(&scan->frame, scan->constant, x))
            fail("the generator of the coefficient field cannot be a variable too");
        note(scan, x);
    }
    scan->frame.declared = scan->frame.count;
}

void frame_name_in_steps(const Frame *frame) {
    if (steps_topics == 0)
        return;
    const char **names = NEW(const char *, frame->count);
    for (size_t i = 0; i < frame->count; i++)
        names[i] = is_symbol(frame->generators[i]) ? symbol_name(frame->generators[i]) : NULL;
    steps_name_variables(names, frame->count);
    const Value field = frame->domain;
    if (field != NULL && domain_kind(field)->constant != NULL)
        steps_name_generator(symbol_name(free_names(field->items[field->count - 1])->items[0]));
}

static bool is_named_constant(Value v) {
    return is_symbol(v) && !is_variable(v);
}

static int constants_last(const void *a, const void *b, void *unused) {
    (void)unused;
    return is_named_constant(*(const Value *)a) - is_named_constant(*(const Value *)b);
}

static Frame complete(Frame frame, size_t count, const Value *values, Value variables) {
    Scan scan = {.frame = frame, .constant = ring_vector(frame.ring, 1)};
    if (variables != NULL)
        declare(&scan, variables);
    for (size_t i = 0; i < count; i++)
        scan_value(&scan, values[i]);
    const size_t found = scan.frame.count - scan.frame.declared;
    if (found > 1) {
        values_sort(scan.found.at + scan.frame.declared, found);
        sort_items(scan.found.at + scan.frame.declared, found, sizeof(Value), constants_last, NULL);
    }
    frame_name_in_steps(&scan.frame);
    return scan.frame;
}

// The first poly among the values, with which the others must agree; or NULL.
static Value model_poly(size_t count, const Value *values) {
    Value model = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!is_poly_value(values[i]))
            continue;
        model = model == NULL ? values[i] : model;
        if (!value_equal(poly_value_variables(model), poly_value_variables(values[i])))
            fail("the polynomials have different variables");
        if (!same_domain(poly_value_domain(model), poly_value_domain(values[i])))
            fail("the polynomials have different coefficient rings");
    }
    return model;
}

Frame frame_of(size_t count, const Value *values, Value variables, Value domain) {
    const Value model = model_poly(count, values);
    if (model != NULL && domain == NULL)
        domain = poly_value_domain(model);
    for (size_t i = 0; i < count && domain == NULL; i++)
        domain = class_of(values[i]) == &element_class ? values[i]->items[0] : NULL;
    const Ring *ring = domain == NULL ? ring_integers() : domain_ring(domain);
    const Frame frame =
        complete((Frame){.domain = domain, .ring = ring, .is_poly = model != NULL}, count, values,
                 model != NULL ? poly_value_variables(model) : variables);
    const bool several = variables != NULL && kind_of(variables) == KIND_LIST;
    for (size_t i = 0; variables != NULL && i < (several ? variables->count : 1); i++) {
        const ptrdiff_t place = frame_find(&frame, several ? variables->items[i] : variables);
        if (place < 0 || (size_t)place >= frame.declared)
            fail("the poly has no such variable");
    }
    return frame;
}

Frame frame_over(size_t count, const Value *values, Value domain, const Ring *ring) {
    return complete((Frame){.domain = domain, .ring = ring}, count, values, NULL);
}

Frame frame_with_inverses(Value v, Value variables) {
    return complete((Frame){.ring = ring_integers(), .inverses = true}, 1, &v, variables);
}
