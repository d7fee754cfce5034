// Summing the telescoping relation over a range. On the part of a piece that is common to n, n
// + 1... n + order, the summand is analytic in k, so the relation holds as a limit and the poles of
// the certificate inside do no harm. What sticks out of that part is added term by term.
#include "sum/definite.h"
#include "sum/text.h"

// The work grows with the number of classes of n.
enum { MAX_SUM_PERIOD = 60 };

Summand summand_of(Term regular) {
    return (Summand){regular.coefficient, {term_ratio(regular, VAR_K), term_ratio(regular, VAR_N)}};
}

// A pole on a curve may leave the sum undefined at some n that nothing predicts.
static bool has_straight_poles(Term t) {
    const Frac below = frac_side(t.coefficient, -1);
    for (size_t i = 0; i < below.count; i++) {
        if (!is_integer_linear(below.factors[i].base))
            return false;
    }
    return true;
}

// The least operator that telescopes every term of every piece, and their certificates in order.
static bool common_telescoper(ShiftOperator *op, FracList *certificates, Partition partition) {
    FracList ratios = {0};
    for (size_t i = 0; i < partition.pieces.count; i++) {
        const Piece piece = partition.pieces.at[i];
        for (size_t j = 0; j < piece.terms.count; j++) {
            Summand f = summand_of(piece.terms.at[j]);
            Telescoper t;
            f.r = operator_apply(*op, f.r, f.ratios[VAR_N]);
            if (piece.endless || !has_straight_poles(piece.terms.at[j]) ||
                !zeilberger(&t, f, SIZE_MAX))
                return false;
            for (size_t c = 0; c < ratios.count; c++)
                certificates->at[c] = operator_apply(t.op, certificates->at[c], ratios.at[c]);
            ARRAY_PUSH(*certificates, t.g);
            ARRAY_PUSH(ratios, f.ratios[VAR_N]);
            *op = operator_compose(t.op, *op);
        }
    }
    const Frac scale = operator_normalise(op);
    for (size_t c = 0; c < certificates->count; c++)
        certificates->at[c] = frac_mul(certificates->at[c], scale);
    return true;
}

typedef struct {
    ShiftOperator op;
    const Partition *partitions; // For n, n + 1...
    Line n;
    Frac *weights; // The coefficients of the operator along n.
    Terms *side;
    Onset *onset;
} Boundary;

static bool add_value(const Boundary *b, Term t, Frac coefficient, Spot place, Frac weight) {
    if (!term_along(&t, term_with_coefficient(t, coefficient), place, b->onset))
        return false;
    terms_add(b->side, term_scale(t, weight));
    return true;
}

// Adds the terms of the sum at n + j, from one line to a parallel one.
static bool add_edge(const Boundary *b, Term t, size_t j, Line from, Line to) {
    const int64_t last = checked_distance(line_sub(to, from).offset);
    for (int64_t i = 0; i <= last; i++) {
        const Spot place = {line_plus(from, i), line_plus(b->n, (int64_t)j)};
        if (!add_value(b, t, t.coefficient, place, b->weights[j]))
            return false;
    }
    return true;
}

static bool add_piece_term(const Boundary *b, size_t index, Term t, Frac g) {
    Piece common = b->partitions[0].pieces.at[index];
    for (size_t j = 1; j <= b->op.order; j++) {
        const Piece p = b->partitions[j].pieces.at[index];
        if (p.low.slope != common.low.slope || p.high.slope != common.high.slope)
            return false;
        common.low = int_compare(p.low.offset, common.low.offset) > 0 ? p.low : common.low;
        common.high = int_compare(p.high.offset, common.high.offset) < 0 ? p.high : common.high;
    }
    const Frac one = frac_small(term_vars(t), 1);
    const Frac after = frac_mul(frac_shift(g, VAR_K, int_of(1)), term_ratio(t, VAR_K));
    if (!onset_decide(b->onset, line_sub(common.high, common.low)) ||
        !add_value(b, t, after, (Spot){common.high, b->n}, one) ||
        !add_value(b, t, g, (Spot){common.low, b->n}, frac_neg(one)))
        return false;
    for (size_t j = 0; j <= b->op.order; j++) {
        const Piece p = b->partitions[j].pieces.at[index];
        if (!add_edge(b, t, j, p.low, line_plus(common.low, -1)) ||
            !add_edge(b, t, j, line_plus(common.high, 1), p.high))
            return false;
    }
    return true;
}

static Frac *weights_along(ShiftOperator op, Line n) {
    const Frac line =
        frac_linear(frac_vars(op.coeffs[0]), VAR_N, rat_small(n.slope), rat_from_int(n.offset));
    Frac *weights = NEW(Frac, op.order + 1);
    for (size_t j = 0; j <= op.order; j++)
        weights[j] = frac_at(op.coeffs[j], VAR_N, line);
    return weights;
}

static bool add_boundary(const Boundary *b, FracList certificates) {
    size_t used = 0;
    for (size_t j = 0; j <= b->op.order; j++)
        terms_add_scaled(b->side, b->partitions[j].points, b->weights[j]);
    for (size_t i = 0; i < b->partitions->pieces.count; i++) {
        const Terms terms = b->partitions->pieces.at[i].terms;
        for (size_t j = 0; j < terms.count; j++) {
            if (used == certificates.count ||
                !add_piece_term(b, i, terms.at[j], certificates.at[used++]))
                return false;
        }
    }
    return true;
}

// The sum is undefined at the poles of its terms in n alone, and no relation reaches across them.
static void avoid_undefined(Onset *onset, Terms terms) {
    for (size_t i = 0; i < terms.count; i++)
        onset_avoid_poles(onset, terms.at[i].coefficient);
}

static void show_recurrence(SumRecurrence r) {
    const char *n = steps_variable(VAR_N);
    step_add("5. Summing over %s, with the boundary terms, gives $%s = B(%s)$ for $%s >= %s$",
             steps_variable(VAR_K), operator_text(r.op, "u", ""), n, n,
             int_to_decimal(r.side.onset.from));
    steps_indent();
    for (int64_t i = 0; i < r.side.period; i++)
        step_add("The boundary terms are $B(%s) = %s$", line_text((Line){r.side.period, int_of(i)}),
                 terms_text(r.side.branches[i].terms));
    steps_outdent();
}

bool sum_recurrence(SumRecurrence *out, DefiniteSum sum) {
    const int64_t period = sum_period(sum);
    Onset onset = {0};
    Partition first;
    FracList certificates = {0};
    if (period > MAX_SUM_PERIOD ||
        partition_sum(&first, sum, (Line){period, int_of(0)}, SHORT_PIECE, &onset) != RANGE_CUT)
        return false;
    *out = (SumRecurrence){{0, NEW(Frac, 1)}, form_new(period)};
    out->op.coeffs[0] = frac_small(term_vars(sum.terms.at[0]), 1);
    if (!common_telescoper(&out->op, &certificates, first))
        return false;
    Partition *partitions = NEW(Partition, (size_t)period + out->op.order);
    partitions[0] = first;
    for (int64_t r = 1; r < period + (int64_t)out->op.order; r++) {
        if (partition_sum(&partitions[r], sum, (Line){period, int_of(r)}, SHORT_PIECE, &onset) !=
                RANGE_CUT ||
            partitions[r].pieces.count != first.pieces.count)
            return false;
    }
    for (int64_t r = 0; r < period; r++) {
        const Line n = {period, int_of(r)};
        const Boundary b = {
            out->op, partitions + r, n, weights_along(out->op, n), &out->side.branches[r].terms,
            &onset};
        if (!add_boundary(&b, certificates))
            return false;
    }
    form_raise(&out->side, onset);
    avoid_undefined(&out->side.onset, sum.terms);
    out->side = form_collapse(out->side);
    if (steps_wanted(STEPS_SUM))
        show_recurrence(*out);
    return true;
}

Form form_apply(ShiftOperator op, Form form) {
    Form image = form_new(form.period);
    Onset onset = {0};
    image.onset = form.onset;
    for (int64_t r = 0; r < form.period; r++) {
        const Frac *weights = weights_along(op, (Line){form.period, int_of(r)});
        for (int64_t j = 0; j <= (int64_t)op.order; j++) {
            const Spot place = {.n = {1, int_of((r + j) / form.period)}};
            terms_add_along(&image.branches[r].terms, form.branches[(r + j) % form.period].terms,
                            place, weights[j], &onset);
        }
    }
    form_raise(&image, onset);
    return image;
}

bool form_of_terms(Form *out, Terms terms) {
    *out = form_new(1);
    return terms.count == 0 ||
           terms_add_along(&out->branches->terms, terms, (Spot){.n = {1, int_of(0)}},
                           frac_small(term_vars(terms.at[0]), 1), &out->onset);
}
