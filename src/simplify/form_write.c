// Writing sums of terms, with their psi functions, algebraic numbers and products.
#include "expr/algebra.h"
#include "expr/function.h"
#include "expr/subs.h"
#include "expr/walk.h"
#include "simplify/term_frame.h"
#include "sum/extension.h"

// A copy of the frame with one more meaning.
static const TermFrame *term_frame_with(const TermFrame *frame, size_t var, Value name) {
    TermFrame *copy = scratch_copy(frame, 1, sizeof *frame);
    copy->names.at = scratch_copy(frame->names.at, frame->vars, sizeof name);
    copy->names.at[var] = name;
    return copy;
}

static Value dummy_name(const TermFrame *frame, const char *stem) {
    const Builder names = builder_new();
    for (size_t var = 0; var < frame->vars; var++)
        builder_add(names, frame->names.at[var] != NULL ? frame->names.at[var] : small(0));
    return fresh_name(stem, builder_list(names));
}

// The product of base(j)/lead for j below the writer's n.
static Value rising_value(const TermWriter *writer, MPoly base) {
    const TermFrame *frame = writer->frame;
    const Frac whole = frac_from_mpoly(base), monic = frac_div(whole, frac_lead(whole, VAR_N));
    const Value n = writer_index(writer);
    if (mpoly_degree(base, VAR_N) == 1) {
        const Frac start = frac_at(monic, VAR_N, frac_small(frame->vars, 0));
        return pochhammer_of(polynomial_value(frame, start), n);
    }
    const Value j = dummy_name(frame, "j");
    const Value range = call_of(SYM(_range), VALUES(small(0), sub(n, small(1))));
    return apply_function(
        SYM(product),
        VALUES(polynomial_value(term_frame_with(frame, VAR_N, j), monic), equation_of(j, range)));
}

static Value psi_value(const TermWriter *writer, SpecialTerm e) {
    const Value x = polynomial_value(writer->frame, writer_frac(writer, e.position));
    if (e.harmonic)
        return harmonic_of(sub(x, small(1)), small(e.order));
    const Value order = small(e.order - 1);
    return quotient(mul(power(small(-1), order), psi_of(x, order)), fact_of(order));
}

static Value conjugate_value(TermWriter *writer, SpecialTerm e, Value root) {
    TermWriter inner = *writer;
    inner.frame = term_frame_with(writer->frame, VAR_ROOT, root);
    Value v = e.order == 0 ? small(1) : psi_value(&inner, e);
    for (size_t i = 0; i < e.ratio.count; i++) {
        const FracFactor f = e.ratio.factors[i];
        if (mpoly_degree(f.base, VAR_N) > 0)
            v = mul(v, power(rising_value(&inner, f.base), small(f.exponent)));
    }
    v = term_times(&inner, e.term, v);
    writer->onset = inner.onset;
    return v;
}

// A square root r splits a into parts[0] + parts[1]*r.
static void split_at_root(Frac parts[2], Frac a, MPoly minimal) {
    const size_t vars = frac_vars(a);
    a = frac_reduce_root(a, minimal);
    parts[0] = frac_at(a, VAR_ROOT, frac_small(vars, 0));
    parts[1] = frac_sub(frac_at(a, VAR_ROOT, frac_small(vars, 1)), parts[0]);
}

static Frac square_of_root(MPoly minimal) {
    return frac_neg(frac_from_mpoly(mpoly_coefficient(minimal, VAR_ROOT, 0)));
}

// The growth as modulus*exp(I*angle), if the angle is a multiple of PI/4 or PI/6.
typedef struct {
    Value modulus, angle, root_size;
} Polar;

static bool polar_form(Polar *out, SpecialTerm e) {
    const Frac square = square_of_root(e.minimal);
    Frac z[2];
    if (e.order != 0 || !frac_is_one(e.ratio) || mpoly_degree(e.minimal, VAR_ROOT) != 2 ||
        !frac_is_number(square) || int_sign(square.unit.num) > 0)
        return false;
    split_at_root(z, e.term.growth[VAR_N], e.minimal);
    if (!frac_is_number(z[0]) || !frac_is_number(z[1]))
        return false;
    const Rat real = rat_pow(z[0].unit, 2);
    const Rat norm = rat_sub(real, rat_mul(rat_pow(z[1].unit, 2), square.unit));
    const Rat quarters = rat_div(rat_mul(real, rat_small(4)), norm);
    if (!rat_is_int(quarters) || rat_is(quarters, 4))
        return false;
    static const int64_t parts_of_pi[] = {2, 3, 4, 6};
    Value turn = fraction(1, parts_of_pi[int_small(quarters.num)]);
    turn = int_sign(z[0].unit.num) < 0 ? sub(small(1), turn) : turn;
    *out = (Polar){
        power(rational(norm), fraction(1, 2)), mul(turn, SYM(PI)),
        mul(small(int_sign(z[1].unit.num)), power(rational(rat_neg(square.unit)), fraction(1, 2)))};
    return true;
}

// The sum of the two conjugates, with a cosine and a sine.
static Value polar_value(TermWriter *writer, SpecialTerm e, Polar polar) {
    Frac parts[2];
    split_at_root(parts, frac_scale(e.term.coefficient, rat_small(2)), e.minimal);
    const Value n = writer_index(writer), phase = mul(polar.angle, n);
    const bool whole = is_rational(polar.modulus);
    e.term.growth[VAR_N] =
        frac_from_rat(writer->frame->vars, whole ? rat_of_value(polar.modulus) : rat_small(1));
    const Value size =
        whole ? small(1) : power(power(polar.modulus, small(2)), quotient(n, small(2)));
    const Value even = term_value(writer, term_with_coefficient(e.term, parts[0]));
    const Value odd = term_value(writer, term_with_coefficient(e.term, parts[1]));
    return sub(mul_all(VALUES(even, size, cos_of(phase))),
               mul_all(VALUES(odd, size, polar.root_size, sin_of(phase))));
}

static Value any_root(const TermFrame *frame, MPoly minimal) {
    const Value z = dummy_name(frame, "z");
    const Value p = polynomial_value(term_frame_with(frame, VAR_ROOT, z), frac_from_mpoly(minimal));
    return call_of(SYM(RootOf), VALUES(p, z));
}

static Value square_root(const TermWriter *writer, MPoly minimal) {
    return power(polynomial_value(writer->frame, square_of_root(minimal)), fraction(1, 2));
}

static Value special_value(TermWriter *writer, SpecialTerm e) {
    if (frac_is_zero(e.term.coefficient) || mpoly_is_zero(e.minimal))
        return frac_is_zero(e.term.coefficient) ? small(0) : conjugate_value(writer, e, NULL);
    if (mpoly_degree(e.minimal, VAR_ROOT) > 2) {
        const Value r = dummy_name(writer->frame, "r");
        const Value range = equation_of(r, any_root(writer->frame, e.minimal));
        return call_of(SYM(sum), VALUES(conjugate_value(writer, e, r), range));
    }
    Polar polar;
    if (polar_form(&polar, e))
        return polar_value(writer, e, polar);
    e.term.coefficient = frac_reduce_root(e.term.coefficient, e.minimal);
    const Value root = square_root(writer, e.minimal);
    return add(conjugate_value(writer, e, root), conjugate_value(writer, e, neg(root)));
}

ValueList special_values(TermWriter *writer, SpecialTerm e, bool hypergeometric) {
    const int64_t degree = mpoly_degree(e.minimal, VAR_ROOT);
    ValueList values = {0};
    Polar polar;
    if (degree == 2 && (hypergeometric || !polar_form(&polar, e))) {
        const Value root = square_root(writer, e.minimal);
        ARRAY_PUSH(values, conjugate_value(writer, e, root));
        ARRAY_PUSH(values, conjugate_value(writer, e, neg(root)));
    } else if (degree > 2 && hypergeometric) {
        ARRAY_PUSH(values, conjugate_value(writer, e, any_root(writer->frame, e.minimal)));
    } else {
        const SpecialTerms traces = specials_over_base_field((SpecialTerms){&e, 1, 1});
        for (size_t i = 0; i < traces.count; i++)
            ARRAY_PUSH(values, special_value(writer, traces.at[i]));
    }
    return values;
}

// The divisor that all the terms have, as in (x^(n + 1) - 1)/(x - 1).
static Frac shared_divisor(Terms terms, size_t vars) {
    Frac shared = frac_small(vars, 1);
    const Frac first = terms.count > 1 ? terms.at[0].coefficient : shared;
    for (size_t i = 0; i < first.count; i++) {
        const FracFactor f = first.factors[i];
        bool in_all = f.exponent < 0;
        for (size_t j = 1; j < terms.count && in_all; j++)
            in_all = frac_exponent(terms.at[j].coefficient, f.base) == f.exponent;
        // A gamma function may have a better use for it.
        for (size_t j = 0; j < terms.count && mpoly_degree(f.base, VAR_N) > 0; j++)
            in_all &= terms.at[j].count == 0;
        if (in_all)
            shared = frac_mul(shared, frac_from_factor(f));
    }
    return shared;
}

Value branch_value(TermWriter *writer, Branch branch) {
    const Frac shared = shared_divisor(branch.terms, writer->frame->vars);
    ValueList parts = {0};
    onset_avoid_poles(&writer->onset, shared);
    for (size_t i = 0; i < branch.terms.count; i++)
        ARRAY_PUSH(parts, term_value(writer, term_scale(branch.terms.at[i], frac_pow(shared, -1))));
    const Value plain =
        mul(spelt_value(writer, term_from_frac(shared)), add_all(parts.count, parts.at));
    parts.count = 0;
    ARRAY_PUSH(parts, plain);
    for (size_t i = 0; i < branch.specials.count; i++)
        ARRAY_PUSH(parts, special_value(writer, branch.specials.at[i]));
    return add_all(parts.count, parts.at);
}

Value terms_value(const TermFrame *frame, Terms terms) {
    TermWriter writer = writer_new(frame);
    return branch_value(&writer, (Branch){.terms = terms});
}
