// Recognising hypergeometric terms, however they are spelt.
#include "base/failure.h"
#include "base/interrupt.h"
#include "base/steps.h"
#include "expr/algebra.h"
#include "expr/order.h"
#include "expr/walk.h"
#include "simplify/term_frame.h"

// Products and powers of sums are multiplied out up to this many terms.
enum { MAX_TERMS = 2000 };

// Adds up the terms that are spelt alike.
static Terms collected(Terms terms) {
    Terms result = {0};
    bool *taken = NEW(bool, terms.count);
    for (size_t i = 0; i < terms.count; i++) {
        FracList alike = {0};
        for (size_t j = i; j < terms.count && (j > i || !taken[i]); j++) {
            poll_interrupt();
            if (!taken[j] && terms_spelt_alike(terms.at[i], terms.at[j])) {
                ARRAY_PUSH(alike, terms.at[j].coefficient);
                taken[j] = true;
            }
        }
        if (alike.count == 0)
            continue;
        const Frac total = alike.count == 1 ? alike.at[0] : frac_sum(alike.count, alike.at);
        if (!frac_is_zero(total))
            ARRAY_PUSH(result, term_with_coefficient(terms.at[i], total));
    }
    return result;
}

static Terms single(Term t) {
    Terms terms = {0};
    if (!frac_is_zero(t.coefficient))
        ARRAY_PUSH(terms, t);
    return terms;
}

static bool multiply(Terms *product, Terms factor) {
    if (product->count * factor.count > MAX_TERMS)
        return false;
    Terms all = {0};
    for (size_t i = 0; i < product->count; i++) {
        for (size_t j = 0; j < factor.count; j++)
            ARRAY_PUSH(all, term_merge_atoms(term_mul(product->at[i], factor.at[j])));
    }
    *product = collected(all);
    return true;
}

Terms formal_terms(Terms terms) {
    Terms merged = {0};
    for (size_t i = 0; i < terms.count; i++)
        terms_add(&merged, term_formal(terms.at[i]));
    return merged;
}

// Then a merged sum equals the written one wherever that is defined.
static bool never_vanishes(Terms terms) {
    for (size_t i = 0; i < terms.count; i++) {
        for (size_t j = 0; j < terms.at[i].count; j++) {
            if (terms.at[i].atoms[j].kind != ATOM_GAMMA || terms.at[i].atoms[j].exponent < 0)
                return false;
        }
    }
    return true;
}

static bool read_sum(Terms *out, TermFrame *frame, Value v);

static bool read_power(Terms *out, TermFrame *frame, Value v, int64_t exponent) {
    Terms base;
    if (!read_sum(&base, frame, v))
        return false;
    if (exponent < 0 && base.count > 1 && (frame->option == READ_FORMAL || never_vanishes(base)))
        base = formal_terms(base);
    if (base.count == 0 && exponent < 0)
        fail_division_by_zero();
    if (base.count == 1) {
        if (exponent < 0) {
            base.at[0].coefficient = frac_factor(base.at[0].coefficient);
            ARRAY_PUSH(frame->divisors, base.at[0].coefficient);
        }
        *out = single(term_pow(base.at[0], exponent));
        return true;
    }
    *out = base;
    for (int64_t i = 1; i < exponent && base.count > 0; i++) {
        if (!multiply(out, base))
            return false;
    }
    return exponent > 0;
}

static bool read_argument(Argument *out, TermFrame *frame, Value v) {
    Frac a;
    return read_frac(&a, frame, v) && !term_frame_has_tied(frame, a) && argument_of(out, a);
}

static bool is_gamma_call(Value v) {
    return is_call_with(v, SYM(fact), 1) || is_call_with(v, SYM(gamma), 1) ||
           is_call_with(v, SYM(binomial), 2) || is_call_with(v, SYM(pochhammer), 2);
}

bool has_gamma(Value v) {
    return value_has(v, SYM(fact)) || value_has(v, SYM(gamma)) || value_has(v, SYM(binomial)) ||
           value_has(v, SYM(pochhammer));
}

static bool read_atom(Term *out, TermFrame *frame, Value v) {
    const Value head = v->items[0];
    Atom atom = {.exponent = 1};
    if (!read_argument(&atom.a, frame, v->items[1]) ||
        (v->count == 3 && !read_argument(&atom.b, frame, v->items[2])))
        return false;
    if (v->count == 2)
        atom = gamma_atom(argument_plus(atom.a, head == SYM(fact)), 1);
    else
        atom.kind = head == SYM(binomial) ? ATOM_BINOMIAL : ATOM_POCHHAMMER;
    frame->style.binomials |= head == SYM(binomial);
    frame->style.pochhammers |= head == SYM(pochhammer);
    frame->style.gammas |= head == SYM(gamma);
    *out = term_with_atoms(*out, (AtomList){&atom, 1, 1});
    return true;
}

static bool read_operands(Terms *out, TermFrame *frame, Value v) {
    for (size_t i = 0; i < v->count; i++) {
        Terms part;
        if (!read_sum(&part, frame, v->items[i]))
            return false;
        if (i > 0 && v->kind == KIND_PRODUCT) {
            if (!multiply(out, part))
                return false;
            continue;
        }
        for (size_t j = 0; j < part.count; j++)
            ARRAY_PUSH(*out, part.at[j]);
    }
    *out = collected(*out);
    return out->count <= MAX_TERMS;
}

static bool read_structure(Terms *out, TermFrame *frame, Value v) {
    *out = (Terms){0};
    Term t = term_from_frac(frac_small(frame->vars, 1));
    if (kind_of(v) == KIND_SUM || kind_of(v) == KIND_PRODUCT)
        return read_operands(out, frame, v);
    if (kind_of(v) == KIND_POWER && is_small(exponent_of(v)))
        return read_power(out, frame, base_of(v), small_of(exponent_of(v)));
    const bool is_exp = is_call_with(v, SYM(exp), 1);
    const bool read = is_exp || kind_of(v) == KIND_POWER
                          ? read_exponential(&t, frame, is_exp ? NULL : base_of(v), v->items[1])
                      : is_gamma_call(v) ? read_atom(&t, frame, v)
                                         : read_frac(&t.coefficient, frame, v);
    *out = single(t);
    return read;
}

// A power or a call that has no structure to read may still be a parameter.
static bool read_sum(Terms *out, TermFrame *frame, Value v) {
    check_stack();
    if (read_structure(out, frame, v))
        return true;
    Frac parameter;
    if (frame->names.count > frame->vars || (kind_of(v) != KIND_POWER && kind_of(v) != KIND_CALL) ||
        value_has(v, SYM(infinity)) || !read_parameter(&parameter, frame, v))
        return false;
    *out = single(term_from_frac(parameter));
    return true;
}

// A sum is linear in what is tied to n, but for n itself in the base of a power. Only so can the
// values of n be found at which a closed form breaks down.
static bool ties_are_harmless(const TermFrame *frame, Term t) {
    for (size_t var = VAR_PARAMETERS; var < frame->vars; var++) {
        if (term_frame_is_tied(frame, var) &&
            (frac_has_pole(frac_part_with(t.coefficient, VAR_K), var) ||
             frac_has(t.growth[VAR_N], var) ||
             (!is_symbol(frame->names.at[var]) && frac_has(t.growth[VAR_K], var))))
            return false;
    }
    return true;
}

static bool read_pass(Terms *out, TermFrame *frame, size_t count, const Value *values) {
    frame->vars = frame->names.count;
    frame->divisors = (FracList){0};
    values_sort(frame->names.at + VAR_PARAMETERS, frame->vars - VAR_PARAMETERS);
    for (size_t i = 0; i < count; i++) {
        if (!read_sum(&out[i], frame, values[i]))
            return false;
        for (size_t j = 0; j < out[i].count; j++) {
            if (!ties_are_harmless(frame, out[i].at[j]))
                return false;
        }
    }
    return true;
}

static void name_variables_in_steps(const TermFrame *frame) {
    const char **names = NEW(const char *, frame->vars);
    for (size_t var = 0; var < frame->vars; var++) {
        const Value name = frame->names.at[var];
        names[var] = name != NULL && is_symbol(name) ? symbol_name(name) : NULL;
    }
    names[VAR_K] = names[VAR_K] != NULL ? names[VAR_K] : "z";
    names[VAR_ROOT] = "alpha";
    steps_name_variables(names, frame->vars);
}

// Polynomials have a fixed number of variables, so each parameter that is not a name costs a pass.
bool read_terms(Terms *out, TermFrame *frame, size_t count, const Value *values) {
    const Value names = free_names(list_of(count, values));
    for (size_t i = 0; i < names->count; i++) {
        const Value name = names->items[i];
        if (name != frame->names.at[VAR_K] && name != frame->names.at[VAR_N])
            ARRAY_PUSH(frame->names, name);
    }
    for (;;) {
        const Scope scope = scope_open();
        if (read_pass(out, frame, count, values))
            break;
        scope_abandon(scope);
        if (frame->names.count == frame->vars)
            return false;
    }
    if (steps_topics != 0)
        name_variables_in_steps(frame);
    return true;
}
