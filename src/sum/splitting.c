#include "sum/splitting.h"

#include "base/interrupt.h"
#include "poly/zpoly.h"

enum { MAX_DIRECT_TERMS = 20000 };

static bool varies_numerically(Term t) {
    const Frac moving = frac_part_with(frac_factor(t.coefficient), VAR_K);
    const Frac ratio = term_ratio(t, VAR_K);
    for (size_t var = VAR_N; var < term_vars(t); var++) {
        if (frac_has(moving, var) || frac_has(ratio, var))
            return false;
    }
    return true;
}

typedef struct {
    Poly num, den;
} Quotient;

static Quotient quotient_in_k(Frac a) {
    return (Quotient){mpoly_to_poly(frac_numerator(a), VAR_K),
                      mpoly_to_poly(frac_denominator(a), VAR_K)};
}

static Rat quotient_at(Quotient a, Int k) {
    return rat_of(zpoly_evaluate(a.num, k), zpoly_evaluate(a.den, k));
}

// The term is weight*H, and H(k)/H(k - 1) is the step.
typedef struct {
    Quotient weight, step;
    Int first;
} Series;

// The sum of a run of terms, and H at its end, both over the H that comes before the run.
typedef struct {
    Rat sum, growth;
} Run;

static Run add_run(const Series *s, Int low, int64_t count) {
    poll_interrupt();
    if (count == 1) {
        const Rat growth = int_equal(low, s->first) ? rat_small(1) : quotient_at(s->step, low);
        return (Run){rat_mul(quotient_at(s->weight, low), growth), growth};
    }
    const Scope scope = scope_open();
    const Run left = add_run(s, low, count / 2);
    const Run right = add_run(s, int_add(low, int_of(count / 2)), count - count / 2);
    const Run whole = {rat_keep(scope, rat_add(left.sum, rat_mul(left.growth, right.sum))),
                       rat_keep(scope, rat_mul(left.growth, right.growth))};
    scope_sweep(scope);
    return whole;
}

static bool add_by_splitting(Terms *sum, Term t, Piece piece) {
    const Frac coefficient = frac_factor(t.coefficient),
               moving = frac_part_with(coefficient, VAR_K);
    const Series s = {quotient_in_k(moving),
                      quotient_in_k(frac_shift(term_ratio(t, VAR_K), VAR_K, int_of(-1))),
                      piece.low.offset};
    const Run run = add_run(&s, s.first, int_small(line_sub(piece.high, piece.low).offset) + 1);
    t.coefficient = frac_scale(frac_div(coefficient, moving), run.sum);
    if (!term_along(&t, t, (Spot){.k = piece.low}, &(Onset){int_of(0)}))
        return false;
    terms_add(sum, t);
    return true;
}

static bool is_short(Piece piece, int64_t longest) {
    return !piece.endless &&
           int_compare(line_sub(piece.high, piece.low).offset, int_of(longest)) < 0;
}

bool is_numeric_partition(Partition partition, int64_t longest) {
    for (size_t i = 0; i < partition.pieces.count; i++) {
        const Piece piece = partition.pieces.at[i];
        for (size_t j = 0; j < piece.terms.count; j++) {
            if (!is_short(piece, longest) || !varies_numerically(piece.terms.at[j]))
                return false;
        }
    }
    return true;
}

static bool add_one_by_one(Terms *sum, Term t, Piece piece) {
    for (Line k = piece.low; int_compare(k.offset, piece.high.offset) <= 0; k = line_plus(k, 1)) {
        Term value;
        if (!term_along(&value, t, (Spot){.k = k}, &(Onset){int_of(0)}))
            return false;
        terms_add(sum, value);
    }
    return true;
}

bool partition_total(Terms *out, Partition partition) {
    *out = partition.points;
    for (size_t i = 0; i < partition.pieces.count; i++) {
        const Piece piece = partition.pieces.at[i];
        for (size_t j = 0; j < piece.terms.count; j++) {
            const Term t = piece.terms.at[j];
            if (!(varies_numerically(t) ? add_by_splitting : add_one_by_one)(out, t, piece))
                return false;
        }
    }
    return true;
}

bool sum_at(Terms *out, DefiniteSum sum, Int n) {
    Partition partition;
    if (!sum_along(&sum, sum, (Line){0, n}) ||
        partition_sum(&partition, sum, (Line){0, int_of(0)}, SHORT_PIECE, &(Onset){int_of(0)}) !=
            RANGE_CUT)
        return false;
    for (size_t i = 0; i < partition.pieces.count; i++) {
        if (!is_short(partition.pieces.at[i], MAX_DIRECT_TERMS))
            return false;
    }
    return partition_total(out, partition);
}
