// The strategy for a closed form: antidifferences, then a recurrence, then n class by class.
#include "sum/definite.h"

#include "sum/splitting.h"
#include "sum/text.h"

enum { MAX_CLOSED_PERIOD = 12 };

static bool by_antidifferences(Form *out, DefiniteSum sum, int64_t period) {
    *out = form_new(period);
    Onset onset = {0};
    int64_t undefined = 0;
    for (int64_t r = 0; r < period; r++) {
        const Line n = {period, int_of(r)};
        Branch *branch = &out->branches[r];
        Partition partition;
        const RangeStatus status = partition_sum(&partition, sum, n, SHORT_PIECE, &onset);
        branch->undefined = status != RANGE_CUT;
        undefined += branch->undefined;
        branch->terms = partition.points;
        for (size_t i = 0; i < partition.pieces.count && !branch->undefined; i++) {
            const Piece piece = partition.pieces.at[i];
            STEP(STEPS_SUM, "For $%s = %s..%s$%s the term is $%s$", steps_variable(VAR_K),
                 line_text(piece.low), piece.endless ? "infinity" : line_text(piece.high),
                 period == 1 ? ""
                             : formatted(", with $%s$ for $%s$ in the bounds,", line_text(n),
                                         steps_variable(VAR_N)),
                 terms_text(piece.terms));
            for (size_t j = 0; j < piece.terms.count; j++) {
                if (piece.endless || !branch_add_sum(branch, piece.terms.at[j], piece, n, &onset))
                    return false;
            }
        }
    }
    form_raise(out, onset);
    return undefined < period;
}

static bool direct_value(const Sequence *self, Terms *out, Int n) {
    return sum_at(out, *(const DefiniteSum *)self->data, n);
}

static bool depends_on_n(DefiniteSum sum) {
    bool depends = sum.lower.slope != 0 || sum.upper.slope != 0;
    for (size_t i = 0; i < sum.terms.count; i++)
        depends |= !term_is_rational_in(sum.terms.at[i], VAR_N) ||
                   frac_has(sum.terms.at[i].coefficient, VAR_N);
    return depends;
}

static bool close_whole(Form *out, DefiniteSum sum);

static bool by_residues(Form *out, DefiniteSum sum, int64_t period) {
    Form *parts = NEW(Form, (size_t)period);
    Int inner = int_of(1);
    for (int64_t r = 0; r < period; r++) {
        DefiniteSum part;
        STEP(STEPS_SUM, "The sum again, with $%s$ in the place of $%s$",
             line_text((Line){period, int_of(r)}), steps_variable(VAR_N));
        if (!sum_along(&part, sum, (Line){period, int_of(r)}) || !close_whole(&parts[r], part))
            return false;
        inner = int_lcm(inner, int_of(parts[r].period));
    }
    *out = form_new(period * int_small(inner));
    for (int64_t r = 0; r < period; r++) {
        Form refined = form_new(int_small(inner));
        if (!form_add(&refined, parts[r]))
            return false;
        for (int64_t i = 0; i < refined.period; i++)
            out->branches[i * period + r] = refined.branches[i];
        onset_raise(&out->onset, int_mul(refined.onset.from, int_of(period)));
    }
    return true;
}

static bool close_whole(Form *out, DefiniteSum sum) {
    const int64_t period = sum_period(sum);
    if (period <= MAX_CLOSED_PERIOD && by_antidifferences(out, sum, period))
        return true;
    SumRecurrence r;
    if (!depends_on_n(sum) || !sum_recurrence(&r, sum))
        return false;
    if (r.side.period > 1)
        return period <= MAX_CLOSED_PERIOD && by_residues(out, sum, period);
    const Recurrence whole = {r.op, r.side.branches->terms, r.side.onset};
    return recurrence_solve(out, whole, &(Sequence){direct_value, &sum});
}

typedef ARRAY(DefiniteSum) DefiniteSums;

static DefiniteSums classes_of(DefiniteSum sum) {
    DefiniteSums classes = {0};
    Terms models = {0};
    for (size_t i = 0; i < sum.terms.count; i++) {
        const Term model = term_formal(sum.terms.at[i]);
        size_t c = 0;
        for (Frac quotient; c < models.count && !term_quotient(&quotient, model, models.at[c]);)
            c++;
        if (c == models.count) {
            ARRAY_PUSH(models, model);
            ARRAY_PUSH(classes, (DefiniteSum){{0}, sum.lower, sum.upper, sum.endless});
        }
        ARRAY_PUSH(classes.at[c].terms, sum.terms.at[i]);
    }
    return classes;
}

bool sum_closed_form(Form *out, DefiniteSum sum) {
    const DefiniteSums classes = classes_of(sum);
    bool closed = true;
    *out = form_new(1);
    for (size_t i = 0; i < classes.count && closed; i++) {
        Form part;
        closed = close_whole(&part, classes.at[i]) && form_add(out, part);
    }
    if (!closed && (classes.count == 1 || !close_whole(out, sum)))
        return false;
    *out = form_collapse(*out);
    return true;
}
