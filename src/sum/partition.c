#include "sum/partition.h"

#include "base/interrupt.h"
#include "base/sort.h"

typedef ARRAY(Bound) Cuts;

// Records the first k at which the sign of a differs from what it is further left.
static void cut_at_zero(Cuts *cuts, Argument a) {
    const int64_t k = a.slopes[VAR_K], n = a.slopes[VAR_N];
    if (k == 0 || !argument_is_integer(a))
        return;
    if (k > 0)
        ARRAY_PUSH(*cuts, (Bound){-n, int_sub(int_of(k - 1), a.offset.num), k});
    else
        ARRAY_PUSH(*cuts, (Bound){n, int_sub(a.offset.num, int_of(k)), -k});
}

static void cut_around_poles(Cuts *cuts, Frac r) {
    for (size_t i = 0; i < r.count; i++) {
        Argument a;
        if (r.factors[i].exponent > 0 || mpoly_total_degree(r.factors[i].base) != 1 ||
            !argument_of(&a, frac_from_mpoly(r.factors[i].base)) ||
            !int_is(int_gcd(int_of(a.slopes[VAR_K]), int_of(a.slopes[VAR_N])), 1))
            continue;
        cut_at_zero(cuts, a);
        cut_at_zero(cuts, argument_plus(a, -1));
    }
}

static Cuts cuts_of(Terms terms) {
    Cuts cuts = {0};
    for (size_t i = 0; i < terms.count; i++) {
        AtomList gammas = {0};
        for (size_t j = 0; j < terms.at[i].count; j++)
            atom_expand(&gammas, terms.at[i].atoms[j]);
        for (size_t j = 0; j < gammas.count; j++)
            cut_at_zero(&cuts, argument_plus(gammas.at[j].a, -1));
        cut_around_poles(&cuts, terms.at[i].coefficient);
    }
    return cuts;
}

static Int with_period_of(Int period, Bound b) {
    return int_lcm(period,
                   int_divexact(int_of(b.divisor), int_gcd(int_of(b.slope), int_of(b.divisor))));
}

int64_t sum_period(DefiniteSum sum) {
    const Cuts cuts = cuts_of(sum.terms);
    Int period = with_period_of(with_period_of(int_of(1), sum.lower), sum.upper);
    for (size_t i = 0; i < cuts.count; i++)
        period = with_period_of(period, cuts.at[i]);
    return checked_distance(period);
}

Bound bound_along(Bound b, Line n) {
    return (Bound){b.slope * n.slope, int_add(b.offset, int_mul(int_of(b.slope), n.offset)),
                   b.divisor};
}

static Line line_of(Bound b, Line n) {
    b = bound_along(b, n);
    return (Line){b.slope / b.divisor, int_div(b.offset, int_of(b.divisor))};
}

bool sum_along(DefiniteSum *out, DefiniteSum sum, Line n) {
    *out = (DefiniteSum){{0}, bound_along(sum.lower, n), bound_along(sum.upper, n), sum.endless};
    for (size_t i = 0; i < sum.terms.count; i++) {
        Term t;
        if (!term_substitute(&t, sum.terms.at[i], VAR_N, n.slope, n.offset))
            return false;
        ARRAY_PUSH(out->terms, t);
    }
    return true;
}

static int compare_lines(const void *a, const void *b, void *context) {
    (void)context;
    const Line gap = line_sub(*(const Line *)a, *(const Line *)b);
    return gap.slope != 0 ? (gap.slope > 0) - (gap.slope < 0) : int_sign(gap.offset);
}

typedef ARRAY(Line) Lines;

// The first k of each piece, and then the one after the last, if there is one.
static Lines starts_of(DefiniteSum sum, Line n, Line low, Line end, Onset *onset) {
    const Cuts cuts = cuts_of(sum.terms);
    Lines starts = {0};
    ARRAY_PUSH(starts, low);
    for (size_t i = 0; i < cuts.count; i++) {
        const Line cut = line_of(cuts.at[i], n);
        // Where a cut meets an end, either answer is right: so the tests lean the same way.
        if (compare_lines(&cut, &low, NULL) <= 0)
            onset_decide(onset, line_sub(low, cut));
        else if (!sum.endless && compare_lines(&cut, &end, NULL) >= 0)
            onset_decide(onset, line_sub(cut, end));
        else
            ARRAY_PUSH(starts, cut);
    }
    if (!sum.endless)
        ARRAY_PUSH(starts, end);
    sort_items(starts.at, starts.count, sizeof *starts.at, compare_lines, NULL);
    return starts;
}

static bool add_piece(Partition *out, Piece piece, Terms terms, Line n, int64_t short_piece,
                      Onset *onset) {
    const Line span = line_sub(piece.high, piece.low);
    if (!piece.endless && span.slope == 0 && int_compare(span.offset, int_of(short_piece)) < 0) {
        for (int64_t i = 0; i <= int_small(span.offset); i++) {
            const Frac one = frac_small(term_vars(terms.at[0]), 1);
            if (!terms_add_along(&out->points, terms, (Spot){line_plus(piece.low, i), n}, one,
                                 onset))
                return false;
        }
        return true;
    }
    if (!piece.endless)
        onset_decide(onset, span);
    for (size_t i = 0; i < terms.count; i++) {
        Term t;
        if (!term_resolve(&t, terms.at[i], (Spot){piece.low, n}, onset))
            return false;
        terms_add(&piece.terms, t);
    }
    if (piece.terms.count > 0)
        ARRAY_PUSH(out->pieces, piece);
    return true;
}

RangeStatus partition_sum(Partition *out, DefiniteSum sum, Line n, int64_t short_piece,
                          Onset *onset) {
    *out = (Partition){0};
    const Line low = line_of(sum.lower, n), end = line_plus(line_of(sum.upper, n), 1);
    if (!sum.endless && !onset_decide(onset, line_sub(end, low)))
        return RANGE_REVERSED;
    const Lines starts = starts_of(sum, n, low, end, onset);
    for (size_t i = 0; i + !sum.endless < starts.count && sum.terms.count > 0; i++) {
        const bool last = i + 1 == starts.count;
        const Piece piece = {starts.at[i], line_plus(starts.at[i + !last], -1), last, {0}};
        if (!add_piece(out, piece, sum.terms, n, short_piece, onset))
            return RANGE_HAS_POLE;
    }
    return RANGE_CUT;
}
